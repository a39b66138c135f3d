"""From a model's checked numbers to the arrays of a `Frame`."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from exactframe.frame.assembly.arrays import RIGID_JOINT, ROTATION, Frame
from exactframe.frame.assembly.load_arrays import OnMembers, load_arrays, pack
from exactframe.generated.float64 import member_axial, member_springs
from exactframe.member import areas, joint_law
from exactframe.member.laws import Law, Part, parts_of
from exactframe.member.loading import LoadedMember, MemberLoading
from exactframe.member.outline import Outline, outline_of
from exactframe.member.spans import Catalogue, Shapes, Spans, sample_count
from exactframe.model.haunches import NO_HAUNCHES
from exactframe.model.members import JointData, JointLaw, MemberData
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import FrameData

# Stands in for an infinite spring where only some samples of a batch have one.
_STIFFEST = 1e150


class _Makeup(NamedTuple):
    """A member's parts, each with its outline and the number of its law."""

    parts: list[Part]
    outlines: list[Outline]
    law_numbers: Sequence[int]
    flexibility: areas.Flexibility
    loading: MemberLoading | None = None

    def cut_for(self, loading: MemberLoading) -> "_Makeup":
        """With this loading, and with its pieces as the parts."""
        pieces, owners, _ = loading
        outlines, law_numbers = self.outlines, self.law_numbers
        if len(pieces) > len(self.parts):
            pairs = zip(owners, pieces, strict=True)
            outlines = [outlines[owner].of_piece(self.parts[owner], one) for owner, one in pairs]
            law_numbers = [law_numbers[owner] for owner in owners]
        return _Makeup(pieces, outlines, law_numbers, self.flexibility, loading)


class _Freedoms(NamedTuple):
    """Lists for the fields of `Frame` that have these names."""

    ends: list[int]
    held: list[bool]
    springs: list[Any]
    loose: list[Any]
    joint_laws: dict[int, JointLaw]
    """By freedom."""


def build_frame(data: FrameData, ranges: Ranges, batched: bool = False) -> Frame:
    """Number the freedoms and gather the arrays."""
    members = list(data.members.values())
    laws, makeups = _makeups(data, ranges)
    freedoms = _number_freedoms(data, makeups)
    if data.loads.on_members:
        makeups = _with_loads(data, makeups, ranges, batched)

    length = pack([member.length for member in members], batched)
    rigidity = pack([makeup.outlines[0].rigidity for makeup in makeups], batched)
    compliance = pack([makeup.flexibility.total for makeup in makeups], batched)
    rigid = np.array([data.sections[member.section].axially_rigid for member in members])
    if np.count_nonzero(rigid):
        # As stiff along its axis as the stiffest member is across its own.
        stand_in = length**2 / (12 * rigidity.max(axis=1, keepdims=True))
        compliance = np.where(rigid, stand_in, compliance)
    part_members = np.array([n for n, makeup in enumerate(makeups) for _ in makeup.parts])
    ends = np.array(freedoms.ends).reshape(-1, 2, 4)
    loadings = [makeup.loading for makeup in makeups]
    loads = load_arrays(data, loadings, ends, len(freedoms.springs), batched)
    directions = pack([part for member in members for part in (member.cos, member.sin)], batched)
    joints = len(freedoms.held) - 3 * len(data.nodes)
    return Frame(
        data=data,
        ends=ends,
        held=np.array(freedoms.held),
        is_rotation=np.array([False, False, True] * len(data.nodes) + [True] * joints),
        rigid=rigid,
        parts=_spans(data, laws, makeups, length, loads.on_members, batched),
        part_members=part_members,
        length=length,
        direction=directions.reshape(len(directions), -1, 2),
        rigidity=rigidity,
        axial_stiffness=member_axial.stiffness(compliance * length),
        springs=np.minimum(pack(freedoms.springs, batched), _STIFFEST),
        loose=pack(freedoms.loose, batched) > 0,
        node_loads=loads.on_nodes,
        groups_across=loads.on_members.groups_across,
        effects=loads.on_members.effects,
        movements=loads.movements,
        node_axes=loads.node_axes,
        nonlinear_joints=list(freedoms.joint_laws),
        joint_laws=_joint_laws(list(freedoms.joint_laws.values()), batched),
        bows=pack([data.bows.get(name, 0.0) for name in data.members], batched)
        if data.bows
        else None,
    )


def _joint_laws(laws: list[JointLaw], batched: bool) -> np.ndarray | None:
    if not laws:
        return None
    packed = pack([parameter for law in laws for parameter in law], batched)
    return packed.reshape(len(packed), len(laws), -1)


def _makeups(data: FrameData, ranges: Ranges) -> tuple[list[Law], list[_Makeup]]:
    """The frame's distinct laws, and each member's makeup. Members that are alike share one."""
    laws: list[Law] = []
    known: dict[object, _Makeup] = {}
    makeups = []
    for name, member in data.members.items():
        kind = (member.section, id(member.coefficients)) if member.haunches is NO_HAUNCHES else name
        if kind not in known:
            parts = parts_of(member, data.sections[member.section], ranges.decide)
            outlines = [outline_of(part, f"sections.{member.section}", ranges) for part in parts]
            numbers = range(len(laws), len(laws) + len(parts))
            flexibility = areas.in_series([outline.flexibility for outline in outlines])
            known[kind] = _Makeup(parts, outlines, numbers, flexibility)
            laws += [part.law for part in parts]
        makeups.append(known[kind])
    return laws, makeups


