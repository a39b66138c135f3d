"""The governing equation of a member in bending. Every bending formula follows from it.

Lengths are in units of the member's length, so that 0 <= x <= 1, and rigidities in units of EI at
x = 0. Then p = P L^2/EI is the axial force, positive in compression; w is the deflection, and
w' and the end moments are anticlockwise.
"""

import sympy as sp

x = sp.Symbol("x", real=True)


def moment(w: sp.Expr, rigidity: sp.Expr) -> sp.Expr:
    """The bending moment, sagging positive."""
    return rigidity * w.diff(x, 2)


def shear(w: sp.Expr, rigidity: sp.Expr, compression: sp.Expr) -> sp.Expr:
    """The force across the undeformed axis, which the member's start receives along +w."""
    return moment(w, rigidity).diff(x) + compression * w.diff(x)


def residual(w: sp.Expr, rigidity: sp.Expr, compression: sp.Expr, load: sp.Expr = 0) -> sp.Expr:
    """(EI w'')'' + (P w')' - q, which is zero in equilibrium; q acts along +w."""
    return shear(w, rigidity, compression).diff(x) - load


def curvature_factor(compression: sp.Expr) -> sp.Expr:
    """The factor f in EI M'' + f M = 0, the second-order equation of the moment at constant P."""
    w, M, rigidity = (sp.Function(name)(x) for name in ("w", "M", "EI"))
    curvature = sp.solve(moment(w, rigidity) - M, w.diff(x, 2))[0]
    reduced = sp.simplify(residual(w, rigidity, compression).subs(w.diff(x, 2), curvature).doit())
    return sp.simplify(-sp.solve(reduced, M.diff(x, 2))[0] * rigidity / M)


def energy_density(w: sp.Expr, rigidity: sp.Expr, compression: sp.Expr, load: sp.Expr) -> sp.Expr:
    """The potential energy per length whose stationary points solve the equation."""
    bending = moment(w, rigidity)
    from_axial_force = sp.expand(shear(w, rigidity, compression) - bending.diff(x))
    return bending * w.diff(x, 2) / 2 - from_axial_force * w.diff(x) / 2 - load * w
