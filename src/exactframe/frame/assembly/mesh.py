"""A frame's members as exact segments, and how the freedoms strain them.

A member is one segment unless it has a haunch, a load that starts or ends within it, or a
compression that could reach a pole of its stiffness. Then it is cut, and each cut has a deflection
and a rotation of its own. Cutting changes no result.
"""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from exactframe.frame.assembly.arrays import RIGID_JOINT, ROTATION, Frame
from exactframe.generated.float64 import member_ends
from exactframe.member.actions import Use
from exactframe.member.bending import OFFSET, Bending
from exactframe.member.methods import Method, choose_methods, uses_are_alike
from exactframe.member.spans import Spans, positions_within, run_starts

_CONSTANT, *_BY_DIRECTION, _STRETCH = member_ends.strain_terms()
# (cos and sin, the freedoms of one strain after another).
_PER_DIRECTION, _PER_LENGTH = np.reshape(_BY_DIRECTION, (2, 2, -1))
# A cut's freedoms are in the member's own axes, as those of a node are for a level member.
_LEVEL = np.array([1.0, 0.0])
_START, _END = slice(4), slice(4, 8)
_FEW_SUMS, _ALL = 200, Use(True, True)


class Imposed(NamedTuple):
    """Deformations that no force has caused. The last axis is the group of loads."""

    strains: np.ndarray
    """(frames, segments, 4, groups)."""
    stretches: np.ndarray
    """(frames, members, groups): less what temperature would stretch each member freely."""


def scatter(total: np.ndarray, freedoms: np.ndarray, values: np.ndarray) -> None:
    """Add each frame's values at the freedoms, which may repeat."""
    if total.size < _FEW_SUMS:
        index: Any = slice(None), freedoms
        np.add.at(total, index, values)
        return
    # Several times quicker for each value, but slower to start.
    places = np.arange(total.size).reshape(total.shape)[:, freedoms]
    sums = np.bincount(places.ravel(), np.broadcast_to(values, places.shape).ravel(), total.size)
    total += sums.reshape(total.shape)


def factored(by_group: np.ndarray, factors: np.ndarray) -> np.ndarray:
    """The sum over the last axis of (frames, ..., groups), with each frame's factors."""
    if len(factors) == 1:
        return by_group @ factors[0]
    return np.vecdot(by_group, factors.reshape(len(factors), *[1] * (by_group.ndim - 2), -1))


def _padded(moves: np.ndarray) -> np.ndarray:
    """With a zero for the fixed freedoms."""
    return np.concatenate([moves, np.zeros((len(moves), 1))], axis=1)


def _by_end(operators: np.ndarray) -> np.ndarray:
    """Of (frames, members, ends, ..., freedoms), each end's own half of the freedoms."""
    if operators.shape[2] == 1:
        return operators[:, :, 0]
    half = operators.shape[-1] // 2
    return np.concatenate([operators[:, :, 0, ..., :half], operators[:, :, 1, ..., half:]], axis=-1)


def _strain_operator(direction: np.ndarray, length: np.ndarray, count: int) -> np.ndarray:
    """(frames, segments, strains, 8): the first `count` strains, for each unit freedom."""
    flat = (direction / length[..., None]) @ _PER_LENGTH[:, : 8 * count]
    if count > OFFSET:
        flat += direction @ _PER_DIRECTION
    return flat.reshape(*flat.shape[:-1], count, 8) + _CONSTANT[:count]


