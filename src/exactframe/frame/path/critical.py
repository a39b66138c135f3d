"""Locating a critical point between two points of a path, and leaving it on another branch.

Newton's method is singular at a bifurcation, so it is never used there. A critical point is found
on the cubic between two regular points that lie closely on either side of it.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from scipy.linalg import qr
from scipy.optimize import brentq

from exactframe.frame.path.points import TIGHT, Arc, Point, Space, places_on_arc, start_vectors
from exactframe.frame.path.system import Linearised

LIMIT_POINT, BIFURCATION = "limit point", "bifurcation"
# The two points stand this share of a step from where the critical point is thought to be.
_MARGIN, _MOST_NARROWINGS = 0.01, 30
# A larger kink between them shows that they lie on two branches that only pass each other.
_LARGEST_KINK = 1e-3
# An arc may be extended by so many of its lengths. On the shortest one a kink is rounding.
_WIDEST_MARGIN, _SHORTEST_ARC = 3, 1e-7
_MOST_MODES_TRIED, _SINGULAR = 6, 1e-5


class Critical(NamedTuple):
    """A critical point, between two regular ones."""

    kind: str
    point: Point
    before: Point
    after: Point

    @property
    def modes(self) -> int:
        """How many become stable or unstable here. None does where a branch joins another."""
        return abs(self.after.unstable_modes - self.before.unstable_modes)


def has_critical_point(space: Space, start: Point, end: Point) -> bool:
    """Whether the stability changes between two points, or the load turns back."""
    return start.unstable_modes != end.unstable_modes or _turns_back(space, start, end)


def _turns_back(space: Space, start: Point, end: Point) -> bool:
    return space.factor(start.tangent) * space.factor(end.tangent) < 0


def locate(space: Space, start: Point, end: Point, step: float) -> Critical | None:
    """The first critical point; None if the two are not on one branch.

    `step` is the length that the path's curvature allows a step there.
    """
    for attempt in range(_MOST_NARROWINGS):
        arc = Arc(space, start, end)
        margin = min(_MARGIN * step / 4**attempt / arc.length, _WIDEST_MARGIN)
        place = _singular_place(space, arc, min(margin, 1) / 10)
        near = [
            space.corrected(arc.at(one), arc.direction_at(one), TIGHT)
            for one in (place - margin, place + margin)
        ]
        before, after = near
        if before is None or after is None:
            return None
        # Either of the two may lie a little outside the arc.
        is_first = not has_critical_point(space, start, before)
        if is_first and has_critical_point(space, before, after):
            return _between(space, before, after)
        chain = [start, *[before] * (place > margin), *[after] * (place < 1 - margin), end]
        start, end = next(pair for pair in pairwise(chain) if has_critical_point(space, *pair))
    return None


def _between(space: Space, before: Point, after: Point) -> Critical | None:
    arc = Arc(space, before, after)
    if arc.kink > _LARGEST_KINK and arc.length > _SHORTEST_ARC:
        return None
    place = _singular_place(space, arc, 1e-11)
    modes = min(before.unstable_modes, after.unstable_modes)
    point = Point(arc.at(place), space.unit(arc.direction_at(place)), modes)
    is_limit = _turns_back(space, before, after) and before.unstable_modes != after.unstable_modes
    return Critical(LIMIT_POINT if is_limit else BIFURCATION, point, before, after)


def _singular_place(space: Space, arc: Arc, tolerance: float) -> float:
    """Where the count of unstable modes first changes; or else where the load turns back."""
    if arc.start.unstable_modes == arc.end.unstable_modes:
        return min(places_on_arc(arc.cubic_of(space.factor)[1:] * (1, 2, 3)), default=0.5)
    ends = {0.0: arc.start, 1.0: arc.end}

    def linearised_at(place: float) -> Linearised:
        known = ends[place].linearised if place in ends else None
        return known or Linearised(space.system, arc.at(place))

    probe = _modes(linearised_at(1.0), 1)

    def signed_eigenvalue(place: float) -> float:
        jacobian = linearised_at(place).jacobian
        count = ends[place].unstable_modes if place in ends else jacobian.unstable_modes()
        size = 1 / float(np.linalg.norm(jacobian.solve(probe)))
        return size if count == arc.start.unstable_modes else -size

    return brentq(signed_eigenvalue, 0.0, 1.0, xtol=tolerance, maxiter=200)


def _modes(linearised: Linearised, count: int) -> np.ndarray:
    """Orthonormal columns for the eigenvalues nearest to zero, by inverse iteration."""
    vectors = start_vectors(linearised.jacobian.matrix.shape[0], count)
    for _ in range(3):
        vectors = np.linalg.qr(linearised.jacobian.solve(vectors))[0]
    return vectors


def crossing_directions(space: Space, critical: Critical) -> Iterator[np.ndarray]:
    """Unit changes at right angles to the path, along which other branches may leave it."""
    linearised = Linearised(space.system, critical.point.state)
    count = min(critical.modes or _MOST_MODES_TRIED, _MOST_MODES_TRIED, space.system.unknowns)
    vectors = _modes(linearised, count)
    modes = linearised.completed(vectors.T, np.zeros((count, 2)), np.zeros(count))
    if critical.modes:
        changes, known = _simple_sums(space, modes), critical.point.tangent[None]
    else:
        # The path itself runs along a mode, and the other branch is that of a changing load.
        sizes = np.linalg.norm(linearised.jacobian.matrix @ vectors, axis=0)
        changes = linearised.changes(space.group)[1:]
        known = modes[sizes <= max(sizes.min(), _SINGULAR * sizes.max())]
    products = np.array([[space.dot(one, other) for other in known] for one in known])
    for change in changes:
        shares = np.linalg.solve(products, [space.dot(one, change) for one in known])
        yield space.unit(change - shares @ known)


def _simple_sums(space: Space, modes: np.ndarray) -> np.ndarray:
    """Of repeated modes, only some sums have a branch: often one member alone, or all alike."""
    if len(modes) == 1:
        return modes
    motions = np.array([space.motion(mode) for mode in modes])
    _, pivots = qr(motions, mode="r", pivoting=True)
    # Each of these moves one freedom that the others leave at rest.
    single = np.linalg.solve(motions[:, pivots[: len(modes)]], modes)
    pairs = [a + sign * b for a, b in combinations(single, 2) for sign in (1, -1)]
    return np.array([*single, *pairs, *[single.sum(axis=0)] * (len(modes) > 2)])
