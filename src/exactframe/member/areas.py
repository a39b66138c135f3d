"""A member's area along it, and the integrals of it that axial forces and self-weight need."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from exactframe.member.laws import Law, Part, Place, plated_at
from exactframe.member.numbers import FLOATS, Numbers
from exactframe.model.varying import Ends, Varying
from exactframe.model.written_laws import Written


class Flexibility(NamedTuple):
    """The integral of 1/EA along a member of unit length, and its centroid."""

    total: Any
    centre: Any


RIGID = Flexibility(0.0, 0.5)


def has_linear_area(law: Law) -> bool:
    """Plates make the area linear in each part, and so does a single value."""
    area = law.section.area
    return not isinstance(area, Written) and (area is None or not area.varies)


def _taper_growth(law: Law, numbers: Numbers) -> Any:
    """ln(1 + eta) of the section's power law; next to zero if it has none."""
    inertia = law.section.inertia
    if isinstance(inertia, Ends) and inertia.varies:
        return numbers.kernels.growth(*inertia, law.section.taper) + numbers.no_growth
    return numbers.no_growth


def graded_coordinate(growth: Any, place: Place, numbers: Numbers = FLOATS) -> Any:
    """r at a place. It is counted from the thin end, which keeps its digits there."""
    kernel = numbers.kernels.graded_coordinate
    if isinstance(growth, np.ndarray):
        size = abs(growth)
        return np.where(growth > 0, kernel(size, place.s), 1 - kernel(size, place.rest))
    return kernel(growth, place.s) if growth > 0 else 1 - kernel(-growth, place.rest)


def power_of_depth(quantity: Varying, law: Law, place: Place, numbers: Numbers = FLOATS) -> Any:
    """A or W. Between a pair of values, it is a power of the same 1 + eta s as I is."""
    if isinstance(quantity, Written):
        return quantity.at(place.s, numbers.arithmetic)
    if not quantity.varies:
        return quantity.start
    r = graded_coordinate(_taper_growth(law, numbers), place, numbers)
    return numbers.kernels.graded_power(*quantity, r)


def area_at(law: Law, place: Place, numbers: Numbers = FLOATS) -> Any:
    """The section must have an area."""
    if law.section.area is None or law.tee:
        return plated_at(law, place, numbers).area
    return power_of_depth(law.section.area, law, place, numbers)


def area_before(law: Law, place: Place, numbers: Numbers = FLOATS) -> Any:
    """The integral over s, from the member's start, of an area that is not linear."""
    area = law.section.area
    assert area is not None
    if isinstance(area, Written):

        def at_fraction(fraction: Any) -> Any:
            return area.at(place.s * fraction, numbers.arithmetic)

        return place.s * numbers.adaptive_integral(at_fraction, area.cells)
    growth = _taper_growth(law, numbers)
    exponent = growth + numbers.arithmetic.library.log(area.end / area.start) + numbers.no_growth
    r = graded_coordinate(growth, place, numbers)
    return area.start * numbers.kernels.area_integral(growth, exponent, r)


def integral(function: Callable[[Place], Any], part: Part, numbers: Numbers = FLOATS) -> Any:
    """Over s in the part, of a function that is as smooth as the part's area."""
    law, kernels = part.law, numbers.kernels
    if isinstance(area := law.section.area, Written):
        total = numbers.adaptive_integral(lambda t: function(part.place(t)), area.cells)
        return part.share * total
    first, last = part.place(0), part.place(1)
    if law.section.is_welded or law.tee:
        areas = area_at(law, first, numbers), area_at(law, last, numbers)
        growth = kernels.growth(*areas, 1) + numbers.no_growth
    else:
        whole = _taper_growth(law, numbers)
        ends = [graded_coordinate(whole, place, numbers) for place in (first, last)]
        growth = whole * (ends[1] - ends[0]) + numbers.no_growth

    def graded(r: Any) -> Any:
        before, after = kernels.graded_place(growth, r), kernels.graded_place(-growth, 1 - r)
        place = Place(part.start + part.share * before, part.rest + part.share * after)
        return function(place) * kernels.graded_rate(growth, r)

    return part.share * numbers.smooth_integral(graded)


def compliance_at(law: Law, place: Place, numbers: Numbers = FLOATS) -> Any:
    """1/EA."""
    return 1 / (law.section.E * area_at(law, place, numbers))


def flexibility_of(part: Part, numbers: Numbers = FLOATS) -> Flexibility:
    """The part's share of its member's flexibility, and where along the member that is centred."""
    law, section = part.law, part.law.section
    if section.axially_rigid:
        return RIGID
    if isinstance(section.area, Ends) and not section.area.varies and not law.tee:
        total = part.share / (section.E * section.area.start)
        return Flexibility(total, part.start + part.share / 2)
    if section.is_welded or law.tee:
        return _of_linear_area(part, numbers)
    total = integral(lambda place: compliance_at(law, place, numbers), part, numbers)
    moment = integral(lambda place: place.s * compliance_at(law, place, numbers), part, numbers)
    return Flexibility(total, moment / total)


def _of_linear_area(part: Part, numbers: Numbers) -> Flexibility:
    """In the coordinate r that is graded by the area itself, ds/A is the same everywhere."""
    kernels, (first, last) = (
        numbers.kernels,
        (area_at(part.law, part.place(end), numbers) for end in (0, 1)),
    )
    growth = kernels.growth(first, last, 1) + numbers.no_growth
    total = part.share * kernels.graded_rate(growth, 0) / (part.law.section.E * first)
    centre = numbers.smooth_integral(lambda r: kernels.graded_place(growth, r))
    return Flexibility(total, part.start + part.share * centre)


def in_series(parts: Sequence[Flexibility]) -> Flexibility:
    """Of a whole member."""
    if len(parts) == 1 or parts[0] is RIGID:
        return parts[0]
    total = sum(part.total for part in parts)
    return Flexibility(total, sum(part.total * part.centre for part in parts) / total)
