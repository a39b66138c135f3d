"""The first-order reliability method, for one problem or thousands in one call.

    result = form(
        lambda z, r, R, D, L: z * R - D - r * L,       # 1-D arrays by name; failure below zero
        {
            "z": strengths,                            # plain arrays are each problem's constants
            "r": load_ratios,
            "R": Distribution("lognormal", mean=biases, cov=covs),
            "D": Distribution("normal", mean=1.05, cov=0.10),
            "L": Distribution("gumbel", mean=1.00, cov=0.25),
        },
    )
    result.beta, result.converged, result.design_point["L"]    # of the arrays' broadcast shape

The function sees only the problems that are still being solved, several times over, so whatever
differs between problems must reach it as an argument, never from an enclosing scope.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from scipy import special

from exactframe.probability.families import Array
from exactframe.probability.frozen import Named
from exactframe.probability.nataf import Correlation
from exactframe.probability.search import Points, search, unit
from exactframe.probability.space import LimitState, Space
from exactframe.reports import html

Starts = Literal["origin", "tails", "axes"]

# Numbers in the largest array of one chunk of searches; this bounds the memory.
_CHUNK_NUMBERS = 400_000
# A variable competes if, moved alone to the radius beta, it uses up this share of the margin.
_COMPETING_SHARE = 0.3
# So many more starts, each the most promising of so many directions.
_SCOUTS, _DIRECTIONS = 6, 40


@dataclass(frozen=True, eq=False)
class DesignPoints:
    """FORM's answers, read-only and in the problems' shape. NaN where it did not converge."""

    beta: Array
    """Negative where the medians fail."""
    converged: Array
    design_point: Mapping[str, Array]
    sensitivities: Mapping[str, Array]
    """A unit vector: negative for a resistance, positive for a load."""
    partial_factors: Mapping[str, Array]
    """Design value over mean."""

    @property
    def failure_probability(self) -> Array:
        """Phi(-beta)."""
        return special.ndtr(-self.beta)

    def to_dict(self) -> dict[str, Any]:
        """The arrays, by name."""
        entries = vars(self) | {"failure_probability": self.failure_probability}
        return {key: dict(v) if isinstance(v, Mapping) else v for key, v in entries.items()}

    def _repr_html_(self) -> str:
        columns = (self.beta, self.failure_probability, self.converged)
        rows = list(zip(*(np.ravel(column)[:30].tolist() for column in columns), strict=True))
        caption = f"{len(rows)} of {self.beta.size:,} problems"
        return html.table(["beta", "failure probability", "converged"], rows, caption)


def form(
    limit_state: LimitState,
    variables: Mapping[str, Any],
    correlation: Correlation = (),
    starts: Starts = "tails",
) -> DesignPoints:
    """Solve every problem; one that does not converge is flagged, and raises nothing.

    The search starts at the origin. With `starts="tails"` it starts again in the tail of each
    variable that could compete; with "axes", in both tails of every variable and in a few
    directions between them. The nearest design point is kept.
    """
    space = Space.of(limit_state, variables, correlation)
    found, _ = nearest_points(space, starts)
    return describe(space, found.beta, found.alpha)


def describe(
    space: Space, beta: Array, alpha: Array, reported: Array | None = None
) -> DesignPoints:
    """The design points beta alpha in physical terms; `reported` is a corrected beta."""

    def shaped(values: Array) -> Array:
        values = values.reshape(space.shape)
        values.flags.writeable = False
        return values

    def named(rows: Any) -> Named[Array]:
        return Named(zip(space.variables, map(shaped, rows), strict=True))

    x, _ = space.physical(beta * alpha)
    means = [variable.mean for variable in space.variables.values()]
    with np.errstate(all="ignore"):
        factors = [np.where(m == 0, np.nan, row / m) for row, m in zip(x, means, strict=True)]
        if space.cholesky is not None:
            # The gradient by z, unlike that by u, does not depend on the variables' order.
            inverse = np.linalg.inv(np.moveaxis(space.cholesky, -1, 0))
            alpha = unit(np.einsum("mji,jm->im", inverse, alpha))[0]
    beta = beta if reported is None else reported
    return DesignPoints(
        shaped(beta), shaped(np.isfinite(beta)), named(x), named(alpha + 0.0), named(factors)
    )


def nearest_points(space: Space, starts: Starts) -> tuple[Points, Points]:
    """Each problem's nearest design point, and the ends of all the searches."""
    n, count = len(space.variables), math.prod(space.shape)
    size = max(1, _CHUNK_NUMBERS // (2 * n * n))
    nothing = Points(np.empty(0), np.empty((n, 0)), np.empty(0))
    nearest, ends = [nothing], [nothing]
    with np.errstate(all="ignore"):
        for first in range(0, count, size):
            problems = np.arange(first, min(first + size, count))
            owners, found = _search_all(space.take(problems), len(problems), starts, size)
            nearest.append(_nearest(owners, found, len(problems)))
            ends.append(found)
    return _joined(nearest), _joined(ends)


def _joined(parts: list[Points]) -> Points:
    return Points(*(np.concatenate(arrays, axis=-1) for arrays in zip(*parts, strict=True)))


def _search_all(space: Space, count: int, starts: Starts, size: int) -> tuple[Array, Points]:
    """The ends of the searches, and the problem to which each belongs."""
    origin = np.zeros((len(space.variables), count))
    medians, _ = space.physical(origin)
    margin = space.margin(medians)
    side = np.sign(margin)
    first = _checked_search(space, origin, side)
    if starts == "origin":
        return np.arange(count), first

    radius = np.where(np.isfinite(first.beta), abs(first.beta), 2.0)
    wanted = np.ones((2, *origin.shape), dtype=bool)
    if starts == "tails" and space.cholesky is None:
        wanted = _competing(space, medians, margin, radius, first)
    tail, axis, owners = np.nonzero(wanted)
    directions = _axes(space.take(owners), axis) * (1 - 2 * tail)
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


def _scouted(space: Space, radius: Array, side: Array) -> Iterator[Array]:
    """For each problem, the directions in which g comes closest to changing sign at `radius`."""
    owners = np.tile(np.arange(len(radius)), _DIRECTIONS)
    generator = np.random.default_rng(0)
    for _ in range(_SCOUTS):
        directions, _ = unit(generator.standard_normal((len(space.variables), _DIRECTIONS)))
        u = (directions[..., None] * radius).reshape(len(directions), -1)
        left = space.take(owners).value(u).reshape(_DIRECTIONS, -1) * side
        yield directions[:, np.where(np.isnan(left), np.inf, left).argmin(axis=0)]


def _axes(space: Space, variables: Array) -> Array:
    """The unit vectors u that move these variables furthest."""
    picked = np.eye(len(space.variables))[:, variables]
    return picked if space.cholesky is None else np.einsum("ijm,im->jm", space.cholesky, picked)


def _competing(space: Space, medians: Array, margin: Array, radius: Array, first: Points) -> Array:
    """Which tails, as (upper and lower, variables, problems), may hold another design point."""
    signs = np.array([1.0, -1.0])[:, None, None]
    tails = np.array([space.physical(sign * radius + 0 * medians)[0] for sign in signs])
    used = 1 - space.one_at_a_time(medians, tails) / margin
    # A tail that does no more than the tangent plane foretells leads back to the known point.
    foretold = signs * first.alpha * np.sign(margin)
    surprising = (used > _COMPETING_SHARE) & (used > foretold + 1e-6) & (foretold < 0.85)
    return surprising | (used > 1 + 1e-6) | np.isnan(first.beta)


def _checked_search(space: Space, start: Array, side: Array, known: Array | None = None) -> Points:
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


def _nearest(owners: Array, found: Points, count: int) -> Points:
    order = np.lexsort((abs(found.beta), owners))
    firsts = np.searchsorted(owners[order], np.arange(count))
    best = order[firsts]
    crossed = np.minimum.reduceat(found.crossed[order], firsts)
    # A point across the surface that is nearer still proves that the nearest was missed.
    trusted = abs(found.beta[best]) <= crossed * (1 + 1e-6) + 1e-6
    beta, alpha = (np.where(trusted, a[..., best], np.nan) for a in (found.beta, found.alpha))
    return Points(beta, alpha, crossed)
