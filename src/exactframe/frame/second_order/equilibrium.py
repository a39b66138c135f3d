"""Newton's method on the equilibrium of a frame or a batch, to first or second order."""

from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.careful import CarefulSystem
from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.equations import Equations, Linearised
from exactframe.frame.assembly.mixed import MixedSystem
from exactframe.frame.assembly.reduced import ReducedSystem
from exactframe.member.actions import Forces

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
    """As `Equations` orders them."""

    def where(self, is_kept: np.ndarray, other: "State") -> "State":
        """This state in the marked frames, and the other in the rest."""
        if np.count_nonzero(is_kept) in (0, len(is_kept)):
            return self if is_kept[0] else other
        return State(*(np.where(is_kept[:, None], a, b) for a, b in zip(self, other, strict=True)))


class Equilibrium:
    """The equations of one mesh."""

    def __init__(self, elastic: Elastic, order: int, batched: bool = False) -> None:
        self.mesh = mesh = elastic.mesh
        self.elastic, self.order = elastic, order
        self.bending = mesh.bending(axial=order == 2, loads=True)
        self.is_careful = not batched and elastic.system.condition > CAREFUL_CONDITION
        self.system = system = _equations(elastic, self.is_careful)
        self.unloaded = State(np.zeros((system.frames, 2)), np.zeros((system.frames, system.size)))
        self._unit_force = mesh.segments.shapes.rigidity / mesh.frame.length[:, mesh.member] ** 2
        self._rates: tuple[Forces, np.ndarray] | None = None

    def segment_forces(self, state: State) -> Forces:
        """To first order, the axial force bends nothing."""
        tensions = state.unknowns[:, self.system.tensions][:, self.mesh.member]
        return Forces(-tensions if self.order == 2 else np.zeros_like(tensions), state.factors)

    def solve(self, guess: State) -> tuple[State, np.ndarray]:
        """The equilibria at the guess's factors, and whether each is on the branch of its guess."""
        scale, state = self.system.scale, guess
        kept, last_size, is_near = None, np.inf, False
        has_failed = has_converged = np.False_
        for iteration in range(_MOST_ITERATIONS):
            try:
                unknowns, jacobian = self._improved(state, kept)
            except (np.linalg.LinAlgError, AnalysisError) as error:
                # A singular matrix, or an iterate too far for a member, asks for a shorter step.
                if len(scale) > 1 or (iteration == 0 and isinstance(error, AnalysisError)):
                    raise
                break
            size, whole = _norms((unknowns - state.unknowns) / scale), _norms(unknowns / scale)
            # The tensions may outweigh the joints' rotations in those sizes.
            has_settled = self.system.springs.has_settled(state.unknowns, unknowns)
            state = State(guess.factors, unknowns)
            rate = size / last_size if iteration else 1.0
            has_stalled = ~(rate <= _CONTRACTION if iteration else size < np.inf)
            # The next correction would shrink as this one has; with a new Jacobian, by its square.
            left = size * (rate if jacobian.is_worth_keeping else rate * rate + _QUOTIENT)
            is_rounding = has_stalled & (size <= _ROUNDING * whole)
            is_there = has_settled & (left <= _CONVERGED * whole)
            has_converged = has_converged | is_rounding | is_there
            has_failed = has_failed | (has_stalled & ~has_converged)
            is_near = is_near or not jacobian.is_worth_keeping
            is_done = has_failed | has_converged if is_near or iteration == 0 else has_failed
            if np.count_nonzero(is_done) == len(scale):
                is_found = ~has_failed & jacobian.has_stable_sign()
                return state.where(is_found, guess), is_found
            if np.count_nonzero(has_failed):
                state = state.where(~has_failed, guess)
            has_arrived = not is_near and size <= _NEAR * whole
            is_kept = jacobian.is_worth_keeping and not has_arrived and size <= _REUSE * last_size
            kept = jacobian if is_kept else None
            last_size, is_near = size + 1e-300, is_near or has_arrived
        return guess, np.zeros(len(scale), bool)

    def _improved(self, state: State, kept: Linearised | None) -> tuple[np.ndarray, Linearised]:
        """One of Newton's steps."""
        system, (factors, unknowns), forces = self.system, state, self.segment_forces(state)
        tables, rates = self.bending.tables(forces), None
        # Before the frame has moved, the rates are too small to be worth finding.
        if self.order == 2 and kept is None and np.count_nonzero(unknowns[:, system.moves]):
            rates = self._by_tension(forces, tables)
        return system.improved(unknowns, factors, tables, rates, kept)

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
        softening = self.system.springs.softening(state.unknowns[:, self.system.moves])
        return self.elastic.system.is_definite(stiffness, softening)


def _equations(elastic: Elastic, is_careful: bool) -> Equations:
    if is_careful:
        return CarefulSystem(elastic)
    if isinstance(elastic.system, DenseSystem):
        return ReducedSystem(elastic, elastic.system)
    return MixedSystem(elastic)


def _norms(rows: np.ndarray) -> Any:
    """For a single frame a number, which is much quicker to work with than an array."""
    if len(rows) == 1:
        return np.vdot(rows, rows) ** 0.5
    return np.sqrt(np.vecdot(rows, rows))
