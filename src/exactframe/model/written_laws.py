"""A quantity that is written as a law along a member, and the test that it is smooth."""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev, legendre

from exactframe.inputs.expressions import FLOAT64, Arithmetic, Expression, Node

PLACE = "s"
# An odd count, so that a corner at s = 1/2 or 1/4 cannot hide between two cells.
_FIRST_CELLS = 61
_POINTS = (chebyshev.chebpts2(17) + 1) / 2
_LAST_TERMS = np.linalg.inv(chebyshev.chebvander(2 * _POINTS - 1, len(_POINTS) - 1))[-3:]
_RESOLVED, _SHORTEST_CELL, _MOST_CELLS = 1e-11, 1e-6, 5000
_MOST_START_CELLS = 256


@dataclass(frozen=True)
class Written:
    """An expression in s, with the values of its parameters: numbers, or arrays of samples."""

    expression: Expression
    names: tuple[str, ...]
    values: tuple[Any, ...]
    cells: int = 1
    """So many equal cells are enough for a solver to notice each feature of the law."""
    scale: Any = 1

    def at(self, s: Any, arithmetic: Arithmetic = FLOAT64) -> Any:
        """The law's value."""
        known = dict(zip(self.names, self.values, strict=True))
        return self.scale * self.expression(known | {PLACE: s}, arithmetic)


class Survey(NamedTuple):
    """What is wrong with a law, if anything, and its `cells`."""

    fault: str
    cells: int = 1


def survey(law: Written, sign: str) -> tuple[Any, Survey]:
    """Whether each sample of the law is sound; and the first fault, or else the most cells.

    `sign` is "positive", "not negative" or "any".
    """
    samples = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in law.values), 0.0)
    rows = np.stack(samples, axis=-1).reshape(-1, len(samples))[:, :-1].tolist()
    found = [_survey_one(replace(law, values=tuple(row)), sign) for row in rows]
    sound = np.array([not one.fault for one in found])
    fault = next((one.fault for one in found if one.fault), "")
    summary = Survey(fault, max(one.cells for one in found))
    return sound if samples[0].ndim else bool(sound[0]), summary


@lru_cache(maxsize=1024)
def _survey_one(law: Written, sign: str) -> Survey:
    """Halve each cell until a polynomial follows the law in it."""

    def values_at(s: np.ndarray) -> np.ndarray:
        return np.broadcast_to(law.at(s), s.shape)

    starts, width = np.arange(_FIRST_CELLS) / _FIRST_CELLS, 1 / _FIRST_CELLS
    cells: list[tuple[np.ndarray, float]] = []
    while len(starts):
        s = np.minimum(starts[:, None] + width * _POINTS, 1)
        values = values_at(s)
        if fault := _range_fault(values, s, sign) or _corner_fault(law, s):
            return Survey(fault)
        # The solvers divide by a stiffness, so its inverse must be smooth too.
        forms = (values, 1 / values) if sign == "positive" else (values,)
        if not cells:
            # A coefficient may fade to nothing, and then needs no digits of its own.
            floor = 0 if sign == "positive" else abs(values).max()
        rough = np.zeros(len(starts), bool)
        for form in forms:
            size = np.maximum(abs(form).max(axis=1), floor)
            rough |= abs(form @ _LAST_TERMS.T).max(axis=1) > _RESOLVED * size
        cells.append((starts[~rough], width))
        width /= 2
        starts = np.sort(np.concatenate([starts[rough], starts[rough] + width]))
        if len(starts) and (width < _SHORTEST_CELL or len(starts) > _MOST_CELLS):
            return Survey(_rough_fault(values[rough], s[rough], floor))
    return Survey("", _start_cells(values_at, cells))


def _range_fault(values: np.ndarray, s: np.ndarray, sign: str) -> str:
    if (bad := ~(abs(values) < 1e60)).any():
        return f"the law is infinite or undefined at s = {s[bad].min():.4g}"
    allowed = {"positive": values > 1e-60, "not negative": values >= 0}.get(sign)
    if allowed is not None and not allowed.all():
        place = np.where(allowed, np.inf, s).argmin()
        rule = "be positive" if sign == "positive" else "not be negative"
        return f"the law must {rule}, but is {values.flat[place]:.4g} at s = {s.flat[place]:.4g}"
    return ""


def _rough_fault(values: np.ndarray, s: np.ndarray, floor: float) -> str:
    # A law that only touches zero has no sample there, but its inverse is never resolved.
    touches_zero = not floor and (values.min(axis=1) < 0.1 * values.max(axis=1)).any()
    cause = "is not positive, or not smooth," if touches_zero else "is not smooth"
    return f"the law {cause} near s = {np.median(s):.4g}: divide the member there"


def _corner_fault(law: Written, s: np.ndarray) -> str:
    """A root of zero, as in s^2.5 at s = 0, is too faint a corner to be seen in the values."""
    for base, exponent in _powers(law.expression.tree):
        under, power = (
            np.broadcast_to(
                replace(law, expression=replace(law.expression, tree=part)).at(s), s.shape
            )
            for part in (base, exponent)
        )
        if under.any() and (corner := (under == 0) & (power % 1 != 0)).any():
            return f"the law is not smooth at s = {s[corner].min():.4g}, where it takes a root of 0"
    return ""


def _powers(node: Node) -> Iterator[tuple[Node, Node]]:
    if node[0] in ("number", "name"):
        return
    if node[0] == "sqrt":
        yield node[1], ("number", 0.5)
    elif node[0] is operator.pow:
        yield node[1], node[2]
    for operand in node[1:]:
        yield from _powers(operand)


def _start_cells(
    values_at: Callable[[np.ndarray], np.ndarray], cells: list[tuple[np.ndarray, float]]
) -> int:
    """The fewest equal cells on which Gauss's rule finds the integral of the law's square."""
    points, weights = legendre.leggauss(12)

    def integral(starts: np.ndarray, width: float) -> float:
        squares = values_at(starts[:, None] + width * (points + 1) / 2) ** 2
        return width * float((squares @ weights).sum())

    exact, count = sum(integral(*cell) for cell in cells), 1
    while count < _MOST_START_CELLS:
        if abs(integral(np.arange(count) / count, 1 / count) - exact) <= 1e-13 * exact:
            break
        count *= 2
    return count
