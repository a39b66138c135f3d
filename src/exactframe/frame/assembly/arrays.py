"""A frame, or a batch of frames of one layout, as arrays.

Node i has the freedoms 3i, 3i + 1 and 3i + 2. After them comes one for each joint that is not
rigid: the node's rotation less the member end's, so a joint of any stiffness is a plain spring.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from exactframe.generated.float64 import member_axial
from exactframe.member.spans import Spans, rows_of
from exactframe.model.resolve import FrameData

CONSTANT, GROWING = 0, 1
"""The two cases of loads, and of the forces that they cause."""
ROTATION, JOINT = 2, 3
"""The places of a member end's freedoms, after those of ux and uy."""
RIGID_JOINT = -1

_BY_FRAME = (
    "length",
    "direction",
    "rigidity",
    "axial_stiffness",
    "centre",
    "springs",
    "loose",
    "node_loads",
    "along",
    "across",
)


@dataclass(frozen=True, kw_only=True)
class Frame:
    """An axis of frames has the length 1 where they all share the values."""

    data: FrameData
    ends: np.ndarray
    """(members, 2 ends, 4): the freedoms ux, uy, rotation and joint; `RIGID_JOINT` for none."""
    held: np.ndarray
    """(freedoms): whether each is fixed."""
    rigid: np.ndarray
    """(members): whether each is axially rigid."""
    parts: Spans
    """The members' smooth parts in order: one each, and one more for each haunch."""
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
    centre: np.ndarray
    """(frames, members): the centroid of 1/EA, as a fraction of the length."""
    springs: np.ndarray
    """(frames, freedoms)."""
    loose: np.ndarray
    """(frames, freedoms): marks the rotation of a node where every member is pinned.

    A dummy spring holds it.
    """
    node_loads: np.ndarray
    """(frames, freedoms, cases)."""
    along: np.ndarray
    across: np.ndarray
    """(frames, members, cases): the loads per length along the members, and across them."""

    @property
    def samples(self) -> int:
        """The number of frames."""
        return max(len(self.parts.samples), *(len(getattr(self, name)) for name in _BY_FRAME))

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
        return replace(self, parts=self.parts.take(rows), **arrays)

    def end_compressions(
        self, tension: np.ndarray, along: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The compression at both ends, from the tension at the centre and the load along.

        The arguments have the axes (frames, members), or those and the cases.
        """
        length, centre = self.length, self.centre
        if tension.ndim > length.ndim:
            length, centre = length[..., None], centre[..., None]
        start, end = member_axial.end_tensions(tension, along * length, centre)
        return -start, -end
