"""A member's forces and deflection along its length."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from exactframe.frame.assembly.arrays import JOINT, RIGID_JOINT
from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.displacements import without_negative_zeros
from exactframe.frame.assembly.extremes import compression_at, largest, search_steps
from exactframe.frame.second_order.equilibrium import Equilibrium, State
from exactframe.member.actions import Forces
from exactframe.member.bending import CHORD
from exactframe.member.spans import run_starts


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
    """The members of one frame in a state of equilibrium."""

    def __init__(self, equilibrium: Equilibrium, state: State) -> None:
        self.mesh = mesh = equilibrium.mesh
        self.frame, self.factors = mesh.frame, state.factors
        self.own_moves = mesh.frame_moves(state.unknowns.moves, state.factors)
        """In the axes of the supports."""
        strains = mesh.whole_strains(state.unknowns.moves, state.factors)
        # Those of a stiff member would be mostly rounding if they came from the displacements.
        strains[:, :CHORD] = state.unknowns.turns
        forces = equilibrium.segment_forces(state)
        self.deformed = Deformed(mesh, equilibrium.bending, self.own_moves, strains, forces)
        self.axial = Forces(-state.unknowns.tensions, state.factors)
        """The mean compression of each member."""
        joints = self.frame.ends[:, :, JOINT]
        self._is_pinned = (joints != RIGID_JOINT) & (self.frame.springs[0, joints] == 0)
        self._is_pinned &= ~self.frame.node_loads[0, joints].any(axis=2)

    def values(self, members: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        """The fields of `Station` along the first axis. At a jump they are those after it."""
        found = self.on_segments(*self.mesh.locate(members, fractions))
        found[0] = self.frame.length[0, members] * fractions
        return found

    def on_segments(self, segments: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        """The same, at fractions of segments. Both arrays have one shape."""
        found, members = self.deformed.on_segments(segments, fractions), self.mesh.segment_members
        members, s = members[segments], self.mesh.member_fractions(segments, fractions)
        at_a_pin = (self._is_pinned[members, 0] & (s == 0)) | (
            self._is_pinned[members, 1] & (s == 1)
        )
        moment = np.where(at_a_pin, 0.0, found.moment)
        tension = -compression_at(self.mesh, self.axial, segments, fractions)
        x = self.frame.length[0, members] * s
        return without_negative_zeros(np.array([x, tension, found.shear, moment, found.deflection]))

    def extremes(self, key: str, sign: int) -> tuple[np.ndarray, np.ndarray]:
        """Where a field of `Station` is greatest along each member, or least; and its value."""

        def signed(segments: np.ndarray, fractions: np.ndarray) -> np.ndarray:
            return sign * getattr(Station(*self.on_segments(segments, fractions)), key)

        points, values = largest(self.mesh, search_steps(self.deformed.bending), signed)
        places = self.mesh.member_fractions(*points) * self.frame.length[0]
        return places, without_negative_zeros(sign * values)

    def breaks(self, member: int) -> np.ndarray:
        """(fields, breaks, before and after): where a load or a haunch acts, starts or ends."""
        parts = np.arange(*np.searchsorted(self.frame.part_members, [member, member + 1]))[1:]
        if not len(parts):
            return np.zeros((len(fields(Station)), 0, 2))
        after = run_starts(self.mesh.pieces)[parts]
        segments = np.column_stack([after - 1, after])
        found = self.on_segments(segments, np.tile([1.0, 0.0], (len(parts), 1)))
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
