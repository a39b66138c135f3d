"""A frame, or a batch of frames of one layout, as arrays.

Node i has the freedoms 3i, 3i + 1 and 3i + 2. After them comes one for each joint that is not
rigid: the node's rotation less the member end's, so a joint of any stiffness is a plain spring.
The freedoms of a node on an inclined support are along that support's axes.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_ends
from exactframe.member.spans import Spans, rows_of
from exactframe.model.resolve import FrameData

ROTATION, JOINT = 2, 3
"""The places of a member end's freedoms, after those of ux and uy."""
RIGID_JOINT = -1

_BY_FRAME_OR_NONE = ("movements", "node_axes", "joint_laws", "bows")
_BY_FRAME = (
    "length",
    "direction",
    "rigidity",
    "axial_stiffness",
    "springs",
    "loose",
    "node_loads",
)
_ARRAYS_BY_FRAME = attrgetter(*_BY_FRAME, *_BY_FRAME_OR_NONE)


class MemberEffects(NamedTuple):
    """What the loads on members do, apart from bending their parts. The last axis is the group."""

    jumps: np.ndarray
    """(frames, parts, 2, groups): the force across, and the moment, at each cut before a part."""
    end_gains: np.ndarray
    """(frames, members, 2 ends, groups)."""
    free_stretches: np.ndarray
    """(frames, members, groups): from temperature."""


@dataclass(kw_only=True)
class Frame:
    """An axis of frames has the length 1 where they all share the values. It is never changed."""

    data: FrameData
    ends: np.ndarray
    """(members, 2 ends, 4): the freedoms ux, uy, rotation and joint; `RIGID_JOINT` for none."""
    held: np.ndarray
    """(freedoms): whether each is fixed."""
    is_rotation: np.ndarray
    """(freedoms): whether each is an angle, and not a length."""
    rigid: np.ndarray
    """(members): whether each is axially rigid."""
    parts: Spans
    """The members' smooth parts in order: one each, and more for haunches and loads."""
    part_members: np.ndarray
    """(parts): the member of each."""

    length: np.ndarray
    """(frames, members)."""
    direction: np.ndarray
    """(frames, members, cos and sin)."""
    rigidity: np.ndarray
    """(frames, members): EI at the start."""
    axial_stiffness: np.ndarray
    """(frames, members). That of a rigid member is a stand-in that keeps the matrix definite."""
    springs: np.ndarray
    """(frames, freedoms)."""
    loose: np.ndarray
    """(frames, freedoms): marks the rotation of a node where every member is pinned.

    A dummy spring holds it.
    """
    node_loads: np.ndarray
    """(frames, freedoms, groups). Point loads at the very ends of members are among them."""
    groups_across: tuple[int, ...]
    """The groups that have spread loads across members."""
    effects: MemberEffects | None
    """None if there is nothing of the kind."""
    movements: np.ndarray | None
    """(frames, freedoms, groups): of the fixed freedoms; None if no support moves."""
    node_axes: np.ndarray | None
    """(frames, nodes, cos and sin): of each node's own x; None if no support is inclined."""
    nonlinear_joints: list[int]
    """Their freedoms."""
    joint_laws: np.ndarray | None
    """(frames, nonlinear joints, parameters); None if there is none."""
    bows: np.ndarray | None
    """(frames, members): the amplitudes; None if no member has one."""

    @cached_property
    def samples(self) -> int:
        """The number of frames."""
        arrays = *_ARRAYS_BY_FRAME(self), self.parts.samples, *(self.effects or ())
        return max([len(array) for array in arrays if array is not None])

    @property
    def has_imposed_strain(self) -> bool:
        """Whether a support moves, or a temperature changes."""
        is_heated = self.effects is not None and np.count_nonzero(self.effects.free_stretches)
        return bool(is_heated) or self.movements is not None

    @property
    def end_nodes(self) -> np.ndarray:
        """(members, 2): the numbers of the nodes at both ends."""
        return self.ends[:, :, 0] // 3

    @property
    def end_points(self) -> np.ndarray:
        """(members, 2 ends, x and y), of a single frame."""
        return np.array(list(self.data.nodes.values()), dtype=float)[self.end_nodes]

    @property
    def extent(self) -> float:
        """The diagonal of the box around a single frame."""
        return float(np.hypot(*np.ptp(self.end_points, axis=(0, 1))))

    def take(self, rows: Any) -> "Frame":
        """Some of the frames."""
        arrays: dict[str, Any] = {name: rows_of(getattr(self, name), rows) for name in _BY_FRAME}
        for name in _BY_FRAME_OR_NONE:
            if (array := getattr(self, name)) is not None:
                arrays[name] = rows_of(array, rows)
        if self.effects is not None:
            arrays["effects"] = MemberEffects(*(rows_of(array, rows) for array in self.effects))
        return replace(self, parts=self.parts.take(rows), **arrays)

    def end_directions(self) -> np.ndarray:
        """(frames, members, 2 ends, cos and sin): each member's, in the axes of its nodes.

        The axis of the ends has the length 1 if no support is inclined.
        """
        direction = self.direction[:, :, None]
        if self.node_axes is None:
            return direction
        axes = member_ends.local_axes(*np.moveaxis(self.node_axes[:, self.end_nodes], -1, 0))
        return (axes @ direction[..., None])[..., 0]

    def in_global_axes(self, values: np.ndarray) -> np.ndarray:
        """Displacements or forces (frames, freedoms), which start with those of the nodes."""
        if self.node_axes is None:
            return values
        turned, (cos, sin) = values.copy(), np.moveaxis(self.node_axes, -1, 0)
        x, y = (slice(axis, 3 * len(self.data.nodes), 3) for axis in range(ROTATION))
        turned[:, x], turned[:, y] = member_ends.in_member_axes(
            cos, -sin, values[:, x], values[:, y]
        )
        return turned

    def translations(self, moves: np.ndarray) -> np.ndarray:
        """(nodes, ux and uy), from the displacements of a single frame's freedoms."""
        return moves[: 3 * len(self.data.nodes)].reshape(-1, 3)[:, :ROTATION]

    def loose_moments(self) -> np.ndarray:
        """(frames, freedoms): marks a loose node with a moment, which nothing can carry."""
        # A moment on a member's pinned end is on its node's rotation and, reversed, on the joint.
        loads, (rotations, joints) = self.node_loads.copy(), self.ends.reshape(-1, 4).T[ROTATION:]
        is_joint = joints != RIGID_JOINT
        places: Any = slice(None), rotations[is_joint]
        np.add.at(loads, places, self.node_loads[:, joints[is_joint]])
        return self.loose & (abs(loads) > 1e-12 * abs(self.node_loads)).any(axis=2)
