"""A whole frame in balls: its first-order forces, and its number of roots below a load factor."""

from collections.abc import Sequence
from typing import Any

from flint import arb

from exactframe.frame.assembly.problem import Problem
from exactframe.generated.ball import member_clamped, member_ends
from exactframe.model.loads import CONSTANT, GROUPS, GROWING
from exactframe.verify.proof import freedoms
from exactframe.verify.proof.cells import Force
from exactframe.verify.proof.doubts import UndecidedError
from exactframe.verify.proof.elimination import Pivots, Row, eliminate, solution
from exactframe.verify.proof.freedoms import ROTATION, TIE
from exactframe.verify.proof.member import NO_FORCE, BallMember
from exactframe.verify.proof.numbers import BALLS
from exactframe.verify.proof.reals import ball


def _combined(factors: Sequence[Any], forms: Sequence[Row]) -> Row:
    """A form is a displacement, as a sum of the unknowns and of the groups of loads."""
    total: Row = {}
    for factor, form in zip(map(ball, factors), forms, strict=True):
        for column, value in () if factor.is_zero() else form.items():
            total[column] = total.get(column, 0) + factor * value
    return total


def _add_square(rows: list[Row], factor: arb, first: Row, second: Row) -> None:
    """Add factor times the outer product of two forms, from the diagonal on."""
    for row, value in first.items():
        if row < len(rows):
            entries, scaled = rows[row], factor * value
            for column, other in second.items():
                if column >= row:
                    entries[column] = entries.get(column, 0) + scaled * other


def _add_product(rows: list[Row], factor: arb, first: Row, second: Row) -> None:
    """Add factor times the product of two forms to the energy."""
    _add_square(rows, factor, first, second)
    _add_square(rows, factor, second, first)


def _value(form: Row, unknowns: Row) -> arb:
    return sum((value * unknowns.get(column, 0) for column, value in form.items()), arb(0))


