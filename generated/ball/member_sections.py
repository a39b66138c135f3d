"""Kernels in ball arithmetic from derive/member/sections.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

from exactframe.generated.ball import _apply, _exact, _pi, _power, _ratio


def welded(depth: Any, top_width: Any, top_thickness: Any, bottom_width: Any, bottom_thickness: Any, web_thickness: Any) -> Any:
    """An I-section of three plates. `below` runs from its centroid to its underside.

    Returns area, inertia, below.
    """
    depth = _exact(depth)
    top_width = _exact(top_width)
    top_thickness = _exact(top_thickness)
    bottom_width = _exact(bottom_width)
    bottom_thickness = _exact(bottom_thickness)
    web_thickness = _exact(web_thickness)
    _0 = bottom_thickness*bottom_width
    _1 = depth*web_thickness
    _2 = top_thickness*top_width
    _3 = bottom_thickness*web_thickness
    _4 = top_thickness*web_thickness
    _5 = _0 + _1 + _2 - _3 - _4
    _6 = _power(bottom_thickness, 3)
    _7 = (_ratio(1, 3))*web_thickness
    _8 = _power(top_thickness, 3)
    _9 = _power(bottom_thickness, 2)
    _10 = (_ratio(1, 2))*web_thickness
    _11 = _10*_9
    _12 = (_ratio(1, 2))*_9*bottom_width
    _13 = _power(top_thickness, 2)
    _14 = _10*_13 - _ratio(1, 2)*_13*top_width
    _15 = (1/(_5))
    _16 = -_11 + _12 + _14 + depth*(-_ratio(1, 2)*_0 - _ratio(1, 2)*_4 + (_ratio(1, 2))*bottom_thickness*web_thickness + (_ratio(1, 2))*top_thickness*top_width)
    area = _5
    inertia = -_15*_power(_16, 2) - _6*_7 + (_ratio(1, 3))*_6*bottom_width - _7*_8 + (_ratio(1, 3))*_8*top_width + depth*(_11 - _12 + _14 + depth*((_ratio(1, 4))*_0 + (_ratio(1, 12))*_1 + (_ratio(1, 4))*_2 - _ratio(1, 4)*_3 - _ratio(1, 4)*_4))
    below = _15*_16 + (_ratio(1, 2))*depth
    return area, inertia, below


def haunched(area: Any, inertia: Any, below: Any, added: Any, width: Any, flange: Any, web: Any) -> Any:
    """A section with a tee under it, which makes it deeper by `added`.

    Returns area, inertia, below.
    """
    area = _exact(area)
    inertia = _exact(inertia)
    below = _exact(below)
    added = _exact(added)
    width = _exact(width)
    flange = _exact(flange)
    web = _exact(web)
    _0 = added*web
    _1 = flange*width
    _2 = flange*web
    _3 = _0 + _1 - _2 + area
    _4 = (1/(_3))
    _5 = _power(added, 2)
    _6 = _5*web
    _7 = _power(flange, 2)
    _8 = _7*web
    _9 = 2*_0
    _10 = _1*added
    _11 = 2*below
    _12 = _7*width
    _13 = _1*_11 + 2*_10 - _11*_2 - _12 + _6 + _8 + _9*below - _9*flange
    _14 = _power(flange, 3)
    _15 = 6*below
    _16 = _power(below, 2)
    _17 = 3*_0
    _18 = 3*_12
    _19 = 3*below
    _20 = 3*_2
    _21 = 3*_1
    area_out = _3
    inertia_out = -_ratio(1, 3)*_0*_15*flange + (_ratio(1, 3))*_10*_15 - _ratio(1, 4)*_power(_13, 2)*_4 - _ratio(1, 3)*_14*web + (_ratio(1, 3))*_14*width + (_ratio(1, 3))*_16*_17 - _ratio(1, 3)*_16*_20 + (_ratio(1, 3))*_16*_21 + (_ratio(1, 3))*_17*_7 - _ratio(1, 3)*_18*added - _ratio(1, 3)*_18*below + (_ratio(1, 3))*_19*_6 + (_ratio(1, 3))*_19*_8 - _ratio(1, 3)*_20*_5 + (_ratio(1, 3))*_21*_5 + (_ratio(1, 3))*_power(added, 3)*web + inertia
    below_out = -_ratio(1, 2)*_13*_4 + added + below
    return area_out, inertia_out, below_out


def tube(depth: Any, width: Any, wall: Any, outer: Any, inner: Any) -> Any:
    """A hollow section whose corners have these outer and inner radii.

    Returns area, inertia.
    """
    depth = _exact(depth)
    width = _exact(width)
    wall = _exact(wall)
    outer = _exact(outer)
    inner = _exact(inner)
    _0 = 2*wall
    _1 = _power(inner, 2)
    _2 = 4*_1
    _3 = _power(outer, 2)
    _4 = _power(wall, 2)
    _5 = 4*_4
    _6 = _pi()*_3
    _7 = _pi()*_1
    _8 = _power(inner, 4)
    _9 = _power(outer, 4)
    _10 = (_ratio(5, 4))*_pi()
    _11 = _power(inner, 3)
    _12 = (_ratio(10, 3))*depth
    _13 = _power(outer, 3)
    _14 = _power(wall, 3)
    _15 = _pi()*depth
    _16 = _power(depth, 2)
    _17 = depth*wall
    _18 = (_ratio(1, 4))*_16
    area = _0*depth + _0*width + _2 - 4*_3 - _5 + _6 - _7
    inertia = -_pi()*_0*_11 + _1*_16 + _1*_5 - _10*_8 + _10*_9 - _11*_12 + _11*_15 + (_ratio(20, 3))*_11*wall + _12*_13 - _13*_15 + 2*_14*depth + (_ratio(2, 3))*_14*width - _16*_3 - _16*_4 + (_ratio(1, 2))*_16*wall*width - _17*_2 + _17*_7 + _18*_6 - _18*_7 - _4*_7 - _4*depth*width + 4*_8 - 4*_9 + (_ratio(1, 6))*_power(depth, 3)*wall - _ratio(4, 3)*_power(wall, 4)
    return area, inertia


def section_modulus(inertia: Any, distance: Any) -> Any:
    """W of a fibre at this distance from the centroid.

    Returns W.
    """
    inertia = _exact(inertia)
    distance = _exact(distance)
    W = inertia/distance
    return W


def growth(first: Any, last: Any, n: Any) -> Any:
    """ln(1 + eta) of the law first (1 + eta s)^n that ends on `last`.

    Returns growth.
    """
    first = _exact(first)
    last = _exact(last)
    n = _exact(n)
    growth = _apply("log", last/first)/n
    return growth


def power_law(first: Any, growth: Any, n: Any, s: Any, rest: Any) -> Any:
    """That law's value.

    Returns value.
    """
    first = _exact(first)
    growth = _exact(growth)
    n = _exact(n)
    s = _exact(s)
    rest = _exact(rest)
    value = first*_power(rest + s*_apply("exp", growth), n)
    return value


def linear(first: Any, last: Any, s: Any, rest: Any) -> Any:
    """A linear law's value.

    Returns value.
    """
    first = _exact(first)
    last = _exact(last)
    s = _exact(s)
    rest = _exact(rest)
    value = first*rest + last*s
    return value


def graded_power(first: Any, last: Any, r: Any) -> Any:
    """At r, the power of 1 + eta s that runs from `first` to `last`.

    Returns value.
    """
    first = _exact(first)
    last = _exact(last)
    r = _exact(r)
    value = first*_apply("exp", r*_apply("log", last/first))
    return value


def graded_coordinate(growth: Any, s: Any) -> Any:
    """r at the place s, for a growth that is not zero.

    Returns r.
    """
    growth = _exact(growth)
    s = _exact(s)
    r = _apply("log1p", s*_apply("expm1", growth))/growth
    return r


def web_area(depth: Any, web_thickness: Any) -> Any:
    """The shear area "web".

    Returns area.
    """
    depth = _exact(depth)
    web_thickness = _exact(web_thickness)
    area = depth*web_thickness
    return area


def shear_compliance(G: Any, shear_area: Any) -> Any:
    """1/GAs.

    Returns compliance.
    """
    G = _exact(G)
    shear_area = _exact(shear_area)
    compliance = 1/(G*shear_area)
    return compliance
