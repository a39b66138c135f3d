"""The two members' end values at any axial force, in float64."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from exactframe.generated.float64 import member_sections, two_bar_column
from exactframe.generated.scalar import two_bar_beam
from exactframe.member import gauss
from exactframe.twobar.collocation import transfer_series

Array = NDArray[np.float64]

# With these, no cell takes more of the largest phase than the collocation allows.
_FEWEST_CELLS, _LARGEST_GROWTH = 6, 0.25
_TERMS = 36
# The column's phase is the integral of sqrt(P/EI), and 2 pi buckles it with both ends clamped.
# Up to this one the series has converged, and cancellation costs it at most five digits.
_LARGEST_PHASE = 14.0


class OutOfRange(ArithmeticError):
    """An axial force is beyond what the column's series covers."""


class Column:
    """The column's table as a power series in its axial force.

    The closed forms fail at zero force, at a faint taper and, for n = 2, at a threshold force.
    The table is entire in the force, so its series has no such edges. The terms are found once for
    each column, by collocation.
    """

    def __init__(self, n: int, eta: float) -> None:
        starts, lengths = _cells(eta)
        x = starts[:, None] + lengths[:, None] * gauss.NODES
        unloaded, per_load = two_bar_column.system(x, eta, n)
        curvature_per_moment = unloaded[..., 1, 2]
        self.unit_force = float(lengths @ np.sqrt(curvature_per_moment) @ gauss.WEIGHTS) ** -2
        """The force of unit phase, in EI at the base over l^2."""
        scale = lengths[:, None, None, None]
        transfer = transfer_series(unloaded * scale, per_load * scale * self.unit_force, _TERMS)
        # V is the same at both ends, and w is zero at the base.
        terms = transfer[:, :3, 1:].reshape(_TERMS, -1)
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


def _cells(eta: float) -> tuple[Array, Array]:
    """Starts and lengths of cells over each of which the depth grows by the same factor."""
    growth = math.log1p(eta)
    even = np.linspace(0, 1, max(_FEWEST_CELLS, math.ceil(abs(growth) / _LARGEST_GROWTH)) + 1)
    edges = member_sections.graded_place(growth, even) if eta else even
    return edges[:-1], np.diff(edges)


def beam_table(force: float) -> list[float]:
    """(w', M, V) at the joint for unit chord and unit bow, then its rate; row by row."""
    if abs(force) <= two_bar_beam.series_range():
        kernel = two_bar_beam.series
    else:
        kernel = two_bar_beam.compression if force > 0 else two_bar_beam.tension
    return [entry for table in kernel(force) for row in table for entry in row]
