"""The few numbers of a part that choose its method, and say where to cut it."""

from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_sections
from exactframe.member.areas import Flexibility, flexibility_of, graded_coordinate
from exactframe.member.laws import Part, Place, depth_at, inertia_at
from exactframe.member.numbers import NO_GROWTH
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

    def of_piece(self, whole: Part, piece: Part) -> "Outline":
        """The outline of a piece of the part `whole`. It keeps the whole's flexibility."""
        if piece is whole:
            return self
        before, after = piece.start - whole.start, piece.rest - whole.rest
        ends = Place(before, after + piece.share), Place(before + piece.share, after)
        first, last = (
            graded_coordinate(self.growth + NO_GROWTH, Place(s / whole.share, rest / whole.share))
            for s, rest in ends
        )
        return self._replace(
            rigidity=self.rigidity * np.exp(self.log_ratio * first),
            log_ratio=self.log_ratio * (last - first),
            growth=self.growth * (last - first),
        )


def outline_of(part: Part, place: str, ranges: Ranges) -> Outline:
    """`place` names the part's section."""
    law, section = part.law, part.law.section
    inertia, modulus = section.inertia, section.bending_modulus
    if isinstance(inertia, Ends) and not inertia.varies and not law.tee:
        return Outline(modulus * inertia.start, 0.0, 0.0, False, flexibility_of(part))
    ends = part.place(0.0), part.place(1.0)
    growth, is_quadratic = 0.0, False
    if isinstance(inertia, Ends) and not law.tee:
        first, last = inertia
        growth = member_sections.growth(first, last, section.taper)
        cause = (
            f"the taper is too small for this ratio of I: ln(ratio)/taper may be {LARGEST_GROWTH} "
            "at most"
        )
        ranges.require(abs(growth) <= LARGEST_GROWTH, f"{place}.taper", cause, section.taper)
        is_quadratic = bool(np.all(section.taper == 2))
    else:
        first, last = (inertia_at(law, end) for end in ends)
        if section.plates is not None:
            growth = member_sections.growth(depth_at(law, ends[0]), depth_at(law, ends[1]), 1)
    log_ratio = np.log(last / first)
    return Outline(modulus * first, log_ratio, growth, is_quadratic, flexibility_of(part))
