"""One deformed frame: its members' values at any place."""

import numpy as np

from exactframe.frame.assembly.arrays import ROTATION
from exactframe.frame.assembly.mesh import Mesh
from exactframe.generated.float64 import member_ends
from exactframe.member.actions import Forces
from exactframe.member.bending import Bending
from exactframe.member.interior import Interior, PointValues

_POINTS_AT_ONCE = 10_000


class Deformed:
    """A frame with its `Mesh.frame_moves`, and the `strains` (segments, 4) that go with them."""

    def __init__(
        self, mesh: Mesh, bending: Bending, moves: np.ndarray, strains: np.ndarray, forces: Forces
    ) -> None:
        self.mesh, self.bending = mesh, bending
        self.moves = mesh.frame.in_global_axes(moves[:-1])
        """Of every freedom of the frame, the fixed ones too, in global axes."""
        self._interior = Interior(bending, strains, forces)

    def at(self, members: np.ndarray, fractions: np.ndarray) -> PointValues:
        """The values at fractions of the lengths of members, which broadcast together."""
        return self.on_segments(*self.mesh.locate(members, fractions))

    def on_segments(self, segments: np.ndarray, fractions: np.ndarray) -> PointValues:
        """The values at fractions of the lengths of segments. Both arrays have one shape."""
        numbers, places = segments.ravel(), fractions.ravel()
        blocks = (slice(i, i + _POINTS_AT_ONCE) for i in range(0, len(numbers), _POINTS_AT_ONCE))
        found = [self._interior.values_at(numbers[block], places[block]) for block in blocks]
        return PointValues(*np.concatenate(found, axis=1).reshape(-1, *segments.shape))

    def local_motion(self, segments: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        """Along the member and across it, in a new last axis. The first is taken as linear."""
        frame, members = self.mesh.frame, self.mesh.segment_members[segments]
        along = (self.moves[frame.ends[:, :, :ROTATION]] @ frame.direction[0, ..., None])[..., 0]
        s = self.mesh.member_fractions(segments, fractions)
        stretched = along[members, 0] * (1 - s) + along[members, 1] * s
        return np.stack([stretched, self.on_segments(segments, fractions).deflection], axis=-1)

    def positions(self, fractions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Points of every member and their displacements, both (members, fractions, 2)."""
        frame = self.mesh.frame
        axes = member_ends.local_axes(*frame.direction[0].T)
        local = self.local_motion(*self.mesh.locate(np.arange(len(axes))[:, None], fractions))
        return np.column_stack([1 - fractions, fractions]) @ frame.end_points, local @ axes
