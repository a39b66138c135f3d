"""The equations of a frame of rods, on a mesh whose segments are the rod's cells.

The mesh's strains and stretches are linear in the displacements at any size, so they serve here as
they are. A state is one vector: the free displacements, each member's force H, each segment's force
F, the factors on the groups of loads, a zero for the fixed freedoms, and the inner amounts.
"""

import numpy as np
from scipy import sparse

from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.springs import Springs
from exactframe.frame.path.matrices import LARGEST_DENSE, DenseMatrix, SparseMatrix
from exactframe.member.rod import OUTER, RodCells

# A cell's outer amounts: eight freedoms, H, F and the two factors.
_FREEDOMS, _AMOUNTS = 8, 12


class RodSystem:
    """`initial_stretch` is the strain along each member that a mode imperfection holds."""

    def __init__(self, mesh: Mesh, initial_stretch: np.ndarray) -> None:
        self.mesh, self.initial_stretch, self.springs = mesh, initial_stretch, Springs(mesh)
        frame, owners = mesh.frame, mesh.segment_members
        members, segments = len(frame.rigid), len(owners)
        self.unknowns = unknowns = mesh.size + members + segments
        self.moves, self.factors = slice(mesh.size), slice(unknowns, unknowns + 2)
        self.along, self.across = (
            slice(mesh.size, unknowns - segments),
            slice(unknowns - segments, unknowns),
        )
        self.outer, self.inner = slice(unknowns + 3), slice(unknowns + 3, None)

        free_stretches = (
            np.zeros((members, 2)) if frame.effects is None else frame.effects.free_stretches[0]
        )
        free_strains = free_stretches / frame.length[0, :, None]
        self.cells = RodCells(mesh.segments, free_strains[owners], initial_stretch[owners])
        self._shapes = self._shapes_of_amounts()
        self.size = unknowns + 3 + segments * (self._shapes.shape[-1] - _AMOUNTS)
        numbers = np.arange(self.size)
        factors = np.tile(numbers[self.factors], (segments, 1))
        outer = [self._numbered(mesh.freedoms), numbers[self.along][owners], numbers[self.across]]
        self.outer_numbers = np.column_stack([*outer, factors])
        self._numbers = np.hstack([numbers[self.inner].reshape(segments, -1), self.outer_numbers])
        self._linear = self._linear_part(free_stretches)
        self._set_units()

    def _numbered(self, freedoms: np.ndarray) -> np.ndarray:
        return np.where(freedoms == self.mesh.size, self.outer.stop - 1, freedoms)

    def _shapes_of_amounts(self) -> np.ndarray:
        """The cells' shapes, with those of the strains turned into those of the freedoms."""
        mesh, shapes = self.mesh, self.cells.shapes
        outer = np.zeros((len(shapes), OUTER, _AMOUNTS))
        outer[:, :4, :_FREEDOMS], outer[:, 4:, _FREEDOMS:] = mesh.whole_operator[0], np.eye(4)
        if mesh.imposed is not None:
            outer[:, :4, -2:] = mesh.imposed.strains[0]
        return np.concatenate(
            [shapes[..., :-OUTER], shapes[..., -OUTER:] @ outer[:, None]], axis=-1
        )

    def _linear_part(self, free_stretches: np.ndarray) -> sparse.coo_array:
        """The second derivatives of H times each member's stretch, less the loads' work."""
        mesh, numbers = self.mesh, np.arange(self.outer.stop)
        along, factors = numbers[self.along, None], numbers[self.factors]
        # The cells allow for temperature themselves.
        imposed = (
            0 * free_stretches
            if mesh.imposed is None
            else mesh.imposed.stretches[0] + free_stretches
        )
        blocks = [
            np.broadcast_arrays(along, self._numbered(mesh.stretch_freedoms), mesh.stretch[0]),
            np.broadcast_arrays(along, factors, imposed),
            np.broadcast_arrays(numbers[self.moves, None], factors, -mesh.applied_loads[0]),
        ]
        rows, columns, entries = (
            np.concatenate(part, axis=None) for part in zip(*blocks, strict=True)
        )
        places = np.concatenate([rows, columns]), np.concatenate([columns, rows])
        return sparse.coo_array((np.tile(entries, 2), places), (len(numbers),) * 2)

    def _set_units(self) -> None:
        frame, mesh = self.mesh.frame, self.mesh
        length, moment = np.median(frame.length), np.median(frame.rigidity / frame.length)
        self.units = np.full(self.unknowns, moment / length)
        """Of the unknowns. In these the Jacobian's entries are about `moment`."""
        self.units[self.moves] = np.where(mesh.is_rotation, 1, length)
        self.scale = self.units / np.sqrt(moment)
        self.as_angles = np.where(mesh.is_rotation, 1, 1 / frame.extent)
        """Turns the displacements into sizes that can be compared."""

    def size_of(self, vector: np.ndarray) -> float:
        """The largest of the unknowns of a state or of a change, in their units."""
        return float(abs(vector[: self.unknowns] / self.units).max())

    def bending_of(self, vector: np.ndarray) -> float:
        """About the largest rotation within a cell, beyond that of its ends."""
        return float(abs(vector[self.inner].reshape(len(self._numbers), -1)[:, :2]).max())

    def member_with_largest(self, of_cells: np.ndarray) -> str:
        """The name of the member whose cell has the largest value."""
        return list(self.mesh.frame.data.members)[self.mesh.segment_members[of_cells.argmax()]]

    def values(self, state: np.ndarray) -> np.ndarray:
        """The rod's variables at the nodes of the cells."""
        return np.vecdot(self._shapes, state[self._numbers][:, None, None])

    def own_moves(self, state: np.ndarray) -> np.ndarray:
        """`Mesh.frame_moves`."""
        return self.mesh.frame_moves(state[None, self.moves], state[None, self.factors])

    def node_moves(self, state: np.ndarray) -> np.ndarray:
        """(nodes, ux, uy and rz), in global axes."""
        frame = self.mesh.frame
        return frame.in_global_axes(self.own_moves(state))[0, : 3 * len(frame.data.nodes)].reshape(
            -1, 3
        )

    def condensed(self, state: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each cell's second derivatives by its outer amounts, once the inner ones are eliminated.

        Also gives how the inner ones follow. In both, a last column is for the first derivatives.
        """
        first, second = self.cells.by_amounts(self._shapes, state[self._numbers])
        whole = np.concatenate([second, first[..., None]], axis=2)
        inner, outer = slice(-_AMOUNTS), slice(-_AMOUNTS - 1, None)
        following = -np.linalg.solve(second[:, inner, inner], whole[:, inner, outer])
        return whole[:, -_AMOUNTS:, outer] + second[:, -_AMOUNTS:, inner] @ following, following

    def assembled(
        self, state: np.ndarray, of_cells: np.ndarray
    ) -> tuple[DenseMatrix | SparseMatrix, np.ndarray, np.ndarray]:
        """The Jacobian, its columns for the two factors, and the residual; all are scaled."""
        count, unknowns, linear, numbers = (
            self.outer.stop,
            self.unknowns,
            self._linear,
            self.outer_numbers,
        )
        forces, tangents = self.springs.at(state[None, self.moves])
        residual = np.bincount(linear.row, linear.data * state[linear.col], count)
        residual += np.bincount(numbers.ravel(), of_cells[..., -1].ravel(), count)
        residual[self.moves] += forces[0]
        places = [
            linear.row.astype(int) * count + linear.col,
            numbers[:, :, None] * count + numbers[:, None],
        ]
        flat = np.concatenate([*places, np.arange(self.mesh.size) * (count + 1)], axis=None)
        entries = np.concatenate([linear.data, of_cells[..., :-1], tangents], axis=None)
        scale, force_count = self.scale[:, None], unknowns - self.mesh.size
        if unknowns <= LARGEST_DENSE:
            rows = np.bincount(flat, entries, count**2).reshape(count, -1)[:unknowns] * scale
            matrix = DenseMatrix(rows[:, :unknowns] * self.scale, force_count)
            return matrix, rows[:, self.factors], residual[:unknowns] * self.scale
        scaling = sparse.diags_array(self.scale)
        whole = (
            scaling @ sparse.csr_array((entries, np.divmod(flat, count)), (count, count))[:unknowns]
        )
        large = SparseMatrix((whole[:, :unknowns] @ scaling).tocsr(), force_count)
        return large, whole[:, self.factors].toarray(), residual[:unknowns] * self.scale


class Linearised:
    """The equations at one state. May raise `LinAlgError`."""

    def __init__(self, system: RodSystem, state: np.ndarray) -> None:
        self._system, self.state = system, state
        of_cells, self._following = system.condensed(state)
        self.jacobian, self._by_factors, self._residual = system.assembled(state, of_cells)

    def changes(self, group: int) -> np.ndarray:
        """Two changes of the state: Newton's correction, and that for a unit of one factor."""
        right = np.column_stack([self._residual, self._by_factors[:, group]])
        solved = -self.jacobian.solve(right)
        return self.completed(solved.T, np.eye(2)[:, 1:] * np.eye(2)[group], np.array([1.0, 0.0]))

    def completed(
        self, scaled: np.ndarray, factors: np.ndarray, corrected: np.ndarray
    ) -> np.ndarray:
        """Whole changes of the state, from rows of scaled unknowns and of factors.

        `corrected` is 1 for a change that also removes the residual within the cells.
        """
        system = self._system
        found = np.zeros((len(scaled), system.size))
        found[:, : system.unknowns], found[:, system.factors] = scaled * system.scale, factors
        outer = found.T[system.outer_numbers]
        inner = self._following[..., :-1] @ outer + self._following[..., -1:] * corrected
        found[:, system.inner] = inner.reshape(-1, len(found)).T
        return found
