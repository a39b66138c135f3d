"""Very stiff, very short and very weak members beside ordinary ones."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import exact_stiffness, frames
from support.frames import COLUMN, E, column, member

import exactframe as ef
from exactframe.frame.assembly import elastic
from exactframe.frame.second_order import diagrams
from exactframe.verify import verified_load_factors

FAULTS = "tests/data/faults"


def end_forces(result):
    return np.array(
        [
            [getattr(end, key) for end in (m.start, m.end) for key in "NVM"]
            for m in result.members.values()
        ]
    )


def left_over_at_nodes(model, result):
    """By statics alone, from the loads, the reactions and the members' end forces."""
    total = {name: np.zeros(3) for name in model["nodes"]}
    for load in model["loads"]:
        if "node" in load:
            total[load["node"]] += [load.get(key, 0) for key in ("Fx", "Fy", "M")]
    for name, reaction in result.reactions.items():
        total[name] += reaction.Fx, reaction.Fy, reaction.M
    for name, found in result.members.items():
        start, end = (model["members"][name][key] for key in ("from", "to"))
        axis = np.subtract(model["nodes"][end], model["nodes"][start]) / found.length
        left = np.array([-axis[1], axis[0]])
        total[start] += [*(found.start.N * axis - found.start.V * left), found.start.M]
        total[end] -= [*(found.end.N * axis - found.end.V * left), found.end.M]
    return np.array(list(total.values()))


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("inertia", [1e3, 1e9, 1e10, 1e12])
def test_a_stiff_bracket_has_the_forces_of_statics(inertia, order):
    model = ef.load(f"{FAULTS}/stiff-bracket.toml")
    sections = model.sections | {"R": {"E": E, "I": inertia, "A": 1}}

    bracket = ef.analyze(ef.Model(**{**dict(model), "sections": sections}), order).members["o"]

    along = bracket.at([0, 0.1, 0.3])
    assert pytest.approx(500, rel=1e-11) == along.V
    assert pytest.approx([-150, -100, 0], abs=1e-9) == along.M


def test_a_short_stub_has_the_shear_of_the_column_below_it():
    members = ef.analyze(ef.load(f"{FAULTS}/short-stub.toml")).members

    assert pytest.approx(members["l"].end.V, rel=1e-9) == members["s"].start.V


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_irregular_frames_keep_equilibrium_and_give_twenty_modes(seed):
    model = frames.irregular_frame(seed)
    exact = np.array(list(exact_stiffness.end_forces(model).values()))

    factors = ef.buckle(ef.Model(**model), 20).load_factors
    loaded = frames.scaled(model, min(1, 0.3 * factors[0]))
    second = ef.analyze(ef.Model(**loaded))

    assert len(factors) == 20
    assert end_forces(ef.analyze(ef.Model(**model), 1)) == pytest.approx(
        exact, abs=1e-10 * abs(exact).max()
    )
    assert abs(left_over_at_nodes(loaded, second)).max() < 1e-9 * abs(end_forces(second)).max()


@pytest.mark.parametrize("seed", [8, 68])
def test_digits_confirm_a_frame_with_rings_of_stiff_members(seed):
    model = ef.Model(**frames.irregular_frame(seed))

    (zero,) = verified_load_factors(model, digits=15)

    assert ef.buckle(model).load_factors[0] == pytest.approx(float(zero), rel=1e-11)


@pytest.mark.parametrize(
    ("solve", "area"),
    [(ef.analyze, 1e6), (ef.load_deflection, 1e6), (lambda one: ef.analyze(one).reactions, 0.01)],
)
def test_forces_that_break_equilibrium_are_never_returned(solve, area, monkeypatch):
    """A badly conditioned frame is checked at once, and any other with its reactions."""
    honest = diagrams.Diagrams.at_ends

    def faulty(self):
        values = honest(self)
        values[2] *= 1 + 1e-4
        return values

    monkeypatch.setattr(diagrams.Diagrams, "at_ends", faulty)
    model = column(A=area, loads=[{"node": "B", "Fx": 10, "Fy": -100}])
    model["nodes"]["B"] = [1, 4]

    with pytest.raises(ef.AnalysisError, match=r"node 'B' are not in equilibrium: a force in x"):
        solve(ef.Model(**model))


