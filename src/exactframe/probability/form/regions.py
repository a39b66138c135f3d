"""The design point of modes that must all change their state, which is often a corner."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.probability.arrays import Array, normalise
from exactframe.probability.form.design_points import SAME_POINT, DistinctPoints
from exactframe.probability.form.polyhedra import Polyhedron
from exactframe.probability.limit_states.functions import each_margin
from exactframe.probability.variables.space import LimitState, Space

_MOST_STARTS = 32
# In standard deviations: a point this near to a surface is on it.
_ON_SURFACE = 1e-5
# The tangent planes' nearest point must lie this near, as a share of beta, to the search's end.
_CONVERGED = 1e-3


class SearchedMode(NamedTuple):
    """A mode with its own design points."""

    name: str
    space: Space
    points: DistinctPoints

    def gradient(self, u: Array) -> Array:
        """dg/du at one point."""
        return self.space.gradient(*self.space.physical(u[:, None]))[:, 0]

    def steepness(self) -> float:
        """The length of the gradient at the nearest design point: the scale of this mode's g."""
        nearest = self.points.beta[0] * self.points.alpha[:, 0]
        return float(normalise(self.gradient(nearest)[:, None]).lengths[0])


class Region(NamedTuple):
    """A piece of the far side, which is the side of g = 0 that does not hold the origin."""

    modes: tuple[SearchedMode, ...]
    """Those that have all changed their state in it."""
    beta: float
    alpha: Array
    """The design point is beta alpha, and alpha points towards failure."""
    polyhedron: Polyhedron
    """The piece, to first order."""
    touching: Array
    """(variables, planes): the normals of the surfaces that meet at the design point."""
    surface: Space
    """One smooth limit state with this design point, whose curvatures are those of the piece."""


@dataclass(frozen=True)
class _WeightedSum:
    limit_states: tuple[LimitState, ...]
    weights: tuple[float, ...]

    def __call__(self, /, **given: Array) -> Array:
        return np.dot(self.weights, each_margin(self.limit_states, given))


def regions_of(modes: Sequence[SearchedMode], side: int) -> list[Region]:
    """Where all the modes fail (`side` 1) or all survive (`side` -1). Empty if nowhere found."""
    if len(modes) == 1:
        return [half_space(modes[0], point, side) for point in range(len(modes[0].points.beta))]
    steepness = np.array([mode.steepness() for mode in modes])
    regions: list[Region] = []
    stalled = False
    for start in _starts(modes, side):
        u, depths, gradients = _search(modes, steepness, side, start)
        if not np.all(depths > -_ON_SURFACE):
            continue
        on_surface = depths < _ON_SURFACE
        normals, slopes = normalise(gradients[:, on_surface])
        if not on_surface.any() or not np.isfinite(normals).all():
            stalled = True
            continue
        if Polyhedron(normals, np.ones(len(slopes))).multipliers() is None:
            # The surfaces only touch each other, with no room between them.
            continue
        tangents = Polyhedron(normals, u @ normals - depths[on_surface] / slopes)
        region = _region(modes, on_surface, tangents, slopes * steepness[on_surface], side)
        if region is None or _distance(region, u) > _CONVERGED * max(1, abs(region.beta)):
            stalled = True
        elif all(_distance(known, u) > SAME_POINT for known in regions):
            regions.append(region)
    if stalled and not regions:
        raise AnalysisError(
            f"FORM did not converge at the corner of {' and '.join(repr(m.name) for m in modes)}. "
            "Use Monte Carlo or subset simulation, which need no design point"
        )
    return regions


def _distance(region: Region, u: Array) -> float:
    return float(np.linalg.norm(region.beta * region.alpha - u))


def _plane(mode: SearchedMode, point: int, side: int) -> Polyhedron:
    """The half space beyond one of a mode's own design points."""
    return Polyhedron(side * mode.points.alpha[:, [point]], side * mode.points.beta[[point]])


