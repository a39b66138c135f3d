"""The boundary conditions of a whole frame, as linear equations at the current mpmath precision.

The unknowns are the nodes' displacements, each member's axial force, and four bending constants a
member, or a piece of one. No stiffness coefficient and no float64 value enters.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import mpmath
import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

from exactframe.errors import AnalysisError
from exactframe.generated.mp import member_axial, member_springs
from exactframe.inputs.expressions import Arithmetic
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import MemberData, resolve
from exactframe.model.schema import Model
from exactframe.verify.precise.elimination import Row, eliminate
from exactframe.verify.precise.member import Law, Piece, law_of, pieces


def _exact(value: Fraction | float) -> Any:
    if isinstance(value, Fraction):
        return mpmath.mpf(value.numerator) / value.denominator
    return mpmath.mpf(value)


_MPMATH = Arithmetic(_exact, mpmath, min, max)


def _combine(*terms: tuple[Any, Row]) -> Row:
    total: Row = defaultdict(int)
    for factor, form in terms:
        for column, value in form.items():
            total[column] += factor * value
    return total


@dataclass
class Equations:
    """Sparse rows. Negative columns hold the terms of the constant (-1) and growing (-2) loads."""

    rows: list[Row]
    constants: list[int] = field(default_factory=list)
    orientation: int = 1
    """The sign that the choice of the members' solutions lends the determinant."""


