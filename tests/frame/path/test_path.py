"""Equilibrium paths against spectral solutions, elliptic integrals and linear buckling."""

import json
import tomllib
from pathlib import Path

import numpy as np
import pytest
from scipy.special import ellipe, ellipk
from support import frames

import exactframe as ef
from exactframe.frame.path import system
from exactframe.verify.auditing import published

CASES = published.DATA / "paths"
# From a spectral discretisation of the rotation that shares no code with the package.
EXPECTED = json.loads((Path(__file__).parents[2] / "data" / "paths.json").read_text())


def case(name):
    tables = tomllib.loads((CASES / f"{name}.toml").read_text())
    for member in tables["members"].values():
        member.setdefault("joints", ["rigid", "rigid"])
    return tables


def path(model, *targets, **options):
    return ef.path(ef.Model(**model), *targets, **options)


def critical(result):
    return [(point.kind, point.load_factor) for point in result.critical_points]


def assert_state(result, index, expected):
    wanted = np.array([list(node.values()) for node in expected["nodes"].values()])
    found = np.array([result.nodes[name][index] for name in expected["nodes"]])
    if "E" in expected["nodes"] and found[2, 0] * wanted[2, 0] < 0:
        # The gable may take the mirror image of the branch.
        found = found[::-1] * (-1, 1, -1)
    assert result.load_factors[index] == pytest.approx(expected["load_factor"], rel=1e-8)
    assert found == pytest.approx(wanted, abs=1e-8 * abs(wanted).max() + 1e-12)


@pytest.mark.parametrize("name", EXPECTED)
def test_the_six_cases(name):
    model, expected = case(name), EXPECTED[name]

    result = path(model)

    first = result.critical_points[0]
    assert (first.kind, result.is_complete) == (expected["critical"]["kind"], True)
    assert_state(result, first.index, expected["critical"])
    assert all(result.stable[: first.index + 1])
    assert result.stable[first.index + 1] == (name in ("elastica-column", "sway-portal"))
    for state in expected["rising"]:
        factor = state["load_factor"]
        assert_state(
            path(model, max_factor=factor) if factor else result, -1 if factor else 0, state
        )
    for state in expected.get("beyond", []):
        node, component, value = state["first_at"]
        until = path(model, f"{node}.{component}={value}")
        assert_state(until, -1, state)
        assert until.to_dict()["nodes"][node][component][-1] == value
    for state in expected.get("later_critical", []):
        further = path(model, max_factor=2 * first.load_factor)
        assert further.critical_points[1].kind == state["kind"]
        assert_state(further, further.critical_points[1].index, state)
        assert further.stable[-1]


@pytest.mark.parametrize("degrees", [170, -170, 0.5, 179])
def test_the_elastica_matches_elliptic_integrals(degrees):
    m = np.sin(np.radians(degrees) / 2) ** 2
    K, sway = ellipk(m), -2 * np.sin(np.radians(degrees) / 2) / ellipk(m)

    result = path(case("elastica-column"), f"B.rz={degrees} deg")

    assert result.load_factors[-1] == pytest.approx(K**2, rel=1e-10)
    assert result.nodes["B"][-1, :2] == pytest.approx([sway, 2 * ellipe(m) / K - 2], abs=1e-10)
    assert all(result.stable)


def in_millimetres(model):
    def with_unit(section):
        powers = {"E": "kN/m^2", "I": "m^4", "A": "m^2", "taper": ""}
        return {
            key: [f"{one} {powers.get(key, 'm')}" for one in value]
            if isinstance(value, list)
            else f"{value} {powers.get(key, 'm')}"
            for key, value in section.items()
        }

    return model | {
        "units": {"length": "mm", "force": "N"},
        "nodes": {name: [1e3 * x, 1e3 * y] for name, (x, y) in model["nodes"].items()},
        "sections": {name: with_unit(section) for name, section in model["sections"].items()},
        "supports": {
            n: one | {"rotation": 1e6 * one["rotation"]} for n, one in model["supports"].items()
        },
    }


def test_units_directions_and_cuts_change_nothing():
    model = case("shallow-gable")
    for member in model["members"].values():
        member["joints"] = ["rigid", "rigid"]
    model["loads"].append({"member": "left", "qx": 1})
    plain = path(model, "C.uy=-1.2")

    for other, unit in (
        (frames.reversed_members(model), 1),
        (frames.divided(frames.divided(model, "up", 3), "right", 2), 1),
        (in_millimetres(model), 1e3),
    ):
        found = path(other, "C.uy=-1.2 m")
        assert critical(found) == [
            (kind, pytest.approx(f, rel=1e-9)) for kind, f in critical(plain)
        ]
        assert found.load_factors[-1] == pytest.approx(plain.load_factors[-1], rel=1e-9)
        assert found.nodes["B"][-1] / [unit, unit, 1] == pytest.approx(
            plain.nodes["B"][-1], rel=1e-8
        )


