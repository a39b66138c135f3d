"""`buckle` against closed forms and finite elements, and what its answer must not depend on."""

import dataclasses
import pickle
from itertools import product

import numpy as np
import pytest
from scipy.optimize import brentq
from support import finite_elements, frames
from support.frames import EULER, column, member, storeys

import exactframe as ef
from exactframe.frame.assembly import elastic


def factors(model, modes=1):
    return ef.buckle(ef.Model(**model), modes).load_factors


def close(expected, rel=1e-10):
    return pytest.approx(expected, rel=rel, abs=0)


@pytest.mark.parametrize("seed", range(25))
def test_random_frames_agree_with_finite_elements(seed):
    model = frames.random_frame(seed)

    assert factors(model, 4) == close(finite_elements.Mesh(model).load_factors(4), 1e-7)


@pytest.mark.parametrize("seed", range(12))
def test_the_sparse_and_dense_solvers_agree(seed, monkeypatch):
    model = frames.random_frame(seed)
    dense = factors(model, 5)
    monkeypatch.setattr(elastic, "LARGEST_DENSE", 0)

    assert factors(model, 5) == close(dense)


def test_sixty_modes_of_a_pinned_column_are_all_there():
    assert factors(column("pinned", {"x": "fixed"}), 60) == close(EULER * np.arange(1, 61) ** 2)


@pytest.mark.parametrize("bays", [2, 60])
def test_a_root_is_reported_as_often_as_it_occurs(bays):
    model = storeys(1, bays, "pinned", ("pinned", "pinned"), A="rigid")
    model["supports"]["1_0"] = {"x": "fixed"}
    count = min(bays + 1, 8)

    result = ef.buckle(ef.Model(**model), count)

    assert result.load_factors == close([EULER * (5 / 4) ** 2] * count)
    shapes = [np.concatenate(list(mode.members.values())).ravel() for mode in result.modes]
    assert np.linalg.matrix_rank(shapes, tol=1e-3) == count


@pytest.mark.parametrize(
    ("count", "bays", "expected"), [(1, 1, 7221.074322824), (10, 3, 566.922444035)]
)
def test_regular_frames_match_their_independent_exact_loads(count, bays, expected):
    assert factors(storeys(count, bays)) == close([expected], 1e-11)


@pytest.mark.parametrize("area", [{}, {"A": "rigid"}])
def test_a_large_frame_gives_the_same_modes_sparse_as_dense(area, monkeypatch):
    model = storeys(20, 4, joints=[{"fixity": 0.7}, "rigid"], **area)
    sparse = factors(model, 4)
    monkeypatch.setattr(elastic, "LARGEST_DENSE", 1000)

    assert factors(model, 4) == close(sparse)


def test_a_large_skewed_rigid_frame_is_the_limit_of_large_areas():
    rigid, stiff = storeys(15, 5, A="rigid"), storeys(15, 5, A=1e4)
    shifts = np.random.default_rng(0).uniform(-0.3, 0.3, (len(rigid["nodes"]), 2))
    rigid["nodes"] = stiff["nodes"] = dict(
        zip(rigid["nodes"], shifts + np.array([*rigid["nodes"].values()]), strict=True)
    )

    assert factors(rigid, 3) == close(factors(stiff, 3), 1e-7)


@pytest.mark.parametrize("size", [1e-12, 1e-3, 1e9, 1e15])
def test_the_size_of_the_reference_load_does_not_matter(size):
    model = frames.random_frame(3)

    assert np.multiply(factors(frames.scaled(model, size), 3), size) == close(factors(model, 3))


@pytest.mark.parametrize(("length", "force"), [("mm", "N"), ("in", "kip"), ("km", "MN")])
def test_units_do_not_matter(length, force):
    model = storeys(2, 1, joints=["9000 kN*m/rad"] * 2, E="210 GPa", I="8000 cm^4", A="70 cm^2")
    model["nodes"] = {name: [f"{c} m" for c in point] for name, point in model["nodes"].items()}
    model["loads"] = [load | {"Fy": "-1 kN"} for load in model["loads"]]

    assert factors(model | {"units": {"length": length, "force": force}}, 3) == close(
        factors(model, 3)
    )


@pytest.mark.parametrize("seed", range(5))
def test_the_direction_of_members_does_not_matter(seed):
    model = frames.random_frame(seed)

    assert factors(frames.reversed_members(model), 3) == close(factors(model, 3))


@pytest.mark.parametrize("seed", range(6))
def test_cutting_a_member_into_100_pieces_does_not_matter(seed):
    model = frames.random_frame(seed)
    model["members"]["BC"]["joints"] = ["rigid", 8000]

    assert factors(frames.divided(model, "BC", 100), 3) == close(factors(model, 3))


@pytest.mark.parametrize(
    ("count", "area"),
    [*product([50, 100], [7.68e-3, "rigid", 1e4]), (700, 7.68e-3), (700, "rigid")],
)
def test_a_leaning_cantilever_in_many_pieces(count, area):
    model = column(loads=[{"node": "B", "Fx": -0.6, "Fy": -0.8}], A=area)
    model["nodes"]["B"] = [3, 4]

    assert factors(frames.divided(model, "c", count), 2) == close([EULER / 4, 9 * EULER / 4])