def _with_loads(
    data: FrameData, makeups: list[_Makeup], ranges: Ranges, batched: bool
) -> list[_Makeup]:
    """Each makeup, cut for its member's loads. Members that are loaded alike share one."""
    known: dict[object, _Makeup] = {}
    found = []
    for (name, member), makeup in zip(data.members.items(), makeups, strict=True):
        loads = data.loads.on_members.get(name, [])
        kind: object = id(makeup)
        if loads:
            kind = (
                name
                if batched
                else (kind, member.length, *((type(one.load), one) for one in loads))
            )
        if kind not in known:
            flexibilities = [outline.flexibility for outline in makeup.outlines]
            loaded = LoadedMember(makeup.parts, flexibilities, member.length, decide=ranges.decide)
            loading = loaded.loading(loads)
            known[kind] = makeup.cut_for(loading)
        found.append(known[kind])
    return found


def _spans(
    data: FrameData,
    laws: list[Law],
    makeups: list[_Makeup],
    length: np.ndarray,
    loads: OnMembers,
    batched: bool,
) -> Spans:
    outlines = [outline for makeup in makeups for outline in makeup.outlines]
    if len(outlines) == len(makeups):
        names = list(data.members)
        start = rest = np.zeros((1, len(outlines)))
        share = start + 1
    else:
        owners = [number for number, makeup in enumerate(makeups) for _ in makeup.parts]
        names = np.array(list(data.members), dtype=object)[owners].tolist()
        parts = [part for makeup in makeups for part in makeup.parts]
        start = pack([part.start for part in parts], batched)
        share = pack([part.share for part in parts], batched)
        rest = pack([part.rest for part in parts], batched)
        length = length[:, owners] * share
    shapes = Shapes(
        length=length,
        start=start,
        share=share,
        rest=rest,
        rigidity=pack([outline.rigidity for outline in outlines], batched),
        log_ratio=pack([outline.log_ratio for outline in outlines], batched),
        growth=pack([outline.growth for outline in outlines], batched),
    )
    samples = sample_count(tuple(laws)) if batched else 0
    law_numbers = np.array([number for makeup in makeups for number in makeup.law_numbers])
    catalogue = Catalogue(
        laws=laws,
        law_numbers=law_numbers,
        is_plain=np.array([law.is_plain for law in laws])[law_numbers],
        is_quadratic=np.array([outline.is_quadratic for outline in outlines]),
        member_names=names,
        has_samples=samples > 0,
        loads=loads.on_parts,
        load_kinds=loads.kinds,
    )
    count = max(samples, 1 if loads.on_parts is None else loads.on_parts.shape[2])
    if batched and data.bows:
        count = max(count, len(length), sample_count(tuple(data.bows.values())))
    return Spans(shapes, np.arange(len(outlines)), np.arange(count), catalogue)


def _number_freedoms(data: FrameData, makeups: list[_Makeup]) -> _Freedoms:
    springs: list[Any] = [0.0] * (3 * len(data.nodes))
    held = [False] * len(springs)
    # The stiffness that holds each node's rotation; None once something rigid does.
    restraint: list[Any] = [0.0] * len(data.nodes)
    for (node, axis), stiffness in data.supports.items():
        held[3 * node + axis] = stiffness is None
        springs[3 * node + axis] = 0.0 if stiffness is None else stiffness
        if axis == ROTATION:
            restraint[node] = stiffness
    ends, joint_laws = [], {}
    for member, makeup in zip(data.members.values(), makeups, strict=True):
        for side, (node, joint) in enumerate(zip(member.nodes, member.joints, strict=True)):
            own = RIGID_JOINT if joint is None else len(springs)
            ends += [3 * node, 3 * node + 1, 3 * node + 2, own]
            if joint is None:
                restraint[node] = None
                continue
            springs.append(_joint_stiffness(joint, member, makeup, is_at_end=side == 1))
            held.append(False)
            if joint.law is not None:
                joint_laws[own] = joint.law
            if restraint[node] is not None:
                restraint[node] = restraint[node] + springs[-1]
    loose: list[Any] = [False] * len(springs)
    for node, stiffness in enumerate(restraint):
        if stiffness is not None:
            freedom = 3 * node + ROTATION
            loose[freedom] = stiffness == 0
            dummy = makeups[0].outlines[0].rigidity / next(iter(data.members.values())).length
            springs[freedom] = np.where(loose[freedom], dummy, springs[freedom])[()]
    return _Freedoms(ends, held, springs, loose, joint_laws)


def _joint_stiffness(joint: JointData, member: MemberData, makeup: _Makeup, is_at_end: bool) -> Any:
    if joint.law is not None:
        return joint_law.initial_stiffness(joint.law)
    if joint.fixity is None:
        return joint.stiffness
    first, last = makeup.outlines[0], makeup.outlines[-1]
    rigidity = last.rigidity * np.exp(last.log_ratio) if is_at_end else first.rigidity
    # A fixity of 1 gives an infinity of either sign.
    return abs(member_springs.spring_of_fixity(joint.fixity, rigidity, member.length))
