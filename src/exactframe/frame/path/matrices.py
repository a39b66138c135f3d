"""The rod's symmetric Jacobian: its solutions, and its number of negative eigenvalues.

The unknowns are displacements, and then forces. Each force adds one negative eigenvalue to those
of the frame's unstable modes, so a count notices a double root where a determinant's sign cannot.
"""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee

from exactframe.frame.assembly.factorisation import SymmetricFactor

LARGEST_DENSE = 900


class DenseMatrix:
    """Factorised by the method of Bunch and Kaufman."""

    def __init__(self, matrix: np.ndarray, forces: int) -> None:
        self.matrix, self._forces = matrix, forces

    @cached_property
    def _factors(self) -> tuple[np.ndarray, np.ndarray]:
        factors, pivots, zero_at = lapack.dsytrf(self.matrix, lwork=32 * len(self.matrix))
        if zero_at:
            # Exactly on a critical point, inverse iteration still needs a solution.
            zeros = np.flatnonzero((factors.diagonal() == 0) & (pivots > 0))
            factors[zeros, zeros] = np.finfo(float).eps
        return factors, pivots

    def solve(self, right: np.ndarray) -> np.ndarray:
        """For the columns of `right`."""
        return lapack.dsytrs(*self._factors, right)[0]

    def unstable_modes(self) -> int:
        """A pivot of two rows has one negative eigenvalue."""
        factors, pivots = self._factors
        single = np.count_nonzero((pivots > 0) & (factors.diagonal() < 0))
        return int(single + np.count_nonzero(pivots < 0) // 2) - self._forces


class SparseMatrix:
    """Factorised with pivots from the diagonal. It must be scaled to entries of about 1."""

    def __init__(self, matrix: Any, forces: int) -> None:
        self.matrix, self._forces = matrix, forces

    @cached_property
    def _factors(self) -> tuple[SymmetricFactor, Any]:
        """Displacements have no stiffness of their own, so each force is given a share of them.

        That change of unknowns keeps the count, and makes every pivot usable.
        """
        size = self.matrix.shape[0]
        moves = size - self._forces
        coupling = self.matrix[moves:, :moves]
        shares = sparse.diags_array(1 / (1 + abs(self.matrix[moves:, moves:]).sum(axis=1)))
        change = sparse.eye_array(size, format="csr") + sparse.block_array(
            [[sparse.csr_array((moves, moves)), None], [shares @ coupling, 0 * shares]]
        )
        changed = (change.T @ self.matrix @ change).tocsr()
        turns = np.argsort(reverse_cuthill_mckee(changed[:moves, :moves], symmetric_mode=True))
        # Each force comes straight after the last displacement that it acts on.
        after = (coupling != 0).multiply(turns).max(axis=1).toarray().ravel() + 0.5
        order = np.argsort(np.concatenate([turns, after]), kind="stable")
        return SymmetricFactor(changed[order][:, order], np.ones(size)), change.tocsc()[:, order]

    def solve(self, right: np.ndarray) -> np.ndarray:
        """For the columns of `right`."""
        factor, change = self._factors
        return change @ factor.solve(change.T @ right)

    def unstable_modes(self) -> int:
        """May raise `LinAlgError`."""
        return self._factors[0].negatives - self._forces
