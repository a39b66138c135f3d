"""Drawings of frames, judged by what matplotlib has drawn and where."""

from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PolyCollection
from support import drawn_models, frames

import exactframe as ef

EXAMPLES = sorted((Path(__file__).parents[2] / "examples").glob("*.toml"))
MODELS = {path.stem: ef.load(path) for path in EXAMPLES if ef.load(path).members} | {
    "six storeys": drawn_models.six_storeys(),
    "Persian": drawn_models.persian(),
    "US": drawn_models.us_portal(),
}
DRAWINGS = {"model": ef.check, "modes": lambda model: ef.buckle(model, 2), "results": ef.analyze}
MINUS = "\N{MINUS SIGN}"


def faults_of(figure):
    """The pairs of texts that overlap once the figure is drawn, and the texts that leave it."""
    canvas = FigureCanvasAgg(figure)
    figure.set_dpi(150)
    canvas.draw()
    texts = list(figure.texts)
    for axes in figure.axes:
        texts += [axes.title, *axes.texts, *(axes.legend_.texts if axes.legend_ else ())]
    boxes = [(text.get_text(), text.get_window_extent(canvas.get_renderer())) for text in texts]
    cut = [text for text, box in boxes if figure.bbox.count_contains(box.corners()) < 4]
    return cut + [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]


def labels(axes):
    return [text.get_text() for text in axes.texts]


def polygons(axes):
    filled = (one for one in axes.collections if type(one) is PolyCollection)
    return [path.vertices for one in filled for path in one.get_paths()]


def shape(axes):
    """The lines of a deformed shape or a motion, which are the thickest."""
    lines = (one for one in axes.collections if isinstance(one, LineCollection))
    return np.array(max(lines, key=lambda one: one.get_linewidth()[0]).get_segments())


def same_points(one, other):
    distances = np.linalg.norm(one[:, None] - other, axis=2)
    return max(distances.min(axis=0).max(), distances.min(axis=1).max()) < 1e-6


@pytest.mark.parametrize("drawing", DRAWINGS)
@pytest.mark.parametrize("name", MODELS)
def test_no_labels_overlap_and_none_is_left_out(name, drawing):
    figure = DRAWINGS[drawing](MODELS[name]).plot()

    assert faults_of(figure) == []
    assert labels(figure.axes[0])
    assert not [axes for axes in figure.axes if "left out" in axes.get_title()]


def test_the_search_for_overlaps_finds_one():
    figure = ef.check(MODELS["portal"]).plot()
    first, second, *_ = figure.axes[0].texts
    second.set_position(first.get_position())

    assert faults_of(figure) == [(first.get_text(), second.get_text())]


def test_labels_that_have_no_room_are_counted():
    loads = [{"node": "B", "M": 1 + size} for size in range(40)]
    figure = ef.check(ef.Model(**frames.column(loads=loads))).plot()

    written = sum("kN·m" in label for label in labels(figure.axes[1]))
    assert faults_of(figure) == []
    assert figure.axes[1].get_title().endswith(f"lack of room: {40 - written}")


def test_a_frame_without_room_for_labels_still_shows_its_largest_values():
    result = ef.analyze(ef.Model(**drawn_models.starter("multistorey", 2, 30)))

    figure = result.plot()

    largest = max(abs(member.max_moment.M) for member in result.members.values())
    assert faults_of(figure) == []
    assert labels(figure.axes[3]) == [f"{largest:.4g}"]


@pytest.mark.parametrize("name", ["six storeys", "Persian"])
def test_the_geometry_names_every_node_and_member(name):
    model = MODELS[name]

    assert {*model.nodes, *model.members} <= set(labels(ef.check(model).plot().axes[0]))


