"""Checks of FORM's answer. Each returns its warning in a list, which is empty if all is well."""

import numpy as np
from scipy import special

from exactframe.probability.arrays import normalise
from exactframe.probability.form.design_points import SAME_POINT, DistinctPoints
from exactframe.probability.limit_states.functions import Formula
from exactframe.probability.variables.space import Space

# Another design point is worth a warning from this share of the nearest one's probability.
NOTABLE_SHARE = 0.05
# A surface that turns by this angle within this step has a corner.
_CORNER_ANGLE, _CORNER_STEP = 0.05, 1e-3
_CHECK_SAMPLES = 100
_SPHERE_POINTS = 4_000


def rival_warnings(points: DistinctPoints) -> list[str]:
    """A warning if further design points hold a notable probability."""
    shares = np.exp(special.log_ndtr(-abs(points.beta)) - special.log_ndtr(-abs(points.beta[0])))
    rivals = [f"{beta:.4g}" for beta in points.beta[1:][shares[1:] > NOTABLE_SHARE]]
    if not rivals:
        return []
    return [
        f"there are more design points (beta = {', '.join(rivals[:5])}), whose probability "
        "is left out; importance sampling takes them in"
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
    u = np.random.default_rng(0).standard_normal((len(space.variables), _CHECK_SAMPLES))
    g = space.value(u)
    failed, survived = np.count_nonzero(g < 0), np.count_nonzero(g >= 0)
    rare = survived if beta < 0 else failed
    # An approximation may be out by a factor of two, and chance must not raise a false alarm.
    generous = min(1.0, 2 * special.ndtr(-abs(beta)))
    chance_of_so_many = special.bdtrc(rare - 1, _CHECK_SAMPLES, generous)
    if rare < 3 or not chance_of_so_many < 1e-6:
        return []
    return [
        "the approximation is wrong here: it puts the failure probability at "
        f"{special.ndtr(-beta):.6g}, but {failed} of {_CHECK_SAMPLES} plain samples failed. "
        "Use importance sampling or Monte Carlo"
    ]
