"""A frame in equilibrium. What lies between its nodes is found when it is first asked for."""

from functools import cached_property
from typing import Protocol

import numpy as np

from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.second_order.diagrams import Diagrams
from exactframe.frame.second_order.equilibrium import Equilibrium, State
from exactframe.member.actions import Forces


class Solved(Protocol):
    """What a theory of any order gives."""

    factors: np.ndarray
    """(frames, groups): on the loads."""
    own_moves: np.ndarray
    """As `Mesh.frame_moves`: in the axes of the supports, and with a last zero."""

    @property
    def diagrams(self) -> Diagrams:
        """The members' values."""


class SmallRotations:
    """A state of a frame or a batch, to first or second order."""

    def __init__(self, equilibrium: Equilibrium, state: State) -> None:
        system, (self.factors, unknowns) = equilibrium.system, state
        self._mesh, self._bending = equilibrium.mesh, equilibrium.bending
        self.own_moves = self._mesh.frame_moves(unknowns[:, system.moves], self.factors)
        self._strains = system.strains(unknowns, self.factors)
        self._on_segments = equilibrium.segment_forces(state)
        self._on_members = Forces(-unknowns[:, system.tensions], self.factors)

    @cached_property
    def diagrams(self) -> Diagrams:
        """The members' values."""
        deformed = Deformed.of(
            self._mesh, self._bending, self.own_moves, self._strains, self._on_segments
        )
        return Diagrams(deformed, -deformed.division.compression(self._on_members))
