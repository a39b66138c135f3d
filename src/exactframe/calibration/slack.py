"""What the data leave open: changes of the factors that the objective cannot see.

The penalty depends only on the winning entry of each contest, such as the combination that
governs a situation. Points with the same winners, at the same values, are equally good.
"""

import numpy as np
from scipy.optimize import least_squares, linprog

from exactframe.calibration.landscape import Landscape
from exactframe.probability.families import Array

# Factors are quoted to two decimals, so a factor that is free by less counts as determined.
_NOTICEABLE = 0.005
# A change of cost that the search itself does not resolve.
_NEGLIGIBLE = 1e-7
_STEP = 1e-6


class Slack:
    """The points that are as good as `best`."""

    def __init__(self, landscape: Landscape, best: Array) -> None:
        self._landscape, self._best = landscape, best
        entries = landscape.contests(best)[..., 0]
        self._levels = np.broadcast_to(entries.max(axis=1, keepdims=True), entries.shape).ravel()
        self._wins = (np.arange(entries.shape[1]) == entries.argmax(axis=1)[:, None]).ravel()

    def _excess(self, points: Array) -> Array:
        """Each entry over its contest's level: zero for a winner, and for no other above zero."""
        return (
            self._landscape.contests(points).reshape(len(self._levels), -1) - self._levels[:, None]
        )

    def _slopes(self, point: Array) -> Array:
        steps = _STEP * np.diag(np.maximum(point, 1e-3))
        ahead, behind = (self._excess(point[:, None] + sign * steps) for sign in (1, -1))
        return (ahead - behind) / (2 * steps.diagonal())

    def nearest_to_code(self) -> Array:
        """The point nearest to the code's own values, by ever stiffer penalties for straying."""
        landscape, point = self._landscape, self._best

        def residuals(x: Array, stiffness: float) -> Array:
            excess = self._excess(x)[:, 0]
            strayed = np.where(self._wins | (excess > 0), excess, 0)
            return np.concatenate([x - landscape.present, stiffness * strayed])

        def jacobian(x: Array, stiffness: float) -> Array:
            binding = self._wins | (self._excess(x)[:, 0] > 0)
            return np.vstack([np.eye(len(x)), stiffness * binding[:, None] * self._slopes(x)])

        bounds = (landscape.lower, landscape.upper)
        for stiffness in (1e2, 1e3, 1e4, 1e5):
            point = least_squares(
                residuals, point, jacobian, bounds, args=(stiffness,), ftol=1e-12, max_nfev=200
            ).x
        cost, best_cost = landscape.cost(np.column_stack([point, self._best]))
        return point if cost <= best_cost + _NEGLIGIBLE else self._best

    def undetermined(self, point: Array) -> list[str]:
        """The factors that can move from `point`, alone or with others, at no change of fitness."""
        landscape, slopes = self._landscape, self._slopes(point)
        room = np.where(self._wins, 0, np.maximum(-self._excess(point)[:, 0], 0))
        # Linearised: winners stay put, to within the error of the slopes, and no other passes them.
        rows = np.vstack([slopes, -slopes[self._wins]])
        most = np.concatenate([room, room[self._wins]]) + _NEGLIGIBLE
        bounds = np.column_stack([landscape.lower - point, landscape.upper - point])
        free = []
        for name, axis, (low, high) in zip(
            landscape.names, np.eye(len(point)), bounds, strict=True
        ):
            ends = [linprog(sign * axis, rows, most, bounds=bounds) for sign in (1, -1)]
            travel = -sum(end.fun for end in ends if end.success)
            if travel >= min(_NOTICEABLE, (high - low) / 2):
                free.append(name)
        return free
