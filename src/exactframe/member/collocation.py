"""The first-order system of derive/member/series.py, integrated over short cells in float64.

Gauss's collocation at 16 points agrees with the system's Taylor series up to order 32. It needs the
system only at those points, and it keeps the stiffness symmetric.

Everything here is in the units of its cell, whose length is 1.
"""

from typing import Any

import numpy as np
from numpy.polynomial import legendre

from exactframe.generated.float64 import member_series

DEFLECTION, ROTATION, MOMENT, SHEAR = range(4)
STATE = slice(4)
# The rows that give the forces on rigid motion, and the column of the loads.
RIGID_FORCES, LOAD = slice(4, 6), 6
# A cell is solved in six cases: a unit rotation, moment and shear at its start; a unit rotation of
# its chord and a unit offset; and its loads. Case c belongs to the system's column c + 1.
_CASES, _FIRST_FORCING = 6, 4

Rates = dict[tuple[int, int], np.ndarray]
"""The system's entries that are not zero, by row and column. Each is (cells, points)."""

_POINTS = 16
_roots, _weights = legendre.leggauss(_POINTS)
NODES, WEIGHTS = (_roots + 1) / 2, _weights / 2
_TO_LEGENDRE = np.linalg.inv(legendre.legvander(_roots, _POINTS - 1))
INTEGRAL = legendre.legvander(_roots, _POINTS) @ legendre.legint(_TO_LEGENDRE, lbnd=-1, scl=0.5)
"""From values at the nodes to their integral from 0 to each node."""

# For each node, the matrix that integrates up to it, keeps that value, and integrates again.
_TWICE = np.einsum("ik,kj->kij", INTEGRAL, INTEGRAL).reshape(_POINTS, -1)

LARGEST_PHASE = 5.0
"""Over a cell a solution may turn by this many radians, or grow by this power of e."""
_TOLERANCE = 2e-14
_MIDDLE_AND_LAST = _TO_LEGENDRE[[6, 7, 14, 15]]
_WITHIN_STATE = [(row, column) for row, column in member_series.PLACES if row < 4 and column < 4]
# With no other entry in the columns of the deflection, the rotation and the moment, but for those
# that only record results, the rotation obeys one equation of second order.
_SECOND_ORDER = {(ROTATION, MOMENT), (MOMENT, ROTATION)}


def phases(rates: Rates) -> tuple[Any, Any]:
    """Bounds of each cell's phase: that from the axial force, and that from a foundation."""
    terms = member_series.characteristic(*(rates.get(place, 0.0) for place in _WITHIN_STATE))
    none = np.zeros(len(rates[ROTATION, MOMENT]))
    second, fourth = (abs(term).max(axis=1) if np.ndim(term) else none for term in terms)
    return np.sqrt(second), np.sqrt(np.sqrt(fourth))


def is_smooth(values: np.ndarray) -> np.ndarray:
    """Whether each cell resolves these values, which have the axes (kinds, cells, points).

    The error is about the Legendre term of order 32, which the decay from order 6 to 15 predicts.
    """
    terms = abs(_MIDDLE_AND_LAST @ values.reshape(-1, _POINTS).T).reshape(4, *values.shape[:2])
    middle, last = np.maximum(terms[0], terms[1]), np.maximum(terms[2], terms[3])
    decay = last / np.maximum(np.maximum(middle, last), _TOLERANCE)
    allowed = _TOLERANCE * np.maximum(abs(values[..., _POINTS // 2]), 1)
    return (last * decay * decay <= allowed).all(axis=0)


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


def _running(values: np.ndarray) -> np.ndarray:
    """The integral from 0 to each node, for values that have the points as their last axis."""
    return (values.reshape(-1, _POINTS) @ INTEGRAL.T).reshape(values.shape)


def _states(rates: Rates, cells: int) -> np.ndarray:
    """The state at each node, (4, cells, cases, points)."""
    states = np.zeros((4, cells, _CASES, _POINTS))
    for row in ROTATION, MOMENT, SHEAR:
        states[row, :, row - 1] = 1
    for (row, column), entry in rates.items():
        if row < 4 and column >= _FIRST_FORCING:
            states[row, :, column - 1] = _running(entry)
    coupling = {place for place in rates if place in _WITHIN_STATE and place[1] != SHEAR}
    is_shear_known = (SHEAR, SHEAR) not in rates and all(c != DEFLECTION for _, c in rates)
    if is_shear_known and coupling - {(DEFLECTION, ROTATION)} <= _SECOND_ORDER:
        return _by_second_order(rates, states)
    system = np.zeros((cells, _POINTS, 4, 4))
    for place in rates.keys() & _WITHIN_STATE:
        system[:, :, place[0], place[1]] = rates[place]
    right = states.transpose(1, 3, 0, 2).reshape(cells, -1, _CASES)
    found = np.linalg.solve(stage_matrix(system), right)
    return found.reshape(cells, _POINTS, 4, _CASES).transpose(2, 0, 3, 1)


def _by_second_order(rates: Rates, states: np.ndarray) -> np.ndarray:
    """A quarter of the unknowns, for a member with nothing like a foundation.

    The deflection acts on nothing, so it is left unsolved.
    """
    for row in ROTATION, MOMENT:
        if (row, SHEAR) in rates:
            states[row] += _running(rates[row, SHEAR][:, None] * states[SHEAR])
    flexibility = rates[ROTATION, MOMENT]
    states[ROTATION] += _running(flexibility[:, None] * states[MOMENT])
    if (MOMENT, ROTATION) in rates:
        feedback = rates[MOMENT, ROTATION][:, None]
        matrix = (flexibility @ _TWICE).reshape(-1, _POINTS, _POINTS)
        matrix *= -feedback
        matrix += np.eye(_POINTS)
        states[ROTATION] = np.linalg.solve(matrix, states[ROTATION].mT).mT
        states[MOMENT] += _running(feedback * states[ROTATION])
    return states


def cell_tables(rates: Rates) -> np.ndarray:
    """The forces on the four strains, for each unit strain and for the loads: (cells, 4, 5)."""
    cells = len(rates[ROTATION, MOMENT])
    states = _states(rates, cells)
    # Rows: the state at the end, and the forces on rigid motion. Columns: the cases.
    totals = np.zeros((cells, 6, _CASES))
    totals[:, STATE, :3] = np.eye(4)[:, ROTATION:]
    for (row, column), entry in rates.items():
        if column < _FIRST_FORCING:
            totals[:, row] += np.einsum("ckp,cp->ck", states[column], entry * WEIGHTS)
        else:
            totals[:, row, column - 1] += entry @ WEIGHTS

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
