"""Drawing and counting one chunk of samples. Its numbers follow from the seed and its index."""

from dataclasses import dataclass, field

import numpy as np
from scipy import special

from exactframe.probability.families import Array
from exactframe.probability.frames import Troubles
from exactframe.probability.problem import assess
from exactframe.probability.space import Space

# Importance sampling draws this share around the origin (Hesterberg, 1995). No weight can then
# pass its reciprocal, and failures that FORM knows nothing of are still met.
DEFENSIVE_SHARE = 0.1
_KEPT_MARGINS = 100_000


@dataclass(frozen=True, eq=False)
class Mixture:
    """Unit normal densities around the origin and around each design point."""

    centres: Array
    """(variables, components)."""
    shares: Array
    of_safety: bool
    """Where the medians fail, it is the safe side that is rare and is weighed."""

    @classmethod
    def around(cls, beta: Array, alpha: Array) -> "Mixture":
        """Shares go by each point's first-order probability, evened out a little."""
        shares = 0.8 * special.softmax(special.log_ndtr(-abs(beta))) + 0.2 / len(beta)
        return cls(
            np.insert(beta * alpha, 0, 0, axis=1),
            np.insert((1 - DEFENSIVE_SHARE) * shares, 0, DEFENSIVE_SHARE),
            bool(beta[0] < 0),
        )

    def log_weights(self, u: Array) -> Array:
        """The logarithm of the true density over the mixture's."""
        # einsum, since the rounding of a BLAS product can depend on its number of threads.
        ratios = np.einsum("ik,im->km", self.centres, u)
        ratios += (np.log(self.shares) - 0.5 * (self.centres**2).sum(axis=0))[:, None]
        return -np.logaddexp.reduce(ratios, axis=0)


@dataclass(frozen=True, eq=False)
class Tally:
    """What is kept of the samples. Weights are summed as logarithms, which cannot underflow."""

    samples: int = 0
    failures: int = 0
    invalid: int = 0
    log_weights: float = -np.inf
    log_squares: float = -np.inf
    troubles: Troubles = field(default_factory=Troubles)
    margins: Array = field(default_factory=lambda: np.empty(0))

    def __add__(self, later: "Tally") -> "Tally":
        room = _KEPT_MARGINS - len(self.margins)
        return Tally(
            self.samples + later.samples,
            self.failures + later.failures,
            self.invalid + later.invalid,
            float(np.logaddexp(self.log_weights, later.log_weights)),
            float(np.logaddexp(self.log_squares, later.log_squares)),
            self.troubles + later.troubles,
            np.concatenate([self.margins, later.margins[:room]]) if room else self.margins,
        )


@dataclass(frozen=True, eq=False)
class Sampler:
    """The task of a simulation: called with a chunk's index, it returns that chunk's tally."""

    space: Space
    samples: int
    chunk: int
    seed: int
    mixture: Mixture | None

    def __call__(self, index: int) -> Tally:
        first = index * self.chunk
        size = min(self.chunk, self.samples - first)
        generator = np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(index,)))
        u = generator.standard_normal((len(self.space.variables), size))
        if mixture := self.mixture:
            u += mixture.centres[:, generator.choice(len(mixture.shares), size, p=mixture.shares)]
        g, troubles = assess(self.space, self.space.points(u))
        # NaN is not safe.
        safe = g >= 0
        counts = size, size - int(np.count_nonzero(safe)), int(np.count_nonzero(np.isnan(g)))
        if mixture is None:
            kept = np.array(g[: max(0, _KEPT_MARGINS - first)])
            return Tally(*counts, troubles=troubles, margins=kept)
        logs = np.append(mixture.log_weights(u[:, safe == mixture.of_safety]), -np.inf)
        return Tally(*counts, special.logsumexp(logs), special.logsumexp(2 * logs), troubles)
