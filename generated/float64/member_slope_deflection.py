"""NumPy kernels from derive/member/slope_deflection.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import numpy
import scipy.special


def prismatic_compression(p: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 0 and p > 0.

    Returns near_start, far, near_end.
    """
    _0 = numpy.sqrt(p)
    _1 = numpy.cos(_0)
    _2 = numpy.sin(_0)
    _3 = -_2/_0
    _4 = _1 + _3
    _5 = p/(_0*_2 + 2*_1 - 2)
    near_start = _4*_5
    far = _5*(-_3 - 1)
    near_end = _4*_5
    return near_start, far, near_end


def prismatic_tension(p: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 0 and p < 0.

    Returns near_start, far, near_end.
    """
    _0 = -p
    _1 = numpy.sqrt(_0)
    _2 = _1**(-1.0)
    _3 = numpy.exp(_1)
    _4 = numpy.exp(-_1)
    _5 = -1/2*_2*(_3 - _4)
    _6 = _1*_3 + _1*_4
    _7 = (1/2)*_2*_6 + _5
    _8 = p/(_2*_6 - 1/2*_2*(_0*_3 - _0*_4) - 2)
    near_start = _7*_8
    far = _8*(-_5 - 1)
    near_end = _7*_8
    return near_start, far, near_end


def cubic_compression(p: Any, eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 3 and p > 0.

    Returns near_start, far, near_end.
    """
    _0 = numpy.sqrt(p)
    _1 = abs(eta)
    _2 = _0/_1
    _3 = 2*_2
    _4 = scipy.special.jv(1, _3)
    _5 = eta + 1
    _6 = numpy.sqrt(_5)
    _7 = _6**(-1.0)
    _8 = _3*_7
    _9 = scipy.special.yv(1, _8)
    _10 = _6*_9
    _11 = scipy.special.yv(1, _3)
    _12 = scipy.special.jv(1, _8)
    _13 = _12*_6
    _14 = scipy.special.jv(0, _3)
    _15 = _0*eta
    _16 = _11*_15
    _17 = scipy.special.yv(2, _3)
    _18 = _15*_4
    _19 = scipy.special.yv(0, _3)
    _20 = scipy.special.jv(2, _3)
    _21 = (_14*_16 - _16*_20 + _17*_18 - _18*_19)**(-1.0)
    _22 = 2*_1*_21
    _23 = _22*(_10*_4 - _11*_13)
    _24 = -_23
    _25 = _2*eta
    _26 = _25/_5
    _27 = (1/2)*_12*_7*eta - _26*((1/2)*scipy.special.jv(0, _8) - 1/2*scipy.special.jv(2, _8))
    _28 = -_26*((1/2)*scipy.special.yv(0, _8) - 1/2*scipy.special.yv(2, _8)) + (1/2)*_7*_9*eta
    _29 = _22*(-_11*_27 + _28*_4)
    _30 = _25*((1/2)*_14 - 1/2*_20) - 1/2*_4*eta
    _31 = (1/2)*_11*eta - _25*(-1/2*_17 + (1/2)*_19)
    _32 = _10*_30 + _13*_31
    _33 = p/(2*_1*_21*_32 - _22*(_27*_31 + _28*_30) + _29 - 2)
    near_start = -_33*(-_24 - _29)
    far = _33*(_23 - 1)
    near_end = _33*(_22*_32 + _24)
    return near_start, far, near_end


def cubic_tension(p: Any, eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 3 and p < 0.

    Returns near_start, far, near_end.
    """
    _0 = numpy.sqrt(-p)
    _1 = abs(eta)
    _2 = _0/_1
    _3 = 2*_2
    _4 = scipy.special.iv(1, _3)
    _5 = eta + 1
    _6 = numpy.sqrt(_5)
    _7 = _6**(-1.0)
    _8 = _3*_7
    _9 = scipy.special.kv(1, _8)
    _10 = _6*_9
    _11 = scipy.special.kv(1, _3)
    _12 = scipy.special.iv(1, _8)
    _13 = _12*_6
    _14 = scipy.special.iv(0, _3)
    _15 = _0*eta
    _16 = _11*_15
    _17 = scipy.special.kv(0, _3)
    _18 = _15*_4
    _19 = scipy.special.kv(2, _3)
    _20 = scipy.special.iv(2, _3)
    _21 = (_14*_16 + _16*_20 + _17*_18 + _18*_19)**(-1.0)
    _22 = 2*_1*_21
    _23 = _22*(_10*_4 - _11*_13)
    _24 = -_23
    _25 = _2*eta
    _26 = _25/_5
    _27 = (1/2)*_12*_7*eta - _26*((1/2)*scipy.special.iv(0, _8) + (1/2)*scipy.special.iv(2, _8))
    _28 = -_26*(-1/2*scipy.special.kv(0, _8) - 1/2*scipy.special.kv(2, _8)) + (1/2)*_7*_9*eta
    _29 = _22*(-_11*_27 + _28*_4)
    _30 = _25*((1/2)*_14 + (1/2)*_20) - 1/2*_4*eta
    _31 = (1/2)*_11*eta - _25*(-1/2*_17 - 1/2*_19)
    _32 = _10*_30 + _13*_31
    _33 = p/(2*_1*_21*_32 - _22*(_27*_31 + _28*_30) + _29 - 2)
    near_start = -_33*(-_24 - _29)
    far = _33*(_23 - 1)
    near_end = _33*(_22*_32 + _24)
    return near_start, far, near_end


def quartic_compression(p: Any, eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 4 and p > 0.

    Returns near_start, far, near_end.
    """
    _0 = numpy.sqrt(p)
    _1 = abs(eta)
    _2 = _0/_1
    _3 = numpy.sin(_2)
    _4 = eta + 1
    _5 = _2/_4
    _6 = numpy.cos(_5)
    _7 = _4*_6
    _8 = numpy.cos(_2)
    _9 = numpy.sin(_5)
    _10 = _4*_9
    _11 = _0*eta
    _12 = (_11*_3**2 + _11*_8**2)**(-1.0)
    _13 = _1*_12
    _14 = -_13*(-_10*_8 + _3*_7)
    _15 = _6*eta
    _16 = _15 + _5*_9*eta
    _17 = -_15*_5 + _9*eta
    _18 = _13*(_16*_3 - _17*_8)
    _19 = _8*eta
    _20 = _3*eta
    _21 = _19 + _2*_20
    _22 = _19*_2 - _20
    _23 = _10*_21 + _22*_7
    _24 = p/(_1*_12*_23 - _13*(_16*_22 + _17*_21) + _18 - 2)
    near_start = -_24*(-_14 - _18)
    far = _24*(-_14 - 1)
    near_end = _24*(_13*_23 + _14)
    return near_start, far, near_end


def quartic_tension(p: Any, eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 4 and p < 0.

    Returns near_start, far, near_end.
    """
    _0 = abs(eta)
    _1 = numpy.sqrt(-p)
    _2 = _1/_0
    _3 = numpy.exp(_2)
    _4 = eta + 1
    _5 = _2/_4
    _6 = numpy.exp(-_5)
    _7 = _4*_6
    _8 = numpy.exp(-_2)
    _9 = numpy.exp(_5)
    _10 = eta**(-1.0)
    _11 = _1**(-1.0)
    _12 = (1/2)*_0*_10*_11
    _13 = _12*(-_3*_7 + _4*_8*_9)
    _14 = -_13
    _15 = _6*eta
    _16 = _15*_5 + _15
    _17 = -_5*_9*eta + _9*eta
    _18 = _12*(-_16*_3 + _17*_8)
    _19 = -_2*_3*eta + _3*eta
    _20 = _8*eta
    _21 = -_2*_20 - _20
    _22 = _12*(_19*_7 + _21*_4*_9)
    _23 = p/((1/2)*_0*_10*_11*(_16*_19 + _17*_21) - _18 - _22 - 2)
    near_start = -_23*(_14 + _18)
    far = _23*(-_13 - 1)
    near_end = _23*(-_14 - _22)
    return near_start, far, near_end


def power_compression(p: Any, eta: Any, n: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n other than 2 and p > 0.

    Returns near_start, far, near_end.
    """
    _0 = abs(n - 2)
    _1 = _0**(-1.0)
    _2 = abs(eta)
    _3 = numpy.sqrt(p)
    _4 = 2*_3
    _5 = _1*_4/_2
    _6 = scipy.special.jv(_1, _5)
    _7 = eta + 1
    _8 = numpy.sqrt(_7)
    _9 = (1/2)*n - 1
    _10 = _5*_7**(-_9)
    _11 = scipy.special.yv(_1, _10)
    _12 = _11*_8
    _13 = scipy.special.yv(_1, _5)
    _14 = scipy.special.jv(_1, _10)
    _15 = _14*_8
    _16 = _1 - 1
    _17 = scipy.special.jv(_16, _5)
    _18 = _4*eta
    _19 = _13*_18
    _20 = _1 + 1
    _21 = scipy.special.jv(_20, _5)
    _22 = scipy.special.yv(_16, _5)
    _23 = _18*_6
    _24 = scipy.special.yv(_20, _5)
    _25 = _3*eta*n
    _26 = _13*_25
    _27 = _25*_6
    _28 = (-_17*_19 + _17*_26 + _19*_21 - _21*_26 + _22*_23 - _22*_27 - _23*_24 + _24*_27)**(-1.0)
    _29 = 2*_0*_2*_28
    _30 = _29*(_12*_6 - _13*_15)
    _31 = -_30
    _32 = _8**(-1.0)
    _33 = (1/2)*eta
    _34 = _32*_33
    _35 = -_9*eta
    _36 = _10*_32*_35
    _37 = _14*_34 + _36*((1/2)*scipy.special.jv(_16, _10) - 1/2*scipy.special.jv(_20, _10))
    _38 = _11*_34 + _36*((1/2)*scipy.special.yv(_16, _10) - 1/2*scipy.special.yv(_20, _10))
    _39 = _29*(-_13*_37 + _38*_6)
    _40 = _35*_5
    _41 = -_33*_6 - _40*((1/2)*_17 - 1/2*_21)
    _42 = _13*_33 + _40*((1/2)*_22 - 1/2*_24)
    _43 = _12*_41 + _15*_42
    _44 = p/(2*_0*_2*_28*_43 - _29*(_37*_42 + _38*_41) + _39 - 2)
    near_start = -_44*(-_31 - _39)
    far = _44*(_30 - 1)
    near_end = _44*(_29*_43 + _31)
    return near_start, far, near_end


def power_tension(p: Any, eta: Any, n: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n other than 2 and p < 0.

    Returns near_start, far, near_end.
    """
    _0 = abs(n - 2)
    _1 = _0**(-1.0)
    _2 = abs(eta)
    _3 = numpy.sqrt(-p)
    _4 = 2*_3
    _5 = _1*_4/_2
    _6 = scipy.special.iv(_1, _5)
    _7 = eta + 1
    _8 = numpy.sqrt(_7)
    _9 = (1/2)*n - 1
    _10 = _5*_7**(-_9)
    _11 = scipy.special.kv(_1, _10)
    _12 = _11*_8
    _13 = scipy.special.kv(_1, _5)
    _14 = scipy.special.iv(_1, _10)
    _15 = _14*_8
    _16 = _1 - 1
    _17 = scipy.special.iv(_16, _5)
    _18 = _4*eta
    _19 = _13*_18
    _20 = _1 + 1
    _21 = scipy.special.iv(_20, _5)
    _22 = scipy.special.kv(_16, _5)
    _23 = _18*_6
    _24 = scipy.special.kv(_20, _5)
    _25 = _3*eta*n
    _26 = _13*_25
    _27 = _25*_6
    _28 = (-_17*_19 + _17*_26 - _19*_21 + _21*_26 - _22*_23 + _22*_27 - _23*_24 + _24*_27)**(-1.0)
    _29 = 2*_0*_2*_28
    _30 = _29*(_12*_6 - _13*_15)
    _31 = -_30
    _32 = _8**(-1.0)
    _33 = (1/2)*eta
    _34 = _32*_33
    _35 = -_9*eta
    _36 = _10*_32*_35
    _37 = _14*_34 + _36*((1/2)*scipy.special.iv(_16, _10) + (1/2)*scipy.special.iv(_20, _10))
    _38 = _11*_34 + _36*(-1/2*scipy.special.kv(_16, _10) - 1/2*scipy.special.kv(_20, _10))
    _39 = _29*(-_13*_37 + _38*_6)
    _40 = _35*_5
    _41 = -_33*_6 - _40*((1/2)*_17 + (1/2)*_21)
    _42 = _13*_33 + _40*(-1/2*_22 - 1/2*_24)
    _43 = _12*_41 + _15*_42
    _44 = p/(2*_0*_2*_28*_43 - _29*(_37*_42 + _38*_41) + _39 - 2)
    near_start = -_44*(-_31 - _39)
    far = _44*(_30 - 1)
    near_end = _44*(_29*_43 + _31)
    return near_start, far, near_end


def quadratic_oscillating(p: Any, eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 2 and p > eta**2/4.

    Returns near_start, far, near_end.
    """
    _0 = eta + 1
    _1 = numpy.sqrt(_0)
    _2 = eta**2
    _3 = numpy.sqrt(-1/4 + p/_2)
    _4 = _3*numpy.log(_0)
    _5 = numpy.sin(_4)
    _6 = eta**(-1.0)
    _7 = 1/numpy.sqrt(-_2 + 4*p)
    _8 = abs(eta)
    _9 = 2*_6*_7*_8
    _10 = _1*_5*_9
    _11 = _1**(-1.0)
    _12 = numpy.cos(_4)
    _13 = _3*eta
    _14 = _12*_13
    _15 = _11*_14 + (1/2)*_11*_5*eta
    _16 = -_15*_9
    _17 = _9*(-_1*_14 + (1/2)*_1*_5*eta)
    _18 = p/(-_16 - _17 + 2*_6*_7*_8*(-_13*((1/2)*_11*_12*eta - _11*_13*_5) + (1/2)*_15*eta) - 2)
    near_start = -_18*(_10 + _16)
    far = _18*(_10 - 1)
    near_end = _18*(-_10 - _17)
    return near_start, far, near_end


def quadratic_threshold(p: Any, eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 2 and p = eta**2/4.

    Returns near_start, far, near_end.
    """
    _0 = eta**(-1.0)
    _1 = eta + 1
    _2 = numpy.log(_1)
    _3 = numpy.sqrt(_1)
    _4 = _0*_2*_3
    _5 = _3**(-1.0)
    _6 = _5*eta
    _7 = (1/2)*_2
    _8 = _6*_7 + _6
    _9 = -_0*_8
    _10 = _3*eta
    _11 = _0*(_10*_7 - _10)
    _12 = p/(_0*(-1/2*_5*eta**2 + (1/2)*_8*eta) - _11 - _9 - 2)
    near_start = -_12*(_4 + _9)
    far = _12*(_4 - 1)
    near_end = _12*(-_11 - _4)
    return near_start, far, near_end


def quadratic_monotone(p: Any, eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 2 and p < eta**2/4.

    Returns near_start, far, near_end.
    """
    _0 = eta + 1
    _1 = numpy.sqrt(_0)
    _2 = eta**2
    _3 = numpy.sqrt(1/4 - p/_2)
    _4 = _3*numpy.log(_0)
    _5 = numpy.exp(_4)
    _6 = _1*_5
    _7 = numpy.exp(-_4)
    _8 = _1*_7
    _9 = eta**(-1.0)
    _10 = 1/numpy.sqrt(_2 - 4*p)
    _11 = abs(eta)
    _12 = _10*_11*_9
    _13 = _12*(_6 - _8)
    _14 = _1**(-1.0)
    _15 = (1/2)*eta
    _16 = _14*_15
    _17 = _3*eta
    _18 = _14*_17
    _19 = -_16*_7 + _18*_7
    _20 = _16*_5 + _18*_5
    _21 = -_12*(_19 + _20)
    _22 = -_15 + _17
    _23 = _15 + _17
    _24 = -_10*_11*_9*(_22*_6 + _23*_8)
    _25 = p/(-_12*(-_19*_23 + _20*_22) - _21 - _24 - 2)
    near_start = -_25*(_13 + _21)
    far = _25*(_13 - 1)
    near_end = _25*(-_13 - _24)
    return near_start, far, near_end


def prismatic_unloaded() -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 0 and p = 0.

    Returns near_start, far, near_end.
    """
    near_start = 4
    far = 2
    near_end = 4
    return near_start, far, near_end


def linear_unloaded(eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 1 and p = 0.

    Returns near_start, far, near_end.
    """
    _0 = eta**2
    _1 = eta + 1
    _2 = _1**2
    _3 = numpy.log(_1)
    _4 = 2*eta
    _5 = _1*_4
    _6 = -_4 + _5
    _7 = _1*_3 - _1
    _8 = 2*_0
    _9 = (_2*_3*eta - _3*_8 - _3*eta - _5*_7 - _6 + 2*_7*eta)**(-1.0)
    _10 = eta**3
    _11 = 2*_10
    _12 = _1*_8
    _13 = -_0*_2 + _0 + _12*_7 + _12
    near_start = -_0*_9*(2*_1*_3 - _2 - _3*_4 + _6 + 1)
    far = -_9*(2*_1*_10*_3 - _1*_11 - _13)
    near_end = -_9*(_11 + _13)
    return near_start, far, near_end


def quadratic_unloaded(eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 2 and p = 0.

    Returns near_start, far, near_end.
    """
    _0 = eta**2
    _1 = eta + 1
    _2 = numpy.log(_1)
    _3 = eta/_1
    _4 = -_1*_2
    _5 = _0*_2
    _6 = -_1 - _4
    _7 = (-_2**2*eta + _3*_6 + _3 + _5 - _6*eta - eta)**(-1.0)
    _8 = eta**3
    _9 = _0*_6 + _0 + _1*_5
    near_start = _0*_7*(_2*eta - _2 + _3 + _4 + eta)
    far = _7*(-_2*_8 - _8 + _9)
    near_end = -_7*(-_1*_8 + _9)
    return near_start, far, near_end


def cubic_unloaded(eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 3 and p = 0.

    Returns near_start, far, near_end.
    """
    _0 = eta**2
    _1 = eta + 1
    _2 = _1**(-1.0)
    _3 = numpy.log(_1)
    _4 = 2*_3
    _5 = _1**(-2.0)
    _6 = -2*_2*eta + _5*eta
    _7 = (-_0*_2 + _0*_5 - _3*_5*eta + _3*eta - _6 - eta)**(-1.0)
    _8 = _0*_4
    _9 = eta**3
    near_start = _0*_7*(_2 + _4 + _6 - 1)
    far = _7*(_0*_1 - _0 + _2*_9 - _8)
    near_end = -_7*(_0*_1 - _0 - _1*_9 - _8 + 2*_9)
    return near_start, far, near_end


def quartic_unloaded(eta: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n = 4 and p = 0.

    Returns near_start, far, near_end.
    """
    _0 = (1/2)*eta
    _1 = eta + 1
    _2 = _1**(-2.0)
    _3 = _2*eta
    _4 = _1**(-3.0)
    _5 = _4*eta
    _6 = _1**(-1.0)
    _7 = eta**2
    _8 = (_0 + _0/_1**4 - _2*_7 + _3 + _4*_7 - _5 - _6*eta)**(-1.0)
    _9 = 2*_7
    _10 = eta**3
    _11 = _1*_7 + _6*_9 - 3*_7
    near_start = _8*_9*((1/2)*_2 - 3/2*_3 + _5 - 3/2*_6 + 1)
    far = _8*(_10*_2 + _11)
    near_end = -_8*(-2*_1*_10 + 3*_10 + _11)
    return near_start, far, near_end


def power_unloaded(eta: Any, n: Any) -> Any:
    """End moments in EI(0)/L for unit end rotations, for n other than 1, 2 or 3 and p = 0.

    Returns near_start, far, near_end.
    """
    _0 = eta**2
    _1 = n - 2
    _2 = -_1
    _3 = _2**(-1.0)
    _4 = n - 3
    _5 = -1/_4
    _6 = _3*_5
    _7 = (1 - n)**(-1.0)
    _8 = eta + 1
    _9 = _8**(-_4)
    _10 = _8**(-1.0)
    _11 = _10*_9
    _12 = _8**(-_1)
    _13 = _3*_7
    _14 = _12*_13
    _15 = _7*eta/_2**2
    _16 = _5*eta
    _17 = _13*_16
    _18 = _12*_15
    _19 = _0*_14
    _20 = _14*_16
    _21 = (-_0*_11*_13 + _10*_19 + _10*_20 - _11*_15 + _11*_18 - _11*_20 + _15 + _17*_9 - _17 - _18)**(-1.0)
    _22 = eta**3
    _23 = _22*_3
    _24 = -_0*_3*_5*_9 - _0*_3*_7*_8 + _0*_6 + _19*_8
    near_start = -_0*_21*(_10*_12*_7*eta - _11*_3*eta - _14 + _3*_5*_9 + _3*_7 - _6)
    far = _21*(-_11*_23 + _12*_22*_7 - _24)
    near_end = -_21*(_22*_7*_8 - _23 - _24)
    return near_start, far, near_end
