"""The characteristic equation and the axial forces in closed form, where they are short."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import sympy as sp

from exactframe.derive.member.slope_deflection import TRANSFER
from exactframe.derive.member.solutions import p
from exactframe.symbolic import polynomials
from exactframe.symbolic.conditions import LOAD_TERMS, SymbolicFrame, tension
from exactframe.symbolic.polynomials import TooLongError
from exactframe.symbolic.standalone.system import System
from exactframe.symbolic.states import (
    State,
    boundary_matrix,
    general_transfer,
    prismatic_entries,
    u,
    with_signs,
)

LOAD_FACTOR = sp.Symbol("lambda")
_MOST_MEMBERS, _MOST_CHARACTERS = 5, 200
# The check of an equation takes a tapered member's series, which is slow under a heavier force.
_HEAVIEST = 1e4
_NEAR = 1e-7


class Characteristic(NamedTuple):
    """The frame buckles where any of the equations holds. The first gives the lowest factor."""

    equations: list[sp.Eq]
    alike: list[list[State]]
    """The members that share their symbols, which are those of the first of them."""
    lone_phase: sp.Symbol | None
    """The member's u that is written without a number, since no other one occurs."""


def _in_parameters(frame: SymbolicFrame, states: list[State], matrix: sp.Matrix) -> sp.Matrix:
    values = {
        symbol: value
        for state in states
        for symbol, value in zip(state.member.symbols, state.properties, strict=True)
        if symbol.is_Symbol
    }
    found = matrix.xreplace(values).applyfunc(lambda entry: with_signs(frame, entry))
    if len(states) > _MOST_MEMBERS or frame.ranges.at_defaults(found).has(sp.oo, -sp.oo, sp.nan):
        raise TooLongError
    return found


def _short(expression: sp.Basic) -> sp.Basic:
    if len(str(expression)) > _MOST_CHARACTERS:
        raise TooLongError
    return expression


def axial_forces(frame: SymbolicFrame, system: System, states: list[State]) -> list[sp.Expr] | None:
    """Each member's compression at a load factor, by Cramer's rule; None if that is long."""
    if len(states) > _MOST_MEMBERS or any(state.member.across for state in states):
        return None
    general = [
        general_transfer(f"{'prismatic' if one.member.symbols.growth == 0 else 'quartic'}_unloaded")
        for one in states
    ]
    # Names stand in for a tapered member's entries. A force that depends on them is not shown.
    transfers = [t.xreplace({s: sp.Dummy() for s in t.free_symbols}) for t in general]
    matrix = boundary_matrix(frame, system.idle, transfers)
    fixed, rising = (
        sp.Matrix([frame.conditions[index].factors.get(term, 0) for index in matrix.rows])
        for term in LOAD_TERMS.values()
    )
    try:
        whole = _in_parameters(frame, states, matrix.entries.row_join(fixed + LOAD_FACTOR * rising))
        ring, rows = polynomials.polynomial_rows(whole)
        bottom, forces = polynomials.determinant([row[:-1] for row in rows]), []
        for unknown in (tension(state.member) for state in states):
            top = 0 * bottom
            if unknown in matrix.columns:
                j = matrix.columns.index(unknown)
                top = polynomials.determinant([[*r[:j], r[-1], *r[j + 1 : -1]] for r in rows])
            forces.append(_short(ring.quotient(top, bottom)))
    except TooLongError:
        return None
    return None if any(force.has(sp.Dummy) for force in forces) else forces


def characteristic(
    frame: SymbolicFrame, system: System, states: list[State], load_factor: float
) -> Characteristic | None:
    """None unless every factor of the determinant is short, and one vanishes at `load_factor`."""
    if len(states) > _MOST_MEMBERS or any(
        abs(state.bending.p) > _HEAVIEST for state in states if not state.is_prismatic
    ):
        return None
    firsts = [next(other for other in states if other.is_like(state)) for state in states]
    leaders = [state for state, first in zip(states, firsts, strict=True) if state is first]
    transfers = [first.transfer() for first in firsts]
    try:
        matrix = boundary_matrix(frame, system.idle, transfers).entries
        ring, rows = polynomials.polynomial_rows(_in_parameters(frame, states, matrix))
        found = _vanishing_factors(frame, ring.factors(polynomials.determinant(rows)), leaders)
        equations = {factor: _short(_as_equation(factor, leaders)) for factor in found}
    except TooLongError:
        return None
    below, above = (
        dict(frame.ranges.defaults) | dict(_values(system, leaders, load_factor * (1 + side)))
        for side in (-_NEAR, _NEAR)
    )
    crossing = [f for f in found if (f.xreplace(below) * f.xreplace(above)).evalf().is_negative]
    if not crossing:
        return None
    ordered = list(dict.fromkeys(equations[factor] for factor in [*crossing, *found]))
    used = set().union(*(equation.free_symbols for equation in ordered))
    phases = [state.own(u) for state in leaders if state.own(u) in used]
    lone = phases[0] if len(phases) == 1 else None
    alike = [
        [state for state, first in zip(states, firsts, strict=True) if first is leader]
        for leader in leaders
        if leader.transfer().free_symbols & used
    ]
    return Characteristic([one.xreplace({lone: u}) for one in ordered], alike, lone)


