"""The symbols of supports and joints. Their sizes are in points."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from matplotlib.path import Path

from exactframe.model.members import JointData
from exactframe.model.resolve import FrameData

PINNED, SEMI_RIGID, NONLINEAR = "Pinned joint", "Semi-rigid joint", "Nonlinear joint"
JOINT_MARKERS: dict[str, dict[str, Any]] = {
    PINNED: {"marker": "o", "markerfacecolor": "white", "markersize": 4.5},
    SEMI_RIGID: {"marker": "o", "markersize": 4.5},
    NONLINEAR: {"marker": "D", "markersize": 4},
}


def _ground(level: float) -> list[Any]:
    hatching = [[(x, level), (x - 3, level - 3)] for x in np.linspace(-6, 9, 5)]
    return [[(-9, level), (9, level)], *hatching]


# Symbols hang below the node, which is at the origin.
_TRIANGLE = [(0, 0), (-5.5, -8), (5.5, -8), (0, 0)]
_ZIGZAG = [(0, 0), (0, -3), (4, -5), (-4, -8), (4, -11), (-4, -14), (0, -16), (0, -19)]
_TURNS = np.linspace(0, 3.5 * np.pi, 50)
_SPIRAL = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)]) * np.linspace(2, 9, 50)[:, None]
_STROKES: dict[str, list[Any]] = {
    "Fixed support": _ground(0),
    "Pinned support": [_TRIANGLE, *_ground(-8)],
    "Roller support": [_TRIANGLE, [(-9, -11), (9, -11)]],
    "Spring support": [_ZIGZAG, *_ground(-19)],
    "Rotational spring": [_SPIRAL],
    "Rotation is fixed": [[(-4, -4), (4, -4), (4, 4), (-4, 4), (-4, -4)]],
}


class Symbol(NamedTuple):
    """One symbol of a support, turned by an angle in radians."""

    name: str
    point: np.ndarray
    turn: float = 0

    def strokes(self) -> list[np.ndarray]:
        """Its lines, measured from the node."""
        cos, sin = np.cos(self.turn), np.sin(self.turn)
        return [np.array(line, float) @ [[cos, sin], [-sin, cos]] for line in _STROKES[self.name]]

    def style(self) -> dict[str, Any]:
        """The keywords that draw it as the marker of a line."""
        return _marker(self.strokes(), 1)

    def legend_style(self) -> dict[str, Any]:
        """The same for a legend, where it is upright, centred and smaller."""
        strokes = self._replace(turn=0).strokes()
        points = np.vstack(strokes)
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        return _marker([stroke - middle for stroke in strokes], 0.55)


def _marker(strokes: list[np.ndarray], scale: float) -> dict[str, Any]:
    path = Path.make_compound_path(*map(Path, strokes))
    size = 2 * scale * np.abs(path.vertices).max()
    return {"marker": path, "markersize": size, "mfc": "none", "mew": 0.7, "color": "0.25"}


def support_symbols(frame: FrameData) -> Iterator[Symbol]:
    """The symbols of every support."""
    points = np.array(list(frame.nodes.values()), float)
    middle = (points[:, 0].min() + points[:, 0].max()) / 2
    for node in dict.fromkeys(node for node, _ in frame.supports):
        point, angle = points[node], float(frame.support_angles.get(node, 0))
        x, y, rotation = (frame.supports.get((node, axis), 0) for axis in range(3))
        if x is None and y is None:
            yield Symbol("Fixed support" if rotation is None else "Pinned support", point, angle)
        else:
            sideways = np.pi / 2 if point[0] > middle else -np.pi / 2
            for stiffness, turn in (x, angle + sideways), (y, angle):
                if stiffness != 0:
                    yield Symbol(
                        "Roller support" if stiffness is None else "Spring support", point, turn
                    )
            if rotation is None:
                yield Symbol("Rotation is fixed", point)
        if rotation:
            yield Symbol("Rotational spring", point)


def joint_kind(joint: JointData) -> str:
    """The key of `JOINT_MARKERS` for a joint that is not rigid."""
    if joint.law is not None:
        return NONLINEAR
    return PINNED if 0 in (joint.stiffness, joint.fixity) else SEMI_RIGID