class Conditions:
    """A frame's equations. `redundant` rigid members carry nothing; `loose` rotations drop out."""

    def __init__(self, model: Model, redundant: Collection[int], loose: Collection[int]) -> None:
        self._data = data = resolve(model, Ranges(model, arithmetic=_MPMATH))
        self._redundant = redundant
        self._laws = {name: law_of(section) for name, section in data.sections.items()}
        self._members = list(data.members.values())
        free = [
            (node, axis)
            for node in self._banded_nodes()
            for axis in range(3)
            if data.supports.get((node, axis), 0) is not None and 3 * node + axis not in loose
        ]
        self._freedoms = {key: len(self._members) + index for index, key in enumerate(free)}
        self._along = [[0, 0] for _ in self._members]
        self._across = [[0, 0] for _ in self._members]
        for member, (along, across), constant in data.member_loads:
            self._along[member][not constant] += along * self._members[member].length
            self._across[member][not constant] += across
        self._compressions = self._first_order()

    def _banded_nodes(self) -> list[int]:
        starts, ends = np.array([member[:2] for member in self._members]).T
        size = len(self._data.nodes)
        graph = coo_array((np.ones(len(starts)), (starts, ends)), (size, size)).tocsr()
        return reverse_cuthill_mckee(graph).tolist()

    def _first_order(self) -> list[list[tuple[Any, Any]]]:
        """Each member's compression at both ends, under the constant and the growing loads."""
        equations = self._equations([(0, 0, 0)] * len(self._members), loaded=True)
        loads = [
            {i: -row.pop(case, 0) for i, row in enumerate(equations.rows)} for case in (-1, -2)
        ]
        found = []
        for case, solution in enumerate(self._solve(equations, loads)[1]):
            rounding = mpmath.eps * 1e10 * max(abs(solution[i]) for i in range(len(self._members)))
            ends = (
                member_axial.end_tensions(
                    solution[i] if abs(solution[i]) > rounding else 0,
                    self._along[i][case],
                    self._laws[member.section].centre,
                )
                for i, member in enumerate(self._members)
            )
            found.append([(-start, -end) for start, end in ends])
        return found

    def solve(self, factor: Any, near: float, probes: int = 0) -> tuple[int, mpmath.matrix]:
        """At a load factor: the determinant's sign, and U^T A^-1 V for fixed random U and V.

        The equations are laid out for the factor `near`, so A is smooth in `factor`.
        """
        forces = []
        for constant, growing in zip(*self._compressions, strict=True):
            start, end = (c + factor * g for c, g in zip(constant, growing, strict=True))
            largest = max(abs(c + near * g) for c, g in zip(constant, growing, strict=True))
            forces.append((start, end - start, largest))
        equations = self._equations(forces, loaded=False)
        random = np.random.default_rng(0).standard_normal((2, probes, len(equations.rows)))
        # No mode consists of axial forces alone, and those of very stiff members would swamp it.
        random[1, :, : len(self._members)] = 0
        sign, solutions = self._solve(equations, [dict(enumerate(v)) for v in random[0].tolist()])
        projected = [
            [
                mpmath.fdot((u[column], value) for column, value in found.items())
                for found in solutions
            ]
            for u in random[1].tolist()
        ]
        return sign * equations.orientation, mpmath.matrix(projected) if probes else None

    def _solve(self, equations: Equations, loads: Sequence[Row]) -> tuple[int, list[Row]]:
        # The members' own constants first; then node by node, each axial force after its nodes.
        def turn(column: int) -> float:
            if column >= len(self._members):
                return column
            nodes = self._members[column][:2]
            return max(self._freedoms.get((n, axis), 0) for n in nodes for axis in range(3)) + 0.5

        rest = sorted(range(len(self._members) + len(self._freedoms)), key=turn)
        return eliminate(equations.rows, equations.constants + rest, loads)

    def _equations(self, forces: Sequence[tuple[Any, Any, Any]], loaded: bool) -> Equations:
        """Rows in the order of the unknowns: stretches, the nodes' equilibrium, then bending."""
        size = len(self._members) + len(self._freedoms)
        equations = Equations([defaultdict(int) for _ in range(size)])
        for key, index in self._freedoms.items():
            equations.rows[index][index] = self._data.supports.get(key, 0)
        for node, components, constant in self._data.node_loads if loaded else ():
            for axis, force in enumerate(components):
                self._exert(equations, node, axis, {-1 if constant else -2: -force})
        solved: dict[tuple[Any, ...], list[Piece]] = {}
        for number, (name, member) in enumerate(self._data.members.items()):
            law = self._laws[member.section]
            scale = member.length**2 / law.rigidity
            loads = self._across[number] if loaded and any(self._across[number]) else []
            p0, p1, largest = (force * scale for force in forces[number])
            case = law, p0, p1, largest, bool(loads)
            try:
                solved[case] = solved.get(case) or pieces(*case)
            except (AnalysisError, mpmath.libmp.NoConvergence, ValueError) as error:
                raise AnalysisError(f"member {name!r}: {error}") from error
            self._add_stretch(equations, number, law, loaded)
            self._add_bending(equations, member, law, solved[case], loads)
        return equations

    def _move(self, node: int, direction: Sequence[Any]) -> Row:
        keys = ((node, axis) for axis in range(3))
        return {
            self._freedoms[key]: part
            for key, part in zip(keys, direction, strict=False)
            if part and key in self._freedoms
        }

    def _exert(
        self, equations: Equations, node: int, axis: int, force: Row, share: Any = 1
    ) -> None:
        """Add to a node's equilibrium a force that the node exerts."""
        if share and (index := self._freedoms.get((node, axis))) is not None:
            for column, value in force.items():
                equations.rows[index][column] += share * value

    def _add_stretch(self, equations: Equations, number: int, law: Law, loaded: bool) -> None:
        member = self._members[number]
        axis = member.cos, member.sin
        equations.rows[number] = (
            {number: mpmath.mpf(1)}
            if number in self._redundant
            else _combine(
                (1, self._move(member.end, axis)),
                (-1, self._move(member.start, axis)),
                (-law.compliance * member.length, {number: 1}),
            )
        )
        for side, sign in enumerate((-1, 1)):
            tension = {number: 1}
            for case, along in enumerate(self._along[number] if loaded else ()):
                tension[-1 - case] = member_axial.end_tensions(0, along, law.centre)[side]
            for direction, part in enumerate(axis):
                self._exert(equations, member[:2][side], direction, tension, sign * part)

    def _add_bending(
        self,
        equations: Equations,
        member: MemberData,
        law: Law,
        solved: list[Piece],
        loads: Sequence[Any],
    ) -> None:
        length = member.length
        units = (length, 1, law.rigidity / length, law.rigidity / length**2)
        states: list[list[Row]] = []
        for piece in solved:
            first = len(equations.rows) + 4 * (len(states) // 2)
            equations.constants += range(first, first + 4)
            equations.orientation *= piece.orientation
            for matrix in piece.start, piece.end:
                state = [
                    {first + j: unit * matrix[i, j] for j in range(4)}
                    for i, unit in enumerate(units)
                ]
                for case, load in enumerate(loads if matrix.cols > 4 else ()):
                    for i, unit in enumerate(units):
                        state[i][-1 - case] = unit * matrix[i, 4] * load * length**3 / law.rigidity
                states.append(state)
        for before, after in zip(states[1:-1:2], states[2::2], strict=True):
            equations.rows += [
                _combine((1, a), (-1, b)) for a, b in zip(after, before, strict=True)
            ]
        for side, state in enumerate((states[0], states[-1])):
            self._join(equations, member, side, law, state)

    def _join(
        self, equations: Equations, member: MemberData, side: int, law: Law, state: list[Row]
    ) -> None:
        """Tie a member's end to its node."""
        node, joint, outward = member[:2][side], member.joints[side], 2 * side - 1
        deflection, slope, moment, shear = state
        normal = -member.sin, member.cos
        equations.rows.append(_combine((1, deflection), (-1, self._move(node, normal))))
        turn = _combine((1, self._move(node, (0, 0, 1))), (-1, slope))
        if joint is not None:
            spring = joint.stiffness
            if joint.fixity is not None:
                spring = member_springs.spring_of_fixity(
                    joint.fixity, law.rigidity * law.at(side), member.length
                )
            turn = _combine((spring, turn), (-outward, moment))
        equations.rows.append(turn)
        for axis, part in enumerate(normal):
            self._exert(equations, node, axis, shear, -outward * part)
        self._exert(equations, node, 2, moment, outward)
