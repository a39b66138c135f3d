"""Reliability indices of g = z R - sum(ratio X), by FORM in batches."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from exactframe.calibration.parts import Variable
from exactframe.probability.arrays import Array
from exactframe.probability.form.batches import form
from exactframe.probability.variables.distributions import Distribution


class Loading(NamedTuple):
    """A resistance against loads that act together, for any design resistance z."""

    resistance: Variable
    loads: tuple[Variable, ...]
    ratios: tuple[float, ...]


KnownBetas: TypeAlias = dict[tuple[Loading, bytes], Array]
"""Earlier answers, which codes that differ in one statistic mostly share."""


def indices(states: Sequence[Loading], z: Array, known: KnownBetas | None = None) -> Array:
    """Beta of state i at each z[i, :]; NaN where FORM did not converge."""
    known = {} if known is None else known
    keys = [(state, row.tobytes()) for state, row in zip(states, z, strict=True)]
    batches = defaultdict(list)
    # Rows with equal keys are solved only once.
    unknown = {key: row for row, key in enumerate(keys) if key not in known}
    for (state, _), row in unknown.items():
        families = tuple(one.distribution for one in (state.resistance, *state.loads))
        batches[families].append(row)
    for rows in batches.values():
        betas = _solve([states[row] for row in rows], z[rows])
        known.update(zip((keys[row] for row in rows), betas, strict=True))
    return np.array([known[key] for key in keys])


def _solve(states: Sequence[Loading], z: Array) -> Array:
    """One batch, whose states have the same families of distribution in the same order."""
    ratios = np.array([state.ratios for state in states])
    # Dividing by the whole nominal load makes g of order one, whatever scale the ratios have.
    total = ratios.sum(axis=1, keepdims=True)
    variables = {"z": z / total, "R": _stacked([state.resistance for state in states])}
    for load in range(ratios.shape[1]):
        variables[f"ratio{load}"] = ratios[:, [load]] / total
        variables[f"X{load}"] = _stacked([state.loads[load] for state in states])

    def margin(**x: Array) -> Array:
        return x["z"] * x["R"] - sum(x[f"ratio{j}"] * x[f"X{j}"] for j in range(ratios.shape[1]))

    return form(margin, variables).beta


def _stacked(variables: Sequence[Variable]) -> Distribution:
    families, biases, covs = zip(*variables, strict=True)
    return Distribution(families[0], mean=np.array(biases)[:, None], cov=np.array(covs)[:, None])
