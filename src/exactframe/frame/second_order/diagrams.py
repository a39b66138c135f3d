"""A member's forces and deflection along its length, and its largest moment."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactframe.errors import InputError
from exactframe.frame.assembly.deformed import Deformed, Stations
from exactframe.generated.float64 import member_series

_SAMPLES_PER_PIECE = 8


@dataclass(frozen=True)
class Station:
    """Values at the distance `x` from a member's `from` end; arrays if `x` is one.

    Looking from `from` to `to`, the deflection is positive to the left and M stretches the right
    side, so a beam drawn left to right sags under a positive M. N is positive in tension. N and V
    act along and across the undeformed axis; to first order V = dM/dx.
    """

    x: Any
    N: Any
    V: Any
    M: Any
    deflection: Any


class Diagrams:
    """The members of one frame in equilibrium."""

    def __init__(self, deformed: Deformed, compressions: tuple[np.ndarray, np.ndarray]) -> None:
        self.deformed = deformed
        frame = deformed.mesh.frame
        self._lengths = frame.length[0]
        self._start, self._end = (compression[0] for compression in compressions)
        joints = frame.ends[:, :, 3]
        self._pinned = (joints >= 0) & (frame.springs[0, joints] == 0)

    def values(self, members: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        """The fields of `Station` along the first axis."""
        found = self.deformed.at(members, fractions)
        pinned = self._pinned[members, 0] & (fractions == 0) | self._pinned[members, 1] & (
            fractions == 1
        )
        tension = -self._start[members] * (1 - fractions) - self._end[members] * fractions
        moment = np.where(pinned, 0.0, found.moment)
        x = self._lengths[members] * fractions
        return np.array([x, tension, found.shear, moment, found.deflection]) + 0.0

    def largest_moments(self) -> np.ndarray:
        """The fraction of each member's length at which its moment is largest in size."""
        members = np.arange(len(self._lengths))
        grid = np.linspace(0, 1, _SAMPLES_PER_PIECE * int(self.deformed.mesh.pieces.max()) + 1)
        found = self.deformed.at(members[:, None], grid)
        rate = np.sign(_moment_rate(found))
        owners, cells = np.nonzero(rate[:, :-1] * rate[:, 1:] < 0)
        candidates, sizes = np.tile(grid, (len(members), 1)), abs(found.moment)
        if len(owners):
            peaks = self._peaks(owners, grid[cells], grid[cells + 1])
            at_peaks = abs(self.deformed.at(owners, peaks).moment)
            # A peak takes the place of its cell's first sample, unless that is the larger.
            better = at_peaks > sizes[owners, cells]
            candidates[owners[better], cells[better]] = peaks[better]
            sizes[owners[better], cells[better]] = at_peaks[better]
        return candidates[members, sizes.argmax(axis=1)]

    def _peaks(self, members: np.ndarray, low: np.ndarray, high: np.ndarray) -> np.ndarray:
        from scipy.optimize.elementwise import find_root

        def rate(fractions: np.ndarray, owners: np.ndarray) -> np.ndarray:
            return _moment_rate(self.deformed.at(owners.astype(int), fractions))

        found = find_root(rate, (low, high), args=(members,), tolerances={"xatol": 1e-11})
        # A rate that is only rounding has no bracket on a second look, and no peak.
        return np.where(found.success, found.x, low)


def _moment_rate(values: Stations) -> np.ndarray:
    """dM/dx: the shear, less the part of it that the axial force carries on the slope."""
    return member_series.moment_rate(values.shear, values.compression, values.slope)


@dataclass(frozen=True)
class MemberResult:
    """A member's end forces, largest moment and joint rotations, and `at` for any point."""

    length: float
    start: Station
    end: Station
    max_moment: Station
    """Where the moment is largest in size."""
    joint_rotations: tuple[float | None, float | None]
    """The node's rotation less the member end's; None where the node has no rotation of its own."""
    end_rotations: tuple[float, float]
    _number: int = field(repr=False, compare=False)
    _diagrams: Diagrams = field(repr=False, compare=False)

    def at(self, x: ArrayLike) -> Station:
        """The values at a distance from the `from` end, or at an array of them."""
        fractions = np.asarray(x, dtype=float) / self.length
        if not ((fractions >= -1e-12) & (fractions <= 1 + 1e-12)).all():
            raise InputError(f"x must be from 0 to the member's length, {self.length:g}")
        values = self._diagrams.values(np.array(self._number), np.clip(fractions, 0, 1))
        return Station(*(values if fractions.ndim else values.tolist()))
