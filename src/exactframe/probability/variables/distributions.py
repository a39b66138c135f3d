"""Random variables, by mean and scatter or from scipy.stats.

Distribution("gumbel", mean=1.0, cov=0.25)                  # one variable
Distribution("lognormal", mean=biases, cov=covs)            # arrays: one for each problem
Distribution("normal", mean=0.0, std=2.0).from_normal(z)    # x with F(x) = Phi(z)
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from exactframe.errors import InputError
from exactframe.inputs.numbers import real_array
from exactframe.inputs.tables import keyword
from exactframe.probability.arrays import Array
from exactframe.probability.variables.families import FAMILIES


@dataclass(frozen=True, eq=False)
class Marginal:
    """A variable as a map of a standard normal z: `transform(z, *parameters)` is x and dx/dz."""

    mean: Array
    std: Array
    transform: Callable[..., tuple[Array, Array | None]]
    """The slope is None where it has no formula."""
    parameters: tuple[Array, ...]

    def from_normal(self, z: ArrayLike) -> Array:
        """The value that is exceeded as often as a standard normal variable exceeds z."""
        with np.errstate(all="ignore"):
            x, _ = self.transform(np.asarray(z, dtype=float), *self.parameters)
        return x


class Distribution(Marginal):
    """A variable given by its family, its mean, and either `cov` or `std`.

    The families are normal, lognormal, gumbel and frechet (both of maxima), gamma, weibull (of
    minima) and uniform. Numbers may be arrays, which broadcast. No scatter gives a constant.
    """

    family: str
    cov: Array | None
    """None if the scatter was given as `std`."""

    def __init__(
        self,
        family: str,
        mean: ArrayLike,
        cov: ArrayLike | None = None,
        std: ArrayLike | None = None,
    ) -> None:
        family = keyword(str(family).replace("é", "e"), FAMILIES, "distribution")
        centre, spread = _moments(mean, cov, std)
        if FAMILIES[family].positive:
            _require(centre > 0, centre, f"the mean of a {family} variable must be positive")
        with np.errstate(all="ignore"):
            parameters = FAMILIES[family].fit(centre, spread)
        for parameter in parameters:
            _require(np.isfinite(parameter), spread, f"too much scatter for a {family} variable")
        super().__init__(centre, spread, FAMILIES[family].transform, parameters)
        object.__setattr__(self, "family", family)
        object.__setattr__(self, "cov", None if cov is None else real_array(cov, "cov"))

    def with_mean(self, mean: ArrayLike) -> "Distribution":
        """The same family and the same cov or std, whichever was given, about another mean."""
        return Distribution(self.family, mean, self.cov, self.std if self.cov is None else None)

    def __repr__(self) -> str:
        return f"Distribution({self.family!r}, mean={self.mean}, std={self.std})"


def _require(holds: Array, values: Array, rule: str) -> None:
    if not np.all(holds):
        raise InputError(f"{rule}, got {np.broadcast_to(values, np.shape(holds))[~holds][0]:g}")


def _moments(mean: ArrayLike, cov: ArrayLike | None, std: ArrayLike | None) -> tuple[Array, Array]:
    if (cov is None) == (std is None):
        raise InputError("give either cov or std")
    key, given = ("cov", cov) if std is None else ("std", std)
    centre, spread = real_array(mean, "mean"), real_array(given, key)
    _require(np.isfinite(centre), centre, "the mean must be finite")
    _require(np.isfinite(spread) & (spread >= 0), spread, f"{key} must be finite and not negative")
    try:
        np.broadcast_shapes(centre.shape, spread.shape)
    except ValueError:
        raise InputError(
            f"the mean has shape {centre.shape}, but {key} has shape {spread.shape}"
        ) from None
    if std is None:
        if np.any((centre == 0) & (spread > 0)):
            raise InputError("a cov has no meaning where the mean is zero: give std instead")
        with np.errstate(over="ignore"):
            spread = real_array(spread * abs(centre), key)
    return centre, spread


def _by_quantiles(
    lower: Callable[..., Array],
    upper: Callable[..., Array],
    keys: tuple[str, ...],
    z: Array,
    *parameters: Array,
) -> tuple[Array, None]:
    """x from the quantile function of the nearer tail. The last parameters are named by `keys`."""
    positional = len(parameters) - len(keys)
    z, *columns = np.broadcast_arrays(z, *parameters)
    x = np.empty(z.shape)
    for function, side in ((upper, z > 0), (lower, ~(z > 0))):
        own = [column[side] for column in columns]
        named = dict(zip(keys, own[positional:], strict=True))
        x[side] = function(special.ndtr(-abs(z[side])), *own[:positional], **named)
    return x, None


def _from_scipy(source: Any) -> Marginal:
    try:
        mean, median = real_array(source.mean(), "mean"), np.asarray(source.median())
    except TypeError:
        raise InputError("give the scipy.stats distribution its parameters") from None
    if np.isnan(median).any():
        raise InputError("the scipy.stats distribution has invalid parameters")
    std = real_array(source.std() if hasattr(source, "std") else source.standard_deviation(), "std")
    if hasattr(source, "dist"):
        given = (*source.args, *source.kwds.values())
        transform = partial(_by_quantiles, source.dist.ppf, source.dist.isf, tuple(source.kwds))
        return Marginal(
            mean, std, transform, tuple(real_array(value, "parameter") for value in given)
        )
    if median.ndim:
        raise InputError("for arrays of parameters, use a frozen distribution such as norm(...)")
    tails = (source.ppf, source.isf) if hasattr(source, "ppf") else (source.icdf, source.iccdf)
    return Marginal(mean, std, partial(_by_quantiles, *tails, ()), ())


def as_variable(given: Any) -> Marginal | Array:
    """A random variable from any of the ways to write one, or else the numbers of a constant."""
    if isinstance(given, Marginal):
        return given
    if hasattr(given, "model_dump"):
        given = given.model_dump()
    if isinstance(given, Mapping):
        keys = ("distribution", "mean", "cov", "std")
        entries = {keyword(key, keys, "key"): value for key, value in given.items()}
        if missing := [key for key in ("distribution", "mean") if key not in entries]:
            raise InputError(f"{missing[0]} is required")
        return Distribution(entries.pop("distribution"), **entries)
    if hasattr(given, "ppf") or hasattr(given, "icdf"):
        return _from_scipy(given)
    return real_array(given, "neither a distribution nor a constant")
