"""Cross-sections, and the laws by which they vary along a member.

A place is given twice: by s, from 0 at the start, and by its complement `rest` = 1 - s. The thin
end of a steep taper then keeps its digits, whichever end that is.
"""

from collections.abc import Callable, Sequence

import sympy as sp
from sympy.codegen.cfunctions import expm1, log1p

from exactframe.derive.codegen.kernel import Kernel, prove_zero

s, rest, first, last = sp.symbols("s rest first last", positive=True)
_height = sp.Symbol("height")


def _plate(width: sp.Expr, lower: sp.Expr, upper: sp.Expr) -> sp.Matrix:
    """The integrals of 1, y and y^2 over a plate's area."""
    return sp.Matrix([width * sp.integrate(_height**k, (_height, lower, upper)) for k in range(3)])


def _about_centroid(
    parts: Sequence[sp.Matrix], arranged: Callable[[sp.Expr], sp.Expr] = sp.factor
) -> tuple[sp.Expr, sp.Expr, sp.Expr]:
    """The area, the second moment about the centroid, and the centroid's height."""
    area, static, second = (arranged(moment) for moment in sum(parts, sp.zeros(3, 1)))
    return area, second - static**2 / area, static / area


def _welded() -> Kernel:
    sizes = sp.symbols("depth top_width top_thickness bottom_width bottom_thickness web_thickness")
    depth, top_width, top, bottom_width, bottom, web = sizes
    edge = depth / 2
    plates = [
        _plate(top_width, edge - top, edge),
        _plate(web, bottom - edge, edge - top),
        _plate(bottom_width, -edge, bottom - edge),
    ]
    # The depth is what varies along a member, so it enters in as few operations as possible.
    area, inertia, centroid = _about_centroid(plates, lambda moment: sp.horner(moment, depth))
    return Kernel(
        "welded",
        "An I-section of three plates. `below` runs from its centroid to its underside.",
        sizes,
        {"area": area, "inertia": inertia, "below": edge + centroid},
    )


def _haunched() -> Kernel:
    sizes = sp.symbols("area inertia below added width flange web")
    area, inertia, below, added, width, flange, web = sizes
    underside = -below - added
    whole_area, whole_inertia, centroid = _about_centroid(
        [
            sp.Matrix([area, 0, inertia]),
            _plate(web, underside + flange, -below),
            _plate(width, underside, underside + flange),
        ]
    )
    return Kernel(
        "haunched",
        "A section with a tee under it, which makes it deeper by `added`.",
        sizes,
        {"area": whole_area, "inertia": whole_inertia, "below": centroid - underside},
    )


def _rounded_rectangle(depth: sp.Expr, width: sp.Expr, radius: sp.Expr) -> sp.Matrix:
    """The area and the second moment. A circle is the case depth = width = 2 radius."""
    straight = depth / 2 - radius
    distance, angle = sp.symbols("distance angle", positive=True)
    height = straight + distance * sp.sin(angle)
    area, _, inertia = _plate(width - 2 * radius, -depth / 2, depth / 2) + _plate(
        2 * radius, -straight, straight
    )
    corner = [
        sp.integrate(sp.expand(height**k * distance), (angle, 0, sp.pi / 2), (distance, 0, radius))
        for k in (0, 2)
    ]
    return sp.Matrix([area, inertia]) + 4 * sp.Matrix(corner)


def _tube() -> Kernel:
    sizes = depth, width, wall, outer, inner = sp.symbols("depth width wall outer inner")
    hole = _rounded_rectangle(depth - 2 * wall, width - 2 * wall, inner)
    area, inertia = _rounded_rectangle(depth, width, outer) - hole
    return Kernel(
        "tube",
        "A hollow section whose corners have these outer and inner radii.",
        sizes,
        {"area": sp.expand(area), "inertia": sp.expand(inertia)},
    )


