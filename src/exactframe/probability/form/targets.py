"""Finding the number at which beta meets a target, though FORM may fail at some trials."""

from collections.abc import Callable
from functools import cache

import numpy as np

from exactframe.errors import AnalysisError, InputError

_TRIALS = 60
_BETA_TOLERANCE = 1e-7


def solve_for_beta(
    beta_at: Callable[[float], float], target: float, start: float, step: float, what: str
) -> float:
    """Find where `beta_at`, which is NaN where FORM fails, equals the target.

    Secant steps of limited growth lead from `start` to a bracket, which Brent's method closes.
    """
    from scipy.optimize import brentq

    @cache
    def miss(value: float) -> float:
        try:
            return beta_at(value) - target
        except InputError:
            # A trial outside a distribution's range, such as a lognormal mean below zero.
            return np.nan

    best = start
    for _ in range(_TRIALS):
        if abs(miss(best)) < 1e-3 * _BETA_TOLERANCE:
            return best
        trial = best + step
        if np.isnan(miss(trial)):
            step /= 3
        elif miss(trial) * miss(best) <= 0:
            try:
                root = float(brentq(miss, best, trial, xtol=1e-13 * abs(step), disp=False))
            except ValueError:
                break
            best = min(best, root, key=lambda value: abs(miss(value)))
            break
        elif miss(trial) == miss(best):
            step *= 4
        else:
            slope, reach = (miss(trial) - miss(best)) / step, 8 * abs(step)
            best = min(best, trial, key=lambda value: abs(miss(value)))
            step = float(np.clip(-1.2 * miss(best) / slope, -reach, reach))
    if abs(miss(best)) < _BETA_TOLERANCE * max(1, abs(target)):
        return best
    raise AnalysisError(
        f"inverse FORM found no {what} that gives beta = {target:g}; "
        f"the nearest is {best:.6g}, with beta = {miss(best) + target:.6g}"
    )
