"""The written module's first zero, against the factor that `buckle` finds by another method."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.symbolic.standalone.calls import Statement, determinant_of
from exactframe.symbolic.standalone.system import System

AGREEMENT = 1e-8
# Roots within this share of each other are counted as one multiple root.
_APART = 1e-6
# The second factor is named in a warning if it lies within this share of the first.
_CLOSE = 1e-3
_POINTS_BELOW, _DIGITS = 24, 20


class FirstZero(NamedTuple):
    """The lowest zero of the determinant, and what a user must know to find it."""

    load_factor: float | None
    warnings: tuple[str, ...]


def first_zero(statement: Statement, factors: Sequence[float]) -> FirstZero:
    """Raises `AnalysisError` unless it is the first of `factors`, which are those of `buckle`."""
    if not factors:
        return FirstZero(None, ("nothing is in compression, so there is no zero to check",))
    warnings = []
    if len(factors) > 1 and factors[1] < factors[0] * (1 + _CLOSE):
        warnings.append(
            f"the first two buckling factors, {factors[0]:.10g} and {factors[1]:.10g}, are equal "
            "or nearly so. The determinant has the same sign below and above the pair, so a "
            "search for a change of sign can miss both"
        )
    try:
        return FirstZero(_confirmed(statement.system(None, {}), factors), tuple(warnings))
    except (AnalysisError, ArithmeticError, ValueError):
        warnings.append(
            f"in float64 the determinant's first zero is not good to {AGREEMENT:g}, since the "
            "frame's stiffnesses differ too much: use determinant_mp"
        )
    try:
        return FirstZero(_confirmed(statement.system(_DIGITS, {}), factors), tuple(warnings))
    except (ArithmeticError, ValueError) as error:
        raise AnalysisError(f"the equations could not be checked: {error}") from error


def _confirmed(system: System, factors: Sequence[float]) -> float:
    expected = factors[0]
    below = np.linspace(0, expected * (1 - _APART), _POINTS_BELOW).tolist()
    if not all(determinant_of(system, system.m.number(factor)) > 0 for factor in below):
        raise _disagreement("has a zero below", expected)
    # A second round starts so near the zero that the curvature of the entries no longer matters.
    zero = _nearest_zero(system, below[-1], expected * _APART / 2)
    zero = _nearest_zero(system, zero * (1 - AGREEMENT), expected * _APART)
    if not abs(zero / expected - 1) <= AGREEMENT:
        raise _disagreement(f"has its zero at {zero:.12g}, and not at", expected)
    is_simple = len(factors) == 1 or factors[1] > expected * (1 + 2 * _APART)
    if is_simple and not determinant_of(system, system.m.number(expected * (1 + _APART))) < 0:
        raise _disagreement("does not change its sign at", expected)
    return zero


def _nearest_zero(system: System, start: float, step: float) -> float:
    """Where the matrix, taken as linear in the load, is singular. This finds a double zero too."""
    m = system.m
    here, there = (np.array(system.rows(m.number(start) + s), object) for s in (0, step))
    change = (there - here).T
    moving = [column for column, entries in enumerate(change) if entries.any()]
    solved = np.array([m.solve(here.tolist(), change[j].tolist()) for j in moving], float)
    largest = max(np.linalg.eigvals(solved[:, moving]), key=abs)
    return start - step * float((1 / largest).real)


def _disagreement(fault: str, expected: float) -> AnalysisError:
    return AnalysisError(
        f"the equations are not written, since their determinant {fault} {expected:.12g}, the "
        "factor that `buckle` finds. If derive/ has been edited, run `exactframe derive`"
    )
