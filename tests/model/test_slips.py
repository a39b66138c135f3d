"""Common slips get a warning that names the place, and sound models get none."""

import re
from pathlib import Path

import numpy as np
import pytest
from support import frames
from support.frames import COLUMN, column, member, storeys

import exactframe as ef
from exactframe.model import templates
from exactframe.model.slips import nearness
from exactframe.verify.auditing import published

FAULTS = Path("tests/data/faults")
ROOT = Path(__file__).parents[2]


def warnings_of(model):
    return ef.check(ef.Model(**model)).warnings


@pytest.mark.parametrize(
    ("name", "command", "words"),
    [
        ("overlapping-members", "buckle", "members 'whole' and '(lower|upper)' overlap"),
        ("twin-nodes", "buckle", "nodes 'C' and 'C2' are at the same place but are not joined"),
        ("node-on-a-member", "analyze", "node 'H' lies on member 'b' but is not joined to it"),
        ("node-on-a-member", "check", "node 'H' lies on member 'b'"),
        ("crossed-rods", "buckle", "the slender brace 'e'"),
    ],
)
def test_the_commands_warn_and_still_succeed(cli, name, command, words):
    run = cli(command, FAULTS / f"{name}.toml", "--json")

    (warning,) = run.json["warnings"]
    assert re.search(words, warning)
    assert run.err == f"warning: {warning}\n"


def test_the_cause_of_a_mechanism_is_warned_of_before_the_error(cli, tmp_path):
    text = (FAULTS / "twin-nodes.toml").read_text().replace('"fixed"', '"pinned"')
    (tmp_path / "frame.toml").write_text(text)

    run = cli("buckle", tmp_path / "frame.toml")

    assert run.code == 1
    assert run.err.index("'C2'") < run.err.index("mechanism")


def test_every_result_carries_the_warnings():
    twins = dict(ef.load(FAULTS / "twin-nodes.toml"))
    twins |= {"parameters": {"P": 1}, "limit_state": "load_factor - P"}
    model = ef.Model(**twins)
    load = {"P": ef.Distribution("normal", 1, std=0.1)}

    results = ef.load_deflection(model), ef.sweep(model, {"P": [1]}), ef.reliability(model, load)

    for result in results:
        assert "'C2'" in result.to_dict()["warnings"][0]
    assert "C2" in ef.check(model)._repr_html_()


def portal(**parts):
    model = storeys()
    for key, entries in parts.items():
        model[key] = model[key] + entries if key == "loads" else model.get(key, {}) | entries
    return model


def both_sections(**section):
    return {"column": COLUMN | section, "beam": COLUMN | section}


def in_millimetres(model):
    return model | {
        "nodes": {name: (1000 * x, 1000 * y) for name, (x, y) in model["nodes"].items()}
    }


