"""The tapered column: its sections, its deflection under load, and the shortening by bending.

Deflections are those of derive/member/, in its units: p, M and V are referred to EI at the base.
They are written in the slope, moment and shear at the base, which leaves them entire in p.
"""

from collections.abc import Sequence
from functools import cache

import sympy as sp
from sympy.codegen.cfunctions import log1p

from exactframe.derive.codegen.kernel import Kernel, prove_zero
from exactframe.derive.member.equation import moment, residual, shear, x
from exactframe.derive.member.slope_deflection import TRANSFER, transfer
from exactframe.derive.member.solutions import Solution, eta, general_solution, n, p, states
from exactframe.derive.two_bar import energy

LAWS = {
    0: "prismatic_compression",
    2: "quadratic_oscillating",
    3: "cubic_compression",
    4: "quartic_compression",
}
STATE = sp.Matrix(sp.symbols("w theta M V"))


def section(exponent: int) -> dict[str, sp.Expr]:
    """I and A over their values at mid-height, and the shortening up to x for q = lambda^2."""
    s = sp.Symbol("s", positive=True)
    depth = s / (1 + eta / 2)
    area = depth ** (exponent - 2) if exponent else sp.S.One
    straight = {energy.W.diff(x): 0, energy.g: area, energy.q: energy.slenderness**2}
    antiderivative = sp.integrate(sp.factor(-energy.stretch().subs(straight) / eta), s)
    # A faint taper would lose its digits in the logarithm of s = 1 + eta x.
    flexibility = (antiderivative - antiderivative.subs(s, 1)).subs(sp.log(s), log1p(eta * x))
    found = {"rigidity": depth**exponent, "area": area, "flexibility": flexibility}
    return {name: sp.factor(value.subs(s, 1 + eta * x)) for name, value in found.items()}


@cache
def first_order_system(rigidity: sp.Expr) -> sp.Matrix:
    """The matrix S of the governing equation as STATE' = S STATE."""
    w = sp.Function("w")(x)
    jet = sp.symbols("w0:5")
    named = {w.diff(x, order): symbol for order, symbol in enumerate(jet)}
    state = sp.Matrix([w, w.diff(x), moment(w, rigidity), shear(w, rigidity, p)])
    equations = [*(state - STATE).xreplace(named), residual(w, rigidity, p).xreplace(named)]
    rates = state.diff(x).xreplace(named).subs(sp.solve(equations, jet))
    return rates.jacobian(STATE).applyfunc(sp.factor)


def slope_square_integral(state: Sequence[sp.Expr], rate: Sequence[sp.Expr]) -> sp.Expr:
    """An antiderivative of w'^2, from the state of a deflection and its derivative by p.

    So the shortening by bending needs no quadrature, whatever the law of rigidity.
    """
    return _bracket(state, rate) / _bracket_over_integral()


def _bracket(state: Sequence[sp.Expr], rate: Sequence[sp.Expr]) -> sp.Expr:
    """The work of the state's forces on the rate's movements, less the reverse."""
    (w, theta, M, V), (w_p, theta_p, M_p, V_p) = state, rate
    return M * theta_p - theta * M_p + w * V_p - V * w_p


@cache
def _bracket_over_integral() -> sp.Expr:
    """The bracket's derivative along x is this constant times w'^2."""
    system = first_order_system(energy.f)
    rate = sp.Matrix(sp.symbols("w_p theta_p M_p V_p"))
    bracket = sp.Matrix([_bracket(STATE, rate)])
    along_x = bracket.jacobian(STATE) * system * STATE
    along_x += bracket.jacobian(rate) * (system * rate + system.diff(p) * STATE)
    (derivative,) = along_x
    _, slope, _, _ = STATE
    constant = sp.expand(derivative).coeff(slope, 2)
    prove_zero(derivative - constant * slope**2, "the bracket integrates w'^2")
    prove_zero(constant.diff(x), "its factor is the same along the member")
    return constant


@cache
def top_from_base() -> sp.Matrix:
    """(w, w', M) at the top for unit (w', M, V) at the base, in the entries of TRANSFER."""
    y1, y2 = sp.Function("y1")(x), sp.Function("y2")(x)
    general = states(Solution("general", "", (p,), energy.f, (y1, y2)))
    pair = (y1, y2, y1.diff(x), y2.diff(x))
    base, top = (
        general.xreplace(dict(zip(pair, values, strict=True))).subs(x, place)
        for place, values in ((0, sp.eye(2)), (1, TRANSFER))
    )
    # V is the same at both ends, so its row is left out. So is the column of w, 0 at the base.
    return (top * base.inv())[:3, 1:].applyfunc(sp.factor)


def closed_form(solution: Solution) -> dict[str, sp.Matrix]:
    """`top_from_base` for one law, with the derivatives that the shortening and its own need."""
    # Differentiated on placeholders, as a few short formulas are quicker than one long one.
    unknown = TRANSFER.applyfunc(lambda entry: sp.Function(entry.name)(p))
    general = top_from_base().xreplace(dict(zip(TRANSFER, unknown, strict=True)))
    entries, found = transfer(solution), {}
    known: dict[sp.Expr, sp.Expr] = {}
    for order, name in enumerate(("top", "rate", "second_rate")):
        if order:
            unknown, general, entries = (
                matrix.applyfunc(lambda entry: entry.diff(p))
                for matrix in (unknown, general, entries)
            )
        known |= dict(zip(unknown, entries, strict=True))
        found[name] = general.xreplace(known)
    return found


def kernels() -> list[Kernel]:
    """Each law's section and closed form, and the system that the series in p integrates."""
    system = first_order_system(energy.f).subs(energy.f, (1 + eta * x) ** n)
    prove_zero(system.diff(p, 2).norm(), "the system is linear in p")
    found = [
        Kernel(
            "system",
            "The governing equation as (w, w', M, V)' = (unloaded + p per_load) (w, w', M, V).",
            (x, eta, n),
            {"unloaded": system.subs(p, 0), "per_load": system.diff(p)},
        )
    ]
    for exponent, name in LAWS.items():
        found += [
            Kernel(
                f"section_{exponent}",
                f"I and A over those at mid-height, and the integral of dx/A, for n = {exponent}.",
                (x, eta),
                section(exponent),
                scalar=True,
            ),
            Kernel(
                f"closed_form_{exponent}",
                f"""(w, w', M) at the top for unit (w', M, V) at the base, for n = {exponent}.

                With two derivatives by p. They lose digits as p or eta tends to zero.
                """,
                (p, eta),
                closed_form(general_solution(name)),
            ),
        ]
    return found
