"""The first-order reliability method, for one problem or thousands in one call.

    result = form(
        lambda z, r, R, D, L: z * R - D - r * L,       # 1-D arrays by name; failure below zero
        {
            "z": strengths,                            # plain arrays are each problem's constants
            "r": load_ratios,
            "R": Distribution("lognormal", mean=biases, cov=covs),
            "D": Distribution("normal", mean=1.05, cov=0.10),
            "L": Distribution("gumbel", mean=1.00, cov=0.25),
        },
    )
    result.beta, result.converged, result.design_point["L"]    # of the arrays' broadcast shape

The function sees only the problems that are still being solved, several times over, so whatever
differs between problems must reach it as an argument, never from an enclosing scope.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from exactframe.immutable import Named, frozen
from exactframe.probability.families import Array
from exactframe.probability.nataf import Correlation
from exactframe.probability.results import DesignPoints
from exactframe.probability.search import unit
from exactframe.probability.space import LimitState, Space
from exactframe.probability.starts import Starts, nearest_points


def form(
    limit_state: LimitState,
    variables: Mapping[str, Any],
    correlation: Correlation = (),
    starts: Starts = "tails",
) -> DesignPoints:
    """Solve every problem; one that does not converge is flagged, and raises nothing.

    The search starts at the origin. With `starts="tails"` it starts again in the tail of each
    variable that could compete; with "axes", in both tails of every variable and in a few
    directions between them. The nearest design point is kept.
    """
    space = Space.of(limit_state, variables, correlation)
    found, _ = nearest_points(space, starts)
    return describe(space, found.beta, found.alpha)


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
            alpha = unit(np.einsum("mji,jm->im", inverse, alpha))[0]
    beta = beta if reported is None else reported
    return DesignPoints(
        shaped(beta), shaped(np.isfinite(beta)), named(x), named(alpha + 0.0), named(factors)
    )
