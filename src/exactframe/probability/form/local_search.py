"""The local search for a design point, min |u| on g(u) = 0, for many problems in step.

Sequential quadratic programming: the first step is that of Hasofer, Lind, Rackwitz and Fiessler,
and BFGS updates then add the curvature without which that iteration crawls or cycles.
SciPy's optimisers take one problem at a time. benchmarks/reliability.py shows what a batch gains.
"""

from typing import NamedTuple

import numpy as np

from exactframe.probability.arrays import Array, dot, length, normalise
from exactframe.probability.variables.space import Space

_ITERATIONS, _SLOW_ITERATIONS = 100, 40
_HALVINGS = 14
# These shares of a step are tried in one call, where its end is past a frame's stability limit.
_SHARES = 0.5 ** np.arange(1, 10)
# In standard deviations. Beta's error is of second order in the distance along the surface.
_TOLERANCE = 1e-7
# This is accepted once the search stalls on the noise of g, or has run for long.
_NOISY_TOLERANCE = 3e-5
# The line search cannot see a smaller error in a limit state that has only eight digits.
_ROUGH_TOLERANCE = 1e-3
_PENALTY = 10.0
_PRECISE_ITERATIONS = 30
# A search this near to a known design point, as a share of its radius, would only end there.
_NEAR_KNOWN = 0.03


class SearchEnds(NamedTuple):
    """Where each search ended. Vectors are (variables, searches)."""

    beta: Array
    """NaN where the search failed."""
    alpha: Array
    """The unit normal towards failure; the design point is beta alpha."""
    crossed: Array
    """The least |u| met on the far side of the surface from the origin: a bound on |beta|."""


class _Iterate(NamedTuple):
    """A point of each search: in normal space, in the variables' units, dx/dz, and g there."""

    u: Array
    x: Array
    slope: Array
    g: Array
    gradient: Array
    """This has no rows unless the limit state is slow. Then it saves a second call."""


def _times(matrices: Array, vectors: Array) -> Array:
    return np.einsum("ijm,jm->im", matrices, vectors)


def _visit(space: Space, u: Array) -> _Iterate:
    x, slope = space.physical(u)
    if space.is_slow:
        return _Iterate(u, x, slope, *space.margin_and_gradient(x, slope))
    return _Iterate(u, x, slope, np.array(space.margin(x)), np.empty((0, u.shape[1])))


def search(space: Space, start: Array, side: Array, known: Array | None = None) -> SearchEnds:
    """Search from each column of `start`. `side` is the sign of g at the origin.

    A search is given up when it closes in on its column of `known`, a design point found before.
    """
    n, count = start.shape
    found = SearchEnds(
        beta=np.full(count, np.nan),
        alpha=np.full((n, count), np.nan),
        crossed=np.full(count, np.inf),
    )
    active: Array = np.arange(count)
    here = _visit(space, start)
    # The inverse Hessians of the Lagrangian, as (variables, variables, searches).
    inverse = np.repeat(np.eye(n)[..., None], count, axis=2)
    moved, old_pull = np.zeros((n, count)), np.zeros((n, count))
    multiplier, stalled = np.zeros(count), np.zeros(count, dtype=bool)
    for iteration in range(_SLOW_ITERATIONS if space.is_slow else _ITERATIONS):
        gradient = here.gradient if space.is_slow else space.gradient(here.x, here.slope)
        normal, steepness = normalise(gradient)
        distance, along, radius = here.g / steepness, dot(here.u, normal), length(here.u)
        beyond = np.where(here.g * side[active] < 0, radius, np.inf)
        found.crossed[active] = np.minimum(found.crossed[active], beyond)

        error = np.maximum(abs(distance), length(here.u - along * normal)) / np.maximum(1, radius)
        tolerance = np.where(
            stalled | (iteration > _PRECISE_ITERATIONS), _NOISY_TOLERANCE, _TOLERANCE
        )
        done = error < (_ROUGH_TOLERANCE if space.is_rough else tolerance)
        found.beta[active[done]] = (distance - along)[done]
        found.alpha[:, active[done]] = -normal[:, done]
        going = ~done & ~stalled & np.isfinite(error)
        if known is not None:
            going &= ~(length(here.u - known[:, active]) < _NEAR_KNOWN * radius)
        if not going.any():
            break

        if iteration:
            # This is the change in the Lagrangian's gradient, u + multiplier dg/du.
            response = moved + multiplier * gradient - old_pull
            _update(inverse, moved, response, normal)
        if not going.all():
            keep = np.flatnonzero(going)
            space, here = space.take(keep), _Iterate(*(a[..., keep] for a in here))
            active, inverse, normal = active[keep], inverse[..., keep], normal[:, keep]
            steepness, distance = steepness[keep], distance[keep]
        step, weight = _direction(inverse, here.u, normal, distance)
        there, stalled = _line_search(space, here, step, weight, steepness)
        multiplier, old_pull = weight / steepness, weight * normal
        moved, here = there.u - here.u, there
    return found


