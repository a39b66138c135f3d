"""The boundary conditions of a whole frame, as linear equations at the current mpmath precision.

The unknowns are each member's axial force, the nodes' displacements, and four bending constants
for each piece of a member. No stiffness coefficient and no float64 value enters.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

import mpmath
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.arrays import CONSTANT, GROWING
from exactframe.generated.mp import member_axial, member_ends, member_joints, member_springs
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import MemberData, resolve
from exactframe.model.schema import Model
from exactframe.verify.precise.closed_forms import Piece
from exactframe.verify.precise.elimination import Row, eliminate
from exactframe.verify.precise.member import PreciseMember
from exactframe.verify.precise.series import PRECISE, Force

# The columns that hold the terms of each case of load. No unknown has a negative number.
_LOAD_COLUMNS = {CONSTANT: -1, GROWING: -2}
_NO_FORCE = Force(0, 0)
# An axial force below this many roundings of the largest is zero.
_ROUNDINGS = 1e10


def _combine(factors: Sequence[Any], forms: Sequence[Row]) -> Row:
    total: Row = defaultdict(int)
    for factor, form in zip(factors, forms, strict=True):
        if factor:
            for column, value in form.items():
                total[column] += factor * value
    return total


@dataclass
class Equations:
    """Sparse rows, in the order of the unknowns: stretches, the nodes' equilibrium, bending."""

    rows: list[Row]
    constants: list[int] = field(default_factory=list)
    orientation: int = 1
    """The sign that the choice of the members' solutions lends the determinant."""


