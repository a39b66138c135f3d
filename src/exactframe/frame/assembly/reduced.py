"""The equations of a small frame or a batch, on the basis that is orthonormal in elastic energy.

The displacements, the tensions and the strains are all linear in the amounts of the basis's
vectors, so each of Newton's steps is a few products of dense matrices.
"""

from typing import Any, NamedTuple

import numpy as np

from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.equations import Equations
from exactframe.frame.assembly.subspace import by_rows


class _Jacobians(NamedTuple):
    matrices: np.ndarray
    is_worth_keeping: bool = False

    def has_stable_sign(self) -> np.ndarray:
        return np.linalg.slogdet(self.matrices).sign > 0


class _Motions(NamedTuple):
    """The last axis of each array runs over the amounts, or over the groups of loads."""

    moves: np.ndarray
    tensions: np.ndarray
    strains: np.ndarray

    def times(self, columns: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        return self.moves @ columns, self.tensions @ columns, self.strains @ columns[:, None]


class ReducedSystem(Equations):
    """A state ends with the amounts. Each vector has one equation: no work is done along it.

    A vector that would stretch axially rigid members moves nothing. Its amount stands for the
    tensions in those members instead.
    """

    def __init__(self, elastic: Elastic, dense: DenseSystem) -> None:
        mesh, whole = elastic.mesh, dense.whole
        super().__init__(elastic, more_unknowns=mesh.size)
        self._amounts = slice(self.tensions.stop, None)
        # The amounts only repeat the displacements, so they do not count in a state's size.
        self.scale[:, self._amounts] = np.inf
        # Each of these gives the work of some forces along every vector.
        self._by_loads, self._by_tensions = whole.basis.mT, whole.stretches.mT
        self._by_bending = by_rows(whole.strains).mT

        tensions = mesh.frame.axial_stiffness[..., None] * whole.stretches
        self._unit = _Motions(whole.basis, tensions, whole.strains)
        self._unchanging = whole.unchanging
        if any(elastic.rigid):
            self._unit = _with_rigid_members(self._unit, elastic, dense)
            self._unchanging = self._without_bending(mesh.springs)
        self._imposed = None if mesh.imposed is None else _imposed_motions(elastic, dense)

        # The tables bring the forces that hold the spread loads, so those are taken out here.
        self._loads = self._by_loads @ elastic.loads
        if elastic.load_forces is not None:
            held = by_rows(elastic.load_forces[:, :, : mesh.strain_count])
            self._loads = self._loads + self._by_bending @ held

    def _without_bending(self, springs: np.ndarray) -> np.ndarray:
        """The part of the Jacobian that comes from the tensions and from these springs."""
        of_springs = self._by_loads @ (springs[..., None] * self._unit.moves)
        return self._by_tensions @ self._unit.tensions + of_springs

    def improved(
        self,
        state: np.ndarray,
        factors: np.ndarray,
        tables: np.ndarray,
        rates: np.ndarray | None,
        kept: Any,
    ) -> tuple[np.ndarray, _Jacobians]:
        """The tensions in `state` may be a guess that does not fit its amounts."""
        unit, member, on_loads = self._unit, self.mesh.member, factors[..., None]
        amounts, count = state[:, self._amounts, None], self.mesh.strain_count
        moves, tensions, strains = now = unit.times(amounts)
        if self._imposed is not None:
            moves, tensions, strains = map(np.add, now, self._imposed.times(on_loads))
        stiffness = tables[..., :count, :count]
        bending = stiffness @ strains + tables[..., :count, -1:]
        per_amount = stiffness @ unit.strains
        if rates is not None:
            per_tension = rates[..., :count, :count] @ strains + rates[..., :count, -1:]
            lag = tensions - state[:, self.tensions, None]
            bending += per_tension * lag[:, member, None]
            per_amount += per_tension * unit.tensions[:, member, None]

        in_springs, tangents = self.springs.at(moves[..., 0])
        work = self._by_bending @ by_rows(bending) + self._by_tensions @ tensions
        work += self._by_loads @ in_springs[..., None] - self._loads @ on_loads
        matrices = self._by_bending @ by_rows(per_amount)
        matrices += self._unchanging if self.springs.are_linear else self._without_bending(tangents)
        step = np.linalg.solve(matrices, work)
        found = moves - unit.moves @ step, tensions - unit.tensions @ step, amounts - step
        return np.concatenate(found, axis=1)[..., 0], _Jacobians(matrices)


def _with_rigid_members(unit: _Motions, elastic: Elastic, dense: DenseSystem) -> _Motions:
    """The first amounts give tensions that do a unit of work along their own vectors alone."""
    rigid = elastic.rigid.independent
    is_free = np.arange(elastic.mesh.size) >= len(rigid)
    moves, tensions, strains = (part * is_free for part in unit)
    tensions[:, elastic.mesh.frame.rigid] = 0
    if rigid:
        tensions[:, rigid, : len(rigid)] = np.linalg.inv(dense.rigid_stretches.mT)
    return _Motions(moves, tensions, strains)


def _imposed_motions(elastic: Elastic, dense: DenseSystem) -> _Motions:
    """What settlements and temperatures do, if the frame moves only to let rigid members fit."""
    mesh, whole, rigid = elastic.mesh, dense.whole, elastic.rigid.independent
    assert mesh.imposed is not None
    strains, stretches = mesh.imposed.strains[:, :, : mesh.strain_count], mesh.imposed.stretches
    moves = np.zeros((1, mesh.size, stretches.shape[-1]))
    if held := len(rigid):
        amounts = np.linalg.solve(dense.rigid_stretches, -stretches[:, rigid])
        moves = whole.basis[..., :held] @ amounts
        strains = strains + whole.strains[..., :held] @ amounts[:, None]
        stretches = stretches + whole.stretches[..., :held] @ amounts
    stiffness = mesh.frame.axial_stiffness * ~mesh.frame.rigid
    return _Motions(moves, stiffness[..., None] * stretches, strains)