def test_a_peak_and_a_trough_that_are_close_are_both_found():
    model = case("williams-toggle")
    model["nodes"]["B"][1] = 0.3465

    peak, trough = path(model, "B.uy=-0.6").critical_points

    assert (peak.kind, trough.kind) == ("limit point", "limit point")
    assert 0 < peak.load_factor - trough.load_factor < 1e-3 * peak.load_factor


@pytest.mark.parametrize("moment", [-1e-3, -1e-5, -1e-7])
def test_a_tiny_imperfection_follows_koiters_law(moment):
    """Roorda's inextensible frame has an asymmetric bifurcation, with the slope 0.3805."""
    model = case("roorda-frame")
    model["sections"]["s"]["A"] = "rigid"
    perfect = ef.buckle(ef.Model(**model | {"loads": [{"node": "B", "Fy": -1}]})).load_factors[0]

    def drop(size):
        model["loads"][0]["M"] = size
        kind, factor = critical(path(model))[0]
        assert kind == "limit point"
        return 1 - factor / perfect

    assert drop(moment) / drop(moment / 4) == pytest.approx(2, rel=2 * abs(moment) ** 0.5 + 1e-3)


def test_an_asymmetric_bifurcation_is_left_downwards_unless_a_target_lies_the_other_way():
    model = case("roorda-frame") | {"loads": [{"node": "B", "Fy": -1}]}
    model["sections"]["s"]["A"] = "rigid"

    falling, rising = path(model), path(model, "B.rz=0.001")

    assert critical(falling) == [("bifurcation", pytest.approx(13.886, abs=5e-4))]
    assert (falling.load_factors[-1] < 13.8, falling.stable[-1], rising.stable[-1]) == (
        True,
        False,
        True,
    )
    slope = (rising.load_factors[-1] / critical(rising)[0][1] - 1) / 0.001
    assert slope == pytest.approx(0.3805, abs=1e-3)


def test_the_gable_rejoins_its_symmetric_path_and_hangs_upside_down():
    result = path(case("shallow-gable"), "C.uy=-5")

    assert result.is_complete
    assert [kind for kind, _ in critical(result)].count("bifurcation") == 2
    assert result.nodes["C"][-1, [0, 2]] == pytest.approx([0, 0], abs=1e-9)
    assert result.stable[-1]


@pytest.mark.parametrize(
    "changes",
    [{}, {"shear_area": 2e-4}, {"foundation": 9000}, {"I": [1e-5, 4e-4], "taper": 3}],
    ids=str,
)
def test_an_inextensible_column_bifurcates_at_its_buckling_load(changes):
    member = {"foundation": changes.pop("foundation")} if "foundation" in changes else {}
    model = frames.column("pinned", {"x": "fixed"}, A="rigid", **changes)
    model["members"]["c"] |= member
    model["loads"] += [{"member": "c", "qy": -40, "constant": True}]

    kind, factor = critical(path(model))[0]

    assert kind == "bifurcation"
    assert factor == pytest.approx(ef.buckle(ef.Model(**model)).load_factors[0], rel=1e-10)


def test_a_double_root_is_found_and_left():
    model = case("elastica-column")
    model["nodes"] |= {"C": [3, 0], "D": [3, 1]}
    model["members"]["CD"] = frames.member("C", "D", "s")
    model["supports"]["C"], model["loads"][0]["node"] = "fixed", ["B", "D"]

    result = path(model, max_factor=4)

    assert critical(result) == [("bifurcation", pytest.approx(np.pi**2 / 4, rel=1e-10))]
    expected = EXPECTED["elastica-column"]["rising"][2]["nodes"]["B"]["uy"]
    assert [result.nodes[name][-1, 1] for name in "BD"] == pytest.approx([expected] * 2)


def test_a_truss_whose_bars_buckle_together_snaps_through_to_its_mirror_image():
    model = {
        "nodes": {"A": [0, 0], "B": [5, 3], "C": [10, 0]},
        "sections": {"s": frames.COLUMN},
        "members": {name: frames.member(*name, "s", ["pinned"] * 2) for name in ("AB", "BC")},
        "supports": {"A": "pinned", "C": "pinned"},
        "loads": [{"node": "B", "Fy": -1}],
    }

    result = path(model, "B.uy=-6")

    (_, first), (_, second) = critical(result)
    assert (second, result.load_factors[-1]) == pytest.approx((-first, 0), abs=1e-7 * first)


