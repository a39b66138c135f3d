"""What `analyze` says of each member."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from exactframe.errors import InputError
from exactframe.frame.assembly.arrays import JOINT, ROTATION
from exactframe.frame.assembly.displacements import without_negative_zeros
from exactframe.frame.assembly.division import TIE
from exactframe.frame.second_order.diagrams import Diagrams, Station
from exactframe.frame.second_order.stresses import largest_stresses
from exactframe.immutable import Named

# A moment below this share of the frame's largest force times its size is a rounded zero.
_NO_MOMENT = 1e-10
# The cosine of a member that has no underside, even when the frame is out of plumb.
_PLUMB = 0.05


@dataclass(frozen=True)
class PeakStress:
    """The largest size of N/A +- M/W along a member, and its distance from `from`."""

    stress: float
    x: float


class Along:
    """The frame's diagrams, and what is found from them when it is first asked for."""

    def __init__(self, diagrams: Diagrams) -> None:
        self.diagrams = diagrams

    @cached_property
    def stresses(self) -> list[PeakStress | None]:
        """Of each member."""
        peaks = largest_stresses(self.diagrams)
        rows = zip(
            peaks.values[0].tolist(),
            (peaks.s * self.diagrams.frame.length)[0].tolist(),
            strict=True,
        )
        return [None if math.isnan(stress) else PeakStress(stress, x) for stress, x in rows]


class Break(NamedTuple):
    """Both sides of a point where a load or a haunch acts, starts or ends."""

    before: Station
    after: Station


@dataclass(frozen=True)
class MemberResult:
    """A member's end forces, largest moments and joint rotations, and `at` for any point."""

    length: float
    start: Station
    end: Station
    max_moment: Station
    """Where the moment is largest in size."""
    max_sagging: Station | None
    max_hogging: Station | None
    """Sagging stretches the underside, or in an upright member the side of positive M."""
    joint_rotations: tuple[float | None, float | None]
    """The node's rotation less the member end's; None where the node has no rotation of its own."""
    end_rotations: tuple[float, float]
    _moment_range: tuple[Station, Station] = field(repr=False, compare=False)
    _number: int = field(repr=False, compare=False)
    _along: Along = field(repr=False, compare=False)

    @property
    def max_stress(self) -> PeakStress | None:
        """None where the section has no A or no W."""
        return self._along.stresses[self._number]

    @property
    def breaks(self) -> tuple[Break, ...]:
        """Where the diagrams may jump or kink, from the start to the end."""
        found = self._along.diagrams.breaks(self._number).transpose(1, 2, 0).tolist()
        return tuple(Break(Station(*before), Station(*after)) for before, after in found)

    def at(self, x: ArrayLike) -> Station:
        """The values at a distance from the `from` end, or at an array of them."""
        fractions = np.asarray(x, dtype=float) / self.length
        if not ((fractions >= -1e-12) & (fractions <= 1 + 1e-12)).all():
            raise InputError(f"x must be from 0 to the member's length, {self.length:g}")
        places = np.clip(np.atleast_1d(fractions), 0, 1)
        values = self._along.diagrams.values(np.array(self._number), places)
        return Station(*(values if fractions.ndim else values[:, 0].tolist()))


def _places_of_peak_moments(diagrams: Diagrams) -> tuple[np.ndarray, np.ndarray]:
    """Cells and their fractions, as (members, 3): the largest in size, the greatest, the least."""
    # Both signs are searched at once, as if they were two frames.
    moment = diagrams.quantities.M
    peaks = diagrams.division.greatest(np.concatenate([moment, -moment]))
    (greatest, least), (at_greatest, at_least) = peaks.values, peaks.s
    is_tie = abs(greatest - least) <= TIE * abs(peaks.values).max(axis=0)
    is_negative = np.where(is_tie, at_least < at_greatest, least > greatest)
    cells, fractions = (
        np.column_stack([np.where(is_negative, both[1], both[0]), *both]) for both in peaks[:2]
    )
    return cells, fractions


def member_results(diagrams: Diagrams) -> Named[MemberResult]:
    """Of a single frame."""
    frame, along = diagrams.frame, Along(diagrams)
    cells, fractions = _places_of_peak_moments(diagrams)
    values = np.concatenate([diagrams.at_ends(), diagrams.on_cells(cells, fractions)], axis=2)
    forces = Station(*abs(values).max(axis=(1, 2)))
    rounding = _NO_MOMENT * max(forces.M, forces.N * frame.extent)
    stations = values.transpose(1, 2, 0).tolist()
    # A rigid joint's index picks the zero at the end.
    moves = without_negative_zeros(np.append(diagrams.deformed.moves, 0.0))
    in_joints = moves[frame.ends[:, :, JOINT]]
    of_ends = (moves[frame.ends[:, :, ROTATION]] - in_joints).tolist()
    shown_in_joints = in_joints.astype(object)
    shown_in_joints[frame.loose[0, frame.ends[:, :, ROTATION]]] = None
    results = {}
    for number, (name, member) in enumerate(frame.data.members.items()):
        start, end, peak, most, least = (Station(*values) for values in stations[number])
        extremes = most if rounding < most.M else None, least if -rounding > least.M else None
        sagging, hogging = extremes[::-1] if member.cos < -_PLUMB else extremes
        results[name] = MemberResult(
            length=float(frame.length[0, number]),
            start=start,
            end=end,
            max_moment=peak,
            max_sagging=sagging,
            max_hogging=hogging,
            joint_rotations=tuple(shown_in_joints[number]),
            end_rotations=tuple(of_ends[number]),
            _moment_range=(least, most),
            _number=number,
            _along=along,
        )
    return Named(results)
