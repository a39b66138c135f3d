"""A member along its axis: (EA u')' + q = 0, for any EA(x)."""

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.member.symbols import x


def kernels() -> list[Kernel]:
    """The axial force from the stretch and the load."""
    q, stretch, flexibility, centre, at_centre = sp.symbols("q stretch flexibility centre N_c")
    tension = sp.Function("N")(x)
    force = sp.dsolve(tension.diff(x) + q, tension, ics={tension.subs(x, centre): at_centre}).rhs
    # The stretch is the integral of N/EA. N is linear, so two moments of 1/EA give it.
    linear = sp.Poly(force, x)
    total = flexibility * (linear.nth(0) + linear.nth(1) * centre)
    return [
        Kernel(
            "stiffness",
            "The tension at the centre of flexibility for a unit stretch; flexibility sums dx/EA.",
            (flexibility,),
            {"stiffness": sp.solve(total - stretch, at_centre)[0] / stretch},
        ),
        Kernel(
            "end_tensions",
            """The tension at both ends, from that at the centre of flexibility (of dx/EA).

            q is the whole load along the member, and centre a fraction of the length.
            """,
            (at_centre, q, centre),
            {"start": force.subs(x, 0), "end": force.subs(x, 1)},
        ),
    ]
