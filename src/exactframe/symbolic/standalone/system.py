"""A frame's conditions as a matrix, with its first-order axial forces."""

import math
from typing import Any, NamedTuple

import numpy as np

from exactframe.symbolic.standalone.arithmetic import Floats, Rows, balance
from exactframe.symbolic.standalone.member import Bending, Formulas

STATE, GROUPS = ("w", "theta", "M", "V"), ("constant", "variable")
# Rigid members are in line within this angle, and a force below this share of the largest is none.
IN_LINE, NO_FORCE = 1e-10, 1e-9
Condition = dict[str, Any]
"""A sum that must vanish: the factor on each unknown or end value, and each group's load term."""


def state_units(L: Any, EI: Any) -> tuple[Any, ...]:
    """A member's own units of w, theta, M and V."""
    return L, 1, EI / L, EI / L**2


class Across(NamedTuple):
    """A load across a member. Places are fractions of its length."""

    group: str
    first: Any
    last: Any
    q: tuple[Any, Any]
    """Per length, at those two places."""
    steps: tuple[Any, Any]
    """Of M and V, at the first place."""


class Member(NamedTuple):
    """EI is that at the start. Along the member it is EI (1 + eta x)^n; growth = ln(1 + eta)."""

    L: Any
    EI: Any
    growth: Any
    n: Any
    loads: list[Across]

    def units(self) -> tuple[Any, ...]:
        return state_units(self.L, self.EI)


class Frame(NamedTuple):
    """The first conditions belong to the `unknowns`, in their order. Four a member follow."""

    unknowns: list[str]
    """Each member's tension, then the nodes' displacements."""
    members: list[Member]
    conditions: list[Condition]


