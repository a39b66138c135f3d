"""A member along its axis: (EA u')' + q = 0, for any EA(x).

The tension is its mean, weighted by 1/EA, less a gain of compression that comes from the loads.
The gain has a weighted mean of zero, so the stretch depends on the mean tension alone.
"""

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.member.symbols import x

EA = sp.Symbol("EA", positive=True)


def axial_energy(strain: sp.Expr, thermal_strain: sp.Expr) -> sp.Expr:
    """The energy per length of a stretched axis."""
    return EA * (strain - thermal_strain) ** 2 / 2


def kernels() -> list[Kernel]:
    """The axial force from the stretch and the load."""
    first, rate, stretch, flexibility, mean = sp.symbols("first rate stretch flexibility N")
    rise, expansion, strain = sp.symbols("rise expansion strain")
    free_strain = sp.solve(axial_energy(strain, expansion * rise).diff(strain), strain)[0]
    tension = sp.Function("N")(x)
    balance = tension.diff(x) + first + rate * x
    force = sp.dsolve(balance, tension, ics={tension.subs(x, 0): 0}).rhs
    return [
        Kernel(
            "stiffness",
            "The mean tension for a unit stretch; `flexibility` is the integral of dx/EA.",
            (flexibility,),
            {"stiffness": sp.solve(flexibility * mean - stretch, mean)[0] / stretch},
        ),
        Kernel(
            "gain",
            "The compression gained over the distance x, under the load first + rate x.",
            (first, rate, x),
            {"gain": sp.horner(-force, x)},
        ),
        Kernel(
            "free_strain",
            "The strain of a member that is free to follow a rise of temperature.",
            (rise, expansion),
            {"strain": free_strain},
        ),
    ]
