"""Finding a free place for each label. All lengths are in points.

adjustText and textalloc were considered, and are not used. adjustText pushes labels apart by
iteration, and does not promise that they end up apart. textalloc tries candidate places, as this
module does, but inside axes whose limits are already fixed. Here the panel is sized afterwards to
hold its labels, and each label prefers its own direction, which keeps a symmetric frame symmetric.
"""

from typing import NamedTuple

import numpy as np

_GAPS, _TURNS = (
    grid.ravel() for grid in np.meshgrid([3.2, 5, 8, 12, 17, 23, 30], np.arange(-165, 181, 15))
)
# The costs of a place, as points of distance: for each degree that it is turned from the
# preferred direction, for covering any line at all, and for each dot of a line that it covers.
_PER_DEGREE, _COVERING, _PER_DOT = 0.09, 30, 0.5
_DOT_SPACING = 2.0
# Round each label, across and up. Two numbers side by side must not read as one.
_CLEARANCE = np.array([2.8, 1.0])


class Spot(NamedTuple):
    """A place for a label."""

    centre: np.ndarray
    gap: float
    """The distance from the point that the label describes."""
    covers_a_line: bool


class Space:
    """What has been drawn so far: lines as rows of dots, and labels as boxes."""

    def __init__(self) -> None:
        self._batches = [np.empty((0, 2))]
        self._centres, self._halves = np.empty((0, 2)), np.empty((0, 2))

    @property
    def _dots(self) -> np.ndarray:
        if len(self._batches) > 1:
            self._batches = [np.vstack(self._batches)]
        return self._batches[0]

    def bounds(self) -> np.ndarray:
        """The lower left and the upper right corner of everything."""
        corners = np.vstack(
            [self._dots, self._centres - self._halves, self._centres + self._halves]
        )
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    def add_lines(self, lines: list[np.ndarray]) -> None:
        """Labels will avoid these polylines where they can."""
        starts = np.vstack([line[:-1] for line in lines])
        steps = np.vstack([np.diff(line, axis=0) for line in lines])
        counts = 2 + (np.hypot(*steps.T) / _DOT_SPACING).astype(int)
        owners = np.repeat(np.arange(len(counts)), counts)
        ranks = np.arange(len(owners)) - (counts.cumsum() - counts)[owners]
        shares = ranks / (counts[owners] - 1)
        self._batches.append(starts[owners] + shares[:, None] * steps[owners])

    def add_label(self, centre: np.ndarray, size: np.ndarray) -> None:
        """No later label will overlap this one."""
        self._centres = np.vstack([self._centres, centre])
        self._halves = np.vstack([self._halves, size / 2 + _CLEARANCE])

    def find(
        self, point: np.ndarray, size: np.ndarray, way: np.ndarray, firmness: float
    ) -> Spot | None:
        """The best place near a point, preferably in the direction `way`; None if all are taken.

        `firmness` multiplies the cost of turning away from that direction.
        """
        angles = np.arctan2(way[1], way[0]) + np.radians(_TURNS)
        ways = np.column_stack([np.cos(angles), np.sin(angles)])
        centres = point + ways * (_GAPS + abs(ways) @ size / 2)[:, None]
        half = size / 2 + _CLEARANCE
        apart = abs(centres[:, None] - self._centres) >= half + self._halves
        is_free = apart.any(axis=2).all(axis=1)
        if not is_free.any():
            return None
        reach = abs(centres - point).max(axis=0) + half
        x, y = self._dots[(abs(self._dots - point) < reach).all(axis=1)].T
        covered = (abs(centres[:, :1] - x) < half[0]) & (abs(centres[:, 1:] - y) < half[1])
        dots = covered.sum(axis=1)
        turning = firmness * _PER_DEGREE * abs(_TURNS)
        costs = _GAPS + turning + _COVERING * (dots > 0) + _PER_DOT * dots
        # Of two equal places the higher one wins, on both sides of a symmetric frame.
        best = np.where(is_free, costs - 1e-3 * ways[:, 1], np.inf).argmin()
        return Spot(centres[best], float(_GAPS[best]), bool(dots[best]))