def _stress() -> list[Kernel]:
    """Sections stay plane, so the stress is linear over the depth."""
    N, M, area, inertia, distance, modulus = sp.symbols("N M area inertia distance W")
    mean, rate = sp.symbols("mean rate")
    # About the centroid, the integrals of 1, y and y^2 are the area, zero and the inertia.
    stress = (mean + rate * distance).subs(
        sp.solve([mean * area - N, rate * inertia - M], mean, rate)
    )
    return [
        Kernel(
            "section_modulus",
            "W of a fibre at this distance from the centroid.",
            (inertia, distance),
            {"W": 1 / stress.diff(M)},
        ),
        Kernel(
            "fibre_stress",
            "In a fibre that a positive M stretches.",
            (N, M, area, modulus),
            {"stress": stress.subs(inertia, modulus * distance)},
        ),
    ]


def _linear(start: sp.Expr, end: sp.Expr) -> sp.Expr:
    return start * rest + end * s


def _power_law() -> list[Kernel]:
    """I = I0 (1 + eta s)^n. Its growth is ln(1 + eta)."""
    exponent = sp.Symbol("n", positive=True)
    growth = sp.Symbol("growth", real=True)
    law = first * _linear(1, sp.exp(growth)) ** exponent
    found = sp.log(last / first) / exponent
    prove_zero(law.subs({s: 1, rest: 0, growth: found}) - last, "the law ends on its last value")
    return [
        Kernel(
            "growth",
            "ln(1 + eta) of the law first (1 + eta s)^n that ends on `last`.",
            (first, last, exponent),
            {"growth": found},
        ),
        Kernel(
            "power_law", "That law's value.", (first, growth, exponent, s, rest), {"value": law}
        ),
        Kernel(
            "linear",
            "A linear law's value.",
            (first, last, s, rest),
            {"value": _linear(first, last)},
        ),
    ]


def _graded() -> list[Kernel]:
    """In the coordinate r, ln(1 + eta s) = growth r. Any power of 1 + eta s is exponential in r."""
    growth, r = sp.symbols("growth r", positive=True)
    place = expm1(growth * r) / expm1(growth)
    law = sp.log(_linear(1, sp.exp(growth))).subs({rest: 1 - s}).subs(s, place.rewrite(sp.exp))
    prove_zero(sp.simplify(law) - growth * r, "r is the logarithm of the depth")
    exponent = sp.Symbol("exponent", positive=True)
    total = expm1(exponent * r) / exponent * growth / expm1(growth)
    density = (place.diff(r) * sp.exp((exponent - growth) * r)).rewrite(sp.exp)
    prove_zero(sp.simplify(total.diff(r).rewrite(sp.exp) - density), "the integral of the area")
    power = sp.Symbol("power", real=True)
    through_both = first * sp.exp(power * r).subs(
        power, sp.solve(first * sp.exp(power) - last, power)[0]
    )
    return [
        Kernel(
            "graded_power",
            "At r, the power of 1 + eta s that runs from `first` to `last`.",
            (first, last, r),
            {"value": through_both},
        ),
        Kernel(
            "graded_coordinate",
            "r at the place s, for a growth that is not zero.",
            (growth, s),
            {"r": log1p(expm1(growth) * s) / growth},
        ),
        Kernel(
            "area_integral",
            "The integral of A/A(0) over s, up to r. `exponent` is growth + ln(A(1)/A(0)).",
            (growth, exponent, r),
            {"integral": total},
        ),
        Kernel(
            "graded_place",
            "s at the coordinate r, for a growth that is not zero.",
            (growth, r),
            {"s": place},
        ),
        Kernel("graded_rate", "ds/dr.", (growth, r), {"rate": place.diff(r)}),
    ]


def kernels() -> list[Kernel]:
    """The sections, the laws, and a section's stiffness in shear."""
    modulus, depth, web, shear_area = sp.symbols("G depth web_thickness shear_area")
    return [
        _welded(),
        _haunched(),
        _tube(),
        *_stress(),
        *_power_law(),
        *_graded(),
        Kernel("web_area", 'The shear area "web".', (depth, web), {"area": depth * web}),
        Kernel(
            "shear_compliance",
            "1/GAs.",
            (modulus, shear_area),
            {"compliance": 1 / (modulus * shear_area)},
        ),
    ]
