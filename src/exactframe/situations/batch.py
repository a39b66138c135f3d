"""Buckling factors of a model at many values of its parameters, over all its combinations."""

from collections.abc import Mapping
from functools import partial, reduce

import numpy as np

from exactframe import limits
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling import batch
from exactframe.frame.buckling.batch import Batch
from exactframe.frame.buckling.lowest_factors import has_compression, lowest_roots
from exactframe.frame.buckling.samples import Status
from exactframe.model.schema import Model
from exactframe.situations.choices import alternatives, depends_on_response, problems_of


def load_factors(
    model: Model,
    overrides: Mapping[str, np.ndarray],
    modes: int = 1,
    clip_springs: bool = False,
    combination: str | None = None,
) -> Batch:
    """Each sample has the factors of the combination that governs it, unless one is named.

    Where the frame depends on its own response, the samples are solved one at a time.
    """
    limits.check_count("modes", modes, limits.MODES)
    solve = partial(
        batch.load_factors,
        modes=modes,
        solve_alone=partial(_factors, modes),
        together=not depends_on_response(model),
    )
    problems = problems_of(model, combination, "exact")
    sampled = (one._replace(overrides=overrides, clip_springs=clip_springs) for one in problems)
    return reduce(_governing, map(solve, sampled))


def _factors(modes: int, problem: Problem) -> np.ndarray:
    prepared = [prepare(one) for one in alternatives(problem)]
    compressed = [(elastic, forces) for elastic, forces in prepared if has_compression(forces)[0]]
    return min((lowest_roots(*one, modes).factors for one in compressed or prepared), key=min)


def _governing(first: Batch, second: Batch) -> Batch:
    """A fault comes before any factor, and a factor before the lack of compression."""

    def rank(one: Batch) -> np.ndarray:
        others = np.where(one.status == Status.NO_COMPRESSION, np.inf, -1.0)
        return np.where(one.status == Status.OK, one.factors[:, 0], others)

    is_second = rank(second) < rank(first)
    return Batch(
        factors=np.where(is_second[:, None], second.factors, first.factors),
        status=np.where(is_second, second.status, first.status),
        clipped=first.clipped | second.clipped,
        messages=second.messages | first.messages,
    )
