"""A member's forces and deflection along its length."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from exactframe.frame.assembly.arrays import JOINT, RIGID_JOINT
from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.displacements import without_negative_zeros
from exactframe.frame.second_order.equilibrium import Equilibrium, State
from exactframe.member.bending import CHORD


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
        mesh, moves = equilibrium.mesh, state.unknowns.moves
        self.frame, self.factors = mesh.frame, state.factors
        strains = mesh.whole_strains(moves)
        # Those of a stiff member would be mostly rounding if they came from the displacements.
        strains[:, :CHORD] = state.unknowns.turns
        forces = equilibrium.segment_forces(state)
        self.deformed = Deformed(mesh, equilibrium.bending, moves, strains, forces)
        self._at_start, self._at_end = (force[0] for force in equilibrium.compressions(state))
        joints = self.frame.ends[:, :, JOINT]
        self._is_pinned = (joints != RIGID_JOINT) & (self.frame.springs[0, joints] == 0)

    def values(self, members: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        """The fields of `Station` along the first axis."""
        found = self.deformed.at(members, fractions)
        at_first_pin = self._is_pinned[members, 0] & (fractions == 0)
        at_last_pin = self._is_pinned[members, 1] & (fractions == 1)
        moment = np.where(at_first_pin | at_last_pin, 0.0, found.moment)
        tension = -self._at_start[members] * (1 - fractions) - self._at_end[members] * fractions
        x = self.frame.length[0, members] * fractions
        return without_negative_zeros(np.array([x, tension, found.shear, moment, found.deflection]))
