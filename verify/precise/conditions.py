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
from exactframe.frame.assembly.problem import Problem
from exactframe.generated.mp import member_ends, member_joints, member_springs
from exactframe.member.loading import Jump
from exactframe.model.loads import CONSTANT, GROWING
from exactframe.model.members import MemberData
from exactframe.verify.precise.closed_forms import Piece
from exactframe.verify.precise.elimination import Row, eliminate
from exactframe.verify.precise.member import PreciseMember
from exactframe.verify.precise.numbers import PRECISE
from exactframe.verify.precise.series import Force

# The columns that hold the terms of each group of loads. No unknown has a negative number.
_LOAD_COLUMNS = {CONSTANT: -1, GROWING: -2}
_NO_FORCE = Force(0, (0, 0))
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

    def __init__(
        self, problem: Problem, redundant: Collection[int], loose: Collection[int]
    ) -> None:
        data, _ = problem.resolve(PRECISE)
        self._data, self._redundant, self._members = data, redundant, list(data.members.values())
        alike: dict[tuple[Any, ...], PreciseMember] = {}
        self._solvers = []
        for name, member in data.members.items():
            loads = data.loads.on_members.get(name, [])
            kind = member.section, member.length, member.haunches, member.coefficients
            kind += tuple((type(one.load), one) for one in loads)
            if kind not in alike:
                alike[kind] = PreciseMember(member, data.sections[member.section], loads)
            self._solvers.append(alike[kind])
        free = [
            (node, axis)
            for node in self._banded_nodes()
            for axis in range(3)
            if data.supports.get((node, axis), 0) is not None and 3 * node + axis not in loose
        ]
        self._freedoms = {key: len(self._members) + index for index, key in enumerate(free)}
        self._movements: dict[tuple[int, int], Row] = defaultdict(lambda: defaultdict(int))
        for node, components, group, _ in data.loads.movements:
            for axis, movement in enumerate(components):
                self._movements[node, axis][_LOAD_COLUMNS[group]] += movement
        self._node_axes = {node: mpmath.eye(3) for node in data.support_angles}
        for node, angle in data.support_angles.items():
            self._node_axes[node][:2, :2] = member_ends.local_axes(*mpmath.cos_sin(angle))
        self._constant, self._growing = self._first_order()

    def _banded_nodes(self) -> list[int]:
        starts, ends = np.array([member.nodes for member in self._members]).T
        size = len(self._data.nodes)
        graph = coo_array((np.ones(len(starts)), (starts, ends)), (size, size)).tocsr()
        return reverse_cuthill_mckee(graph).tolist()

    def _first_order(self) -> list[list[Any]]:
        """Each member's mean compression under the constant loads, and under the growing ones."""
        none = [_NO_FORCE] * len(self._members)
        equations = self._equations(none, none, is_loaded=True)
        loads = [
            {number: -row.pop(column, 0) for number, row in enumerate(equations.rows)}
            for column in _LOAD_COLUMNS.values()
        ]
        _, solutions = self._solve(equations, loads)
        found = []
        for load, solution in zip(loads, solutions, strict=True):
            tensions = [solution[number] for number in range(len(self._members))]
            of_nodes = (load[index] for index in self._freedoms.values())
            rounding = _ROUNDINGS * mpmath.eps * max(map(abs, [*tensions, *of_nodes]))
            found.append([-tension if abs(tension) > rounding else 0 for tension in tensions])
        return found

    def _forces(self, factor: Any) -> list[Force]:
        pairs = zip(self._constant, self._growing, strict=True)
        return [Force(constant + factor * growing, (1, factor)) for constant, growing in pairs]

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
        for node, components, group, _ in self._data.loads.on_nodes if is_loaded else ():
            self._exert(equations, node, [{_LOAD_COLUMNS[group]: -force} for force in components])
        solved: dict[tuple[Any, ...], list[list[Piece]]] = {}
        for number, name in enumerate(self._data.members):
            solver, state = self._solvers[number], (forces[number], near[number], is_loaded)
            try:
                parts = solved.get((solver, *state)) or solver.pieces(*state)
            except (AnalysisError, mpmath.libmp.NoConvergence, ValueError) as error:
                raise AnalysisError(f"member {name!r}: {error}") from error
            solved[solver, *state] = parts
            equations.rows[number] = self._stretch(number, is_loaded)
            by_group = [group.jumps for group in solver.loading.groups] if is_loaded else []
            jumps = [[jumps[cut] for jumps in by_group] for cut in range(len(parts) + 1)]
            for side, end in enumerate(_chained(equations, parts, jumps)):
                self._join(equations, number, side, end, is_loaded)
        return equations

    def _motion(self, node: int, is_loaded: bool) -> list[Row]:
        """The node's ux, uy and rz in global axes. Where it is held, only a load moves it."""
        own: list[Row] = []
        for key in ((node, axis) for axis in range(3)):
            if key in self._freedoms:
                own.append({self._freedoms[key]: 1})
            else:
                own.append(self._movements.get(key, {}) if is_loaded else {})
        if node not in self._node_axes:
            return own
        return [_combine(row, own) for row in self._node_axes[node].T.tolist()]

    def _exert(self, equations: Equations, node: int, forces: Sequence[Row]) -> None:
        """Add to a node's equilibrium the global Fx, Fy and M that the node exerts."""
        if node in self._node_axes:
            forces = [_combine(row, forces) for row in self._node_axes[node].tolist()]
        for axis, force in enumerate(forces):
            if (index := self._freedoms.get((node, axis))) is not None:
                for column, value in force.items():
                    equations.rows[index][column] += value

    def _stretch(self, number: int, is_loaded: bool) -> Row:
        """The condition that a member stretches as its axial force and its temperature make it."""
        if number in self._redundant:
            return {number: mpmath.mpf(1)}
        member, solver = self._members[number], self._solvers[number]
        along, _ = member_ends.local_axes(member.cos, member.sin).tolist()
        start, end = (_combine(along, self._motion(node, is_loaded)[:2]) for node in member.nodes)
        strains = _of_loads([group.strain for group in solver.loading.groups] if is_loaded else [])
        factors = 1, -1, -solver.flexibility, -member.length
        return _combine(factors, (end, start, {number: 1}, strains))

    def _join(
        self, equations: Equations, number: int, side: int, state: list[Row], is_loaded: bool
    ) -> None:
        """Tie a member's end to its node, and add its forces to the node's equilibrium."""
        member, solver = self._members[number], self._solvers[number]
        node, outward = member.nodes[side], 1 if side else -1
        direction = member.cos, member.sin, outward
        joint = _held_and_free(member, side, solver.end_rigidities[side])
        for factors in member_ends.joint_conditions(*direction, *joint).tolist():
            equations.rows.append(_combine(factors, [*state, *self._motion(node, is_loaded)]))
        groups = solver.loading.groups if is_loaded else []
        gains = [one.end_gains[side] + outward * one.jumps[-side].along for one in groups]
        tension = _combine((1, -1), ({number: 1}, _of_loads(gains)))
        _, _, moment, shear = state
        rows = member_ends.node_forces(*direction).tolist()
        self._exert(equations, node, [_combine(row, (tension, shear, moment)) for row in rows])


