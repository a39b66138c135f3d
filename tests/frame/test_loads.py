"""Every kind of load, inclined supports and imperfections, against other routes."""

import copy

import numpy as np
import pytest
from support import frames
from support.finite_elements import Mesh
from support.frames import COLUMN, EULER, LENGTH, E

import exactframe as ef
from exactframe.frame.assembly import elastic
from exactframe.verify import verified_load_factors

EI, EA = E * COLUMN["I"], E * COLUMN["A"]


def factors(model, modes=1):
    return list(ef.buckle(ef.Model(**model), modes).load_factors)


def analyze(model, order=2):
    return ef.analyze(ef.Model(**model), order)


def beam(*loads, supports=("pinned", "roller"), **section):
    return {
        "nodes": {"A": [0, 0], "B": [LENGTH, 0]},
        "sections": {"s": COLUMN | section},
        "members": {"b": frames.member("A", "B", "s")},
        "supports": dict(zip("AB", supports, strict=True)),
        "loads": [load if "node" in load else {"member": "b", **load} for load in loads],
    }


def strut(force, **imperfections):
    return beam({"node": "B", "Fx": -force}) | {"imperfections": imperfections}


@pytest.mark.parametrize("seed", range(8))
def test_random_frames_agree_with_finite_elements(seed):
    model = frames.loaded_frame(seed)
    expected = Mesh(model, elements=2).load_factors(2)
    assert factors(model, 2) == pytest.approx(expected, rel=1e-6)

    model = frames.scaled(model, expected[0] / 3)
    moves, tensions = (mesh := Mesh(model, elements=2)).analyse(2)
    result = analyze(model)
    for name, node in result.nodes.items():
        wanted = pytest.approx(mesh.node(name) @ moves, abs=1e-7 * abs(moves[:21]).max())
        assert [node.ux, node.uy, node.rz] == wanted
    for name, fields in mesh.fields.items():
        member = result.members[name]
        along = member.at(fields["x"])
        for found, wanted in (along.M, fields["M"] @ moves), (along.N, tensions[name]):
            assert found == pytest.approx(wanted, abs=1e-4 * abs(wanted).max())
        assert abs(member.max_moment.M) >= abs(along.M).max() * (1 - 1e-12)
        if member.max_stress is not None:
            assert member.max_stress.stress > 0


def with_rigid_members(seed):
    model = frames.loaded_frame(seed)
    model["sections"]["GF"] = model["sections"]["AB"] = COLUMN | {"A": "rigid"}
    model["members"]["GF"].pop("haunches", None), model["members"]["AB"].pop("haunches", None)
    model["loads"] = [load for load in model["loads"] if "self_weight" not in load]
    return model


@pytest.mark.parametrize("seed", [0, 3])
def test_the_sparse_solver_agrees_with_the_dense_one(seed, monkeypatch):
    model = with_rigid_members(seed)
    dense = factors(model, 2)

    monkeypatch.setattr(elastic, "LARGEST_DENSE", 0)

    assert factors(model, 2) == pytest.approx(dense, rel=1e-9)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("seed", [0, 3])
def test_the_equations_on_a_basis_agree_with_the_mixed_ones(seed, order, monkeypatch):
    """A heated rigid member makes the frame move, and a joint follows its law."""
    model = with_rigid_members(seed)
    model["loads"].append({"member": "AB", "temperature": 40})
    law = {"law": "power", "initial": 5e4, "plastic": 2e3, "moment": 10, "shape": 1.5}
    model["members"]["AB"]["joints"] = ["rigid", law]

    def solved():
        result = ef.analyze(ef.Model(**model), order)
        moves = [[node.ux, node.uy, node.rz or 0] for node in result.nodes.values()]
        return np.array(moves), np.array([one.start.N for one in result.members.values()])

    on_a_basis = solved()
    monkeypatch.setattr(elastic, "LARGEST_DENSE", 0)

    for found, expected in zip(on_a_basis, solved(), strict=True):
        assert found == pytest.approx(expected, abs=1e-11 * abs(expected).max())


