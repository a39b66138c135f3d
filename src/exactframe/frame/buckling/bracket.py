"""The search for the load factor at which a quantity that starts at 1 falls to zero."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np


class Operations(NamedTuple):
    """What the search does differently for arrays and for plain numbers, which are much quicker."""

    where: Callable[..., Any]
    divide: Callable[..., Any]


def _either(condition: bool, if_true: float, if_false: float) -> float:
    return if_true if condition else if_false


def _quotient(numerator: float, denominator: float) -> float:
    return numerator / denominator if denominator else np.nan


ON_NUMBERS, ON_ARRAYS = Operations(_either, _quotient), Operations(np.where, np.divide)


class Bracket(NamedTuple):
    """Numbers, or arrays of them: the bounds, the next trial, and the two trials before."""

    ceiling: Any
    low: Any
    high: Any
    trial: Any
    last: Any
    at_last: Any
    older: Any
    at_older: Any

    @classmethod
    def around(cls, guess: Any, ceiling: Any) -> "Bracket":
        """The quantity is taken to be 1 at a factor of zero."""
        zero = 0 * guess
        one, infinite = zero + 1, zero + np.inf
        return cls(
            ceiling,
            low=zero,
            high=infinite,
            trial=guess,
            last=zero,
            at_last=one,
            older=zero,
            at_older=one,
        )

    def advance(
        self, value: Any, step: int, operations: Operations, tolerance: float = 1e-12
    ) -> tuple["Bracket", Any]:
        """Take in the value at the trial. Also gives the root, or NaN while the search goes on.

        A root past the ceiling is given as infinity. The caller must let NumPy divide by zero.
        """
        where, divide = operations
        ceiling, low, high, trial, last, at_last, older, at_older = self
        stable = value > 0
        low, high = where(stable, trial, low), where(stable, high, trial)
        # First a secant from (0, 1), then hyperbolas, which follow the pole beyond the ceiling.
        slope = divide(value - at_last, trial - last)
        estimate = by_secant = trial - divide(value, slope)
        if step:
            other = divide(value - at_older, trial - older)
            steepness = at_last * other - at_older * slope
            estimate = trial - divide(value * (at_last - at_older), steepness)
        inside = (estimate >= low) & (estimate <= high)
        # After a short step, the gap between the two estimates is the error of the worse one.
        change = abs(estimate - trial)
        gap = abs(estimate - by_secant) if step > 1 else change
        is_close = (change <= tolerance * trial) & (abs(value) <= 10 * tolerance)
        is_foreseen = (gap <= 0.1 * tolerance * trial) & (abs(value) <= 1e4 * tolerance)
        converged = inside & (is_close | is_foreseen)
        exhausted = (abs(value) <= 2e-15) | (low >= high * (1 - 1e-13))
        root = where(
            converged, estimate, where(exhausted, trial, where(low >= ceiling, np.inf, np.nan))
        )
        following = where(high < np.inf, (low + high) / 2, 4 * trial)
        # After ten steps every other one bisects, so a kink between two modes cannot stall it.
        if step < 10 or step % 2 == 0:
            following = where(inside, estimate, following)
        following = where(following < ceiling, following, ceiling)
        return Bracket(ceiling, low, high, following, trial, value, last, at_last), root
