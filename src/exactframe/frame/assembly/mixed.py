"""The equations of a frame or a batch, with the axial forces as unknowns beside the displacements.

An axially rigid member is then simply one of zero flexibility. A state is an array (frames, size):
the free freedoms' displacements, and then each member's mean tension.
"""

from functools import cached_property

import numpy as np

from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.jacobians import Jacobian, Layout

Block = tuple[np.ndarray, np.ndarray]
"""Some small matrices of the Jacobian: their rows (n, r), and their columns (n, c)."""


class MixedSystem:
    """The equations are in the order of the unknowns: equilibrium, and the members' stretches."""

    def __init__(self, elastic: Elastic, more_unknowns: int = 0) -> None:
        self.mesh = mesh = elastic.mesh
        frame, members = mesh.frame, len(mesh.frame.rigid)
        self.frames, self.size = frame.samples, mesh.size + members + more_unknowns
        self.moves, self.tensions = slice(mesh.size), slice(mesh.size, mesh.size + members)
        """These two index a state's last axis."""
        # A redundant rigid member carries nothing.
        self._is_active = np.ones(members, bool)
        if elastic.rigid.redundant:
            self._is_active[elastic.rigid.redundant] = False
        self._flexibility = ~(frame.rigid & self._is_active) / frame.axial_stiffness
        self._row_scale, self.scale = self._scales()

    def _units(self) -> tuple[np.ndarray, np.ndarray]:
        """A length, and the root of a stiffness, as columns with a row for each frame."""
        frame = self.mesh.frame
        length = frame.length.max(axis=1, keepdims=True)
        return length, np.sqrt(frame.rigidity.min(axis=1, keepdims=True) / length**3)

    def _scales(self) -> tuple[np.ndarray, np.ndarray]:
        """Of the equations, and of the unknowns."""
        (length, force), scale = self._units(), np.empty((self.frames, self.size))
        scale[:] = force
        scale[:, self.moves] = 1 / (force * np.where(self.mesh.is_rotation, length, 1.0))
        return scale, scale

    def strains(self, state: np.ndarray, factors: np.ndarray) -> np.ndarray:
        """(frames, segments, 4), at these factors (frames, groups) on the loads."""
        return self.mesh.whole_strains(state[:, self.moves], factors)

    def residual(
        self, state: np.ndarray, factors: np.ndarray, on_strains: np.ndarray, others: np.ndarray
    ) -> np.ndarray:
        """What is left of each equation. `others` are the springs' forces less the loads."""
        tensions = state[:, self.tensions]
        unbalanced = (
            others + self.mesh.end_loads(on_strains[..., None], tensions[..., None])[..., 0]
        )
        stretches, *rest = self._deformations(state, factors)
        gaps = stretches * self._is_active - self._flexibility * tensions
        return np.concatenate([unbalanced, gaps, *rest], axis=1)

    def _deformations(self, state: np.ndarray, factors: np.ndarray) -> list[np.ndarray]:
        """The members' elastic stretches, and what is left of any further equations."""
        return [self.mesh.whole_stretches(state[:, self.moves], factors)]

    def _numbered(self, freedoms: np.ndarray) -> np.ndarray:
        """Fixed freedoms get the number after the last unknown, which the matrix leaves out."""
        return np.where(freedoms == self.mesh.size, self.size, freedoms)

    def _blocks(self) -> list[Block]:
        mesh, numbers = self.mesh, np.arange(self.size)[:, None]
        freedoms, ends = self._numbered(mesh.freedoms), self._numbered(mesh.stretch_freedoms)
        moves, tensions = numbers[self.moves], numbers[self.tensions]
        axial = [(ends, tensions), (tensions, ends), (tensions, tensions)]
        return [*axial, (moves, moves), (freedoms, tensions[mesh.member]), (freedoms, freedoms)]

    def _eliminated(self) -> np.ndarray:
        """The tensions that follow from the displacements, without a loss of digits."""
        return self.mesh.size + np.flatnonzero(self._flexibility[0])

    def _bending_entries(self, stiffness: np.ndarray) -> list[np.ndarray]:
        return [self.mesh.operator.mT @ stiffness @ self.mesh.operator]

    @cached_property
    def _layout(self) -> tuple[Layout, list[np.ndarray]]:
        """With the entries that never change."""
        stretch = self.mesh.stretch
        layout = Layout(
            self._blocks(),
            self._row_scale,
            self.scale,
            self.size - self.mesh.size,
            self._eliminated(),
        )
        return layout, [stretch, stretch * self._is_active[:, None], -self._flexibility]

    def factorise(self, stiffness: np.ndarray, springs: np.ndarray, rates: np.ndarray) -> Jacobian:
        """The Jacobian, from the segments' stiffness and the springs' tangents.

        `rates` (frames, segments, 4) are those of the forces on the strains by the tension.
        """
        layout, axial = self._layout
        by_tension = self.mesh.whole_operator.mT @ rates[..., None]
        return layout.jacobian([*axial, springs, by_tension, *self._bending_entries(stiffness)])
