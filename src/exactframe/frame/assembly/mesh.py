"""A frame's members as exact segments, and how the freedoms strain them.

A member is one segment unless it has a haunch, or its compression could reach a pole of its
stiffness. Then it is cut, and each cut has a deflection and a rotation of its own. Cutting changes
no result.
"""

from functools import cached_property
from typing import Any

import numpy as np

from exactframe.frame.assembly.arrays import ROTATION, Frame
from exactframe.generated.float64 import member_ends
from exactframe.member.bending import CHORD, OFFSET, Bending, Method, choose_methods
from exactframe.member.spans import positions_within

_CONSTANT, *_BY_DIRECTION, _STRETCH = member_ends.strain_terms()
# (cos and sin, strains, freedoms).
_PER_DIRECTION, _PER_LENGTH = np.array(_BY_DIRECTION[:2]), np.array(_BY_DIRECTION[2:])
# A cut's freedoms are in the member's own axes, as those of a node are for a level member.
_LEVEL = np.array([1.0, 0.0])
_START, _END = slice(4), slice(4, 8)


def scatter(total: np.ndarray, freedoms: np.ndarray, values: np.ndarray) -> None:
    """Add each frame's values at the freedoms, which may repeat."""
    index: Any = slice(None), freedoms
    np.add.at(total, index, values)


def _strain_operator(direction: np.ndarray, length: np.ndarray, count: int) -> np.ndarray:
    """(frames, segments, strains, 8): the first `count` strains, for each unit freedom."""
    flat = (direction / length[..., None]) @ _PER_LENGTH[:, :count].reshape(2, -1)
    if count > OFFSET:
        flat += direction @ _PER_DIRECTION.reshape(2, -1)
    return flat.reshape(*flat.shape[:-1], count, 8) + _CONSTANT[:count]


