"""Drawing and counting samples, in chunks. A chunk follows from the seed and its own index."""

import math
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import zip_longest

import numpy as np
from scipy import special

from exactframe.parallel.chunks import fold
from exactframe.parallel.progress import Progress
from exactframe.probability.arrays import Array
from exactframe.probability.limit_states.functions import Formula, evaluate_with_modes
from exactframe.probability.mixture import (
    Mixture,
)
from exactframe.probability.variables.space import LimitState, Space
from exactframe.sweeps.solving import frames_per_chunk
from exactframe.sweeps.troubles import Troubles

_CHUNK_NUMBERS = 2**18
_KEPT_MARGINS = 100_000
# A side of the surface with more than this probability is not the rare one, whatever FORM says.
_COMMON = 0.75


@dataclass(frozen=True)
class Weights:
    """The sums of some weights and of their squares, as logarithms, which cannot underflow."""

    log_sum: float = -np.inf
    log_squares: float = -np.inf

    @classmethod
    def of(cls, logs: Array) -> "Weights":
        """From the logarithm of each weight."""
        return cls(special.logsumexp(logs), special.logsumexp(2 * logs)) if logs.size else cls()

    def __add__(self, later: "Weights") -> "Weights":
        return Weights(
            float(np.logaddexp(self.log_sum, later.log_sum)),
            float(np.logaddexp(self.log_squares, later.log_squares)),
        )

    @property
    def effective_samples(self) -> float:
        """How many equal weights would give as steady a sum (Kish, 1965)."""
        if self.log_sum == -np.inf:
            return 0.0
        return float(np.exp(2 * self.log_sum - self.log_squares))


@dataclass(frozen=True, eq=False)
class Tally:
    """What is kept of the samples."""

    samples: int = 0
    failures: int = 0
    invalid: int = 0
    troubles: Troubles = field(default_factory=Troubles)
    mode_failures: tuple[int, ...] = ()
    failed: Weights = Weights()
    safe: Weights = Weights()
    margins: Array = field(default_factory=lambda: np.empty(0))

    def __add__(self, later: "Tally") -> "Tally":
        room = _KEPT_MARGINS - len(self.margins)
        by_mode = zip_longest(self.mode_failures, later.mode_failures, fillvalue=0)
        return Tally(
            samples=self.samples + later.samples,
            failures=self.failures + later.failures,
            invalid=self.invalid + later.invalid,
            troubles=self.troubles + later.troubles,
            mode_failures=tuple(map(sum, by_mode)),
            failed=self.failed + later.failed,
            safe=self.safe + later.safe,
            margins=np.concatenate([self.margins, later.margins[:room]]) if room else self.margins,
        )

    def safety_is_rare(self, expected: bool) -> bool:
        """Which side to weigh. One minus the common side's estimate would be mostly noise."""
        log_mean = (self.safe if expected else self.failed).log_sum - np.log(self.samples)
        return expected if log_mean < np.log(_COMMON) else not expected


@dataclass(frozen=True, eq=False)
class Sampler:
    """The task of a simulation: called with a chunk's index, it returns that chunk's tally."""

    space: Space
    samples: int
    chunk: int
    """How many samples a chunk has."""
    seed: int
    mixture: Mixture | None = None
    modes: tuple[LimitState, ...] = ()
    """The failures of each of these are counted too."""

    def __call__(self, index: int) -> Tally:
        first = index * self.chunk
        generator = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(index,)))
        size = min(self.chunk, self.samples - first)
        return self.tally(generator, size, margins_kept=max(0, _KEPT_MARGINS - first))

    def tally(self, generator: np.random.Generator, size: int, margins_kept: int) -> Tally:
        """Draw and count `size` samples."""
        u = generator.standard_normal((len(self.space.variables), size))
        if self.mixture is not None:
            u = self.mixture.draw(u, generator)
        g, troubles, of_modes = evaluate_with_modes(self.space, self.space.points(u), self.modes)
        # A sample whose g is NaN counts as a failure.
        safe = g >= 0
        failures, invalid = int(np.count_nonzero(~safe)), int(np.count_nonzero(np.isnan(g)))
        counted = Tally(
            samples=size,
            failures=failures,
            invalid=invalid,
            troubles=troubles,
            mode_failures=tuple(int(np.count_nonzero(~(margin >= 0))) for margin in of_modes),
        )
        if self.mixture is None:
            return replace(counted, margins=np.array(g[:margins_kept]))
        logs = self.mixture.log_weights(u)
        return replace(counted, failed=Weights.of(logs[~safe]), safe=Weights.of(logs[safe]))


def chunk_size(space: Space) -> int:
    """Samples in a chunk. It depends on the problem alone, never on the workers."""
    size = _CHUNK_NUMBERS // len(space.variables)
    if isinstance(space.limit_state, Formula) and space.limit_state.frame is not None:
        return min(size, frames_per_chunk(space.limit_state.frame))
    return size


def run(sampler: Sampler, executor: Executor | None, progress: Progress | None) -> Tally:
    """Tally all the chunks, or those that were finished before Ctrl-C."""
    total = Tally()

    def take(tally: Tally) -> None:
        nonlocal total
        total += tally
        if progress:
            progress(total.samples, sampler.samples)

    count = math.ceil(sampler.samples / sampler.chunk)
    fold(lambda index: partial(sampler, index), count, executor, take)
    if not total.samples:
        raise KeyboardInterrupt
    if total.invalid == total.samples:
        raise total.troubles.error(f"none of the {total.samples:,} samples has a result")
    return total
