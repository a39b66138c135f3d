"""First-order axial forces, each to its own accuracy and not to that of the frame's largest."""

import numpy as np

from exactframe.frame.assembly.dense import too_unequal
from exactframe.frame.assembly.elastic import Elastic
from exactframe.frame.assembly.mixed import MixedSystem

_MOST_STEPS, _PROBES = 12, 4
_SETTLED, _USABLE = 1e-15, 1e-10


def refined_tensions(elastic: Elastic) -> tuple[np.ndarray, np.ndarray]:
    """The tensions of one frame, and the size of the forces whose rounding reaches each.

    Both have the shape (1, members, 2), for the constant and the growing loads.
    """
    mesh, system = elastic.mesh, MixedSystem(elastic)
    tables, springs = elastic.tables[0], mesh.springs[0]
    try:
        jacobian = system.factorise(elastic.stiffness[0], springs)
    except np.linalg.LinAlgError:
        raise too_unequal(mesh, np.ones(mesh.size)) from None
    across = mesh.frame.across[0, mesh.member]
    random = np.random.default_rng(0)
    tensions, reach = np.zeros((2, 1, len(mesh.frame.rigid), 2))
    for case, loads in enumerate(mesh.applied_loads()[0].T):
        vector = np.zeros(system.size)
        for _ in range(_MOST_STEPS):
            state = system.from_vector(vector)
            amounts = np.column_stack([system.strains(state), across[:, case]])
            moments = np.einsum("sij,sj->si", tables, amounts)
            terms = state, moments, springs * state.moves - loads
            step = jacobian.correction(system.residual(*terms))
            vector = vector + step
            change, whole = (np.linalg.norm(part / system.scale) for part in (step, vector))
            if change <= _SETTLED * whole:
                break
        if not change <= _USABLE * whole:
            raise too_unequal(mesh, state.moves)
        tensions[0, :, case] = system.from_vector(vector).tensions
        # Disturb each equation by the size of its terms, and see how far each tension moves.
        sizes = system.term_sizes(*terms)
        for _ in range(_PROBES):
            response = jacobian.correction(sizes * random.standard_normal(system.size))
            reach[0, :, case] += abs(system.from_vector(response).tensions) / _PROBES
    return tensions, reach
