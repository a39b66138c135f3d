"""The law of a nonlinear joint: the four-parameter power law of Richard and Abbott (1975).

With plastic = initial it is a linear spring, and with plastic = 0 the law of Kishi and Chen (1990).
To use another law, change `law`. The rest follows from it.
"""

import sympy as sp
from sympy.codegen.rewriting import expm1_opt, log1p_opt, optimize

from exactframe.derive.codegen.kernel import DerivationError, Kernel

rotation, initial, moment, shape = sp.symbols("rotation initial moment shape", positive=True)
plastic = sp.Symbol("plastic", nonnegative=True)
PARAMETERS = initial, plastic, moment, shape


def law() -> sp.Expr:
    """The joint's moment at a positive rotation. At a negative one it is the opposite."""
    elastic = (initial - plastic) * rotation
    return elastic / (1 + (elastic / moment) ** shape) ** (1 / shape) + plastic * rotation


def _at_zero(expression: sp.Expr, what: str) -> sp.Expr:
    """The limit at zero rotation, where a law such as (1 - exp(-t))/t cannot be evaluated."""
    excess = sp.Symbol("excess", positive=True)
    positive = expression.subs(initial, plastic + excess)
    found = sp.simplify(positive).subs(rotation, 0)
    if not found.is_finite:
        found = sp.limit(positive, rotation, 0)
    if found.has(sp.oo, -sp.oo, sp.zoo, sp.nan, sp.Limit, sp.AccumBounds):
        raise DerivationError(f"the law's {what} has no finite limit at zero rotation")
    return sp.simplify(found.subs(excess, initial - plastic))


def kernels() -> list[Kernel]:
    """The moment and its tangent, and the stiffness at zero rotation."""
    if _at_zero(law(), "moment") != 0:
        raise DerivationError("the law must give no moment at zero rotation")
    stiffness = _at_zero(law() / rotation, "stiffness")
    if stiffness == 0:
        raise DerivationError("the law must have a stiffness at zero rotation, for buckling")
    # These keep the digits of 1 - exp(-t) and of log(1 + t) at small rotations.
    careful = optimize(law(), [expm1_opt, log1p_opt])
    return [
        Kernel(
            "law",
            "The moment and its tangent at a rotation above zero.",
            (rotation, *PARAMETERS),
            {"moment": careful, "tangent": careful.diff(rotation)},
        ),
        Kernel(
            "initial_stiffness",
            "The limit of the tangent at zero rotation.",
            PARAMETERS,
            {"stiffness": stiffness},
        ),
    ]
