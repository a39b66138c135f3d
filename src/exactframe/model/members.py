"""A model's members and their joints in checked numbers."""

import math
from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import InputError
from exactframe.generated.float64 import member_ends
from exactframe.inputs import units
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import suggest
from exactframe.model.coefficients import written_coefficients
from exactframe.model.haunches import Haunches, resolve_haunches
from exactframe.model.ranges import SMALLEST, Ranges
from exactframe.model.schema import Joint, Member, Model
from exactframe.model.sections import SectionData
from exactframe.model.varying import Varying, resolve_coefficients

Points = dict[str, tuple[Any, Any]]
_SHORTEST = 1e-12


class JointLaw(NamedTuple):
    """The parameters of a nonlinear joint, in the order that its kernels take them."""

    initial: Any
    plastic: Any
    moment: Any
    shape: Any


class JointData(NamedTuple):
    """A joint that is not rigid. It has one of these three."""

    stiffness: Any = None
    fixity: Any = None
    law: JointLaw | None = None


class MemberData(NamedTuple):
    """A member between two node numbers. A rigid joint is None."""

    start: int
    end: int
    length: Any
    cos: Any
    sin: Any
    section: str
    joints: tuple[JointData | None, JointData | None]
    haunches: Haunches
    coefficients: tuple[Varying, ...]
    """Those of the energy; empty if all are zero. Members with the same ones share the tuple."""
    drawn_length: Any
    """Before the frame's sway."""
    flip: bool

    @property
    def nodes(self) -> tuple[int, int]:
        """At `from` and at `to`."""
        return self.start, self.end

    def in_own_axes(self, x: Any, y: Any) -> tuple[Any, Any]:
        """A vector's components along the member and across it."""
        return member_ends.in_member_axes(self.cos, self.sin, x, y)

    def in_global_axes(self, along: Any, across: Any) -> tuple[Any, Any]:
        """The reverse."""
        return member_ends.in_member_axes(self.cos, -self.sin, along, across)


def resolve_members(
    model: Model, drawn: Points, nodes: Points, sections: dict[str, SectionData], ranges: Ranges
) -> dict[str, MemberData]:
    """`nodes` are the `drawn` ones after the frame's sway."""
    numbers = {name: number for number, name in enumerate(nodes)}
    coefficients: dict[tuple[Any, ...], tuple[Varying, ...]] = {}
    members = {}
    for name, member in model.members.items():
        place, written = f"members.{name}", written_coefficients(member)
        if written not in coefficients:
            coefficients[written] = resolve_coefficients(written, place, ranges)
        length, cos, sin = _axis(member, place, nodes, ranges)
        drawn_length = length if drawn is nodes else _axis(member, place, drawn, ranges)[0]
        section = sections[member.section]
        ends = numbers[member.from_], numbers[member.to]
        joints = _joints(member, place, ranges)
        haunches = resolve_haunches(member.haunches, section, length, place, ranges)
        # By position, which takes half the time of keywords.
        members[name] = MemberData(
            *ends,
            length,
            cos,
            sin,
            member.section,
            joints,
            haunches,
            coefficients[written],
            drawn_length,
            member.flip,
        )
    return members


def _axis(member: Member, place: str, nodes: Points, ranges: Ranges) -> tuple[Any, Any, Any]:
    """The member's length, and the cosine and sine of its direction."""
    (x0, y0), (x1, y1) = nodes[member.from_], nodes[member.to]
    dx, dy = x1 - x0, y1 - y0
    length = (dx * dx + dy * dy) ** 0.5
    # Two nodes a rounding error apart are one node.
    if (apart := length > _SHORTEST * (abs(x0) + abs(y0)) + SMALLEST) is not True:
        cause = f"zero length: nodes {shown(member.from_)} and {shown(member.to)} coincide"
        ranges.require(apart, place, cause)
    return length, dx / length, dy / length


def _joints(
    member: Member, place: str, ranges: Ranges
) -> tuple[JointData | None, JointData | None]:
    first, second = member.joints
    return (
        None if first == "rigid" else _joint(first, f"{place}.joints[1]", ranges),
        None if second == "rigid" else _joint(second, f"{place}.joints[2]", ranges),
    )


def resolve_spring(
    written: Any, words: tuple[str, str], dimension: units.Dimension, place: str, ranges: Ranges
) -> Any:
    """A stiffness, or None for an infinite one; `words` are the names of infinite and zero."""
    _, word_for_zero = words
    if isinstance(written, str) and (word := written.strip()).isalpha():
        if word in ("fixed", "rigid", "inf", "infinity"):
            return None
        if word == word_for_zero:
            written = 0
        elif word.lower() != "nan" and word not in ranges.parameters:
            raise InputError(
                f"{place}: unknown keyword {shown(word)}, and not a stiffness; "
                + suggest(word, words)
            )
    stiffness = ranges.stiffness(written, dimension, place)
    return None if not isinstance(stiffness, np.ndarray) and stiffness == math.inf else stiffness


def _joint(written: Any, place: str, ranges: Ranges) -> JointData | None:
    if not isinstance(written, Joint):
        stiffness = resolve_spring(written, ("rigid", "pinned"), units.MOMENT, place, ranges)
        return None if stiffness is None else JointData(stiffness)
    if written.fixity is not None:
        fixity = ranges.fixity(written.fixity, f"{place}.fixity")
        is_rigid = not isinstance(fixity, np.ndarray) and fixity == 1
        return None if is_rigid else JointData(fixity=fixity)
    initial = ranges.positive(written.initial, units.MOMENT, f"{place}.initial")
    plastic = ranges.stiffness(written.plastic or 0, units.MOMENT, f"{place}.plastic")
    ranges.require(plastic <= initial, f"{place}.plastic", "must not exceed initial", plastic)
    moment = ranges.positive(written.moment, units.MOMENT, f"{place}.moment")
    shape = ranges.positive(written.shape, units.NUMBER, f"{place}.shape")
    return JointData(law=JointLaw(initial, plastic, moment, shape))
