"""mpmath kernels from derive/frames/appendix.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def prismatic_portal(rho: Any, mu: Any, l: Any, a: Any, b: Any, g: Any, alpha: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any) -> Any:
    """The matrix of the prismatic portal, as the appendix arranges it.

    Returns K.
    """
    rho = mpmath.mpmathify(rho)
    mu = mpmath.mpmathify(mu)
    l = mpmath.mpmathify(l)
    a = mpmath.mpmathify(a)
    b = mpmath.mpmathify(b)
    g = mpmath.mpmathify(g)
    alpha = mpmath.mpmathify(alpha)
    k_fL = mpmath.mpmathify(k_fL)
    k_fR = mpmath.mpmathify(k_fR)
    k_cL = mpmath.mpmathify(k_cL)
    k_cR = mpmath.mpmathify(k_cR)
    k_b = mpmath.mpmathify(k_b)
    _0 = rho**2
    _1 = l**2/mu**2
    _2 = l/mu
    _3 = mpmath.sin(rho)
    _4 = mpmath.cos(rho)
    _5 = -_0*(1 - k_b)
    _6 = _0*_3
    _7 = _0*_4
    _8 = k_cL*rho
    _9 = 2*_2
    _10 = 1 - k_cR
    _11 = k_cR*rho
    K = mpmath.matrix([
        [0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0],
        [k_fL*rho, _0*(1 - k_fL), k_fL, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1],
        [0, 0, 0, 0, 0, 0, 0, k_fR*rho, _0*(1 - k_fR), k_fR, 0],
        [0, 0, 0, 0, _1, _2, 1, 0, 0, 0, 0],
        [_3, _4, 1, 1, 0, 0, 0, -_3, -_4, -1, -1],
        [0, 0, _5, 0, 0, 0, 0, _3*k_b, _4*k_b, _5 + k_b, k_b],
        [_6, _7, 0, 0, 0, 2, 0, 0, 0, 0, 0],
        [_4*_8, -_3*_8, k_cL, 0, 0, _9*(1 - k_cL), -k_cL, 0, 0, 0, 0],
        [0, 0, 0, 0, -6*_2, -2, 0, _6, _7, 0, 0],
        [0, 0, 0, 0, 6*_1*_10 + 3*_1*k_cR, _10*_9 + _9*k_cR, k_cR, -_11*_4, _11*_3, -k_cR, 0],
    ])
    return K


def tapered_portal(rho: Any, mu: Any, l: Any, a: Any, b: Any, g: Any, alpha: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any) -> Any:
    """The matrix of the tapered portal, as the appendix arranges it.

    Returns K.
    """
    rho = mpmath.mpmathify(rho)
    mu = mpmath.mpmathify(mu)
    l = mpmath.mpmathify(l)
    a = mpmath.mpmathify(a)
    b = mpmath.mpmathify(b)
    g = mpmath.mpmathify(g)
    alpha = mpmath.mpmathify(alpha)
    k_fL = mpmath.mpmathify(k_fL)
    k_fR = mpmath.mpmathify(k_fR)
    k_cL = mpmath.mpmathify(k_cL)
    k_cR = mpmath.mpmathify(k_cR)
    k_b = mpmath.mpmathify(k_b)
    _0 = a - 1
    _1 = rho**2
    _2 = -_0
    _3 = _2**(-2)
    _4 = _1*_3
    _5 = mpmath.sqrt(_4*a**2 + mpmath.mpf(-1)/mpmath.mpf(4))
    _6 = _0*_5
    _7 = (mpmath.mpf(1)/mpmath.mpf(2))*_0/a
    _8 = _0**2
    _9 = _4*_8
    _10 = _2*a
    _11 = 1/_2
    _12 = _0**3
    _13 = _12*l**2/mu**2
    _14 = l/mu
    _15 = _14*_8
    _16 = _11*_15
    _17 = _0*_11
    _18 = mpmath.sqrt(a)
    _19 = 1/_18
    _20 = _5*mpmath.log(a)
    _21 = mpmath.sin(_20)
    _22 = _19*_21
    _23 = mpmath.cos(_20)
    _24 = _19*_23
    _25 = _12*_4*(1 - k_b)
    _26 = _1*_18*_8/_2**4
    _27 = -_21*_26
    _28 = _23*_26
    _29 = _3*a
    _30 = 2*_29*_8
    _31 = 2*_5
    _32 = -_21 + _23*_31
    _33 = _17*k_cL
    _34 = (mpmath.mpf(1)/mpmath.mpf(2))*_19
    _35 = _33*_34
    _36 = _21*_31 + _23
    _37 = 1 - k_cR
    _38 = 2*_15
    _39 = _17*k_cR
    _40 = _34*_39
    K = mpmath.matrix([
        [0, 1, a, 1, 0, 0, 0, 0, 0, 0, 0],
        [-_6*k_fL, a*(-_7*k_fL + _9*(1 - k_fL)), _10*k_fL, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, a, 1],
        [0, 0, 0, 0, 0, 0, 0, -_6*k_fR, a*(-_7*k_fR + _9*(1 - k_fR)), _10*k_fR, 0],
        [0, 0, 0, 0, -_11*_13, _16, -_17, 0, 0, 0, 0],
        [-_22, _24, 1, 1, 0, 0, 0, _22, -_24, -1, -1],
        [0, 0, _25, 0, 0, 0, 0, -_22*k_b, _24*k_b, _25 + k_b, k_b],
        [_27, _28, 0, 0, 0, _30, 0, 0, 0, 0, 0],
        [-_32*_35, -_35*_36, k_cL, 0, 0, 2*_16*(1 - k_cL), _33, 0, 0, 0, 0],
        [0, 0, 0, 0, 6*_12*_14*_29, -_30, 0, _27, _28, 0, 0],
        [0, 0, 0, 0, -_11*(6*_13*_37 + 3*_13*k_cR), -_11*(-_37*_38 - _38*k_cR), -_39, _32*_40, _36*_40, -k_cR, 0],
    ])
    return K


def prismatic_gable(rho: Any, mu: Any, l: Any, a: Any, b: Any, g: Any, alpha: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any) -> Any:
    """The matrix of the prismatic gable, as the appendix arranges it.

    Returns K.
    """
    rho = mpmath.mpmathify(rho)
    mu = mpmath.mpmathify(mu)
    l = mpmath.mpmathify(l)
    a = mpmath.mpmathify(a)
    b = mpmath.mpmathify(b)
    g = mpmath.mpmathify(g)
    alpha = mpmath.mpmathify(alpha)
    k_fL = mpmath.mpmathify(k_fL)
    k_fR = mpmath.mpmathify(k_fR)
    k_cL = mpmath.mpmathify(k_cL)
    k_cR = mpmath.mpmathify(k_cR)
    k_b = mpmath.mpmathify(k_b)
    _0 = rho**2
    _1 = mpmath.sin(alpha)
    _2 = mpmath.sin(rho)
    _3 = -_1*_2
    _4 = mpmath.cos(rho)
    _5 = -_1*_4
    _6 = -_1
    _7 = l**3
    _8 = l**2
    _9 = -_0*(1 - k_b)
    _10 = _0*_2
    _11 = _0*_4
    _12 = -6*l*mu
    _13 = -2*mu
    _14 = k_cL*rho
    _15 = 3*_8
    _16 = 1 - k_cL
    _17 = 6*_8
    _18 = 2*l
    _19 = 1 - k_cR
    _20 = k_cR*rho
    K = mpmath.matrix([
        [0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [k_fL*rho, _0*(1 - k_fL), k_fL, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, k_fR*rho, _0*(1 - k_fR), k_fR, 0],
        [_3, _5, _6, _6, 0, 0, 0, l, 0, 0, 0, 0, 0, 0, 0, 0],
        [_3, _5, _6, _6, _7, _8, l, l, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, l, _3, _5, _6, _6],
        [0, 0, 0, 0, 0, 0, 0, 0, _7, _8, l, l, _3, _5, _6, _6],
        [_2, _4, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, -_2, -_4, -1, -1],
        [0, 0, _9, 0, 0, 0, 0, 0, 0, 0, 0, 0, _2*k_b, _4*k_b, _9 + k_b, k_b],
        [_10, _11, 0, 0, _12, _13, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [-_14*_4, _14*_2, -k_cL, 0, _15*k_cL + _16*_17, _16*_18 + _18*k_cL, k_cL, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, _12, _13, 0, 0, _10, _11, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, _15*k_cR + _17*_19, _18*_19 + _18*k_cR, k_cR, 0, -_20*_4, _2*_20, -k_cR, 0],
        [0, 0, 0, 0, 0, -1, 0, 0, 0, -1, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 1, 0, 0, 0, -1, 0, 0, 0, 0, 0],
    ])
    return K


def tapered_gable(rho: Any, mu: Any, l: Any, a: Any, b: Any, g: Any, alpha: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any) -> Any:
    """The matrix of the tapered gable, as the appendix arranges it.

    Returns K.
    """
    rho = mpmath.mpmathify(rho)
    mu = mpmath.mpmathify(mu)
    l = mpmath.mpmathify(l)
    a = mpmath.mpmathify(a)
    b = mpmath.mpmathify(b)
    g = mpmath.mpmathify(g)
    alpha = mpmath.mpmathify(alpha)
    k_fL = mpmath.mpmathify(k_fL)
    k_fR = mpmath.mpmathify(k_fR)
    k_cL = mpmath.mpmathify(k_cL)
    k_cR = mpmath.mpmathify(k_cR)
    k_b = mpmath.mpmathify(k_b)
    _0 = mpmath.sqrt(a)
    _1 = a - 1
    _2 = _1*k_fL
    _3 = -_1
    _4 = _3**(-2)
    _5 = rho**2
    _6 = _4*_5
    _7 = mpmath.sqrt(_6*a**2 + mpmath.mpf(-1)/mpmath.mpf(4))
    _8 = _0*_7
    _9 = (mpmath.mpf(1)/mpmath.mpf(2))/_0
    _10 = _1**2
    _11 = _10*_4
    _12 = _11*_5
    _13 = _0*_12
    _14 = _3*a
    _15 = _1*k_fR
    _16 = mpmath.sin(alpha)
    _17 = _7*mpmath.log(a)
    _18 = mpmath.sin(_17)
    _19 = _16*_18
    _20 = mpmath.cos(_17)
    _21 = -_16*_20
    _22 = -_16
    _23 = mpmath.log(b)
    _24 = _23*b
    _25 = -b + g
    _26 = 1/_3
    _27 = _25*_26
    _28 = -_27*a + _27 + b
    _29 = mpmath.log(_28)
    _30 = -_28
    _31 = -_29*_30
    _32 = -_18
    _33 = _1**3*_6*(1 - k_b)
    _34 = -_12*_18
    _35 = _12*_20
    _36 = b**(-2)
    _37 = _10*_36
    _38 = _37*mu
    _39 = _30*_38
    _40 = 2*_7
    _41 = _20*_40 + _32
    _42 = _1*_26
    _43 = _42*k_cL
    _44 = (mpmath.mpf(1)/mpmath.mpf(2))*_43
    _45 = _18*_40 + _20
    _46 = _29 + 1
    _47 = _1*k_cL
    _48 = 1 - k_cL
    _49 = _27*_37
    _50 = 1/_30
    _51 = _42*k_cR
    _52 = _1*k_cR
    _53 = 1 - k_cR
    _54 = (mpmath.mpf(1)/mpmath.mpf(2))*_51
    _55 = -_11
    _56 = 1/b
    _57 = _11*_56
    _58 = _42*(_23 + 1)
    _59 = _42*_56
    K = mpmath.matrix([
        [0, _0, a, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [-_2*_8, a*(_13*(1 - k_fL) - _2*_9), _14*k_fL, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, _0, a, 1],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -_15*_8, a*(_13*(1 - k_fR) - _15*_9), _14*k_fR, 0],
        [_19, _21, _22, _22, b, _24, 1, _23, 0, 0, 0, 0, 0, 0, 0, 0],
        [_19, _21, _22, _22, _28, _31, 1, _29, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, b, _24, 1, _23, _19, _21, _22, _22],
        [0, 0, 0, 0, 0, 0, 0, 0, _28, _31, 1, _29, _19, _21, _22, _22],
        [_32, _20, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, _18, -_20, -1, -1],
        [0, 0, _33, 0, 0, 0, 0, 0, 0, 0, 0, 0, -_18*k_b, _20*k_b, _33 + k_b, k_b],
        [_34, _35, 0, 0, 0, _39, 0, _38, 0, 0, 0, 0, 0, 0, 0, 0],
        [_41*_44, _44*_45, -k_cL, 0, -_43, -_26*(_30*_48*_49 + _46*_47), 0, -_26*(_10*_25*_26*_36*_48 - _47*_50), 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, _39, 0, _38, _34, _35, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, -_51, -_26*(_30*_49*_53 + _46*_52), 0, -_26*(_10*_25*_26*_36*_53 - _50*_52), _41*_54, _45*_54, -k_cR, 0],
        [0, 0, 0, 0, 0, _55, 0, _57, 0, _55, 0, _57, 0, 0, 0, 0],
        [0, 0, 0, 0, 1, -_58, 0, -_59, _42, _58, 0, _59, 0, 0, 0, 0],
    ])
    return K
