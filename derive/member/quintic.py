"""The quintic element of Rezaiee-Pajand and Bambaeechee (2009), from its energy.

The deflection of a prismatic member is a quintic with the given end slopes. Its two spare
constants make the moment and the shear balance the end moments at mid-span.
"""

from functools import cache

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel
from exactframe.derive.member.equation import energy_density, moment, residual, x
from exactframe.derive.member.slope_deflection import sway
from exactframe.derive.member.solutions import p
from exactframe.derive.member.springs import condense

a, b, q = sp.symbols("theta_a theta_b q")


@cache
def deflection() -> sp.Expr:
    """The quintic for end rotations a, b from the chord and a load q along +w."""
    constants = sp.symbols("c0:4")
    w = x * (1 - x) * sum(c * x**i for i, c in enumerate(constants))
    bending = moment(w, sp.S.One)
    # The moment that the equation gives for this deflection, between the same end moments.
    from_loads = (
        (bending.diff(x, 2) - residual(w, sp.S.One, p, q)).expand().integrate(x).integrate(x)
    )
    gap = bending - from_loads
    gap -= gap.subs(x, 0) * (1 - x) + gap.subs(x, 1) * x
    conditions = [
        w.diff(x).subs(x, 0) - a,
        w.diff(x).subs(x, 1) - b,
        *(gap.diff(x, order).subs(x, sp.S.Half) for order in (0, 1)),
    ]
    return w.subs(sp.solve(conditions, constants))


@cache
def end_moments() -> sp.Matrix:
    """The moments at the start and the end (rows), for unit a, b and q (columns)."""
    amounts = (a, b, q)
    shapes = [sp.factor(deflection().diff(amount)) for amount in amounts]
    scales, polynomials = zip(*(shape.as_independent(x) for shape in shapes), strict=True)
    weights = sp.symbols("w0:3")
    w = sp.expand(sum(weight * shape for weight, shape in zip(weights, polynomials, strict=True)))
    energy = sp.Poly(energy_density(w, sp.S.One, p, q), x).integrate().eval(1)
    energy = energy.subs({w: s * u for w, s, u in zip(weights, scales, amounts, strict=True)})
    return sp.hessian(energy, amounts)[:2, :].applyfunc(sp.factor)


def kernels() -> list[Kernel]:
    """The element's coefficients, bare and with end springs."""
    bare = end_moments()
    near, far, fixed_end, start, end = sp.symbols("near far fixed_end r_start r_end")
    general = sp.Matrix([[near, far, -fixed_end], [far, near, fixed_end]])
    return [
        Kernel(
            "coefficients",
            "End moments in EI/L for unit rotations, and at the end in L^2 for a unit load.",
            (p,),
            {"near": bare[1, 1], "far": bare[0, 1], "fixed_end": bare[1, 2], "sway": sway(p)},
        ),
        Kernel(
            "with_springs",
            """End moments (rows) of a prismatic member through springs of the given fixities.

            The columns are for unit node rotations from the chord and a unit load. The bare
            coefficients may be the quintic's or the exact ones.
            """,
            (near, far, fixed_end, start, end),
            {"moments": condense(general, start, end, sp.S.One)},
        ),
    ]
