"""Large frames: sparse symmetric factorisations."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from exactframe.frame.assembly.dense import too_unequal
from exactframe.frame.assembly.factorisation import SymmetricFactor, diagonal_lu
from exactframe.frame.assembly.mesh import Mesh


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
    """The segments' square matrices (segments, n, n) along a diagonal."""
    count, size, _ = stiffness.shape
    columns = np.repeat(np.arange(count * size).reshape(count, 1, size), size, axis=1).ravel()
    return sparse.csr_array((stiffness.ravel(), columns, np.arange(0, stiffness.size + 1, size)))


class Factor:
    """A factorised stiffness matrix. `spread` turns its unknowns into freedoms and multipliers."""

    def __init__(self, factor: SymmetricFactor, spread: Any, size: int) -> None:
        self._factor = factor
        self._spread, self._gather, self._size = spread, spread[:size].T, size

    def negatives(self) -> int:
        """The number of unstable modes. Each multiplier adds one negative pivot of its own."""
        return self._factor.negatives - (self._spread.shape[0] - self._size)

    def solve_all(self, loads: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Displacements and multipliers for loads (freedoms, n)."""
        found = self._spread @ self._factor.solve(self._gather @ loads)
        return found[: self._size], found[self._size :]

    def solve(self, loads: np.ndarray) -> np.ndarray:
        """The displacements alone."""
        return self.solve_all(loads)[0]


class SparseSystem:
    """One frame's stiffness matrix at any load.

    A level or plumb rigid member ties two freedoms into one unknown. A sloping one gets a
    multiplier instead: eliminating a chain of those would fill the matrix.
    """

    def __init__(self, mesh: Mesh, elastic: np.ndarray, independent: list[int]) -> None:
        self.mesh, self.elastic = mesh, elastic
        rigid = np.array(independent, dtype=int)
        at_start, at_end = np.split(mesh.stretch[0, rigid], 2, axis=1)
        sloping = at_start.all(axis=1) | (at_start != -at_end).any(axis=1)
        self._ties, self._sloping = rigid[~sloping], rigid[sloping]
        self.bending, self.stretch = operators(mesh)
        # The transposes, kept because SciPy builds them anew each time.
        self.from_moments, self.from_tensions = self.bending.T, self.stretch.T
        axial = sparse.diags_array(mesh.frame.axial_stiffness[0])
        unchanging = self.from_tensions @ axial @ self.stretch + sparse.diags_array(mesh.springs[0])
        self.matrix = (self.from_moments @ blocks(elastic[0]) @ self.bending + unchanging).tocsr()
        merged = self._merged_freedoms()
        border = self.stretch[self._sloping]
        spread = sparse.block_diag([merged, sparse.eye_array(len(self._sloping))], format="csc")
        self._spread = sparse.csr_array(spread[:, self._elimination_order(merged, border)])
        bordered = sparse.block_array([[unchanging, border.T], [border, None]])
        self._ordered = (self._spread.T @ bordered @ self._spread).tocsr()
        self._ordered_bending = (self.bending @ self._spread[: mesh.size]).tocsr()
        self._ordered_transpose = self._ordered_bending.T.tocsr()
        # A multiplier's pivot is of the size of the flexibility along its member.
        diagonal = np.maximum(self.matrix.diagonal(), np.finfo(float).tiny ** 0.5)
        self._sizes = self._spread.T @ np.concatenate([diagonal, border.power(2) @ (1 / diagonal)])

    def _merged_freedoms(self) -> Any:
        """The matrix from groups of tied freedoms to the freedoms, less the ground's group."""
        mesh, count = self.mesh, self.mesh.size + 1
        pairs = mesh.stretch_freedoms[self._ties][mesh.stretch[0, self._ties] != 0].reshape(-1, 2)
        graph = sparse.coo_array((np.ones(len(pairs)), tuple(pairs.T)), (count, count))
        total, groups = connected_components(graph, directed=False)
        return sparse.eye_array(total, format="csr")[groups[:-1]][:, np.arange(total) != groups[-1]]

    def _elimination_order(self, merged: Any, border: Any) -> np.ndarray:
        """Each multiplier comes straight after its last freedom, so that no pivot is zero."""
        bending, stretch = abs(self.bending) @ merged, abs(self.stretch) @ merged
        pattern = bending.T @ blocks(np.ones_like(self.elastic[0])) @ bending + stretch.T @ stretch
        pattern.data[:] = 1
        if not len(self._sloping):
            dominant = pattern + sparse.diags_array(np.diff(pattern.indptr) + 1.0)
            return np.argsort(diagonal_lu(dominant, "MMD_AT_PLUS_A").perm_c)
        # Multipliers would widen every separator of a minimum-degree order; a band suffers less.
        turns = np.argsort(reverse_cuthill_mckee(pattern.tocsr(), symmetric_mode=True))
        rows = (abs(border) @ merged).tocsr()
        after = np.maximum.reduceat(turns[rows.indices], rows.indptr[:-1]) + 0.5
        return np.argsort(np.concatenate([turns, after]), kind="stable")

    def factor(self, stiffness: np.ndarray, softening: np.ndarray | None = None) -> Factor:
        """Factorise the matrix, given the segments' stiffness and any change of the springs."""
        matrix = self._ordered_transpose @ (blocks(stiffness[0]) @ self._ordered_bending)
        matrix = matrix + self._ordered
        if softening is not None and softening.any():
            spread = self._spread[: self.mesh.size]
            matrix = matrix + spread.T @ sparse.diags_array(softening[0]) @ spread
        return Factor(SymmetricFactor(matrix, self._sizes), self._spread, self.mesh.size)

    def is_definite(self, stiffness: np.ndarray, softening: np.ndarray | None) -> np.ndarray:
        """Whether the frame is stable with this stiffness, and this change of its springs."""
        try:
            return np.array([self.factor(stiffness, softening).negatives() == 0])
        except np.linalg.LinAlgError:
            return np.zeros(1, bool)

    def softest_mode(self) -> np.ndarray:
        """The displacement that costs the least energy for its size."""
        return self._softest[1]

    @property
    def condition(self) -> float:
        """An estimate of the scaled condition number."""
        return self._softest[0]

    @cached_property
    def unloaded(self) -> Factor:
        """The elastic matrix. Raises `LinAlgError` if it is singular."""
        return self.factor(self.elastic)

    def forces(self, stiffness: np.ndarray, vectors: np.ndarray) -> np.ndarray:
        """The matrix times displacements, by way of the strains, which keeps more digits."""
        strains = (self.bending @ vectors).reshape(*stiffness.shape[1:3], -1)
        moments = (stiffness[0] @ strains).reshape(-1, vectors.shape[1])
        tensions = self.mesh.frame.axial_stiffness[0, :, None] * (self.stretch @ vectors)
        springs = self.mesh.springs[0, :, None] * vectors
        return self.from_moments @ moments + self.from_tensions @ tensions + springs

    @cached_property
    def _softest(self) -> tuple[float, np.ndarray]:
        """An estimate of the scaled condition number, and the displacement that causes it."""
        weights = np.sqrt(self.matrix.diagonal())[:, None]
        vector = np.random.default_rng(0).standard_normal(weights.shape)
        for _ in range(3):
            vector = weights * self.unloaded.solve(weights * vector / (np.linalg.norm(vector) or 1))
        return float(np.linalg.norm(vector)), (vector / weights)[:, 0]

    def tensions(self, loads: np.ndarray) -> np.ndarray:
        """The members' mean tensions under loads on the freedoms."""
        left = loads[0]
        first = abs(left).max(axis=0)
        tensions = np.zeros((self.stretch.shape[0], left.shape[1]))
        ties, sloping = self.stretch[self._ties], self.stretch[self._sloping]
        among_ties = splu((ties @ ties.T).tocsc())
        for _ in range(10):
            moves, multipliers = self.unloaded.solve_all(left)
            left = left - self.forces(self.elastic, moves) - sloping.T @ multipliers
            # The ties carry what is then left within each group of freedoms.
            carried = among_ties.solve(ties @ left)
            left = left - ties.T @ carried
            change = self.mesh.frame.axial_stiffness[0, :, None] * (self.stretch @ moves)
            change[self._sloping] += multipliers
            change[self._ties] += carried
            tensions += change
            largest = np.maximum(first, abs(tensions).max(axis=0))
            if (abs(change).max(axis=0) <= 1e-13 * largest).all():
                break
        if not (abs(change).max(axis=0) <= 1e-9 * largest).all():
            raise too_unequal(self.mesh, self.softest_mode())
        return tensions[None]