class Conditions:
    """A frame's equations. `redundant` rigid members carry nothing; `loose` rotations drop out."""

    def __init__(self, model: Model, redundant: Collection[int], loose: Collection[int]) -> None:
        self._data = data = resolve(model, Ranges(model, arithmetic=PRECISE.arithmetic))
        self._redundant, self._members = redundant, list(data.members.values())
        alike: dict[tuple[Any, ...], PreciseMember] = {}
        self._solvers = []
        for member in self._members:
            kind = member.section, member.length, member.haunches, member.coefficients
            if kind not in alike:
                alike[kind] = PreciseMember(member, data.sections[member.section])
            self._solvers.append(alike[kind])
        free = [
            (node, axis)
            for node in self._banded_nodes()
            for axis in range(3)
            if data.supports.get((node, axis), 0) is not None and 3 * node + axis not in loose
        ]
        self._freedoms = {key: len(self._members) + index for index, key in enumerate(free)}
        # By member and by case: the whole load along it, and the load per length across it.
        self._along = [[0, 0] for _ in self._members]
        self._across = [[0, 0] for _ in self._members]
        for load in data.member_loads:
            case, (along, across) = CONSTANT if load.constant else GROWING, load.components
            self._along[load.target][case] += along * self._members[load.target].length
            self._across[load.target][case] += across
        self._constant, self._growing = self._first_order()

    def _banded_nodes(self) -> list[int]:
        starts, ends = np.array([member.nodes for member in self._members]).T
        size = len(self._data.nodes)
        graph = coo_array((np.ones(len(starts)), (starts, ends)), (size, size)).tocsr()
        return reverse_cuthill_mckee(graph).tolist()

    def _first_order(self) -> list[list[Force]]:
        """Each member's compression under the constant loads, and under the growing ones."""
        none = [_NO_FORCE] * len(self._members)
        equations = self._equations(none, none, is_loaded=True)
        loads = [
            {number: -row.pop(column, 0) for number, row in enumerate(equations.rows)}
            for column in _LOAD_COLUMNS.values()
        ]
        _, solutions = self._solve(equations, loads)
        found = []
        for case, solution in zip(_LOAD_COLUMNS, solutions, strict=True):
            tensions = [solution[number] for number in range(len(self._members))]
            rounding = _ROUNDINGS * mpmath.eps * max(map(abs, tensions))
            forces = []
            for tension, along, solver in zip(tensions, self._along, self._solvers, strict=True):
                start, end = member_axial.end_tensions(
                    tension if abs(tension) > rounding else 0,
                    along[case],
                    solver.flexibility.centre,
                )
                forces.append(Force(-start, start - end))
            found.append(forces)
        return found

    def _forces(self, factor: Any) -> list[Force]:
        return [
            Force(constant.start + factor * growing.start, constant.rise + factor * growing.rise)
            for constant, growing in zip(self._constant, self._growing, strict=True)
        ]

    def solve(self, factor: Any, near: float, probes: int = 0) -> tuple[int, mpmath.matrix]:
        """At a load factor: the determinant's sign, and U^T A^-1 V for fixed random U and V.

        The equations are laid out for the factor `near`, so A is smooth in `factor`.
        """
        equations = self._equations(self._forces(factor), self._forces(near), is_loaded=False)
        pushes, gauges = np.random.default_rng(0).standard_normal((2, probes, len(equations.rows)))
        # No mode consists of axial forces alone, and those of very stiff members would swamp it.
        gauges[:, : len(self._members)] = 0
        sign, solutions = self._solve(equations, [dict(enumerate(v)) for v in pushes.tolist()])
        projected = [
            [mpmath.fdot((u[column], x) for column, x in found.items()) for found in solutions]
            for u in gauges.tolist()
        ]
        return sign * equations.orientation, mpmath.matrix(projected) if probes else None

    def _solve(self, equations: Equations, loads: Sequence[Row]) -> tuple[int, list[Row]]:
        # The members' own constants first; then node by node, each axial force after its nodes.
        def turn(column: int) -> float:
            if column >= len(self._members):
                return column
            nodes = self._members[column].nodes
            return max(self._freedoms.get((n, axis), 0) for n in nodes for axis in range(3)) + 0.5

        rest = sorted(range(len(self._members) + len(self._freedoms)), key=turn)
        return eliminate(equations.rows, equations.constants + rest, loads)

    def _equations(self, forces: list[Force], near: list[Force], is_loaded: bool) -> Equations:
        size = len(self._members) + len(self._freedoms)
        equations = Equations([defaultdict(int) for _ in range(size)])
        for key, index in self._freedoms.items():
            equations.rows[index][index] = self._data.supports.get(key, 0)
        for load in self._data.node_loads if is_loaded else ():
            column = _LOAD_COLUMNS[CONSTANT if load.constant else GROWING]
            self._exert(equations, load.target, [{column: -force} for force in load.components])
        solved: dict[tuple[Any, ...], list[Piece]] = {}
        for number, name in enumerate(self._data.members):
            solver, has_load = self._solvers[number], is_loaded and any(self._across[number])
            case = forces[number], near[number], has_load
            try:
                pieces = solved.get((solver, *case)) or solver.pieces(*case)
            except (AnalysisError, mpmath.libmp.NoConvergence, ValueError) as error:
                raise AnalysisError(f"member {name!r}: {error}") from error
            solved[solver, *case] = pieces
            equations.rows[number] = self._stretch(number)
            for side, state in enumerate(self._chained(equations, pieces, self._across[number])):
                self._join(equations, number, side, state, is_loaded)
        return equations

    def _motion(self, node: int) -> list[Row]:
        """The node's ux, uy and rz; empty where it is held."""
        keys = ((node, axis) for axis in range(3))
        return [{self._freedoms[key]: 1} if key in self._freedoms else {} for key in keys]

    def _exert(self, equations: Equations, node: int, forces: Sequence[Row]) -> None:
        """Add to a node's equilibrium the Fx, Fy and M that the node exerts."""
        for axis, force in enumerate(forces):
            if (index := self._freedoms.get((node, axis))) is not None:
                for column, value in force.items():
                    equations.rows[index][column] += value

    def _stretch(self, number: int) -> Row:
        """The condition that a member stretches as its axial force makes it."""
        if number in self._redundant:
            return {number: mpmath.mpf(1)}
        member = self._members[number]
        along, _ = member_ends.local_axes(member.cos, member.sin).tolist()
        start, end = (_combine(along, self._motion(node)[:2]) for node in member.nodes)
        flexibility = self._solvers[number].flexibility.total * member.length
        return _combine((1, -1, -flexibility), (end, start, {number: 1}))

    @staticmethod
    def _chained(
        equations: Equations, pieces: list[Piece], loads: Sequence[Any]
    ) -> tuple[list[Row], list[Row]]:
        """Give each piece its constants, and join it to the next. Returns the two end states."""
        first = len(equations.rows)
        states = []
        for number, piece in enumerate(pieces):
            constants = range(first + 4 * number, first + 4 * number + 4)
            equations.constants += constants
            equations.orientation *= piece.orientation
            for matrix in piece.start, piece.end:
                state = []
                for entries in matrix.tolist():
                    state.append(dict(zip(constants, entries, strict=False)))
                    if len(entries) > len(constants):
                        for case, column in _LOAD_COLUMNS.items():
                            state[-1][column] = entries[-1] * loads[case]
                states.append(state)
        for before, after in zip(states[1:-1:2], states[2::2], strict=True):
            equations.rows += [_combine((1, -1), pair) for pair in zip(after, before, strict=True)]
        return states[0], states[-1]

    def _join(
        self, equations: Equations, number: int, side: int, state: list[Row], is_loaded: bool
    ) -> None:
        """Tie a member's end to its node, and add its forces to the node's equilibrium."""
        member, solver = self._members[number], self._solvers[number]
        node, direction = member.nodes[side], (member.cos, member.sin, 1 if side else -1)
        joint = _held_and_free(member, side, solver.end_rigidities[side])
        for factors in member_ends.joint_conditions(*direction, *joint).tolist():
            equations.rows.append(_combine(factors, [*state, *self._motion(node)]))
        tension = {number: 1}
        for case, column in _LOAD_COLUMNS.items() if is_loaded else ():
            along = self._along[number][case]
            tension[column] = member_axial.end_tensions(0, along, solver.flexibility.centre)[side]
        _, _, moment, shear = state
        rows = member_ends.node_forces(*direction).tolist()
        self._exert(equations, node, [_combine(row, (tension, shear, moment)) for row in rows])


def _held_and_free(member: MemberData, side: int, rigidity: Any) -> tuple[Any, Any]:
    """A joint's stiffness as a ratio, which a rigid joint has too."""
    joint = member.joints[side]
    if joint is None:
        return 1, 0
    if joint.law is not None:
        return member_joints.initial_stiffness(*joint.law), 1
    if joint.fixity is not None:
        return member_springs.spring_of_fixity(joint.fixity, rigidity, member.length), 1
    return joint.stiffness, 1
