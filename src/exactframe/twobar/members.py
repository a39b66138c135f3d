"""The two members' end values at any axial force, in float64."""

import math
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from exactframe.generated.float64 import two_bar_column
from exactframe.generated.scalar import two_bar_beam

Array = NDArray[np.float64]

_NODES = 96
_TERMS = 36
# The column's phase is the integral of sqrt(P/EI), and 2 pi buckles it with both ends clamped.
# Up to this one the series has converged, and cancellation costs it at most five digits.
_LARGEST_PHASE = 14.0


class OutOfRange(ArithmeticError):
    """An axial force is beyond what the column's series covers."""


class Column:
    """The column's table as a power series in its axial force.

    The closed forms fail at zero force, at a faint taper and, for n = 2, at a threshold force.
    The table is entire in the force, so its series has no such edges. Each term is a repeated
    integral of the one before, taken once for each column.
    """

    def __init__(self, n: int, eta: float) -> None:
        x, integral = _quadrature(eta)
        unloaded, per_load = two_bar_column.system(x, eta, n)
        curvature_per_moment = unloaded[:, 1, 2]
        self.unit_force = float(integral[-1] @ np.sqrt(curvature_per_moment)) ** -2
        """The force of unit phase, in EI at the base over l^2."""
        terms = _series_terms(unloaded, per_load * self.unit_force, integral)
        self._orders = np.arange(_TERMS)
        tables = [terms]
        for _ in range(2):
            raised = tables[-1] * self._orders[:, None] / self.unit_force
            tables.append(np.roll(raised, -1, axis=0))
        self._terms = np.hstack(tables)

    def table(self, force: float) -> list[float]:
        """(w, w', M) at the top for unit (w', M, V) at the base, then its two rates; row by row."""
        ratio = force / self.unit_force
        if not abs(ratio) <= _LARGEST_PHASE**2:
            raise OutOfRange
        return (ratio**self._orders @ self._terms).tolist()


@lru_cache(maxsize=32)
def column(n: int, eta: float) -> Column:
    """The column of this taper, shared by the frames of a parameter study."""
    return Column(n, eta)


@cache
def _chebyshev_rule() -> tuple[Array, Array]:
    """Points from 0 to 1, and the matrix that integrates values at them from 0 to each."""
    points = chebyshev.chebpts2(_NODES)
    coefficients = np.linalg.inv(chebyshev.chebvander(points, _NODES - 1))
    integrated: Array = chebyshev.chebint(coefficients, lbnd=-1, scl=0.5)
    return (points + 1) / 2, np.asarray(chebyshev.chebvander(points, _NODES) @ integrated, float)


def _quadrature(eta: float) -> tuple[Array, Array]:
    """The rule along log(1 + eta x), in which even a sharp taper is smooth."""
    points, integral = _chebyshev_rule()
    if not eta:
        return points, integral
    span = math.log1p(eta)
    return np.expm1(span * points) / eta, integral * (span / eta * np.exp(span * points))


def _series_terms(unloaded: Array, per_load: Array, integral: Array) -> Array:
    """Solve y_k' = unloaded y_k + per_load y_(k-1), last row first: `unloaded` is triangular."""
    terms = []
    previous = np.zeros((_NODES, 4, 3))
    for order in range(_TERMS):
        state = np.zeros_like(previous)
        if order == 0:
            state += np.eye(4)[:, 1:]
        forcing = per_load @ previous
        for row in reversed(range(4)):
            rate = (unloaded[:, row, None] @ state)[:, 0] + forcing[:, row]
            state[:, row] += integral @ rate
        terms.append(state[-1, :3].ravel())
        previous = state
    return np.array(terms)


def beam_table(force: float) -> list[float]:
    """(w', M, V) at the joint for unit chord and unit bow, then its rate; row by row."""
    if abs(force) <= two_bar_beam.series_range():
        kernel = two_bar_beam.series
    else:
        kernel = two_bar_beam.compression if force > 0 else two_bar_beam.tension
    return [entry for table in kernel(force) for row in table for entry in row]
