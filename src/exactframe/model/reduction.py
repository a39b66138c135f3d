"""A frame with its stiffnesses reduced, as the direct analysis method asks."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from exactframe.generated.float64 import member_springs
from exactframe.model.coefficients import COEFFICIENTS
from exactframe.model.members import JointData, MemberData
from exactframe.model.resolve import FrameData
from exactframe.model.sections import SectionData
from exactframe.model.varying import Ends, Varying
from exactframe.model.written_laws import Written


def reduced(frame: FrameData, factor: Any, bending_factors: Mapping[str, Any]) -> FrameData:
    """`factor` is on sections, joints, springs and foundations alike."""
    sections = {name: _section(section, factor) for name, section in frame.sections.items()}
    members = {}
    for name, member in frame.members.items():
        own = bending_factors.get(name, 1)
        members[name] = member = _member(member, factor, own)
        if own != 1:
            own_name = f"{member.section}, in {name}"
            sections[own_name] = sections[member.section]._replace(bending_factor=own)
            members[name] = member._replace(section=own_name)
    supports = {key: None if k is None else factor * k for key, k in frame.supports.items()}
    return frame._replace(sections=sections, members=members, supports=supports)


def _section(section: SectionData, factor: Any) -> SectionData:
    shear = section.shear and section.shear._replace(G=factor * section.shear.G)
    return section._replace(E=factor * section.E, shear=shear)


def _member(member: MemberData, factor: Any, bending_factor: Any) -> MemberData:
    first, last = (joint and _joint(joint, factor, bending_factor) for joint in member.joints)
    coefficients = tuple(
        _scaled(value, factor**one.dimension.force)
        for one, value in zip(COEFFICIENTS, member.coefficients, strict=False)
    )
    return member._replace(joints=(first, last), coefficients=coefficients)


def _joint(joint: JointData, factor: Any, bending_factor: Any) -> JointData:
    if law := joint.law:
        return JointData(
            law=law._replace(initial=factor * law.initial, plastic=factor * law.plastic)
        )
    if (fixity := joint.fixity) is not None:
        # A fixity follows the member's EI, but the joint is not to take the factor on bending.
        return JointData(fixity=member_springs.changed_fixity(fixity, bending_factor))
    return JointData(factor * joint.stiffness)


def _scaled(quantity: Varying, factor: Any) -> Varying:
    if isinstance(quantity, Written):
        return replace(quantity, scale=factor * quantity.scale)
    start = factor * quantity.start
    return Ends(start, factor * quantity.end if quantity.varies else start)
