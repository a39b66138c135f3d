"""The lowest buckling factor of each frame of a banded batch, bracketed from both sides.

A root of the stiffness on a few displacements is an upper bound. Where Cholesky's method succeeds
just below it, that is a lower bound, and the factors improve the displacements.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from exactframe.frame.assembly.banded import BandedFactors, BandedSystem
from exactframe.frame.assembly.subspace import Subspace
from exactframe.frame.buckling.eigenvalue_zero import find_roots
from exactframe.frame.buckling.loading import Loading

_FIRST_VECTORS, _CORRECTIONS, _MOST_ROUNDS = 6, 2, 12
# How far below the upper bound the matrix is factorised, as shares of it: at first, and at last.
_FIRST_GAP, _LAST_GAP, _WIDEST_GAP = 0.02, 1e-10, 0.5


def bounded_lowest_roots(
    system: BandedSystem, loading: Loading, ceilings: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The roots and their modes. A root is infinity past its ceiling, and NaN if it is not found.

    The frames must be sound, and stable at a factor of zero.
    """
    roots, gaps = np.full(system.frames, np.nan), np.full(system.frames, _FIRST_GAP)
    linearised = partial(_response, system, system.elastic - loading.stiffness(1e-3 * ceilings))
    start = linearised(system.unloaded.solve(system.noise))
    bounds, modes = _upper_bounds(system, loading, ceilings, start, linearised, _FIRST_VECTORS)
    for _ in range(_MOST_ROUNDS):
        trials = np.minimum(bounds * (1 - gaps), ceilings)
        factors = system.factor(loading.stiffness(trials))
        is_met = factors.is_definite & ((gaps == _LAST_GAP) | (bounds == np.inf))
        roots = np.where(np.isnan(roots) & is_met, bounds, roots)
        if not np.isnan(roots).any():
            break
        at_bounds = loading.stiffness(np.minimum(bounds, ceilings))
        corrected = partial(_correction, system, factors, at_bounds)
        better, modes = _upper_bounds(system, loading, ceilings, modes, corrected, 1 + _CORRECTIONS)
        # What is left to gain is about the last gain times the square of the gap.
        narrower = np.maximum(np.nan_to_num(1 - better / bounds, nan=1) * gaps, _LAST_GAP)
        gaps = np.where(factors.is_definite, narrower, np.clip(10 * gaps, 1e-6, _WIDEST_GAP))
        bounds = better
    return roots, modes


def _response(system: BandedSystem, softening: np.ndarray, vector: np.ndarray) -> np.ndarray:
    moments = softening @ system.mesh.strains(vector)[0]
    return system.unloaded.solve(system.mesh.end_loads(moments))


def _correction(
    system: BandedSystem, factors: BandedFactors, stiffness: np.ndarray, vector: np.ndarray
) -> np.ndarray:
    """Residual inverse iteration (Neumaier 1985), on the elastic factors where these failed."""
    residual = system.forces(stiffness, vector)
    if factors.is_definite.all():
        return factors.solve(residual)
    found = (one.solve(residual) for one in (factors, system.unloaded))
    return np.where(factors.is_definite[:, None, None], *found)


def _upper_bounds(
    system: BandedSystem,
    loading: Loading,
    ceilings: np.ndarray,
    vector: np.ndarray,
    following: Callable[[np.ndarray], np.ndarray],
    count: int,
) -> tuple[np.ndarray, np.ndarray]:
    """The lowest root on so many vectors, each of which gives the next; and its mode."""
    basis, pushes = np.zeros((2, system.frames, system.mesh.size, count))
    for number in range(count):
        vector = following(vector) if number else vector
        for _ in range(2):
            vector = vector - basis @ (pushes.mT @ vector)
        pushed = system.forces(system.elastic, vector)
        size = np.sqrt(vector.mT @ pushed)
        vector = vector / size
        basis[..., number], pushes[..., number] = vector[..., 0], (pushed / size)[..., 0]
    space = Subspace.of(system.mesh, basis)
    bounds = find_roots(space, loading, 0, ceilings, probe=False)
    return bounds, space.eigenvectors(loading.stiffness(np.minimum(bounds, ceilings)))[..., :1]
