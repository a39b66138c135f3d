"""mpmath kernels from derive/frames/appendix.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def m_squared(rho: Any, a: Any) -> Any:
    """The square of m, the frequency of a tapered column's solution.

    Returns square.
    """
    rho = mpmath.mpmathify(rho)
    a = mpmath.mpmathify(a)
    square = a**2*rho**2/(1 - a)**2 + mpmath.mpf(-1)/mpmath.mpf(4)
    return square


def prismatic_portal(m: Any, rho: Any, mu: Any, l: Any, a: Any, b: Any, g: Any, alpha: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any) -> Any:
    """The matrix of the prismatic portal, as the appendix arranges it.

    Returns K.
    """
    m = mpmath.mpmathify(m)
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


def tapered_portal(m: Any, rho: Any, mu: Any, l: Any, a: Any, b: Any, g: Any, alpha: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any) -> Any:
    """The matrix of the tapered portal, as the appendix arranges it.

    Returns K.
    """
    m = mpmath.mpmathify(m)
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
    _1 = _0*m
    _2 = (mpmath.mpf(1)/mpmath.mpf(2))*_0/a
    _3 = a**(-2)
    _4 = _0**2
    _5 = 4*m**2 + 1
    _6 = -_0
    _7 = _6*a
    _8 = 1/_6
    _9 = _0**3
    _10 = _9*l**2/mu**2
    _11 = l/mu
    _12 = _11*_4
    _13 = _12*_8
    _14 = _0*_8
    _15 = 1/mpmath.sqrt(a)
    _16 = m*mpmath.log(a)
    _17 = mpmath.sin(_16)
    _18 = _15*_17
    _19 = mpmath.cos(_16)
    _20 = _15*_19
    _21 = (mpmath.mpf(1)/mpmath.mpf(4))*_5
    _22 = _21*_3*_9*(1 - k_b)
    _23 = _6**(-2)
    _24 = _23*_4
    _25 = _21*_24/a**(mpmath.mpf(3)/mpmath.mpf(2))
    _26 = -_17*_25
    _27 = _19*_25
    _28 = 2*_24*a
    _29 = 2*m
    _30 = -_17 + _19*_29
    _31 = _14*k_cL
    _32 = (mpmath.mpf(1)/mpmath.mpf(2))*_15
    _33 = _31*_32
    _34 = _17*_29 + _19
    _35 = 1 - k_cR
    _36 = 2*_12
    _37 = _14*k_cR
    _38 = _32*_37
    K = mpmath.matrix([
        [0, 1, a, 1, 0, 0, 0, 0, 0, 0, 0],
        [-_1*k_fL, a*(-_2*k_fL + (mpmath.mpf(1)/mpmath.mpf(4))*_3*_4*_5*(1 - k_fL)), _7*k_fL, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, a, 1],
        [0, 0, 0, 0, 0, 0, 0, -_1*k_fR, a*(-_2*k_fR + (mpmath.mpf(1)/mpmath.mpf(4))*_3*_4*_5*(1 - k_fR)), _7*k_fR, 0],
        [0, 0, 0, 0, -_10*_8, _13, -_14, 0, 0, 0, 0],
        [-_18, _20, 1, 1, 0, 0, 0, _18, -_20, -1, -1],
        [0, 0, _22, 0, 0, 0, 0, -_18*k_b, _20*k_b, _22 + k_b, k_b],
        [_26, _27, 0, 0, 0, _28, 0, 0, 0, 0, 0],
        [-_30*_33, -_33*_34, k_cL, 0, 0, 2*_13*(1 - k_cL), _31, 0, 0, 0, 0],
        [0, 0, 0, 0, 6*_11*_23*_9*a, -_28, 0, _26, _27, 0, 0],
        [0, 0, 0, 0, -_8*(6*_10*_35 + 3*_10*k_cR), -_8*(-_35*_36 - _36*k_cR), -_37, _30*_38, _34*_38, -k_cR, 0],
    ])
    return K


def prismatic_gable(m: Any, rho: Any, mu: Any, l: Any, a: Any, b: Any, g: Any, alpha: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any) -> Any:
    """The matrix of the prismatic gable, as the appendix arranges it.

    Returns K.
    """
    m = mpmath.mpmathify(m)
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


def tapered_gable(m: Any, rho: Any, mu: Any, l: Any, a: Any, b: Any, g: Any, alpha: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any) -> Any:
    """The matrix of the tapered gable, as the appendix arranges it.

    Returns K.
    """
    m = mpmath.mpmathify(m)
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
    _3 = _0*m
    _4 = (mpmath.mpf(1)/mpmath.mpf(2))/_0
    _5 = a**(mpmath.mpf(-3)/mpmath.mpf(2))
    _6 = _1**2
    _7 = 4*m**2 + 1
    _8 = -_1
    _9 = _8*a
    _10 = _1*k_fR
    _11 = mpmath.sin(alpha)
    _12 = m*mpmath.log(a)
    _13 = mpmath.sin(_12)
    _14 = _11*_13
    _15 = mpmath.cos(_12)
    _16 = -_11*_15
    _17 = -_11
    _18 = mpmath.log(b)
    _19 = _18*b
    _20 = -b + g
    _21 = 1/_8
    _22 = _20*_21
    _23 = -_22*a + _22 + b
    _24 = mpmath.log(_23)
    _25 = -_23
    _26 = -_24*_25
    _27 = -_13
    _28 = a**(-2)
    _29 = (mpmath.mpf(1)/mpmath.mpf(4))*_7
    _30 = _1**3*_28*_29*(1 - k_b)
    _31 = _28*_29*_6
    _32 = -_13*_31
    _33 = _15*_31
    _34 = b**(-2)
    _35 = _34*_6
    _36 = _35*mu
    _37 = _25*_36
    _38 = 2*m
    _39 = _15*_38 + _27
    _40 = _1*_21
    _41 = _40*k_cL
    _42 = (mpmath.mpf(1)/mpmath.mpf(2))*_41
    _43 = _13*_38 + _15
    _44 = _24 + 1
    _45 = _1*k_cL
    _46 = 1 - k_cL
    _47 = _22*_35
    _48 = 1/_25
    _49 = _40*k_cR
    _50 = _1*k_cR
    _51 = 1 - k_cR
    _52 = (mpmath.mpf(1)/mpmath.mpf(2))*_49
    _53 = _6/_8**2
    _54 = -_53
    _55 = 1/b
    _56 = _53*_55
    _57 = _40*(_18 + 1)
    _58 = _40*_55
    K = mpmath.matrix([
        [0, _0, a, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [-_2*_3, a*(-_2*_4 + (mpmath.mpf(1)/mpmath.mpf(4))*_5*_6*_7*(1 - k_fL)), _9*k_fL, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, _0, a, 1],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -_10*_3, a*(-_10*_4 + (mpmath.mpf(1)/mpmath.mpf(4))*_5*_6*_7*(1 - k_fR)), _9*k_fR, 0],
        [_14, _16, _17, _17, b, _19, 1, _18, 0, 0, 0, 0, 0, 0, 0, 0],
        [_14, _16, _17, _17, _23, _26, 1, _24, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, b, _19, 1, _18, _14, _16, _17, _17],
        [0, 0, 0, 0, 0, 0, 0, 0, _23, _26, 1, _24, _14, _16, _17, _17],
        [_27, _15, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, _13, -_15, -1, -1],
        [0, 0, _30, 0, 0, 0, 0, 0, 0, 0, 0, 0, -_13*k_b, _15*k_b, _30 + k_b, k_b],
        [_32, _33, 0, 0, 0, _37, 0, _36, 0, 0, 0, 0, 0, 0, 0, 0],
        [_39*_42, _42*_43, -k_cL, 0, -_41, -_21*(_25*_46*_47 + _44*_45), 0, -_21*(_20*_21*_34*_46*_6 - _45*_48), 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, _37, 0, _36, _32, _33, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, -_49, -_21*(_25*_47*_51 + _44*_50), 0, -_21*(_20*_21*_34*_51*_6 - _48*_50), _39*_52, _43*_52, -k_cR, 0],
        [0, 0, 0, 0, 0, _54, 0, _56, 0, _54, 0, _56, 0, 0, 0, 0],
        [0, 0, 0, 0, 1, -_57, 0, -_58, _40, _57, 0, _58, 0, 0, 0, 0],
    ])
    return K
