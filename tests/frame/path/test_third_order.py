"""`analyze` with rotations of any size, against the rod's differential equations."""

import numpy as np
import pytest
from support import frames, rods

import exactframe as ef

PLATES = {"flange_width": 0.1, "flange_thickness": 0.006, "web_thickness": 0.004}
LAW = {"law": "power", "initial": 900, "plastic": 200, "moment": 60, "shape": 1.5}


def soft_frame():
    """Every kind of member and load, on a frame that turns by about half a radian."""
    return {
        "nodes": {"A": [0, 0], "B": [0.5, 4], "C": [4, 5], "D": [8, 4], "E": [8, 0]},
        "sections": {
            "welded": {"E": 2e7, "depth": [0.15, 0.3], "shear_area": "web", **PLATES},
            "haunched": {"E": 2e7, "depth": 0.2, **PLATES},
            "tapered": {"E": 2e7, "I": [1e-5, 3e-5], "taper": 3, "A": [1e-4, 3e-4]},
            "rigid": {"E": 2e7, "I": {"along": "2e-5*exp(s)"}, "A": "rigid"},
        },
        "members": {
            "AB": frames.member("A", "B", "welded"),
            "BC": frames.member("B", "C", "haunched", [LAW, "rigid"])
            | {"haunches": [{"length": 1, "depth": 0.3}, "none"]},
            "DC": frames.member("D", "C", "tapered", [700, "rigid"]),
            "ED": frames.member("E", "D", "rigid") | {"foundation": [9, 1]},
        },
        "supports": {"A": "fixed", "E": {"x": 400, "y": "fixed", "rotation": 300, "angle": 0.3}},
        "loads": [
            {"node": "B", "Fx": 60, "Fy": -20, "M": 5},
            {"node": "A", "rz": -0.05, "uy": -0.1},
            {"member": "AB", "qx": [3, 9], "temperature": 900},
            {"member": "BC", "qy": -8, "projected": True, "constant": True},
            {"member": "BC", "at": 2, "Fx": 10, "Fy": -15, "M": -8},
            {"member": "DC", "self_weight": True, "qn": [2, 7]},
            {"member": "ED", "qx": 4, "qy": -3},
        ],
        "imperfections": {"bows": {"AB": 0.2, "DC": -0.1, "ED": 0.15}},
    }


def test_each_member_obeys_the_equations_of_a_rod():
    model = soft_frame()

    result = ef.analyze(ef.Model(**model), order=3)

    assert max(abs(turn) for one in result.members.values() for turn in one.end_rotations) > 0.4
    for name in model["members"]:
        start, end = rods.end_states(model, result, name)
        assert rods.shoot(model, name, start) == pytest.approx(end, rel=1e-8, abs=1e-8), name
    turn = abs(result.members["BC"].joint_rotations[0])
    moment = 700 * turn / (1 + (700 * turn / 60) ** 1.5) ** (1 / 1.5) + 200 * turn
    assert abs(result.members["BC"].start.M) == pytest.approx(moment, rel=1e-9)
    assert (result.nodes["A"].uy, result.nodes["A"].rz) == pytest.approx((-0.1, -0.05))


def test_a_moment_rolls_a_cantilever_into_a_circle():
    moment = 2 * np.pi * frames.E * frames.COLUMN["I"] / frames.LENGTH
    model = frames.column(loads=[{"node": "B", "M": moment}])

    result = ef.analyze(ef.Model(**model), order=3)

    tip, middle = result.nodes["B"], result.members["c"].at(frames.LENGTH / 2)
    assert (tip.ux, tip.uy, tip.rz) == pytest.approx((0, -frames.LENGTH, 2 * np.pi), abs=1e-10)
    assert (middle.deflection, middle.M) == pytest.approx((frames.LENGTH / np.pi, moment), rel=1e-9)
    assert result.warnings == ef.check(ef.Model(**model)).warnings


