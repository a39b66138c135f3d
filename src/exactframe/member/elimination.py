"""Gaussian elimination of many small symmetric matrices at once.

NumPy calls LAPACK once for each matrix. Working across the matrices is quicker, as
benchmarks/stand_ins.py shows.
"""

import numpy as np

FEWEST_MATRICES = 48
"""With fewer, LAPACK is quicker."""


def eliminate(matrices: np.ndarray, count: int) -> np.ndarray:
    """Reduce the first rows of (rows, columns, matrices) in place, and return their pivots.

    Only the upper triangle is used, and there may be more columns than rows. No pivot is searched
    for, and one that is zero gives NaN or infinity.
    """
    pivots = np.empty((count, matrices.shape[2]))
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        for row in range(count):
            ratios = matrices[:row, row] / pivots[:row]
            matrices[row, row:] -= np.einsum("kim,km->im", matrices[:row, row:], ratios)
            pivots[row] = matrices[row, row]
    return pivots
