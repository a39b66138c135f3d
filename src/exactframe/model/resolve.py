"""A model's frame in plain, checked numbers: floats, arrays of samples, or mpmath numbers."""

import math
from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import InputError
from exactframe.inputs import units
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import suggest
from exactframe.model.coefficients import written_coefficients
from exactframe.model.haunches import Haunches, resolve_haunches
from exactframe.model.ranges import SMALLEST, Ranges
from exactframe.model.schema import Joint, Load, Member, Model
from exactframe.model.sections import SectionData, resolve_section
from exactframe.model.varying import Varying, resolve_coefficients

DIRECTIONS = ("x", "y", "rotation")
_STIFFNESS = (units.FORCE_PER_LENGTH, units.FORCE_PER_LENGTH, units.MOMENT)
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

    @property
    def nodes(self) -> tuple[int, int]:
        """At `from` and at `to`."""
        return self.start, self.end


class LoadData(NamedTuple):
    """On a node: Fx, Fy and M. On a member: the load per length along it and across it."""

    target: int
    components: tuple[Any, ...]
    constant: bool
    projected: bool = False


class FrameData(NamedTuple):
    """Everything an analysis needs, in the model's units."""

    nodes: dict[str, tuple[Any, Any]]
    sections: dict[str, SectionData]
    members: dict[str, MemberData]
    supports: dict[tuple[int, int], Any]
    """The stiffness by node number and direction; None where the support is fixed."""
    node_loads: list[LoadData]
    member_loads: list[LoadData]


def resolve(model: Model, ranges: Ranges) -> FrameData:
    """Evaluate and check every number of the frame."""
    if not model.members:
        raise InputError("members: the model has none, so there is no frame to analyse")
    for name in model.parameters:
        ranges.values.parameter(name)
    nodes = {
        name: (
            ranges.finite(x, units.LENGTH, f"nodes.{name}"),
            ranges.finite(y, units.LENGTH, f"nodes.{name}"),
        )
        for name, (x, y) in model.nodes.items()
    }
    numbers = {name: number for number, name in enumerate(nodes)}
    sections = {
        name: resolve_section(section, f"sections.{name}", ranges)
        for name, section in model.sections.items()
    }
    coefficients: dict[tuple[Any, ...], tuple[Varying, ...]] = {}
    members = {}
    for name, member in model.members.items():
        place, written = f"members.{name}", written_coefficients(member)
        if written not in coefficients:
            coefficients[written] = resolve_coefficients(written, place, ranges)
        length, cos, sin = _axis(member, place, nodes, ranges)
        section = sections[member.section]
        members[name] = MemberData(
            start=numbers[member.from_],
            end=numbers[member.to],
            length=length,
            cos=cos,
            sin=sin,
            section=member.section,
            joints=_joints(member, place, ranges),
            haunches=resolve_haunches(member.haunches, section, length, place, ranges),
            coefficients=coefficients[written],
        )
    supports = _supports(model, numbers, ranges)
    return FrameData(nodes, sections, members, supports, *_loads(model, numbers, members, ranges))


def _supports(model: Model, numbers: dict[str, int], ranges: Ranges) -> dict[tuple[int, int], Any]:
    supports = {}
    for name, support in model.supports.items():
        for axis, written in enumerate((support.x, support.y, support.rotation)):
            if written != "free":
                place = f"supports.{name}.{DIRECTIONS[axis]}"
                stiffness = _spring(written, ("fixed", "free"), _STIFFNESS[axis], place, ranges)
                supports[numbers[name], axis] = stiffness
    return supports


def _loads(
    model: Model, numbers: dict[str, int], members: dict[str, MemberData], ranges: Ranges
) -> tuple[list[LoadData], list[LoadData]]:
    """Those on nodes, and those on members."""
    member_numbers = {name: number for number, name in enumerate(members)}
    on_nodes, on_members = [], []
    for number, load in enumerate(model.loads, start=1):
        place = f"loads[{number}]"
        for name in load.targets:
            if load.node is not None:
                forces = _node_forces(load, place, ranges)
                on_nodes.append(LoadData(numbers[name], forces, load.constant))
            else:
                spread = _member_forces(load, members[name], place, ranges)
                target = member_numbers[name]
                on_members.append(LoadData(target, spread, load.constant, load.projected))
    return on_nodes, on_members


def _axis(
    member: Member, place: str, nodes: dict[str, tuple[Any, Any]], ranges: Ranges
) -> tuple[Any, Any, Any]:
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


def _spring(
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
        stiffness = _spring(written, ("rigid", "pinned"), units.MOMENT, place, ranges)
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


def _node_forces(load: Load, place: str, ranges: Ranges) -> tuple[Any, ...]:
    return (
        0 if load.Fx is None else ranges.finite(load.Fx, units.FORCE, f"{place}.Fx"),
        0 if load.Fy is None else ranges.finite(load.Fy, units.FORCE, f"{place}.Fy"),
        0 if load.M is None else ranges.finite(load.M, units.MOMENT, f"{place}.M"),
    )


def _member_forces(load: Load, member: MemberData, place: str, ranges: Ranges) -> tuple[Any, ...]:
    qx = 0 if load.qx is None else ranges.finite(load.qx, units.FORCE_PER_LENGTH, f"{place}.qx")
    qy = 0 if load.qy is None else ranges.finite(load.qy, units.FORCE_PER_LENGTH, f"{place}.qy")
    if load.projected:
        qx, qy = qx * abs(member.sin), qy * abs(member.cos)
    return qx * member.cos + qy * member.sin, qy * member.cos - qx * member.sin
