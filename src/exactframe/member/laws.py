"""A member's smooth parts, and its properties at any place in them: in float64 or in mpmath."""

from collections.abc import Callable
from typing import Any, NamedTuple

from exactframe.generated.scalar import member_keys
from exactframe.member.numbers import FLOATS, Numbers
from exactframe.model.haunches import NO_HAUNCHES, NO_LENGTH
from exactframe.model.members import MemberData
from exactframe.model.sections import SectionData
from exactframe.model.varying import Ends, Varying
from exactframe.model.written_laws import Written

Decide = Callable[[Any], bool]
"""`Ranges.decide`: the truth of a condition, which may be an array of samples."""


class Place(NamedTuple):
    """Where along a member: the fraction from its start, and the fraction to its end."""

    s: Any
    rest: Any


class Tee(NamedTuple):
    """A haunch at one end of a member."""

    is_at_start: bool
    share: Any
    depth: Any


class Law(NamedTuple):
    """What gives a member its properties along one smooth part."""

    section: SectionData
    coefficients: tuple[Varying, ...] = ()
    """Those of the energy; empty if all are zero."""
    tee: Tee | None = None

    @property
    def is_plain(self) -> bool:
        """Whether the energy is that of the closed forms, with a power law or a plate's depth."""
        return not (
            self.coefficients
            or self.tee
            or self.section.shear
            or isinstance(self.section.inertia, Written)
            or member_keys.TERMS_WITHOUT_CLOSED_FORM
        )

    @property
    def cells(self) -> int:
        """So many equal cells of the member are enough to notice each feature of its laws."""
        shear = self.section.shear
        laws = self.section.inertia, self.section.area, shear and shear.area, *self.coefficients
        return max((law.cells for law in laws if isinstance(law, Written)), default=1)


class Part(NamedTuple):
    """A stretch of a member. The three fractions of its length add up to 1."""

    law: Law
    start: Any = 0
    share: Any = 1
    rest: Any = 0

    def place(self, fraction: Any) -> Place:
        """At a fraction of the part."""
        return Place(self.start + self.share * fraction, self.rest + self.share * (1 - fraction))


def parts_of(member: MemberData, section: SectionData, decide: Decide = bool) -> list[Part]:
    """A haunch is a part of its own, because the section jumps where it ends."""
    law = Law(section, member.coefficients)
    if member.haunches is NO_HAUNCHES:
        return [Part(law)]
    at_start, at_end = (
        None if haunch is None or decide(haunch.share < NO_LENGTH) else haunch
        for haunch in member.haunches
    )
    first, last = (0 if haunch is None else haunch.share for haunch in (at_start, at_end))
    has_middle = not decide(1 - first - last < NO_LENGTH)
    if not has_middle:
        first, last = first / (first + last), last / (first + last)
    middle = 1 - first - last if has_middle else 0
    parts = [Part(law, first, middle, last)] if has_middle else []
    if at_start:
        tee = Tee(True, first, at_start.depth)
        parts.insert(0, Part(law._replace(tee=tee), 0, first, middle + last))
    if at_end:
        tee = Tee(False, last, at_end.depth)
        parts.append(Part(law._replace(tee=tee), first + middle, last, 0))
    return parts


class Properties(NamedTuple):
    """What the energy takes at a place."""

    rigidity: Any
    shear_compliance: Any
    coefficients: tuple[Any, ...]


def properties_at(law: Law, place: Place, numbers: Numbers = FLOATS) -> Properties:
    """EI, 1/GAs and the coefficients."""
    section, compliance = law.section, 0
    if shear := section.shear:
        if shear.area is not None:
            area = value_at(shear.area, place, numbers)
        else:
            assert section.plates is not None
            area = numbers.kernels.web_area(
                depth_at(law, place, numbers), section.plates.web_thickness
            )
        compliance = numbers.kernels.shear_compliance(shear.G, area)
    coefficients = tuple(value_at(one, place, numbers) for one in law.coefficients)
    return Properties(
        rigidity_at(law, place, numbers),
        compliance,
        coefficients or (0,) * len(member_keys.COEFFICIENTS),
    )


def value_at(quantity: Varying, place: Place, numbers: Numbers = FLOATS) -> Any:
    """Of a written law, or of a linear one."""
    if isinstance(quantity, Written):
        return quantity.at(place.s, numbers.arithmetic)
    return numbers.kernels.linear(*quantity, *place) if quantity.varies else quantity.start


def rigidity_at(law: Law, place: Place, numbers: Numbers = FLOATS) -> Any:
    """EI."""
    return law.section.bending_modulus * inertia_at(law, place, numbers)


def inertia_at(law: Law, place: Place, numbers: Numbers = FLOATS) -> Any:
    """The second moment of area."""
    inertia = law.section.inertia
    if inertia is None or law.tee:
        return plated_at(law, place, numbers).inertia
    if isinstance(inertia, Written) or not inertia.varies:
        return value_at(inertia, place, numbers)
    growth = numbers.kernels.growth(*inertia, law.section.taper)
    return numbers.kernels.power_law(inertia.start, growth, law.section.taper, *place)


def depth_at(law: Law, place: Place, numbers: Numbers = FLOATS) -> Any:
    """The overall depth of an I-section, with its haunch."""
    plates, tee = law.section.plates, law.tee
    assert plates is not None
    if tee is None:
        return value_at(plates.depths, place, numbers)
    along = (place.s if tee.is_at_start else place.rest) / tee.share
    shallowest = plates.depths.start + plates.bottom_thickness
    return numbers.kernels.linear(tee.depth, shallowest, along, 1 - along)


class Plated(NamedTuple):
    """An I-section at one place."""

    area: Any
    inertia: Any
    below: Any
    """From its centroid to its underside."""


def plated_at(law: Law, place: Place, numbers: Numbers = FLOATS) -> Plated:
    """Of a welded or rolled section, with its haunch."""
    section, kernels = law.section, numbers.kernels
    plates = section.plates
    assert plates is not None
    own_depth = value_at(plates.depths, place, numbers)
    area, inertia, below = kernels.welded(*plates.sizes(own_depth))
    if isinstance(section.area, Ends) and isinstance(section.inertia, Ends):
        # A rolled profile has its tabled figures, which count the fillets.
        area, inertia = section.area.start, section.inertia.start
    if law.tee is None:
        return Plated(area, inertia, below)
    added = depth_at(law, place, numbers) - own_depth
    tee = plates.bottom_width, plates.bottom_thickness, plates.web_thickness
    return Plated(*kernels.haunched(area, inertia, below, added, *tee))
