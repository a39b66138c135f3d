"""Markov chains in standard normal space that stay below a level of the margin."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from exactframe.probability.arrays import Array
from exactframe.probability.limit_states.events import System, combined
from exactframe.probability.limit_states.functions import evaluate_with_modes
from exactframe.probability.limit_states.scaling import scales_of
from exactframe.probability.simulation.sampler import Tally


class States(NamedTuple):
    """Samples, along the last axis of each array."""

    u: Array
    margin: Array
    """This is minus infinity for a sample that fails."""
    mode_fails: Array
    """(modes, samples): whether each mode fails."""

    def take(self, samples: Array) -> "States":
        """Some of the samples."""
        return States(*(array[..., samples] for array in self))

    @classmethod
    def joined(cls, parts: list["States"]) -> "States":
        """The samples of one part after those of another."""
        return cls(*(np.concatenate(arrays, axis=-1) for arrays in zip(*parts, strict=True)))


@dataclass(frozen=True, eq=False)
class Margin:
    """How far samples are from failure, with each mode of a system on the same scale."""

    system: System
    scales: dict[str, float]
    """This is empty if there is only one mode."""

    @classmethod
    def of(cls, system: System) -> "Margin":
        """Without the scales, the mode with the smallest numbers would lead all chains."""
        return cls(system, scales_of(system) if system.has_several_modes else {})

    def __call__(self, u: Array) -> tuple[States, Tally]:
        space, modes = self.system.space, self.system.modes
        limit_states = [modes[name].limit_state for name in self.scales]
        g, troubles, of_modes = evaluate_with_modes(space, space.points(u), limit_states)
        margin, by_name = g, dict(zip(self.scales, of_modes, strict=True))
        if by_name:
            margin = combined(self.system.event, lambda m: by_name[m.name] / self.scales[m.name])
        # The limit state as a whole decides what fails, and NaN counts as a failure.
        is_safe = g >= 0
        margin = np.where(is_safe, np.fmax(margin, 0), -np.inf)
        mode_fails = ~(np.reshape(of_modes, (len(of_modes), len(g))) >= 0)
        failures, invalid = int(np.count_nonzero(~is_safe)), int(np.count_nonzero(np.isnan(g)))
        return States(u, margin, mode_fails), Tally(len(g), failures, invalid, troubles, margins=g)


class Level(NamedTuple):
    """A subset of the samples, and the chains that start from each sample in it."""

    bound: float
    """The subset holds the samples whose margin is below this."""
    length: int
    """The number of states in a chain, with its first."""
    strides: Array
    """(variables, 1): the standard deviations of a step, from 0 to 1."""


def seeds_among(inside: Array, size: int, length: int, generator: np.random.Generator) -> Array:
    """The samples that start `size` new ones. Each is used as often as the others, within one."""
    return np.resize(generator.permutation(inside), math.ceil(size / length) if len(inside) else 0)


def step(
    margin: Margin, states: States, level: Level, generator: np.random.Generator
) -> tuple[States, Tally, float]:
    """The next state of each chain, what was evaluated, and the share of chains that moved.

    The proposal keeps the normal density, so only the level can reject it (Papaioannou, Betz,
    Zwirglmaier and Straub, 2015).
    """
    noise = generator.standard_normal(states.u.shape)
    proposed, tally = margin(np.sqrt(1 - level.strides**2) * states.u + level.strides * noise)
    moves = proposed.margin < level.bound
    after = States(*(np.where(moves, new, old) for new, old in zip(proposed, states, strict=True)))
    return after, tally, float(moves.mean())
