"""Dimension lines under a frame and beside it."""

from itertools import pairwise

import numpy as np

from exactframe.model.resolve import FrameData
from exactframe.model.shown_units import LENGTH, ShownUnits
from exactframe.plots.drawing import member_ends
from exactframe.plots.panel import Panel

_COLOR = "0.35"
# In points: the shortest dimension that has room for its text, along x and along y.
_SHORTEST = (38, 12)
_GAP, _TICK = 7, 3


def _marks(coordinates: np.ndarray, shortest: float) -> list[float]:
    """The first coordinate, the last, and those between them that are far enough apart."""
    first, *others = np.unique(coordinates).tolist()
    marks = [first]
    for value in others[:-1]:
        if min(value - marks[-1], others[-1] - value) >= shortest:
            marks.append(value)
    return marks + others[-1:]


def draw_dimensions(panel: Panel, frame: FrameData, units: ShownUnits) -> None:
    """Draw the distances between the nodes and the overall size, outside all that is drawn."""
    points = member_ends(frame).reshape(-1, 2)
    for axis in 0, 1:
        marks = _marks(points[:, axis], _SHORTEST[axis] / panel.scale)
        if (marks[-1] - marks[0]) * panel.scale < 1:
            continue
        _draw_chain(panel, marks, axis, units)
        if len(marks) > 2:
            _draw_chain(panel, [marks[0], marks[-1]], axis, units)


def _draw_chain(panel: Panel, marks: list[float], axis: int, units: ShownUnits) -> None:
    along, across = np.eye(2)[[axis, 1 - axis]]
    level = (panel.space.bounds()[0] @ across - _GAP) / panel.scale
    points = np.outer(marks, along) + level * across
    tick = across * _TICK / panel.scale
    panel.lines([points, *([point - tick, point + tick] for point in points)], _COLOR, 0.6)
    for start, end in pairwise(points):
        text = units.text((end - start) @ along, LENGTH)
        panel.label(text, (start + end) / 2, -across, _COLOR)