def _of_loads(by_group: Sequence[Any]) -> Row:
    """Empty for equations without their loads."""
    return dict(zip(_LOAD_COLUMNS.values(), by_group, strict=False))


def _stepped(state: list[Row], jumps: Sequence[Jump], sign: int) -> list[Row]:
    """The state on the other side of point loads: after them if `sign` is 1, and else before."""
    deflection, rotation, *forces = state
    steps = [member_ends.point_load(jump.across, jump.moment) for jump in jumps]
    for row, force in enumerate(forces):
        forces[row] = _combine((1, sign), (force, _of_loads([step[row] for step in steps])))
    return [deflection, rotation, *forces]


def _chained(
    equations: Equations, parts: list[list[Piece]], jumps: list[list[Jump]]
) -> tuple[list[Row], list[Row]]:
    """Give each piece its constants, and join it to the next. Returns the states at the joints."""
    first = len(equations.rows)
    states: list[list[Row]] = []
    for pieces, at_its_end in zip(parts, jumps[1:], strict=True):
        for piece in pieces:
            constants = range(first + 2 * len(states), first + 2 * len(states) + 4)
            equations.constants += constants
            equations.orientation *= piece.orientation
            columns = [*constants, *_LOAD_COLUMNS.values()]
            for matrix in piece.start, piece.end:
                states.append([dict(zip(columns, row, strict=False)) for row in matrix.tolist()])
        states[-1] = _stepped(states[-1], at_its_end, 1)
    for before, after in zip(states[1:-1:2], states[2::2], strict=True):
        equations.rows += [_combine((1, -1), pair) for pair in zip(after, before, strict=True)]
    return _stepped(states[0], jumps[0], -1), states[-1]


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
