"""Newton's method on the equilibrium of a frame or a batch, to first or second order."""

from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.careful import CarefulSystem
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.jacobians import Jacobian
from exactframe.frame.assembly.mesh import factored
from exactframe.frame.assembly.mixed import MixedSystem
from exactframe.frame.assembly.springs import Springs
from exactframe.member.actions import Forces
from exactframe.member.joining import forces_on

CAREFUL_CONDITION = 1e7
"""Above this condition number, the end moments must be unknowns to keep their digits."""
_MOST_ITERATIONS = 30
# Each correction must shrink by this much, or Newton may be heading for another branch.
_CONTRACTION = 0.7
# A factorisation is kept while corrections shrink this fast, but the one whose determinant judges
# stability must come from this near to the answer.
_REUSE, _NEAR = 0.1, 1e-4
_CONVERGED, _ROUNDING = 1e-13, 1e-9
# As shares of a segment's force, or of EI/L^2: the step of a difference quotient, and the change
# of force up to which that quotient is kept.
_DIFFERENCE, _KEPT_RATES = 1e-7, 1e-3
# With such a quotient, no correction is sure to shrink by more than this.
_QUOTIENT = 1e-6


class State(NamedTuple):
    """An equilibrium of each frame."""

    factors: np.ndarray
    """(frames, groups): on the constant loads, and on the growing ones."""
    unknowns: np.ndarray
    """As `MixedSystem` orders them."""

    def where(self, is_kept: np.ndarray, other: "State") -> "State":
        """This state in the marked frames, and the other in the rest."""
        if np.count_nonzero(is_kept) in (0, len(is_kept)):
            return self if is_kept[0] else other
        return State(*(np.where(is_kept[:, None], a, b) for a, b in zip(self, other, strict=True)))


class Equilibrium:
    """The equations of one mesh."""

    def __init__(self, elastic: Elastic, order: int, batched: bool = False) -> None:
        self.mesh = mesh = elastic.mesh
        self.order = order
        self.bending = mesh.bending(axial=order == 2, loads=True)
        self.springs = Springs(mesh)
        self.is_careful = not batched and elastic.system.condition > CAREFUL_CONDITION
        self.system = system = CarefulSystem(elastic) if self.is_careful else MixedSystem(elastic)
        self.unloaded = State(np.zeros((system.frames, 2)), np.zeros((system.frames, system.size)))
        self._elastic_system, self._loads = elastic.system, mesh.applied_loads()
        self._unit_force = mesh.segments.shapes.rigidity / mesh.frame.length[:, mesh.member] ** 2
        self._rates: tuple[Forces, np.ndarray] | None = None

    def segment_forces(self, state: State) -> Forces:
        """To first order, the axial force bends nothing."""
        tensions = state.unknowns[:, self.system.tensions][:, self.mesh.member]
        return Forces(-tensions if self.order == 2 else np.zeros_like(tensions), state.factors)

    def solve(self, guess: State) -> tuple[State, np.ndarray]:
        """The equilibria at the guess's factors, and whether each is on the branch of its guess."""
        scale, state = self.system.scale, guess
        jacobian, last_size, is_near = None, np.full(len(scale), np.inf), False
        has_failed = has_converged = np.zeros(len(scale), bool)
        for iteration in range(_MOST_ITERATIONS):
            try:
                residual, jacobian = self._linearised(state, jacobian)
                correction = jacobian.correction(residual)
            except (np.linalg.LinAlgError, AnalysisError) as error:
                # A singular matrix, or an iterate too far for a member, asks for a shorter step.
                if len(scale) > 1 or (iteration == 0 and isinstance(error, AnalysisError)):
                    raise
                break
            state = State(guess.factors, state.unknowns + correction)
            size, whole = _norms(correction / scale), _norms(state.unknowns / scale)
            rate = size / last_size if iteration else np.ones_like(size)
            has_stalled = ~(rate <= _CONTRACTION) if iteration else ~np.isfinite(size)
            # The next correction would shrink as this one has; with a new Jacobian, by its square.
            left = size * (
                rate if jacobian.is_worth_keeping else np.maximum(rate * rate, _QUOTIENT)
            )
            is_there = np.where(has_stalled, size <= _ROUNDING * whole, left <= _CONVERGED * whole)
            has_converged = has_converged | is_there
            has_failed = has_failed | (has_stalled & ~has_converged)
            is_near = is_near or not jacobian.is_worth_keeping
            is_done = has_failed | has_converged if is_near or iteration == 0 else has_failed
            if np.count_nonzero(is_done) == len(is_done):
                is_found = ~has_failed & jacobian.has_stable_sign()
                return state.where(is_found, guess), is_found
            if np.count_nonzero(has_failed):
                state = state.where(~has_failed, guess)
            has_arrived = not is_near and bool(size[0] <= _NEAR * whole[0])
            if not jacobian.is_worth_keeping or has_arrived or size[0] > _REUSE * last_size[0]:
                jacobian = None
            last_size, is_near = size + 1e-300, is_near or has_arrived
        return guess, np.zeros(len(scale), bool)

    def _linearised(self, state: State, jacobian: Jacobian | None) -> tuple[np.ndarray, Jacobian]:
        """The residual; and a new Jacobian, unless one is given."""
        system, count, (factors, unknowns) = self.system, self.mesh.strain_count, state
        forces, strains = self.segment_forces(state), system.strains(unknowns, factors)
        tables = self.bending.tables(forces)
        spring_forces, tangents = self.springs.at(unknowns[:, system.moves])
        others = spring_forces - factored(self._loads, factors)
        residual = system.residual(unknowns, factors, forces_on(tables, strains), others)
        if jacobian is None:
            # Before the frame has moved, the rates are too small to be worth finding.
            has_rates = self.order == 2 and np.count_nonzero(strains)
            rates = (
                forces_on(self._by_tension(forces, tables), strains) if has_rates else 0 * strains
            )
            jacobian = system.factorise(tables[..., :count, :count], tangents, rates)
        return residual, jacobian

    def _by_tension(self, forces: Forces, tables: np.ndarray) -> np.ndarray:
        """The tables' rates. They steer the iteration, so a difference quotient is good enough."""
        size = np.maximum(abs(forces.compression), self._unit_force)
        if self._rates is not None and self._rates[0].factors is forces.factors:
            then, rates = self._rates
            if not np.count_nonzero(
                abs(forces.compression - then.compression) > _KEPT_RATES * size
            ):
                return rates
        step = _DIFFERENCE * size
        stretched = self.bending.tables(Forces(forces.compression - step, forces.factors))
        self._rates = forces, (stretched - tables) / step[..., None, None]
        return self._rates[1]

    def is_definite(self, state: State) -> np.ndarray:
        """Whether each stiffness, under the state's axial forces, is positive definite."""
        stiffness = self.bending.stiffness(self.segment_forces(state))
        softening = self.springs.softening(state.unknowns[:, self.system.moves])
        return self._elastic_system.is_definite(stiffness, softening)


def _norms(rows: np.ndarray) -> np.ndarray:
    return np.sqrt(np.vecdot(rows, rows))
