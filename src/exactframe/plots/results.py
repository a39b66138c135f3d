"""Views of results: buckling modes, and the deformed shape and the diagrams of an analysis."""

import math
from functools import partial

import numpy as np
from matplotlib.lines import Line2D

from exactframe.errors import AnalysisError
from exactframe.frame.buckling.results import Buckling
from exactframe.frame.second_order.noise import noise_levels
from exactframe.frame.second_order.results import Analysis
from exactframe.model.shown_units import FORCE, MOMENT, SIZE, Kind, ShownUnits, plain_number
from exactframe.plots import drawing
from exactframe.plots.diagrams import AXIAL, BENDING, SHEAR, draw_diagram, stations_for
from exactframe.plots.layout import View, usual_scale
from exactframe.plots.panel import Panel

MOST_MODES = 24
_SHAPE, _REACTION = "#1f66b0", "#14702c"
_ORDERS = {1: "first order", 2: "second order", 3: "large displacements"}
# A displacement below this share of the frame's size is too small to see at true scale.
_VISIBLE = 0.02
_FEW_SUPPORTS = 4
_ARROWS = (("→←", FORCE), ("↑↓", FORCE), ("↺↻", MOMENT))


def mode_views(result: Buckling) -> list[View]:
    """Each of the first `MOST_MODES` modes, all at one scale and with one amplitude."""
    if not result.modes:
        raise AnalysisError("no member is in compression, so there is no buckling mode to draw")
    scale, count = usual_scale(result._frame.data), min(len(result.modes), MOST_MODES)
    return [View(scale, partial(_draw_mode, result=result, index=index)) for index in range(count)]


def analysis_views(result: Analysis) -> list[View]:
    """The deformed shape with the reactions, and the diagrams of N, V and M."""
    scale, noise = usual_scale(result._frame.data), noise_levels(result)
    return [
        View(scale, partial(_draw_deformed, result=result, noise=noise)),
        *(
            View(scale, partial(draw_diagram, result=result, diagram=one, noise=noise[one.kind]))
            for one in (AXIAL, SHEAR, BENDING)
        ),
    ]


def _add_undeformed(panel: Panel, result: Buckling | Analysis) -> None:
    frame, members = result._frame.data, result.model.members
    drawing.add_frame(panel, frame)
    if slack := [members[name] for name in result.slack_members]:
        ends = ([frame.nodes[member.from_], frame.nodes[member.to]] for member in slack)
        panel.lines(ends, "0.55", 0.7, linestyles=":")
        panel.legend["Slack member"] = Line2D([], [], color="0.55", linewidth=0.7, linestyle=":")


def _add_names(panel: Panel, result: Buckling | Analysis) -> None:
    drawing.name_nodes(panel, result._frame.data, optional=True)
    drawing.name_members(panel, result._frame.data, optional=True)


def _draw_mode(panel: Panel, result: Buckling, index: int) -> None:
    frame, mode = result._frame.data, result.modes[index]
    panel.title.append(f"Mode {index + 1}: load factor {plain_number(mode.load_factor, 6)}")
    _add_undeformed(panel, result)
    shapes = zip(drawing.member_ends(frame), mode.members.values(), strict=True)
    amplitude = drawing.amplitude(frame)
    lines = (np.linspace(a, b, len(moves)) + amplitude * moves for (a, b), moves in shapes)
    panel.lines(lines, _SHAPE, 1.6)
    _add_names(panel, result)


def _magnification(result: Analysis, largest: float) -> float:
    """1, 2 or 5 times a power of ten; 1 for large displacements that can be seen as they are."""
    frame = result._frame.data
    if result.order == 3 and largest >= _VISIBLE * drawing.extent(frame):
        return 1
    most = drawing.amplitude(frame) / largest
    power = 10.0 ** math.floor(math.log10(most))
    return max((step * power for step in (2, 5) if step * power <= most), default=power)


def _draw_deformed(panel: Panel, result: Analysis, noise: dict[Kind, float]) -> None:
    units = ShownUnits(result.model.units)
    panel.title.append(f"Deformed shape and reactions, {_ORDERS[result.order]}")
    _add_undeformed(panel, result)
    points, moves = result._diagrams.deformed.positions(np.linspace(0, 1, stations_for(result)))
    sizes = np.hypot(moves[..., 0], moves[..., 1])
    peak = np.unravel_index(sizes.argmax(), sizes.shape)
    if sizes[peak] <= noise[SIZE]:
        panel.title.append("The frame does not move")
    else:
        times = _magnification(result, sizes[peak])
        drawn = "to true scale" if times == 1 else f"at {plain_number(times)} times their size"
        panel.title.append(f"Displacements are drawn {drawn}")
        shape = points + times * moves
        panel.lines(shape, _SHAPE, 1.6)
        panel.axes.plot(*shape[peak], "o", color=_SHAPE, markersize=3.5)
        panel.reserve_round([shape[peak]], 2)
        panel.label(units.text(sizes[peak], SIZE), shape[peak], moves[peak], _SHAPE, weight="bold")
    if (
        drawing.has_room_for_labels(panel, result._frame.data)
        or len(result.reactions) <= _FEW_SUPPORTS
    ):
        _label_reactions(panel, result, noise, units)
    _add_names(panel, result)


def _label_reactions(
    panel: Panel, result: Analysis, noise: dict[Kind, float], units: ShownUnits
) -> None:
    """Write what each support exerts on the frame, with an arrow for each direction."""
    frame = result._frame.data
    middle = drawing.centre(frame)
    for name, reaction in result.reactions.items():
        components = zip(vars(reaction).values(), _ARROWS, strict=True)
        lines = [
            f"{arrows[value < 0]} {units.text(abs(value), kind)}"
            for value, (arrows, kind) in components
            if abs(value) > noise[kind]
        ]
        if lines:
            point = np.array(frame.nodes[name], float)
            is_high = (point[1] - middle[1]) * panel.scale > 1
            way = np.array([1 if point[0] > middle[0] else -1, 0] if is_high else [0, -1])
            beyond = point + way * 10 / panel.scale
            panel.label("\n".join(lines), beyond, way, _REACTION, multialignment="left")
