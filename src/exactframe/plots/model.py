"""Views of a model: its geometry, its loads case by case, and a mechanism's free motion."""

from functools import partial

import numpy as np
from matplotlib.lines import Line2D

from exactframe.frame.assembly.mechanism import FreeMotion
from exactframe.model.members import JointData
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import FrameData, resolve
from exactframe.model.schema import Model
from exactframe.model.shown_units import ROTATIONAL_SPRING, ShownUnits, plain_number
from exactframe.model.situation import Situation
from exactframe.plots import drawing, symbols
from exactframe.plots.depths import draw_depths, label_depths
from exactframe.plots.dimensions import draw_dimensions
from exactframe.plots.layout import View, scale_to_fit, usual_scale
from exactframe.plots.loads import draw_case, load_cases
from exactframe.plots.panel import Panel, shortened

MOST_CASES = 24
_ROOM_FOR_GEOMETRY = (380, 260)
_INK, _MOTION = "0.15", "#c62828"


def model_views(model: Model, motion: FreeMotion | None = None) -> list[View]:
    """The geometry, the free motion if one is given, and each of the first `MOST_CASES` cases."""
    frame, units = resolve(model, Ranges(model), Situation(sway=0)), ShownUnits(model.units)
    scale = usual_scale(frame)
    large = max(scale, scale_to_fit(frame, _ROOM_FOR_GEOMETRY))
    views = [View(large, partial(_draw_geometry, frame=frame, units=units))]
    if motion is not None:
        views.append(View(large, partial(_draw_motion, frame=frame, motion=motion)))
    loaded = load_cases(frame)
    cases = [case for case in dict.fromkeys(load.case for load in model.loads) if case in loaded]
    return views + [
        View(scale, partial(draw_case, frame=frame, case=case, units=units))
        for case in cases[:MOST_CASES]
    ]


def _draw_geometry(panel: Panel, frame: FrameData, units: ShownUnits) -> None:
    panel.title.append("Geometry")
    draw_depths(panel, frame)
    drawing.add_frame(panel, frame, _INK)
    if drawing.has_room_for_labels(panel, frame):
        panel.axes.plot(*drawing.node_points(frame).T, ".", color=_INK, markersize=4)
    drawing.name_nodes(panel, frame)
    drawing.name_members(panel, frame)
    label_depths(panel, frame, units)
    draw_dimensions(panel, frame, units)
    _explain_symbols(panel, frame, units)


def _explain_symbols(panel: Panel, frame: FrameData, units: ShownUnits) -> None:
    joints = {joint for member in frame.members.values() for joint in member.joints}
    if None in joints:
        panel.legend["Rigid joint (no symbol)"] = Line2D([], [], color=_INK, linewidth=1.1)
    for kind, style in symbols.JOINT_MARKERS.items():
        if own := [one for one in joints if one is not None and symbols.joint_kind(one) == kind]:
            is_one_spring = kind == symbols.SEMI_RIGID and len(own) == 1
            words = f"{kind}, {_stiffness(own[0], units)}" if is_one_spring else kind
            panel.legend[words] = Line2D([], [], color=_INK, linewidth=1.1, **style)
    for symbol in symbols.support_symbols(frame):
        panel.legend[symbol.name] = Line2D([], [], linestyle="", **symbol.legend_style())


def _stiffness(joint: JointData, units: ShownUnits) -> str:
    if joint.fixity is not None:
        return f"fixity {plain_number(joint.fixity)}"
    return units.text(joint.stiffness, ROTATIONAL_SPRING)


def _draw_motion(panel: Panel, frame: FrameData, motion: FreeMotion) -> None:
    name = shortened(motion.node)
    panel.title += ["The frame is a mechanism", f"Node {name} is free to {motion.way}"]
    drawing.add_frame(panel, frame)
    largest = np.hypot(*motion.translations.T).max()
    points = drawing.node_points(frame)
    moved = points + motion.translations * (drawing.amplitude(frame) / largest if largest else 0)
    # Nothing is strained, so every member stays straight.
    panel.lines(moved[[member.nodes for member in frame.members.values()]], _MOTION, 1.6)
    panel.lines(np.stack([points, moved], axis=1), _MOTION, 0.6, linestyles=":")
    free = moved[list(frame.nodes).index(motion.node)]
    panel.axes.plot(*free, "o", color=_MOTION, markersize=5)
    panel.reserve_round([free], 3)
    drawing.name_nodes(panel, frame, optional=True)
    panel.legend["Motion that strains no member"] = Line2D([], [], color=_MOTION, linewidth=1.6)
