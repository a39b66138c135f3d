"""The probability that a standard normal vector lies in any of some convex polyhedra.

SciPy's multivariate normal distribution takes one box, to an absolute error. A system needs a
union, of planes that may be parallel, to a relative error far out in the tail.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from exactframe.probability.arrays import Array

# A unit normal with a smaller part outside the span of others lies in that span.
_DEPENDENT = 1e-6
# Sobol's points come in powers of two. With many polyhedra the errors average out.
_POINTS, _POINTS_FOR_MANY, _MANY = 2**14, 2**11, 16


class Polyhedron(NamedTuple):
    """The points u with normal . u >= offset for each plane."""

    normals: Array
    """(variables, planes), of unit length."""
    offsets: Array

    def multipliers(self) -> Array | None:
        """The normals' weights in the point nearest the origin; None if there is no point.

        This is the least-distance problem of Lawson and Hanson (1974).
        """
        from scipy.optimize import nnls

        size = max(1.0, self.offsets.max())
        matrix = np.vstack([self.normals, self.offsets / size])
        target = np.append(np.zeros(len(self.normals)), 1.0)
        solution, residual = nnls(matrix, target, maxiter=30 * sum(matrix.shape))
        return size * solution / residual**2 if residual > _DEPENDENT else None

    def moved(self, step: Array) -> "Polyhedron":
        """The same shape, carried along a vector."""
        return Polyhedron(self.normals, self.offsets + step @ self.normals)


def log_probability(polyhedra: Sequence[Polyhedron]) -> float:
    """The logarithm of the union's probability. It is most accurate with the likeliest first.

    Each polyhedron adds the part of it that lies in no earlier one.
    """
    from scipy.stats import qmc

    # Only the directions that the normals span matter.
    span = _basis(np.hstack([each.normals for each in polyhedra]))
    reduced = [Polyhedron(span.T @ each.normals, each.offsets) for each in polyhedra]
    count = _POINTS if len(polyhedra) < _MANY else _POINTS_FOR_MANY
    # Half a step of Sobol's grid keeps the points away from 0.
    uniform = qmc.Sobol(span.shape[1], bits=30, rng=0).random(count).T + 2.0**-31
    normal = special.ndtri(uniform)
    parts = []
    for number, polyhedron in enumerate(reduced):
        u, log_weights = _points_within(polyhedron, uniform, normal)
        for earlier in reduced[:number]:
            inside = np.all(earlier.normals.T @ u >= earlier.offsets[:, None], axis=0)
            log_weights[inside] = -np.inf
        parts.append(np.logaddexp.reduce(log_weights) - np.log(count))
    return min(0.0, float(np.logaddexp.reduce(parts)))


def _basis(vectors: Array) -> Array:
    """Orthonormal columns that span the vectors, taken in their order.

    Unlike a QR factorisation, this skips a vector that depends on the earlier ones.
    """
    basis = np.empty((len(vectors), 0))
    for vector in vectors.T:
        # The second projection removes the rounding errors of the first.
        rest = vector - basis @ (basis.T @ vector)
        rest -= basis @ (basis.T @ rest)
        if (size := np.linalg.norm(rest)) > _DEPENDENT:
            basis = np.column_stack([basis, rest / size])
    return basis


def _points_within(polyhedron: Polyhedron, uniform: Array, normal: Array) -> tuple[Array, Array]:
    """Points of the polyhedron, and the logarithms of weights whose mean is its probability.

    The coordinates are drawn in turn, each between the bounds that the earlier ones leave it
    (Genz, 1992). `uniform`, its normal quantiles `normal` and the points are (variables, points).
    """
    multipliers = polyhedron.multipliers()
    if multipliers is None:
        return normal, np.full(normal.shape[1], -np.inf)
    order = np.argsort(-polyhedron.offsets, kind="stable")
    offsets, multipliers = polyhedron.offsets[order], multipliers[order]
    basis = _basis(polyhedron.normals[:, order])
    slopes = polyhedron.normals[:, order].T @ basis
    # A plane bounds the last coordinate that it involves.
    bounded = np.array([np.flatnonzero(abs(row) > _DEPENDENT / 2)[-1] for row in slopes])
    coordinates = np.zeros((basis.shape[1], uniform.shape[1]))
    log_weights = np.zeros(uniform.shape[1])
    for axis in range(len(coordinates)):
        own, later = bounded == axis, bounded > axis
        bounds = (offsets[own, None] - slopes[own] @ coordinates) / slopes[own, axis, None]
        rising = slopes[own, axis] > 0
        low = bounds[rising].max(axis=0, initial=-np.inf)
        high = bounds[~rising].min(axis=0, initial=np.inf)
        # The later planes move the nearest point along this axis. Drawing around that point
        # reaches a corner that lies far out.
        centre = multipliers[later] @ slopes[later, axis]
        drawn, log_mass = _truncated_normal(low - centre, high - centre, uniform[axis])
        coordinates[axis] = centre + drawn
        log_weights += log_mass - centre * drawn - centre**2 / 2
    others = np.linalg.qr(basis, mode="complete")[0][:, len(coordinates) :]
    return basis @ coordinates + others @ normal[len(coordinates) :], log_weights


def _truncated_normal(low: Array, high: Array, uniform: Array) -> tuple[Array, Array]:
    """Standard normal values between the bounds, and the logarithm of the probability between.

    SciPy's `truncnorm` does not give that probability.
    """
    # Only the lower tail keeps its digits, so an interval in the upper one is mirrored.
    mirrored = low > -high
    low, high = np.where(mirrored, -high, low), np.where(mirrored, -low, high)
    uniform = np.where(mirrored, 1 - uniform, uniform)
    log_top = special.log_ndtr(high)
    share = -np.expm1(np.minimum(0, special.log_ndtr(low) - log_top))
    drawn = special.ndtri_exp(log_top + np.log1p(-share * (1 - uniform)))
    with np.errstate(divide="ignore"):
        return np.where(mirrored, -drawn, drawn), log_top + np.log(share)