class System:
    """A frame with given parameters, solved to first order."""

    def __init__(self, m: Floats, formulas: Formulas, frame: Frame) -> None:
        self.m, self._formulas, self.frame = m, formulas, frame
        self._conditions = [_finite(condition) for condition in frame.conditions]
        self.idle: list[str] = []
        """The unknowns that nothing settles, and that are set to zero."""
        self._hold_loose_rotations()
        self_stressed = self._release_redundant_members()
        unloaded = self._assembled([0] * len(frame.members))
        self._of_rows, self._of_columns = balance(unloaded)
        unloaded = self._scaled(unloaded)
        if m.is_singular(unloaded):
            raise ValueError("the frame is a mechanism, or too near one for this precision")
        self.forces = [self._first_order(unloaded, group, self_stressed) for group in GROUPS]
        """Each member's compression under the constant loads, and under the variable ones."""
        determinant = m.determinant(unloaded)
        factor = abs(determinant) ** m.fraction(-1, len(unloaded))
        self._of_rows = [factor * one for one in self._of_rows]
        self._of_rows[0] *= 1 if determinant > 0 else -1

    def compressions(self, load_factor: Any) -> list[Any]:
        """Each member's axial force, positive in compression."""
        return [fixed + load_factor * rising for fixed, rising in zip(*self.forces, strict=True)]

    def rows(self, load_factor: Any) -> Rows:
        """The matrix, scaled so that its determinant is 1 when no member has an axial force."""
        return self._scaled(self._assembled(self.compressions(load_factor)))

    def bending(self, member: Member, compression: Any) -> Bending:
        """The member in its own units."""
        p = compression * member.L**2 / member.EI
        return Bending(self.m, self._formulas, member.growth, member.n, p)

    def _set_to_zero(self, index: int) -> None:
        self.idle.append(self.frame.unknowns[index])
        self._conditions[index] = {self.idle[-1]: 1}

    def _hold_loose_rotations(self) -> None:
        """The rotation of a node at which every joint is pinned enters no condition."""
        for index, name in enumerate(self.frame.unknowns):
            if name.startswith("rz") and not any(name in one for one in self._conditions):
                if any(group in self._conditions[index] for group in GROUPS):
                    raise ValueError("a moment acts on a node at which every joint is pinned")
                self._set_to_zero(index)

    def _release_redundant_members(self) -> set[int]:
        """Take the force out of each rigid member that only repeats what others hold.

        Returns the members that can be stressed with no load.
        """
        count, names = len(self.frame.members), self.frame.unknowns
        movements = [*names[count:], *GROUPS]
        kept: dict[int, np.ndarray] = {}
        self_stressed = set()
        # The supports come first, so that it is always a member that is released.
        for index in [*range(count, len(names)), *range(count)]:
            if not self._conditions[index].keys() <= set(movements):
                continue
            row = np.array([self._conditions[index].get(name, 0) for name in movements], float)
            earlier = np.reshape(list(kept.values()), (len(kept), len(row))).T
            shares = np.linalg.lstsq(earlier[:-2], row[:-2], rcond=None)[0]
            rest = abs(row - earlier @ shares)
            if rest[:-2].max(initial=0) > IN_LINE:
                kept[index] = row
                continue
            if (rest[-2:] > NO_FORCE * (abs(row[-2:]) + abs(earlier[-2:]).sum(axis=1))).any():
                raise ValueError("the loads would change the length of an axially rigid member")
            self_stressed |= {i for i, s in zip(kept, shares, strict=True) if abs(s) > NO_FORCE}
            self._set_to_zero(index)
        return self_stressed & set(range(count))

    def _assembled(self, compressions: list[Any]) -> Rows:
        """Put each member's solution in place of its end values."""
        unknowns, members = self.frame.unknowns, self.frame.members
        forms: dict[str, dict[int, Any]] = {name: {j: 1} for j, name in enumerate(unknowns)}
        for index, (member, force) in enumerate(zip(members, compressions, strict=True)):
            first = len(unknowns) + 4 * index
            for end, states in zip("ab", self.bending(member, force).end_states(), strict=True):
                for name, unit, row in zip(STATE, member.units(), states, strict=True):
                    form = {first + j: unit * value for j, value in enumerate(row) if value}
                    forms[f"{name}_{index + 1}{end}"] = form
        rows = [[0] * len(self._conditions) for _ in self._conditions]
        for row, condition in zip(rows, self._conditions, strict=True):
            for name in [name for name in condition if name not in GROUPS]:
                for column, value in forms[name].items():
                    row[column] += condition[name] * value
        return rows

    def _scaled(self, rows: Rows) -> Rows:
        return [
            [one and one * factor * own for one, own in zip(row, self._of_columns, strict=True)]
            for row, factor in zip(rows, self._of_rows, strict=True)
        ]

    def _first_order(self, unloaded: Rows, group: str, self_stressed: set[int]) -> list[Any]:
        members, known = self.frame.members, {group: 1}
        for number, member in enumerate(members, start=1):
            names = [f"{name}_{number}b" for name in STATE]
            known |= dict(zip(names, self._loaded_end(member, group), strict=True))
        terms = [sum(f * known.get(n, 0) for n, f in one.items()) for one in self._conditions]
        right = [-term * factor for term, factor in zip(terms, self._of_rows, strict=True)]
        scaled = self.m.solve(unloaded, right)
        found = [value * factor for value, factor in zip(scaled, self._of_columns, strict=True)]
        tensions, shears = found[: len(members)], found[len(self.frame.unknowns) + 3 :: 4]
        sizes = [abs(V * member.units()[3]) for V, member in zip(shears, members, strict=True)]
        largest = max(*sizes, *map(abs, tensions))
        if any(abs(tensions[index]) > NO_FORCE * largest for index in self_stressed):
            raise ValueError("the forces of the axially rigid members are statically indeterminate")
        return [-tension for tension in tensions]

    def _loaded_end(self, member: Member, group: str) -> list[Any]:
        """The state at the end under the member's own loads, if that at the start is zero."""
        bending, units, total = self.bending(member, 0), member.units(), [0] * 4
        for load in (load for load in member.loads if load.group == group):
            first, last = min(load.first, 1), min(load.last, 1)
            state = [0, 0, load.steps[0] / units[2], load.steps[1] / units[3]]
            state = bending.carried(state, first, last, [q * member.L / units[3] for q in load.q])
            state = bending.carried(state, last, 1, (0, 0))
            total = [old + new * unit for old, new, unit in zip(total, state, units, strict=True)]
        return total


def _finite(condition: Condition) -> Condition:
    """Without its zeros. An infinite spring leaves only the terms that it multiplies."""
    signs = {name: 1 if f > 0 else -1 for name, f in condition.items() if abs(f) == math.inf}
    return signs or {name: factor for name, factor in condition.items() if factor}
