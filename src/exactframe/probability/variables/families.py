"""Each family of distributions as an increasing map x(z) of one standard normal variable z.

The maps go through logarithms of tail probabilities, so they stay exact where 1 - Phi(z) rounds
to zero. Every family takes its mean and standard deviation as arrays that broadcast with z, and a
standard deviation of zero gives the mean.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Polynomial
from scipy import special

from exactframe.probability.arrays import Array

_LOG_ROOT_TWO_PI = 0.5 * np.log(2 * np.pi)


class Family(NamedTuple):
    """`fit(mean, std)` gives the parameters p; `transform(z, *p)` gives x and dx/dz."""

    fit: Callable[[Array, Array], tuple[Array, ...]]
    transform: Callable[..., tuple[Array, Array]]
    positive: bool = False


def log_density(z: Array) -> Array:
    """The logarithm of the standard normal density."""
    return -0.5 * z * z - _LOG_ROOT_TWO_PI


def _normal(z: Array, mean: Array, std: Array) -> tuple[Array, Array]:
    x = mean + std * z
    return x, np.broadcast_to(std, x.shape)


def _fit_lognormal(mean: Array, std: Array) -> tuple[Array, Array]:
    variance = np.log1p((std / mean) ** 2)
    return mean * np.exp(-variance / 2), np.sqrt(variance)


def _lognormal(z: Array, median: Array, sigma: Array) -> tuple[Array, Array]:
    x = median * np.exp(sigma * z)
    return x, sigma * x


def _fit_uniform(mean: Array, std: Array) -> tuple[Array, Array]:
    return mean - np.sqrt(3) * std, np.sqrt(12) * std


def _uniform(z: Array, low: Array, width: Array) -> tuple[Array, Array]:
    return low + width * special.ndtr(z), width * np.exp(log_density(z))


def _reduced_variate(z: Array) -> tuple[Array, Array]:
    """Gumbel's y = -ln(-ln Phi(z)), and dy/dz."""
    log_cdf = special.log_ndtr(z)
    y = -np.log(-log_cdf)
    if np.any(far := z > 30):
        # Here ln Phi(z) is about to underflow, and equals -Phi(-z) to all digits.
        y = np.where(far, -special.log_ndtr(-z), y)
    return y, np.exp(log_density(z) - log_cdf + y)


def _fit_gumbel(mean: Array, std: Array) -> tuple[Array, Array]:
    scale = std * np.sqrt(6) / np.pi
    return mean - np.euler_gamma * scale, scale


def _gumbel(z: Array, mode: Array, scale: Array) -> tuple[Array, Array]:
    y, slope = _reduced_variate(z)
    return mode + scale * y, scale * slope


# Taylor series of ln Gamma(1 - 2t) - 2 ln Gamma(1 - t), whose two terms cancel near t = 0.
_MOMENT_SERIES = Polynomial([0, 0, *(special.zeta(k) * (2**k - 2) / k for k in range(2, 14))])


def _log_second_moment(t: Array) -> Array:
    """ln(1 + cov^2) of exp(t y), with y Gumbel's variate."""
    direct = special.gammaln(1 - 2 * t) - 2 * special.gammaln(1 - t)
    return np.where(abs(t) < 0.01, _MOMENT_SERIES(t), direct)


def _fit_power(mean: Array, std: Array, furthest: float) -> tuple[Array, Array]:
    """Scale s and exponent t, between 0 and `furthest`, of s exp(t y) with these moments."""
    from scipy.optimize.elementwise import find_root

    covs, position = np.unique(std / mean, return_inverse=True)

    def miss(t: Array, *spread: Array) -> Array:
        return np.sqrt(_log_second_moment(t)) - spread[0]

    found = find_root(
        miss,
        (min(0.0, furthest), max(0.0, furthest)),
        args=(np.sqrt(np.log1p(covs**2)),),
    )
    t = np.where(found.success, found.x, np.nan)[position].reshape(np.shape(std / mean))
    return mean * np.exp(-special.gammaln(1 - t)), t


def _fit_frechet(mean: Array, std: Array) -> tuple[Array, Array]:
    # The shape is 1/t, and the variance is infinite from t = 1/2 on.
    return _fit_power(mean, std, 0.5 - 1e-12)


def _frechet(z: Array, scale: Array, t: Array) -> tuple[Array, Array]:
    y, slope = _reduced_variate(z)
    x = scale * np.exp(t * y)
    return x, t * x * slope


def _fit_weibull(mean: Array, std: Array) -> tuple[Array, Array]:
    return _fit_power(mean, std, -50.0)


def _weibull(z: Array, scale: Array, t: Array) -> tuple[Array, Array]:
    """The reciprocal of a Frechet variable: the shape is -1/t."""
    x, slope = _frechet(-z, scale, t)
    return x, -slope


# (x/mean - 1) in powers of the cov (Fisher and Cornish, 1960), for shapes past 40,000. There
# SciPy's inverse loses digits in the tails, and the density is a difference of huge terms.
_NARROW_COV = 0.005
_NARROW_GAMMA = (
    Polynomial([0, 1]),
    Polynomial([-1, 0, 1]) / 3,
    Polynomial([0, -7, 0, 1]) / 36,
    Polynomial([16, 0, -7, 0, -3]) / 810,
    Polynomial([0, -433, 0, 256, 0, 9]) / 38880,
)


def _gamma(z: Array, mean: Array, cov: Array) -> tuple[Array, Array]:
    z, shape = np.broadcast_arrays(z, np.maximum(cov, _NARROW_COV) ** -2)
    tail, upper = special.ndtr(-abs(z)), z > 0
    v = np.empty(z.shape)
    v[upper] = special.gammainccinv(shape[upper], tail[upper])
    v[~upper] = special.gammaincinv(shape[~upper], tail[~upper])
    slope = np.exp(log_density(z) - special.xlogy(shape - 1, v) + v + special.gammaln(shape))
    ratio, slope = v / shape, slope / shape
    if np.any(narrow := cov < _NARROW_COV):
        terms = [(cov**power, term) for power, term in enumerate(_NARROW_GAMMA, start=1)]
        ratio = np.where(narrow, 1 + sum(size * term(z) for size, term in terms), ratio)
        slope = np.where(narrow, sum(size * term.deriv()(z) for size, term in terms), slope)
    return mean * ratio, mean * slope


FAMILIES = {
    "normal": Family(lambda mean, std: (mean, std), _normal),
    "lognormal": Family(_fit_lognormal, _lognormal, positive=True),
    "gumbel": Family(_fit_gumbel, _gumbel),
    "frechet": Family(_fit_frechet, _frechet, positive=True),
    "gamma": Family(lambda mean, std: (mean, std / mean), _gamma, positive=True),
    "weibull": Family(_fit_weibull, _weibull, positive=True),
    "uniform": Family(_fit_uniform, _uniform),
}