WELDED = {"E": 210e6, "depth": 300, "flange_width": 200, "flange_thickness": 12, "web_thickness": 6}


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (portal(members={"again": member("1_1", "1_0", "beam")}), "'b1_1' and 'again' overlap"),
        (
            portal(nodes={"X": [2, 4], "Y": [7, 4]}, members={"m": member("X", "Y", "beam")}),
            "'b1_1' and 'm' overlap",
        ),
        (
            portal(nodes={"X": [5.001, 4], "Y": [7, 5]}, members={"m": member("X", "Y", "beam")}),
            "'1_1' and 'X' are only 0.001 apart",
        ),
        (
            portal(nodes={"X": [2, 4.002]}, members={"m": member("X", "0_1", "beam")}),
            "'X' lies on member 'b1_1'",
        ),
        (portal(nodes={"X": [9, 9]}), "'X' is on no member"),
        (
            portal(nodes={"X": [9, 9]}, supports={"X": "fixed"}, loads=[{"node": "X", "Fy": -1}]),
            "load on node 'X' reaches no member",
        ),
        (portal(loads=[{"node": "0_0", "Fx": 5}]), "'0_0' reaches no member.*support takes all"),
        (portal(supports={"0_0": {"x": 1, "y": 1, "rotation": 1}}), "supports.0_0: .*x = 1, y = 1"),
        (portal(supports={"0_0": {"x": "fixed", "y": 1}}), 'write y = "fixed"'),
        (portal(supports={"0_0": {"x": "fixed", "y": 0}}), "y = 0 gives almost no restraint"),
        (portal(supports={"0_0": {"x": 0, "y": 0, "rotation": 0}}), "x = 0, y = 0, rotation = 0"),
        (storeys(joints=(0.8, 0.8)), r"members.b1_1.joints: .*\{ fixity = 0.8 \}"),
        (storeys(joints=(1, 0)), r"\{ fixity = 1 \}"),
        (portal(sections={"beam": COLUMN | {"I": 8360}}), "sections.beam.I: 8360 is"),
        (portal(sections={"beam": COLUMN | {"I": 8.36e7}}), "sections.beam.I"),
        (portal(sections={"beam": COLUMN | {"A": 53.8}}), "sections.beam.A: 53.8 is"),
        (portal(sections={"beam": WELDED}), "sections.beam: its plates"),
        (portal(sections=both_sections(E=210000)), "sections.column.E: 210000 is 0.21 GPa"),
        (portal(sections=both_sections(E=210)), "sections.column.E"),
        (portal(sections={"beam": COLUMN | {"E": 2.1e11}}), "sections.beam.E"),
        (portal(sections=both_sections(E="210 MPa")), "0.21 GPa"),
        (in_millimetres(storeys()), "nodes: member .* 4000 m long.*far too long"),
        (
            portal(sections=both_sections(E=210, I=8.36e7, A=5380), units={"length": "mm"}),
            "far too short",
        ),
    ],
)
def test_a_slip_is_named(model, words):
    assert any(re.search(words, warning) for warning in warnings_of(model))


@pytest.mark.parametrize(
    "model",
    [
        frames.braced_tower(3, 2, crossed=True),
        frames.divided(column(), "c", 2000),
        storeys(40, 12),
        storeys(joints=(0.8, 1), E=1, I=1, A=1e6) | {"supports": {"0_0": {"x": 1, "y": 1}}},
        storeys(E=1000, I=2, A="rigid"),
        storeys(A=1e6),
        storeys(E="30 GPa", I=40, A=12)
        | {"nodes": {"0_0": [0, 0], "1_0": [0, 40], "0_1": [30, 0], "1_1": [30, 40]}},
        portal(sections={"beam": COLUMN | {"I": 1e3, "A": 99999}}),
        portal(sections={"beam": COLUMN | {"E": 1e15}}),
        portal(supports={"0_0": {"x": "fixed", "y": "fixed", "rotation": 0}}),
        portal(supports={"1_0": {"x": "1 kN/m"}}),
        portal(supports={"1_0": {"x": "fixed"}}, loads=[{"node": "1_0", "Fx": 1, "Fy": -1}]),
        in_millimetres(storeys(E=210, I=8.36e7, A=5380)) | {"units": {"length": "mm"}},
        *(frames.random_frame(seed) for seed in range(5)),
    ],
)
def test_a_sound_model_is_silent(model):
    assert warnings_of(model) == ()


@pytest.mark.parametrize(
    "path",
    [
        *ROOT.glob("examples/*.toml"),
        *ROOT.glob("tests/data/cases/*/*.toml"),
        *(ROOT / FAULTS / f"{name}.toml" for name in ("short-stub", "stiff-bracket", "tiny-force")),
        *published.model_files("benchmarks"),
        *published.model_files("frames"),
    ],
    ids=lambda path: path.stem,
)
def test_our_own_files_are_silent(path):
    assert ef.check(ef.load(path)).warnings == ()


@pytest.mark.parametrize("kind", templates.KINDS)
def test_the_starters_are_silent(cli, tmp_path, kind):
    cli("new", kind, tmp_path / "new.toml")

    assert cli("buckle", tmp_path / "new.toml", "--json").json["warnings"] == []


