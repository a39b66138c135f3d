"""The equation of a plain member: the energy without shear, and with every coefficient zero.

The closed forms, and the papers' frames, are derived from it and hold for such members alone.

Lengths are in units of the member's length, so that 0 <= x <= 1, and rigidities in units of EI at
x = 0. Then p = P L^2/EI is the axial force, positive in compression; w is the deflection, and
w' and the end moments are anticlockwise.
"""

import sympy as sp

from exactframe.derive.member.form import curvature, deflection, plain_case, slope
from exactframe.derive.member.symbols import EI, P, q, x

__all__ = ["curvature_factor", "energy_density", "moment", "residual", "shear", "x"]


def _density() -> sp.Expr:
    bending, axial, _ = plain_case()
    return bending * EI * curvature**2 / 2 - axial * P * slope**2 / 2 - q * deflection


def _along(
    expression: sp.Expr, w: sp.Expr, rigidity: sp.Expr, compression: sp.Expr = 0, load: sp.Expr = 0
) -> sp.Expr:
    fields = {deflection: w, slope: w.diff(x), curvature: w.diff(x, 2)}
    known = {EI: rigidity, P: compression, q: load}
    return expression.xreplace(fields | {name: sp.sympify(v) for name, v in known.items()})


def energy_density(w: sp.Expr, rigidity: sp.Expr, compression: sp.Expr, load: sp.Expr) -> sp.Expr:
    """The potential energy per length."""
    return _along(_density(), w, rigidity, compression, load)


def moment(w: sp.Expr, rigidity: sp.Expr) -> sp.Expr:
    """The bending moment, sagging positive: the force that does work on the curvature."""
    return _along(_density().diff(curvature), w, rigidity)


def shear(w: sp.Expr, rigidity: sp.Expr, compression: sp.Expr) -> sp.Expr:
    """The force across the undeformed axis, which the member's start receives along +w."""
    return moment(w, rigidity).diff(x) - _along(_density().diff(slope), w, rigidity, compression)


def residual(w: sp.Expr, rigidity: sp.Expr, compression: sp.Expr, load: sp.Expr = 0) -> sp.Expr:
    """Euler's equation of the energy, (EI w'')'' + (P w')' - q, which is zero in equilibrium."""
    from_load = _along(_density().diff(deflection), w, rigidity, compression, load)
    return shear(w, rigidity, compression).diff(x) + from_load


def curvature_factor(compression: sp.Expr) -> sp.Expr:
    """The factor f in EI M'' + f M = 0, the second-order equation of the moment at constant P."""
    w, M, rigidity = (sp.Function(name)(x) for name in ("w", "M", "EI"))
    second = sp.solve(moment(w, rigidity) - M, w.diff(x, 2))[0]
    reduced = sp.simplify(residual(w, rigidity, compression).subs(w.diff(x, 2), second).doit())
    return sp.simplify(-sp.solve(reduced, M.diff(x, 2))[0] * rigidity / M)
