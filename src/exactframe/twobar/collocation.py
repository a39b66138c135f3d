"""A linear first-order system over a chain of cells, by Gauss's collocation, as a power series."""

import numpy as np

from exactframe.member.gauss import INTEGRAL, POINTS, WEIGHTS


def _stage_matrix(rates: np.ndarray) -> np.ndarray:
    """The collocation's equations, for a square system (cells, points, n, n). Points come first."""
    cells, _, size, _ = rates.shape
    products = INTEGRAL[:, None, :, None] * rates.transpose(0, 2, 1, 3)[:, None]
    return np.eye(POINTS * size) - products.reshape(cells, POINTS * size, -1)


def _integrated(values: np.ndarray) -> np.ndarray:
    """From 0 to each node, for values with the axes (cells, points, ...)."""
    return (INTEGRAL @ values.reshape(len(values), POINTS, -1)).reshape(values.shape)


def transfer_series(unloaded: np.ndarray, per_load: np.ndarray, count: int) -> np.ndarray:
    """The transfer matrix over a chain of cells, as a power series in the load: (count, n, n).

    The system is `unloaded` + load * `per_load`, each with the axes (cells, points, n, n), in the
    units of a cell whose length is 1.
    """
    cells, _, size, _ = unloaded.shape
    inverse = np.linalg.inv(_stage_matrix(unloaded))
    of_cells = np.zeros((cells, count, size, size))
    of_cells[:, 0] = np.eye(size)
    forcing = np.zeros(unloaded.shape)
    for order in range(count):
        right = of_cells[:, order, None] + _integrated(forcing)
        states = (inverse @ right.reshape(cells, -1, size)).reshape(unloaded.shape)
        of_cells[:, order] += np.tensordot(WEIGHTS, unloaded @ states + forcing, (0, 1))
        forcing = per_load @ states
    total = of_cells[0]
    for series in of_cells[1:]:
        total = np.array([(series[k::-1] @ total[: k + 1]).sum(axis=0) for k in range(count)])
    return total
