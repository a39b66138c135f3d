"""A frame's members as exact segments, and how the freedoms deform them.

A member is one segment unless its compression could reach a pole of its stiffness. Then it is cut,
and each cut has a deflection and a rotation of its own. Cutting changes no result.
"""

from typing import Any

import numpy as np

from exactframe.frame.assembly.arrays import Frame
from exactframe.member.bending import Bending, Method, choose_methods
from exactframe.member.taper import Taper, graded

# A segment's strains are its end rotations from the chord and the chord's rotation. Its freedoms
# are ux, uy, rotation and joint at each end.
_FROM_ROTATIONS = np.array([[0, 0, 1, -1, 0, 0, 0, 0], [0, 0, 0, 0, 0, 0, 1, -1], [0] * 8], float)
_FROM_CHORD = np.array([[-1.0], [-1.0], [1.0]])
_END_LESS_START = np.repeat([-1.0, 1.0], 4)
_NORMAL = np.array([[0.0, 1, 0, 0] * 2, [-1, 0, 0, 0] * 2])
_STRETCH = np.array([[-1.0, 0, 1, 0], [0, -1, 0, 1]])


def scatter(total: np.ndarray, freedoms: np.ndarray, values: np.ndarray) -> None:
    """Add each frame's values at the freedoms, which may repeat."""
    index: Any = slice(None), freedoms
    np.add.at(total, index, values)


class Mesh:
    """Free freedoms are numbered from 0 to `size` - 1; every fixed one has the number `size`."""

    def __init__(
        self, frame: Frame, pieces: np.ndarray | None = None, quintic: bool = False
    ) -> None:
        self.frame, self.quintic = frame, quintic
        self.free = np.flatnonzero(~frame.held)
        self.pieces = np.ones(len(frame.rigid), int) if pieces is None else pieces
        self.size = len(self.free) + (0 if pieces is None else 2 * int((pieces - 1).sum()))
        # One more than the frame has, for the -1 of a rigid joint.
        self.numbers = np.full(len(frame.held) + 1, self.size)
        self.numbers[self.free] = np.arange(len(self.free))
        ends = self.numbers[frame.ends]
        self.stretch_freedoms = ends[:, :, :2].reshape(-1, 4)
        self.stretch = frame.direction @ _STRETCH

        self.member: Any = slice(None)
        self.names = list(frame.data.members)
        self.start: Any = 0.0
        self.share: Any = 1.0
        self.freedoms = ends.reshape(-1, 8)
        self.length, self.rigidity, self.taper = frame.length, frame.rigidity, frame.taper
        self.normal = frame.direction @ _NORMAL
        self.springs = frame.springs[:, self.free]
        self._bendings: dict[tuple[bool, bool], Bending] = {}
        if pieces is not None:
            self._cut(pieces)
        chord = self.normal * (_END_LESS_START / self.length[..., None])
        self.operator = _FROM_ROTATIONS + _FROM_CHORD * chord[:, :, None]

    def _cut(self, pieces: np.ndarray) -> None:
        self.member = member = np.repeat(np.arange(len(pieces)), pieces)
        self.names = [self.names[number] for number in member.tolist()]
        count = pieces[member]
        index = np.arange(len(member)) - (np.cumsum(pieces) - pieces)[member]
        whole = Taper(*(constants[:, member] for constants in self.taper))
        self.start, self.share = graded(whole.growth, index, count)
        ratio, self.taper = whole.part(whole.growth * index / count, whole.growth / count)
        self.length = self.length[:, member] * self.share
        self.rigidity = self.rigidity[:, member] * ratio

        after = np.flatnonzero(index)
        first = len(self.free) + 2 * np.arange(len(after))[:, None]
        unused = np.full_like(first, self.size)
        self.freedoms, self.normal = self.freedoms[member], self.normal[:, member]
        for segments, side in (after, slice(4)), (after - 1, slice(4, 8)):
            self.freedoms[segments, side] = np.hstack([unused, first, first + 1, unused])
            self.normal[:, segments, side] = (0, 1, 0, 0)
        self.springs = np.pad(self.springs, ((0, 0), (0, 2 * len(after))))

    @property
    def is_rotation(self) -> np.ndarray:
        """Whether each free freedom is an angle, and not a length."""
        of_frame = (self.free % 3 == 2) | (self.free >= 3 * len(self.frame.data.nodes))
        of_cuts = np.arange(self.size - len(self.free)) % 2 == 1
        return np.concatenate([of_frame, of_cuts])

    def bending(self, axial: bool, loads: bool) -> Bending:
        """The segments, for use with or without axial forces and transverse loads."""
        frame = self.frame
        key = (axial, loads) if frame.data.member_loads else (False, False)
        if key not in self._bendings:
            varying, loaded = (
                np.any(load[:, self.member], axis=(0, 2)) if wanted else np.False_
                for load, wanted in zip((frame.along, frame.across), key, strict=True)
            )
            methods = choose_methods(self.taper, varying, loaded)
            if self.quintic:
                methods[:] = Method.QUINTIC
            self._bendings[key] = Bending.of(
                self.length, self.rigidity, self.taper, methods, self.names
            )
        return self._bendings[key]

    def on_segments(self, start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each segment's first value and rise, of what varies linearly along the members."""
        if self.size == len(self.free):
            return start, end - start
        rise = (end - start)[:, self.member]
        return start[:, self.member] + rise * self.start, rise * self.share

    def strains(self, vectors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Strains (frames, segments, 3, n) and stretches (frames, members, n) of n vectors."""
        padded = np.zeros((len(vectors), self.size + 1, vectors.shape[2]))
        padded[:, :-1] = vectors
        stretches = self.stretch[:, :, None] @ padded.take(self.stretch_freedoms, axis=1)
        return self.operator @ padded.take(self.freedoms, axis=1), stretches[:, :, 0]

    def unit_load(self) -> np.ndarray:
        """What turns a transverse load into the last column's multiplier in `Bending.tables`."""
        return self.length**3 / self.rigidity

    def applied_loads(self) -> np.ndarray:
        """Nodal loads and the member loads' shares, as if on hinges: (frames, size, 2)."""
        frame = self.frame
        loads = frame.node_loads[:, self.free]
        if self.size == len(self.free) and not frame.data.member_loads:
            return loads
        total = np.zeros((frame.samples, self.size + 1, 2))
        total[:, : len(self.free)] = loads
        across = (frame.across[:, self.member] * self.length[..., None] / 2)[:, :, None]
        scatter(total, self.freedoms, self.normal[..., None] * across)
        # What the ends take while the tension at the centre is zero.
        start, end = frame.end_compressions(np.zeros((1, 1, 1)), frame.along)
        along = np.stack(np.broadcast_arrays(start, start, end, end), axis=2)
        scatter(total, self.stretch_freedoms, self.stretch[..., None] * along)
        return total[:, :-1]
