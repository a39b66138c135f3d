"""The first critical point of a model's path, at many values of its parameters."""

from collections.abc import Mapping

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.batch import Batch, unsolved
from exactframe.frame.buckling.samples import status_of
from exactframe.frame.path.following import refuse_what_rods_cannot_take
from exactframe.model.schema import Model
from exactframe.situations.choices import problems_of
from exactframe.situations.paths import first_critical_factor, worse_path


def limit_load_factors(
    model: Model, overrides: Mapping[str, np.ndarray], clip_springs: bool, combination: str | None
) -> Batch:
    """The factor is infinite where a path has no critical point. Each sample is solved alone.

    It has the lowest factor of the combinations, unless one is named.
    """
    problems = problems_of(model, combination, "exact")
    refuse_what_rods_cannot_take(model)
    arrays = np.broadcast_arrays(*(np.atleast_1d(one) for one in overrides.values()), [0.0])[:-1]
    batch = unsolved(len(arrays[0]) if arrays else 1, modes=1)
    for row in range(len(batch.status)):
        values = {name: float(array[row]) for name, array in zip(overrides, arrays, strict=True)}
        sampled = [one._replace(overrides=values, clip_springs=clip_springs) for one in problems]
        try:
            batch.clipped[row] = sampled[0].resolve()[1].clipped
            batch.factors[row] = min(map(_limit_load_factor, sampled))
        except (InputError, AnalysisError) as error:
            batch.status[row] = status = status_of(error)
            batch.messages.setdefault(status, str(error))
    return batch


def _limit_load_factor(problem: Problem) -> float:
    path = worse_path(problem, beyond=False)
    if not path.is_complete:
        raise AnalysisError(f"the path ends before a critical point: {path.end}")
    return first_critical_factor(path)
