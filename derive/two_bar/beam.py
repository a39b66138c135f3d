"""The prismatic beam, on its roller at C, in compression, in tension and near zero force.

Its deflection is chord * x + bow * shape(x). The shape vanishes at both ends and has unit r.m.s.
slope, so it has no pole where the beam itself buckles and does not grow exponentially in tension.
"""

from functools import cache

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.member.equation import moment, shear, x
from exactframe.derive.member.solutions import general_solution, p, states
from exactframe.derive.two_bar.column import slope_square_integral

SERIES_RANGE = 4
# Enough for float64 at the end of that range, in two derivatives too.
_SERIES_TERMS = 14
_k = sp.Symbol("k", positive=True)
# The rows of deflection and moment among a member's states.
_W, _M = 0, 2


@cache
def shape_ends(regime: str) -> tuple[sp.Expr, sp.Expr, sp.Expr]:
    """Slope, moment and shear at B of the shape whose moment leaves C at unit gradient."""
    force = {"compression": _k**2, "tension": -(_k**2), "unloaded": 0}[regime]
    general = states(general_solution(f"prismatic_{regime}")).subs(p, force)
    at_C, at_B = general.subs(x, 0), general.subs(x, 1)
    gradient = general[_M, :].diff(x).subs(x, 0)
    conditions = sp.Matrix.vstack(at_C[_W, :], at_C[_M, :], at_B[_W, :], gradient)
    # The last column of the inverse makes the gradient 1 and the other three conditions 0.
    constants = conditions.adjugate()[:, -1] / conditions.det()
    _, slope, bending, across = (sp.factor(entry) for entry in at_B * constants)
    return slope, bending, across


def _compression() -> sp.Matrix:
    return sp.Matrix(shape_ends("compression")).subs(_k, sp.sqrt(p))


def _tension() -> sp.Matrix:
    """Scaled to a unit moment, and written in exp(-k), which cannot overflow."""
    decay = sp.Symbol("decay", positive=True)
    ends = sp.Matrix(shape_ends("tension")).subs(sp.exp(_k), 1 / decay)
    _, bending, _ = ends
    return (ends / bending).applyfunc(sp.factor).subs(decay, sp.exp(-_k)).subs(_k, sp.sqrt(-p))


def _series() -> sp.Matrix:
    def taylor(entry: sp.Expr) -> sp.Expr:
        terms = sp.expand(entry).series(_k, 0, 2 * _SERIES_TERMS).removeO()
        return terms.subs(_k, sp.sqrt(p))

    return sp.Matrix(shape_ends("compression")).applyfunc(taylor)


def ends(shape: sp.Matrix) -> dict[str, sp.Matrix]:
    """Rows w', M and V at B for unit chord and unit bow, and their derivatives by p."""
    unknown = sp.Matrix([sp.Function(name)(p) for name in ("theta", "M", "V")])
    # The antiderivative vanishes at C, where there is neither deflection nor moment at any p.
    mean_square = slope_square_integral([0, *unknown], [0, *unknown.diff(p)])
    chord = sp.Matrix([x.diff(x), moment(x, sp.S.One), shear(x, sp.S.One, p)])
    general = chord.row_join(unknown / sp.sqrt(mean_square))
    known = {
        placeholder.diff(p, order): _nested(entry.diff(p, order))
        for placeholder, entry in zip(unknown, shape, strict=True)
        for order in range(3)
    }
    return {"ends": general.xreplace(known), "rate": general.diff(p).xreplace(known)}


def _nested(expression: sp.Expr) -> sp.Expr:
    return sp.horner(expression) if expression.is_polynomial(p) else expression


def kernels() -> list[Kernel]:
    """The beam's end values in each range of axial force."""
    branches = {
        "compression": ("p > 0", _compression()),
        "tension": ("p < 0", _tension()),
        "series": (f"|p| <= {SERIES_RANGE}", _series()),
    }
    doc = "Rows w', M and V at B for unit chord and bow, and their rates, for {}."
    return [
        *(
            Kernel(name, doc.format(valid_for), (p,), ends(shape), scalar=True)
            for name, (valid_for, shape) in branches.items()
        ),
        Kernel(
            "series_range",
            "The size of p up to which the series holds.",
            (),
            {"size": sp.Integer(SERIES_RANGE)},
            scalar=True,
        ),
    ]
