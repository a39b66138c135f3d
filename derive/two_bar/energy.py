"""The two-bar frame's total potential energy, and what its variation gives.

A column A-B (member 1) carries a beam C-B (member 2), which rests on a roller at C. Along each
member x runs from 0 to 1, towards B; U is the displacement along it and W across it, in units of
its length. W1 points away from C and W2 downward. The load p stands at e from B, towards C.
The axial forces q are positive in compression. docs/two-bar.md defines the ratios.
"""

from functools import cache
from typing import NamedTuple

import sympy as sp
from sympy.calculus.euler import euler_equations

from exactframe.derive.codegen.kernel import Kernel, prove_zero
from exactframe.derive.member.equation import energy_density, moment, residual, shear, x

U, W, f, g = (sp.Function(name)(x) for name in ("U", "W", "f", "g"))
q, slenderness = sp.symbols("q lambda_i")
p, q1, q2, e, r, rho, lambda1, lambda2 = sp.symbols("p q1 q2 e r rho lambda1 lambda2")
Cr, Ct, R = sp.symbols("C_r C_t R")
f_A = sp.Symbol("f_A")
"""I at the base over I at mid-height. Cr is referred to the first, all else to the second."""


class End(NamedTuple):
    """Displacements, slope, moment and shear at one end of a member."""

    U: sp.Expr
    W: sp.Expr
    theta: sp.Expr
    M: sp.Expr
    V: sp.Expr


A, B1, C, B2 = (
    End(*(sp.Symbol(f"{name}_{place}") for name in End._fields)) for place in ("A", "B1", "C", "B2")
)
BEAM_SHARE = 1 / (rho * r)
"""The beam's unit of energy, E I2/l2, in the column's, E I1/l1."""


def member_energy() -> sp.Expr:
    """Strain energy per length, for moderate rotations; f and g are I and A over mid-length's."""
    # The slope strains the axis by w'^2/2: the shortening through which an axial force does work.
    strain = U.diff(x) - energy_density(W, f, q, 0).diff(q)
    return energy_density(W, f, 0, 0) + slenderness**2 * g * strain**2 / 2


def point_energies() -> dict[str, sp.Expr]:
    """The energy of the three springs, and the potential of the load."""
    return {
        "base_spring": Cr * f_A * A.theta**2 / 2,
        "lateral_spring": BEAM_SHARE * Ct * C.U**2 / 2,
        "joint_spring": R * (B1.theta - B2.theta) ** 2 / 2,
        "load": -p * r * (B2.W - e * B2.theta),
    }


def geometric_conditions() -> dict[sp.Symbol, sp.Expr]:
    """The supports, and the two members meeting at B."""
    return {A.W: sp.S.Zero, C.W: sp.S.Zero, A.U: sp.S.Zero, B2.U: B1.W / r, B1.U: -r * B2.W}


@cache
def stretch() -> sp.Expr:
    """U' under the axial force q, which is the force conjugate to -U'."""
    return sp.expand(sp.solve(member_energy().diff(U.diff(x)) + q, U.diff(x))[0])


def _under_axial_force(expression: sp.Expr) -> sp.Expr:
    return sp.expand(expression.subs(U.diff(x), stretch()).doit())


@cache
def field_equations() -> tuple[sp.Expr, sp.Expr]:
    """Euler's equations for U and W, proved to be a constant q and the member's own equation."""
    axial, bending = (equation.lhs for equation in euler_equations(member_energy(), (U, W), x))
    prove_zero(_under_axial_force(axial), "the axial force is constant")
    prove_zero(
        _under_axial_force(bending) - residual(W, f, q),
        "the energy's field equation is that of derive/member/equation.py",
    )
    return axial, bending


@cache
def _end_work(end: End, force: sp.Symbol) -> dict[sp.Symbol, sp.Expr]:
    """What integration by parts leaves at x = 1, as a factor of each displacement's variation."""
    # This proves that the terms along the member vanish, so that only those at its ends are left.
    field_equations()
    by_stretch, by_slope, by_curvature = (
        member_energy().diff(strain) for strain in (U.diff(x), W.diff(x), W.diff(x, 2))
    )
    factors = {end.U: by_stretch, end.W: by_slope - by_curvature.diff(x), end.theta: by_curvature}
    third, second = sp.symbols("third second")
    named = {W.diff(x, 3): third, W.diff(x, 2): second}
    forces = (moment(W, f) - end.M, shear(W, f, q) - end.V)
    in_forces = sp.solve([one.xreplace(named) for one in forces], (third, second))
    return {
        moved: sp.expand(_under_axial_force(factor).xreplace(named).subs(in_forces)).subs(q, force)
        for moved, factor in factors.items()
    }


@cache
def natural_conditions() -> dict[str, sp.Expr]:
    """The factor of each variation that the geometric conditions leave free; each must vanish."""
    work: dict[sp.Symbol, sp.Expr] = {}
    for end, force, share in (A, q1, -1), (B1, q1, 1), (C, q2, -BEAM_SHARE), (B2, q2, BEAM_SHARE):
        for moved, factor in _end_work(end, force).items():
            work[moved] = share * factor + sp.Add(*point_energies().values()).diff(moved)

    def varying(*free: sp.Symbol) -> sp.Expr:
        held = geometric_conditions()
        terms = (
            factor * held.get(moved, moved).diff(one)
            for moved, factor in work.items()
            for one in free
        )
        return sp.collect(sp.expand(sum(terms)), (Cr, Ct, R))

    return {
        "roller_moment": varying(C.theta),
        "base_moment": varying(A.theta),
        "spring_moment": varying(B1.theta),
        "roller_force": varying(C.U),
        "horizontal_force": varying(B1.W),
        # Turning the joint as a whole leaves R in one condition only, where it can be infinite.
        "joint_moment": varying(B1.theta, B2.theta),
        "vertical_force": varying(B2.W),
    }


def kernels() -> list[Kernel]:
    """The energy and its variation, against which the audit holds the printed equations."""
    jets = {
        function.diff(x, order): sp.Symbol(f"{function.name}{order}")
        for function, orders in ((f, (0, 1, 2)), (g, (0, 1)), (U, (1, 2)), (W, (1, 2, 3, 4)))
        for order in orders
    }
    axial, bending = field_equations()
    along = {"energy": member_energy(), "axial": axial, "bending": bending, "stretch": stretch()}
    at_ends = (*A, *B1, *C, *B2, p, q1, q2, e, r, rho, f_A, Cr, Ct, R)
    held = {f"gap_{end}": end - value for end, value in geometric_conditions().items()}
    return [
        Kernel(
            "field",
            """Energy per length, its two Euler equations, and U' under the axial force q.

            A digit in an argument's name is the order of a derivative along x.
            """,
            (*jets.values(), slenderness, q),
            {name: value.xreplace(jets) for name, value in along.items()},
        ),
        Kernel("energies", "The springs' and the load's energy.", at_ends, point_energies()),
        Kernel("geometric", "The geometric conditions, each zero when met.", at_ends, held),
        Kernel(
            "natural", "The natural conditions, each zero when met.", at_ends, natural_conditions()
        ),
    ]