@pytest.mark.parametrize("depths", [(0.3, 0.8), (0.8, 0.3)])
def test_a_taper_is_drawn_to_scale_the_way_that_it_was_entered(depths):
    plates = {"flange_width": 0.2, "flange_thickness": 0.012, "web_thickness": 0.006}
    model = frames.column() | {"sections": {"s": {"E": 2e8, "depth": list(depths), **plates}}}
    axes = ef.check(ef.Model(**model)).plot().axes[0]

    ((x, y),) = (outline.T for outline in polygons(axes))
    heights = {text.get_text(): text.get_position()[1] for text in axes.texts}
    assert [np.ptp(x[y == level]) for level in (0, y.max())] == pytest.approx(depths)
    assert heights[f"{1000 * depths[0]:.0f} mm"] < heights[f"{1000 * depths[1]:.0f} mm"]


def test_a_taper_that_is_given_by_inertias_shows_too():
    axes = ef.check(ef.Model(**frames.column(I=[1e-4, 9e-4]))).plot().axes[0]

    ((x, y),) = (outline.T for outline in polygons(axes))
    assert np.ptp(x[y == y.max()]) == pytest.approx(3 * np.ptp(x[y == 0]))


@pytest.mark.parametrize(("flip", "faces"), [(False, [-0.7, 0.2]), (True, [-0.2, 0.7])])
def test_a_haunch_is_drawn_on_its_own_side(flip, faces):
    haunches = [{"length": 2, "depth": 0.9}, "none"]
    model = ef.Model(
        nodes={"A": [0, 0], "B": [8, 0]},
        sections={"s": {"E": 2e8, "profile": "IPE 400"}},
        members={"b": {"from": "A", "to": "B", "section": "s", "haunches": haunches, "flip": flip}},
        supports={"A": "fixed"},
    )

    ((x, y),) = (outline.T for outline in polygons(ef.check(model).plot().axes[0]))
    assert [y[x == 0].min(), y[x == 0].max()] == pytest.approx(faces)


def test_dimensions_and_a_legend_of_the_joints_in_us_units():
    axes = ef.check(MODELS["US"]).plot().axes[0]

    legend = {text.get_text() for text in axes.legend_.texts}
    assert {"30 ft", "18 ft", "48 ft", "14 ft"} <= set(labels(axes))
    assert {"Pinned joint", "Semi-rigid joint, 75000 kip-ft/rad", "Fixed support"} <= legend


def test_each_load_case_has_a_panel_of_its_own():
    _, *panels = ef.check(MODELS["haunched-portal"]).plot().axes

    loads = {one.get_title().split()[2]: [t for t in labels(one) if "kN" in t] for one in panels}
    assert list(loads) == ["dead", "snow", "drift", "service", "wind"]
    assert (loads["snow"], loads["service"]) == (["4.45 kN/m projected"] * 2, ["10 kN"])


def gable(*reversed_members):
    """Symmetric about x = 0, and so is its load."""
    names = ["AB", "BC", "CD", "DE"]
    ends = {name: name[::-1] if name in reversed_members else name for name in names}
    return ef.Model(
        nodes={"A": [-10, 0], "B": [-10, 6], "C": [0, 9], "D": [10, 6], "E": [10, 0]},
        sections={"s": {"E": 2e8, "profile": "IPE 500"}},
        members={name: {"from": a, "to": b, "section": "s"} for name, (a, b) in ends.items()},
        supports={"A": "fixed", "E": "fixed"},
        loads=[{"member": ["BC", "CD"], "qy": -10}],
    )


@pytest.mark.parametrize("reversed_members", [["CD"], ["AB", "BC", "DE"]])
def test_a_symmetric_frame_looks_symmetric_whichever_way_its_members_run(reversed_members):
    usual, other = (ef.analyze(gable(*names)).plot().axes[1:] for names in ([], reversed_members))

    for one, axes in zip(usual, other, strict=True):
        points = np.vstack(polygons(axes))
        values = [text for text in axes.texts if not text.get_text().isalpha()]
        left, right = (
            sorted(text.get_text() for text in values if side * text.get_position()[0] > 0.5)
            for side in (-1, 1)
        )
        assert same_points(points, points * (-1, 1))
        assert same_points(points, np.vstack(polygons(one)))
        assert left == right != []
        assert sorted(labels(one)) == sorted(labels(axes))


