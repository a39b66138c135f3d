"""The lowest zero of a frame's stability determinant, in mpmath."""

from collections.abc import Callable
from typing import Any

import mpmath

from exactframe.errors import AnalysisError

# Near p = 0 the members' solutions are close to dependent, which costs some thirty digits.
_GUARD_DIGITS = 40
_START = "1e-6"


def lowest_zero(determinant: Callable[[Any], Any], digits: int) -> Any:
    """The lowest zero of an entire function of the load p whose zeros are all above 1e-6.

    Such a function is a product of factors (1 - p/p_k), so it is convex up to its lowest zero. The
    secant method, started below, climbs to that zero and cannot step over it, as a scan might.
    """
    # A double zero keeps only half of the working digits, and is approached linearly.
    with mpmath.workdps(2 * digits + _GUARD_DIGITS):
        load, step = mpmath.mpf(_START), mpmath.mpf(_START) / 2
        previous = determinant(load - step)
        for _ in range(100 + 10 * digits):
            value = determinant(load)
            if value == previous:
                break
            step *= value / (previous - value)
            load, previous = load + step, value
            if abs(step) < load / 10 ** (digits + 2):
                return load
            if step < 0:
                break
    raise AnalysisError("the stability determinant has no zero where one was expected")
