"""L D L^T of a sparse symmetric matrix that may be indefinite, with its count of negative pivots.

SuperLU keeps symmetry only if it takes its pivots from the diagonal in order. One of those is near
zero whenever the part of the frame that has been eliminated so far buckles by itself, as a pinned
brace does. Such pivots are put off to the end, where a small dense problem takes them.
"""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

# A pivot may enlarge later entries by this much, which leaves them about eleven digits.
_LARGEST_GROWTH = 1e5
_MOST_ROUNDS, _MOST_PUT_OFF = 20, 3000
_EPSILON = np.finfo(float).eps


def diagonal_lu(matrix: Any, ordering: str) -> Any:
    """SuperLU with pivots from the diagonal, so that U's diagonal is D."""
    # A frame's supernodes are tiny, and SuperLU's defaults would pad them with zeros.
    options = {"SymmetricMode": True}
    return splu(
        matrix.tocsc(), ordering, diag_pivot_thresh=0, relax=1, panel_size=4, options=options
    )


class SymmetricFactor:
    """A matrix, factorised in the order of its rows. `sizes` are typical of its diagonal.

    Raises `LinAlgError` if no stable order is found.
    """

    def __init__(self, matrix: Any, sizes: np.ndarray) -> None:
        sizes = np.maximum(sizes, abs(matrix.diagonal()))
        is_late = np.zeros(len(sizes), bool)
        early = matrix
        for _ in range(_MOST_ROUNDS):
            self._early, self._late = np.flatnonzero(~is_late), np.flatnonzero(is_late)
            if len(self._late):
                early = matrix[self._early][:, self._early]
            self._lu, pivots, unsafe = _attempt(early, sizes[self._early])
            is_late[self._early[unsafe]] = True
            if not len(unsafe) or np.count_nonzero(is_late) > _MOST_PUT_OFF:
                break
        if len(unsafe):
            raise np.linalg.LinAlgError("too many pivots are near zero")
        self.negatives = int(np.count_nonzero(pivots < 0))
        if len(self._late):
            self._finish(matrix, sizes[self._late])

    def _finish(self, matrix: Any, sizes: np.ndarray) -> None:
        """Take the rows that were put off by the eigenvalues of their Schur complement."""
        rows = matrix[self._late]
        coupling = rows[:, self._early]
        self._response = self._lu.solve(coupling.T.toarray())
        scale = sizes[:, None] ** -0.5
        complement = rows[:, self._late].toarray() - coupling @ self._response
        values, vectors = np.linalg.eigh(scale * complement * scale.T)
        self.negatives += int(np.count_nonzero(values < 0))
        values[values == 0] = _EPSILON
        self._inverse = (scale * vectors / values) @ (scale * vectors).T

    def solve(self, right: np.ndarray) -> np.ndarray:
        """The solutions for the columns of `right`."""
        if not len(self._late):
            return self._lu.solve(right)
        found = np.empty_like(right)
        early = right[self._early]
        found[self._late] = self._inverse @ (right[self._late] - self._response.T @ early)
        found[self._early] = self._lu.solve(early) - self._response @ found[self._late]
        return found


def _attempt(matrix: Any, sizes: np.ndarray) -> tuple[Any, np.ndarray, np.ndarray]:
    """The factors, their pivots, and the rows whose pivots are too small to use."""
    try:
        lu = diagonal_lu(matrix, "NATURAL")
    except RuntimeError:
        lu = None
    if lu is not None and np.array_equal(lu.perm_r, lu.perm_c):
        upper = lu.U
        pivots = upper.diagonal()
        return lu, pivots, _rows_that_grow(upper, pivots, sizes)
    # A pivot is exactly zero. A slight shift lets the elimination go on, and shows which.
    try:
        pivots = diagonal_lu(matrix + sparse.diags_array(1e-13 * sizes), "NATURAL").U.diagonal()
    except RuntimeError as error:
        raise np.linalg.LinAlgError(str(error)) from error
    shares = abs(pivots) / sizes
    return None, pivots, np.flatnonzero(shares <= max(shares.min(), 1e-10))


def _rows_that_grow(upper: Any, pivots: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """A small pivot does harm only if its row is not small too."""
    small = np.flatnonzero(abs(pivots) * _LARGEST_GROWTH < sizes)
    if not len(small):
        return small
    rows = sparse.coo_array(upper[small])
    growth = rows.data**2 / (abs(pivots[small[rows.row]]) * sizes[rows.col])
    return small[np.unique(rows.row[growth > _LARGEST_GROWTH])]