@pytest.mark.parametrize("area", [1e6, 1e10])
def test_a_huge_area_tends_to_a_rigid_member(area):
    assert factors(storeys(2, 2, A=area), 2) == close(factors(storeys(2, 2, A="rigid"), 2), 1e-9)


@pytest.mark.parametrize("stiffness", [1e18, 1e40, float("inf")])
def test_a_huge_spring_tends_to_a_rigid_one(stiffness):
    base = dict.fromkeys(("x", "y", "rotation"), stiffness)

    assert factors(storeys(base=base, joints=[stiffness] * 2), 3) == close(factors(storeys(), 3))


@pytest.mark.parametrize("spring", [1e-3, 1e-9])
def test_a_very_soft_spring_is_not_a_mechanism(spring):
    ratio = spring * np.pi**2 / (EULER * frames.LENGTH)
    roots = [
        brentq(
            lambda u, k=k: u - k * np.pi - np.arctan2(ratio, u),
            k * np.pi,
            k * np.pi + 1,
            xtol=1e-30,
        )
        for k in range(3)
    ]

    found = factors(column({"x": "fixed", "y": "fixed", "rotation": spring}), 3)

    assert found == close(EULER * (np.array(roots) / np.pi) ** 2)


@pytest.mark.parametrize(
    ("base", "top", "expected"),
    [
        ("fixed", {"x": "fixed", "rotation": "fixed"}, 0.5),
        ("fixed", {"x": "fixed"}, np.pi / brentq(lambda u: np.tan(u) - u, 4, 4.6, xtol=1e-14)),
        ("pinned", {"x": "fixed"}, 1),
        ("fixed", None, 2),
    ],
)
def test_effective_length_of_ideal_columns(base, top, expected):
    result = ef.buckle(ef.Model(**column(base, top)))

    assert result.members["c"].effective_length_factor == close(expected)


def test_effective_length_takes_the_middle_inertia_and_the_largest_force():
    result = ef.buckle(ef.Model(**column(loads=[{"member": "c", "qy": -1}], I=[9e-5, 1e-5])))

    weight = result.load_factors[0] * 5
    assert result.members["c"].effective_length_factor == close(
        np.pi / 5 * np.sqrt(frames.E * 4e-5 / weight)
    )


def test_a_member_without_compression_has_no_effective_length():
    assert ef.buckle(ef.Model(**storeys())).members["b1_1"].effective_length_factor is None


def test_a_constant_tension_must_be_overcome_first():
    loads = [{"node": "B", "Fy": 50 * EULER, "constant": True}, {"node": "B", "Fy": -1}]

    assert factors(column(loads=loads), 2) == close([50.25 * EULER, 52.25 * EULER])


def test_a_hanger_in_tension_adds_no_root():
    model = column()
    model["nodes"] |= {"C": [3, 5], "D": [3, 0]}
    model["members"]["hanger"] = member("C", "D", "s")
    model["supports"]["C"] = "fixed"
    model["loads"].append({"node": "D", "Fy": -1000})

    assert factors(model, 2) == close([EULER / 4, 9 * EULER / 4])


def test_mode_shapes_are_sine_waves():
    result = ef.buckle(ef.Model(**column("pinned", {"x": "fixed"})), 2)

    for waves, mode in enumerate(result.modes, start=1):
        x = np.linspace(0, 1, len(mode.members["c"]))
        assert mode.members["c"][:, 0] == pytest.approx(np.sin(waves * np.pi * x), abs=1e-9)
        assert mode.nodes["A"].rz == close(-waves * np.pi / 5, 1e-9)


def test_results_are_immutable_and_can_be_pickled():
    result = ef.buckle(ef.Model(**storeys()))

    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.load_factors = ()
    with pytest.raises(TypeError):
        result.members["c1_0"] = None
    with pytest.raises(ValueError, match="read-only"):
        result.modes[0].members["c1_0"][0] = 0


@pytest.mark.parametrize("joints", [("rigid", "rigid"), ("pinned", "pinned")], ids=str)
def test_high_modes_of_a_large_frame_are_those_of_the_dense_method(joints, monkeypatch):
    """With pinned beams, the columns' higher modes come in nearly equal groups."""
    model = ef.Model(**frames.storeys(6, 3, joints=joints))
    dense = ef.buckle(model, modes=40).load_factors
    monkeypatch.setattr(elastic, "LARGEST_DENSE", 0)

    assert ef.buckle(model, modes=40).load_factors == pytest.approx(dense, rel=1e-9)


def test_high_repeated_roots_of_a_large_frame_have_different_modes(monkeypatch):
    model = frames.column("pinned", {"x": "fixed"})
    for number in range(1, 5):
        base, top = f"A{number}", f"B{number}"
        model["nodes"] |= {base: [number, 0], top: [number, frames.LENGTH]}
        model["members"][top] = frames.member(base, top, "s")
        model["supports"] |= {base: "pinned", top: {"x": "fixed"}}
        model["loads"].append({"node": top, "Fy": -1})
    monkeypatch.setattr(elastic, "LARGEST_DENSE", 0)

    result = ef.buckle(ef.Model(**model), modes=20)

    assert result.load_factors == pytest.approx(
        frames.EULER * np.repeat([1, 4, 9, 16], 5), rel=1e-9
    )
    turns = [[node.rz for node in mode.nodes.values()] for mode in result.modes[15:]]
    assert np.linalg.matrix_rank(turns, tol=1e-3) == 5
