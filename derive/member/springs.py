"""Rotational springs at a member's ends.

A spring R has the fixity r = 1/(1 + 3 EI/(R L)), with I at its own end: 0 is pinned, 1 rigid.
"""

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.member.slope_deflection import NAMES, Coefficients, coefficients
from exactframe.derive.member.solutions import general_solution


def spring_of_fixity(fixity: sp.Expr, rigidity: sp.Expr, length: sp.Expr = 1) -> sp.Expr:
    """The spring R: fixity is a propped member's share of the rotation under an end moment."""
    R = sp.Dummy("R")
    unloaded = coefficients(general_solution("prismatic_unloaded"))
    propped = (unloaded.near_start - unloaded.far**2 / unloaded.near_end) * rigidity / length
    return sp.solve((1 / propped) / (1 / propped + 1 / R) - fixity, R)[0]


def condense(moments: sp.Matrix, start: sp.Expr, end: sp.Expr, end_rigidity: sp.Expr) -> sp.Matrix:
    """Put springs at the ends of a member whose end moments are `moments` times (ta, tb, loads)."""
    springs = sp.diag(spring_of_fixity(start, 1), spring_of_fixity(end, end_rigidity))
    # Each spring carries the member's end moment M, and turns by M/R: (1 + K/R) M = K t.
    system = sp.eye(2) + moments[:, :2] * springs.inv()
    return (system.adjugate() * moments / system.det()).applyfunc(sp.factor)


def with_springs(
    bare: Coefficients, start: sp.Expr, end: sp.Expr, end_rigidity: sp.Expr
) -> sp.Matrix:
    """The end moments for unit node rotations, through springs of fixity `start` and `end`."""
    stiffness = sp.Matrix([[bare.near_start, bare.far], [bare.far, bare.near_end]])
    return condense(stiffness, start, end, end_rigidity)


def kernels() -> list[Kernel]:
    """The slope-deflection coefficients of any member with end springs."""
    bare = Coefficients(*sp.symbols(NAMES))
    start, end, ratio = sp.symbols("r_start r_end rigidity_ratio")
    sprung = with_springs(bare, start, end, ratio)
    fixity, rigidity, length = sp.symbols("r EI L")
    factor, changed = sp.symbols("factor changed")
    same_spring = spring_of_fixity(changed, factor * rigidity) - spring_of_fixity(fixity, rigidity)
    return [
        Kernel(
            "changed_fixity",
            "The fixity that the same spring has once its member's EI is multiplied by `factor`.",
            (fixity, factor),
            {"fixity": sp.solve(same_spring, changed)[0]},
        ),
        Kernel(
            "with_springs",
            """The coefficients seen through end springs of fixity r = 1/(1 + 3 EI/(R L)).

            Each r takes I at its own end; rigidity_ratio is EI(1)/EI(0).
            """,
            (*bare, start, end, ratio),
            Coefficients(sprung[0, 0], sprung[1, 0], sprung[1, 1])._asdict(),
        ),
        Kernel(
            "spring_of_fixity",
            "The rotational stiffness of a joint of fixity r < 1.",
            (fixity, rigidity, length),
            {"stiffness": spring_of_fixity(fixity, rigidity, length)},
        ),
    ]
