"""Newton's method on the equilibrium of one frame, to first or second order."""

from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.mixed import Jacobian, MixedSystem, Unknowns
from exactframe.frame.second_order.springs import Springs
from exactframe.member.actions import Forces

_MOST_ITERATIONS = 30
# Each correction must shrink by this much, or Newton may be heading for another branch.
_CONTRACTION = 0.7
# A factorisation is kept while corrections shrink this fast, but the one whose determinant judges
# stability must come from this near to the answer.
_REUSE, _NEAR = 0.1, 1e-4
_CONVERGED, _ROUNDING = 1e-13, 1e-9


class State(NamedTuple):
    """An equilibrium."""

    factors: np.ndarray
    """On the constant loads, and on the growing ones."""
    unknowns: Unknowns


class Equilibrium:
    """The equations of one mesh."""

    def __init__(self, elastic: Elastic, order: int) -> None:
        self.mesh, self.order = elastic.mesh, order
        self.bending = self.mesh.bending(axial=order == 2, loads=True)
        self.springs = Springs(self.mesh)
        self.system = MixedSystem(elastic)
        self.unloaded = State(np.zeros(2), self.system.unloaded)
        self._elastic_system = elastic.system
        self._loads = self.mesh.applied_loads()[0]

    def segment_forces(self, state: State) -> Forces:
        """To first order, the axial force bends nothing."""
        compression = -state.unknowns.tensions[None, self.mesh.member]
        if self.order == 1:
            compression = np.zeros_like(compression)
        return Forces(compression, state.factors[None])

    def solve(self, start: State, factors: np.ndarray) -> State | None:
        """The equilibrium at new factors; None unless it is on the stable branch of `start`."""
        system, state = self.system, State(factors, start.unknowns)
        jacobian, last_size, is_near = None, np.inf, False
        for iteration in range(_MOST_ITERATIONS):
            try:
                residual, jacobian = self._linearised(state, jacobian)
            except (np.linalg.LinAlgError, AnalysisError) as error:
                # A singular matrix, or an iterate past the series' reach, asks for a shorter step.
                if iteration == 0 and isinstance(error, AnalysisError):
                    raise
                return None
            correction = jacobian.correction(residual)
            vector = system.as_vector(state.unknowns) + correction
            state = State(factors, system.from_vector(vector))
            size, whole = (np.linalg.norm(part / system.scale) for part in (correction, vector))
            has_stalled = not size <= _CONTRACTION * last_size
            has_converged = size <= (_ROUNDING if has_stalled else _CONVERGED) * whole
            if has_converged and (is_near or iteration == 0):
                return state if jacobian.has_stable_sign() else None
            if has_stalled and not has_converged:
                return None
            has_arrived = size <= _NEAR * whole and not is_near
            if has_arrived or size > _REUSE * last_size:
                jacobian = None
            last_size, is_near = float(size), is_near or bool(has_arrived)
        return None

    def _linearised(self, state: State, jacobian: Jacobian | None) -> tuple[np.ndarray, Jacobian]:
        """The residual; and a new Jacobian, unless one is given."""
        mesh, unknowns, count = self.mesh, state.unknowns, self.mesh.strain_count
        forces, strains = self.segment_forces(state), self.system.strains(unknowns, state.factors)
        tables = self.bending.tables(forces)[0]
        stiffness = tables[:, :count, :count]
        moments = np.einsum("sij,sj->si", stiffness, strains)
        spring_forces, tangents = self.springs.at(unknowns.moves)
        others = spring_forces - self._loads @ state.factors
        if tables[..., -1].any():
            others += mesh.end_loads(tables[None, ..., -1:])[0, :, 0]
        residual = self.system.residual(unknowns, state.factors, moments, others)
        if jacobian is not None:
            return residual, jacobian
        rates = None
        if self.order == 2:
            # The rate only steers the iteration, so a difference quotient is good enough.
            euler = mesh.segments.shapes.rigidity / mesh.frame.length[:, mesh.member] ** 2
            step = 1e-7 * np.maximum(abs(forces.compression), euler)
            stretched = forces._replace(compression=forces.compression - step)
            change = (self.bending.tables(stretched)[0] - tables)[:, :count]
            rates = (
                np.einsum("sij,sj->si", change[..., :count], strains) + change[..., -1]
            ) / step.T
        return residual, self.system.factorise(stiffness, tangents, rates)

    def is_definite(self, state: State) -> bool:
        """Whether the stiffness under the state's axial forces is positive definite."""
        bending = self.mesh.bending(axial=self.order == 2, loads=False)
        stiffness = bending.stiffness(self.segment_forces(state))
        softening = self.springs.at(state.unknowns.moves)[1] - self.mesh.springs[0]
        return self._elastic_system.is_definite(stiffness, softening)