def test_mpmath_agrees_on_every_kind_of_load():
    model = frames.storeys(joints=(4e4, "pinned"))
    model["sections"]["column"] = {"E": E, "I": [5e-5, 9e-5], "A": [5e-3, 8e-3], "taper": 3}
    model["supports"]["0_1"] = {"y": "fixed", "rotation": 900, "angle": "20 deg"}
    model["loads"] += [
        {"member": "c1_0", "at": 1.5, "Fx": 0.3, "Fy": -2, "M": 0.4},
        {"member": "b1_1", "at": 5, "Fx": -0.3, "Fy": -1, "M": 0.4},
        {"member": "b1_1", "at": 0, "Fx": 0.1, "Fy": -1, "M": 0.2},
        {"member": "b1_1", "qn": [-1, 0.3], "qx": [0.1, -0.2], "over": [1, 3]},
        {"member": "c1_1", "self_weight": True},
        {"member": "b1_1", "temperature": 30, "constant": True},
        {"node": "0_1", "uy": -0.01, "constant": True},
    ]

    (precise,) = verified_load_factors(ef.Model(**model), digits=15)

    assert factors(model) == pytest.approx([float(precise)], rel=1e-11)


@pytest.mark.parametrize("at", [2, 1e-3, 1e-5, LENGTH - 2e-6])
def test_a_point_load_anywhere_gives_the_textbook_diagrams(at):
    member = analyze(beam({"at": at, "Fy": -10}), 1).members["b"]

    ((before, after),) = member.breaks
    assert (before.x, after.x) == pytest.approx((at, at))
    assert pytest.approx((10 - 2 * at, -2 * at), abs=1e-7) == (before.V, after.V)
    assert pytest.approx(2 * at * (LENGTH - at), rel=1e-7) == member.max_sagging.M
    assert member.max_sagging.x == pytest.approx(at)
    assert member.max_hogging is None


@pytest.mark.parametrize("gap", [1e-2, 1e-4, 2e-6, 1e-9])
def test_a_load_that_stops_just_short_of_the_end_changes_little(gap):
    model = frames.storeys()
    whole, short = (
        model | {"loads": [{"member": "b1_1", "qy": -300, "qx": 9, **over}]}
        for over in ({}, {"over": [0, 5 - gap]})
    )

    assert factors(short) == pytest.approx(factors(whole), rel=gap + 1e-9)
    assert analyze(short).nodes["1_0"].ux == pytest.approx(analyze(whole).nodes["1_0"].ux, rel=gap)


def test_a_moment_on_a_pinned_end_bends_the_member_and_not_the_node():
    model = beam({"at": 0, "M": 6})
    model["members"]["b"]["joints"] = ["pinned", "pinned"]

    result = analyze(model, 1)

    assert pytest.approx(-6) == result.members["b"].start.M
    assert result.reactions["A"].Fy == pytest.approx(6 / LENGTH)


@pytest.mark.parametrize(
    ("area", "mean"), [([2e-3, 2e-3], 2e-3), ({"along": "2e-3*exp(s)"}, 2e-3 * (np.e - 1))]
)
def test_self_weight_follows_the_area(area, mean):
    model = frames.column(loads=[{"member": "c", "self_weight": True}], A=area, unit_weight=70)

    assert analyze(model).reactions["A"].Fy == pytest.approx(70 * mean * LENGTH, rel=1e-12)


def test_steels_weight_is_converted_to_the_models_units():
    model = beam({"self_weight": True}) | {"units": {"length": "mm", "force": "N"}}

    assert analyze(model, 1).reactions["A"].Fy == pytest.approx(78.5e-6 * COLUMN["A"] * LENGTH / 2)


def test_a_heated_bar_between_pins_buckles_at_eulers_strain():
    model = beam({"temperature": "10 K"}, supports=("pinned", "pinned"), expansion=1e-5)

    assert factors(model) == pytest.approx([EULER / (EA * 1e-4)], rel=1e-11)
    assert pytest.approx(-EA * 1e-4) == analyze(model).members["b"].start.N


@pytest.mark.parametrize("area", [COLUMN["A"], "rigid"])
def test_a_determinate_frame_follows_heat_and_settlement_without_force(area):
    model = beam({"temperature": 50}, {"node": "B", "uy": -0.02}, A=area)

    result = analyze(model)

    assert vars(result.nodes["B"]) == pytest.approx({"ux": 3e-3, "uy": -0.02, "rz": -0.004})
    assert vars(result.reactions["A"]) == pytest.approx({"Fx": 0, "Fy": 0, "M": 0}, abs=1e-9)
    with pytest.raises(ef.AnalysisError, match="no compression"):
        factors(model)


