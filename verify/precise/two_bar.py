"""The two-bar frame's linear load and limit load in mpmath, on the members' closed forms.

The float64 result, which rests on series instead, serves only as the first guess.
"""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import asdict
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

import mpmath

from exactframe import limits
from exactframe.errors import AnalysisError
from exactframe.generated.mp import (
    member_solutions,
    two_bar_beam,
    two_bar_column,
    two_bar_equilibrium,
)
from exactframe.precision import working_digits
from exactframe.twobar.analysis import critical_point
from exactframe.twobar.coefficients import Coefficients
from exactframe.twobar.continuation import Point
from exactframe.twobar.equations import BEAM_FORCE, COLUMN_FORCE, LOAD, UNKNOWNS, Equations
from exactframe.twobar.frame import TwoBarFrame

AGREEMENT = 1e-8
"""The relative difference past which float64 and mpmath disagree."""
_NEWTON_STEPS = 40
_GUARD_DIGITS = 15
# How often the precision is raised by the guard digits before the search gives up.
_RISES = 4
# Written for compression. What is built from them is entire in the force, so mpmath's complex
# numbers carry n = 2 below its threshold, and the beam into tension.
_SOLUTIONS = {
    0: lambda x, force, eta: member_solutions.prismatic_compression(x, force),
    2: member_solutions.quadratic_oscillating,
    3: member_solutions.cubic_compression,
    4: member_solutions.quartic_compression,
}


def confirm(inputs: Mapping[str, Any], digits: int) -> dict[str, str | None]:
    """The linear and limit loads of `two_bar(**inputs)`, as text whose every digit is settled.

    An input given as text is taken exactly as written. Raises `AnalysisError` if mpmath and
    float64 disagree.
    """
    limits.check_count("digits", digits, limits.DIGITS)
    equations = Equations(TwoBarFrame.from_mapping(inputs))
    outcome, point = critical_point(equations)
    # Enough digits to judge the float64 result, however few are to be shown.
    working = max(digits, 15)

    def text(what: str, exact: mpmath.mpf, rounded: float) -> str:
        if not abs(float(exact) - rounded) <= AGREEMENT * abs(rounded):
            raise AnalysisError(
                f"the two routes disagree on the {what}: {mpmath.nstr(exact, 15)} in mpmath, "
                f"{rounded:.15g} in float64"
            )
        return mpmath.nstr(exact, digits, strip_zeros=False)

    linear = text("linear load", linear_load(inputs, working), equations.linear_load)
    limit = None
    if outcome == "limit point":
        limit = text("limit load", limit_load(inputs, point, working), point.state[LOAD])
    return {"verified_linear_load": linear, "verified_limit_load": limit}


def linear_load(inputs: Mapping[str, Any], digits: int) -> mpmath.mpf:
    """The lowest zero of the linear problem's determinant, good to `digits` digits."""
    start: Any = Equations(TwoBarFrame.from_mapping(inputs)).linear_load
    margin: Any = AGREEMENT

    def solve() -> mpmath.mpf:
        nonlocal start, margin
        frame = _coefficients(inputs)

        def determinant(ratio: mpmath.mpf) -> mpmath.mpf:
            top = _top_from_base(frame, ratio * start / frame.base_rigidity)
            try:
                return mpmath.det(two_bar_equilibrium.linear(*frame.parameters, *top))
            except TypeError:
                # mpmath 1.3 fails so where it finds no pivot at all: the zero is hit exactly.
                return mpmath.mpf(0)

        # This only refines the zero that `climb` found in float64, so mpmath's own secant method
        # serves. Started just below, it reaches the lower of two close zeros.
        ratios = (1 - 2 * mpmath.mpf(margin), 1 - mpmath.mpf(margin))
        start *= mpmath.findroot(determinant, ratios, tol=mpmath.eps, maxsteps=200, verify=False)
        # The next, more precise round starts just outside the error of this one.
        margin = mpmath.eps**0.8
        return start

    return _settled(solve, digits, "linear load")


def limit_load(inputs: Mapping[str, Any], near: Point, digits: int) -> mpmath.mpf:
    """The load of the equilibrium beside `near` at which the path's tangent is level."""
    state: Any = near.state.tolist()

    def solve() -> mpmath.mpf:
        nonlocal state
        state = mpmath.matrix(state)
        conditions = _LimitPoint(_coefficients(inputs), near)
        for _ in range(_NEWTON_STEPS):
            correction = conditions.correction(state)
            state = state - conditions.scales * correction
            # The error left is about the square of this, and `_settled` has the last word.
            if mpmath.norm(correction) < mpmath.eps**0.6:
                return state[LOAD]
        raise AnalysisError("mpmath finds no limit point beside the one found in float64")

    return _settled(solve, digits, "limit load")


