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


def orthonormal_bases(matrices: np.ndarray) -> np.ndarray:
    """For each of (matrices, n, n), the upper triangle B that makes B^T A B the identity.

    Raises `LinAlgError` unless all are positive definite.
    """
    count, size, _ = matrices.shape
    if count < FEWEST_MATRICES:
        return np.linalg.inv(np.linalg.cholesky(matrices)).mT
    with_identity = np.empty((size, 2 * size, count))
    with_identity[:, :size] = matrices.transpose(1, 2, 0)
    with_identity[:, size:] = np.eye(size)[..., None]
    pivots = eliminate(with_identity, size)
    if not (pivots > 0).all():
        raise np.linalg.LinAlgError("a matrix is not positive definite")
    return np.ascontiguousarray((with_identity[:, size:] / np.sqrt(pivots)[:, None]).T)
