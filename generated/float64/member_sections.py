"""NumPy kernels from derive/member/sections.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import numpy


def welded(depth: Any, top_width: Any, top_thickness: Any, bottom_width: Any, bottom_thickness: Any, web_thickness: Any) -> Any:
    """An I-section of three plates. `below` runs from its centroid to its underside.

    Returns area, inertia, below.
    """
    _0 = bottom_thickness*bottom_width
    _1 = depth*web_thickness
    _2 = top_thickness*top_width
    _3 = bottom_thickness*web_thickness
    _4 = top_thickness*web_thickness
    _5 = _0 + _1 + _2 - _3 - _4
    _6 = bottom_thickness**3
    _7 = (1/3)*web_thickness
    _8 = top_thickness**3
    _9 = bottom_thickness**2
    _10 = (1/2)*web_thickness
    _11 = _10*_9
    _12 = (1/2)*_9*bottom_width
    _13 = top_thickness**2
    _14 = _10*_13 - 1/2*_13*top_width
    _15 = _5**(-1.0)
    _16 = -_11 + _12 + _14 + depth*(-1/2*_0 - 1/2*_4 + (1/2)*bottom_thickness*web_thickness + (1/2)*top_thickness*top_width)
    area = _5
    inertia = -_15*_16**2 - _6*_7 + (1/3)*_6*bottom_width - _7*_8 + (1/3)*_8*top_width + depth*(_11 - _12 + _14 + depth*((1/4)*_0 + (1/12)*_1 + (1/4)*_2 - 1/4*_3 - 1/4*_4))
    below = _15*_16 + (1/2)*depth
    return area, inertia, below


def haunched(area: Any, inertia: Any, below: Any, added: Any, width: Any, flange: Any, web: Any) -> Any:
    """A section with a tee under it, which makes it deeper by `added`.

    Returns area, inertia, below.
    """
    _0 = added*web
    _1 = flange*width
    _2 = flange*web
    _3 = _0 + _1 - _2 + area
    _4 = _3**(-1.0)
    _5 = added**2
    _6 = _5*web
    _7 = flange**2
    _8 = _7*web
    _9 = 2*_0
    _10 = _1*added
    _11 = 2*below
    _12 = _7*width
    _13 = _1*_11 + 2*_10 - _11*_2 - _12 + _6 + _8 + _9*below - _9*flange
    _14 = flange**3
    _15 = 6*below
    _16 = below**2
    _17 = 3*_0
    _18 = 3*_12
    _19 = 3*below
    _20 = 3*_2
    _21 = 3*_1
    area_out = _3
    inertia_out = -1/3*_0*_15*flange + (1/3)*_10*_15 - 1/4*_13**2*_4 - 1/3*_14*web + (1/3)*_14*width + (1/3)*_16*_17 - 1/3*_16*_20 + (1/3)*_16*_21 + (1/3)*_17*_7 - 1/3*_18*added - 1/3*_18*below + (1/3)*_19*_6 + (1/3)*_19*_8 - 1/3*_20*_5 + (1/3)*_21*_5 + (1/3)*added**3*web + inertia
    below_out = -1/2*_13*_4 + added + below
    return area_out, inertia_out, below_out


def tube(depth: Any, width: Any, wall: Any, outer: Any, inner: Any) -> Any:
    """A hollow section whose corners have these outer and inner radii.

    Returns area, inertia.
    """
    _0 = 2*wall
    _1 = inner**2
    _2 = 4*_1
    _3 = outer**2
    _4 = wall**2
    _5 = 4*_4
    _6 = numpy.pi*_3
    _7 = numpy.pi*_1
    _8 = inner**4
    _9 = outer**4
    _10 = (5/4)*numpy.pi
    _11 = inner**3
    _12 = (10/3)*depth
    _13 = outer**3
    _14 = wall**3
    _15 = numpy.pi*depth
    _16 = depth**2
    _17 = depth*wall
    _18 = (1/4)*_16
    area = _0*depth + _0*width + _2 - 4*_3 - _5 + _6 - _7
    inertia = -numpy.pi*_0*_11 + _1*_16 + _1*_5 - _10*_8 + _10*_9 - _11*_12 + _11*_15 + (20/3)*_11*wall + _12*_13 - _13*_15 + 2*_14*depth + (2/3)*_14*width - _16*_3 - _16*_4 + (1/2)*_16*wall*width - _17*_2 + _17*_7 + _18*_6 - _18*_7 - _4*_7 - _4*depth*width + 4*_8 - 4*_9 + (1/6)*depth**3*wall - 4/3*wall**4
    return area, inertia


def section_modulus(inertia: Any, distance: Any) -> Any:
    """W of a fibre at this distance from the centroid.

    Returns W.
    """
    W = inertia/distance
    return W


def fibre_stress(N: Any, M: Any, area: Any, W: Any) -> Any:
    """In a fibre that a positive M stretches.

    Returns stress.
    """
    stress = M/W + N/area
    return stress


def growth(first: Any, last: Any, n: Any) -> Any:
    """ln(1 + eta) of the law first (1 + eta s)^n that ends on `last`.

    Returns growth.
    """
    growth = numpy.log(last/first)/n
    return growth


def power_law(first: Any, growth: Any, n: Any, s: Any, rest: Any) -> Any:
    """That law's value.

    Returns value.
    """
    value = first*(rest + s*numpy.exp(growth))**n
    return value


def linear(first: Any, last: Any, s: Any, rest: Any) -> Any:
    """A linear law's value.

    Returns value.
    """
    value = first*rest + last*s
    return value


def graded_power(first: Any, last: Any, r: Any) -> Any:
    """At r, the power of 1 + eta s that runs from `first` to `last`.

    Returns value.
    """
    value = first*numpy.exp(r*numpy.log(last/first))
    return value


def graded_coordinate(growth: Any, s: Any) -> Any:
    """r at the place s, for a growth that is not zero.

    Returns r.
    """
    r = numpy.log1p(s*numpy.expm1(growth))/growth
    return r


def area_integral(growth: Any, exponent: Any, r: Any) -> Any:
    """The integral of A/A(0) over s, up to r. `exponent` is growth + ln(A(1)/A(0)).

    Returns integral.
    """
    integral = growth*numpy.expm1(exponent*r)/(exponent*numpy.expm1(growth))
    return integral


def graded_place(growth: Any, r: Any) -> Any:
    """s at the coordinate r, for a growth that is not zero.

    Returns s.
    """
    s = numpy.expm1(growth*r)/numpy.expm1(growth)
    return s


def graded_rate(growth: Any, r: Any) -> Any:
    """ds/dr.

    Returns rate.
    """
    rate = growth*numpy.exp(growth*r)/numpy.expm1(growth)
    return rate


def web_area(depth: Any, web_thickness: Any) -> Any:
    """The shear area "web".

    Returns area.
    """
    area = depth*web_thickness
    return area


def shear_compliance(G: Any, shear_area: Any) -> Any:
    """1/GAs.

    Returns compliance.
    """
    compliance = 1/(G*shear_area)
    return compliance
