"""Frames that have no trustworthy answer get an error that names the cause and the place."""

import pytest
from support import frames
from support.frames import EULER, column, member, storeys

import exactframe as ef
from exactframe.verify import verified_load_factors

PINS = ("pinned", "pinned")
BOTH = pytest.mark.parametrize("solve", [ef.buckle, ef.analyze])


@BOTH
@pytest.mark.parametrize("area", [{}, {"A": "rigid"}, {"A": 1e6}])
@pytest.mark.parametrize("size", [(1, 1), (12, 6)])
def test_a_sway_mechanism_that_the_load_does_not_excite(solve, area, size):
    with pytest.raises(ef.MechanismError, match=rf"node '{size[0]}_\d' is free to move in x"):
        solve(ef.Model(**storeys(*size, base="pinned", joints=PINS, **area)))


@BOTH
@pytest.mark.parametrize(
    ("model", "message"),
    [
        (column("pinned"), "node 'B' is free to move in x"),
        (frames.divided(column("pinned"), "c", 100), "node 'B' is free to move in x"),
        (column({"x": "fixed", "rotation": "fixed"}), "is free to move in y"),
        (column({"x": "fixed", "y": "fixed", "rotation": 0}), "node 'B'"),
        (column() | {"supports": {}}, "is free to move"),
        (column() | {"nodes": {"A": [0, 0], "B": [0, 5], "Z": [1, 1]}}, "'Z'.*on no member"),
    ],
)
def test_other_mechanisms(solve, model, message):
    with pytest.raises(ef.MechanismError, match=message):
        solve(ef.Model(**model))


def truss(rise, **section):
    return {
        "nodes": {"A": [0, 0], "B": [1.1, 0.7 + rise], "C": [3.3, 2.1]},
        "sections": {"s": frames.COLUMN | section},
        "members": {"a": member("A", "B", "s", PINS), "b": member("B", "C", "s", PINS)},
        "supports": {"A": "pinned", "C": "pinned"},
        "loads": [{"node": "B", "Fy": -1}],
    }


@pytest.mark.parametrize("area", [{}, {"A": "rigid"}])
def test_three_hinges_in_a_line(area):
    with pytest.raises(ef.MechanismError, match="node 'B'"):
        ef.buckle(ef.Model(**truss(0, **area)))


def test_a_fully_pinned_node_is_fine_until_it_takes_a_moment():
    model = truss(2)
    assert ef.analyze(ef.Model(**model)).nodes["B"].rz is None

    model["loads"].append({"node": "B", "M": 1})
    with pytest.raises(ef.MechanismError, match="node 'B' carries a moment"):
        ef.analyze(ef.Model(**model))


@pytest.mark.parametrize("count", [1, 100])
@pytest.mark.parametrize(
    "loads",
    [
        [],
        [{"node": "B", "Fx": 0.6, "Fy": 0.8}],
        [{"node": "B", "Fx": 0.8, "Fy": -0.6}],
        [{"node": "B", "M": 1}],
        [{"member": "c", "qx": 0.8, "qy": -0.6}],
        [{"member": "c", "qy": 1}],
        [{"node": "B", "Fy": -1, "constant": True}],
    ],
)
def test_no_compression(loads, count):
    model = column(loads=loads)
    model["nodes"]["B"] = [3, 4]

    with pytest.raises(ef.AnalysisError, match="no compression"):
        ef.buckle(ef.Model(**frames.divided(model, "c", count)))


@BOTH
@pytest.mark.parametrize("count", [1, 100])
@pytest.mark.parametrize("constant", [0.26 * EULER, 30 * EULER, 1e12 * EULER])
def test_constant_loads_that_buckle_the_frame_alone(solve, constant, count):
    model = column(
        loads=[{"node": "B", "Fy": -constant, "constant": True}, {"node": "B", "Fy": -1}]
    )

    with pytest.raises(ef.AnalysisError, match="constant loads alone"):
        solve(ef.Model(**frames.divided(model, "c", count)))


