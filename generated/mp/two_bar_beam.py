"""mpmath kernels from derive/two_bar/beam.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def compression(p: Any) -> Any:
    """Rows w', M and V at B for unit chord and bow, and their rates, for p > 0.

    Returns ends, rate.
    """
    p = mpmath.mpmathify(p)
    _0 = p**(mpmath.mpf(-3)/mpmath.mpf(2))
    _1 = mpmath.sqrt(p)
    _2 = mpmath.sin(_1)
    _3 = (mpmath.mpf(1)/mpmath.mpf(2))*_0*_2
    _4 = 1/p
    _5 = mpmath.cos(_1)
    _6 = -_3 + (mpmath.mpf(1)/mpmath.mpf(2))*_4*_5
    _7 = _1*_5 - _2
    _8 = _0*_7
    _9 = p**(mpmath.mpf(-5)/mpmath.mpf(2))
    _10 = _3 + (mpmath.mpf(3)/mpmath.mpf(2))*_7*_9
    _11 = 1/_1
    _12 = _11*_2
    _13 = _10*_12 + _6*_8
    _14 = 1/mpmath.sqrt(_13)
    _15 = _12*_14
    _16 = p**(-2)
    _17 = (-mpmath.mpf(1)/mpmath.mpf(8)*_12*(_16*_5 - 6*_2*_9 - 15*_7/p**(mpmath.mpf(7)/mpmath.mpf(2))) - mpmath.mpf(1)/mpmath.mpf(8)*_8*(-_11*(_0*_5 + _2*_4) - 2*_16*_5 + 3*_2*_9))/_13**(mpmath.mpf(3)/mpmath.mpf(2))
    _18 = _12*_17 + _14*_6
    ends = mpmath.matrix([
        [1, -_14*_8],
        [0, _15],
        [p, _15],
    ])
    rate = mpmath.matrix([
        [0, _10*_14 - _17*_8],
        [0, _18],
        [1, _18],
    ])
    return ends, rate


def tension(p: Any) -> Any:
    """Rows w', M and V at B for unit chord and bow, and their rates, for p < 0.

    Returns ends, rate.
    """
    p = mpmath.mpmathify(p)
    _0 = -p
    _1 = mpmath.sqrt(_0)
    _2 = mpmath.exp(-_1)
    _3 = _2 + 1
    _4 = 1/_3
    _5 = 1 - _2
    _6 = -_5
    _7 = 1/_6
    _8 = _4*_7
    _9 = mpmath.exp(-2*_1)
    _10 = _1*_9
    _11 = _1 + _10 + _9 - 1
    _12 = p**(-2)
    _13 = _11*_12
    _14 = (mpmath.mpf(1)/mpmath.mpf(2))*_4
    _15 = _1*_2
    _16 = _13*_15
    _17 = _7/_3**2
    _18 = 1/p
    _19 = _10*_18
    _20 = -_13*_8 + _14*_16/_6**2 + (mpmath.mpf(1)/mpmath.mpf(2))*_16*_17 + _18*_8*(-_0*_18*_9 + (mpmath.mpf(1)/mpmath.mpf(2))*_1*_18 - mpmath.mpf(1)/mpmath.mpf(2)*_19)
    _21 = mpmath.sqrt(_20)
    _22 = 1/_21
    _23 = _11*_18
    _24 = 1/_5
    _25 = (mpmath.mpf(1)/mpmath.mpf(2))*_24
    _26 = _1*_18
    _27 = _11*_4
    _28 = _2*_26
    _29 = _11*_24
    _30 = _15*(_1*_18*_9 - _26 - 2*_9)
    _31 = 2*_2
    _32 = (mpmath.mpf(1)/mpmath.mpf(4))*_2
    _33 = (_10 - _14*_29*_9 + _14*_30 - mpmath.mpf(5)/mpmath.mpf(4)*_19 - 2*_23 - _25*_30 + (mpmath.mpf(5)/mpmath.mpf(4))*_26 + _27*_28 + _27*_32*(_26 + _31*_4 - 1) - _28*_29 + _29*_32*(_24*_31 - _26 + 1) + (mpmath.mpf(5)/mpmath.mpf(2))*_9)/_20**(mpmath.mpf(3)/mpmath.mpf(2))
    _34 = -_12*_14*_24*_33
    ends = mpmath.matrix([
        [1, _22*_23*_8],
        [0, _22],
        [p, _22],
    ])
    rate = mpmath.matrix([
        [0, -_11*_17*_25*_33/p**3 + _21],
        [0, _34],
        [1, _34],
    ])
    return ends, rate


def series(p: Any) -> Any:
    """Rows w', M and V at B for unit chord and bow, and their rates, for |p| <= 4.

    Returns ends, rate.
    """
    p = mpmath.mpmathify(p)
    _0 = p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(mpmath.mpf(1)/mpmath.mpf(418802671169936621568000000) - mpmath.mpf(1)/mpmath.mpf(315777214062132212662272000000)*p) + mpmath.mpf(-1)/mpmath.mpf(646300418472124416000000)) + mpmath.mpf(1)/mpmath.mpf(1175091669949317120000)) + mpmath.mpf(-1)/mpmath.mpf(2554547108585472000)) + mpmath.mpf(1)/mpmath.mpf(6758061133824000)) + mpmath.mpf(-1)/mpmath.mpf(22230464256000)) + mpmath.mpf(1)/mpmath.mpf(93405312000)) + mpmath.mpf(-1)/mpmath.mpf(518918400)) + mpmath.mpf(1)/mpmath.mpf(3991680)) + mpmath.mpf(-1)/mpmath.mpf(45360)) + mpmath.mpf(1)/mpmath.mpf(840)) + mpmath.mpf(-1)/mpmath.mpf(30)) + mpmath.mpf(1)/mpmath.mpf(3)
    _1 = p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(mpmath.mpf(1)/mpmath.mpf(34900222597494718464000000) - mpmath.mpf(1)/mpmath.mpf(24290554927856324050944000000)*p) + mpmath.mpf(-1)/mpmath.mpf(58754583497465856000000)) + mpmath.mpf(1)/mpmath.mpf(117509166994931712000)) + mpmath.mpf(-1)/mpmath.mpf(283838567620608000)) + mpmath.mpf(1)/mpmath.mpf(844757641728000)) + mpmath.mpf(-1)/mpmath.mpf(3175780608000)) + mpmath.mpf(1)/mpmath.mpf(15567552000)) + mpmath.mpf(-1)/mpmath.mpf(103783680)) + mpmath.mpf(1)/mpmath.mpf(997920)) + mpmath.mpf(-1)/mpmath.mpf(15120)) + mpmath.mpf(1)/mpmath.mpf(420)) + mpmath.mpf(-1)/mpmath.mpf(30)
    _2 = p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(mpmath.mpf(1)/mpmath.mpf(15511210043330985984000000) - mpmath.mpf(1)/mpmath.mpf(10888869450418352160768000000)*p) + mpmath.mpf(-1)/mpmath.mpf(25852016738884976640000)) + mpmath.mpf(1)/mpmath.mpf(51090942171709440000)) + mpmath.mpf(-1)/mpmath.mpf(121645100408832000)) + mpmath.mpf(1)/mpmath.mpf(355687428096000)) + mpmath.mpf(-1)/mpmath.mpf(1307674368000)) + mpmath.mpf(1)/mpmath.mpf(6227020800)) + mpmath.mpf(-1)/mpmath.mpf(39916800)) + mpmath.mpf(1)/mpmath.mpf(362880)) + mpmath.mpf(-1)/mpmath.mpf(5040)) + mpmath.mpf(1)/mpmath.mpf(120)) + mpmath.mpf(-1)/mpmath.mpf(6)) + 1
    _3 = p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(mpmath.mpf(1)/mpmath.mpf(1292600836944248832000000) - mpmath.mpf(1)/mpmath.mpf(837605342339873243136000000)*p) + mpmath.mpf(-1)/mpmath.mpf(2350183339898634240000)) + mpmath.mpf(1)/mpmath.mpf(5109094217170944000)) + mpmath.mpf(-1)/mpmath.mpf(13516122267648000)) + mpmath.mpf(1)/mpmath.mpf(44460928512000)) + mpmath.mpf(-1)/mpmath.mpf(186810624000)) + mpmath.mpf(1)/mpmath.mpf(1037836800)) + mpmath.mpf(-1)/mpmath.mpf(7983360)) + mpmath.mpf(1)/mpmath.mpf(90720)) + mpmath.mpf(-1)/mpmath.mpf(1680)) + mpmath.mpf(1)/mpmath.mpf(60)) + mpmath.mpf(-1)/mpmath.mpf(6)
    _4 = -_0*_3 + _1*_2
    _5 = 1/mpmath.sqrt(_4)
    _6 = _2*_5
    _7 = ((mpmath.mpf(1)/mpmath.mpf(2))*_0*(p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(mpmath.mpf(1)/mpmath.mpf(117509166994931712000000) - mpmath.mpf(1)/mpmath.mpf(69800445194989436928000000)*p) + mpmath.mpf(-1)/mpmath.mpf(235018333989863424000)) + mpmath.mpf(1)/mpmath.mpf(567677135241216000)) + mpmath.mpf(-1)/mpmath.mpf(1689515283456000)) + mpmath.mpf(1)/mpmath.mpf(6351561216000)) + mpmath.mpf(-1)/mpmath.mpf(31135104000)) + mpmath.mpf(1)/mpmath.mpf(207567360)) + mpmath.mpf(-1)/mpmath.mpf(1995840)) + mpmath.mpf(1)/mpmath.mpf(30240)) + mpmath.mpf(-1)/mpmath.mpf(840)) + mpmath.mpf(1)/mpmath.mpf(60)) - mpmath.mpf(1)/mpmath.mpf(2)*_2*(p*(p*(p*(p*(p*(p*(p*(p*(p*(p*(mpmath.mpf(1)/mpmath.mpf(3172747508863156224000000) - mpmath.mpf(1)/mpmath.mpf(2024212910654693670912000000)*p) + mpmath.mpf(-1)/mpmath.mpf(5875458349746585600000)) + mpmath.mpf(1)/mpmath.mpf(13056574110547968000)) + mpmath.mpf(-1)/mpmath.mpf(35479820952576000)) + mpmath.mpf(1)/mpmath.mpf(120679663104000)) + mpmath.mpf(-1)/mpmath.mpf(529296768000)) + mpmath.mpf(1)/mpmath.mpf(3113510400)) + mpmath.mpf(-1)/mpmath.mpf(25945920)) + mpmath.mpf(1)/mpmath.mpf(332640)) + mpmath.mpf(-1)/mpmath.mpf(7560)) + mpmath.mpf(1)/mpmath.mpf(420)))/_4**(mpmath.mpf(3)/mpmath.mpf(2))
    _8 = _2*_7 + _3*_5
    ends = mpmath.matrix([
        [1, _0*_5],
        [0, _6],
        [p, _6],
    ])
    rate = mpmath.matrix([
        [0, _0*_7 + _1*_5],
        [0, _8],
        [1, _8],
    ])
    return ends, rate


def series_range() -> Any:
    """The size of p up to which the series holds.

    Returns size.
    """
    size = 4
    return size
