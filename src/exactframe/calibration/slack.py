"""What the data leave open: changes of the factors that the objective cannot see.

The penalty depends only on the winning entry of each contest, such as the combination that
governs a situation. Points with the same winners, at the same values, are equally good.
"""

import numpy as np
from scipy.optimize import least_squares, linprog

from exactframe.calibration.landscape import Landscape
from exactframe.probability.arrays import Array

# Factors are quoted to two decimals, so a factor that is free by less counts as determined.
_NOTICEABLE = 0.005
# A change that neither the search nor the slopes resolve.
_NEGLIGIBLE = 1e-7
_TIE = 2e-4
_STEP = 1e-6


def nearest_to_code(landscape: Landscape, best: Array) -> Array:
    """Of the points as good as `best`, the one nearest to the code's own values."""
    entries = landscape.contests(best)[..., 0]
    levels, wins = entries.max(axis=1, keepdims=True), _marked(entries, entries.argmax(axis=1))

    def strayed(x: Array) -> Array:
        excess = landscape.contests(x)[..., 0] - levels
        return np.where(wins, excess, np.maximum(excess, 0))

    def residuals(x: Array, stiffness: float) -> Array:
        return np.concatenate([x - landscape.present, stiffness * strayed(x).ravel()])

    def jacobian(x: Array, stiffness: float) -> Array:
        is_binding = wins | (strayed(x) > 0)
        binding = is_binding[..., None] * _slopes(landscape, x)
        return np.vstack([np.eye(len(x)), stiffness * binding.reshape(-1, len(x))])

    # Ever stiffer penalties, since the conditions are too redundant for a constrained method.
    point, bounds = best, (landscape.lower, landscape.upper)
    for stiffness in (1e2, 1e3, 1e4, 1e5):
        point = least_squares(
            residuals, point, jacobian, bounds, args=(stiffness,), ftol=1e-12, max_nfev=200
        ).x
    cost, best_cost = landscape.cost(np.column_stack([point, best]))
    return point if cost <= best_cost + _NEGLIGIBLE else best


def undetermined(landscape: Landscape, point: Array) -> tuple[str, ...]:
    """The factors that can move from `point`, alone or with others, at no change of fitness."""
    entries, slopes = landscape.contests(point)[..., 0], _slopes(landscape, point)
    room = entries.max(axis=1, keepdims=True) - entries
    bounds = list(zip(landscape.lower - point, landscape.upper - point, strict=True))
    free = []
    for column, (low, high) in enumerate(bounds):
        # Of tied entries one must hold the level: the one that leaves this factor freest.
        tied_slopes = np.where(room <= _TIE, abs(slopes[..., column]), np.inf)
        wins = _marked(entries, tied_slopes.argmin(axis=1))
        # Linearised: the winners stay put, and no other entry passes the level.
        rows = np.vstack([slopes[wins], -slopes[wins], slopes[~wins]])
        most = np.concatenate([np.zeros(2 * len(entries)), room[~wins]]) + _NEGLIGIBLE
        axis = np.eye(len(point))[column]
        ends = [linprog(sign * axis, rows, most, bounds=bounds) for sign in (1, -1)]
        # The two minima are the least change of the factor, and minus the greatest.
        freedom = -sum(end.fun or 0.0 for end in ends)
        if freedom >= min(_NOTICEABLE, (high - low) / 2):
            free.append(landscape.names[column])
    return tuple(free)


def _marked(entries: Array, winners: Array) -> Array:
    """True at the winner of each contest, as (contests, entries)."""
    return np.arange(entries.shape[1]) == winners[:, None]


def _slopes(landscape: Landscape, point: Array) -> Array:
    """The derivative of every entry by every factor, as (contests, entries, factors)."""
    steps = _STEP * np.diag(np.maximum(point, 1e-3))
    ahead, behind = (landscape.contests(point[:, None] + sign * steps) for sign in (1, -1))
    return (ahead - behind) / (2 * steps.diagonal())