@pytest.mark.parametrize("ends", ["AB", "BA"])
def test_a_propped_beam_shows_its_textbook_values(ends):
    """w = 10 and L = 8: reactions 5wL/8 and 3wL/8, and moments wL^2/8 and 9wL^2/128."""
    model = ef.Model(
        nodes={"A": [0, 0], "B": [8, 0]},
        sections={"s": {"E": 2e8, "I": 1e-4, "A": 0.01}},
        members={"beam": {"from": ends[0], "to": ends[1], "section": "s"}},
        supports={"A": "fixed", "B": {"y": "fixed"}},
        loads=[{"member": "beam", "qy": -10}, {"node": "B", "Fx": -136}],
    )

    deformed, axial, shear, moment = ef.analyze(model, 1).plot().axes

    heights = {text.get_text(): text.get_position()[1] for text in moment.texts}
    assert {"→ 136 kN\n↑ 50 kN\n↺ 80 kN·m", "↑ 30 kN", "A", "B"} <= set(labels(deformed))
    assert (labels(axial), labels(shear)) == ([f"{MINUS}136", "beam"], ["50", "30", "beam"])
    assert heights.keys() == {"80", "45", "beam"}
    assert heights["80"] > 0 > heights["45"]


def test_a_diagram_of_rounding_errors_is_not_drawn():
    model = frames.column(loads=[{"node": "B", "Fx": -3, "Fy": -4}])
    model["nodes"]["B"] = [3.3, 4.4]

    _, axial, *others = ef.analyze(ef.Model(**model)).plot().axes

    assert f"{MINUS}5" in labels(axial)
    assert [polygons(axes) for axes in others] == [[], []]


def test_all_modes_have_one_scale_and_one_amplitude():
    panels = ef.buckle(ef.Model(**frames.column()), 3).plot().axes

    assert len({(one.get_xlim(), one.get_ylim(), *one.bbox.size.round(6)) for one in panels}) == 1
    assert np.ptp([abs(shape(one)[..., 0]).max() for one in panels]) < 1e-9


@pytest.mark.parametrize(("sway", "is_true"), [(0.25, True), (0.001, False)])
def test_large_displacements_are_drawn_to_true_scale_if_they_can_be_seen(sway, is_true):
    unit = ef.analyze(ef.Model(**frames.column(loads=[{"node": "B", "Fx": 1}])), 1).nodes["B"].ux
    result = ef.analyze(ef.Model(**frames.column(loads=[{"node": "B", "Fx": sway / unit}])), 3)

    axes, tip = result.plot().axes[0], result.nodes["B"]

    assert ("true scale" in axes.get_title()) == is_true
    assert (shape(axes)[0, -1] == pytest.approx([tip.ux, 5 + tip.uy])) == is_true


def test_a_member_in_many_pieces_has_as_large_a_diagram_as_in_one():
    whole = frames.column(loads=[{"node": "B", "Fx": 1}])

    moments = (
        ef.analyze(ef.Model(**one)).plot().axes[3]
        for one in (whole, frames.divided(whole, "c", 40))
    )

    first, second = (abs(np.vstack(polygons(axes))[:, 0]).max() for axes in moments)
    assert first == pytest.approx(second)


def test_check_draws_the_free_motion_of_a_mechanism():
    model = ef.Model(**frames.storeys(1, 1, base="pinned", joints=("pinned", "pinned")))

    figure = ef.check(model).plot()

    _, motion, _ = figure.axes
    ends = np.array(
        [[model.nodes[one.from_], model.nodes[one.to]] for one in model.members.values()]
    )
    moves = shape(motion) - ends
    assert "mechanism" in motion.get_title()
    assert faults_of(figure) == []
    # The beam slides sideways, and the columns turn about their bases.
    assert moves.max() > 0.1
    assert moves == pytest.approx((ends[..., 1:] > 0) * [moves.max(), 0], abs=1e-9)
