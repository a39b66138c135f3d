"""NumPy kernels from derive/frames/one_bay.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import numpy


def _matrix(rows: list[list[Any]]) -> Any:
    """Entries that broadcast together, as one array of shape (..., rows, columns)."""
    arrays = [entry for row in rows for entry in row if not isinstance(entry, int)]
    shape = numpy.broadcast_shapes(*{numpy.shape(entry) for entry in arrays})
    found = numpy.empty((*shape, len(rows), len(rows[0])), numpy.result_type(float, *arrays))
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            found[..., i, j] = entry
    return found


def portal(p: Any, mu: Any, l: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any) -> Any:
    """The stability matrix of a portal, for p = P lc^2/(E Ic) > 0.

    mu = Ib/Ic and l = lb/lc. The fixities are those of the bases, the joints and the brace.

    Returns K.
    """
    _0 = numpy.sqrt(p)
    _1 = numpy.cos(_0)
    _2 = numpy.sin(_0)
    _3 = _2/_0
    _4 = -p*(1 - k_b)
    _5 = _1*p
    _6 = _0*_2
    _7 = mu/l**2
    _8 = l**(-1.0)
    _9 = -_7
    _10 = _8*k_cR
    _11 = _8*(1 - k_cR)
    K = _matrix([
        [1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, k_fL, p*(1 - k_fL), k_fL, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, k_fR, p*(1 - k_fR), k_fR],
        [0, 0, 0, 0, 1, 1, 1/2, 1/6, 0, 0, 0, 0],
        [1, 1, _1, _3, 0, 0, 0, 0, -1, -1, -_1, -_3],
        [0, _4, 0, 0, 0, 0, 0, 0, k_b, _4 + k_b, _1*k_b, _3*k_b],
        [0, 0, _5, _6, 0, 0, _7, 0, 0, 0, 0, 0],
        [0, k_cL, -_6*k_cL, _1*k_cL, 0, -_8*k_cL, _8*(1 - k_cL), 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, _9, _9, 0, 0, _5, _6],
        [0, 0, 0, 0, 0, -_10, -_10 - _11, -1/2*_10 - _11, 0, k_cR, -_6*k_cR, _1*k_cR],
        [0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0],
    ])
    return K


def tapered_portal(p: Any, mu: Any, l: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any, eta_c: Any) -> Any:
    """The stability matrix of a tapered portal, for p = P lc^2/(E Ic) > 0.

    mu = Ib/Ic and l = lb/lc. The fixities are those of the bases, the joints and the brace.
    Below p = eta_c^2/4 the entries are real, but NumPy needs p as a complex number.

    Returns K.
    """
    _0 = eta_c**2
    _1 = numpy.sqrt(-1/4 + p/_0)
    _2 = abs(eta_c)/numpy.sqrt(-_0 + 4*p)
    _3 = 2*_2
    _4 = _1*_3
    _5 = _4*p
    _6 = eta_c + 1
    _7 = numpy.sqrt(_6)
    _8 = _1*numpy.log(_6)
    _9 = numpy.sin(_8)
    _10 = _7*_9
    _11 = _10*_2
    _12 = numpy.cos(_8)
    _13 = _12*_7
    _14 = -_11 + _13*_4
    _15 = eta_c**(-1.0)
    _16 = _10*_15*_3
    _17 = -p*(1 - k_b)
    _18 = -_11*p + _13*_5
    _19 = _16*p
    _20 = mu/l**2
    _21 = _7**(-1.0)
    _22 = _21*eta_c
    _23 = _1*_22
    _24 = _2*(_12*_23 + (1/2)*_22*_9)
    _25 = -_24 + _4*((1/2)*_12*_21*eta_c - _23*_9)
    _26 = 2*_15*_24
    _27 = l**(-1.0)
    _28 = -_20
    _29 = _27*k_cR
    _30 = _27*(1 - k_cR)
    K = _matrix([
        [1, 0, _4, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, k_fL, _5*(1 - k_fL), _4*k_fL, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, 0, _4, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, k_fR, _5*(1 - k_fR), _4*k_fR],
        [0, 0, 0, 0, 1, 1, 1/2, 1/6, 0, 0, 0, 0],
        [1, 1, _14, _16, 0, 0, 0, 0, -1, -1, -_14, -_16],
        [0, _17, 0, 0, 0, 0, 0, 0, k_b, _17 + k_b, _14*k_b, _16*k_b],
        [0, 0, _18, _19, 0, 0, _20, 0, 0, 0, 0, 0],
        [0, k_cL, _25*k_cL, _26*k_cL, 0, -_27*k_cL, _27*(1 - k_cL), 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, _28, _28, 0, 0, _18, _19],
        [0, 0, 0, 0, 0, -_29, -_29 - _30, -1/2*_29 - _30, 0, k_cR, _25*k_cR, _26*k_cR],
        [0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0],
    ])
    return K


def gable(p: Any, mu: Any, l: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any, alpha: Any) -> Any:
    """The stability matrix of a gable, for p = P lc^2/(E Ic) > 0.

    mu = Ib/Ic and l = lb/lc. The fixities are those of the bases, the joints and the brace.

    Returns K.
    """
    _0 = numpy.sin(alpha)
    _1 = -_0
    _2 = numpy.sqrt(p)
    _3 = numpy.cos(_2)
    _4 = -_0*_3
    _5 = numpy.sin(_2)
    _6 = _5/_2
    _7 = -_0*_6
    _8 = -p*(1 - k_b)
    _9 = _3*p
    _10 = _2*_5
    _11 = mu/l**2
    _12 = -_11
    _13 = l**(-1.0)
    _14 = _13*k_cL
    _15 = _13*(1 - k_cL)
    _16 = _13*k_cR
    _17 = _13*(1 - k_cR)
    K = _matrix([
        [1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, k_fL, p*(1 - k_fL), k_fL, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, k_fR, p*(1 - k_fR), k_fR],
        [_1, _1, _4, _7, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [_1, _1, _4, _7, 1, 1, 1/2, 1/6, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, _1, _1, _4, _7],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1/2, 1/6, _1, _1, _4, _7],
        [1, 1, _3, _6, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -_3, -_6],
        [0, _8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, k_b, _8 + k_b, _3*k_b, _6*k_b],
        [0, 0, _9, _10, 0, 0, _12, _12, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, k_cL, -_10*k_cL, _3*k_cL, 0, -_14, -_14 - _15, -1/2*_14 - _15, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, _12, _12, 0, 0, _9, _10],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, -_16, -_16 - _17, -1/2*_16 - _17, 0, k_cR, -_10*k_cR, _3*k_cR],
        [0, 0, 0, 0, 0, 0, _11, 0, 0, 0, _11, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, _13, 0, 0, 0, -_13, 0, 0, 0, 0, 0, 0],
    ])
    return K


def tapered_gable(p: Any, mu: Any, l: Any, k_fL: Any, k_fR: Any, k_cL: Any, k_cR: Any, k_b: Any, alpha: Any, eta_c: Any, eta_b: Any) -> Any:
    """The stability matrix of a tapered gable, for p = P lc^2/(E Ic) > 0.

    mu = Ib/Ic and l = lb/lc. The fixities are those of the bases, the joints and the brace.
    Below p = eta_c^2/4 the entries are real, but NumPy needs p as a complex number.

    Returns K.
    """
    _0 = eta_c**2
    _1 = numpy.sqrt(-1/4 + p/_0)
    _2 = abs(eta_c)/numpy.sqrt(-_0 + 4*p)
    _3 = 2*_2
    _4 = _1*_3
    _5 = _4*p
    _6 = numpy.sin(alpha)
    _7 = -_6
    _8 = eta_c + 1
    _9 = numpy.sqrt(_8)
    _10 = _1*numpy.log(_8)
    _11 = numpy.sin(_10)
    _12 = _11*_9
    _13 = _12*_2
    _14 = numpy.cos(_10)
    _15 = _14*_9
    _16 = -_13 + _15*_4
    _17 = -_16*_6
    _18 = eta_c**(-1.0)
    _19 = _12*_18*_3
    _20 = -_19*_6
    _21 = eta_b + 1
    _22 = numpy.log(_21)
    _23 = -_22
    _24 = _21*_22 - _21
    _25 = -p*(1 - k_b)
    _26 = -_13*p + _15*_5
    _27 = _19*p
    _28 = eta_b**2
    _29 = _28*mu/l**2
    _30 = -_29
    _31 = -_21*_29
    _32 = _9**(-1.0)
    _33 = _32*eta_c
    _34 = _1*_33
    _35 = _2*((1/2)*_11*_33 + _14*_34)
    _36 = -_35 + _4*(-_11*_34 + (1/2)*_14*_32*eta_c)
    _37 = 2*_18*_35
    _38 = l**(-1.0)
    _39 = _38*k_cL
    _40 = _28*_38
    _41 = _40*(1 - k_cL)
    _42 = _21**(-1.0)
    _43 = _38*k_cR
    _44 = _40*(1 - k_cR)
    _45 = _38*eta_b
    K = _matrix([
        [1, 0, _4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, k_fL, _5*(1 - k_fL), _4*k_fL, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, _4, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, k_fR, _5*(1 - k_fR), _4*k_fR],
        [_7, _7, _17, _20, 1, 0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0],
        [_7, _7, _17, _20, 1, 1, _23, _24, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, -1, _7, _7, _17, _20],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, _23, _24, _7, _7, _17, _20],
        [1, 1, _16, _19, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -_16, -_19],
        [0, _25, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, k_b, _25 + k_b, _16*k_b, _19*k_b],
        [0, 0, _26, _27, 0, 0, _30, _31, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, k_cL, _36*k_cL, _37*k_cL, 0, -_39, _38*_42*eta_b*k_cL - _41, -_21*_41 - _22*_39*eta_b, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, _30, _31, 0, 0, _26, _27],
        [0, 0, 0, 0, 0, 0, 0, 0, 0, -_43, _38*_42*eta_b*k_cR - _44, -_21*_44 - _22*_43*eta_b, 0, k_cR, _36*k_cR, _37*k_cR],
        [0, 0, 0, 0, 0, 0, _29, _29, 0, 0, _29, _29, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, _38, -_45, 0, 0, -_38, _45, 0, 0, 0, 0, 0],
    ])
    return K