class BallFrame:
    """It is read at the working precision. The columns of the loads follow the unknowns'."""

    def __init__(self, problem: Problem) -> None:
        self._data = data = problem.choosing(slack=frozenset()).resolve(BALLS)[0]
        slack = problem.situation.slack
        self._members = [BallMember(name, data) for name in data.members if name not in slack]
        self.redundant = freedoms.redundant_members(data, self._members)
        self._numbers = freedoms.numbered(data, self._members, self.redundant)
        self._groups = [{len(self._numbers) + group: arb(1)} for group in GROUPS]
        self._motions = [self._motion(node) for node in range(len(data.nodes))]
        self._ends = [self._member_ends(member) for member in self._members]
        self._stretches = [self._stretch(member) for member in self._members]
        self._springs = self._spring_rows()
        hanging = [BallMember(name, data) for name in sorted(slack & data.loads.on_members.keys())]
        self._compressions = self._first_order(hanging)
        if data.loads.has_group(CONSTANT) and self.roots_below(arb(0)).negatives:
            raise UndecidedError("the constant loads alone buckle the frame")

    def roots_below(self, factor: arb) -> Pivots:
        """Their number, and a determinant that has no pole and is zero at each of them."""
        forces = [
            Force(own[CONSTANT] + factor * own[GROWING], (arb(1), factor))
            for own in self._compressions
        ]
        return self._eliminated(forces, [dict(row) for row in self._springs], is_loaded=False)

    def has_no_root(self) -> bool:
        """Whether it is proved that the growing loads only stiffen the frame."""
        pairs = zip(self._members, self._compressions, strict=True)
        is_stretched = all(member.is_never_compressed(own[GROWING]) for member, own in pairs)
        return member_clamped.TENSION_ONLY_STIFFENS and is_stretched

    def _unknown(self, key: freedoms.Key) -> Row:
        return {self._numbers[key]: arb(1)} if key in self._numbers else {}

    def _motion(self, node: int) -> list[Row]:
        """The node's ux, uy and rz in global axes. Where it is held, only a load moves it."""
        own = [self._unknown((node, axis)) for axis in range(3)]
        for moved, components, group, _ in self._data.loads.movements:
            for axis, movement in enumerate(components if moved == node else ()):
                own[axis] = _combined((1, movement), (own[axis], self._groups[group]))
        axes = (freedoms.in_support_axes(self._data, node, *unit) for unit in ((1, 0), (0, 1)))
        return [*(_combined(factors, own[:2]) for factors in axes), own[ROTATION]]

    def _translation(self, member: BallMember, side: int) -> list[Row]:
        """Of one end, along the member and across it."""
        cos, sin, motion = member.data.cos, member.data.sin, self._motions[member.data.nodes[side]]
        of_x, of_y = (member_ends.in_member_axes(cos, sin, *unit) for unit in ((1, 0), (0, 1)))
        return [_combined(factors, motion[:2]) for factors in zip(of_x, of_y, strict=True)]

    def _member_ends(self, member: BallMember) -> list[Row]:
        """What the columns of the member's bending stiffness stand for."""
        found = []
        for side, node in enumerate(member.data.nodes):
            rotation = self._unknown((member.name, side)) or self._motions[node][ROTATION]
            found += [self._translation(member, side)[1], rotation]
        return found + self._groups

    def _stretch(self, member: BallMember) -> tuple[Row, Row]:
        """Its lengthening beyond that from heat; and the part due to the tension at its start."""
        start, end = (self._translation(member, side)[0] for side in (0, 1))
        heated = _combined(member.expansions, self._groups)
        stretch = _combined((1, -1, -1), (end, start, heated))
        return stretch, _combined((1, *member.shortenings), (stretch, *self._groups))

    def _spring_rows(self) -> list[Row]:
        """All that does not depend on the load factor: springs, joints and the members' axes."""
        rows: list[Row] = [{} for _ in self._numbers]
        for key, stiffness in self._data.supports.items():
            if stiffness is not None:
                _add_square(rows, ball(stiffness), self._unknown(key), self._unknown(key))
        for member, (stretch, elastic) in zip(self._members, self._stretches, strict=True):
            _add_square(rows, member.axial_stiffness, elastic, elastic)
            _add_product(rows, arb(1), self._unknown((member.name, TIE)), stretch)
            for side, node in enumerate(member.data.nodes):
                if (stiffness := member.joint_stiffness(side)) is not None:
                    sides = self._unknown((member.name, side)), self._motions[node][ROTATION]
                    twist = _combined((1, -1), sides)
                    _add_square(rows, stiffness, twist, twist)
        return rows

    def _eliminated(self, forces: Sequence[Force], rows: list[Row], is_loaded: bool) -> Pivots:
        """Add the members' bending to the rows, and eliminate all of them."""
        # Each multiplier brings one negative eigenvalue that is no root.
        pivots = Pivots(-sum(kind == TIE for _, kind in self._numbers))
        for member, force, ends in zip(self._members, forces, self._ends, strict=True):
            bending = member.bending(force, is_loaded)
            pivots = pivots.and_those_of(bending.inner)
            for row, entries in enumerate(bending.rows):
                for column, value in entries.items():
                    add = _add_square if row == column else _add_product
                    add(rows, value, ends[row], ends[column])
        return pivots.and_those_of(eliminate(rows, len(rows)))

    def _loaded_rows(self, hanging: Sequence[BallMember]) -> list[Row]:
        rows = [dict(row) for row in self._springs]
        for node, components, group, _ in self._data.loads.on_nodes:
            work = _combined(components, self._motions[node])
            _add_product(rows, arb(-1), work, self._groups[group])
        for member in self._members:
            gain = _combined(member.gains, self._groups)
            _add_product(rows, arb(-1), self._translation(member, 1)[0], gain)
        for member, group in ((member, group) for member in hanging for group in GROUPS):
            for side, forces in enumerate(member.hanging_forces(group)):
                work = _combined(forces, self._translation(member, side))
                _add_product(rows, arb(1), work, self._groups[group])
        return rows

    def _first_order(self, hanging: Sequence[BallMember]) -> list[list[arb]]:
        """Each member's compression at its start, by group of loads."""
        rows = self._loaded_rows(hanging)
        if self._eliminated([NO_FORCE] * len(self._members), rows, is_loaded=True).negatives:
            raise UndecidedError("the frame is unstable without any load")
        solutions = [solution(rows, len(rows) + group) for group in GROUPS]
        found = []
        for member, (_, elastic) in zip(self._members, self._stretches, strict=True):
            forms = elastic, self._unknown((member.name, TIE))
            compression = _combined((-member.axial_stiffness, -1), forms)
            found.append([_value(compression, unknowns) for unknowns in solutions])
        return found
