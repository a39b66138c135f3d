"""Working in mpmath: a precision that threads cannot take from each other, and a root finder."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import mpmath

from exactframe.climb import climb_one
from exactframe.errors import AnalysisError

# mpmath has one precision, and one cache of constants, for the whole process.
_TURN = threading.RLock()
# Near zero load the members' solutions are close to dependent, which costs some thirty digits.
_GUARD_DIGITS = 40


@contextmanager
def working_digits(digits: int) -> Iterator[None]:
    """Work to this many digits. Other threads that ask for a precision wait for their turn."""
    with _TURN, mpmath.workdps(digits):  # noqa: TID251
        bits = mpmath.mp.prec
        yield
        if mpmath.mp.prec != bits:
            raise AnalysisError(
                "another thread changed mpmath's precision during the calculation, so its digits "
                "cannot be trusted: use mpmath in one thread at a time"
            )


def lowest_zero(function: Callable[[Any], Any], digits: int, start: Any = "1e-6") -> Any:
    """The lowest zero of an entire function of the load, by `climb` in mpmath.

    The function's zeros must all be real and above `start`.
    """
    # A double zero keeps only half of the working digits, and is approached linearly.
    with working_digits(2 * digits + _GUARD_DIGITS):
        first = mpmath.mpf(start)
        tolerance = mpmath.mpf(10) ** -(digits + 2)
        end = climb_one(
            function, first, step=first / 2, tolerance=tolerance, most_steps=200 + 20 * digits
        )
    if not end.settled:
        raise AnalysisError("the stability determinant has no zero where one was expected")
    return end.load