class Mesh:
    """Free freedoms are numbered from 0 to `size` - 1; every fixed one has the number `size`.

    `pieces` says into how many segments each of the frame's parts is cut.
    """

    def __init__(
        self, frame: Frame, pieces: np.ndarray | None = None, quintic: bool = False
    ) -> None:
        self.frame, self.quintic = frame, quintic
        self.free = np.flatnonzero(~frame.held)
        self.pieces = np.ones(len(frame.part_members), int) if pieces is None else pieces
        self.segments = frame.parts if pieces is None else frame.parts.cut(pieces)
        cuts = len(self.segments.parts) - len(frame.rigid)
        self.is_cut = cuts > 0
        self.member: Any = frame.part_members[self.segments.parts] if self.is_cut else slice(None)
        """Indexes an array of members to give one of segments."""
        self.size = len(self.free) + 2 * cuts
        # One more than the frame has, for the index of a rigid joint.
        self.numbers = np.full(len(frame.held) + 1, self.size)
        self.numbers[self.free] = np.arange(len(self.free))
        ends = self.numbers[frame.ends]
        self.stretch_freedoms = ends[:, :, :ROTATION].reshape(-1, 4)
        self.stretch = frame.direction @ _STRETCH
        """(frames, members, 4): each member's stretch, for each of those freedoms."""
        self.freedoms = ends.reshape(-1, 8)[self.member]
        """(segments, 8): ux, uy, rotation and joint at each end."""
        self.springs = frame.springs[:, self.free]
        if self.is_cut:
            self._number_cuts()
        # Only an energy with terms of its own can resist a segment's offset.
        self.strain_count = 3 if frame.parts.catalogue.is_plain.all() else 4
        self.operator = self._operator(self.strain_count)
        self._bendings: dict[tuple[bool, bool], Bending] = {}

    @property
    def length(self) -> np.ndarray:
        """(frames, segments)."""
        return self.segments.shapes.length

    @cached_property
    def segments_per_member(self) -> np.ndarray:
        """(members)."""
        return np.bincount(self.frame.part_members[self.segments.parts])

    @property
    def is_rotation(self) -> np.ndarray:
        """Whether each free freedom is an angle, and not a length."""
        of_frame = (self.free % 3 == ROTATION) | (self.free >= 3 * len(self.frame.data.nodes))
        of_cuts = np.arange(self.size - len(self.free)) % 2 == 1
        return np.concatenate([of_frame, of_cuts])

    @cached_property
    def _after_cuts(self) -> np.ndarray:
        return np.flatnonzero(positions_within(self.segments_per_member))

    def _number_cuts(self) -> None:
        after = self._after_cuts
        deflections = len(self.free) + 2 * np.arange(len(after))
        unused = np.full_like(deflections, self.size)
        of_cuts = np.column_stack([unused, deflections, deflections + 1, unused])
        self.freedoms[after, _START] = self.freedoms[after - 1, _END] = of_cuts
        self.springs = np.pad(self.springs, ((0, 0), (0, 2 * len(after))))

    def _operator(self, count: int) -> np.ndarray:
        at_nodes = _strain_operator(self.frame.direction[:, self.member], self.length, count)
        if not self.is_cut:
            return at_nodes
        is_at_cut = (self.freedoms >= len(self.free)) & (self.freedoms < self.size)
        return np.where(is_at_cut[:, None], _strain_operator(_LEVEL, self.length, count), at_nodes)

    @cached_property
    def whole_operator(self) -> np.ndarray:
        """`operator`, with the offset even where nothing resists it."""
        return self._operator(OFFSET + 1)

    def bending(self, axial: bool, loads: bool) -> Bending:
        """The segments, for use with or without axial forces and loads across them."""
        frame = self.frame
        if not frame.data.member_loads:
            axial = loads = False
        if (axial, loads) not in self._bendings:
            is_varying = frame.along[:, self.member].any(axis=(0, 2)) if axial else np.False_
            is_loaded = frame.across[:, self.member].any(axis=(0, 2)) if loads else np.False_
            methods = choose_methods(self.segments, is_varying, is_loaded)
            if self.quintic:
                methods[:] = Method.QUINTIC
            self._bendings[axial, loads] = Bending(self.segments, methods, self.strain_count)
        return self._bendings[axial, loads]

    def on_segments(self, start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each segment's first value and rise, of what varies linearly along the members."""
        if not self.is_cut:
            return start, end - start
        rise, shapes = (end - start)[:, self.member], self.segments.shapes
        return start[:, self.member] + rise * shapes.start, rise * shapes.share

    def strains(self, vectors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Of n vectors (frames, size, n): (frames, segments, strains, n), and (frames, members, n).

        The second are the members' stretches.
        """
        padded = np.zeros((len(vectors), self.size + 1, vectors.shape[2]))
        padded[:, :-1] = vectors
        stretches = self.stretch[:, :, None] @ padded.take(self.stretch_freedoms, axis=1)
        return self.operator @ padded.take(self.freedoms, axis=1), stretches[:, :, 0]

    def whole_strains(self, moves: np.ndarray) -> np.ndarray:
        """(segments, 4): the strains of a single frame, with the offset."""
        return (self.whole_operator[0] @ np.append(moves, 0.0)[self.freedoms, None])[..., 0]

    def applied_loads(self) -> np.ndarray:
        """Nodal loads and the member loads' shares, as if on hinges: (frames, size, cases)."""
        frame = self.frame
        loads = frame.node_loads[:, self.free]
        if not self.is_cut and not frame.data.member_loads:
            return loads
        total = np.zeros((frame.samples, self.size + 1, 2))
        total[:, : len(self.free)] = loads
        shares = member_ends.load_shares(frame.across[:, self.member], self.length[..., None])
        on_rigid_motion = np.stack(np.broadcast_arrays(*shares), axis=2)
        scatter(total, self.freedoms, self.whole_operator[:, :, CHORD:].mT @ on_rigid_motion)
        # What the ends take while the tension at the centre is zero.
        start, end = frame.end_compressions(np.zeros((1, 1, 1)), frame.along)
        along = np.stack(np.broadcast_arrays(start, start, end, end), axis=2)
        scatter(total, self.stretch_freedoms, self.stretch[..., None] * along)
        return total[:, :-1]
