"""Load cases and combinations: each is a plain model, and together they have an envelope."""

import csv
import pickle
from pathlib import Path

import numpy as np
import pytest
import tomli_w
from support import frames

import exactframe as ef

EXAMPLE = Path("examples/haunched-portal.toml")
COMBINATIONS = {
    "gravity": {"dead": 1.35},
    "windy": {"dead": 1, "wind": "$gust"},
    "uplift": {"dead": -1},
}


def portal(**combinations):
    model = frames.storeys()
    model["loads"] = [
        {"case": "dead", "node": ["1_0", "1_1"], "Fy": -800},
        {"case": "wind", "member": "c1_0", "at": 3, "Fx": 20},
    ]
    return model | {"combinations": COMBINATIONS | combinations, "parameters": {"gust": 1.5}}


@pytest.fixture
def save(tmp_path):
    def write(model):
        (tmp_path / "frame.toml").write_text(tomli_w.dumps(model), encoding="utf-8")
        return tmp_path / "frame.toml"

    return write


def test_a_combination_is_the_plain_model_with_its_factored_loads():
    plain = frames.storeys() | {
        "loads": [{"node": ["1_0", "1_1"], "Fy": -800}, {"member": "c1_0", "at": 3, "Fx": 30}]
    }
    model = ef.Model(**portal())

    for result in ef.analyze(model, combination="windy"), ef.analyze(model).combinations["windy"]:
        expected = ef.analyze(ef.Model(**plain))
        assert vars(result.nodes["1_0"]) == pytest.approx(vars(expected.nodes["1_0"]))
        assert result.alpha_cr == pytest.approx(ef.buckle(ef.Model(**plain)).load_factors[0])


def test_the_lowest_factor_governs_and_uplift_is_no_error(cli, save):
    found = cli("buckle", save(portal()), "--json", "--digits", 15).json

    assert found["governing"] == "gravity"
    assert found["combinations"]["uplift"]["load_factors"] == []
    gravity = found["combinations"]["gravity"]
    assert float(gravity["verified_load_factors"][0]) == pytest.approx(gravity["load_factors"][0])


def test_the_envelope_names_the_combination_behind_each_extreme():
    result = ef.analyze(ef.Model(**portal()))

    assert result.envelope.nodes["1_0"]["ux"].max.combination == "windy"
    least = result.envelope.reactions["0_0"]["Fy"].min
    assert (least.value, least.combination) == (pytest.approx(-800), "uplift")
    assert result.envelope.members["c1_1"]["V"].max.x == 0
    for name, ranges in result.envelope.members.items():
        for key in "NVM":
            values = [
                getattr(one.members[name].at(np.linspace(0, 4, 41)), key)
                for one in result.combinations.values()
            ]
            assert ranges[key].min.value <= np.min(values) + 1e-9
            assert ranges[key].max.value >= np.max(values) - 1e-9
            owner = result.combinations[ranges[key].max.combination].members[name]
            both_sides = np.clip(ranges[key].max.x + np.array([-1e-9, 0]), 0, None)
            assert getattr(owner.at(both_sides), key).max() == pytest.approx(
                ranges[key].max.value, abs=1e-6
            )


def test_a_combination_past_its_limit_is_reported_and_the_others_are_shown(cli, save, tmp_path):
    file = save(portal(heavy={"dead": 20}))

    shown = cli("analyze", file, "--csv", tmp_path / "forces.csv", "--html", tmp_path / "a.html")
    result = ef.analyze(ef.load(file))

    assert shown.code == cli("analyze", file, "--json").code == 1
    assert "combination 'heavy': the load is at or past the stability limit" in shown.err
    assert "Combination windy" in shown.out
    assert "The governing combination is heavy" in shown.out
    limit = result.to_dict()["combinations"]["heavy"]["limit_load_factor"]
    assert limit == pytest.approx(result.combinations["gravity"].alpha_cr * 1.35 / 20, rel=1e-6)
    assert list(pickle.loads(pickle.dumps(result)).failures) == ["heavy"]


