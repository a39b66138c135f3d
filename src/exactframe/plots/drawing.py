"""Drawing a frame: its members, joints, supports and loads."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path

from exactframe.model.resolve import FrameData
from exactframe.model.schema import Model
from exactframe.plots.figure import literal

MOST_LABELS = 30
"""Members; a larger frame is drawn without text."""
LABEL_BOX = {"facecolor": "white", "alpha": 0.75, "pad": 0.8, "linewidth": 0}
_GROWING, _CONSTANT, _SUPPORT = "tab:red", "tab:purple", "0.25"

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
        _draw_support(axes, points[node], (x, y, rotation), 90 if points[node][0] > middle else -90)
    axes.update_datalim(ends.reshape(-1, 2))
    axes.margins(0.15)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_axis_off()


def _draw_support(axes: Axes, point: Any, stiffness: tuple[Any, ...], sideways: float) -> None:
    x, y, rotation = stiffness
    if x is None and y is None:
        _mark(axes, point, _hatched(0) if rotation is None else [_TRIANGLE, *_hatched(-0.8)])
    else:
        for value, turn in (x, sideways), (y, 0):
            if value is None:
                _mark(axes, point, [_TRIANGLE, np.add(_GROUND, (0, -1.05))], turn)
            elif value:
                _mark(axes, point, [_ZIGZAG, *_hatched(-1)], turn, size=44)
        if rotation is None:
            axes.plot(*point, "s", ms=8, color=_SUPPORT)
    if rotation:
        _mark(axes, point, [_SPIRAL], size=18)


def _label(axes: Axes, text: str, point: Any, offset: Any, color: str, **style: Any) -> None:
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
        _label(axes, name, point, (6, 4), "black", weight="bold")
    for (name, member), ends in zip(frame.members.items(), member_ends(frame), strict=True):
        side = np.array([member.sin, -member.cos]) * (1 if member.cos >= 0 else -1)
        _label(axes, name, ends.mean(axis=0), 5 * side, "0.35", style="italic")


def _arrows(axes: Axes, tips: np.ndarray, vector: np.ndarray, color: str) -> np.ndarray:
    tails = np.atleast_2d(tips) - vector
    axes.quiver(
        *tails.T, *np.tile(vector, (len(tails), 1)).T, color=color, angles="xy", scale_units="xy",
        scale=1, units="inches", width=0.014, headwidth=4.5, zorder=3,
    )  # fmt: skip
    axes.update_datalim(tails)
    return tails


def draw_loads(axes: Axes, frame: FrameData, model: Model) -> None:
    """Arrows of one length with their sizes; constant loads are purple."""
    units = model.units
    points, ends = np.array(list(frame.nodes.values()), dtype=float), member_ends(frame)
    members = list(frame.members.values())
    reach = min(0.16 * extent(frame), 0.45 * float(np.median([m.length for m in members])))
    # Loads on one place and in one direction are drawn one behind the other.
    stacked: dict[tuple[Any, ...], int] = {}

    def arrows(
        key: tuple[Any, ...], tips: Any, load: Any, length: float, unit: str, color: str
    ) -> None:
        size = float(np.hypot(*load))
        if not size:
            return
        way = np.divide(load, size)
        key = (*key, *way.round(3))
        stacked[key] = stacked.get(key, -1) + 1
        tails = _arrows(axes, tips - way * length * 1.5 * stacked[key], way * length, color)
        axes.plot(*tails.T, color=color, linewidth=0.8)
        if len(members) <= MOST_LABELS:
            _label(axes, f"{size:.4g} {unit}", tails.mean(axis=0), -5 * way, color, bbox=LABEL_BOX)

    for node, (Fx, Fy, M), constant, _ in frame.node_loads:
        color = _CONSTANT if constant else _GROWING
        for force in (Fx, 0), (0, Fy):
            arrows(("node", node), points[node], force, reach, units.force, color)
        if M:
            turning = r"$\circlearrowleft$" if M > 0 else r"$\circlearrowright$"
            axes.plot(
                *points[node], marker=turning, markersize=22, color=color, markeredgewidth=0.1
            )
            _label(
                axes, f"{abs(M):.4g} {units.force}·{units.length}", points[node], (12, -10), color
            )
    for number, (along, across), constant, is_projected in frame.member_loads:
        cos, sin = members[number].cos, members[number].sin
        tips = np.linspace(
            ends[number, 0], ends[number, 1], 9 if abs(across) > 1e-9 * abs(along) else 5
        )
        qx, qy = along * cos - across * sin, along * sin + across * cos
        unit, color = f"{units.force}/{units.length}", _CONSTANT if constant else _GROWING
        if is_projected:
            qx, qy, unit = qx / (abs(sin) or 1), qy / (abs(cos) or 1), f"{unit} projected"
        arrows(("member", number), tips, (qx, qy), 0.4 * reach, unit, color)
