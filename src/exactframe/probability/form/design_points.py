"""The design points that searches found: the distinct ones, and their physical values."""

from typing import Any, NamedTuple

import numpy as np

from exactframe.immutable import Named, frozen
from exactframe.probability.arrays import Array, length, normalise
from exactframe.probability.results import DesignPoints
from exactframe.probability.variables.space import Space

# In standard deviations: design points nearer to each other than this are one.
SAME_POINT = 0.1


def describe(
    space: Space, beta: Array, alpha: Array, reported: Array | None = None
) -> DesignPoints:
    """The design points beta alpha in physical terms; `reported` is a corrected beta."""

    def shaped(values: Array) -> Array:
        return frozen(values.reshape(space.shape))

    def named(rows: Any) -> Named[Array]:
        return Named(zip(space.variables, map(shaped, rows), strict=True))

    x = space.points(beta * alpha)
    means = [variable.mean for variable in space.variables.values()]
    with np.errstate(all="ignore"):
        factors = [np.where(m == 0, np.nan, row / m) for row, m in zip(x, means, strict=True)]
        if space.cholesky is not None:
            # The gradient by z, unlike that by u, does not depend on the variables' order.
            inverse = np.linalg.inv(np.moveaxis(space.cholesky, -1, 0))
            alpha = normalise(np.einsum("mji,jm->im", inverse, alpha)).directions
    beta = beta if reported is None else reported
    return DesignPoints(
        beta=shaped(beta),
        converged=shaped(np.isfinite(beta)),
        design_point=named(x),
        # Adding zero turns -0.0 into 0.0.
        sensitivities=named(alpha + 0.0),
        partial_factors=named(factors),
    )


class DistinctPoints(NamedTuple):
    """A problem's distinct design points, nearest first: beta is (points,), alpha (n, points)."""

    beta: Array
    alpha: Array


def distinct(beta: Array, alpha: Array) -> DistinctPoints:
    """These points in order, without repeats and without those whose beta is NaN."""
    kept: list[int] = []
    u = beta * alpha
    nearest_first = np.argsort(abs(beta), kind="stable")
    for point in nearest_first[np.isfinite(beta[nearest_first])]:
        if np.all(length(u[:, kept] - u[:, [point]]) > SAME_POINT):
            kept.append(point)
    return DistinctPoints(beta[kept], alpha[:, kept])
