"""The best factors anywhere within their bounds, by differential evolution."""

from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np
from scipy.optimize import Bounds, differential_evolution

from exactframe.calibration.landscape import Landscape
from exactframe.parallel.progress import Progress
from exactframe.probability.arrays import Array

_GENERATIONS = 1500
_LEAST_POPULATION = 60
# The population's spread of cost at which it has found one optimum.
_SPREAD = 1e-10


def search_continuous(landscape: Landscape, seed: int, progress: Progress) -> tuple[Array, bool]:
    """The best point found, and whether the population had settled on it.

    The largest of several combinations has kinks and plateaus, which defeat a gradient method.
    """
    generations = count(1)
    size = len(landscape.names)
    # SciPy's stubs do not know of vectorized functions.
    cost: Callable[..., Any] = landscape.cost
    found = differential_evolution(
        cost,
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
    return candidates[:, np.argmin(landscape.cost(candidates))], bool(found.success)
