"""First-order states of one frame, with each force to its own accuracy."""

from functools import cached_property

import numpy as np

from exactframe.frame.assembly.careful import CarefulSystem
from exactframe.frame.assembly.dense import too_unequal
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.jacobians import Jacobian
from exactframe.model.loads import GROUPS

_MOST_STEPS, _PROBES = 12, 4
_SETTLED, _USABLE = 1e-15, 1e-10


class LinearSolver:
    """A nonlinear joint has its initial stiffness here. Factors have the axes (1, groups)."""

    def __init__(self, elastic: Elastic) -> None:
        self._mesh, self._loads = elastic.mesh, elastic.loads
        self.system, self._stiffness = CarefulSystem(elastic), elastic.stiffness

    def _terms(self, state: np.ndarray, factors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The forces on the strains; and those of the springs, less the loads."""
        strains, count = self.system.strains(state, factors), self._mesh.strain_count
        on_strains = np.zeros_like(strains)
        on_strains[..., :count] = (self._stiffness @ strains[..., :count, None])[..., 0]
        of_springs = self._mesh.springs * state[:, self.system.moves]
        return on_strains, of_springs - self._loads @ factors[0]

    @cached_property
    def _jacobian(self) -> Jacobian:
        return self.system.factorise(self._stiffness, self._mesh.springs)

    def solve(self, factors: np.ndarray) -> np.ndarray:
        """The state at these factors on the groups of loads."""
        system, state = self.system, np.zeros((1, self.system.size))
        for _ in range(_MOST_STEPS):
            residual = system.residual(state, factors, *self._terms(state, factors))
            try:
                step = self._jacobian.correction(residual)
            except np.linalg.LinAlgError:
                raise too_unequal(self._mesh, np.ones(self._mesh.size)) from None
            state = state + step
            change, whole = (np.linalg.norm(part / system.scale) for part in (step, state))
            if change <= _SETTLED * whole:
                break
        if not change <= _USABLE * whole:
            raise too_unequal(self._mesh, state[0, system.moves])
        return state

    def reach(self, state: np.ndarray, factors: np.ndarray) -> np.ndarray:
        """The size of the forces whose rounding reaches each tension."""
        # Disturb each equation by the size of its terms, and see how far each tension moves.
        system, random = self.system, np.random.default_rng(0)
        sizes = system.term_sizes(state, factors, *self._terms(state, factors))
        pushes = sizes * random.standard_normal((_PROBES, 1, system.size))
        responses = [self._jacobian.correction(push)[:, system.tensions] for push in pushes]
        return np.mean(np.abs(responses), axis=0)


def refined_tensions(elastic: Elastic) -> tuple[np.ndarray, np.ndarray]:
    """The tensions and their `reach`, both shaped (1, members, groups)."""
    solver = LinearSolver(elastic)
    tensions, reach = np.zeros((2, 1, len(elastic.mesh.frame.rigid), len(GROUPS)))
    for group, factors in enumerate(np.eye(len(GROUPS))[:, None]):
        state = solver.solve(factors)
        tensions[..., group] = state[:, solver.system.tensions]
        reach[..., group] = solver.reach(state, factors)
    return tensions, reach
