"""A doubly symmetric welded I-section whose depth varies linearly."""

import sympy as sp

from exactframe.derive.codegen.kernel import Kernel


def kernels() -> list[Kernel]:
    """Area and second moment, integrated over the plates."""
    depth, width, flange, web = sp.symbols("depth flange_width flange_thickness web_thickness")
    height, s = sp.symbols("height s")

    def over_plates(integrand: sp.Expr, overall: sp.Expr) -> sp.Expr:
        clear = overall / 2 - flange
        in_web = web * sp.integrate(integrand, (height, 0, clear))
        return sp.expand(
            2 * (in_web + width * sp.integrate(integrand, (height, clear, overall / 2)))
        )

    inertia = sp.Poly(over_plates(height**2, depth * s), s)
    sizes = (depth, width, flange, web)
    return [
        Kernel("area", "The area.", sizes, {"area": over_plates(sp.S.One, depth)}),
        Kernel(
            "inertia_terms",
            "I = i0 + i1 s + i2 s^2 + i3 s^3, where the depth is s times the given one.",
            sizes,
            {f"i{power}": sp.factor(inertia.nth(power)) for power in range(4)},
        ),
    ]
