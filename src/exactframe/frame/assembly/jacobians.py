"""One frame's Jacobian from its blocks: dense if it is small, and sparse if it is large."""

from collections.abc import Sequence
from typing import Any

import numpy as np

_LARGEST_DENSE = 250


class Layout:
    """Where the blocks' entries stand. The last `forces` unknowns each add a negative pivot.

    The scales are those of the equations and of the unknowns. The unknowns that are `eliminated`
    have a safe pivot of their own, and do not act on one another.
    """

    def __init__(
        self,
        blocks: Sequence[tuple[np.ndarray, np.ndarray]],
        row_scale: np.ndarray,
        column_scale: np.ndarray,
        forces: int,
        eliminated: np.ndarray,
    ) -> None:
        self.eliminated = eliminated
        self.row_scale, self.column_scale, self.forces = row_scale, column_scale, forces
        self._size = size = len(row_scale)
        # A row or column with the number `size` is left out.
        places = [rows[:, :, None] * (size + 1) + columns[:, None] for rows, columns in blocks]
        self._places = np.concatenate(places, axis=None)

    def jacobian(self, blocks: Sequence[np.ndarray]) -> "Jacobian":
        """From each block's entries."""
        size, entries = self._size, np.concatenate(blocks, axis=None)
        if size <= _LARGEST_DENSE:
            summed = np.bincount(self._places, entries, (size + 1) ** 2).reshape(size + 1, -1)
            return DenseJacobian(
                summed[:-1, :-1] * np.outer(self.row_scale, self.column_scale), self
            )
        from scipy import sparse

        rows, columns = np.divmod(self._places, size + 1)
        kept = (entries != 0) & (rows < size) & (columns < size)
        rows, columns = rows[kept], columns[kept]
        scaled = entries[kept] * self.row_scale[rows] * self.column_scale[columns]
        return SparseJacobian(sparse.csc_array((scaled, (rows, columns)), (size, size)), self)


class DenseJacobian:
    """One scaled matrix."""

    is_worth_keeping = False

    def __init__(self, matrix: np.ndarray, layout: Layout) -> None:
        self._matrix, self._layout = matrix, layout

    def correction(self, residual: np.ndarray) -> np.ndarray:
        """The change of the unknowns that removes the residual. May raise `LinAlgError`."""
        right = self._layout.row_scale * residual[0]
        return -self._layout.column_scale * np.linalg.solve(self._matrix, right)[None]

    def has_stable_sign(self) -> np.ndarray:
        """Whether the determinant has the sign that it has at zero load."""
        return np.linalg.slogdet(self._matrix[None]).sign == (-1) ** self._layout.forces


class SparseJacobian:
    """The factors of one scaled matrix. Raises `LinAlgError` if it is singular."""

    is_worth_keeping = True

    def __init__(self, matrix: Any, layout: Layout) -> None:
        from scipy.sparse.csgraph import reverse_cuthill_mckee
        from scipy.sparse.linalg import splu

        self._layout, self._first = layout, layout.eliminated
        self._rest = np.setdiff1d(np.arange(matrix.shape[0]), self._first, assume_unique=True)
        self._pivots = matrix.diagonal()[self._first]
        of_first, of_rest = matrix[:, self._first], matrix[:, self._rest]
        self._upper, self._lower = of_rest[self._first], of_first[self._rest] / self._pivots
        reduced = (of_rest[self._rest] - self._lower @ self._upper).tocsc()
        self._forces = layout.forces - len(self._first)
        # Without forces the matrix is nearly symmetric, and its diagonal gives good pivots.
        ordering, threshold = "MMD_AT_PLUS_A", 0.01
        if self._forces:
            # The search for pivots would spoil a minimum-degree order; a band suffers less.
            order, ordering, threshold = reverse_cuthill_mckee(reduced), "NATURAL", 1.0
            self._rest, reduced = self._rest[order], reduced[order][:, order]
            self._upper, self._lower = self._upper[:, order], self._lower.tocsr()[order]
        options = {"SymmetricMode": not self._forces}
        try:
            self._lu = splu(reduced, ordering, threshold, relax=1, panel_size=4, options=options)
        except RuntimeError as error:
            raise np.linalg.LinAlgError(str(error)) from error

    def correction(self, residual: np.ndarray) -> np.ndarray:
        """The change of the unknowns that removes the residual."""
        found = (self._layout.row_scale * residual)[0]
        found[self._rest] = self._lu.solve(found[self._rest] - self._lower @ found[self._first])
        found[self._first] = (found[self._first] - self._upper @ found[self._rest]) / self._pivots
        return -self._layout.column_scale * found[None]

    def has_stable_sign(self) -> np.ndarray:
        """Whether the determinant has the sign that it has at zero load."""
        from scipy import sparse
        from scipy.sparse.csgraph import connected_components

        size = self._lu.shape[0]
        # The parity of a permutation is that of its size less its cycles.
        permutation = sparse.coo_array((np.ones(size), (self._lu.perm_r, self._lu.perm_c)))
        swaps = size - connected_components(permutation, directed=False)[0]
        negatives = np.count_nonzero(self._lu.U.diagonal() < 0)
        return np.array([(swaps + negatives + self._forces) % 2 == 0])


Jacobian = DenseJacobian | SparseJacobian
