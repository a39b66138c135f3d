"""The equations of one large frame, with the axial forces as unknowns beside the displacements.

An axially rigid member is then simply one of zero flexibility.
"""

from functools import cached_property

import numpy as np

from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.equations import Equations
from exactframe.frame.assembly.jacobians import Jacobian, Layout
from exactframe.frame.assembly.mesh import factored
from exactframe.member.joining import forces_on

Block = tuple[np.ndarray, np.ndarray]
"""Some small matrices of the Jacobian: their rows (n, r), and their columns (n, c)."""


class MixedSystem(Equations):
    """The equations are in the order of the unknowns: equilibrium, and the members' stretches."""

    def __init__(self, elastic: Elastic, more_unknowns: int = 0) -> None:
        super().__init__(elastic, more_unknowns)
        frame = self.mesh.frame
        # A redundant rigid member carries nothing.
        self._is_active = np.ones(len(frame.rigid), bool)
        self._is_active[elastic.rigid.redundant] = False
        self._flexibility = ~(frame.rigid & self._is_active) / frame.axial_stiffness
        self._row_scale = self.scale.copy()

    def improved(
        self,
        state: np.ndarray,
        factors: np.ndarray,
        tables: np.ndarray,
        rates: np.ndarray | None,
        kept: Jacobian | None,
    ) -> tuple[np.ndarray, Jacobian]:
        """The step removes the residual, so its own rounding does no harm."""
        count = self.mesh.strain_count
        spring_forces, tangents = self.springs.at(state[:, self.moves])
        others = spring_forces - factored(self.mesh.applied_loads, factors)
        strains = self.strains(state, factors)
        residual = self.residual(state, factors, forces_on(tables, strains), others)
        per_tension = None if rates is None else forces_on(rates, strains)
        jacobian = kept or self.factorise(tables[..., :count, :count], tangents, per_tension)
        return state + jacobian.correction(residual), jacobian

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
            self._row_scale[0],
            self.scale[0],
            self.size - self.mesh.size,
            self._eliminated(),
        )
        return layout, [stretch, stretch * self._is_active[:, None], -self._flexibility]

    def factorise(
        self, stiffness: np.ndarray, springs: np.ndarray, rates: np.ndarray | None = None
    ) -> Jacobian:
        """The Jacobian, from the segments' stiffness and the springs' tangents.

        `rates` (frames, segments, 4) are those of the forces on the strains by the tension.
        """
        (layout, axial), operator = self._layout, self.mesh.whole_operator
        by_tension = 0 * operator[:, :, 0] if rates is None else operator.mT @ rates[..., None]
        return layout.jacobian([*axial, springs, by_tension, *self._bending_entries(stiffness)])
