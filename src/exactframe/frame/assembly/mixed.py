"""One frame's equations with the members' forces as unknowns beside the displacements.

A very stiff or very short member deforms by less than the rounding of its ends' displacements, so
its forces cannot be found from those. Here equilibrium gives them, and the displacements only have
to fit. An axially rigid member is then simply one of zero flexibility.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from exactframe.frame.assembly.arrays import JOINT, ROTATION
from exactframe.frame.assembly.compensated import careful_sum, product_parts, sum_parts
from exactframe.frame.assembly.elastic import Elastic
from exactframe.member.bending import CHORD
from exactframe.member.spans import run_starts


class Unknowns(NamedTuple):
    """The state of a mesh."""

    moves: np.ndarray
    """Of each free freedom."""
    tensions: np.ndarray
    """The mean of each member."""
    turns: np.ndarray
    """(segments, 2): the end rotations from the chord. They stand for the end moments."""


class MixedSystem:
    """The equations in the order of the unknowns: equilibrium, stretches, and end rotations."""

    def __init__(self, elastic: Elastic) -> None:
        self.mesh = mesh = elastic.mesh
        frame = mesh.frame
        members, segments = len(frame.rigid), len(mesh.freedoms)
        self.unloaded = Unknowns(np.zeros(mesh.size), np.zeros(members), np.zeros((segments, 2)))
        self._operator = mesh.operator[0]
        # A redundant rigid member carries nothing.
        self._is_active = ~np.isin(np.arange(members), elastic.rigid.redundant)
        self._stretch = mesh.stretch[0] * self._is_active[:, None]
        self._flexibility = np.where(frame.rigid & self._is_active, 0, 1 / frame.axial_stiffness[0])

        points = frame.end_points
        self._span, self._span_error = sum_parts(points[:, 1], -points[:, 0])
        self._first_segments = run_starts(mesh.segments_per_member)

        # Fixed freedoms get the number after the last unknown, and are dropped from the matrix.
        self.size = mesh.size + members + 2 * segments
        self._freedoms = np.where(mesh.freedoms == mesh.size, self.size, mesh.freedoms)
        self._stretch_freedoms = np.where(
            mesh.stretch_freedoms == mesh.size, self.size, mesh.stretch_freedoms
        )
        self._tension_numbers = mesh.size + np.arange(members)[:, None]
        self._turn_numbers = mesh.size + members + np.arange(2 * segments).reshape(-1, 2)
        end_stiffness = abs(elastic.stiffness[0].diagonal(axis1=1, axis2=2)[:, :CHORD])
        self._row_scale, self.scale = self._scales(end_stiffness)

    def _scales(self, end_stiffness: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Of the equations and of the unknowns, in units of the frame's softest part.

        Flexibilities are then small, so the pivots come from equilibrium and geometry.
        """
        mesh, frame = self.mesh, self.mesh.frame
        length = frame.extent
        arms = np.where(mesh.is_rotation, length, 1.0)
        springs = (mesh.springs[0] / arms**2)[mesh.springs[0] > 0]
        softest = min(
            (end_stiffness.min(axis=1) * mesh.length[0]).min() / length**3,
            (frame.axial_stiffness * frame.length).min() / length,
            springs.min(initial=np.inf),
        )
        force = np.sqrt(softest)
        moves, tensions = 1 / (force * arms), np.full(len(frame.rigid), force)
        moments = np.full(end_stiffness.size, force * length)
        turns = moments / end_stiffness.ravel()
        return np.concatenate([moves, tensions, moments]), np.concatenate([moves, tensions, turns])

    def as_vector(self, unknowns: Unknowns) -> np.ndarray:
        """The unknowns in one array."""
        return np.concatenate([unknowns.moves, unknowns.tensions, unknowns.turns.ravel()])

    def from_vector(self, vector: np.ndarray) -> Unknowns:
        """The reverse of `as_vector`."""
        first_turn = self.mesh.size + len(self._flexibility)
        moves, tensions, turns = np.split(vector, [self.mesh.size, first_turn])
        return Unknowns(moves, tensions, turns.reshape(-1, 2))

    def strains(self, unknowns: Unknowns, factors: np.ndarray) -> np.ndarray:
        """(segments, strains): the end rotations from the chord, and the motion as a rigid body."""
        strains = self.mesh.whole_strains(unknowns.moves, factors)[:, : self.mesh.strain_count]
        strains[:, :CHORD] = unknowns.turns
        return strains

    def residual(
        self, unknowns: Unknowns, factors: np.ndarray, moments: np.ndarray, others: np.ndarray
    ) -> np.ndarray:
        """What is left of each equation, at these factors on the groups of loads.

        `moments` (segments, strains) belong to the strains. `others` are the springs' forces less
        the loads.
        """
        bending = (moments[:, None] @ self._operator)[:, 0]
        unbalanced = others + self._gather(bending, self._stretch * unknowns.tensions[:, None])
        stretches, turns = self._deformations(unknowns.moves, factors)
        gaps = stretches * self._is_active - self._flexibility * unknowns.tensions
        return np.concatenate([unbalanced, gaps, (turns - unknowns.turns).ravel()])

    def term_sizes(
        self, unknowns: Unknowns, factors: np.ndarray, moments: np.ndarray, others: np.ndarray
    ) -> np.ndarray:
        """The sum of the sizes of the terms in each equation, which sets its rounding error."""
        bending = (abs(moments[:, None]) @ abs(self._operator))[:, 0]
        forces = abs(others) + self._gather(
            bending, abs(self._stretch * unknowns.tensions[:, None])
        )
        stretches, turns = abs(self._flexibility * unknowns.tensions), abs(unknowns.turns)
        if (imposed := self.mesh.imposed) is not None:
            stretches += abs(imposed.stretches[0] @ factors) * self._is_active
            turns += abs(imposed.strains[0, :, :CHORD] @ factors)
        return np.concatenate([forces, stretches, turns.ravel()])

    def _gather(self, bending: np.ndarray, axial: np.ndarray) -> np.ndarray:
        """Add up, at each free freedom, the end forces of the segments and of the members."""
        mesh = self.mesh
        total = np.bincount(mesh.freedoms.ravel(), bending.ravel(), mesh.size + 1)
        total += np.bincount(mesh.stretch_freedoms.ravel(), axial.ravel(), mesh.size + 1)
        return total[:-1]

    def _deformations(
        self, moves: np.ndarray, factors: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The members' elastic stretches, and the segments' end rotations from their chords.

        Each member's motion as a rigid body is taken out first, without rounding. Otherwise a
        closed ring of stiff members would be strained by the rounding of that motion.
        """
        mesh, frame = self.mesh, self.mesh.frame
        ends = frame.in_global_axes(mesh.frame_moves(moves, factors))[frame.ends]
        start, end = ends[:, 0, :ROTATION], ends[:, 1, :ROTATION]
        along = frame.direction[0]
        across, length = _turned_left(along), frame.length[0]
        chord = (((end - start) * across).sum(axis=1) / length)[:, None]
        swing = product_parts(-chord, _turned_left(self._span))
        rest = careful_sum(end, -start, *swing, -chord * _turned_left(self._span_error))
        rest_of_chord = ((rest * across).sum(axis=1) / length)[:, None]
        whole = careful_sum(ends[:, :, ROTATION], -ends[:, :, JOINT], -chord) - rest_of_chord
        stretches = (rest * along).sum(axis=1)
        if frame.effects is not None:
            stretches -= frame.effects.free_stretches[0] @ factors
        if not mesh.is_cut:
            return stretches, whole
        turns = mesh.whole_strains(moves, factors)[:, :CHORD]
        is_whole = mesh.segments_per_member == 1
        turns[self._first_segments[is_whole]] = whole[is_whole]
        return stretches, turns

    def factorise(
        self, stiffness: np.ndarray, springs: np.ndarray, rates: np.ndarray | None = None
    ) -> "Jacobian":
        """The Jacobian, from the segments' stiffness and the springs' tangents.

        `rates` (segments, strains) are those of the moments by the member's tension.
        """
        operator, freedoms = self._operator, self._freedoms
        forces = operator.mT @ stiffness
        numbers = np.arange(self.mesh.size)[:, None]
        tensions, turns = self._tension_numbers, self._turn_numbers
        # Each block is its rows (n, r), its columns (n, c) and its entries (n, r, c).
        blocks = [
            (freedoms, freedoms, forces[:, :, CHORD:] @ operator[:, CHORD:]),
            (freedoms, turns, forces[:, :, :CHORD]),
            (self._stretch_freedoms, tensions, self._stretch[:, :, None]),
            (numbers, numbers, springs[:, None, None]),
            (tensions, self._stretch_freedoms, self._stretch[:, None]),
            (tensions, tensions, -self._flexibility[:, None, None]),
            (turns, freedoms, operator[:, :CHORD]),
            (turns.reshape(-1, 1), turns.reshape(-1, 1), np.full((turns.size, 1, 1), -1.0)),
        ]
        if rates is not None:
            blocks.append((freedoms, tensions[self.mesh.member], operator.mT @ rates[..., None]))
        rows = np.concatenate([np.repeat(r, c.shape[1]) for r, c, _ in blocks])
        columns = np.concatenate([np.repeat(c, r.shape[1], axis=0).ravel() for r, c, _ in blocks])
        entries = np.concatenate([block.ravel() for _, _, block in blocks])
        kept = (entries != 0) & (rows < self.size) & (columns < self.size)
        rows, columns = rows[kept], columns[kept]
        scaled = entries[kept] * self._row_scale[rows] * self.scale[columns]
        matrix = sparse.csc_array((scaled, (rows, columns)), (self.size, self.size))
        return Jacobian(matrix, self._row_scale, self.scale, self.size - self.mesh.size)


def _turned_left(vectors: np.ndarray) -> np.ndarray:
    return vectors[:, ::-1] * (-1, 1)


class Jacobian:
    """A factorised matrix with scaled rows and columns. Raises `LinAlgError` if it is singular."""

    def __init__(
        self, matrix: Any, row_scale: np.ndarray, column_scale: np.ndarray, forces: int
    ) -> None:
        try:
            # The default ordering has more fill, and takes up to 1.5 times as long on a tall frame.
            self._lu = splu(matrix, "MMD_ATA", relax=1, panel_size=4)
        except RuntimeError as error:
            raise np.linalg.LinAlgError(str(error)) from error
        self._row_scale, self._column_scale, self._forces = row_scale, column_scale, forces

    def correction(self, residual: np.ndarray) -> np.ndarray:
        """The change of the unknowns that removes the residual."""
        return self._column_scale * self._lu.solve(-self._row_scale * residual)

    def has_stable_sign(self) -> bool:
        """Whether the determinant has its sign of zero load: one minus for each unknown force."""
        size = len(self._row_scale)
        # The parity of a permutation is that of its size less its cycles.
        permutation = sparse.coo_array((np.ones(size), (self._lu.perm_r, self._lu.perm_c)))
        swaps = size - connected_components(permutation, directed=False)[0]
        negatives = np.count_nonzero(self._lu.U.diagonal() < 0)
        return (swaps + negatives + self._forces) % 2 == 0
