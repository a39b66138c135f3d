"""Drawing a frame: its members, joints and supports."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path

from exactframe.model.resolve import FrameData
from exactframe.plots.figure import literal

MOST_LABELS = 30
"""Members; a larger frame is drawn without text."""
LABEL_BOX = {"facecolor": "white", "alpha": 0.75, "pad": 0.8, "linewidth": 0}
_SUPPORT = "0.25"

# Symbols hang below the node, which is at the origin.
_GROUND = [(-0.9, 0), (0.9, 0)]
_TRIANGLE = [(0, 0), (-0.55, -0.8), (0.55, -0.8), (0, 0)]
_ZIGZAG = [
    (0, 0),
    (0, -0.15),
    *((0.25 * (-1) ** k, -0.25 - 0.15 * k) for k in range(4)),
    (0, -0.8),
    (0, -1),
]
_TURNS = np.linspace(0, 3.5 * np.pi, 50)
_SPIRAL = (
    np.column_stack([np.cos(_TURNS), np.sin(_TURNS)]) * (0.2 + 0.8 * _TURNS / _TURNS[-1])[:, None]
)


def _hatched(level: float) -> list[Any]:
    strokes = [[(x, level), (x - 0.25, level - 0.25)] for x in np.linspace(-0.65, 0.9, 5)]
    return [np.add(_GROUND, (0, level)), *strokes]


def _mark(axes: Axes, point: Any, strokes: list[Any], turn: float = 0, size: float = 26) -> None:
    path = Path.make_compound_path(*(Path(np.array(stroke, float)) for stroke in strokes))
    marker = MarkerStyle(path).rotated(deg=turn)
    axes.plot(*point, marker=marker, markersize=size, mfc="none", color=_SUPPORT, clip_on=False)


def member_ends(frame: FrameData) -> np.ndarray:
    """The coordinates of both ends of each member: (members, 2, 2)."""
    points = np.array(list(frame.nodes.values()), dtype=float)
    return points[[member.nodes for member in frame.members.values()]]


def extent(frame: FrameData) -> float:
    """The frame's larger overall dimension."""
    return float(np.ptp(member_ends(frame).reshape(-1, 2), axis=0).max())


def draw_frame(axes: Axes, frame: FrameData, color: str = "0.65") -> None:
    """The undeformed members and supports. A pinned end is a ring, a semi-rigid one a dot."""
    ends = member_ends(frame)
    axes.add_collection(LineCollection(list(ends), colors=color, linewidths=1.4, zorder=1))
    inset = 0.025 * extent(frame)
    for (start, end), member in zip(ends, frame.members.values(), strict=True):
        for near, far, joint in zip((start, end), (end, start), member.joints, strict=True):
            if joint is not None and len(frame.members) <= 10 * MOST_LABELS:
                place = near + (far - near) * min(0.15, inset / member.length)
                pinned = 0 in (joint.stiffness, joint.fixity)
                axes.plot(*place, "o", ms=4.5, color=color, mfc="white" if pinned else color)
    points = list(frame.nodes.values())
    middle = ends[..., 0].mean()
    for node in dict.fromkeys(node for node, _ in frame.supports):
        x, y, rotation = (frame.supports.get((node, axis), 0) for axis in range(3))
        sideways, angle = 90 if points[node][0] > middle else -90, frame.support_angles.get(node, 0)
        _draw_support(axes, points[node], (x, y, rotation), sideways, float(np.degrees(angle)))
    axes.update_datalim(ends.reshape(-1, 2))
    axes.margins(0.15)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()


def _draw_support(
    axes: Axes, point: Any, stiffness: tuple[Any, ...], sideways: float, angle: float
) -> None:
    x, y, rotation = stiffness
    if x is None and y is None:
        _mark(axes, point, _hatched(0) if rotation is None else [_TRIANGLE, *_hatched(-0.8)], angle)
    else:
        for value, turn in (x, sideways + angle), (y, angle):
            if value is None:
                _mark(axes, point, [_TRIANGLE, np.add(_GROUND, (0, -1.05))], turn)
            elif value:
                _mark(axes, point, [_ZIGZAG, *_hatched(-1)], turn, size=44)
        if rotation is None:
            axes.plot(*point, "s", ms=8, color=_SUPPORT)
    if rotation:
        _mark(axes, point, [_SPIRAL], size=18)


def label(axes: Axes, text: str, point: Any, offset: Any, color: str, **style: Any) -> None:
    """Text beside a point; the offset is in points."""
    across = "left" if offset[0] > 1 else "right" if offset[0] < -1 else "center"
    up = "bottom" if offset[1] > 1 else "top" if offset[1] < -1 else "center"
    axes.annotate(
        literal(text),
        point,
        offset,
        textcoords="offset points",
        ha=across,
        va=up,
        color=color,
        fontsize=8,
        **style,
    )


def draw_names(axes: Axes, frame: FrameData) -> None:
    """The names of nodes and members, if there is room."""
    if len(frame.members) > MOST_LABELS:
        return
    for name, point in frame.nodes.items():
        label(axes, name, point, (6, 4), "black", weight="bold")
    for (name, member), ends in zip(frame.members.items(), member_ends(frame), strict=True):
        side = np.array([member.sin, -member.cos]) * (1 if member.cos >= 0 else -1)
        label(axes, name, ends.mean(axis=0), 5 * side, "0.35", style="italic")
