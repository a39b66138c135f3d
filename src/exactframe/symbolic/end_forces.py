"""A member's slope-deflection equations, in the motions of its nodes."""

from typing import NamedTuple

import sympy as sp

from exactframe.derive.member.slope_deflection import sway
from exactframe.symbolic.conditions import (
    LOAD_TERMS,
    SymbolicFrame,
    end_values,
    in_member_axes,
    linear_factors,
)
from exactframe.symbolic.states import State
from exactframe.symbolic.theory import COEFFICIENTS, prismatic_coefficients
from exactframe.symbolic.values import derived


class Relation(NamedTuple):
    """`left` is `unit` times the sum of the terms."""

    left: sp.Symbol
    unit: sp.Expr
    terms: dict[sp.Symbol, sp.Expr]
    """The factor on each symbol."""


def end_forces(frame: SymbolicFrame, state: State) -> list[Relation]:
    """The chord's rotation, the moments at both ends, and the shear at both ends."""
    member, own, psi = state.member, state.member.symbols, state.own("psi")
    at_rest = dict.fromkeys(LOAD_TERMS.values(), 0)
    motions = [frame.motions[node].xreplace(at_rest) for node in member.data.nodes]
    start, end = ends = end_values(member, 0), end_values(member, 1)
    turn_a, turn_b = (
        (motion[2] if joint is None else values[1]) - psi
        for motion, joint, values in zip(motions, member.data.joints, ends, strict=True)
    )
    alpha, beta, gamma = map(state.own, COEFFICIENTS)
    if state.is_prismatic and not state.is_loaded:
        alpha, beta, gamma = prismatic_coefficients(state.solution)
    on_turns = sp.symbols("start end", cls=sp.Dummy)
    on_chord = sway(state.own("P") if state.is_loaded else 0) * own.L * psi
    V_a, M_a, V_b, M_b = derived("end_forces", *on_turns, on_chord, 0, own.L)
    in_moments = sp.solve([M_a - start[2], M_b - end[2]], on_turns)
    bent = alpha * turn_a + beta * turn_b, beta * turn_a + gamma * turn_b
    in_turns = dict(zip(on_turns, bent, strict=True))
    w_a, w_b = (in_member_axes(member, motion)[1] for motion in motions)
    found = [
        (psi, 1 / own.L, w_b - w_a),
        (start[2], own.EI / own.L, M_a.xreplace(in_turns)),
        (end[2], own.EI / own.L, M_b.xreplace(in_turns)),
        (start[3], sp.S.One, V_a.xreplace(in_moments)),
        (end[3], sp.S.One, V_b.xreplace(in_moments)),
    ]
    order = [*frame.unknowns, *start, *end, psi]
    return [Relation(left, unit, linear_factors(total, order)) for left, unit, total in found]