def test_the_sparse_factors_give_what_the_dense_ones_do(monkeypatch):
    models = frames.storeys(2, 2), frames.storeys(2, 1, A="rigid"), case("lee-frame")
    dense = [critical(path(model))[0] for model in models]
    monkeypatch.setattr(system, "LARGEST_DENSE", 0)

    found = [critical(path(model))[0] for model in models]

    assert found == [(kind, pytest.approx(factor, rel=1e-9)) for kind, factor in dense]


def test_a_path_without_a_critical_point_or_a_reachable_target_says_so():
    model = frames.column(loads=[{"node": "B", "Fx": 1}], A="rigid")

    plain, unreachable = path(model), path(model, "B.ux=6")

    assert (plain.critical_points, plain.is_complete) == ((), True)
    assert plain.end.startswith("there is no critical point up to")
    assert (unreachable.is_complete, "is not reached" in unreachable.warnings[-1]) == (False, True)


@pytest.mark.parametrize(
    ("changes", "options", "error", "words"),
    [
        ({"supports": {"A": "pinned", "B": "pinned"}}, {}, ef.AnalysisError, "rigid members 'AB'"),
        ({"direct_analysis": "AISC 360"}, {}, ef.InputError, "direct_analysis"),
        (
            {"members": {"AB": frames.member("A", "B", "s") | {"tension_only": True}}},
            {},
            ef.InputError,
            "members.AB.tension_only",
        ),
        ({"loads": [{"node": "B", "Fy": -1, "constant": True}]}, {}, ef.AnalysisError, "no load"),
        ({"supports": {"A": "pinned"}}, {}, ef.MechanismError, "mechanism"),
        ({}, {"until": "A.ux=1"}, ef.InputError, "a support holds ux"),
        ({}, {"until": "Z.ux=1"}, ef.InputError, "unknown node"),
        ({}, {"until": "B.ux"}, ef.InputError, "as B.ux=0.5"),
        ({}, {"until": "B.ux=3 kN"}, ef.InputError, "dimension"),
        ({}, {"until": "B.ux=0"}, ef.InputError, "another value"),
        ({}, {"max_factor": -1}, ef.InputError, "max_factor"),
    ],
)
def test_what_the_rod_cannot_take_is_refused_by_name(changes, options, error, words):
    with pytest.raises(error, match=words):
        path(case("elastica-column") | changes, **options)


def test_the_command_writes_its_files_for_each_combination(cli, tmp_path):
    model = (CASES / "williams-toggle.toml").read_text().replace("Fy =", 'case = "roof"\nFy =')
    file, csv, plot = (tmp_path / name for name in ("toggle.toml", "path.csv", "path.png"))
    file.write_text(model + "[combinations]\nsingle = { roof = 1 }\ndouble = { roof = 2 }\n")

    found = cli("path", file, "--json", "--csv", csv, "--plot", plot).json

    factors = [one["critical_points"][0]["load_factor"] for one in found["combinations"].values()]
    assert factors == pytest.approx([33.8703852, 33.8703852 / 2])
    assert (found["governing"], plot.stat().st_size > 0) == ("double", True)
    assert csv.read_text().count("limit point") >= 2
    assert "limit point" in cli("path", file, "--combination", "single").out
    assert cli("path", file, "--combination", "single", "--until", "B.uy=1").code == 1


def test_a_sweep_gives_the_limit_load_against_an_imperfection():
    model = case("roorda-frame") | {"parameters": {"e": 0}}
    model["loads"][0]["M"] = "$e"

    found = ef.sweep(ef.Model(**model), {"e": [-0.005, 0]}, quantities="limit_load_factor")

    assert found.quantities["limit_load_factor"] == pytest.approx([12.8177836, 13.5817], rel=4e-6)


def test_a_sweep_counts_the_paths_that_have_no_critical_point():
    model = frames.column(A="rigid", loads=[{"node": "B", "Fy": "$P"}]) | {"parameters": {"P": 1}}

    found = ef.sweep(ef.Model(**model), {"P": [-1, 1]}, quantities=["limit_load_factor"])

    expected = [frames.EULER / 4, np.nan]
    assert found.quantities["limit_load_factor"] == pytest.approx(expected, nan_ok=True)
    assert dict(found.counts) == {"no_limit": 1}
