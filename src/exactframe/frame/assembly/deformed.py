"""One deformed frame: its members' values at any place."""

from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.arrays import ROTATION
from exactframe.frame.assembly.mesh import Mesh
from exactframe.generated.float64 import member_ends
from exactframe.member.bending import Bending
from exactframe.member.interior import Loaded, PointValues, end_states, values_at

_POINTS_AT_ONCE = 10_000


class SegmentForces(NamedTuple):
    """What bends each segment besides its ends. Each has the shape (1, segments)."""

    compression: np.ndarray
    """At its start."""
    rise: np.ndarray
    """Of the compression, from its start to its end."""
    across: np.ndarray


class Deformed:
    """A frame with given displacements, and the `strains` (segments, 4) that go with them."""

    def __init__(
        self,
        mesh: Mesh,
        bending: Bending,
        moves: np.ndarray,
        strains: np.ndarray,
        forces: SegmentForces,
    ) -> None:
        self.mesh, self.bending = mesh, bending
        self.moves = np.append(moves, 0.0)[mesh.numbers[:-1]]
        """Of every freedom of the frame, the fixed ones too."""
        self.segment_members = mesh.frame.part_members[mesh.segments.parts]
        amounts = np.column_stack([strains, forces.across[0]])
        self._loaded = Loaded(amounts, forces.compression[0], forces.rise[0])
        self._ends = end_states(bending, self._loaded)

    def at(self, members: np.ndarray, fractions: np.ndarray) -> PointValues:
        """The values at fractions of the lengths of members, which broadcast together."""
        members, fractions = np.broadcast_arrays(members, fractions)
        shapes = self.mesh.segments.shapes
        starts, shares = shapes.start[0], shapes.share[0]
        # Members are two apart on this scale, so an end cannot fall on the next one's start.
        places = 2 * members + fractions
        segments = np.searchsorted(2 * self.segment_members + starts, places, "right") - 1
        within = np.clip((fractions - starts[segments]) / shares[segments], 0, 1)
        # The sum of a cut member's shares may miss 1 by a rounding.
        return self.on_segments(segments, np.where(fractions == 1, 1.0, within))

    def on_segments(self, segments: np.ndarray, fractions: np.ndarray) -> PointValues:
        """The values at fractions of the lengths of segments. Both arrays have one shape."""
        numbers, places = segments.ravel(), fractions.ravel()
        blocks = (slice(i, i + _POINTS_AT_ONCE) for i in range(0, len(numbers), _POINTS_AT_ONCE))
        found = [
            values_at(self.bending, self._loaded, self._ends, numbers[block], places[block])
            for block in blocks
        ]
        return PointValues(*np.concatenate(found, axis=1).reshape(-1, *segments.shape))

    def positions(self, fractions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Points of every member and their displacements, both (members, fractions, 2)."""
        frame = self.mesh.frame
        blend = np.column_stack([1 - fractions, fractions])
        axes = member_ends.local_axes(*frame.direction[0].T)
        local = blend @ self.moves[frame.ends[:, :, :ROTATION]] @ axes.mT
        local[..., 1] = self.at(np.arange(len(axes))[:, None], fractions).deflection
        return blend @ frame.end_points, local @ axes
