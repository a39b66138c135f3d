"""A plain member in terms of its state (w, w', M, V) at the start: the method of initial values.

These constants suit every axial force, whereas those of 1, x, y1 and y2 become dependent at zero
force and at the threshold of n = 2. Units and signs are those of equation.py.
"""

from functools import cache

import sympy as sp

from exactframe.derive.member import equation, quadratic, slope_deflection
from exactframe.derive.member.equation import x
from exactframe.derive.member.slope_deflection import TRANSFER, general_end_states
from exactframe.derive.member.solutions import Solution, p, states

slope, bend, V, q = sp.symbols("slope bend V q")
RATE_ARGUMENTS = slope, bend, V, p, q
"""`bend` is M/EI."""
RATIOS = sp.symbols("a_over_b d_over_b one_over_b")


def rates() -> sp.Matrix:
    """The derivatives of w, w', M and V along the member."""
    w, rigidity = sp.Function("w")(x), sp.Function("EI")(x)
    moment, shear = equation.moment(w, rigidity), equation.shear(w, rigidity, p)
    (curvature,) = sp.solve(moment - bend * rigidity, w.diff(x, 2))
    shear_rate = shear.diff(x) - equation.residual(w, rigidity, p, q)
    found = sp.Matrix([slope, curvature, V + moment.diff(x) - shear, shear_rate])
    return found.expand().xreplace({w.diff(x): slope})


@cache
def state_transfer() -> sp.Matrix:
    """Carries the state from x = 0 to x = 1 under load, in terms of the entries of TRANSFER."""
    start, end = general_end_states()
    return (end * start.inv()).applyfunc(sp.factor)


def unloaded_transfer(solution: Solution) -> sp.Matrix:
    """The same for a solution without an axial force."""
    general = states(solution)
    start = general.subs(x, 0)
    return (general.subs(x, 1) * start.adjugate() / start.det()).applyfunc(sp.factor)


def taut_states() -> tuple[sp.Matrix, sp.Matrix]:
    """The states at both ends for the constants w(0), w'(0), M(0) and M(1) - M(0).

    In tension b is positive, so these constants divide the determinant by a positive number. Only
    the RATIOS remain, and they stay moderate where a, b and d overflow.
    """
    a, b, c, d = TRANSFER
    # The moment's equation has no y' term, so its Wronskian stays 1.
    transfer = state_transfer().subs(c, (a * d - 1) / b)
    constants = sp.eye(4)[:3, :].col_join(transfer[2, :] - sp.eye(4)[2, :])
    start = constants.inv()
    a_over_b, d_over_b, one_over_b = RATIOS
    ratios = {a: a_over_b / one_over_b, d: d_over_b / one_over_b, b: 1 / one_over_b}
    first, last = (state.subs(ratios).applyfunc(sp.factor) for state in (start, transfer * start))
    return first, last


def quadratic_phase() -> tuple[sp.Expr, sp.Expr]:
    """y and z of quadratic.py, in terms of p, t and r."""
    load, phase_squared = quadratic._phase()
    return load, phase_squared.subs(quadratic.y, load)


def quadratic_transfer() -> list[sp.Expr]:
    """a, b, c and d for n = 2, in the variables of quadratic.py. A prismatic member has t = 0."""
    return [quadratic._transfer()[entry] for entry in TRANSFER]


def coefficients_of(transfer: sp.Matrix) -> slope_deflection.Coefficients:
    """The slope-deflection coefficients of a member with this transfer matrix."""
    return slope_deflection._from_end_states(sp.eye(4), transfer)
