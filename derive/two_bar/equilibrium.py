"""The two-bar frame's eight equilibrium equations, their Jacobian, and the linear problem.

The members' deflections go into the natural conditions and into the two conditions at B. Their
amplitudes stay among the unknowns: eliminating them divides by a determinant that can vanish.
What depends on an axial force comes in as a table, from column.py or beam.py.
"""

from functools import cache

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel, prove_zero
from exactframe.derive.member.equation import x
from exactframe.derive.two_bar import energy
from exactframe.derive.two_bar.beam import shape_ends
from exactframe.derive.two_bar.column import slope_square_integral
from exactframe.derive.two_bar.energy import B1, B2, A, C, f_A, p, q1, q2

base_moment, base_shear = sp.symbols("m_A v_A")
BASE = sp.Matrix([A.theta, base_moment, base_shear])
"""The column's amplitudes; its moment and shear are referred to EI at the base."""
chord, bow, flexibility = sp.symbols("chord bow flexibility")
UNKNOWNS = (*BASE, q1, chord, bow, q2, C.U, p)

SPRINGS = {
    spring: sp.symbols(f"{name}_held {name}_free")
    for spring, name in ((energy.Cr, "base"), (energy.Ct, "lateral"), (energy.R, "joint"))
}
"""A spring k is held/free, with held = k/(1 + k), so that 0 and infinity are ordinary values."""
PARAMETERS = (
    *(energy.r, energy.rho, energy.lambda1, energy.lambda2, energy.e, f_A, flexibility),
    *sp.flatten(SPRINGS.values()),
)


def _table(name: str, rows: int, columns: int) -> sp.Matrix:
    return sp.Matrix(rows, columns, lambda row, column: sp.Symbol(f"{name}{row + 1}{column + 1}"))


TOP, TOP_RATE, TOP_SECOND_RATE = (_table(name, 3, 3) for name in ("T", "dT", "ddT"))
BEAM, BEAM_RATE = (_table(name, 3, 2) for name in ("B", "dB"))


def mean_square_slopes() -> tuple[sp.Expr, sp.Expr]:
    """The integrals of W'^2 along column and beam: twice the shortening by bending."""
    # The state at the base does not change with the force, so the antiderivative is zero there.
    column = slope_square_integral([*TOP * BASE, base_shear], [*TOP_RATE * BASE, 0])
    # The beam's shape has unit r.m.s. slope, and zero mean slope.
    return column, chord**2 + bow**2


def _shortening(force: sp.Expr, slenderness: sp.Expr, axial: sp.Expr, square: sp.Expr) -> sp.Expr:
    """The integral of -U', given those of 1/g (`axial`) and of W'^2 (`square`)."""
    integrand = -energy.stretch().subs({energy.q: force, energy.slenderness: slenderness})
    return integrand.subs({1 / energy.g: axial, energy.W.diff(x) ** 2: square})


@cache
def end_values() -> dict[sp.Symbol, sp.Expr]:
    """What the conditions refer to, in the unknowns."""
    top_sway, top_slope, top_moment = TOP * BASE
    beam_slope, beam_moment, beam_shear = BEAM * sp.Matrix([chord, bow])
    in_column, in_beam = mean_square_slopes()
    return {
        A.M: f_A * base_moment,
        B1.U: -_shortening(q1, energy.lambda1, flexibility, in_column),
        B1.W: top_sway,
        B1.theta: top_slope,
        B1.M: f_A * top_moment,
        B1.V: f_A * base_shear,
        C.M: sp.S.Zero,
        B2.U: C.U - _shortening(q2, energy.lambda2, 1, in_beam),
        B2.W: chord,
        B2.theta: beam_slope,
        B2.M: beam_moment,
        B2.V: beam_shear,
    }


def _with_weights(condition: sp.Expr) -> sp.Expr:
    for spring, (held, free) in SPRINGS.items():
        if condition.has(spring):
            return held * condition.diff(spring) + free * condition.subs(spring, 0)
    return condition


@cache
def residuals() -> dict[str, sp.Expr]:
    """The conditions that the members' deflections do not already meet."""
    conditions = {name: _with_weights(one) for name, one in energy.natural_conditions().items()}
    for name, end in ("horizontal_fit", B2.U), ("vertical_fit", B1.U):
        conditions[name] = end - energy.geometric_conditions()[end]
    found = {name: condition.xreplace(end_values()) for name, condition in conditions.items()}
    prove_zero(found.pop("roller_moment"), "the beam's shape has no moment at the roller")
    return found


def jacobian() -> sp.Matrix:
    """The residuals' derivatives by the unknowns, with the tables following the axial forces."""
    equations = sp.Matrix(list(residuals().values()))
    found = equations.jacobian(UNKNOWNS)
    # The column's tables take the force q1/f_A.
    following = (
        (q1, TOP, TOP_RATE / f_A),
        (q1, TOP_RATE, TOP_SECOND_RATE / f_A),
        (q2, BEAM, BEAM_RATE),
    )
    for force, table, rate in following:
        found[:, UNKNOWNS.index(force)] += equations.jacobian(list(table)) * sp.Matrix(list(rate))
    return found


def linear_matrix() -> sp.Matrix:
    """Singular at the linear load, where the straight, inextensible frame has q1 = p and q2 = 0."""
    amplitudes = (*BASE, bow, q2, C.U)
    per_unit_bow = BEAM[:, 1]
    unloaded = dict(zip(per_unit_bow, shape_ends("unloaded"), strict=True))
    # The two vertical equations only say that q1 = p and that the beam's chord stays level.
    across = [one for name, one in residuals().items() if not name.startswith("vertical")]
    inextensible = sp.Matrix(across).subs({energy.lambda2: sp.oo, chord: 0}).xreplace(unloaded)
    return inextensible.jacobian(amplitudes).subs(dict.fromkeys(amplitudes, 0))


def kernels() -> list[Kernel]:
    """The equations of the path, what is reported along it, and the linear problem."""
    tables = (*TOP, *TOP_RATE, *TOP_SECOND_RATE, *BEAM, *BEAM_RATE)
    in_column, in_beam = mean_square_slopes()
    return [
        Kernel(
            "equilibrium",
            """The eight residuals, and their Jacobian by the first nine arguments.

            T is the column's table at the force q1/f_A and B the beam's at q2; d marks a rate.
            """,
            (*UNKNOWNS, *PARAMETERS, *tables),
            {"residuals": sp.Matrix([list(residuals().values())]), "jacobian": jacobian()},
            scalar=True,
        ),
        Kernel(
            "response",
            "The column top's sway and rotation, and each member's mean square slope.",
            (*UNKNOWNS, *TOP, *TOP_RATE),
            {
                "sway": end_values()[B1.W],
                "rotation": end_values()[B1.theta],
                "column_square": in_column,
                "beam_square": in_beam,
            },
            scalar=True,
        ),
        Kernel(
            "linear",
            "The matrix that is singular where the column's table T is at a linear buckling load.",
            (*PARAMETERS, *TOP),
            {"matrix": linear_matrix()},
            scalar=True,
        ),
    ]