def test_an_ordinary_brace_that_governs_is_no_slip():
    assert ef.buckle(ef.load(FAULTS / "braced-shed.toml")).warnings == ()


def test_a_large_frame_has_its_slips_found_and_counted():
    model = storeys(40, 12)
    for storey in range(1, 16):
        model["nodes"][f"twin{storey}"] = model["nodes"][f"{storey}_0"]
        model["members"][f"b{storey}_1"]["from"] = f"twin{storey}"

    found = warnings_of(model)

    assert len(found) == 11
    assert found[-1] == "there are 5 more twin nodes"


@pytest.mark.parametrize("seed", range(3))
def test_the_tree_finds_the_pairs_that_testing_all_of_them_does(seed, monkeypatch):
    random = np.random.default_rng(seed)
    points = random.uniform(0, 1, (300, 2)) ** 3
    starts, spans = points[:100], points[100:200] - points[:100]
    points[200:] = starts + spans * random.uniform(0, 1, (100, 1))
    everything = nearness.points_on_segments(points, starts, spans, 1e-5)
    monkeypatch.setattr(nearness, "_FEW_PAIRS", 0)

    assert nearness.points_on_segments(points, starts, spans, 1e-5) == everything
    assert len(everything) >= 300


@pytest.mark.parametrize(
    ("parts", "message", "misleading"),
    [
        ({"sections": {"s": {"E": 1, "profile": "SHS 100x100x5"}}}, "give I and A", "W10"),
        ({"sections": {"s": {"E": 1, "profile": "UPN 200"}}}, "give I and A", "did you mean"),
        ({"sections": {"s": {"E": 1, "profile": "HEB 200 weak"}}}, "strong axis", "did you mean"),
        ({"sections": {"s": {"E": 1, "profile": "W14x48 (weak)"}}}, "strong axis", "did you mean"),
        ({"combinations": {"ULS": {"dead": 1.35}}}, "unknown case", "correlation"),
        ({"connections": {}}, "its own `joints`", "did you mean"),
        ({"nodes": {"A": [0, 0], "B": [0, 4, 0]}}, "leave out z", "comma"),
        ({"supports": {"A": [1, 1, 0]}}, '{ x = "fixed"', "expected a table"),
        ({"supports": {"A": {"x": True}}}, 'write "fixed"', "expected a number"),
        ({"loads": [{"node": "B", "Fy": "-1/35*100"}]}, "write a decimal point", "needs a param"),
        ({"loads": [{"node": "B", "Fy": "8.36*10-5"}]}, "could be misread", "needs a parameter"),
    ],
)
def test_a_suggestion_does_not_mislead(parts, message, misleading):
    with pytest.raises(ef.InputError) as error:
        ef.check(ef.Model(**column() | parts))

    assert message in str(error.value)
    assert misleading not in str(error.value)


@pytest.mark.parametrize(
    ("old", "new"), [("IPB 200", "HEB200"), ("IPBl200", "HEA200"), ("ipbv 200", "HEM200")]
)
def test_the_older_names_of_wide_flange_sections(old, new):
    first, second = (
        ef.buckle(ef.Model(**column() | {"sections": {"s": {"E": 210e6, "profile": name}}}))
        for name in (old, new)
    )

    assert first.load_factors == second.load_factors


@pytest.mark.parametrize(
    ("written", "value"), [("-1.35*100", -135), ("-(1.35*10 + 1.5*4)", -19.5), ("-100 / 8", -12.5)]
)
def test_arithmetic_needs_no_parameter(written, value):
    result = ef.analyze(ef.Model(**column(loads=[{"node": "B", "Fy": written}])), 1)

    assert result.reactions["A"].Fy == pytest.approx(-value)


def test_too_many_stations_are_refused_before_the_frame_is_solved(cli, tmp_path):
    text = (FAULTS / "twin-nodes.toml").read_text().replace('"fixed"', '"pinned"')
    (tmp_path / "mechanism.toml").write_text(text)

    run = cli("analyze", tmp_path / "mechanism.toml", "--stations", 10**7, "--json")

    assert run.code == 2
    assert "stations" in run.err
