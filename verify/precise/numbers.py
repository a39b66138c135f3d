"""Members' properties and loads in mpmath, at the working precision."""

from fractions import Fraction
from typing import Any

import mpmath

from exactframe.generated.mp import member_axial, member_ends, member_sections
from exactframe.inputs.expressions import Arithmetic
from exactframe.member.numbers import Function, Numbers


def _exact(value: Fraction | float) -> Any:
    if isinstance(value, Fraction):
        return mpmath.mpf(value.numerator) / value.denominator
    return mpmath.mpf(value)


def _integral(function: Function, cells: int = 1) -> Any:
    # mpmath stops at an absolute error, so the integrand is brought to a size of about 1.
    size = max(abs(function(mpmath.mpf(point))) for point in (0.1, 0.37, 0.92)) or 1
    breaks = mpmath.linspace(0, 1, cells + 1)
    total, error = mpmath.quad(
        lambda point: function(point) / size, breaks, method="gauss-legendre", error=True
    )
    if error > 1e6 * mpmath.eps:
        total = mpmath.quad(lambda point: function(point) / size, breaks)
    return size * total


PRECISE = Numbers(
    arithmetic=Arithmetic(_exact, mpmath, min, max),
    kernels=member_sections,
    axial_kernels=member_axial,
    end_kernels=member_ends,
    smooth_integral=_integral,
    adaptive_integral=_integral,
    no_growth=mpmath.ldexp(1, -4000),
)