def _direction(inverse: Array, u: Array, normal: Array, distance: Array) -> tuple[Array, Array]:
    """The step that solves the quadratic model, and the multiplier of the unit normal."""
    towards_u, towards_normal = _times(inverse, u), _times(inverse, normal)
    weight = (distance - dot(normal, towards_u)) / dot(normal, towards_normal)
    return -towards_u - weight * towards_normal, weight


def _update(inverse: Array, s: Array, y: Array, normal: Array) -> None:
    """BFGS on the inverse Hessian of the Lagrangian, in place, for a step s and response y."""
    # A heavy tail bends the Lagrangian down across the surface. Stiffening that direction keeps
    # the matrix positive and does not change the step (Tapia, 1988).
    squared, across = dot(s, s), dot(s, normal)
    y = y + np.clip((squared - dot(s, y)) / (across**2 + 1e-300), 0, 8) * across * normal
    scale = 1 / dot(s, y)
    image = _times(inverse, y)
    # The update is half s^T + s half^T. It is skipped where it would spoil the matrix.
    half = scale * (0.5 * (1 + scale * dot(y, image)) * s - image)
    half = np.where((dot(s, y) > 0.01 * squared) & np.isfinite(half).all(axis=0), half, 0)
    outer = half[:, None] * s
    inverse += outer
    inverse += outer.swapaxes(0, 1)


def _line_search(
    space: Space, here: _Iterate, step: Array, weight: Array, steepness: Array
) -> tuple[_Iterate, Array]:
    """Shorten each step until the augmented Lagrangian falls; also says where it never did."""

    def merit(at: _Iterate, rows: Array | slice) -> Array:
        distance = at.g / steepness[rows]
        return 0.5 * dot(at.u, at.u) + (weight[rows] + 0.5 * _PENALTY * distance) * distance

    radius = length(here.u)
    # The tangent of a heavy tail points far past the surface.
    step = step * np.minimum(1, np.maximum(2.5, radius) / length(step))
    ceiling = merit(here, slice(None)) + 1e-11 * (1 + radius**2)
    there = _visit(space, here.u + step)
    rows = np.flatnonzero(~(merit(there, slice(None)) <= ceiling))
    stalled = np.zeros(len(radius), dtype=bool)
    if space.is_slow and (lost := rows[~np.isfinite(there.g[rows])]).size:
        share = _defined_share(space.take(lost), here.u[:, lost], step[:, lost])
        step[:, lost] *= 2 * share
        stalled[lost] = share == 0
        rows = rows[~stalled[rows]]
    for halving in range(1, _HALVINGS):
        if not rows.size:
            break
        trial = _visit(space.take(rows), here.u[:, rows] + 0.5**halving * step[:, rows])
        for whole, part in zip(there, trial, strict=True):
            whole[..., rows] = part
        rows = rows[~(merit(trial, rows) <= ceiling[rows])]
    stalled[rows] = True
    for whole, old in zip(there, here, strict=True):
        whole[..., stalled] = old[..., stalled]
    return there, stalled


def _defined_share(space: Space, u: Array, step: Array) -> Array:
    """The largest of some shares of each step at which g is finite, or zero if there is none."""
    n, count = u.shape
    trials = (u[:, None] + _SHARES[:, None] * step[:, None]).reshape(n, -1)
    g = space.take(np.tile(np.arange(count), len(_SHARES))).value(trials).reshape(-1, count)
    return (np.isfinite(g) * _SHARES[:, None]).max(axis=0)