@BOTH
@pytest.mark.parametrize("size", [(1, 1), (12, 6)])
def test_indeterminate_rigid_members_ask_for_areas(solve, size):
    model = storeys(*size, A="rigid")
    model["members"] |= {"up": member("0_0", "1_1", "beam"), "down": member("1_0", "0_1", "beam")}

    with pytest.raises(ef.AnalysisError, match=r"'c1_0'.*'up'.*indeterminate.*give their areas"):
        solve(ef.Model(**model))


@BOTH
def test_a_load_along_a_rigid_member_between_supports_asks_for_its_area(solve):
    with pytest.raises(ef.AnalysisError, match=r"'c'.*indeterminate"):
        solve(ef.Model(**column("fixed", "pinned", [{"member": "c", "qy": -1}], A="rigid")))


@pytest.mark.parametrize("seed", range(8))
def test_rounding_is_not_compression_where_supports_take_the_whole_load(seed):
    model = frames.random_frame(seed)
    model["nodes"]["F"][1] = model["nodes"]["D"][1]
    model["supports"] |= {"D": "fixed", "F": "pinned"}
    model["sections"] = dict.fromkeys(model["sections"], frames.COLUMN)
    model["members"]["GF"]["joints"] = PINS
    model["loads"] = [{"member": "DF", "qy": -1}]

    with pytest.raises(ef.AnalysisError, match="no compression"):
        ef.buckle(ef.Model(**model))


def test_an_indeterminacy_that_changes_nothing_is_allowed():
    once, twice = storeys(A="rigid"), storeys(A="rigid")
    once["supports"] |= {"1_0": {"x": "fixed"}}
    twice["supports"] |= {"1_0": {"x": "fixed"}, "1_1": {"x": "fixed"}}

    found = [ef.buckle(ef.Model(**model), 2).load_factors for model in (once, twice)]

    assert found[1] == pytest.approx(found[0], rel=1e-12)


def test_stiffnesses_too_far_apart_are_refused_not_rounded():
    with pytest.raises(ef.AnalysisError, match=r"node '1_\d' differ too widely"):
        ef.buckle(ef.Model(**storeys(A=1e25)))


def test_a_tapered_thread_is_refused_by_name():
    model = storeys()
    model["sections"]["thread"] = {"E": frames.E, "I": [1e-20, 2e-20], "taper": 3, "A": 1e-3}
    model["members"]["tie"] = member("0_0", "1_1", "thread", PINS)
    model["loads"].append({"node": "1_0", "Fx": 1})

    with pytest.raises(ef.AnalysisError, match="member 'tie' is too slender"):
        ef.buckle(ef.Model(**model))


def test_the_quintic_element_refuses_what_it_cannot_model():
    with pytest.raises(ef.InputError, match=r"members\.c: the member is tapered"):
        ef.buckle(ef.Model(**column(I=[1e-5, 2e-5])), element="quintic")
    with pytest.raises(ef.AnalysisError, match="clamped-end"):
        ef.buckle(
            ef.Model(**column("fixed", {"x": "fixed", "rotation": "fixed"})), element="quintic"
        )


@pytest.mark.parametrize("modes", [0, -1, 201, 1.5, True])
def test_a_bad_number_of_modes(modes):
    with pytest.raises(ef.InputError, match="modes"):
        ef.buckle(ef.Model(**column()), modes)


def test_too_many_modes_for_the_frame_are_refused_before_it_is_solved():
    unsupported = ef.Model(**storeys(130, 20) | {"supports": {}})

    with pytest.raises(ef.InputError, match="modes times members"):
        ef.buckle(unsupported, 200)


@pytest.mark.parametrize("solve", [ef.buckle, ef.analyze, verified_load_factors])
def test_a_path_in_place_of_a_model(solve):
    with pytest.raises(ef.InputError, match="expected a Model"):
        solve("examples/portal.toml")
