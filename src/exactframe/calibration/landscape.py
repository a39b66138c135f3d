"""The penalty as a function of the free factors alone: what the optimisers see."""

from collections.abc import Callable

import numpy as np

from exactframe.calibration.beta_table import BetaTable
from exactframe.calibration.code import DesignCode
from exactframe.calibration.objectives import Objective
from exactframe.errors import InputError
from exactframe.probability.arrays import Array

# Numbers in the largest array of one chunk of factor sets: small enough for the cache.
_CHUNK_NUMBERS = 30_000


def free_factors(code: DesignCode) -> dict[str, tuple[float, float]]:
    """The bounds of each factor that may move. There must be one."""
    free = {name: f.bounds for name, f in code.factors.items() if f.bounds and not f.fixed}
    if not free:
        raise InputError(
            "no factor is free: give bounds = [lower, upper] to at least one factor in [factors]"
        )
    return free


class Landscape:
    """Points are columns of the free factors' values."""

    def __init__(self, objective: Objective) -> None:
        self._objective = objective
        code, free = objective.code, free_factors(objective.code)
        self.names = list(free)
        self.lower, self.upper = np.array(list(free.values())).T
        self.present = np.array([code.factors[name].value for name in free])
        """The code's own values."""
        self._rows = [list(code.factors).index(name) for name in free]
        self._all = objective.layout.values
        lower, upper = self._with_fixed(np.column_stack([self.lower, self.upper])).T
        self._betas = BetaTable(objective.layout, lower, upper)
        self._chunk = max(1, _CHUNK_NUMBERS // len(objective.layout.states))

    @property
    def start(self) -> Array:
        """The allowed point nearest to the code's own values."""
        return np.clip(self.present, self.lower, self.upper)

    def _with_fixed(self, points: Array) -> Array:
        factors = np.repeat(self._all, points.shape[1], axis=1)
        factors[self._rows] = points
        return factors

    def _in_chunks(self, function: Callable[[Array], Array], points: Array) -> Array:
        factors = self._with_fixed(points.reshape(len(self.names), -1))
        starts = range(0, factors.shape[1], self._chunk)
        return np.concatenate([function(factors[:, s : s + self._chunk]) for s in starts], axis=-1)

    def penalty(self, points: Array) -> Array:
        """The tabled penalty of each point."""
        return self._in_chunks(lambda f: self._objective.penalty(self._betas(f)), points)

    def cost(self, points: Array) -> Array:
        """Ranks points as the penalty does, but without its overflow and its huge spread."""
        return np.log1p(np.minimum(self.penalty(points), np.finfo(float).max))

    def contests(self, points: Array) -> Array:
        """The objective's contests at each point."""
        return self._in_chunks(lambda f: self._objective.contests(f, self._betas), points)
