"""A symmetric one-bay frame, condensed to one column and the springs that hold it.

The base has the spring Kf. The joint and the beam, in series, hold the top with the spring R,
which differs between the symmetric and the antisymmetric mode. The two columns share the brace Kb.
Lengths are in units of the column's, and rigidities in units of EI at its base.
"""

from functools import cache

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel, prove_zero
from exactframe.derive.member.slope_deflection import (
    NAMES,
    TRANSFER,
    Coefficients,
    from_transfer,
    sway,
    transfer,
)
from exactframe.derive.member.solutions import eta, general_solution, log_frequency_squared, p

Kf, R, Kb = sp.symbols("K_f R K_b")
m = sp.Symbol("m", positive=True)
COLUMN = Coefficients(*sp.symbols(NAMES))
# The places of the freedoms in `half_frame`.
BASE, TOP, DRIFT = 0, 1, 2

# A spring of stiffness held/free, which may then be zero or infinite.
WEIGHTS = {
    spring: (sp.Symbol(f"{name}_held"), sp.Symbol(f"{name}_free"))
    for spring, name in ((Kf, "base"), (R, "top"), (Kb, "brace"))
}


def bending_energy(member: Coefficients, start: sp.Expr, end: sp.Expr) -> sp.Expr:
    """The energy of a member whose ends turn by `start` and `end` from its chord."""
    return (
        member.near_start * start**2 + 2 * member.far * start * end + member.near_end * end**2
    ) / 2


def half_frame(column: Coefficients = COLUMN) -> sp.Matrix:
    """The stiffness for the base's rotation, the top's rotation and the drift.

    A symmetric mode has no drift, which leaves the upper left 2 x 2 block.
    """
    base, top, drift = sp.symbols("base top drift")
    member = bending_energy(column, base - drift, top - drift) + sway(p) * drift**2 / 2
    springs = (Kf * base**2 + R * top**2 + Kb / 2 * drift**2) / 2
    return sp.hessian(member + springs, (base, top, drift))


def roof_restraint(member: Coefficients, shape: str, symmetric: bool) -> sp.Expr:
    """The moment for a unit rotation of an eave, from a portal's beam or a gable's rafter.

    A rafter runs from the ridge to the eave, and its chord does not turn.
    """
    eave, other = sp.symbols("eave other")
    energy = bending_energy(member, other, eave)
    if shape == "portal":
        turn = -eave if symmetric else eave
    else:
        turn = 0 if symmetric else sp.solve(energy.diff(other), other)[0]
    return sp.expand(energy.diff(eave).subs(other, turn) / eave)


def in_series(*springs: sp.Expr) -> sp.Expr:
    """Springs that carry the same moment, so that their rotations add."""
    return 1 / sum(1 / spring for spring in springs)


def _cleared(expression: sp.Expr) -> sp.Expr:
    """A minor of `half_frame`, times the denominator that gives the coefficients their poles."""
    a, b, c, d = TRANSFER
    poles = -sp.denom(from_transfer().far) / p**2
    whole = expression.xreplace(dict(zip(COLUMN, from_transfer(), strict=True))) * poles
    # The Wronskian is 1: a d - b c = 1.
    top, bottom = sp.fraction(sp.cancel(whole))
    _, remainder = sp.reduced(top, [a * d - b * c - 1], a, d, b, c)
    return sp.factor(remainder / bottom)


def _with_weights(minor: sp.Expr) -> sp.Expr:
    """A minor, which is linear in Kf and in R, with each spring written as held/free."""

    def weight(spring: sp.Symbol, power: int) -> sp.Symbol:
        held, free = WEIGHTS[spring]
        return held if power == 1 else free

    return sum(
        weight(Kf, base_power) * weight(R, top_power) * _cleared(coefficient)
        for (base_power, top_power), coefficient in sp.Poly(minor, Kf, R).terms()
    )


@cache
def characteristic() -> sp.Expr:
    """The determinant of `half_frame`, free of poles, for any law of the column's rigidity.

    It is positive without load, unless the frame is a mechanism, and its zeros are the critical
    loads and nothing else. With a rigid brace it is the determinant of the symmetric mode.
    """
    matrix = half_frame()
    braced = sp.expand(matrix[:DRIFT, :DRIFT].det())
    lateral = matrix[DRIFT, DRIFT].subs(dict.fromkeys(COLUMN, 0))
    rest = sp.expand(matrix.det() - lateral * braced)
    prove_zero(rest.diff(Kb), "the brace acts only through the drift")
    held, free = WEIGHTS[Kb]
    lateral = sp.expand(lateral.subs(Kb, held / free) * free)
    return lateral * _with_weights(braced) + free * _with_weights(rest)


def quadratic_transfer() -> sp.Matrix:
    """The transfer matrix for n = 2, in terms of m, whose square is `log_frequency_squared`."""
    entries = transfer(general_solution("quadratic_oscillating"))
    return entries.subs(log_frequency_squared(), m**2)


def _quadratic_column() -> list[Kernel]:
    """The column's transfer matrix for n = 2, in variables that never divide by eta or by m."""
    t, r = sp.symbols("t r", positive=True)
    cosine, sinc, growth = sp.symbols("cosine sinc growth")
    phase_squared = sp.expand((log_frequency_squared() * t**2).subs(eta, t / r))
    entries = quadratic_transfer().subs(sp.log(1 + eta), t)
    entries = entries.subs({sp.sin(m * t): m * t * sinc, sp.cos(m * t): cosine})
    entries = entries.subs(sp.sqrt(1 + eta), growth).subs(eta, t / r)
    outputs = {
        str(name): sp.factor(sp.expand(entry).subs(m**2, phase_squared / t**2))
        for name, entry in zip(TRANSFER, entries, strict=True)
    }
    doc = """The transfer matrix of a column with n = 2, or of a prismatic one (t = 0, r = 1).

    t = ln(1 + eta), r = t/eta and growth = sqrt(1 + eta). With z the squared phase, cosine is
    cos(sqrt(z)) and sinc is sin(sqrt(z))/sqrt(z), both real for either sign of z.
    """
    return [
        Kernel("phase", "The squared phase over the column.", (p, t, r), {"z": phase_squared}),
        Kernel("column_transfer", doc, (p, t, r, growth, cosine, sinc), outputs),
    ]


def kernels() -> list[Kernel]:
    """The characteristic function, and the pieces that its arguments are made from."""
    weights = [weight for pair in WEIGHTS.values() for weight in pair]
    joint, beam = sp.symbols("joint beam")
    restraints = [
        Kernel(
            f"{shape}_restraint",
            f"The moment for a unit turn of a {shape}'s eave, from its {member}'s coefficients.",
            COLUMN,
            {
                "antisymmetric": roof_restraint(COLUMN, shape, symmetric=False),
                "symmetric": roof_restraint(COLUMN, shape, symmetric=True),
            },
        )
        for shape, member in (("portal", "beam"), ("gable", "rafter"))
    ]
    return [
        *_quadratic_column(),
        *restraints,
        Kernel(
            "in_series",
            "A joint and a beam as one spring.",
            (joint, beam),
            {"R": in_series(joint, beam)},
        ),
        Kernel(
            "characteristic",
            """Zero at the critical loads of half a frame, positive below them, and without poles.

            a, b, c, d are the column's transfer matrix. Each spring's stiffness is held/free.
            """,
            (p, *TRANSFER, *weights),
            {"determinant": characteristic()},
        ),
    ]
