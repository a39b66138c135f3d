"""A member's forces and deflection along its length."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from exactframe.frame.assembly.arrays import JOINT, RIGID_JOINT
from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.displacements import without_negative_zeros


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
    """The members of a frame or a batch in equilibrium. Most methods are for a single frame.

    `tension` is the quantity N. `along_the_axis` is that along the deformed axis, if it differs.
    """

    def __init__(
        self, deformed: Deformed, tension: np.ndarray, along_the_axis: np.ndarray | None = None
    ) -> None:
        self.deformed, self.division = deformed, deformed.division
        self.frame = frame = deformed.frame
        self.axial_force = tension if along_the_axis is None else along_the_axis
        fields = deformed.fields
        self._stacked = np.array([tension, fields.shear, fields.moment, fields.deflection])
        self.quantities = Station(None, *self._stacked)
        """On the cells of `division`."""
        joints = frame.ends[:, :, JOINT]
        is_pinned = (joints != RIGID_JOINT) & ~frame.springs[:, joints].any(axis=0)
        is_pinned &= ~frame.node_loads[:, joints].any(axis=(0, 3))
        self.quantities.M[:, self.division.firsts[is_pinned[:, 0]], 0] = 0
        self.quantities.M[:, self.division.lasts[is_pinned[:, 1]], -1] = 0

    def values(self, members: np.ndarray, s: np.ndarray) -> np.ndarray:
        """The fields of `Station` along the first axis. At a jump they are those after it."""
        found = self.deformed.at(self._stacked, members, s)
        return without_negative_zeros(np.array([self.frame.length[0, members] * s, *found]))

    def on_cells(self, cells: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        """The same, at fractions of cells. Both arrays have one shape."""
        s = self.division.member_fractions(cells[None], fractions[None])[0]
        x = self.frame.length[0, self.division.members[cells]] * s
        found = self.deformed.on_cells(self._stacked, cells, fractions)
        return without_negative_zeros(np.array([x, *found]))

    def at_ends(self) -> np.ndarray:
        """(fields of `Station`, members, start and end)."""
        found = np.zeros((len(self._stacked) + 1, len(self.frame.rigid), 2))
        found[0, :, 1] = self.frame.length[0]
        found[1:, :, 0] += self._stacked[:, 0, self.division.firsts, 0]
        found[1:, :, 1] += self._stacked[:, 0, self.division.lasts, -1]
        return found

    def extremes(self, key: str, sign: int) -> tuple[np.ndarray, np.ndarray]:
        """Where a field of `Station` is greatest along each member, or least; and its value."""
        peaks = self.division.greatest(sign * getattr(self.quantities, key))
        return peaks.s[0] * self.frame.length[0], without_negative_zeros(sign * peaks.values[0])

    def breaks(self, member: int) -> np.ndarray:
        """(fields, breaks, before and after): where a load or a haunch acts, starts or ends."""
        parts = np.arange(*np.searchsorted(self.frame.part_members, [member, member + 1]))[1:]
        if not len(parts):
            return np.zeros((len(fields(Station)), 0, 2))
        after = np.searchsorted(self.division.spans.parts, parts)
        cells = np.column_stack([after - 1, after])
        found = self.on_cells(cells, np.tile([1.0, 0.0], (len(parts), 1)))
        found[0] = found[0, :, 1:]
        return found

    def outlines(self, stations: int) -> list[np.ndarray]:
        """Each member's (fields, points): equally spaced, and on both sides of each break."""
        members = np.arange(len(self.frame.rigid))
        spaced = self.values(members[:, None], np.linspace(0, 1, stations))
        found = list(spaced.transpose(1, 0, 2))
        for member in np.flatnonzero(np.bincount(self.frame.part_members) > 1).tolist():
            breaks, own = self.breaks(member).reshape(len(spaced), -1), found[member]
            is_apart = abs(own[0, :, None] - breaks[0]).min(axis=1) > 1e-12 * own[0, -1]
            joined = np.hstack([own[:, is_apart], breaks])
            found[member] = joined[:, np.argsort(joined[0], kind="stable")]
        return found
