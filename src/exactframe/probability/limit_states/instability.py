"""Whether the loss of stability must be searched as a failure mode of its own.

A displacement or a stress usually passes its limit well before the frame becomes unstable. A
symmetric frame, however, buckles sideways without warning, and no gradient of g points to that.
"""

from dataclasses import replace

import numpy as np

from exactframe.model.quantities import LOAD_FACTOR, Quantity
from exactframe.probability.arrays import Array, normalise
from exactframe.probability.limit_states.functions import Formula
from exactframe.probability.limit_states.trees import expression_of
from exactframe.probability.variables.space import Space

# Distances from the origin along each ray, in standard deviations.
_RADII = np.arange(1.0, 9.0)
# Instability that lies this much further out than another failure adds almost nothing to it.
_MUCH_FURTHER = 2.0
_RANDOM_RAYS = 6


def may_fail_by_instability(space: Space, formula: Formula) -> bool:
    """Whether, along any of some rays, the frame goes from a safe state to an unstable one."""
    rays = _rays(space, formula)
    # Any displacement is NaN for a frame that is unstable or invalid.
    assert formula.model is not None, "the formula uses results"
    sway = _only(formula, str(Quantity("ux", next(iter(formula.model.nodes)))))
    rays = rays[:, ~np.isfinite(replace(space, limit_state=sway).value(_RADII[-1] * rays))]
    if not rays.size:
        return False
    u = (rays[:, None] * _RADII[:, None]).reshape(len(rays), -1)
    named = formula.named_values(space.arguments(space.points(u)))
    # These have the axes (radii, rays).
    g = formula.evaluate(named).reshape(len(_RADII), -1)
    is_unstable = named.is_past_limit.reshape(g.shape)
    was_safe = np.vstack([np.ones(g.shape[1], bool), g[:-1] >= 0])
    nearest_failure = _RADII[(g < 0).any(axis=1)].min(initial=np.inf)
    is_near = nearest_failure + _MUCH_FURTHER >= _RADII
    return bool((was_safe & is_unstable)[is_near].any())


def _only(formula: Formula, name: str) -> Formula:
    return replace(formula, entries=(expression_of(("name", name)),))


def _rays(space: Space, formula: Formula) -> Array:
    """Unit vectors: both ways along each axis, some others, and the quickest way to buckling."""
    count = len(space.variables)
    buckling = replace(space, limit_state=_only(formula, LOAD_FACTOR))
    others = np.random.default_rng(0).standard_normal((count, _RANDOM_RAYS))
    with np.errstate(all="ignore"):
        downhill = -buckling.gradient(*space.physical(np.zeros((count, 1))))
        rays = normalise(np.hstack([np.eye(count), -np.eye(count), others, downhill])).directions
    return rays[:, np.isfinite(rays).all(axis=0)]
