"""FORM and SORM for a batch of problems: thousands in one call.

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

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.immutable import frozen
from exactframe.probability.form import sorm
from exactframe.probability.form.design_points import describe
from exactframe.probability.form.global_search import Starts, nearest_points
from exactframe.probability.form.solving import approximate
from exactframe.probability.limit_states.splitting import may_split, split
from exactframe.probability.results import DesignPoints
from exactframe.probability.variables.nataf import Correlation
from exactframe.probability.variables.space import LimitState, Space


def solve_batch(space: Space, method: str, starts: Starts) -> DesignPoints:
    """Every problem's nearest design point. One that does not converge is NaN."""
    if method not in ("form", "sorm"):
        raise InputError(
            f"the method {method} takes one problem, but the variables have shape {space.shape}"
        )
    if may_split(space):
        return _one_by_one(space, starts, second_order=method == "sorm")
    found, _ = nearest_points(space, starts)
    if method == "form":
        return describe(space, found.beta, found.alpha)
    beta = sorm.corrected(space, found.beta, found.alpha)
    alpha = np.where(np.isnan(beta), np.nan, found.alpha)
    return describe(space, found.beta, alpha, reported=beta)


def _one_by_one(space: Space, starts: Starts, second_order: bool) -> DesignPoints:
    """Systems are not solved in step, since their modes may combine differently in each."""
    count = math.prod(space.shape)
    distance, beta, system_beta = np.full((3, count), np.nan)
    alpha = np.full((len(space.variables), count), np.nan)
    for problem in range(count):
        alone = replace(space.take(np.array([problem])), shape=())
        try:
            result, points, _ = approximate(split(alone), starts, second_order)
        except AnalysisError:
            continue
        distance[problem], alpha[:, problem] = points.beta[0], points.alpha[:, 0]
        beta[problem] = result.beta
        system_beta[problem] = result.beta if result.system_beta is None else result.system_beta
    found = describe(space, distance, alpha, reported=beta)
    return replace(found, system_beta=frozen(system_beta.reshape(space.shape)))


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
