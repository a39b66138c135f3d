"""A mesh's segments under a load factor, and cutting them until no table has a pole below it."""

from typing import Any, NamedTuple

import numpy as np

from exactframe.frame.assembly.arrays import CONSTANT, GROWING
from exactframe.frame.assembly.mesh import Mesh
from exactframe.member.bending import Bending
from exactframe.member.capacity import Capacity
from exactframe.member.spans import rows_of

# A part that needs more pieces at some load has buckled long before it.
_MOST_PIECES = 2048
# Stands in for a force that does not grow, so that the factor which it allows is huge.
_NO_GROWTH = 1e-200
# Towards a member's stiffness in shear, each step goes this share of the way, but not less than the
# second share of the factor.
_APPROACH, _LEAST_STEP = 0.6, 1e-4


class Loading(NamedTuple):
    """The compression at the segments' starts, and its rise along them: (frames, segments)."""

    bending: Bending
    constant: np.ndarray
    constant_rise: np.ndarray
    growing: np.ndarray
    growing_rise: np.ndarray
    """These two are for a unit load factor."""

    @classmethod
    def of(cls, mesh: Mesh, start: np.ndarray, end: np.ndarray) -> "Loading":
        """From the compression at the members' ends, as (frames, members, cases)."""
        constant = mesh.on_segments(start[..., CONSTANT], end[..., CONSTANT])
        growing = mesh.on_segments(start[..., GROWING], end[..., GROWING])
        return cls(mesh.bending(axial=True, loads=False), *constant, *growing)

    def take(self, rows: Any) -> "Loading":
        """Some of the frames."""
        bending, *forces = self
        return Loading(bending.take(rows), *(rows_of(force, rows) for force in forces))

    def at(self, factors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The compression and its rise, at a factor for each frame."""
        factors = factors[:, None]
        return (
            self.constant + factors * self.growing,
            self.constant_rise + factors * self.growing_rise,
        )

    def stiffness(self, factors: np.ndarray) -> np.ndarray:
        """The segments' tables, without their column for a load."""
        return self.bending.tables(*self.at(factors))[..., :-1]

    @property
    def has_constant(self) -> bool:
        """Whether any axial force is there at a factor of zero."""
        return bool(np.count_nonzero(self.constant) or np.count_nonzero(self.constant_rise))

    def ceilings(self) -> np.ndarray:
        """The factor up to which each segment is free of poles; negative if it never is."""
        return self._factors_within(self.bending.capacity)

    def shear_limits(self) -> np.ndarray:
        """The factors that no cutting lets the ceilings pass."""
        return self._factors_within(self.bending.utmost_capacity())

    def _factors_within(self, capacity: Capacity) -> np.ndarray:
        at_start = self.constant, self.growing
        at_end = self.constant + self.constant_rise, self.growing + self.growing_rise
        limits = [(capacity.compression, *forces) for forces in (at_start, at_end)]
        if capacity.tension is not None:
            limits += [(capacity.tension, -a, -b) for a, b in (at_start, at_end)]
        lowest, *others = (
            (most - constant) / np.maximum(growing, _NO_GROWTH)
            for most, constant, growing in limits
        )
        for other in others:
            lowest = np.minimum(lowest, other)
        return lowest

    def next_ceiling(self, factors: np.ndarray, growth: float) -> np.ndarray:
        """`growth` times each frame's factor, or less if a member is near its limit in shear."""
        limit = self.shear_limits().min(axis=1)
        within_reach = np.maximum(
            factors + _APPROACH * (limit - factors), factors * (1 + _LEAST_STEP)
        )
        return np.minimum(growth * factors, within_reach)


def cut_for(mesh: Mesh, start: np.ndarray, end: np.ndarray, factors: np.ndarray) -> Mesh | None:
    """The mesh, cut until it has no pole up to the factors; None if that takes too many pieces."""
    # Even at a factor of zero, the constant loads must leave each segment clear of its poles.
    wanted = np.maximum(factors, np.finfo(float).tiny)[:, None]
    while True:
        is_too_long = (Loading.of(mesh, start, end).ceilings() < wanted).any(axis=0)
        if not is_too_long.any():
            return mesh
        parts = np.unique(mesh.segments.parts[is_too_long])
        pieces = mesh.pieces.copy()
        pieces[parts] += np.maximum(1, pieces[parts] // 3)
        if mesh.quintic or pieces.max() > _MOST_PIECES:
            return None
        mesh = Mesh(mesh.frame, pieces)
