"""A limit state, or a batch of them, as a function of independent standard normal variables u."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from exactframe.errors import InputError
from exactframe.limits import check_count
from exactframe.probability.arrays import Array
from exactframe.probability.variables.distributions import Marginal, as_variable
from exactframe.probability.variables.nataf import Correlation, cholesky_factor

LimitState = Callable[..., Any]
"""Takes each variable by name, as 1-D arrays of one length, and returns g: failure is g < 0."""

MOST_VARIABLES = 1_000

# Central differences, in standard deviations: truncation and a noise of 1e-12 both stay near 1e-8.
_STEP = 1e-4
# With a noise of 1e-8, both stay near 1e-5.
_ROUGH_STEP = 1e-2


@dataclass(frozen=True, eq=False)
class Space:
    """Problems laid along the last axis. What all of them share is kept as a scalar."""

    limit_state: LimitState
    variables: Mapping[str, Marginal]
    constants: Mapping[str, Array]
    cholesky: Array | None
    """(n, n, 1) or (n, n, problems); None for independent variables."""
    shape: tuple[int, ...]
    """The shape in which the problems were given."""

    @classmethod
    def of(
        cls, limit_state: LimitState, variables: Mapping[str, Any], correlation: Correlation = ()
    ) -> Self:
        """Check the variables and constants, and broadcast them against each other."""
        parsed = parse_variables(variables)
        random = {name: v for name, v in parsed.items() if isinstance(v, Marginal)}
        constants = {name: v for name, v in parsed.items() if not isinstance(v, Marginal)}
        if not random:
            raise InputError("no variable is random: give at least one a distribution")
        check_count("random variables", len(random), MOST_VARIABLES)
        shapes = [x.shape for x in constants.values()]
        shapes += [np.shape(p) for variable in random.values() for p in variable.parameters]
        shape = _common_shape(shapes)
        factor = cholesky_factor(random, correlation, len(shape))
        if factor is not None:
            shape = _common_shape([shape, factor.shape[:-2]])
            square = factor.shape[-2:]
            if factor.size > math.prod(square):
                factor = np.broadcast_to(factor, shape + square)
            factor = np.moveaxis(factor.reshape(-1, *square), 0, -1)

        def flat(values: Array) -> Array:
            return np.broadcast_to(values, shape).ravel() if np.ndim(values) else values

        return cls(limit_state, random, constants, factor, shape)._mapped(flat)

    def _mapped(self, change: Callable[[Array], Array]) -> Self:
        variables = {
            name: Marginal(
                change(v.mean), change(v.std), v.transform, tuple(map(change, v.parameters))
            )
            for name, v in self.variables.items()
        }
        constants = {name: change(values) for name, values in self.constants.items()}
        return replace(self, variables=variables, constants=constants)

    @property
    def is_rough(self) -> bool:
        """Whether the limit state says that it is known to only about eight digits."""
        return getattr(self.limit_state, "is_rough", False)

    @property
    def is_slow(self) -> bool:
        """Whether the limit state says that each call needs a second-order analysis."""
        return getattr(self.limit_state, "is_of_second_order", False)

    def take(self, problems: Array) -> Self:
        """The problems with these indices, which may repeat."""
        if not self.shape:
            return self
        taken = self._mapped(lambda values: values[problems] if np.ndim(values) else values)
        if self.cholesky is None or self.cholesky.shape[-1] == 1:
            return taken
        return replace(taken, cholesky=self.cholesky[..., problems])

    def correlated(self, u: Array) -> Array:
        """The normal variables z = L u behind the physical ones."""
        return u if self.cholesky is None else np.einsum("ijm,jm->im", self.cholesky, u)

    def physical(self, u: Array) -> tuple[Array, Array]:
        """x and dx/dz at the points u, all shaped (variables, points)."""
        x, slope = np.empty(u.shape), np.empty(u.shape)
        rows = zip(self.variables.values(), self.correlated(u), strict=True)
        with np.errstate(all="ignore"):
            for row, (variable, z) in enumerate(rows):
                x[row], rate = variable.transform(z, *variable.parameters)
                if rate is None:
                    rise = variable.from_normal(z + _STEP) - variable.from_normal(z - _STEP)
                    rate = rise / (2 * _STEP)
                slope[row] = rate
        return x, slope

    def points(self, u: Array) -> Array:
        """x alone."""
        rows = zip(self.variables.values(), self.correlated(u), strict=True)
        return np.array([variable.from_normal(z) for variable, z in rows])

    def medians(self) -> Array:
        """x at the origin of a single problem."""
        return self.points(np.zeros((len(self.variables), 1)))

    def median_margin(self) -> np.float64:
        """g at the origin of a single problem."""
        return self.margin(self.medians())[0]

    def arguments(self, x: Array) -> dict[str, Array]:
        """The limit state's arguments at x, shaped (variables, ..., points), as 1-D arrays."""
        named = dict(zip(self.variables, x, strict=True))
        named |= {name: np.broadcast_to(c, x.shape[1:]) for name, c in self.constants.items()}
        # Copies, since a function may work in place.
        return {name: values.flatten() for name, values in named.items()}

    def margin(self, x: Array) -> Array:
        """g at x, shaped (variables, ..., points)."""
        with np.errstate(all="ignore"):
            g = np.asarray(self.limit_state(**self.arguments(x)))
        if g.shape != (x[0].size,) or g.dtype.kind not in "iuf":
            raise InputError(
                f"the limit state must return one real number for each of the {x[0].size} points "
                f"it is given, but returned {g.dtype} of shape {g.shape}"
            )
        return g.astype(float, copy=False).reshape(x.shape[1:])

    def value(self, u: Array) -> Array:
        """g at the points u."""
        return self.margin(self.points(u))

    def one_at_a_time(self, x: Array, moved: Array) -> Array:
        """g at x, with each variable in turn taken from `moved`.

        x is (variables, points). `moved` and the result are (moves, variables, points).
        """
        n = len(x)
        # The axes are (variables, moves, the variable that is moved, points).
        points = np.empty((n, *moved.shape))
        points[:] = x[:, None, None]
        points[np.arange(n), :, np.arange(n)] = moved.swapaxes(0, 1)
        return self.margin(points)

    def gradient(self, x: Array, slope: Array) -> Array:
        """dg/du at the points that `physical` gave."""
        step = _ROUGH_STEP if self.is_rough else _STEP
        above, below = self.one_at_a_time(x, np.array([x + step * slope, x - step * slope]))
        return self._by_u((above - below) / (2 * step))

    def margin_and_gradient(self, x: Array, slope: Array) -> tuple[Array, Array]:
        """Both from one call of the limit state."""
        step, n = _ROUGH_STEP if self.is_rough else _STEP, len(x)
        moves = step * np.eye(n)[..., None] * slope[:, None]
        g = self.margin(x[:, None] + np.concatenate([moves, -moves, 0 * moves[:, :1]], axis=1))
        return g[-1].copy(), self._by_u((g[:n] - g[n:-1]) / (2 * step))

    def _by_u(self, by_z: Array) -> Array:
        return by_z if self.cholesky is None else np.einsum("ijm,im->jm", self.cholesky, by_z)


def parse_variables(variables: Mapping[str, Any]) -> dict[str, Marginal | Array]:
    """Each entry as a random variable, or as the numbers of a constant."""
    if not isinstance(variables, Mapping) or not all(isinstance(key, str) for key in variables):
        raise InputError(f"variables: expected a mapping from names, got {variables!r:.60}")
    parsed = {}
    for name, given in variables.items():
        try:
            parsed[name] = as_variable(given)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    return parsed


def _common_shape(shapes: list[tuple[int, ...]]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        listed = " and ".join(str(shape) for shape in dict.fromkeys(shapes) if shape)
        raise InputError(f"the variables' shapes do not broadcast: {listed}") from None
