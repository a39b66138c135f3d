"""Drawing and counting one chunk of samples. Its numbers follow from the seed and its index."""

from dataclasses import dataclass, field, replace
from itertools import zip_longest

import numpy as np
from scipy import special

from exactframe.probability.families import Array
from exactframe.probability.limit_states import assess
from exactframe.probability.space import LimitState, Space
from exactframe.sweeps.solving import Troubles

# Importance sampling draws this share around the origin (Hesterberg, 1995). No weight can then
# pass its reciprocal, and failures that FORM knows nothing of are still met.
DEFENSIVE_SHARE = 0.1
_KEPT_MARGINS = 100_000
# A fitted density and a wider copy of it take these shares from the design points.
_FITTED_SHARES = (0.5, 0.15)
_NARROWEST_SPREAD = 0.3
# A side of the surface with more than this probability is not the rare one, whatever FORM says.
_COMMON = 0.75


@dataclass(frozen=True, eq=False)
class Mixture:
    """Normal densities: the true one first, then one around each design point, then fitted ones."""

    centres: Array
    """(variables, components)."""
    spreads: Array
    """Standard deviations, (variables, components)."""
    shares: Array
    of_safety: bool
    """Whether the safe side is expected to be the rare one, as it is where the medians fail."""

    @classmethod
    def around(cls, beta: Array, alpha: Array) -> "Mixture":
        """Shares go by each point's first-order probability, evened out a little."""
        shares = 0.8 * special.softmax(special.log_ndtr(-abs(beta))) + 0.2 / len(beta)
        centres = np.insert(beta * alpha, 0, 0, axis=1)
        shares = np.insert((1 - DEFENSIVE_SHARE) * shares, 0, DEFENSIVE_SHARE)
        return cls(centres, np.ones_like(centres), shares, bool(beta[0] < 0))

    def fitted_to(self, population: Array, of_safety: bool) -> "Mixture":
        """With more components, fitted to points (variables, points) of the rare side."""
        centre, spread = population.mean(axis=1), population.std(axis=1)
        left = 1 - sum(_FITTED_SHARES) / (1 - DEFENSIVE_SHARE)
        # The wider copy covers the tails, where a narrow density gives large weights.
        spreads = np.maximum(spread, _NARROWEST_SPREAD), np.maximum(spread, 1)
        return Mixture(
            np.column_stack([self.centres, centre, centre]),
            np.column_stack([self.spreads, *spreads]),
            np.concatenate([[DEFENSIVE_SHARE], left * self.shares[1:], _FITTED_SHARES]),
            of_safety,
        )

    def draw(self, normal: Array, generator: np.random.Generator) -> Array:
        """Samples of the mixture from standard normal ones, (variables, samples)."""
        components = generator.choice(len(self.shares), normal.shape[1], p=self.shares)
        return self.centres[:, components] + self.spreads[:, components] * normal

    def log_weights(self, u: Array) -> Array:
        """The logarithm of the true density over the mixture's."""
        precisions = self.spreads**-2
        constants = (0.5 * precisions * self.centres**2 + np.log(self.spreads)).sum(axis=0)
        # einsum, since the rounding of a BLAS product can depend on its number of threads.
        ratios = np.einsum("ik,im->km", precisions * self.centres, u)
        if np.any(precisions != 1):
            ratios += np.einsum("ik,im->km", (1 - precisions) / 2, u**2)
        ratios += (np.log(self.shares) - constants)[:, None]
        return -np.logaddexp.reduce(ratios, axis=0)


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
        return Tally(
            self.samples + later.samples,
            self.failures + later.failures,
            self.invalid + later.invalid,
            self.troubles + later.troubles,
            tuple(map(sum, zip_longest(self.mode_failures, later.mode_failures, fillvalue=0))),
            self.failed + later.failed,
            self.safe + later.safe,
            np.concatenate([self.margins, later.margins[:room]]) if room else self.margins,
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
        g, troubles, mode_failures = assess(self.space, self.space.points(u), self.modes)
        # NaN is not safe.
        safe = g >= 0
        failures, invalid = int(np.count_nonzero(~safe)), int(np.count_nonzero(np.isnan(g)))
        counted = Tally(size, failures, invalid, troubles, tuple(mode_failures))
        if self.mixture is None:
            return replace(counted, margins=np.array(g[:margins_kept]))
        logs = self.mixture.log_weights(u)
        return replace(counted, failed=Weights.of(logs[~safe]), safe=Weights.of(logs[safe]))