def test_a_settlement_bends_a_beam_that_has_no_free_freedom():
    result = analyze(beam({"node": "B", "uy": -0.01}, supports=("fixed", "fixed")))

    assert pytest.approx(6 * EI * 0.01 / LENGTH**2) == result.reactions["A"].M


def test_rigid_members_carry_a_settlement_as_very_stiff_ones_do():
    def portal(area):
        model = frames.storeys(bays=2, A=area)
        model["loads"] += [{"node": "0_1", "uy": 1e-4}, {"member": "b1_1", "temperature": 0.1}]
        return model

    assert factors(portal("rigid"), 2) == pytest.approx(factors(portal(1e3), 2), rel=1e-6)


def test_a_rigid_bar_that_cannot_expand_is_refused():
    with pytest.raises(ef.AnalysisError, match="give their areas"):
        analyze(beam({"temperature": 5}, supports=("pinned", "pinned"), A="rigid"))


def test_an_inclined_roller_pushes_along_its_own_y():
    model = beam({"qy": -4}, supports=("pinned", {"y": "fixed", "angle": "30 deg"}))

    result = analyze(model, 1)

    reaction, node = result.reactions["B"], result.nodes["B"]
    assert (reaction.Fx, reaction.Fy) == pytest.approx((-10 * np.tan(np.pi / 6), 10))
    assert node.uy == pytest.approx(node.ux * np.tan(np.pi / 6))


@pytest.mark.parametrize("kind", [{"bows": {"b": 0.01}}, {"mode": {"amplitude": "1 cm"}}])
def test_a_bowed_strut_follows_youngs_magnification(kind):
    member = analyze(strut(0.8 * EULER, **kind)).members["b"]

    assert member.at(LENGTH / 2).deflection == pytest.approx(0.04, rel=1e-10)
    assert pytest.approx(-0.8 * EULER * 0.05, rel=1e-10) == member.max_moment.M


def test_a_bow_in_the_wrong_unit_is_named():
    (warning,) = ef.check(ef.Model(**strut(1, bows={"b": 16}))).warnings

    assert warning.startswith("imperfections.bows.b: 16 is more than a tenth")


def test_a_higher_mode_has_its_largest_displacement_between_the_stations():
    member = analyze(strut(0.9 * EULER, mode={"number": 3, "amplitude": 0.01})).members["b"]

    assert abs(member.max_moment.M) == pytest.approx(0.9 * EULER * 0.01 / 0.9, rel=1e-9)


def test_a_mode_imperfection_is_magnified_as_a_whole():
    model = frames.storeys(2, 2, base="pinned", A="rigid", shear_area=2e-3)
    buckling = ef.buckle(ef.Model(**model))
    loaded = frames.scaled(model, 1e-6 * buckling.load_factors[0])

    result = analyze(loaded | {"imperfections": {"mode": {"amplitude": 0.02}}})

    mode = buckling.modes[0]
    for name, node in result.nodes.items():
        assert node.ux == pytest.approx(2e-8 * mode.nodes[name].ux, rel=1e-3)
    assert pytest.approx(2e-8 * mode.moments["c1_1"][-1], rel=1e-3) == result.members["c1_1"].end.M


def test_a_modes_moments_are_its_load_times_its_deflection():
    mode = ef.buckle(ef.Model(**strut(1))).modes[0]

    assert mode.moments["b"] == pytest.approx(-EULER * mode.members["b"][:, 1], abs=1e-9 * EULER)


def test_sway_moves_the_nodes_before_anything_else():
    model = frames.loaded_frame(1)
    moved, lowest = copy.deepcopy(model), min(y for _, y in model["nodes"].values())
    moved["nodes"] = {n: [x + (y - lowest) / 200, y] for n, (x, y) in model["nodes"].items()}
    model["imperfections"]["sway"] = "1/200"

    assert factors(model) == pytest.approx(factors(moved), rel=1e-11)


