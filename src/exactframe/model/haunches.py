"""A member's haunches in checked numbers."""

from typing import Any, NamedTuple

from exactframe.errors import InputError
from exactframe.inputs import units
from exactframe.model.ranges import Ranges
from exactframe.model.section_schema import Haunch
from exactframe.model.sections import SectionData

NO_LENGTH = 1e-7
"""As a share of the member: a shorter haunch, gap or overlap is taken as a rounded zero."""


class HaunchData(NamedTuple):
    """A tee under one end of a prismatic I-section."""

    share: Any
    """Of the member's length."""
    depth: Any
    """Overall, at the member's end."""


Haunches = tuple[HaunchData | None, HaunchData | None]
NO_HAUNCHES: Haunches = (None, None)


def resolve_haunches(
    written: tuple[Any, Any], section: SectionData, length: Any, place: str, ranges: Ranges
) -> Haunches:
    """At `from` and at `to`."""
    if written == ("none", "none"):
        return NO_HAUNCHES
    plates, place = section.plates, f"{place}.haunches"
    if plates is None:
        raise InputError(
            f"{place}: a haunch needs a welded I-section, or a rolled profile that is bent about "
            "its strong axis"
        )
    cause = "a haunch needs a prismatic section, but the depth of this section varies"
    ranges.require(plates.depths.start == plates.depths.end, place, cause)

    def haunch(given: Haunch | str, key: str) -> HaunchData | None:
        if isinstance(given, str):
            return None
        share = ranges.not_negative(given.length, units.LENGTH, f"{key}.length") / length
        depth = ranges.positive(given.depth, units.LENGTH, f"{key}.depth")
        # The slack lets a depth of exactly that sum pass, however the sum is rounded.
        has_room = depth >= (plates.depths.start + plates.bottom_thickness) * (1 - 1e-12)
        cause = (
            "this is the overall depth, and must be at least the section's depth plus one flange "
            "thickness"
        )
        ranges.require(has_room, f"{key}.depth", cause, depth)
        cause = "the haunch's length must not exceed the member's length"
        ranges.require(share <= 1 + NO_LENGTH, f"{key}.length", cause, share * length)
        return HaunchData(share, depth)

    first, second = haunch(written[0], f"{place}[1]"), haunch(written[1], f"{place}[2]")
    if first is not None and second is not None:
        cause = "the haunches overlap: their lengths add up to more than the member's length"
        ranges.require(first.share + second.share <= 1 + NO_LENGTH, place, cause)
    return first, second
