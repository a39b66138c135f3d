"""The few numbers of a part that choose its method, and say where to cut it."""

from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_sections
from exactframe.member.areas import Flexibility, flexibility_of
from exactframe.member.laws import Part, depth_at, inertia_at
from exactframe.model.ranges import Ranges
from exactframe.model.varying import Ends

LARGEST_GROWTH = 100


class Outline(NamedTuple):
    """Numbers, or arrays of samples."""

    rigidity: Any
    """EI at the part's start."""
    log_ratio: Any
    """ln(EI at its end/EI at its start)."""
    growth: Any
    """The same logarithm for its depth, or for 1 + eta s of a power law."""
    is_quadratic: bool
    """Whether I is a power law with n = 2, in every sample."""
    flexibility: Flexibility


def outline_of(part: Part, place: str, ranges: Ranges) -> Outline:
    """`place` names the part's section."""
    law, section = part.law, part.law.section
    inertia = section.inertia
    if isinstance(inertia, Ends) and not inertia.varies and not law.tee:
        return Outline(section.E * inertia.start, 0.0, 0.0, False, flexibility_of(part))
    ends = part.place(0.0), part.place(1.0)
    growth, is_quadratic = 0.0, False
    if isinstance(inertia, Ends) and not law.tee:
        first, last = inertia
        growth = member_sections.growth(first, last, section.taper)
        cause = f"too small for this ratio of I: ln(ratio)/taper may be {LARGEST_GROWTH} at most"
        ranges.require(abs(growth) <= LARGEST_GROWTH, f"{place}.taper", cause, section.taper)
        is_quadratic = bool(np.all(section.taper == 2))
    else:
        first, last = (inertia_at(law, end) for end in ends)
        if section.plates is not None:
            growth = member_sections.growth(depth_at(law, ends[0]), depth_at(law, ends[1]), 1)
    log_ratio = np.log(last / first)
    return Outline(section.E * first, log_ratio, growth, is_quadratic, flexibility_of(part))
