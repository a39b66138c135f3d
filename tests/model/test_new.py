import shlex

import pytest

import exactframe as ef


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("kind", ["portal", "gable", "multistorey"])
def test_the_commands_in_a_templates_comments_work(cli, tmp_path, kind):
    assert cli("new", kind).code == 0
    lines = (tmp_path / f"{kind}.toml").read_text().splitlines()
    commands = [shlex.split(line)[2:] for line in lines if line.startswith("#   exactframe ")]
    results = {command[0]: cli(*command, "--json").json for command in commands}

    assert results["buckle"]["load_factors"][0] > 5
    assert any(node["ux"] > 0 for node in results["analyze"]["nodes"].values())
    # Each template sweeps something that stiffens the frame.
    swept = results["sweep"]["load_factors"]
    assert len(swept) > 2 and swept == sorted(set(swept))


@pytest.mark.parametrize(("storeys", "bays"), [(1, 1), (3, 5), (15, 1), (60, 1)])
def test_a_multistorey_frame_of_any_size_stands(cli, storeys, bays):
    written = cli("new", "Multi-Story", "a b.toml", "--storeys", storeys, "--bays", bays, "--json")
    model = ef.load(written.json["file"])
    assert len(model.nodes) == (storeys + 1) * (bays + 1)
    assert len(model.members) == storeys * (bays + 1) + storeys * bays
    assert ef.buckle(model).load_factors[0] > 2


def test_a_file_is_replaced_only_by_force(cli, tmp_path):
    mine = tmp_path / "portal.toml"
    mine.write_text("my work")
    refused = cli("new", "portal")
    assert (refused.code, mine.read_text()) == (2, "my work")
    assert "--force" in refused.err

    assert cli("new", "portal", "--force").code == 0
    assert ef.load(mine).title == "Portal frame"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["portl"], "did you mean 'portal'"),
        (["gable", "--bays", 2], "go with multistorey"),
        (["multistorey", "--storeys", 0], "storeys: the value must be at least 1"),
        (["multistorey", "--bays", -1], "bays: the value must be at least 1"),
        (["multistorey", "--storeys", 9999, "--bays", 9999], "past the limit"),
        (["portal", "nowhere/a.toml"], "cannot write"),
        (["portal", ".", "--force"], "not a regular file"),
    ],
)
def test_bad_arguments_write_nothing(cli, tmp_path, arguments, message):
    run = cli("new", *arguments)
    assert (run.code, list(tmp_path.iterdir())) == (2, [])
    assert message in run.err
