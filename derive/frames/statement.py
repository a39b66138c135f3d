"""Stating a frame as members and boundary conditions, and getting its stability matrix.

Each member brings four constants of integration. The state at each of its ends is linear in them,
so a condition is any expression in those states that must vanish. The frame buckles where the
matrix of the conditions is singular.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import sympy as sp

from exactframe.derive.codegen.kernel import DerivationError, prove_zero
from exactframe.derive.member import equation
from exactframe.derive.member.equation import x
from exactframe.derive.member.solutions import eta, general_solution, n, p, states

# The laws that have a closed form of their own, by exponent; all others take the general one.
_LOADED = {0: "prismatic_compression", 2: "quadratic_oscillating", 4: "quartic_compression"}
_UNLOADED = {0: "prismatic", 1: "linear", 2: "quadratic", 3: "cubic", 4: "quartic"}


class End(NamedTuple):
    """The deflection, its slope, the moment EI w'' and the shear (EI w'')' + P w' at one end."""

    w: sp.Expr
    slope: sp.Expr
    moment: sp.Expr
    shear: sp.Expr


@dataclass(frozen=True)
class Member:
    """A member's four constants, and the states of its ends in terms of them."""

    constants: tuple[sp.Symbol, ...]
    start: End
    end: End


def from_states(start: sp.Matrix, end: sp.Matrix, length: sp.Expr = 1, EI: sp.Expr = 1) -> Member:
    """A member from its 4 x 4 states at both ends, given for unit length and rigidity."""
    constants = sp.symbols("A B C D", cls=sp.Dummy)
    length = sp.sympify(length, strict=True)
    units = sp.diag(1, 1 / length, EI / length**2, EI / length**3)
    first, last = (End(*(units * state * sp.Matrix(constants))) for state in (start, end))
    return Member(constants, first, last)


@cache
def _end_states(solution: str, loaded: bool) -> tuple[sp.Matrix, sp.Matrix]:
    general = states(general_solution(solution))
    if loaded:
        # Unit value and unit slope at the start. A plain sin(m ln s) vanishes at m = 0, which
        # gives the determinant a false zero there, and is imaginary below it.
        # These are the rows of w and its slope, and the columns of the two waves.
        pair = general[:2, 2:].subs(x, 0)
        general = general * sp.diag(sp.eye(2), pair.adjugate() / pair.det())
    return general.subs(x, 0), general.subs(x, 1)


def member(
    length: sp.Expr = 1, EI: sp.Expr = 1, P: sp.Expr = 0, taper: sp.Expr = 0, exponent: sp.Expr = 2
) -> Member:
    """A member of rigidity EI (1 + taper s/length)^exponent under the compression P."""
    length, EI, P, taper, exponent = (
        sp.sympify(value, strict=True) for value in (length, EI, P, taper, exponent)
    )
    law = 0 if taper == 0 else exponent
    if P == 0:
        solution = f"{_UNLOADED.get(law, 'power')}_unloaded"
    else:
        solution = _LOADED.get(law, "power_compression")
    values = {p: P * length**2 / EI, eta: taper, n: exponent}
    start, end = (state.xreplace(values) for state in _end_states(solution, loaded=P != 0))
    return from_states(start, end, length, EI)


@cache
def _proved_state(w: sp.Expr, rigidity: sp.Expr, P: sp.Expr) -> list[sp.Expr]:
    # Factoring keeps the roots of a taper together, where expanding would scatter them.
    prove_zero(sp.factor(equation.residual(w, rigidity, P)), f"{w} solves the governing equation")
    forces = equation.moment(w, rigidity), equation.shear(w, rigidity, P)
    return [sp.factor(entry) for entry in (w, w.diff(x), *forces)]


def member_of_basis(
    basis: Sequence[sp.Expr], ends: tuple[sp.Expr, sp.Expr], rigidity: sp.Expr, P: sp.Expr = 0
) -> Member:
    """A member that runs between two values of x, in four solutions of one's own choosing."""
    general = sp.Matrix([_proved_state(sp.sympify(w, strict=True), rigidity, P) for w in basis]).T
    return from_states(*(general.subs(x, end) for end in ends))


def spring(force: sp.Expr, movement: sp.Expr, fixity: sp.Expr, reference: sp.Expr = 1) -> sp.Expr:
    """The condition force = K movement, for fixity = K/(K + reference): 0 is free and 1 rigid."""
    return fixity * movement - (1 - fixity) * force / reference


def stability_matrix(members: Sequence[Member], conditions: Sequence[sp.Expr]) -> sp.Matrix:
    """A row for each condition, and four columns for each member."""
    constants = [constant for one in members for constant in one.constants]
    if len(conditions) != len(constants):
        raise DerivationError(
            f"{len(members)} members need {len(constants)} conditions, got {len(conditions)}"
        )
    rows = sp.Matrix(conditions)
    matrix = rows.jacobian(constants)
    unloaded = rows.xreplace(dict.fromkeys(constants, 0))
    for number in range(len(conditions)):
        if unloaded[number] != 0 or matrix[number, :].has(*constants):
            raise DerivationError(
                f"condition {number + 1} is not a linear form in the listed members' states"
            )
    return matrix
