"""Shear, foundations, written laws, unequal flanges, haunches and the weak axis."""

from itertools import pairwise

import numpy as np
import pytest
from support import frames
from support.finite_elements import Mesh
from support.frames import COLUMN, EULER, LENGTH, E

import exactframe as ef
from exactframe.frame.assembly.elastic import LARGEST_DENSE
from exactframe.verify import verified_load_factors

EI = E * COLUMN["I"]
GIRDER = {
    "E": E,
    "depth": 0.4,
    "flange_width": 0.18,
    "flange_thickness": 0.012,
    "web_thickness": 0.007,
}


def pinned(member=(), **section):
    model = frames.column("pinned", {"x": "fixed"}, **section)
    model["members"]["c"] |= dict(member)
    return model


def girder(member=(), **section):
    return pinned(member) | {"sections": {"s": GIRDER | section}}


def factors(model, modes=1):
    return list(ef.buckle(ef.Model(**model), modes).load_factors)


@pytest.mark.parametrize("seed", range(12))
def test_random_frames_agree_with_finite_elements(seed):
    model = frames.enriched_frame(seed)
    expected = Mesh(model).load_factors(3)
    assert factors(model, 3) == pytest.approx(expected, rel=1e-7)

    model = frames.scaled(model, expected[0] / 3)
    moves, tensions = (mesh := Mesh(model)).analyse(2)
    result = ef.analyze(ef.Model(**model))
    for name, fields in mesh.fields.items():
        along = result.members[name].at(fields["x"])
        for found, wanted, tolerance in (
            (along.deflection, fields["w"] @ moves, 1e-7),
            (along.M, fields["M"] @ moves, 1e-5),
            (along.N, tensions[name], 1e-5),
        ):
            assert found == pytest.approx(wanted, abs=tolerance * abs(wanted).max())
        assert abs(result.members[name].max_moment.M) >= abs(along.M).max() * (1 - 1e-12)


def test_both_solvers_agree_on_a_frame_with_everything():
    model = ef.Model(**frames.enriched_frame(1))

    (precise,) = verified_load_factors(model, digits=15)

    assert ef.buckle(model).load_factors[0] == pytest.approx(float(precise), rel=1e-11)


@pytest.mark.parametrize("softness", [1e-9, 0.3, 50])
def test_engessers_loads(softness):
    GAs, euler = EULER / softness, EULER * np.array([1, 4, 9])

    found = factors(pinned(shear_area=GAs / 8e7, G=8e7), 3)

    assert found == pytest.approx(euler / (1 + euler / GAs), rel=1e-10)


def test_a_cantilever_deflects_in_shear_but_its_sections_do_not_turn():
    model = frames.column(loads=[{"node": "B", "Fx": 7}], shear_area=1e-4)

    top = ef.analyze(ef.Model(**model), 1).nodes["B"]

    assert top.ux == pytest.approx(7 * LENGTH**3 / (3 * EI) + 7 * LENGTH * 2.6 / (E * 1e-4))
    assert top.rz == pytest.approx(-7 * LENGTH**2 / (2 * EI))


@pytest.mark.parametrize("k", [1e-6, 3e3, 1e6, 1e9])
def test_a_column_on_a_foundation_takes_its_best_number_of_waves(k):
    waves = np.arange(1, 200)

    expected = np.sort(EULER * waves**2 + k * (LENGTH / np.pi / waves) ** 2)[:4]

    assert factors(pinned({"foundation": k}), 4) == pytest.approx(expected, rel=1e-10)


def beam_on_soil(count, k=4e4, span=30.0):
    names = [str(n) for n in range(count + 1)]
    return {
        "nodes": {name: [span * n / count, 0] for n, name in enumerate(names)},
        "sections": {"s": COLUMN},
        "members": {
            end: frames.member(start, end, "s") | {"foundation": k}
            for start, end in pairwise(names)
        },
        "supports": {"0": {"x": "fixed"}},
        "loads": [{"node": "0", "Fy": -10}, {"node": names[-1], "Fx": -1}],
    }