def _values(system: System, leaders: list[State], load_factor: float) -> Iterator[tuple[Any, Any]]:
    """Of the members' symbols."""
    for state in leaders:
        member, (fixed, rising) = system.frame.members[state.member.number - 1], state.forces
        bending = system.bending(member, fixed + load_factor * rising)
        values = {p: sp.Float(bending.p, 30)}
        if not state.is_prismatic:
            general, numbers = general_transfer(state.solution), sp.Matrix(bending.transfer())
            gaps = [gap for gap in (general - numbers).xreplace(values) if gap.free_symbols]
            # Each symbol stands alone in some entry, in which it is linear.
            values |= {one: sp.solve(gap, one)[0] for gap in gaps for one in gap.free_symbols}
        elif state.is_loaded:
            (values[u],) = sp.solve(prismatic_entries(state.solution)[p] - values[p], u)
        yield from ((state.own(symbol), value) for symbol, value in values.items())


def _vanishing_factors(
    frame: SymbolicFrame, factors: list[sp.Expr], leaders: list[State]
) -> list[sp.Expr]:
    """Those that depend on the load, and that are not plainly of one sign."""
    loaded = [state for state in leaders if state.is_loaded]
    for state in loaded:
        factors = [_with_unit_wronskian(factor, state) for factor in factors]
    of_load = set().union(*(state.transfer().free_symbols for state in loaded))
    forces = {state.own(p) for state in loaded}
    positive = {
        k: sp.Dummy(positive=True) for k, value in frame.ranges.defaults.items() if value > 0
    }
    found = [
        part
        for factor in (part for whole in factors for part in polynomials.factors(whole))
        if factor.free_symbols & of_load and factor not in forces
        for part in _in_half_angles(factor)
        if part.free_symbols & of_load and not part.xreplace(positive).is_nonzero
    ]
    for phase in (state.own(u) for state in loaded):
        s, c = sp.sin(phase / 2), sp.cos(phase / 2)
        for pair, whole in ({s, c}, sp.sin(phase)), ({s - c, s + c}, sp.cos(phase)):
            if pair <= set(found):
                found = [whole, *(part for part in found if part not in pair)]
    return sorted(set(found), key=sp.default_sort_key)


def _with_unit_wronskian(expression: sp.Expr, state: State) -> sp.Expr:
    """Reduced by a d - b c = 1, which is cos^2 + sin^2 = 1 in a prismatic member."""
    entries = prismatic_entries(state.solution) if state.is_prismatic else {}
    identity = TRANSFER.xreplace(entries).det() - 1
    identity = identity.xreplace({one: state.own(one) for one in identity.free_symbols})
    _, (polynomial, divisor) = sp.sring([expression, identity])
    return polynomial.rem(divisor).as_expr()


def _in_half_angles(factor: sp.Expr) -> list[sp.Expr]:
    """A factor in the sine and the cosine of one phase, split further by t = tan(u/2)."""
    phases = {wave.args[0] for wave in factor.atoms(sp.sin, sp.cos)}
    if len(phases) != 1 or not (phase := phases.pop()).is_positive:
        return [factor]
    t, S, C = sp.Dummy(), sp.sin(phase), sp.cos(phase)
    s, c = sp.sin(phase / 2), sp.cos(phase / 2)
    waves = sp.Poly(factor, S, C)
    order = waves.total_degree()
    top = sum(
        one * (2 * t) ** i * (1 - t**2) ** j * (1 + t**2) ** (order - i - j)
        for (i, j), one in waves.terms()
    )
    # A zero at t = infinity shows only as a missing degree.
    parts = [c] if sp.degree(top, t) < 2 * order else []
    for part in polynomials.factors(top):
        degree = sp.degree(part, t)
        terms = [(k, one) for (k,), one in sp.Poly(part, t).terms()]
        if degree % 2:
            parts.append(sum(one * s**k * c ** (degree - k) for k, one in terms))
            continue
        squares = [
            one
            * (S / 2) ** (k % 2)
            * ((1 - C) / 2) ** (k // 2)
            * ((1 + C) / 2) ** ((degree - k) // 2)
            for k, one in terms
        ]
        parts.append(sp.expand(sum(squares)).primitive()[1])
    return parts


def _as_equation(factor: sp.Expr, leaders: list[State]) -> sp.Eq:
    """As tan u = ..., if it has that form."""
    phases = {state.own(u) for state in leaders}
    if len(sp.Add.make_args(factor)) > _MOST_CHARACTERS // 4:
        raise TooLongError
    waves = [one for one in factor.atoms(sp.Function) if one.free_symbols & phases]
    waves.sort(key=sp.default_sort_key)
    for angle in {wave.args[0] for wave in waves}:
        terms = sp.Poly(factor, sp.sin(angle), sp.cos(angle)).as_dict()
        if terms.keys() == {(1, 0), (0, 1)} and len(waves) == 2:
            return sp.Eq(
                sp.tan(angle), polynomials.quotient(-terms[0, 1], terms[1, 0]), evaluate=False
            )
    factor = -factor if factor.could_extract_minus_sign() else factor
    return sp.Eq(sp.collect(factor, waves, polynomials.quotient), 0, evaluate=False)
