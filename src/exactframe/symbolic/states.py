"""Each member at the first buckling factor: which solution holds, and its matrix in symbols."""

from functools import cache
from typing import Any, NamedTuple

import sympy as sp

from exactframe.derive.member import initial_values, slope_deflection, solutions
from exactframe.derive.member.equation import curvature_factor
from exactframe.derive.member.slope_deflection import TRANSFER
from exactframe.symbolic.conditions import SymbolicFrame, end_values
from exactframe.symbolic.members import Properties, SymbolicMember
from exactframe.symbolic.standalone.member import Bending
from exactframe.symbolic.standalone.system import System, state_units

u = sp.Symbol("u", positive=True)
DIGITS = 20
"""Of the system that the states are read from. It works with guard digits besides."""
# A force below this share of the largest is zero, and two so near each other are equal.
_ROUNDING = 1e-25
_NAMED_LAWS = {2: "quadratic", 3: "cubic", 4: "quartic"}


class State(NamedTuple):
    """A member for the file's own values."""

    member: SymbolicMember
    properties: Properties
    """With the signs that the file's values give, in place of absolute values."""
    forces: tuple[Any, Any]
    """The compression under the constant loads, and under the variable ones."""
    bending: Bending
    solution: str
    """Its name in derive/member/solutions.py."""

    @property
    def is_prismatic(self) -> bool:
        return self.solution.startswith("prismatic")

    @property
    def is_loaded(self) -> bool:
        return not self.solution.endswith("unloaded")

    def own(self, symbol: sp.Symbol | str) -> sp.Symbol:
        """A symbol of the general theory, with this member's number."""
        return sp.Symbol(f"{symbol}_{self.member.number}", positive=symbol == u or None)

    def transfer(self) -> sp.Matrix:
        """From the state at the start to that at the end, in the member's own units."""
        general = general_transfer(self.solution)
        return general.xreplace({one: self.own(one) for one in general.free_symbols})

    def is_like(self, other: "State") -> bool:
        """Whether the two have the same transfer matrix at every load factor."""
        pairs = zip(self._measures(), other._measures(), strict=True)
        return self.solution == other.solution and all(
            abs(first - second) <= _ROUNDING * abs(first) for first, second in pairs
        )

    def _measures(self) -> list[Any]:
        size = sum(map(abs, self.forces)) or 1
        bending = self.bending
        return [bending.p, bending.growth, bending.n, *(force / size for force in self.forces)]


@cache
def prismatic_entries(solution: str) -> dict[sp.Symbol, sp.Expr]:
    """p, a, b, c and d of a loaded prismatic member, in terms of u."""
    sign = 1 if solution.endswith("compression") else -1
    (load,) = sp.solve(curvature_factor(solutions.p) - sign * u**2, solutions.p)
    entries = slope_deflection.transfer(solutions.general_solution(solution))
    in_u = entries.subs(solutions.p, load).applyfunc(sp.simplify)
    return {solutions.p: load, **dict(zip(TRANSFER, in_u, strict=True))}


@cache
def general_transfer(solution: str) -> sp.Matrix:
    """In u for a prismatic member. A tapered one has names for the entries, which are long."""
    if not solution.endswith("unloaded"):
        entries = prismatic_entries(solution) if solution.startswith("prismatic") else {}
        return initial_values.state_transfer().xreplace(entries).applyfunc(sp.factor)
    found = initial_values.unloaded_transfer(solutions.general_solution(solution))
    return sp.Matrix(
        4, 4, lambda i, j: found[i, j] if found[i, j].is_number else sp.Symbol(f"T{i + 1}{j + 1}")
    )


def with_signs(frame: SymbolicFrame, expression: sp.Expr) -> sp.Expr:
    """Each absolute value as plus or minus its argument, as it is for the file's values."""
    return expression.replace(sp.Abs, lambda x: -x if frame.ranges.at_defaults(x) < 0 else x)


def _solution_name(bending: Bending) -> str:
    is_linear = bending.n == 1 and not bending.p
    named = (name for n, name in _NAMED_LAWS.items() if n == bending.n)
    law = "prismatic" if not bending.growth else "linear" if is_linear else next(named, "power")
    if not bending.p:
        return f"{law}_unloaded"
    if law != "quadratic":
        return f"{law}_{'compression' if bending.p > 0 else 'tension'}"
    m = bending.m
    _, z = bending.formulas.phase(m, bending.p, bending.growth, 1 / m.exprel(bending.growth))
    return f"quadratic_{'oscillating' if z > 0 else 'monotone' if z < 0 else 'threshold'}"


def member_states(frame: SymbolicFrame, system: System, load_factor: float) -> list[State]:
    """`system` is that of the written module, to DIGITS digits."""
    roundings = [_ROUNDING * max(map(abs, group)) for group in system.forces]
    states = []
    for index, member in enumerate(frame.members):
        pairs = zip(system.forces, roundings, strict=True)
        fixed, rising = (group[index] if abs(group[index]) > least else 0 for group, least in pairs)
        bending = system.bending(system.frame.members[index], fixed + load_factor * rising)
        properties = Properties(*(with_signs(frame, one) for one in member.properties))
        states.append(State(member, properties, (fixed, rising), bending, _solution_name(bending)))
    return states


class BoundaryMatrix(NamedTuple):
    """The conditions in the unknowns and the members' states at their starts."""

    entries: sp.Matrix
    columns: list[sp.Symbol]
    rows: list[int]
    """The places of its conditions among those of the frame."""


def boundary_matrix(
    frame: SymbolicFrame, idle: list[str], transfers: list[sp.Matrix]
) -> BoundaryMatrix:
    """Without the `idle` unknowns, which are zero, and without their conditions."""
    dropped = [index for index, one in enumerate(frame.unknowns) if one.name in idle]
    columns = [one for one in frame.unknowns if one.name not in idle]
    forms = {one: {one: sp.S.One} for one in columns}
    for member, transfer in zip(frame.members, transfers, strict=True):
        start, units = end_values(member, 0), state_units(member.symbols.L, member.symbols.EI)
        columns += start
        forms |= {one: {one: sp.S.One} for one in start}
        for i, value in enumerate(end_values(member, 1)):
            forms[value] = {
                one: transfer[i, j] * units[i] / units[j] for j, one in enumerate(start)
            }
    rows = [index for index in range(len(frame.conditions)) if index not in dropped]
    entries, places = sp.zeros(len(rows)), {one: j for j, one in enumerate(columns)}
    for i, index in enumerate(rows):
        for symbol, factor in frame.conditions[index].factors.items():
            for column, value in forms.get(symbol, {}).items():
                entries[i, places[column]] += factor * value
    return BoundaryMatrix(entries, columns, rows)
