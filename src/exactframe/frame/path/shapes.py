"""The displacements and forces all along the members of a frame of rods."""

from functools import cached_property

import numpy as np

from exactframe.frame.assembly.arrays import ROTATION
from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.division import Division
from exactframe.frame.path.system import RodSystem
from exactframe.frame.second_order.diagrams import Diagrams
from exactframe.member import rod
from exactframe.member.actions import Forces
from exactframe.member.bending import CHORD, OFFSET
from exactframe.member.gauss import INTEGRAL, NODES, WEIGHTS
from exactframe.member.interior import Fields
from exactframe.member.polynomials import ENDS, extended

# From values at the nodes to their integral up to each place of polynomials.py.
_UP_TO_PLACES = np.vstack([0 * WEIGHTS, INTEGRAL, WEIGHTS]).T
_TOWARDS_ENDS = np.column_stack([(NODES - 1) * WEIGHTS, NODES * WEIGHTS])


class LargeRotations:
    """One state of the rods."""

    def __init__(self, system: RodSystem, state: np.ndarray) -> None:
        self._system, self._state = system, state
        self.factors, self.own_moves = state[None, system.factors], system.own_moves(state)

    @cached_property
    def deformed(self) -> Deformed:
        """The forces keep the directions of the undeformed member."""
        system, mesh, length = self._system, self._system.mesh, self._system.cells.length
        division = Division(mesh.segments, mesh.segment_members, 1)
        values = system.values(self._state)
        by = system.cells.at_nodes(values).first.transpose(2, 0, 1)
        values = values.transpose(2, 0, 1)
        strains = mesh.whole_strains(self._state[None, system.moves], self.factors)[0]

        def force(own: np.ndarray, rate: np.ndarray) -> np.ndarray:
            """At the ends it comes from virtual work, which balances the nodes to rounding."""
            found = extended(own)
            found[:, ENDS] = (own @ WEIGHTS)[:, None] + length * rate @ _TOWARDS_ENDS
            return found

        rotation = extended(values[rod.ROTATION])
        rotation[:, ENDS] = strains[:, CHORD, None] + strains[:, :CHORD]
        rise = length * (values[rod.SLOPE] - by[rod.ACROSS]) @ _UP_TO_PLACES
        fields = Fields(
            deflection=strains[:, OFFSET, None] + rise,
            slope=extended(values[rod.ROTATION] + values[rod.SHEAR_STRAIN]),
            rotation=rotation,
            curvature=extended(values[rod.CURVATURE]),
            moment=force(by[rod.CURVATURE], by[rod.ROTATION]),
            shear=-force(values[rod.ACROSS], by[rod.DEFLECTION]),
        )
        frame, stretch = mesh.frame, -length * by[rod.ALONG] @ _UP_TO_PLACES
        moves = frame.in_global_axes(self.own_moves[:, :-1])
        starts = np.vecdot(moves[0, frame.ends[:, 0, :ROTATION]], frame.direction[0])
        before = np.cumsum(stretch[:, -1]) - stretch[:, -1]
        along = (before + (starts - before[division.firsts])[division.members])[:, None] + stretch
        return Deformed(frame, division, moves, Fields(*np.array(fields)[:, None]), along[None])

    @cached_property
    def diagrams(self) -> Diagrams:
        """The members' values."""
        system, division = self._system, self.deformed.division
        tension = -division.compression(Forces(-self._state[None, system.along], self.factors))
        _, along_the_axis = system.cells.axis(system.values(self._state))
        return Diagrams(self.deformed, tension, extended(along_the_axis)[None])
