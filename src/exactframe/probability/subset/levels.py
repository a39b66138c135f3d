"""The pilot run of subset simulation, which chooses the levels and the steps of the chains."""

from dataclasses import replace

import numpy as np

from exactframe.probability.arrays import Array
from exactframe.probability.simulation.sampler import Tally
from exactframe.probability.subset.chains import Level, Margin, States, seeds_among, step

# Each level keeps about this share of the samples, so the last one is at about 1e-20.
_KEPT_SHARE, _MOST_LEVELS = 0.1, 20
_LONGEST_CHAIN = 20
_BEST_ACCEPTANCE = 0.44
# A few equal seeds must not stop a variable from moving.
_LEAST_SPREAD = 0.05


def plan_levels(
    margin: Margin, size: int, generator: np.random.Generator
) -> tuple[tuple[Level, ...], Tally]:
    """Lead a population of `size` samples towards failure, until a tenth of it fails."""
    states, tally = margin(generator.standard_normal((len(margin.system.space.variables), size)))
    levels: list[Level] = []
    scale = 0.6
    while len(levels) < _MOST_LEVELS and (bound := _next_bound(states.margin)) is not None:
        inside = np.flatnonzero(states.margin < bound)
        length = int(np.clip(round(len(states.margin) / len(inside)), 2, _LONGEST_CHAIN))
        spread = np.maximum(states.u[:, inside].std(axis=1, keepdims=True), _LEAST_SPREAD)
        chains = [states.take(seeds_among(inside, size, length, generator))]
        for number in range(1, length):
            level = Level(bound, length, np.minimum(scale * spread, 1))
            after, evaluated, acceptance = step(margin, chains[-1], level, generator)
            chains.append(after)
            tally += evaluated
            scale *= np.exp(2 * (acceptance - _BEST_ACCEPTANCE) / np.sqrt(number))
        levels.append(Level(bound, length, np.minimum(scale * spread, 1)))
        states = States.joined(chains)
    return tuple(levels), replace(tally, margins=np.empty(0))


def _next_bound(margins: Array) -> float | None:
    """None if enough samples fail, or if all have one margin and so give no direction."""
    ordered = np.sort(margins)
    bound = ordered[int(_KEPT_SHARE * len(ordered))]
    if bound < 0 or ordered[0] == ordered[-1]:
        return None
    # Where the lowest margins are all equal, the subset takes all of them.
    return float(bound if bound > ordered[0] else np.nextafter(bound, np.inf))