class Mesh:
    """Free freedoms are numbered from 0 to `size` - 1; every fixed one has the number `size`.

    `pieces` says into how many segments each of the frame's parts is cut, unless the `segments`
    themselves are given.
    """

    def __init__(
        self,
        frame: Frame,
        pieces: np.ndarray | None = None,
        quintic: bool = False,
        segments: Spans | None = None,
    ) -> None:
        self.frame, self.quintic = frame, quintic
        self.free = (~frame.held).nonzero()[0]
        self.segments = segments or (frame.parts if pieces is None else frame.parts.cut(pieces))
        cuts = len(self.segments.parts) - len(frame.rigid)
        self.is_cut = cuts > 0
        self.member: Any = frame.part_members[self.segments.parts] if self.is_cut else slice(None)
        """Indexes an array of members to give one of segments."""
        self.size = len(self.free) + 2 * cuts
        # One more than the frame has, for the index of a rigid joint.
        self.numbers = np.zeros(len(frame.held) + 1, int) + self.size
        self.numbers[self.free] = np.arange(len(self.free))
        ends = self.numbers[frame.ends]
        self.stretch_freedoms = ends[:, :, :ROTATION].reshape(-1, 4)
        self._directions = frame.end_directions()
        self.stretch = _by_end(self._directions @ _STRETCH)
        """(frames, members, 4): each member's stretch, for each of those freedoms."""
        self.freedoms = ends.reshape(-1, 8)[self.member]
        """(segments, 8): ux, uy, rotation and joint at each end."""
        self.springs = frame.springs.take(self.free, axis=1)
        self.is_rotation = frame.is_rotation[self.free]
        """Whether each free freedom is an angle, and not a length."""
        if self.is_cut:
            self._number_cuts()
        is_plain = frame.parts.catalogue.is_plain
        # Only an energy with terms of its own can resist a segment's offset.
        self.strain_count = 3 if np.count_nonzero(is_plain) == len(is_plain) else 4
        self.operator = self._operator(self.strain_count)
        self.imposed = self._imposed() if frame.has_imposed_strain else None
        """What settlements and temperatures do while every free freedom stays still."""
        self._uses_are_alike = uses_are_alike(self.segments)
        self._bendings: dict[Use, Bending] = {}
        self._prepared: dict[Any, Any] = {}

    @property
    def length(self) -> np.ndarray:
        """(frames, segments)."""
        return self.segments.shapes.length

    @property
    def pieces(self) -> np.ndarray:
        """(parts): the number of segments in each."""
        return np.bincount(self.segments.parts)

    @cached_property
    def segments_per_member(self) -> np.ndarray:
        """(members)."""
        return np.bincount(self.segment_members)

    @cached_property
    def segment_members(self) -> np.ndarray:
        """(segments): the member of each."""
        return self.frame.part_members[self.segments.parts]

    def most_by_member(self, values: np.ndarray) -> np.ndarray:
        """From (frames, segments, ...) to the largest of each member's."""
        if not self.is_cut:
            return values
        firsts = run_starts(self.segments_per_member)
        return np.maximum.reduceat(values, firsts, axis=1)

    @cached_property
    def arms(self) -> np.ndarray:
        """(frames, size): 1 for a translation, and the longest member's length for a rotation."""
        return np.where(self.is_rotation, self.frame.length.max(axis=1, keepdims=True), 1.0)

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
        self.is_rotation = np.append(self.is_rotation, np.tile([False, True], len(after)))

    def _operator(self, count: int) -> np.ndarray:
        directions = self._directions[:, self.member]
        at_nodes = _by_end(_strain_operator(directions, self.length[..., None], count))
        if not self.is_cut:
            return at_nodes
        is_at_cut = (self.freedoms >= len(self.free)) & (self.freedoms < self.size)
        return np.where(is_at_cut[:, None], _strain_operator(_LEVEL, self.length, count), at_nodes)

    @cached_property
    def whole_operator(self) -> np.ndarray:
        """`operator`, with the offset even where nothing resists it."""
        return self.operator if self.strain_count > OFFSET else self._operator(OFFSET + 1)

    def bending(self, axial: bool, loads: bool) -> Bending:
        """The segments, for use with or without axial forces and loads across them."""
        use = _ALL if self._uses_are_alike else Use(axial, loads)
        if use not in self._bendings:
            methods = choose_methods(self.segments, use)
            if self.quintic:
                methods[:] = Method.QUINTIC
            self._bendings[use] = Bending(
                self.segments, methods, use, self.strain_count, self._prepared
            )
        return self._bendings[use]

    def strains(self, vectors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Of n vectors (frames, size, n): (frames, segments, strains, n), and (frames, members, n).

        The second are the members' stretches.
        """
        padded = np.zeros((len(vectors), self.size + 1, vectors.shape[2]))
        padded[:, :-1] = vectors
        stretches = self.stretch[:, :, None] @ padded.take(self.stretch_freedoms, axis=1)
        return self.operator @ padded.take(self.freedoms, axis=1), stretches[:, :, 0]

    @cached_property
    def _frame_freedoms(self) -> np.ndarray:
        """`freedoms` in the frame's own numbers. A cut's have that of a rigid joint."""
        found = self.frame.ends.reshape(-1, 8)[self.member].copy()
        if self.is_cut:
            found[self._after_cuts, _START] = found[self._after_cuts - 1, _END] = RIGID_JOINT
        return found

    def _imposed(self) -> Imposed:
        frame = self.frame
        movements = (
            np.zeros((1, len(frame.held), 2)) if frame.movements is None else frame.movements
        )
        # A zero at the end, for the index of a rigid joint.
        padded = np.pad(movements, ((0, 0), (0, 1), (0, 0)))
        translations = padded[:, frame.ends[:, :, :ROTATION].reshape(-1, 4)]
        stretches = (self.stretch[:, :, None] @ translations)[:, :, 0]
        if frame.effects is not None:
            stretches = stretches - frame.effects.free_stretches
        return Imposed(self.whole_operator @ padded[:, self._frame_freedoms], stretches)

    def frame_moves(self, moves: np.ndarray, factors: np.ndarray) -> np.ndarray:
        """Of every freedom of the frames, and a last zero for the index of a rigid joint.

        Here and below, `moves` have the axes (frames, size), and `factors` (frames, groups).
        """
        found = _padded(moves)[:, self.numbers]
        if self.frame.movements is not None:
            found[:, :-1] += factored(self.frame.movements, factors)
        return found

    def whole_strains(self, moves: np.ndarray, factors: np.ndarray) -> np.ndarray:
        """(frames, segments, 4): the strains with the offset, and with what supports impose."""
        strains = np.vecdot(self.whole_operator, _padded(moves)[:, self.freedoms[:, None]])
        return (
            strains if self.imposed is None else strains + factored(self.imposed.strains, factors)
        )

    def whole_stretches(self, moves: np.ndarray, factors: np.ndarray) -> np.ndarray:
        """(frames, members): with what supports impose, and less what temperature gives freely."""
        found = np.vecdot(self.stretch, _padded(moves)[:, self.stretch_freedoms])
        return found if self.imposed is None else found + factored(self.imposed.stretches, factors)

    def end_loads(self, on_strains: np.ndarray, tensions: np.ndarray | None = None) -> np.ndarray:
        """(frames, size, n): the loads that balance forces in the segments and in the members.

        `on_strains` is (frames, segments, strains, n), and `tensions` (frames, members, n).
        """
        count = on_strains.shape[2]
        operator = self.operator if count == self.strain_count else self.whole_operator
        forces = operator.mT @ on_strains
        frames = max(len(forces), 1 if tensions is None else len(tensions))
        total = np.zeros((frames, self.size + 1, forces.shape[-1]))
        scatter(total, self.freedoms, forces)
        if tensions is not None:
            scatter(total, self.stretch_freedoms, self.stretch[..., None] * tensions[:, :, None])
        return total[:, :-1]

    @cached_property
    def applied_loads(self) -> np.ndarray:
        """(frames, size, groups): all but the spread loads across members, which tables hold."""
        frame = self.frame
        loads = frame.node_loads.take(self.free, axis=1)
        if not self.is_cut and frame.effects is None:
            return loads
        total = np.zeros((frame.samples, self.size + 1, 2))
        total[:, : len(self.free)] = loads
        if frame.effects is not None:
            if self.is_cut:
                # At a part's start a segment's second and third freedoms are those of a cut.
                firsts = run_starts(self.pieces)
                scatter(total, self.freedoms[firsts, 1:3], frame.effects.jumps)
            # What the ends take while the mean tension is zero.
            compressions = frame.effects.end_gains.repeat(2, axis=2)
            scatter(total, self.stretch_freedoms, self.stretch[..., None] * compressions)
        return total[:, :-1]
