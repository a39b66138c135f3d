"""The first-order system of derive/member/series.py, integrated over short cells in float64.

Gauss's collocation at 12 points agrees with the system's Taylor series up to order 24. It needs the
system only at those points, and it keeps the stiffness symmetric.

Everything here is in the units of its cell, whose length is 1. `rates` has the axes (cells, points,
6, 7): the system's rows and columns come last.
"""

import numpy as np
from numpy.polynomial import legendre

from exactframe.generated.float64 import member_series

DEFLECTION, ROTATION, MOMENT, SHEAR = range(4)
STATE = slice(4)
# The rows that give the forces on rigid motion, and the columns of that motion and of the load.
RIGID_FORCES, FORCING = slice(4, 6), slice(4, 7)
LOAD = 6

_POINTS = 12
_roots, _weights = legendre.leggauss(_POINTS)
NODES, WEIGHTS = (_roots + 1) / 2, _weights / 2
_TO_LEGENDRE = np.linalg.inv(legendre.legvander(_roots, _POINTS - 1))
INTEGRAL = legendre.legvander(_roots, _POINTS) @ legendre.legint(_TO_LEGENDRE, lbnd=-1, scl=0.5)
"""From values at the nodes to their integral from 0 to each node."""

LARGEST_PHASE = 3.5
"""Over a cell a solution may turn by this many radians, or grow by this power of e."""
_TOLERANCE = 2e-14
_MIDDLE_AND_LAST = _TO_LEGENDRE[[4, 5, 10, 11]]
_WITHIN_STATE = [(row, column) for row, column in member_series.PLACES if row < 4 and column < 4]


def phases(rates: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Bounds of each cell's phase: that from the axial force, and that from a foundation."""
    second, fourth = member_series.characteristic(*(rates[..., i, j] for i, j in _WITHIN_STATE))
    second, fourth = (np.broadcast_to(abs(term), rates.shape[:2]) for term in (second, fourth))
    return second.max(axis=1) ** (1 / 2), fourth.max(axis=1) ** (1 / 4)


def is_smooth(values: np.ndarray) -> np.ndarray:
    """Whether each cell resolves these values, which have the axes (cells, points, ...).

    The error is about its Legendre term of order 24, which the decay from order 4 to 11 predicts.
    """
    entries = values.reshape(len(values), _POINTS, -1)
    terms = abs(_MIDDLE_AND_LAST @ entries)
    middle, last = np.maximum(terms[:, 0], terms[:, 1]), np.maximum(terms[:, 2], terms[:, 3])
    allowed = _TOLERANCE * np.maximum(abs(entries[:, _POINTS // 2]), 1)
    return (last**3 <= allowed * np.maximum(middle, last) ** 2).all(axis=1)


def stage_matrix(rates: np.ndarray) -> np.ndarray:
    """The collocation's equations, for a square system (cells, points, n, n). Points come first."""
    cells, _, size, _ = rates.shape
    products = INTEGRAL[:, None, :, None] * rates.transpose(0, 2, 1, 3)[:, None]
    return np.eye(_POINTS * size) - products.reshape(cells, _POINTS * size, -1)


def integrated(values: np.ndarray) -> np.ndarray:
    """From 0 to each node, for values with the axes (cells, points, ...)."""
    return (INTEGRAL @ values.reshape(len(values), _POINTS, -1)).reshape(values.shape)


def transfer_series(unloaded: np.ndarray, per_load: np.ndarray, count: int) -> np.ndarray:
    """The transfer matrix over a chain of cells, as a power series in the load: (count, n, n).

    The system is `unloaded` + load * `per_load`, each with the axes (cells, points, n, n).
    """
    cells, _, size, _ = unloaded.shape
    inverse = np.linalg.inv(stage_matrix(unloaded))
    of_cells = np.zeros((cells, count, size, size))
    of_cells[:, 0] = np.eye(size)
    forcing = np.zeros(unloaded.shape)
    for order in range(count):
        right = of_cells[:, order, None] + integrated(forcing)
        states = (inverse @ right.reshape(cells, -1, size)).reshape(unloaded.shape)
        of_cells[:, order] += np.tensordot(WEIGHTS, unloaded @ states + forcing, (0, 1))
        forcing = per_load @ states
    total = of_cells[0]
    for series in of_cells[1:]:
        total = np.array([(series[k::-1] @ total[: k + 1]).sum(axis=0) for k in range(count)])
    return total


def _states(rates: np.ndarray) -> np.ndarray:
    """The state at each node, (cells, points, 4, 6), in six cases.

    The cases are a unit rotation, moment and shear at the start, and then the three forcings.
    """
    cells = len(rates)
    states = np.empty((cells, _POINTS, 4, 6))
    states[..., :3] = np.eye(4)[:, ROTATION:]
    states[..., 3:] = integrated(rates[..., STATE, FORCING])
    coupled = STATE
    if not (rates[..., DEFLECTION].any() or rates[..., SHEAR, STATE].any()):
        # With no foundation the shear is known, and the deflection acts on nothing. Half the
        # unknowns are left, which is several times quicker.
        coupled = slice(ROTATION, SHEAR)
        from_shear = rates[..., coupled, SHEAR, None] * states[..., None, SHEAR, :]
        states[..., coupled, :] += integrated(from_shear)
    right = states[..., coupled, :]
    found = np.linalg.solve(stage_matrix(rates[..., coupled, coupled]), right.reshape(cells, -1, 6))
    states[..., coupled, :] = found.reshape(right.shape)
    return states


def cell_tables(rates: np.ndarray) -> np.ndarray:
    """The forces on the four strains, for each unit strain and for the loads: (cells, 4, 5)."""
    cells = len(rates)
    integrands = rates[..., STATE] @ _states(rates)
    integrands[..., 3:] += rates[..., FORCING]
    # Rows: the state at the end, and the forces on rigid motion. Columns: the six cases.
    totals = (WEIGHTS @ integrands.reshape(cells, _POINTS, -1)).reshape(cells, 6, 6)
    totals[:, STATE, :3] += np.eye(4)[:, ROTATION:]

    # How much of each case a unit strain or load has. The start's moment and shear must bring the
    # end back onto the chord, at the rotation that is asked for.
    amounts = np.zeros((cells, 6, 5))
    amounts[:, 0, 0], amounts[:, 3:, 2:] = 1, np.eye(3)
    gaps = -totals[:, :MOMENT] @ amounts
    gaps[:, ROTATION, 1] += 1
    amounts[:, 1:3] = np.linalg.solve(totals[:, :MOMENT, 1:3], gaps)
    at_end = totals @ amounts
    on_start, on_end = -amounts[:, 1:2], at_end[:, MOMENT : MOMENT + 1]
    return np.concatenate([on_start, on_end, at_end[:, RIGID_FORCES]], axis=1)
