"""The counted samples of subset simulation. A chunk follows from the seed and its index."""

from dataclasses import dataclass, replace

import numpy as np

from exactframe.probability.arrays import Array
from exactframe.probability.simulation.sampler import Tally
from exactframe.probability.subset.chains import Level, Margin, States, seeds_among, step


@dataclass(frozen=True, eq=False)
class Census:
    """Sums over families. A family's weight in a subset is its estimate of that probability."""

    families: int
    tally: Tally
    sums: Array
    squares: Array
    """Both have an entry for each level, and a last one for failure."""
    mode_sums: Array
    """The weight of the failing samples in which each mode fails."""

    def __add__(self, later: "Census") -> "Census":
        return Census(
            self.families + later.families,
            self.tally + later.tally,
            self.sums + later.sums,
            self.squares + later.squares,
            self.mode_sums + later.mode_sums,
        )


@dataclass(frozen=True, eq=False)
class Families:
    """The task of a subset simulation. Called with a chunk's index, it returns its census."""

    margin: Margin
    levels: tuple[Level, ...]
    count: int
    chunk: int
    """How many families a chunk has."""
    seed: int

    def __call__(self, index: int) -> Census:
        generator = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(index,)))
        size = min(self.chunk, self.count - index * self.chunk)
        variables = len(self.margin.system.space.variables)
        states, tally = self.margin(generator.standard_normal((variables, size)))
        first_margins, family, weight, by_level = tally.margins, np.arange(size), 1.0, []
        for level in self.levels:
            inside = np.flatnonzero(states.margin < level.bound)
            by_level.append(weight * np.bincount(family[inside], minlength=size))
            seeds = seeds_among(inside, size, level.length, generator)
            states, evaluated = self._chains(states.take(seeds), level, generator)
            family = np.tile(family[seeds], level.length)
            weight *= len(inside) / max(1, len(family))
            tally += evaluated
        fails = states.margin < 0
        weights = np.array([*by_level, weight * np.bincount(family[fails], minlength=size)])
        return Census(
            families=size,
            tally=replace(tally, margins=first_margins),
            sums=weights.sum(axis=1),
            squares=(weights**2).sum(axis=1),
            mode_sums=weight * states.mode_fails[:, fails].sum(axis=1),
        )

    def _chains(
        self, seeds: States, level: Level, generator: np.random.Generator
    ) -> tuple[States, Tally]:
        chains, tally = [seeds], Tally()
        while len(seeds.margin) and len(chains) < level.length:
            after, evaluated, _ = step(self.margin, chains[-1], level, generator)
            chains.append(after)
            tally += evaluated
        return States.joined(chains), tally
