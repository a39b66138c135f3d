"""Jacobians from their blocks: dense for small frames and batches, and sparse for a large frame."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np

_LARGEST_DENSE = 250


class Layout:
    """Where the blocks' entries stand. The last `forces` unknowns each add a negative pivot.

    The scales, of the equations and of the unknowns, have the axes (frames, size). The unknowns
    that are `eliminated` have a safe pivot of their own, and do not act on one another.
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
        self._frames, self._size = frames, size = row_scale.shape
        # A row or column with the number `size` is left out.
        places = [rows[:, :, None] * (size + 1) + columns[:, None] for rows, columns in blocks]
        self._places = np.concatenate(places, axis=None)
        self._ends = list(accumulate(block.size for block in places))
        self._is_dense = frames > 1 or size <= _LARGEST_DENSE
        if self._is_dense:
            self._places = (self._places + (size + 1) ** 2 * np.arange(frames)[:, None]).ravel()
            self._scale = row_scale[:, :, None] * column_scale[:, None]

    def jacobian(self, blocks: Sequence[np.ndarray]) -> "Jacobian":
        """From each block's entries, with the frames as their first axis."""
        frames, size, start = self._frames, self._size, 0
        if frames == 1:
            entries = np.concatenate(blocks, axis=None)[None]
        else:
            entries = np.empty((frames, self._ends[-1]))
            for block, end in zip(blocks, self._ends, strict=True):
                entries[:, start:end], start = block.reshape(len(block), -1), end
        if self._is_dense:
            summed = np.bincount(self._places, entries.ravel(), frames * (size + 1) ** 2)
            return DenseJacobian(
                summed.reshape(frames, size + 1, -1)[:, :-1, :-1] * self._scale, self
            )
        from scipy import sparse

        rows, columns = np.divmod(self._places, size + 1)
        kept = (entries[0] != 0) & (rows < size) & (columns < size)
        rows, columns = rows[kept], columns[kept]
        scaled = entries[0, kept] * self.row_scale[0, rows] * self.column_scale[0, columns]
        return SparseJacobian(sparse.csc_array((scaled, (rows, columns)), (size, size)), self)


class DenseJacobian:
    """Scaled matrices, one for each frame."""

    is_worth_keeping = False

    def __init__(self, matrices: np.ndarray, layout: Layout) -> None:
        self._matrices, self._layout = matrices, layout

    def correction(self, residual: np.ndarray) -> np.ndarray:
        """The change of the unknowns that removes the residual. May raise `LinAlgError`."""
        right = (self._layout.row_scale * residual)[..., None]
        return -self._layout.column_scale * np.linalg.solve(self._matrices, right)[..., 0]

    def has_stable_sign(self) -> np.ndarray:
        """Whether each determinant has the sign that it has at zero load."""
        return np.linalg.slogdet(self._matrices).sign == (-1) ** self._layout.forces


class SparseJacobian:
    """The factors of one scaled matrix. Raises `LinAlgError` if it is singular."""

    is_worth_keeping = True

    def __init__(self, matrix: Any, layout: Layout) -> None:
        from scipy.sparse.linalg import splu

        self._layout, self._first = layout, layout.eliminated
        self._rest = np.setdiff1d(np.arange(matrix.shape[0]), self._first, assume_unique=True)
        self._pivots = matrix.diagonal()[self._first]
        of_first, of_rest = matrix[:, self._first], matrix[:, self._rest]
        self._upper, self._lower = of_rest[self._first], of_first[self._rest] / self._pivots
        reduced = (of_rest[self._rest] - self._lower @ self._upper).tocsc()
        self._forces = layout.forces - len(self._first)
        # Without forces the matrix is nearly symmetric, and its diagonal gives good pivots.
        ordering, threshold = ("MMD_ATA", 1.0) if self._forces else ("MMD_AT_PLUS_A", 0.01)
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
        return -self._layout.column_scale * found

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
