"""The equations of one frame whose stiffnesses differ widely: its end moments are unknowns too.

A very stiff or very short member deforms by less than the rounding of its ends' displacements, so
its forces cannot be found from those. Here equilibrium gives them, and the displacements only have
to fit. A state ends with each segment's end rotations from its chord, which stand for its moments.
"""

import numpy as np

from exactframe.frame.assembly.arrays import JOINT, ROTATION
from exactframe.frame.assembly.compensated import careful_sum, product_parts, sum_parts
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.mixed import Block, MixedSystem
from exactframe.member.bending import CHORD
from exactframe.member.spans import run_starts


class CarefulSystem(MixedSystem):
    """The last equations make the end rotations fit the displacements."""

    def __init__(self, elastic: Elastic) -> None:
        count = 2 * len(elastic.mesh.freedoms)
        self._turns = slice(-count, None)
        self._end_stiffness = abs(elastic.stiffness.diagonal(axis1=2, axis2=3)[..., :CHORD])
        super().__init__(elastic, count)
        moment = self.scale[0, self.tensions.start] * self.mesh.frame.extent
        self._row_scale[:, self._turns] = moment
        self.scale[:, self._turns] = moment / self._end_stiffness.ravel()
        points = self.mesh.frame.end_points
        self._span, self._span_error = sum_parts(points[:, 1], -points[:, 0])

    def _units(self) -> tuple[np.ndarray, np.ndarray]:
        """The length is the frame's size, and the stiffness is that of its softest part.

        In these units flexibilities are small, so the pivots come from equilibrium and geometry.
        """
        mesh, frame = self.mesh, self.mesh.frame
        length = frame.extent
        arms = np.where(mesh.is_rotation, length, 1.0)
        springs = mesh.springs / arms**2
        kinds = (
            self._end_stiffness.min(axis=2) * mesh.length / length**3,
            frame.axial_stiffness * frame.length / length,
            np.where(springs > 0, springs, np.inf),
        )
        bending, axial, of_springs = (k.min(axis=1, keepdims=True, initial=np.inf) for k in kinds)
        return arms, np.sqrt(np.minimum(np.minimum(bending, axial), of_springs))

    def strains(self, state: np.ndarray, factors: np.ndarray) -> np.ndarray:
        """The end rotations are the state's own."""
        strains = super().strains(state, factors)
        strains[0, :, :CHORD] = state[0, self._turns].reshape(-1, 2)
        return strains

    def term_sizes(
        self, state: np.ndarray, factors: np.ndarray, on_strains: np.ndarray, others: np.ndarray
    ) -> np.ndarray:
        """The sum of the sizes of the terms in each equation, which sets its rounding error."""
        mesh, tensions = self.mesh, state[0, self.tensions]
        bending = abs(on_strains[0, :, None]) @ abs(mesh.whole_operator[0])
        axial = abs(mesh.stretch[0] * tensions[:, None])
        forces = np.bincount(mesh.freedoms.ravel(), bending.ravel(), mesh.size + 1)
        forces += np.bincount(mesh.stretch_freedoms.ravel(), axial.ravel(), mesh.size + 1)
        stretches, turns = abs(self._flexibility[0] * tensions), abs(state[0, self._turns])
        if (imposed := mesh.imposed) is not None:
            stretches += abs(imposed.stretches[0] @ factors[0]) * self._is_active
            turns += abs(imposed.strains[0, :, :CHORD] @ factors[0]).ravel()
        return np.concatenate([abs(others[0]) + forces[:-1], stretches, turns])[None]

    def _deformations(self, state: np.ndarray, factors: np.ndarray) -> list[np.ndarray]:
        """Each member's motion as a rigid body is taken out first, without rounding.

        Otherwise a closed ring of stiff members would be strained by the rounding of that motion.
        """
        mesh, frame, moves = self.mesh, self.mesh.frame, state[:, self.moves]
        ends = frame.in_global_axes(mesh.frame_moves(moves, factors))[0, frame.ends]
        start, end = ends[:, 0, :ROTATION], ends[:, 1, :ROTATION]
        along = frame.direction[0]
        across, length = _turned_left(along), frame.length[0]
        chord = (((end - start) * across).sum(axis=1) / length)[:, None]
        swing = product_parts(-chord, _turned_left(self._span))
        rest = careful_sum(end, -start, *swing, -chord * _turned_left(self._span_error))
        rest_of_chord = ((rest * across).sum(axis=1) / length)[:, None]
        turns = careful_sum(ends[:, :, ROTATION], -ends[:, :, JOINT], -chord) - rest_of_chord
        stretches = (rest * along).sum(axis=1)
        if frame.effects is not None:
            stretches -= frame.effects.free_stretches[0] @ factors[0]
        if mesh.is_cut:
            of_members, is_whole = turns, mesh.segments_per_member == 1
            turns = mesh.whole_strains(moves, factors)[0, :, :CHORD]
            turns[run_starts(mesh.segments_per_member)[is_whole]] = of_members[is_whole]
        return [stretches[None], turns.reshape(1, -1) - state[:, self._turns]]

    def _blocks(self) -> list[Block]:
        freedoms, each = self._numbered(self.mesh.freedoms), np.arange(self.size)[self._turns, None]
        turns = each.reshape(-1, 2)
        return [*super()._blocks(), (freedoms, turns), (turns, freedoms), (each, each)]

    def _eliminated(self) -> np.ndarray:
        return np.zeros(0, int)

    def _bending_entries(self, stiffness: np.ndarray) -> list[np.ndarray]:
        operator = self.mesh.operator
        forces = operator.mT @ stiffness
        of_rigid_motion = forces[..., CHORD:] @ operator[:, :, CHORD:]
        own = np.full(self._end_stiffness.shape, -1.0)
        return [of_rigid_motion, forces[..., :CHORD], operator[:, :, :CHORD], own]


def _turned_left(vectors: np.ndarray) -> np.ndarray:
    return vectors[:, ::-1] * (-1, 1)