def test_a_load_up_to_the_end_of_a_member_stays_there_when_it_sways():
    def rafter(sway, **over):
        model = beam({"qy": -3, **over}, supports=("pinned", "pinned"))
        return model | {"nodes": {"A": [0, 0], "B": [4, 3]}, "imperfections": {"sway": sway}}

    for sway in 0.01, -0.01:
        found, expected = (analyze(rafter(sway, **over)) for over in ({"over": [0, 5]}, {}))
        assert vars(found.reactions["B"]) == pytest.approx(vars(expected.reactions["B"]))


@pytest.mark.parametrize(
    ("load", "values"),
    [
        ({"member": "c1_0", "at": "$a", "Fy": -3, "Fx": 1}, [1, 0, 2, 3, 4, 2.5]),
        ({"member": "b1_1", "qy": [-1, -2], "over": ["$a", 5]}, [0, 1, 4.9]),
        ({"member": "b1_1", "temperature": "$a", "constant": True}, [-50, 0, 80]),
        ({"node": "0_0", "uy": "$a", "constant": True}, [-0.3, 0, 0.1]),
        ({"member": "c1_1", "self_weight": True, "qn": "$a"}, [0, 1, 2]),
    ],
)
def test_a_sweep_agrees_with_single_frames(load, values):
    model = frames.storeys() | {"imperfections": {"sway": "$a/1000"}}
    model["sections"]["column"] |= {"I": [5e-5, 9e-5], "A": [5e-3, "8e-3 + $a/1e5"]}
    model["sections"]["beam"]["A"] = "rigid"
    model["supports"]["0_1"] = {"y": "fixed", "x": 1e4, "angle": "$a/100"}
    model["loads"] += [load, {"member": "c1_0", "at": 2, "Fy": -1}]

    swept = ef.sweep(ef.Model(**model, parameters={"a": 1}), {"a": values}, modes=2)

    singles = [factors(model | {"parameters": {"a": a}}, 2) for a in values]
    assert swept.modes == pytest.approx(np.array(singles), rel=1e-9)


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"at": 5.1, "Fy": 1}, r"loads\[1\]\.at: is past the end of member 'b', which is 5 long"),
        ({"at": -1, "Fy": 1}, r"loads\[1\]\.at: must not be negative"),
        ({"over": [1, 6], "qy": 1}, r"loads\[1\]\.over: is past the end"),
        ({"over": [3, 1], "qy": 1}, r"loads\[1\]\.over: the second distance"),
        ({"over": 3, "qy": 1}, r"loads\[1\]\.over: expected two distances"),
        ({"over": [0, 1], "self_weight": True}, "goes with qx, qy or qn alone"),
        ({"Fy": 1}, "need `at`"),
        ({"at": 1, "qy": 1}, "give `over`"),
        ({"uy": 1}, "give its node"),
        ({"qn": "3 kN"}, r"loads\[1\]\.qn: wrong dimension"),
        ({"node": "B", "ux": 0.01}, r"loads\[1\]\.ux: .* node 'B' is free in x"),
        ({"node": "B", "temperature": 5}, "not temperature"),
    ],
)
def test_a_bad_load_is_refused_with_its_key(load, words):
    with pytest.raises(ef.InputError, match=words):
        analyze(beam(load))


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (beam({"self_weight": True}, A="rigid"), r"self_weight: section 's' has A = \"rigid\""),
        (strut(1, bows={"c": 0.01}), r"imperfections\.bows: unknown member 'c'"),
        (strut(1, bows={"b": "1 kN"}), r"imperfections\.bows\.b: wrong dimension"),
        (strut(1, sway=200), r"imperfections\.sway: is a slope"),
        (strut(1, sway="Eurocode"), r"imperfections\.sway: .*EN 1993-1-1"),
        (strut(1, mode={"number": 0, "amplitude": 1}), r"imperfections\.mode\.number"),
    ],
)
def test_other_bad_input_is_refused_with_its_key(model, words):
    with pytest.raises(ef.InputError, match=words):
        analyze(model)


@pytest.mark.parametrize("model", [beam({"at": 1, "Fy": 1}), strut(1, bows={"b": 0.01})])
def test_the_quintic_element_drops_no_load(model):
    with pytest.raises(ef.InputError, match="quintic element takes"):
        ef.analyze(ef.Model(**model), element="quintic")
