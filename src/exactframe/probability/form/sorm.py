"""Breitung's (1984) second-order correction: Phi(-beta) times each (1 - beta k)^(-1/2)."""

import numpy as np
from scipy import special

from exactframe.probability.arrays import Array, length
from exactframe.probability.variables.space import Space

# Second differences, in standard deviations: truncation and a noise of 1e-12 both stay near 1e-6.
_STEP = 3e-3
# Below this, 1 - beta k is zero within the error of the differences.
_FLAT = 1e-4
_CHUNK_NUMBERS = 200_000


def _tangents(alpha: Array) -> Array:
    """(n - 1, n, problems): Householder's reflection of the axes that takes the first to alpha."""
    v = alpha.copy()
    v[0] += np.where(v[0] < 0, -1, 1)
    v /= length(v)
    return (np.eye(len(v))[..., None] - 2 * v[:, None] * v)[1:]


def curvatures(space: Space, beta: Array, alpha: Array, tangents: Array | None = None) -> Array:
    """Principal curvatures, (problems, tangents), positive where the surface bends to the origin.

    `tangents` are orthonormal, (tangents, n, problems). By default they span the tangent plane.
    """
    n, count = alpha.shape
    u = beta * alpha
    if tangents is None:
        tangents = _tangents(alpha)
    x, slope = space.physical(u)
    centre = space.margin(x)
    steepness = -np.einsum("im,im->m", space.gradient(x, slope), alpha)

    def second_differences(directions: Array) -> Array:
        offsets = _STEP * np.moveaxis(np.array([directions, -directions]), 2, 0)
        points = (u[:, None, None] + offsets).reshape(n, -1)
        owners = np.tile(np.arange(count), 2 * len(directions))
        g = space.take(owners).value(points).reshape(2, len(directions), count)
        return (g.sum(axis=0) - 2 * centre) / _STEP**2

    hessian = np.empty((count, len(tangents), len(tangents)))
    for i, tangent in enumerate(tangents):
        later = tangents[i:]
        row = second_differences(tangent + later) - second_differences(tangent - later)
        hessian[:, i, i:] = hessian[:, i:, i] = (row / (4 * steepness)).T
    finite = np.isfinite(hessian).all(axis=(1, 2), keepdims=True)
    hessian = np.where(finite, hessian, 0)
    # The origin lies on the safe side of the surface unless beta is negative.
    towards_origin = np.where(beta < 0, 1, -1)
    k = np.linalg.eigvalsh(hessian * towards_origin[:, None, None])
    return np.where(np.reshape(finite, (-1, 1)), k, np.nan)


def breitung(beta: Array, k: Array) -> Array:
    """The generalised beta, -Phi^-1(probability); NaN where the formula gives no probability.

    For negative beta the formula is applied to the safe side.
    """
    terms = 1 - abs(beta)[:, None] * k
    logs = np.log(np.where(terms > _FLAT, terms, np.nan))
    generalised = -special.ndtri_exp(special.log_ndtr(-abs(beta)) - 0.5 * logs.sum(axis=1))
    return np.where(beta < 0, -generalised, generalised)


def corrected(space: Space, beta: Array, alpha: Array) -> Array:
    """SORM's beta for a batch of problems, NaN where it or FORM has none."""
    result = np.full(len(beta), np.nan)
    solved = np.flatnonzero(np.isfinite(beta))
    size = max(1, _CHUNK_NUMBERS // len(alpha) ** 2)
    with np.errstate(all="ignore"):
        for first in range(0, len(solved), size):
            own = solved[first : first + size]
            result[own] = breitung(beta[own], curvatures(space.take(own), beta[own], alpha[:, own]))
    return result