@pytest.mark.parametrize("count", [1, LARGEST_DENSE // 3 + 5])
def test_a_beam_held_by_its_foundation_alone_is_no_mechanism(count):
    model = ef.Model(**beam_on_soil(count, span=60))
    wave = (4e4 / (4 * EI)) ** 0.25

    # Hetenyi's semi-infinite beam, under a force at its end and under compression.
    assert ef.analyze(model, 1).nodes["0"].uy == pytest.approx(-2 * 10 * wave / 4e4, rel=1e-9)
    assert ef.buckle(model, 2).load_factors == pytest.approx([(4e4 * EI) ** 0.5] * 2, rel=1e-9)


def test_a_foundation_does_not_hold_a_member_along_its_axis():
    with pytest.raises(ef.MechanismError):
        ef.analyze(ef.Model(**beam_on_soil(2) | {"supports": {}}))


def test_a_written_law_equals_the_pair_that_it_spells():
    written = pinned(I={"along": "$I0*(1 + s)^3"}) | {"parameters": {"I0": "1e4 cm^4"}}

    assert factors(written, 2) == pytest.approx(factors(pinned(I=[1e-4, 8e-4], taper=3), 2))


def test_flip_and_the_order_of_the_flanges_change_no_stiffness():
    wide, narrow = {"width": 0.3, "thickness": 0.02}, {"width": 0.1, "thickness": 0.01}
    plates = {"E": E, "depth": [0.3, 0.6], "web_thickness": 0.007}

    def column(top, bottom, **member):
        section = plates | {"top_flange": top, "bottom_flange": bottom}
        return pinned(member) | {"sections": {"s": section}}

    expected = Mesh(column(wide, narrow)).load_factors(1)
    for model in column(wide, narrow), column(narrow, wide), column(wide, narrow, flip=True):
        assert factors(model) == pytest.approx(expected, rel=1e-9)


def test_the_weak_axis_of_a_profile():
    model = pinned() | {"sections": {"s": {"E": E, "profile": "HEB 200", "axis": "weak"}}}

    # The makers' tables give 2003 cm^4.
    assert factors(model) == pytest.approx([np.pi**2 * E * 2003e-8 / LENGTH**2], rel=1e-3)


@pytest.mark.parametrize(
    ("model", "values"),
    [
        (pinned({"foundation": "$a"}), [0, 10, 1e4, 1e7]),
        (pinned(shear_area="$a"), [1e-6, 1e-4, 1]),
        (pinned(I={"along": "1e-4*exp($a*s)"}), [-6, 0, 0.5, 6]),
        (girder({"haunches": [{"length": "$a", "depth": 0.8}, "none"]}), [0, 0.5, 4, LENGTH]),
        (girder({"haunches": ["none", {"length": 2, "depth": "$a"}]}), [0.412, 0.6, 2]),
    ],
)
def test_a_sweep_agrees_with_single_frames(model, values):
    swept = ef.sweep(ef.Model(**model, parameters={"a": values[1]}), {"a": values}, modes=2)

    singles = [factors(model | {"parameters": {"a": a}}, 2) for a in values]
    assert swept.modes == pytest.approx(np.array(singles), rel=1e-9)


def haunches(first, second):
    return {"haunches": [{"length": length, "depth": 0.7} for length in (first, second)]}


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (pinned(I={"along": "1e-4*(1 - 2*s)"}), r"sections\.s\.I\.along.*positive.*s = 0\.5"),
        (pinned(I={"along": "1e-4*(s - 0.3)^2"}), r"sections\.s\.I\.along.*s = 0\.3"),
        (pinned(A={"along": "0.01 + abs(s - 0.4)"}), r"sections\.s\.A\.along.*smooth.*s = 0\.4"),
        (pinned(I={"along": "1 + sqrt(s)"}), r"smooth.*s = 0\b"),
        (pinned(I={"along": "1 + t"}), r"sections\.s\.I\.along.*'t'"),
        (pinned({"foundation": -1}), r"members\.c\.foundation.*negative"),
        (pinned(shear_area="web"), "needs an I-section"),
        (pinned(haunches(1, 1)), r"members\.c\.haunches.*needs a welded I-section"),
        (girder(haunches(3, 3)), r"members\.c\.haunches.*overlap"),
        (girder(haunches(6, 0)), r"haunches\[1\]\.length.*member's length"),
        (girder(haunches(1, 1), depth=0.7), r"haunches\[1\]\.depth.*overall depth"),
        (girder(haunches(1, 1), depth=[0.3, 0.4]), "prismatic"),
    ],
)
def test_bad_input_is_refused_with_its_place(model, words):
    with pytest.raises(ef.InputError, match=words):
        factors(model)


@pytest.mark.parametrize("model", [pinned({"foundation": 5}), pinned(shear_area=1e-3)])
def test_the_quintic_element_drops_no_term(model):
    with pytest.raises(ef.InputError, match="quintic element takes no"):
        ef.buckle(ef.Model(**model), element="quintic")


@pytest.mark.parametrize("area", [1e-4, 1e-6])
def test_roots_that_crowd_at_the_shear_limit_are_refused(area):
    model = pinned({"foundation": 1e6}, shear_area=area)

    with pytest.raises(ef.AnalysisError, match="shear"):
        factors(model)
