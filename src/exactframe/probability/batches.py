"""FORM and SORM for a batch of problems."""

import math
from dataclasses import replace

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.immutable import frozen
from exactframe.probability import sorm
from exactframe.probability.form import describe
from exactframe.probability.modes import may_split, split
from exactframe.probability.results import DesignPoints
from exactframe.probability.space import Space
from exactframe.probability.starts import Starts, nearest_points
from exactframe.probability.systems import approximate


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
