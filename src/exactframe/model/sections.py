"""A section's numbers, whichever way the model gives them."""

from typing import Any, NamedTuple

from exactframe.inputs import units
from exactframe.model.ranges import Ranges
from exactframe.model.schema import Section

DEFAULT_TAPER = 2


class Plates(NamedTuple):
    """A welded I-section: its depth at both ends, and its plates."""

    depths: tuple[Any, Any]
    flange_width: Any
    flange_thickness: Any
    web_thickness: Any


class SectionData(NamedTuple):
    """Either `plates`, or inertias and areas at both ends with the exponent of the power law."""

    E: Any
    axially_rigid: bool
    inertias: tuple[Any, Any] = (None, None)
    areas: tuple[Any, Any] = (None, None)
    taper: Any = DEFAULT_TAPER
    plates: Plates | None = None


def resolve_section(section: Section, place: str, ranges: Ranges) -> SectionData:
    """Evaluate and check one section."""

    def at_ends(written: Any, dimension: units.Dimension, key: str) -> tuple[Any, Any]:
        if not isinstance(written, tuple):
            return (ranges.positive(written, dimension, f"{place}.{key}"),) * 2
        start, end = (ranges.positive(one, dimension, f"{place}.{key}") for one in written)
        return start, end

    E = ranges.positive(section.E, units.STRESS, f"{place}.E")
    rigid = isinstance(section.A, str) and section.A == "rigid"
    if section.depth is not None:
        depths = at_ends(section.depth, units.LENGTH, "depth")
        return SectionData(E, rigid, plates=_plates(section, depths, place, ranges))

    inertia, area = section.I, section.A
    if section.profile is not None:
        from exactframe.model.profiles import properties

        inertia, area = properties(section.profile, f"{place}.profile")
    taper = DEFAULT_TAPER if section.taper is None else section.taper
    return SectionData(
        E,
        rigid,
        at_ends(inertia, units.INERTIA, "I"),
        (None, None) if rigid else at_ends(area, units.AREA, "A"),
        ranges.positive(taper, units.NUMBER, f"{place}.taper"),
    )


def _plates(section: Section, depths: tuple[Any, Any], place: str, ranges: Ranges) -> Plates:
    width, flange, web = (
        ranges.positive(getattr(section, key), units.LENGTH, f"{place}.{key}")
        for key in Plates._fields[1:]
    )
    for depth in depths:
        ranges.require(depth > 2 * flange, f"{place}.depth", "must exceed both flanges", depth)
    ranges.require(web <= width, f"{place}.web_thickness", "must not exceed flange_width", web)
    return Plates(depths, width, flange, web)
