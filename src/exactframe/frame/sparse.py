"""Large frames: sparse symmetric factorisations, with a multiplier for each rigid member."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from exactframe.frame.mesh import Mesh


def _rows(values: np.ndarray, freedoms: np.ndarray, size: int) -> Any:
    """A sparse matrix with a row for each last-axis run of `values`, less the fixed freedoms."""
    columns = np.broadcast_to(freedoms, values.shape).ravel()
    starts = np.arange(0, values.size + 1, values.shape[-1])
    matrix = sparse.csr_array(
        (values.flatten(), columns.copy(), starts), (len(starts) - 1, size + 1)
    )
    matrix.eliminate_zeros()
    return matrix[:, :size]


def operators(mesh: Mesh) -> tuple[Any, Any]:
    """The matrices that give the first frame's bending strains and stretches."""
    bending = _rows(mesh.operator[0], mesh.freedoms[:, None], mesh.size)
    return bending, _rows(mesh.stretch[0], mesh.stretch_freedoms, mesh.size)


def blocks(stiffness: np.ndarray) -> Any:
    """The segments' 3 by 3 matrices along a diagonal."""
    count = len(stiffness)
    columns = np.repeat(np.arange(3 * count).reshape(count, 1, 3), 3, axis=1).ravel()
    return sparse.csr_array((stiffness.ravel(), columns, np.arange(0, 9 * count + 1, 3)))


def _symmetric_lu(matrix: Any, ordering: str) -> Any:
    """Pivots from the diagonal alone, so that U's diagonal is D of L D L^T."""
    return splu(matrix.tocsc(), ordering, diag_pivot_thresh=0, options={"SymmetricMode": True})


class Factor:
    """A factorised stiffness matrix."""

    def __init__(self, matrix: Any, places: np.ndarray, size: int) -> None:
        try:
            self._lu = _symmetric_lu(matrix, "NATURAL")
        except RuntimeError as error:
            raise np.linalg.LinAlgError(str(error)) from error
        if not np.array_equal(self._lu.perm_r, self._lu.perm_c):
            raise np.linalg.LinAlgError("a pivot is exactly zero")
        self._places, self._size = places, size

    def negatives(self) -> int:
        """The number of unstable modes. Each multiplier adds one negative pivot of its own."""
        return int((self._lu.U.diagonal() < 0).sum()) - (len(self._places) - self._size)

    def solve_all(self, loads: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Displacements and multipliers for loads (freedoms, n)."""
        right = np.zeros((len(self._places), loads.shape[1]))
        right[self._places[: self._size]] = loads
        found = self._lu.solve(right)[self._places]
        return found[: self._size], found[self._size :]

    def solve(self, loads: np.ndarray) -> np.ndarray:
        """The displacements alone."""
        return self.solve_all(loads)[0]


class SparseSystem:
    """One frame's stiffness matrix at any load."""

    def __init__(self, mesh: Mesh, elastic: np.ndarray, independent: list[int]) -> None:
        self.mesh, self.elastic, self._rigid = mesh, elastic, independent
        self.bending, self.stretch = operators(mesh)
        axial = sparse.diags_array(mesh.frame.axial_stiffness[0])
        self._unchanging = self.stretch.T @ axial @ self.stretch + sparse.diags_array(
            mesh.springs[0]
        )
        self.matrix = (
            self.bending.T @ blocks(elastic[0]) @ self.bending + self._unchanging
        ).tocsr()
        self._places = self._elimination_order()
        spread = sparse.eye_array(len(self._places), format="csr")[self._places]
        border = self.stretch[independent]
        bordered = sparse.block_array([[self._unchanging, border.T], [border, None]])
        self._ordered = (spread.T @ bordered @ spread).tocsr()
        self._ordered_bending = (self.bending @ spread[: mesh.size]).tocsr()
        self._ordered_transpose = self._ordered_bending.T.tocsr()

    def _elimination_order(self) -> np.ndarray:
        """Minimum degree, with each multiplier straight after its last freedom: no pivot is then zero."""
        pattern = abs(self.bending).T @ abs(self.bending) + abs(self.stretch).T @ abs(self.stretch)
        pattern.data[:] = 1
        dominant = pattern + sparse.diags_array(np.diff(pattern.indptr) + 1.0)
        turns = np.append(_symmetric_lu(dominant, "MMD_AT_PLUS_A").perm_c, -1)
        after = turns[self.mesh.stretch_freedoms[self._rigid]].max(axis=1) + 0.5
        return np.argsort(np.argsort(np.concatenate([turns[:-1], after]), kind="stable"))

    def factor(self, stiffness: np.ndarray, softening: np.ndarray | None = None) -> Factor:
        """Factorise the matrix for the given stiffness of the segments and change of the springs."""
        matrix = self._ordered_transpose @ (blocks(stiffness[0]) @ self._ordered_bending)
        matrix = matrix + self._ordered
        if softening is not None and softening.any():
            diagonal = np.zeros(len(self._places))
            diagonal[self._places[: self.mesh.size]] = softening
            matrix = matrix + sparse.diags_array(diagonal)
        return Factor(matrix, self._places, self.mesh.size)

    @cached_property
    def unloaded(self) -> Factor:
        """The elastic matrix. Raises `LinAlgError` if it is singular."""
        return self.factor(self.elastic)

    def forces(self, stiffness: np.ndarray, vectors: np.ndarray) -> np.ndarray:
        """The matrix times displacements, by way of the strains, which keeps more digits."""
        strains = (self.bending @ vectors).reshape(stiffness.shape[1], 3, -1)
        moments = (stiffness[0] @ strains).reshape(-1, vectors.shape[1])
        tensions = self.mesh.frame.axial_stiffness[0, :, None] * (self.stretch @ vectors)
        springs = self.mesh.springs[0, :, None] * vectors
        return self.bending.T @ moments + self.stretch.T @ tensions + springs

    def softest(self) -> tuple[float, np.ndarray]:
        """An estimate of the scaled condition number, and the displacement that causes it."""
        weights = np.sqrt(self.matrix.diagonal())[:, None]
        vector = np.random.default_rng(0).standard_normal(weights.shape)
        for _ in range(3):
            vector = weights * self.unloaded.solve(weights * vector / (np.linalg.norm(vector) or 1))
        return float(np.linalg.norm(vector)), (vector / weights)[:, 0]

    def tensions(self, loads: np.ndarray, moments: np.ndarray | None) -> np.ndarray:
        """The members' tensions under nodal loads, less the segments' fixed-end `moments`."""
        left = loads[0]
        if moments is not None:
            left = left - self.bending.T @ moments.reshape(-1, left.shape[1])
        first = abs(left).max(axis=0)
        tensions = np.zeros((self.stretch.shape[0], left.shape[1]))
        for _ in range(10):
            moves, multipliers = self.unloaded.solve_all(left)
            change = self.mesh.frame.axial_stiffness[0, :, None] * (self.stretch @ moves)
            change[self._rigid] += multipliers
            tensions += change
            left = (
                left - self.forces(self.elastic, moves) - self.stretch[self._rigid].T @ multipliers
            )
            if (
                abs(change).max(axis=0) <= 1e-13 * np.maximum(first, abs(tensions).max(axis=0))
            ).all():
                break
        return tensions[None]