class _Evaluation(NamedTuple):
    residuals: mpmath.matrix
    rows: list[Any]
    """Those of the Jacobian by the scaled unknowns."""
    rise: mpmath.mpf
    """The load's rate along the path, dp/ds."""


class _LimitPoint:
    """The eight equations of equilibrium and dp/ds = 0, at the working precision."""

    def __init__(self, frame: Coefficients, near: Point) -> None:
        self.scales = mpmath.diag(near.scales.tolist())
        self._heading = near.tangent.tolist()
        self._frame = frame
        closed_form = getattr(two_bar_column, f"closed_form_{frame.n}")
        self._column = cache(lambda force: _table(closed_form, force, frame.eta))
        self._beam = cache(lambda force: _table(two_bar_beam.compression, force))

    def correction(self, state: mpmath.matrix) -> mpmath.matrix:
        """Newton's step in the scaled unknowns. Only the last row needs differences."""
        residuals, rows, rise = self._evaluate(state)
        step = mpmath.sqrt(mpmath.eps)
        nudged = (state + step * self.scales[:, index] for index in range(UNKNOWNS))
        gradient = [(self._evaluate(one).rise - rise) / step for one in nudged]
        return mpmath.lu_solve([*rows, gradient], [*residuals, rise])

    def _evaluate(self, state: mpmath.matrix) -> _Evaluation:
        residuals, jacobian = two_bar_equilibrium.equilibrium(
            *state,
            *self._frame.parameters,
            *self._column(state[COLUMN_FORCE] / self._frame.base_rigidity),
            *self._beam(state[BEAM_FORCE]),
        )
        rows = (jacobian * self.scales).tolist()
        tangent = mpmath.lu_solve([*rows, self._heading], [0] * len(rows) + [1])
        return _Evaluation(residuals, rows, rise=tangent[LOAD])


def _table(closed_form: Callable[..., Any], force: mpmath.mpf, *taper: Any) -> list[mpmath.mpf]:
    """A member's table, row by row."""
    # A closed form is 0/0 at zero force, which a beam without a lateral spring has throughout.
    if abs(force) <= mpmath.eps:
        force = mpmath.mpf(mpmath.eps)
    with _room_to_cancel(force, *taper):
        return [entry.real for matrix in closed_form(force, *taper) for entry in matrix]


def _coefficients(inputs: Mapping[str, Any]) -> Coefficients:
    """The frame at the working precision, each decimal taken exactly as it is written."""
    exact = {}
    for name, rounded in asdict(TwoBarFrame.from_mapping(inputs)).items():
        written = inputs.get(name, rounded)
        as_text = isinstance(written, str) and 0 < abs(rounded) < mpmath.inf
        exact[name] = mpmath.mpf(str(Decimal(written)) if as_text else repr(rounded))
    return Coefficients.of(exact, two_bar_column)


def _room_to_cancel(*small: mpmath.mpf) -> AbstractContextManager[None]:
    """Extra precision for closed forms, which cancel like a power of these arguments."""
    leading_zero_bits = sum(max(0, -mpmath.mag(one)) for one in small if one)
    return mpmath.extraprec(20 + 5 * leading_zero_bits)


def _top_from_base(frame: Coefficients, force: mpmath.mpf) -> list[mpmath.mpf]:
    """The column's table, straight from the member's general solution."""
    with _room_to_cancel(force, frame.eta):
        base, top = (_SOLUTIONS[frame.n](x, force, frame.eta) for x in (0, 1))
        # Of (w, w', M, V), the table has no V at the top, and w is zero at the base.
        return [entry.real for entry in (top * base**-1)[:3, 1:]]


def _settled(solve: Callable[[], mpmath.mpf], digits: int, what: str) -> mpmath.mpf:
    """Solve at rising precision, each time from the last answer, until the digits stand."""
    # Bessel functions are slow at high precision, so most steps are taken below it.
    warm_up = [digits // part + _GUARD_DIGITS for part in (8, 4, 2) if digits // part > 20]
    last = None
    for precision in warm_up + [digits + rise * _GUARD_DIGITS for rise in range(1, _RISES + 1)]:
        with working_digits(precision):
            try:
                value = solve()
            except ZeroDivisionError:
                # A badly scaled matrix counts as singular until the precision is high enough.
                continue
            if last is not None and abs(value - last) <= abs(value) / 10 ** (digits + 5):
                return value
        last = None if precision in warm_up else value
    raise AnalysisError(f"the {what} did not settle to {digits} digits in mpmath")
