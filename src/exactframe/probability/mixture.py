"""The density from which importance sampling draws."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from exactframe.probability.arrays import Array

# Importance sampling draws this share around the origin (Hesterberg, 1995). No weight can then
# pass its reciprocal, and failures that FORM knows nothing of are still met.
DEFENSIVE_SHARE = 0.1
# A fitted density and a wider copy of it take these shares from the design points.
_FITTED_SHARES = (0.5, 0.15)
_NARROWEST_SPREAD = 0.3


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
        centres = np.column_stack([np.zeros(len(alpha)), beta * alpha])
        shares = np.concatenate([[DEFENSIVE_SHARE], (1 - DEFENSIVE_SHARE) * shares])
        return cls(centres, np.ones_like(centres), shares, of_safety=bool(beta[0] < 0))

    def fitted_to(self, population: Array, of_safety: bool) -> "Mixture":
        """With more components, fitted to points (variables, points) of the rare side."""
        centre, spread = population.mean(axis=1), population.std(axis=1)
        # The design points keep this part of their shares.
        kept = 1 - sum(_FITTED_SHARES) / (1 - DEFENSIVE_SHARE)
        # The wider copy covers the tails, where a narrow density gives large weights.
        spreads = np.maximum(spread, _NARROWEST_SPREAD), np.maximum(spread, 1)
        return Mixture(
            np.column_stack([self.centres, centre, centre]),
            np.column_stack([self.spreads, *spreads]),
            np.concatenate([[DEFENSIVE_SHARE], kept * self.shares[1:], _FITTED_SHARES]),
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
        # A BLAS product is avoided, since its rounding can depend on the number of threads.
        ratios = np.einsum("ik,im->km", precisions * self.centres, u)
        if np.any(precisions != 1):
            ratios += np.einsum("ik,im->km", (1 - precisions) / 2, u**2)
        ratios += (np.log(self.shares) - constants)[:, None]
        return -np.logaddexp.reduce(ratios, axis=0)