@pytest.mark.parametrize("seed", range(4))
def test_small_loads_give_the_second_order_result(seed):
    tables = frames.enriched_frame(seed)
    tables["loads"] = [load | {"constant": False} for load in tables["loads"]]
    model = ef.Model(**frames.scaled(tables, 1e-5))

    second, third = (ef.analyze(model, order) for order in (2, 3))

    for name, member in second.members.items():
        assert pytest.approx(member.max_moment.M, rel=1e-5) == third.members[name].max_moment.M


@pytest.mark.parametrize("imperfection", [{"mode": {"amplitude": 1e-4}}, {"bows": {"c": 1e-4}}])
def test_an_imperfection_is_amplified_as_in_perrys_formula(imperfection):
    loads = [{"node": "B", "Fy": -frames.EULER / 2}]
    model = frames.column("pinned", {"x": "fixed"}, loads, A="rigid")

    result = ef.analyze(ef.Model(**model, imperfections=imperfection), order=3)

    assert abs(result.members["c"].at(frames.LENGTH / 2).deflection) == pytest.approx(
        1e-4, rel=1e-7
    )


def test_a_taut_rod_with_fixed_ends_has_its_boundary_layers():
    """At N L^2/EI = 1e6 the end moment is q L/2 over sqrt(N/EI), but for a part in 500."""
    tension = 1e6 * frames.EULER / np.pi**2
    loads = [{"node": "B", "Fy": tension}, {"member": "c", "qx": 1000}]
    model = frames.column("fixed", {"x": "fixed", "rotation": "fixed"}, loads, A="rigid")

    found = ef.analyze(ef.Model(**model), order=3).members["c"].start.M

    assert abs(found) == pytest.approx(1000 * frames.LENGTH**2 * (500 - 1) / 1e6, rel=1e-8)


def test_a_stable_bifurcation_is_passed_with_a_warning_and_a_limit_point_is_not():
    column = frames.column(loads=[{"node": "B", "Fy": -frames.EULER / 3}], A="rigid")
    toggle = {
        "nodes": {"A": [0, 0], "B": [5, 0.5], "C": [10, 0]},
        "sections": {"s": frames.COLUMN},
        "members": {name: frames.member(*name, "s") for name in ("AB", "BC")},
        "supports": {"A": "pinned", "C": "pinned"},
        "loads": [{"node": "B", "Fy": -5000}],
    }
    limit = ef.path(ef.Model(**toggle)).critical_points[0].load_factor

    buckled = ef.analyze(ef.Model(**column), order=3)

    assert abs(buckled.nodes["B"].rz) > 1
    assert "has buckled at a load factor of 0.75" in buckled.warnings[-1]
    with pytest.raises(ef.AnalysisError, match=f"load factor of {limit:.6g}"):
        ef.analyze(ef.Model(**toggle), order=3)


def test_the_stress_takes_the_force_along_the_deformed_axis():
    """At the base of a cantilever that starts at an angle, by a joint, N is P cos(angle)."""
    model = frames.column(loads=[{"node": "B", "Fy": -100, "Fx": 50}], W=1e3, fy=1e4, A=1e-3)
    model["members"]["c"]["joints"] = [800, "rigid"]

    result = ef.analyze(ef.Model(**model), order=3, first_yield=True)

    turn, column = result.members["c"].end_rotations[0], result.members["c"]
    along = 100 * np.cos(turn) + 50 * np.sin(turn)
    assert column.max_stress.stress == pytest.approx(along / 1e-3 + abs(column.start.M) / 1e3)
    at_yield = ef.analyze(ef.Model(**frames.scaled(model, result.first_yield_factor)), order=3)
    assert at_yield.members["c"].max_stress.stress == pytest.approx(1e4, rel=1e-8)


def test_second_order_points_to_the_third_where_rotations_are_large():
    model = ef.Model(**frames.column(loads=[{"node": "B", "Fx": 300}]))

    assert "--order 3" in ef.analyze(model).warnings[-1]