def test_the_csv_has_both_sides_of_a_jump(cli, save, tmp_path):
    cli("analyze", save(portal()), "--csv", tmp_path / "forces.csv", "--stations", 5)

    with (tmp_path / "forces.csv").open(encoding="utf-8", newline="") as stream:
        rows = list(csv.DictReader(stream))
    own = [row for row in rows if (row["combination"], row["member"]) == ("windy", "c1_0")]
    assert [float(row["x"]) for row in own] == pytest.approx([0, 1, 2, 3, 3, 4])
    assert float(own[3]["V"]) - float(own[4]["V"]) == pytest.approx(30)


def test_stray_loads_and_cases_are_named():
    model = portal()
    model["loads"] += [{"node": "1_0", "Fy": -7}, {"node": "1_0", "Fy": -9, "case": "snow"}]

    result = ef.analyze(ef.Model(**model), 1)

    assert "loads[3], on '1_0', has no case" in result.warnings[0]
    assert "the case 'snow' is in no combination" in result.warnings[1]
    reactions = result.combinations["gravity"].reactions.values()
    assert sum(one.Fy for one in reactions) == pytest.approx(1.35 * 1600 + 7)


@pytest.mark.parametrize(
    ("more", "options", "words"),
    [
        ({"bad": {"daed": 1}}, [], "combinations.bad: unknown case 'daed'; did you mean 'dead'"),
        ({"bad": {}}, [], "combinations.bad: the combination is empty"),
        ({"bad": {"dead": "2 kN"}}, [], "combinations.bad.dead: wrong dimension"),
        ({}, ["--combination", "wind"], "unknown combination 'wind'; did you mean 'windy'"),
        ({}, ["--curve"], "the load-deflection curve needs one"),
        ({}, ["--set", "gusts=2"], "unknown parameter 'gusts'; did you mean 'gust'"),
        ({}, ["--set", "gust"], "--set: expected NAME=VALUE"),
    ],
)
def test_bad_input_is_refused(cli, save, more, options, words):
    run = cli("analyze", save(portal(**more)), *options)

    assert (run.code, words in run.err) == (2, True), run.err


def test_a_sweep_follows_the_governing_combination_or_the_named_one(cli, save):
    model, gusts = portal(windy={"dead": "$gust"}), [1, 2]
    unit = ef.buckle(ef.Model(**model), combination="gravity").load_factors[0] * 1.35

    governing = ef.sweep(ef.Model(**model), {"gust": gusts})
    named = cli("sweep", save(model), "--vary", "gust=1:2:2", "--combination", "windy", "--json")

    assert governing.load_factors == pytest.approx([unit / 1.35, unit / 2])
    assert named.json["load_factors"] == pytest.approx([unit, unit / 2])


def test_set_reaches_every_command_that_reads_a_model(cli, save):
    model = portal(gravity={"dead": "$gust"})
    unit = ef.buckle(ef.Model(**model), combination="gravity").load_factors[0] * 1.5
    key = "combinations.gravity.load_factors.1"
    file = save(
        model | {"checks": [{"command": "buckle", "key": key, "printed": f"{unit / 3:.6f}"}]}
    )

    found = cli("buckle", file, "--set", "gust=3", "--json").json

    assert found["combinations"]["gravity"]["load_factors"] == pytest.approx([unit / 3])
    assert (cli("verify", file).code, cli("verify", file, "--set", "gust=3").code) == (1, 0)
    assert cli("check", file, "--set", "gust=3 kN").code == 2
    beam = "examples/reliability-beam.toml"
    name = next(iter(ef.load(beam).parameters))
    assert cli("reliability", beam, "--set", f"{name}=nonsense").code == 2


def test_the_haunched_portal_is_what_new_writes_and_carries_its_published_load(cli, tmp_path):
    assert cli("new", "haunched", tmp_path / EXAMPLE.name).code == 0
    assert (tmp_path / EXAMPLE.name).read_text() == EXAMPLE.read_text()

    result = ef.analyze(ef.load(EXAMPLE))

    assert (len(result.combinations), result.governing, result.warnings) == (6, "snow", ())
    assert result.combinations["snow"].reactions["A"].Fy == pytest.approx(168, abs=0.5)
    assert "Envelope of reactions" in result._repr_html_()
    assert "self-weight" in result.model._repr_html_()
