"""The elastic stress in a section's outermost fibres."""

from typing import Any

from exactframe.generated.float64 import member_sections
from exactframe.member.areas import area_at, power_of_depth
from exactframe.member.laws import Law, Place, depth_at, plated_at
from exactframe.model.sections import SectionData


def has_stress(section: SectionData) -> bool:
    """Whether both A and W are known."""
    return section.has_area and (section.plates is not None or section.section_modulus is not None)


def _moduli(law: Law, place: Place) -> tuple[Any, Any]:
    """W of the bottom fibre, and of the top one."""
    if (given := law.section.section_modulus) is not None:
        modulus = power_of_depth(given, law, place)
        return modulus, modulus
    _, inertia, below = plated_at(law, place)
    above = depth_at(law, place) - below
    return tuple(member_sections.section_modulus(inertia, distance) for distance in (below, above))


def fibre_stresses(law: Law, place: Place, tension: Any, moment: Any) -> tuple[Any, Any]:
    """In the bottom fibre, which a positive `moment` stretches, and in the top one."""
    area, (bottom, top) = area_at(law, place), _moduli(law, place)
    return (
        member_sections.fibre_stress(tension, moment, area, bottom),
        member_sections.fibre_stress(tension, -moment, area, top),
    )