def _intersection(polyhedra: Sequence[Polyhedron]) -> Polyhedron:
    return Polyhedron(
        np.hstack([each.normals for each in polyhedra]),
        np.concatenate([each.offsets for each in polyhedra]),
    )


def half_space(mode: SearchedMode, point: int, side: int) -> Region:
    """The region of one mode alone, beyond one of its design points."""
    plane = _plane(mode, point, side)
    beta, alpha = float(mode.points.beta[point]), mode.points.alpha[:, point]
    return Region((mode,), beta, alpha, plane, touching=plane.normals, surface=mode.space)


def _starts(modes: Sequence[SearchedMode], side: int) -> list[Array]:
    """The nearest point of each choice of one tangent plane from every mode, nearer ones first."""
    choices = itertools.product(*(range(len(mode.points.beta)) for mode in modes))
    starts = []
    for choice in sorted(itertools.islice(choices, _MOST_STARTS**2), key=sum)[:_MOST_STARTS]:
        planes = _intersection([_plane(m, p, side) for m, p in zip(modes, choice, strict=True)])
        multipliers = planes.multipliers()
        if multipliers is not None:
            starts.append(planes.normals @ multipliers)
        # Curved surfaces may meet where their planes do not, or much nearer.
        furthest = planes.offsets.argmax()
        starts.append(planes.offsets[furthest] * planes.normals[:, furthest])
    # Arrays cannot be keys, so their bytes are used to drop the repeats.
    return list({start.tobytes(): start for start in starts}.values())


def _search(
    modes: Sequence[SearchedMode], steepness: Array, side: int, start: Array
) -> tuple[Array, Array, Array]:
    """Where the search ends, how deep that is in each mode's far side, and the depths' gradients.

    Depths are roughly in standard deviations, whatever the modes' units.
    The gradients are (variables, modes).
    """
    from scipy.optimize import minimize

    def depths(u: Array) -> Array:
        return -side * np.array([mode.space.value(u[:, None])[0] for mode in modes]) / steepness

    def gradients(u: Array) -> Array:
        return -side * np.array([mode.gradient(u) for mode in modes]) / steepness[:, None]

    u = minimize(
        lambda u: (u @ u / 2, u.copy()),
        start,
        jac=True,
        method="SLSQP",
        constraints={"type": "ineq", "fun": depths, "jac": gradients},
        options={"ftol": 1e-11, "maxiter": 100},
    ).x
    return u, depths(u), gradients(u).T


def _region(
    modes: Sequence[SearchedMode],
    on_surface: Array,
    tangents: Polyhedron,
    steepness: Array,
    side: int,
) -> Region | None:
    """The region behind the tangent planes of the modes `on_surface`, whose steepness is given."""
    multipliers = tangents.multipliers()
    if multipliers is None:
        return None
    u = tangents.normals @ multipliers
    if not multipliers.any():
        # The corner is at the origin, which gives it no direction.
        multipliers = np.ones(len(multipliers))
    alpha = side * normalise(tangents.normals @ multipliers[:, None]).directions[:, 0]
    touching = [mode.space.limit_state for mode in itertools.compress(modes, on_surface)]
    lagrangian = _WeightedSum(tuple(touching), tuple(multipliers / steepness))
    planes = [tangents]
    for mode in itertools.compress(modes, ~on_surface):
        planes += _planes_around(mode, u, side)
    beta, surface = side * float(np.linalg.norm(u)), replace(modes[0].space, limit_state=lagrangian)
    return Region(
        tuple(modes), beta, alpha, _intersection(planes), touching=tangents.normals, surface=surface
    )


def _planes_around(mode: SearchedMode, u: Array, side: int) -> list[Polyhedron]:
    """The planes of a mode that bound the region, though its design point u is not on them."""
    depths = side * (u @ mode.points.alpha - mode.points.beta)
    holding = [_plane(mode, int(point), side) for point in np.flatnonzero(depths > 0)]
    # Around the origin all of a mode's planes enclose one piece. Beyond it each has its own piece.
    holds_origin = side * mode.points.beta[0] < 0
    return holding if holds_origin else holding[:1]
