"""The two-bar frame's linear load and limit load in mpmath, on the members' closed forms.

The float64 result, which rests on series instead, serves only as the first guess.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from decimal import Decimal
from typing import Any

import mpmath

from exactframe.errors import AnalysisError
from exactframe.generated.mp import member_solutions, two_bar_column, two_bar_equilibrium
from exactframe.postbuckling.equations import Equations
from exactframe.postbuckling.frame import Coefficients, TwoBarFrame

_GUARD_DIGITS = 15
_RISES = 4
# Written for compression. What is built from them is entire in the force, so mpmath's complex
# numbers carry them into tension and below the threshold of n = 2.
_SOLUTIONS = {
    0: lambda x, force, eta: member_solutions.prismatic_compression(x, force),
    2: member_solutions.quadratic_oscillating,
    3: member_solutions.cubic_compression,
    4: member_solutions.quartic_compression,
}


def linear_load(inputs: Mapping[str, Any], digits: int) -> mpmath.mpf:
    """The lowest zero of the linear problem's determinant, good to `digits` digits."""
    guess = Equations(TwoBarFrame.from_mapping(inputs)).linear_load

    def solve(start: mpmath.mpf) -> mpmath.mpf:
        frame = _coefficients(inputs)

        def determinant(ratio: mpmath.mpf) -> mpmath.mpf:
            top = _top_from_base(frame, ratio * start / frame.base_rigidity)
            try:
                return mpmath.det(two_bar_equilibrium.linear(*frame.parameters, *top))
            except TypeError:
                # mpmath 1.3 fails so where it finds no pivot at all: the zero is hit exactly.
                return mpmath.mpf(0)

        # From the left, the secants reach the lower of two close zeros.
        nearby = mpmath.eps ** (1 / 3)
        ratios = (1 - 2 * nearby, 1 - nearby)
        return start * mpmath.findroot(
            determinant, ratios, tol=mpmath.eps, maxsteps=200, verify=False
        )

    return _settled(solve, mpmath.mpf(guess), digits, "the linear load")


def _coefficients(inputs: Mapping[str, Any]) -> Coefficients:
    """The frame at the working precision, each decimal taken exactly as it is written."""
    exact = {}
    for name, rounded in asdict(TwoBarFrame.from_mapping(inputs)).items():
        written = inputs.get(name)
        as_text = isinstance(written, str) and 0 < abs(rounded) < mpmath.inf
        exact[name] = mpmath.mpf(str(Decimal(written)) if as_text else repr(rounded))
    return Coefficients(exact, two_bar_column)


@contextmanager
def _room_to_cancel(*small: mpmath.mpf) -> Iterator[None]:
    """Extra precision for closed forms, which cancel like a power of these arguments."""
    with mpmath.extraprec(20 + 5 * sum(max(0, -mpmath.mag(one)) for one in small if one)):
        yield


def _top_from_base(frame: Coefficients, force: mpmath.mpf) -> list[mpmath.mpf]:
    """The column's table, straight from the member's general solution."""
    with _room_to_cancel(force, frame.eta):
        base, top = (_SOLUTIONS[frame.n](x, force, frame.eta) for x in (0, 1))
        return [entry.real for entry in (top * base**-1)[:3, 1:]]


def _settled(
    solve: Callable[[mpmath.mpf], mpmath.mpf], guess: mpmath.mpf, digits: int, what: str
) -> mpmath.mpf:
    """Solve at rising precision, each time from the last answer, until the digits stand."""
    last = None
    for rise in range(1, _RISES + 1):
        with mpmath.workdps(digits + rise * _GUARD_DIGITS):
            try:
                value = solve(guess if last is None else last)
            except ZeroDivisionError:
                continue
        if last is not None and mpmath.nstr(value, digits) == mpmath.nstr(last, digits):
            return value
        last = value
    raise AnalysisError(f"{what} did not settle to {digits} digits in mpmath")