def test_the_braced_shed_has_its_braces_own_modes():
    """From independent finite elements. The seventh is a pinned brace's fourth mode."""
    expected = [4.540770792, 6.362021663, 18.16308317, 25.44808665]
    expected += [40.86693713, 57.25819497, 72.65233268, 74.32019669]

    found = ef.buckle(ef.load(f"{FAULTS}/braced-shed.toml"), 8).load_factors

    assert found == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    "model",
    [
        frames.braced_tower(12, 4),
        frames.braced_tower(3, 18, 3e-6, crossed=True),
        frames.irregular_frame(1, 1e6, (9, 5), stubs=0),
    ],
)
def test_the_sparse_solver_finds_the_twenty_modes_of_the_dense_one(model, monkeypatch):
    sparse = ef.buckle(ef.Model(**model), 20).load_factors
    monkeypatch.setattr(elastic, "LARGEST_DENSE", 10_000)

    assert sparse == pytest.approx(ef.buckle(ef.Model(**model), 20).load_factors, rel=1e-10)


def cantilever_load(inertia, length=5):
    return np.pi**2 * E * inertia / (2 * length) ** 2


def test_a_tiny_force_on_a_tiny_section_keeps_its_root():
    result = ef.buckle(ef.load(f"{FAULTS}/tiny-force.toml"), 2)

    expected = [cantilever_load(1e-17) / 1e-12, cantilever_load(8e-5)]
    assert result.load_factors == pytest.approx(expected, rel=1e-10)
    assert result.members["thin"].effective_length_factor == pytest.approx(2)


def with_a_whisker(force, main_load):
    """A leaning, hair-thin cantilever on top of a column, pushed along its axis."""
    model = column(loads=[{"node": "B", "Fy": main_load}])
    model["nodes"]["C"] = [3, 9]
    model["sections"]["hair"] = COLUMN | {"I": 1e-5 * force, "A": 100 * force}
    model["members"]["hair"] = member("B", "C", "hair")
    model["loads"].append({"node": "C", "Fx": -0.6 * force, "Fy": -0.8 * force})
    return model


@pytest.mark.parametrize("main_load", [-1, 1])
@pytest.mark.parametrize("force", [1e-10, 1e-13, 1e-20])
def test_a_tiny_force_beside_a_large_one_has_digits_of_its_own(force, main_load):
    found = ef.buckle(ef.Model(**with_a_whisker(force, main_load))).load_factors[0]

    assert found == pytest.approx(cantilever_load(1e-5), rel=1e-9)


def test_a_sweep_keeps_that_root_too():
    model = with_a_whisker(1e-13, -1)
    model["loads"][0]["Fy"] = "$main"

    found = ef.sweep(ef.Model(**model, parameters={"main": 1}), {"main": [-1, -2, 1]})

    assert found.load_factors == pytest.approx(cantilever_load(1e-5), rel=1e-9)


@pytest.mark.parametrize("largest_dense", [0, elastic.LARGEST_DENSE])
@pytest.mark.parametrize("softness", [1, 1e-6, 1e-18])
def test_a_joint_converges_beside_large_axial_forces(softness, largest_dense, monkeypatch):
    """The joint's rotation under a moment M follows from its power law, solved by hand."""
    monkeypatch.setattr(elastic, "LARGEST_DENSE", largest_dense)
    initial, capacity, moment = 2e4, 50, 40
    model = column(loads=[{"node": "B", "Fy": -1000, "M": moment}])
    (name,) = model["members"]
    law = {"law": "power", "initial": initial, "moment": capacity, "shape": 2}
    model["members"][name]["joints"] = [law, "rigid"]
    model["nodes"]["C"] = [0, 9]
    model["sections"]["hair"] = COLUMN | {"E": E * softness}
    model["members"]["hair"] = member("B", "C", "hair")

    found = ef.analyze(ef.Model(**model), 1).members[name].joint_rotations[0]

    expected = moment / initial / np.sqrt(1 - (moment / capacity) ** 2)
    assert abs(found) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize("softness", [1e-8, 1e-12, 1e-16])
def test_an_idle_soft_member_changes_no_second_order_sway(softness):
    law = {"law": "power", "initial": 2e4, "moment": 50, "shape": 2}
    model = frames.storeys(joints=(law, law))
    model["loads"] = [{"node": "1_0", "Fx": 30, "Fy": -500}, {"node": "1_1", "Fy": -500}]
    expected = ef.analyze(ef.Model(**model)).nodes["1_0"].ux
    model["nodes"]["tip"], model["supports"]["tip"] = [0, -3], "pinned"
    model["sections"]["hair"] = COLUMN | {"E": E * softness}
    model["members"]["hair"] = member("0_0", "tip", "hair")

    assert ef.analyze(ef.Model(**model)).nodes["1_0"].ux == pytest.approx(expected, rel=1e-11)
