"""Checks of FORM's answer. Each returns its warning in a list, which is empty if all is well."""

import numpy as np
from scipy import special

from exactframe.probability.arrays import normalise
from exactframe.probability.form.design_points import SAME_POINT, DistinctPoints
from exactframe.probability.limit_states.functions import Formula
from exactframe.probability.mixture import Mixture
from exactframe.probability.variables.space import Space

# Another design point is worth a warning from this share of the nearest one's probability.
NOTABLE_SHARE = 0.05
# A surface that turns by this angle within this step has a corner.
_CORNER_ANGLE, _CORNER_STEP = 0.05, 1e-3
_CHECK_SAMPLES, _SLOW_CHECK_SAMPLES = 100, 25
_SPHERE_POINTS = 4_000
# Weighted samples: without a frame, with its buckling factor, and with second-order results.
_WEIGHTED_SAMPLES, _BUCKLED_SAMPLES, _SLOW_SAMPLES = 4_000, 400, 40
# An approximation may be out by this factor without a warning.
_FAIR_FACTOR = 2


def rival_warnings(points: DistinctPoints) -> list[str]:
    """A warning if further design points hold a notable probability."""
    shares = np.exp(special.log_ndtr(-abs(points.beta)) - special.log_ndtr(-abs(points.beta[0])))
    rivals = [f"{beta:.4g}" for beta in points.beta[1:][shares[1:] > NOTABLE_SHARE]]
    if not rivals:
        return []
    return [
        f"there are more design points (beta = {', '.join(rivals[:5])}), whose probability "
        "is left out. Importance sampling includes them"
    ]


def corner_warnings(space: Space, points: DistinctPoints) -> list[str]:
    """A warning if the nearest point is a corner, which central differences can take as smooth."""
    x, slope = space.physical(points.beta[:1] * points.alpha[:, :1])
    step = _CORNER_STEP * slope
    with np.errstate(all="ignore"):
        above, below = space.one_at_a_time(x, np.array([x + step, x - step])) - space.margin(x)
        turn = abs(above + below).max() / normalise((above - below) / 2).lengths[0]
    if not turn > _CORNER_ANGLE:
        return []
    return [
        "the design point is a corner of the limit state, so FORM's probability may be far off: "
        "use importance sampling"
    ]


def hidden_mode_warnings(space: Space, beta: float) -> list[str]:
    """A warning if a function, which cannot be split, changes sign nearer than its design point."""
    if isinstance(space.limit_state, Formula) or not abs(beta) > SAME_POINT:
        return []
    normal = np.random.default_rng(0).standard_normal((len(space.variables), _SPHERE_POINTS))
    radius = 0.99 * abs(beta)
    if not np.any(np.sign(beta) * space.value(radius * normalise(normal).directions) < 0):
        return []
    return [
        f"FORM missed a failure mode: the limit state changes sign within {radius:.4g} standard "
        "deviations, nearer than the design point. Give the modes as a list of limit states"
    ]


def sample_warnings(space: Space, beta: float) -> list[str]:
    """A warning if a few plain samples refute the probability Phi(-beta) of failure."""
    count = _SLOW_CHECK_SAMPLES if space.is_slow else _CHECK_SAMPLES
    u = np.random.default_rng(0).standard_normal((len(space.variables), count))
    g = space.value(u)
    failed, survived = np.count_nonzero(g < 0), np.count_nonzero(g >= 0)
    rare = survived if beta < 0 else failed
    # Chance must not raise a false alarm.
    generous = min(1.0, _FAIR_FACTOR * special.ndtr(-abs(beta)))
    chance_of_so_many = special.bdtrc(rare - 1, count, generous)
    if rare < 3 or not chance_of_so_many < 1e-6:
        return []
    return [
        "the approximation is wrong here: it puts the failure probability at "
        f"{special.ndtr(-beta):.6g}, but {failed} of {count} plain samples failed. "
        "Use importance sampling or Monte Carlo"
    ]


def weighted_sample_warnings(space: Space, points: DistinctPoints, beta: float) -> list[str]:
    """A warning if samples around the design points refute the probability Phi(-beta)."""
    count = _WEIGHTED_SAMPLES
    if isinstance(space.limit_state, Formula) and space.limit_state.frame is not None:
        count = _SLOW_SAMPLES if space.is_slow else _BUCKLED_SAMPLES
    mixture, generator = Mixture.around(points.beta, points.alpha), np.random.default_rng(0)
    u = mixture.draw(generator.standard_normal((len(space.variables), count)), generator)
    is_rare = (space.value(u) >= 0) == mixture.of_safety
    log_rare = special.log_ndtr(beta if mixture.of_safety else -beta)
    with np.errstate(all="ignore"):
        # If the approximation is right, these weights have a mean of 1.
        weights = np.where(is_rare, np.exp(mixture.log_weights(u) - log_rare), 0)
        ratio, error = weights.mean(), weights.std() / np.sqrt(count)
        # A narrow region may be missed, so allow for three more samples at the design point.
        nearest = points.beta[:1] * points.alpha[:, :1]
        missed = 3 * np.exp(mixture.log_weights(nearest)[0] - log_rare) / count
    is_too_low = ratio - 2 * error > _FAIR_FACTOR
    if not (is_too_low or ratio + 2 * error + missed < 1 / _FAIR_FACTOR):
        return []
    return [
        f"the approximation is poor here: {count:,} samples around the design point show that the "
        f"probability of {'survival' if mixture.of_safety else 'failure'} is more than "
        f"{_FAIR_FACTOR} times {'larger' if is_too_low else 'smaller'}. "
        "Use importance sampling or subset simulation"
    ]
