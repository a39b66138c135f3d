"""Slope-deflection coefficients, from the solutions of the governing equation.

With end rotations ta, tb measured from the chord, the end moments in units of EI(0)/L are

    Ma = near_start ta + far tb        Mb = far ta + near_end tb

and a unit rotation of the chord takes the moment `sway`. Unloaded and prismatic: 4, 2, 4 and 0.
"""

from functools import cache
from typing import NamedTuple

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.member.equation import shear, x
from exactframe.derive.member.solutions import Solution, p, solutions, states

NAMES = ("near_start", "far", "near_end")


class Coefficients(NamedTuple):
    """End moments for unit end rotations."""

    near_start: sp.Expr
    far: sp.Expr
    near_end: sp.Expr


def _from_end_states(start: sp.Matrix, end: sp.Matrix) -> Coefficients:
    """Hold both ends on the chord, turn each in turn, and read off the end moments."""
    displacements = start[:2, :].col_join(end[:2, :])
    constants = displacements.adjugate()[:, [1, 3]]
    # The start's outward normal points along -x, which flips its moment.
    moments = (-start[2, :]).col_join(end[2, :]) * constants / displacements.det()
    return Coefficients(*(sp.factor(moments[index]) for index in ((0, 0), (1, 0), (1, 1))))


TRANSFER = sp.Matrix(2, 2, sp.symbols("a b c d"))
"""Carries (y, y') of the moment's equation from x = 0 to x = 1."""


def general_end_states() -> tuple[sp.Matrix, sp.Matrix]:
    """The states at x = 0 and at x = 1 under load, for any rigidity, in terms of TRANSFER."""
    y1, y2 = sp.Function("y1")(x), sp.Function("y2")(x)
    general = states(Solution("general", "", (p,), sp.Function("EI")(x), (y1, y2)))
    pair = sp.Matrix([[y1, y2], [y1.diff(x), y2.diff(x)]])
    start, end = (
        general.xreplace(dict(zip(pair, values, strict=True))).subs(x, place)
        for place, values in ((0, sp.eye(2)), (1, TRANSFER))
    )
    return start, end


@cache
def from_transfer() -> Coefficients:
    """The coefficients under load, for any rigidity, in terms of the entries of TRANSFER."""
    start, end = general_end_states()
    # The equation has no y' term, so its Wronskian stays 1.
    a, b, c, d = TRANSFER
    parts = (map(sp.expand, sp.fraction(entry)) for entry in _from_end_states(start, end))
    return Coefficients(
        *(
            sp.factor(top.subs(a * d, 1 + b * c) / bottom.subs(a * d, 1 + b * c))
            for top, bottom in parts
        )
    )


def transfer(solution: Solution) -> sp.Matrix:
    """The entries of TRANSFER for one loaded solution."""
    pair = states(solution)[:2, 2:]
    start = pair.subs(x, 0)
    return pair.subs(x, 1) * start.adjugate() / start.det()


def coefficients(solution: Solution) -> Coefficients:
    """The closed form for one solution. It loses digits as p or eta tends to zero."""
    if solution.loaded:
        entries = dict(zip(TRANSFER, transfer(solution), strict=True))
        return Coefficients(*(entry.xreplace(entries) for entry in from_transfer()))
    general = states(solution)
    ends = [general.subs(x, place) for place in (0, 1)]
    # Solved on placeholders: elimination on powers and logarithms is slow.
    entries = dict.fromkeys(e for end in ends for e in end if not e.is_Number)
    names = {entry: sp.Symbol(f"e{index}") for index, entry in enumerate(entries)}
    found = _from_end_states(*(end.applyfunc(lambda e: names.get(e, e)) for end in ends))
    return Coefficients(*(c.xreplace({v: k for k, v in names.items()}) for c in found))


def sway(compression: sp.Expr) -> sp.Expr:
    """The moment that holds a straight member at a unit rotation of its chord."""
    return -shear(x, sp.S.One, compression)


def kernels() -> list[Kernel]:
    """The coefficients of each closed form."""
    return [
        Kernel(
            solution.name,
            f"End moments in EI(0)/L for unit end rotations, for {solution.valid_for}.",
            solution.arguments,
            coefficients(solution)._asdict(),
        )
        for solution in solutions()
    ]
