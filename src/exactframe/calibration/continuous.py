"""The best factors anywhere within their bounds, by differential evolution."""

from collections.abc import Callable
from itertools import count

import numpy as np
from scipy.optimize import Bounds, differential_evolution

from exactframe.calibration.landscape import Landscape
from exactframe.probability.families import Array

_GENERATIONS = 1500
_LEAST_POPULATION = 60
# The population's spread of cost at which it has found one optimum.
_SPREAD = 1e-10


def search_continuous(
    landscape: Landscape, seed: int, progress: Callable[[int, int], None]
) -> Array:
    """The best point found. The largest of several combinations has kinks, so no gradients."""
    generations = count(1)
    size = len(landscape.names)
    found = differential_evolution(
        landscape.cost,
        Bounds(landscape.lower, landscape.upper),
        strategy="randtobest1bin",
        maxiter=_GENERATIONS,
        popsize=max(8, _LEAST_POPULATION // size),
        tol=0,
        atol=_SPREAD,
        # The factors act in sums and quotients, so they have to move together.
        recombination=0.9,
        rng=seed,
        callback=lambda intermediate_result: progress(next(generations), _GENERATIONS),
        polish=False,
        updating="deferred",
        vectorized=True,
    )
    candidates = np.column_stack([landscape.start, found.x])
    return candidates[:, np.argmin(landscape.cost(candidates))]
