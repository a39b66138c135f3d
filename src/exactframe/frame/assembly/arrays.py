"""A frame, or a batch of frames of one layout, as arrays.

The first axis of every array counts frames, and has length 1 where they all share the values.
Node i has the freedoms 3i, 3i + 1 and 3i + 2. After them comes one for each joint that is not
rigid: the node's rotation less the member end's, so a joint of any stiffness is a plain spring.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import MechanismError
from exactframe.generated.float64 import member_axial, member_springs
from exactframe.member.bending import rows_of
from exactframe.member.taper import SectionLaw, Taper, section_law
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import FrameData, JointData, MemberData

# Stands in for an infinite spring where only some samples of a batch have one.
_STIFFEST = 1e150


class Frame(NamedTuple):
    """Loads have a last axis of two: those held constant, and those that grow."""

    data: FrameData
    ends: np.ndarray
    """(members, 2, 4): ux, uy, rotation and joint at each end; a rigid joint has -1."""
    held: np.ndarray
    """Whether each freedom is fixed."""
    rigid: np.ndarray
    """Whether each member is axially rigid."""
    length: np.ndarray
    direction: np.ndarray
    rigidity: np.ndarray
    growth: np.ndarray
    power: np.ndarray
    weights: np.ndarray
    axial_stiffness: np.ndarray
    """Of a rigid member, a stand-in that only keeps the matrix definite."""
    centre: np.ndarray
    springs: np.ndarray
    loose: np.ndarray
    """Marks the rotation of a node where every member is pinned; a dummy spring holds it."""
    node_loads: np.ndarray
    along: np.ndarray
    across: np.ndarray

    @property
    def taper(self) -> Taper:
        """The members' laws of rigidity."""
        return Taper(self.growth, self.power, self.weights)

    @property
    def samples(self) -> int:
        """The number of frames."""
        return max(len(array) for array in self[4:])

    @property
    def end_points(self) -> np.ndarray:
        """(members, 2, 2): x and y at both ends of each member of a single frame."""
        return np.array(list(self.data.nodes.values()), dtype=float)[self.ends[:, :, 0] // 3]

    @property
    def extent(self) -> float:
        """The diagonal of the box around a single frame."""
        return float(np.hypot(*np.ptp(self.end_points, axis=(0, 1))))

    def take(self, rows: Any) -> "Frame":
        """Some of the frames."""
        return Frame(
            self.data, self.ends, self.held, self.rigid, *(rows_of(a, rows) for a in self[4:])
        )

    def end_compressions(
        self, tension: np.ndarray, along: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The compression at both ends, from the tension at the centre and the load along."""
        extra = (..., *[None] * (tension.ndim - 2))
        start, end = member_axial.end_tensions(
            tension, along * self.length[extra], self.centre[extra]
        )
        return -start, -end


def _pack(values: Sequence[Any], batched: bool) -> np.ndarray:
    """Numbers and arrays of samples as one array, shaped (frames, values)."""
    count = max((len(v) for v in values if isinstance(v, np.ndarray)), default=0) if batched else 0
    if not count:
        return np.array([values], dtype=float)
    packed = np.empty((count, len(values)))
    for column, value in enumerate(values):
        packed[:, column] = value
    return packed


def build_frame(data: FrameData, ranges: Ranges, batched: bool = False) -> Frame:
    """Number the freedoms and gather the arrays."""
    laws = {
        n: section_law(section, f"sections.{n}", ranges) for n, section in data.sections.items()
    }
    members = list(data.members.values())
    member_laws = [laws[member.section] for member in members]
    springs: list[Any] = [0.0] * (3 * len(data.nodes))
    held = [False] * len(springs)
    # What holds each node's rotation; None once something rigid does.
    restraint: list[Any] = [0.0] * len(data.nodes)
    for (node, axis), stiffness in data.supports.items():
        held[3 * node + axis] = stiffness is None
        springs[3 * node + axis] = 0.0 if stiffness is None else stiffness
        if axis == 2:
            restraint[node] = stiffness
    ends = []
    for member, law in zip(members, member_laws, strict=True):
        for side, (node, joint) in enumerate(zip(member[:2], member.joints, strict=True)):
            ends += [3 * node, 3 * node + 1, 3 * node + 2, -1 if joint is None else len(springs)]
            if joint is None:
                restraint[node] = None
                continue
            springs.append(_joint_stiffness(joint, member, law, side))
            held.append(False)
            if restraint[node] is not None:
                restraint[node] = restraint[node] + springs[-1]
    loose: list[Any] = [False] * len(springs)
    for node, stiffness in enumerate(restraint):
        if stiffness is not None:
            loose[3 * node + 2] = stiffness == 0
            dummy = member_laws[0].rigidity / members[0].length
            springs[3 * node + 2] = springs[3 * node + 2] + dummy * (stiffness == 0)

    def per_member(values: Sequence[Any], *shape: int) -> np.ndarray:
        return _pack(values, batched).reshape(-1, len(members), *shape)

    length = per_member([member.length for member in members])
    rigidity = per_member([law.rigidity for law in member_laws])
    compliance = per_member([law.compliance for law in member_laws])
    rigid = np.array([data.sections[member.section].axially_rigid for member in members])
    if np.count_nonzero(rigid):
        compliance = np.where(
            rigid, length**2 / (12 * rigidity.max(axis=1, keepdims=True)), compliance
        )
    node_loads, along, across = _loads(data, len(springs))
    return Frame(
        data,
        np.array(ends).reshape(-1, 2, 4),
        np.array(held),
        rigid,
        length,
        per_member([part for member in members for part in (member.cos, member.sin)], 2),
        rigidity,
        per_member([law.growth for law in member_laws]),
        per_member([law.power for law in member_laws]),
        per_member([weight for law in member_laws for weight in law.weights], 4),
        member_axial.stiffness(compliance * length),
        per_member([law.centre for law in member_laws]),
        np.minimum(_pack(springs, batched), _STIFFEST),
        _pack(loose, batched) > 0,
        _pack(node_loads, batched).reshape(-1, len(springs), 2),
        per_member(along, 2),
        per_member(across, 2),
    )


def _joint_stiffness(joint: JointData, member: MemberData, law: SectionLaw, side: int) -> Any:
    if joint.fixity is None:
        return joint.stiffness
    rigidity = law.rigidity
    if side:
        terms = (w * np.exp((law.power + j) * law.growth) for j, w in enumerate(law.weights))
        rigidity = rigidity * sum(terms)
    # A fixity of 1 gives an infinity of either sign.
    return abs(member_springs.spring_of_fixity(joint.fixity, rigidity, member.length))


def _loads(data: FrameData, freedoms: int) -> tuple[list[Any], list[Any], list[Any]]:
    on_nodes: list[Any] = [0.0] * (2 * freedoms)
    along: list[Any] = [0.0] * (2 * len(data.members))
    across = along.copy()
    for node, forces, constant in data.node_loads:
        for axis, force in enumerate(forces):
            slot = 2 * (3 * node + axis) + (not constant)
            on_nodes[slot] = on_nodes[slot] + force
    for member, spread, constant in data.member_loads:
        slot = 2 * member + (not constant)
        along[slot], across[slot] = along[slot] + spread[0], across[slot] + spread[1]
    return on_nodes, along, across


def refuse_loose_moments(frame: Frame) -> None:
    """A moment on a node where every member is pinned has nothing to carry it."""
    for freedom in np.flatnonzero(frame.loose[0] & frame.node_loads[0].any(axis=-1)):
        raise MechanismError(
            f"the frame is a mechanism: node {list(frame.data.nodes)[freedom // 3]!r} carries a "
            "moment but is free to rotate, as every member is pinned to it"
        )
