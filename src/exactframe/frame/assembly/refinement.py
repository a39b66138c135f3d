"""First-order states of one frame, with each force to its own accuracy."""

import numpy as np

from exactframe.frame.assembly.dense import too_unequal
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.mixed import MixedSystem, Unknowns
from exactframe.model.loads import GROUPS

_MOST_STEPS, _PROBES = 12, 4
_SETTLED, _USABLE = 1e-15, 1e-10


class LinearSolver:
    """A nonlinear joint has its initial stiffness here."""

    def __init__(self, elastic: Elastic) -> None:
        self._mesh = mesh = elastic.mesh
        self._system, self._stiffness = MixedSystem(elastic), elastic.stiffness[0]
        try:
            self._jacobian = self._system.factorise(self._stiffness, mesh.springs[0])
        except np.linalg.LinAlgError:
            raise too_unequal(mesh, np.ones(mesh.size)) from None
        self._loads = mesh.applied_loads()[0]
        if elastic.load_forces is not None:
            self._loads = self._loads - mesh.end_loads(elastic.load_forces)[0]

    def _terms(self, state: Unknowns, factors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The forces on the strains; and those of the springs, less the loads."""
        moments = np.einsum("sij,sj->si", self._stiffness, self._system.strains(state, factors))
        return moments, self._mesh.springs[0] * state.moves - self._loads @ factors

    def solve(self, factors: np.ndarray) -> Unknowns:
        """At these factors on the groups of loads."""
        system, vector = self._system, np.zeros(self._system.size)
        for _ in range(_MOST_STEPS):
            state = system.from_vector(vector)
            residual = system.residual(state, factors, *self._terms(state, factors))
            step = self._jacobian.correction(residual)
            vector = vector + step
            change, whole = (np.linalg.norm(part / system.scale) for part in (step, vector))
            if change <= _SETTLED * whole:
                break
        if not change <= _USABLE * whole:
            raise too_unequal(self._mesh, state.moves)
        return system.from_vector(vector)

    def reach(self, state: Unknowns, factors: np.ndarray) -> np.ndarray:
        """The size of the forces whose rounding reaches each tension."""
        # Disturb each equation by the size of its terms, and see how far each tension moves.
        system, random = self._system, np.random.default_rng(0)
        sizes = system.term_sizes(state, factors, *self._terms(state, factors))
        pushes = sizes * random.standard_normal((_PROBES, system.size))
        responses = (system.from_vector(self._jacobian.correction(push)) for push in pushes)
        return np.mean([abs(response.tensions) for response in responses], axis=0)


def refined_tensions(elastic: Elastic) -> tuple[np.ndarray, np.ndarray]:
    """The tensions and their `reach`, both shaped (1, members, groups)."""
    solver = LinearSolver(elastic)
    tensions, reach = np.zeros((2, 1, len(elastic.mesh.frame.rigid), len(GROUPS)))
    for group, factors in enumerate(np.eye(len(GROUPS))):
        state = solver.solve(factors)
        tensions[0, :, group], reach[0, :, group] = state.tensions, solver.reach(state, factors)
    return tensions, reach
