"""mpmath kernels from derive/member/sections.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def welded(depth: Any, top_width: Any, top_thickness: Any, bottom_width: Any, bottom_thickness: Any, web_thickness: Any) -> Any:
    """An I-section of three plates. `below` runs from its centroid to its underside.

    Returns area, inertia, below.
    """
    depth = mpmath.mpmathify(depth)
    top_width = mpmath.mpmathify(top_width)
    top_thickness = mpmath.mpmathify(top_thickness)
    bottom_width = mpmath.mpmathify(bottom_width)
    bottom_thickness = mpmath.mpmathify(bottom_thickness)
    web_thickness = mpmath.mpmathify(web_thickness)
    _0 = bottom_thickness*bottom_width
    _1 = depth*web_thickness
    _2 = top_thickness*top_width
    _3 = bottom_thickness*web_thickness
    _4 = top_thickness*web_thickness
    _5 = _0 + _1 + _2 - _3 - _4
    _6 = 1/_5
    _7 = bottom_thickness**2
    _8 = _7*bottom_width
    _9 = top_thickness**2
    _10 = _9*top_width
    _11 = -_0*depth + _1*bottom_thickness - _1*top_thickness - _10 + _2*depth - _7*web_thickness + _8 + _9*web_thickness
    _12 = bottom_thickness**3
    _13 = 4*web_thickness
    _14 = top_thickness**3
    _15 = 3*depth**2
    _16 = 6*depth
    _17 = 6*_1
    area = _5
    inertia = (mpmath.mpf(1)/mpmath.mpf(12))*_0*_15 - mpmath.mpf(1)/mpmath.mpf(12)*_10*_16 - mpmath.mpf(1)/mpmath.mpf(4)*_11**2*_6 - mpmath.mpf(1)/mpmath.mpf(12)*_12*_13 + (mpmath.mpf(1)/mpmath.mpf(3))*_12*bottom_width - mpmath.mpf(1)/mpmath.mpf(12)*_13*_14 + (mpmath.mpf(1)/mpmath.mpf(3))*_14*top_width + (mpmath.mpf(1)/mpmath.mpf(12))*_15*_2 - mpmath.mpf(1)/mpmath.mpf(12)*_15*_3 - mpmath.mpf(1)/mpmath.mpf(12)*_15*_4 - mpmath.mpf(1)/mpmath.mpf(12)*_16*_8 + (mpmath.mpf(1)/mpmath.mpf(12))*_17*_7 + (mpmath.mpf(1)/mpmath.mpf(12))*_17*_9 + (mpmath.mpf(1)/mpmath.mpf(12))*depth**3*web_thickness
    below = (mpmath.mpf(1)/mpmath.mpf(2))*_11*_6 + (mpmath.mpf(1)/mpmath.mpf(2))*depth
    return area, inertia, below


def haunched(area: Any, inertia: Any, below: Any, added: Any, width: Any, flange: Any, web: Any) -> Any:
    """A section with a tee under it, which makes it deeper by `added`.

    Returns area, inertia.
    """
    area = mpmath.mpmathify(area)
    inertia = mpmath.mpmathify(inertia)
    below = mpmath.mpmathify(below)
    added = mpmath.mpmathify(added)
    width = mpmath.mpmathify(width)
    flange = mpmath.mpmathify(flange)
    web = mpmath.mpmathify(web)
    _0 = added*web
    _1 = flange*width
    _2 = flange*web
    _3 = _0 + _1 - _2 + area
    _4 = added**2
    _5 = _4*web
    _6 = flange**2
    _7 = _6*web
    _8 = 2*_0
    _9 = _1*added
    _10 = 2*below
    _11 = _6*width
    _12 = flange**3
    _13 = 6*below
    _14 = below**2
    _15 = 3*_0
    _16 = 3*_11
    _17 = 3*below
    _18 = 3*_2
    _19 = 3*_1
    area_out = _3
    inertia_out = -mpmath.mpf(1)/mpmath.mpf(3)*_0*_13*flange - mpmath.mpf(1)/mpmath.mpf(3)*_12*web + (mpmath.mpf(1)/mpmath.mpf(3))*_12*width + (mpmath.mpf(1)/mpmath.mpf(3))*_13*_9 + (mpmath.mpf(1)/mpmath.mpf(3))*_14*_15 - mpmath.mpf(1)/mpmath.mpf(3)*_14*_18 + (mpmath.mpf(1)/mpmath.mpf(3))*_14*_19 + (mpmath.mpf(1)/mpmath.mpf(3))*_15*_6 - mpmath.mpf(1)/mpmath.mpf(3)*_16*added - mpmath.mpf(1)/mpmath.mpf(3)*_16*below + (mpmath.mpf(1)/mpmath.mpf(3))*_17*_5 + (mpmath.mpf(1)/mpmath.mpf(3))*_17*_7 - mpmath.mpf(1)/mpmath.mpf(3)*_18*_4 + (mpmath.mpf(1)/mpmath.mpf(3))*_19*_4 + (mpmath.mpf(1)/mpmath.mpf(3))*added**3*web + inertia - mpmath.mpf(1)/mpmath.mpf(4)*(_1*_10 - _10*_2 - _11 + _5 + _7 + _8*below - _8*flange + 2*_9)**2/_3
    return area_out, inertia_out


def growth(first: Any, last: Any, n: Any) -> Any:
    """ln(1 + eta) of the law first (1 + eta s)^n that ends on `last`.

    Returns growth.
    """
    first = mpmath.mpmathify(first)
    last = mpmath.mpmathify(last)
    n = mpmath.mpmathify(n)
    growth = mpmath.log(last/first)/n
    return growth


def power_law(first: Any, growth: Any, n: Any, s: Any, rest: Any) -> Any:
    """That law's value.

    Returns value.
    """
    first = mpmath.mpmathify(first)
    growth = mpmath.mpmathify(growth)
    n = mpmath.mpmathify(n)
    s = mpmath.mpmathify(s)
    rest = mpmath.mpmathify(rest)
    value = first*(rest + s*mpmath.exp(growth))**n
    return value


def linear(first: Any, last: Any, s: Any, rest: Any) -> Any:
    """A linear law's value.

    Returns value.
    """
    first = mpmath.mpmathify(first)
    last = mpmath.mpmathify(last)
    s = mpmath.mpmathify(s)
    rest = mpmath.mpmathify(rest)
    value = first*rest + last*s
    return value


def graded_place(growth: Any, r: Any) -> Any:
    """s at the coordinate r, for a growth that is not zero.

    Returns s.
    """
    growth = mpmath.mpmathify(growth)
    r = mpmath.mpmathify(r)
    s = mpmath.expm1(growth*r)/mpmath.expm1(growth)
    return s


def axial_flexibility(growth: Any, area_ratio: Any, r: Any) -> Any:
    """The integrand of A(0)/A in r, where A is a power of 1 + eta s with that end ratio.

    Returns density.
    """
    growth = mpmath.mpmathify(growth)
    area_ratio = mpmath.mpmathify(area_ratio)
    r = mpmath.mpmathify(r)
    density = area_ratio**(-r)*growth*mpmath.exp(growth*r)/mpmath.expm1(growth)
    return density


def web_area(depth: Any, web_thickness: Any) -> Any:
    """The shear area "web".

    Returns area.
    """
    depth = mpmath.mpmathify(depth)
    web_thickness = mpmath.mpmathify(web_thickness)
    area = depth*web_thickness
    return area


def shear_compliance(G: Any, shear_area: Any) -> Any:
    """1/GAs.

    Returns compliance.
    """
    G = mpmath.mpmathify(G)
    shear_area = mpmath.mpmathify(shear_area)
    compliance = 1/(G*shear_area)
    return compliance
