"""Where the searches for a design point start, and which of their ends is kept."""

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np

from exactframe.probability.arrays import Array, normalise
from exactframe.probability.form.local_search import SearchEnds, search
from exactframe.probability.variables.space import Space

Starts = Literal["origin", "tails", "axes"]

# Numbers in the largest array of one chunk of searches; this bounds the memory.
_CHUNK_NUMBERS = 400_000
# A variable competes if, moved alone to the radius beta, it uses up this share of the margin.
_COMPETING_SHARE = 0.3
# Scouts are starts between the axes. Each is the most promising of some random directions.
_SCOUTS = 6
_DIRECTIONS = 40
# A tail whose direction has at least this cosine with alpha leads to the known design point.
_ALIGNED = 0.85
# The upper tail of a variable, then the lower.
_TAIL_SIGNS = np.array([1.0, -1.0])
# The spheres on which a change of sign is sought, out to where probabilities underflow.
_RADII = 0.5 * 1.5 ** np.arange(12)


def nearest_points(space: Space, starts: Starts) -> tuple[SearchEnds, SearchEnds]:
    """Each problem's nearest design point, and the ends of all the searches."""
    n, count = len(space.variables), math.prod(space.shape)
    size = max(1, _CHUNK_NUMBERS // (2 * n * n))
    nothing = SearchEnds(np.empty(0), np.empty((n, 0)), np.empty(0))
    nearest, ends = [nothing], [nothing]
    with np.errstate(all="ignore"):
        for first in range(0, count, size):
            problems = np.arange(first, min(first + size, count))
            owners, found = _search_all(space.take(problems), len(problems), starts, size)
            nearest.append(_nearest(owners, found, len(problems)))
            ends.append(found)
    return _joined(nearest), _joined(ends)


def _joined(parts: list[SearchEnds]) -> SearchEnds:
    return SearchEnds(*(np.concatenate(arrays, axis=-1) for arrays in zip(*parts, strict=True)))


def _search_all(space: Space, count: int, starts: Starts, size: int) -> tuple[Array, SearchEnds]:
    """The ends of the searches, and the problem to which each belongs."""
    origin = np.zeros((len(space.variables), count))
    medians = space.points(origin)
    margin = space.margin(medians)
    side = np.sign(margin)
    first = _checked_search(space, origin, side)
    if (lost := np.flatnonzero(np.isnan(first.beta) & ~np.isnan(side))).size:
        _restart_on_surface(space, side, first, lost)
    if starts == "origin":
        return np.arange(count), first

    radius = np.where(np.isfinite(first.beta), abs(first.beta), 2.0)
    # The axes are (tails, variables, problems).
    wanted = np.ones((len(_TAIL_SIGNS), *origin.shape), dtype=bool)
    if starts == "tails" and space.cholesky is None:
        wanted = _competing(space, medians, margin, radius, first)
    tail, axis, owners = np.nonzero(wanted)
    directions = _axes(space.take(owners), axis) * _TAIL_SIGNS[tail]
    if starts == "axes" and len(origin) > 1:
        directions = np.hstack([directions, *_scouted(space, radius, side)])
        owners = np.concatenate([owners, np.tile(np.arange(count), _SCOUTS)])
    found = [first]
    for offset in range(0, len(owners), size):
        own = owners[offset : offset + size]
        start = directions[:, offset : offset + size] * radius[own]
        known = (first.beta * first.alpha)[:, own]
        found.append(_checked_search(space.take(own), start, side[own], known))
    return np.concatenate([np.arange(count), owners]), _joined(found)


def _restart_on_surface(space: Space, side: Array, first: SearchEnds, lost: Array) -> None:
    """Replace failed searches by ones from a point of the surface, found without gradients.

    At the origin g may be flat, or lead to where it only tends to zero.
    """
    start = _far_side(space.take(lost), side[lost])
    met = np.isfinite(start[0])
    if not met.any():
        return
    lost, outer = lost[met], start[:, met]
    own, inner = space.take(lost), np.zeros_like(outer)
    # Only the sign of g is used, since g may jump or be undefined on the way.
    for _ in range(24):
        middle = (inner + outer) / 2
        across = own.value(middle) * side[lost] < 0
        inner, outer = np.where(across, inner, middle), np.where(across, middle, outer)
    again = _checked_search(own, outer, side[lost])
    first.beta[lost], first.alpha[:, lost] = again.beta, again.alpha
    first.crossed[lost] = np.minimum(first.crossed[lost], again.crossed)


def _far_side(space: Space, side: Array) -> Array:
    """For each problem a point, on the smallest sphere that has one, where g has changed sign."""
    n = len(space.variables)
    between = normalise(np.random.default_rng(0).standard_normal((n, _DIRECTIONS))).directions
    directions = np.hstack([np.eye(n), -np.eye(n), between])
    points = np.full((n, len(side)), np.nan)
    for radius in _RADII:
        if not (rest := np.flatnonzero(np.isnan(points[0]))).size:
            break
        remaining, best = _most_promising(space.take(rest), directions, radius, side[rest])
        points[:, rest[remaining < 0]] = radius * best[:, remaining < 0]
    return points


def _most_promising(
    space: Space, directions: Array, radius: Array | float, side: Array
) -> tuple[Array, Array]:
    """Each problem's least g times `side` over the directions at `radius`, and that direction."""
    n, count = directions.shape
    u = (directions[..., None] * np.broadcast_to(radius, side.shape)).reshape(n, -1)
    remaining = space.take(np.tile(np.arange(len(side)), count)).value(u).reshape(count, -1) * side
    remaining = np.where(np.isnan(remaining), np.inf, remaining)
    return remaining.min(axis=0), directions[:, remaining.argmin(axis=0)]


def _scouted(space: Space, radius: Array, side: Array) -> Iterator[Array]:
    """For each problem, the directions in which g comes closest to changing sign at `radius`."""
    generator = np.random.default_rng(0)
    for _ in range(_SCOUTS):
        directions = normalise(
            generator.standard_normal((len(space.variables), _DIRECTIONS))
        ).directions
        _, best = _most_promising(space, directions, radius, side)
        yield best


def _axes(space: Space, variables: Array) -> Array:
    """The unit vectors u that move these variables furthest."""
    picked = np.eye(len(space.variables))[:, variables]
    return picked if space.cholesky is None else np.einsum("ijm,im->jm", space.cholesky, picked)


def _competing(
    space: Space, medians: Array, margin: Array, radius: Array, first: SearchEnds
) -> Array:
    """Which tails, as (upper and lower, variables, problems), may hold another design point."""
    signs = _TAIL_SIGNS[:, None, None]
    tails = np.array([space.points(sign * radius * np.ones_like(medians)) for sign in signs])
    used = 1 - space.one_at_a_time(medians, tails) / margin
    # A tail that does no more than the tangent plane foretells leads back to the known point.
    foretold = signs * first.alpha * np.sign(margin)
    surprising = (used > _COMPETING_SHARE) & (used > foretold + 1e-6) & (foretold < _ALIGNED)
    return surprising | (used > 1 + 1e-6) | np.isnan(first.beta)


def _checked_search(
    space: Space, start: Array, side: Array, known: Array | None = None
) -> SearchEnds:
    """Search, and drop ends where g only touches zero or where the origin's side begins again."""
    found = search(space, start, side, known)
    found.beta[np.isnan(side)] = np.nan
    ended = np.flatnonzero(np.isfinite(found.beta))
    if ended.size:
        beta = found.beta[ended]
        sign = np.where(side[ended] < 0, -1, 1)
        past = (beta + sign * 1e-4 * np.maximum(1, abs(beta))) * found.alpha[:, ended]
        crosses = ~(space.take(ended).value(past) * sign >= 0)
        found.beta[ended[~(crosses & (beta * sign >= -1e-9))]] = np.nan
    return found


def _nearest(owners: Array, found: SearchEnds, count: int) -> SearchEnds:
    """The nearest end of each problem. `owners` gives the problem of each search."""
    order = np.lexsort((abs(found.beta), owners))
    firsts = np.searchsorted(owners[order], np.arange(count))
    best = order[firsts]
    crossed = np.minimum.reduceat(found.crossed[order], firsts)
    # If a nearer point lies across the surface, then the nearest design point was missed.
    trusted = abs(found.beta[best]) <= crossed * (1 + 1e-6) + 1e-6
    beta, alpha = (np.where(trusted, a[..., best], np.nan) for a in (found.beta, found.alpha))
    return SearchEnds(beta, alpha, crossed)
