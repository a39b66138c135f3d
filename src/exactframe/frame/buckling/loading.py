"""A mesh's segments under a load factor, and cutting them until no table has a pole below it."""

from typing import Any, NamedTuple

import numpy as np

from exactframe.frame.assembly.mesh import Mesh
from exactframe.member.actions import Forces
from exactframe.member.bending import Bending
from exactframe.member.capacity import Capacity
from exactframe.member.spans import rows_of
from exactframe.model.loads import CONSTANT, GROWING

# A part that needs more pieces at some load has buckled long before it.
_MOST_PIECES = 2048
# Stands in for a force that does not grow, so that the factor which it allows is huge.
_NO_GROWTH = 1e-200
# Towards a member's stiffness in shear, each step goes this share of the way, but not less than the
# second share of the factor.
_APPROACH, _LEAST_STEP = 0.6, 1e-4
_EACH_GROUP_ALONE = np.eye(2)[None]


class Ramp(NamedTuple):
    """The members' forces as a constant part, and a part for a unit load factor."""

    compression: np.ndarray
    """(frames, members, 2 parts): the mean of each member."""
    factors: np.ndarray = _EACH_GROUP_ALONE
    """(frames, 2 parts, groups): the loads that belong to each part."""


class Loading(NamedTuple):
    """The same for a mesh's segments. The compressions have the axes (frames, segments)."""

    bending: Bending
    constant: np.ndarray
    growing: np.ndarray
    factors: np.ndarray

    @classmethod
    def of(cls, mesh: Mesh, ramp: Ramp) -> "Loading":
        """Each segment takes its member's."""
        compression = ramp.compression[:, mesh.member]
        bending = mesh.bending(axial=True, loads=False)
        return cls(bending, compression[..., CONSTANT], compression[..., GROWING], ramp.factors)

    def take(self, rows: Any) -> "Loading":
        """Some of the frames."""
        constant, growing = rows_of(self.constant, rows), rows_of(self.growing, rows)
        return Loading(self.bending.take(rows), constant, growing, rows_of(self.factors, rows))

    def at(self, load_factors: np.ndarray | float) -> Forces:
        """At a load factor for each frame, or one for all."""
        column = load_factors if isinstance(load_factors, float) else load_factors[:, None]
        on_groups = self.factors[:, CONSTANT]
        if self.bending.has_gains:
            on_groups = on_groups + column * self.factors[:, GROWING]
        return Forces(self.constant + column * self.growing, on_groups)

    def stiffness(self, load_factors: np.ndarray | float) -> np.ndarray:
        """That of the segments."""
        return self.bending.stiffness(self.at(load_factors))

    def _along_segments(self) -> tuple[np.ndarray, np.ndarray]:
        """Both parts of the compression, as (frames, segments, points)."""
        constant, growing = self.constant[..., None], self.growing[..., None]
        if not self.bending.has_gains:
            return constant, growing
        of_parts = self.bending.gains @ self.factors.mT[:, None]
        return constant + of_parts[..., CONSTANT], growing + of_parts[..., GROWING]

    @property
    def has_constant(self) -> bool:
        """Whether any axial force is there at a factor of zero."""
        return bool(np.count_nonzero(self._along_segments()[CONSTANT]))

    def ceilings(self) -> np.ndarray:
        """The factor up to which each segment is free of poles; negative if it never is."""
        return self._factors_within(self.bending.capacity)

    def shear_limits(self) -> np.ndarray:
        """The factors that no cutting lets the ceilings pass."""
        return self._factors_within(self.bending.utmost_capacity())

    def _factors_within(self, capacity: Capacity) -> np.ndarray:
        def reaching(most: np.ndarray, constant: np.ndarray, growing: np.ndarray) -> np.ndarray:
            return ((most[..., None] - constant) / np.maximum(growing, _NO_GROWTH)).min(axis=2)

        constant, growing = self._along_segments()
        lowest = reaching(capacity.compression, constant, growing)
        if capacity.tension is None:
            return lowest
        return np.minimum(lowest, reaching(capacity.tension, -constant, -growing))

    def next_ceiling(self, factors: np.ndarray, growth: float) -> np.ndarray:
        """`growth` times each frame's factor, or less if a member is near its limit in shear."""
        limit = self.shear_limits().min(axis=1)
        within_reach = np.maximum(
            factors + _APPROACH * (limit - factors), factors * (1 + _LEAST_STEP)
        )
        return np.minimum(growth * factors, within_reach)


def cut_for(mesh: Mesh, ramp: Ramp, factors: np.ndarray) -> Mesh | None:
    """The mesh, cut until it has no pole up to the factors; None if that takes too many pieces."""
    # Even at a factor of zero, the constant loads must leave each segment clear of its poles.
    wanted = np.maximum(factors, np.finfo(float).tiny)[:, None]
    while True:
        is_too_long = (Loading.of(mesh, ramp).ceilings() < wanted).any(axis=0)
        if not is_too_long.any():
            return mesh
        parts = np.unique(mesh.segments.parts[is_too_long])
        pieces = mesh.pieces.copy()
        pieces[parts] += np.maximum(1, pieces[parts] // 3)
        if mesh.quintic or pieces.max() > _MOST_PIECES:
            return None
        mesh = Mesh(mesh.frame, pieces)
