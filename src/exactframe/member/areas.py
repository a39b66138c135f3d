"""A part's flexibility along its axis, from the law of its area."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_sections
from exactframe.member.laws import FLOATS, Numbers, Part, plated_at
from exactframe.model.varying import Ends
from exactframe.model.written_laws import Written

NO_GROWTH = 1e-200
"""Stands in for a growth of zero, at which the graded kernels have a plain limit."""


class Flexibility(NamedTuple):
    """The integral of 1/EA along a member of unit length, and its centroid."""

    total: Any
    centre: Any


RIGID = Flexibility(0.0, 0.5)


def area_law(part: Part, numbers: Numbers = FLOATS) -> tuple[Ends, Any]:
    """The areas at both ends, and the growth of the law of which the area is a power.

    It is for a part whose area is not a written law.
    """
    law, kernels = part.law, numbers.kernels
    section = law.section
    if section.is_welded or law.tee:
        # Plates make the area linear.
        areas = Ends(*(plated_at(law, part.place(end), numbers)[0] for end in (0, 1)))
        return areas, kernels.growth(*areas, 1)
    assert isinstance(section.area, Ends)
    if isinstance(section.inertia, Ends) and section.inertia.varies:
        return section.area, kernels.growth(*section.inertia, section.taper)
    return section.area, 0


def flexibility_of(part: Part) -> Flexibility:
    """The part's share of its member's flexibility, and where along the member that is centred."""
    section = part.law.section
    if section.axially_rigid:
        return RIGID
    if isinstance(section.area, Written):
        mean, centre = _written_moments(section.area)
    else:
        areas, growth = area_law(part)
        mean, centre = _power_moments(areas, growth) if areas.varies else (1 / areas.start, 0.5)
    return Flexibility(part.share * mean / section.E, part.start + part.share * centre)


def in_series(parts: Sequence[Flexibility]) -> Flexibility:
    """Of a whole member."""
    if len(parts) == 1 or parts[0] is RIGID:
        return parts[0]
    total = sum(part.total for part in parts)
    return Flexibility(total, sum(part.total * part.centre for part in parts) / total)


@cache
def _gauss_rule() -> tuple[np.ndarray, np.ndarray]:
    # Enough to integrate the exponential of the steepest allowed taper to rounding.
    points, weights = np.polynomial.legendre.leggauss(64)
    return (points + 1) / 2, weights / 2


def _power_moments(areas: Ends, growth: Any) -> tuple[Any, Any]:
    """The mean of 1/A and its centroid. The last axis of the arrays here is that of the rule."""
    r, weights = _gauss_rule()
    growth, ratio = (
        np.asarray(a)[..., None] for a in (growth + NO_GROWTH, areas.end / areas.start)
    )
    density = weights * member_sections.axial_flexibility(growth, ratio, r)
    mean = density.sum(axis=-1)
    return mean / areas.start, (density * member_sections.graded_place(growth, r)).sum(
        axis=-1
    ) / mean


def _written_moments(area: Written) -> tuple[Any, Any]:
    from scipy.integrate import quad_vec

    at_start = area.at(0.0)

    def integrand(s: float) -> np.ndarray:
        relative = at_start / area.at(s)
        return np.array([relative, s * relative])

    breaks = np.linspace(0, 1, area.cells + 1)[1:-1]
    (mean, moment), _ = quad_vec(integrand, 0, 1, epsabs=0, epsrel=1e-13, norm="max", points=breaks)
    return mean / at_start, moment / mean
