"""A deformed frame, or a batch of them: the members' values at any place."""

from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.arrays import ROTATION, Frame
from exactframe.frame.assembly.division import Division
from exactframe.frame.assembly.mesh import Mesh
from exactframe.generated.float64 import member_ends
from exactframe.member import polynomials
from exactframe.member.actions import Forces
from exactframe.member.bending import Bending
from exactframe.member.interior import Fields, fields_along

_POINTS_AT_ONCE = 10_000


class Deformed(NamedTuple):
    """Quantities are given on the cells of `division`."""

    frame: Frame
    division: Division
    moves: np.ndarray
    """(frames, freedoms): those of the fixed freedoms too, in global axes."""
    fields: Fields
    along: np.ndarray | None = None
    """The displacement along each member; None where it is taken as linear."""

    @classmethod
    def of(
        cls, mesh: Mesh, bending: Bending, moves: np.ndarray, strains: np.ndarray, forces: Forces
    ) -> "Deformed":
        """From `Mesh.frame_moves`, and the `strains` (frames, segments, 4) that go with them."""
        spans, segments, fields = fields_along(bending, strains, forces)
        division = Division(spans, mesh.segment_members[segments], len(strains))
        return cls(mesh.frame, division, mesh.frame.in_global_axes(moves[:, :-1]), fields)

    def at(self, quantities: np.ndarray, members: np.ndarray, s: np.ndarray) -> np.ndarray:
        """Some stacked quantities of a single frame, at places of members that broadcast."""
        return self.on_cells(quantities, *self.division.locate(members, s))

    def on_cells(
        self, quantities: np.ndarray, cells: np.ndarray, fractions: np.ndarray
    ) -> np.ndarray:
        """The same at fractions of cells. Both arrays have one shape."""
        numbers, places = cells.ravel(), fractions.ravel()
        blocks = (
            slice(i, i + _POINTS_AT_ONCE) for i in range(0, max(len(numbers), 1), _POINTS_AT_ONCE)
        )
        found = [polynomials.at(quantities[:, 0, numbers[one]], places[one]) for one in blocks]
        return np.concatenate(found, axis=1).reshape(len(quantities), *cells.shape)

    def local_motion(self) -> np.ndarray:
        """Two stacked quantities of a single frame: the motion along the members, and across."""
        if self.along is not None:
            return np.array([self.along, self.fields.deflection])
        frame, members = self.frame, self.division.members
        ends = self.moves[0, frame.ends[:, :, :ROTATION]] @ frame.direction[0, ..., None]
        s, rest = self.division.cells.places(polynomials.PLACES)
        return np.array([[ends[members, 0] * rest + ends[members, 1] * s], self.fields.deflection])

    def positions(self, s: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Points of every member of a single frame, and their displacements: (members, s, 2)."""
        axes = member_ends.local_axes(*self.frame.direction[0].T)
        local = self.at(self.local_motion(), np.arange(len(axes))[:, None], s)
        return np.column_stack([1 - s, s]) @ self.frame.end_points, np.moveaxis(local, 0, -1) @ axes
