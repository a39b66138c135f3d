"""NumPy kernels from derive/member/rod.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import numpy

PLACES: tuple[tuple[int, int], ...] = ((0, 0), (0, 7), (1, 6), (2, 2), (2, 4), (2, 5), (2, 6), (2, 8), (3, 3), (4, 4), (4, 5), (4, 6), (4, 8), (5, 5), (5, 6), (5, 8), (6, 6), (6, 8))
"""The row and the column of each second derivative, in the upper triangle."""
TERMS_LEFT_OUT: str = ''
"""Terms in P of the member's energy to which the rod does not reduce."""
ONLY_WITH: tuple[str, ...] = ()
"""Those terms vanish where all of these coefficients are zero. Empty if they never do."""


def derivatives(w: Any, w_x: Any, theta: Any, theta_x: Any, gamma: Any, H: Any, F: Any, q: Any, free_strain: Any, initial_stretch: Any, initial_slope: Any, axial_compliance: Any, EI: Any, GAs: Any, s: Any, L: Any, foundation: Any) -> Any:
    """The Lagrangian's first derivatives by its nine variables, and then its second ones.

    Returns by_w, by_w_x, by_theta, by_theta_x, by_gamma, by_H, by_F, by_q, by_free_strain, m00_, m07_, m16_, m22_, m24_, m25_, m26_, m28_, m33_, m44_, m45_, m46_, m48_, m55_, m56_, m58_, m66_, m68_.
    """
    _0 = initial_stretch + 1
    _1 = _0**2 + initial_slope**2
    _2 = numpy.sqrt(_1)
    _3 = foundation*_2
    _4 = gamma + theta
    _5 = numpy.cos(_4)
    _6 = 2*initial_slope
    _7 = (1/2)*gamma + (1/2)*theta
    _8 = numpy.cos(_7)
    _9 = numpy.sin(_7)
    _10 = _8*_9
    _11 = -_0*_5 + _10*_6
    _12 = -_11
    _13 = F*_12
    _14 = _5*initial_slope
    _15 = _0*_10
    _16 = _14 + 2*_15
    _17 = -_16
    _18 = H*_17
    _19 = _13 + _18
    _20 = _2**(-1.0)
    _21 = _20*free_strain
    _22 = 2*_13 + 2*_18
    _23 = _1**(-1.0)
    _24 = numpy.sin(_4)
    _25 = _0*_24
    _26 = _9**2
    _27 = _26*_6
    _28 = _25 - _27 + initial_slope
    _29 = _24*initial_slope
    _30 = _0*_26
    _31 = _29 + 2*_30
    _32 = _31 - initial_stretch - 1
    _33 = -_32
    _34 = F*_28 + H*_33
    _35 = (1/2)*axial_compliance
    _36 = _23*_34*_35
    _37 = _19*_21 + _22*_36
    _38 = EI*_20
    _39 = -2*_29 - 4*_30 + 2*initial_stretch + 2
    _40 = 2*_25 - 4*_26*initial_slope + _6
    _41 = _8**2
    _42 = F*(-_25 + _26*initial_slope - _41*initial_slope)
    _43 = H*(-_0*_41 + _29 + _30)
    _44 = _42 + _43
    _45 = _22*_23*_35
    _46 = _19*_45 + _21*_44 + _36*(2*_42 + 2*_43)
    _47 = -_2*_46 - _44
    _48 = _16 + _2*(-_17*_21 - _33*_45 - _36*(-2*_14 - 4*_15))
    _49 = _11 + _2*(-_12*_21 - _28*_45 - _36*(2*_0*_5 - 4*_10*initial_slope))
    _50 = -_19
    _51 = _20*_35
    _52 = _39*_51
    by_w = _3*w - q
    by_w_x = F
    by_theta = -_19 - _2*_37
    by_theta_x = _38*theta_x
    by_gamma = -_19 + _2*(GAs*gamma - _37)
    by_H = _2*(-_21*_33 - _36*_39) + _31
    by_F = _2*(-_21*_28 - _36*_40) - _25 + _27 + w_x
    by_q = -w
    by_free_strain = -_34
    m00_ = _3
    m07_ = -1
    m16_ = 1
    m22_ = _47
    m24_ = _47
    m25_ = _48
    m26_ = _49
    m28_ = _50
    m33_ = _38
    m44_ = _2*(GAs - _46) - _44
    m45_ = _48
    m46_ = _49
    m48_ = _50
    m55_ = -_33*_52
    m56_ = -_28*_52
    m58_ = _32
    m66_ = -_28*_40*_51
    m68_ = -_28
    return by_w, by_w_x, by_theta, by_theta_x, by_gamma, by_H, by_F, by_q, by_free_strain, m00_, m07_, m16_, m22_, m24_, m25_, m26_, m28_, m33_, m44_, m45_, m46_, m48_, m55_, m56_, m58_, m66_, m68_


def axis(w: Any, w_x: Any, theta: Any, theta_x: Any, gamma: Any, H: Any, F: Any, q: Any, free_strain: Any, initial_stretch: Any, initial_slope: Any, axial_compliance: Any) -> Any:
    """The strain of the axis, and the tension along it.

    Returns strain, axial_force.
    """
    _0 = initial_stretch + 1
    _1 = numpy.sin(gamma + theta)
    _2 = 2*numpy.sin((1/2)*gamma + (1/2)*theta)**2
    _3 = (F*(_0*_1 - _2*initial_slope + initial_slope) + H*(-_0*_2 - _1*initial_slope + initial_stretch + 1))/numpy.sqrt(_0**2 + initial_slope**2)
    strain = _3*axial_compliance + free_strain
    axial_force = _3
    return strain, axial_force
