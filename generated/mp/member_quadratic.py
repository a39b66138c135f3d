"""mpmath kernels from derive/member/quadratic.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def load_limits(r: Any) -> Any:
    """The p up to which the closed forms are used, safely below their first pole; and the p
    of that pole in a prismatic member.

    Returns pole_free, clamped.
    """
    r = mpmath.mpmathify(r)
    _0 = r**(-2)
    pole_free = 30*_0
    clamped = 4*mpmath.pi**2*_0
    return pole_free, clamped


def series_reach() -> Any:
    """The sizes of y and t up to which the series hold.

    Returns load, growth.
    """
    load = 1
    growth = 2
    return load, growth


def phase(p: Any, t: Any, r: Any) -> Any:
    """The load measure y and squared phase z, for t = ln(1 + eta) and r = t/eta.

    Returns y, z, sway.
    """
    p = mpmath.mpmathify(p)
    t = mpmath.mpmathify(t)
    r = mpmath.mpmathify(r)
    _0 = p*r**2
    y = _0
    z = _0 - mpmath.mpf(1)/mpmath.mpf(4)*t**2
    sway = -p
    return y, z, sway


def prismatic_oscillating(y: Any, z: Any, t: Any, r: Any) -> Any:
    """Slope-deflection coefficients in EI(0)/L of a prismatic member, for z > 0.

    Returns near_start, far, near_end, fixed_end.
    """
    y = mpmath.mpmathify(y)
    z = mpmath.mpmathify(z)
    t = mpmath.mpmathify(t)
    r = mpmath.mpmathify(r)
    _0 = mpmath.sqrt(z)
    _1 = mpmath.cos(_0)
    _2 = 1/_0
    _3 = mpmath.sin(_0)
    _4 = -_2*_3
    _5 = _1 + _4
    _6 = 2*_1
    _7 = _2*_3
    _8 = y/(_6 + _7*y - 2)
    _9 = (mpmath.mpf(1)/mpmath.mpf(2))*y
    near_start = _5*_8
    far = _8*(-_4 - 1)
    near_end = _5*_8
    fixed_end = (-_1*_9 + 2*_1 + 2*_2*_3*y - _9 - 2)/(_6*y + _7*y**2 - 2*y)
    return near_start, far, near_end, fixed_end


def prismatic_monotone(y: Any, z: Any, t: Any, r: Any) -> Any:
    """Slope-deflection coefficients in EI(0)/L of a prismatic member, for z < 0.

    Returns near_start, far, near_end, fixed_end.
    """
    y = mpmath.mpmathify(y)
    z = mpmath.mpmathify(z)
    t = mpmath.mpmathify(t)
    r = mpmath.mpmathify(r)
    _0 = mpmath.sqrt(-z)
    _1 = mpmath.expm1(-2*_0)
    _2 = (mpmath.mpf(1)/mpmath.mpf(2))*_1
    _3 = _2 + 1
    _4 = 1/_0
    _5 = _4*y
    _6 = _2*_5
    _7 = mpmath.exp(-_0)
    _8 = 2*_7
    _9 = 1/(_1 - _6 - _8 + 2)
    _10 = _9*(_3*y + _6)
    _11 = (mpmath.mpf(1)/mpmath.mpf(2))*y
    near_start = _10
    far = _9*(-_6 - _7*y)
    near_end = _10
    fixed_end = (-_1*_5 + _3*(2 - _11) + _7*(-_11 - 2))/(-_2*_4*y**2 + 2*_3*y - _8*y)
    return near_start, far, near_end, fixed_end


def prismatic_series(y: Any, z: Any, t: Any, r: Any) -> Any:
    """Slope-deflection coefficients in EI(0)/L of a prismatic member, for |y| <= 1.

    Returns near_start, far, near_end, fixed_end.
    """
    y = mpmath.mpmathify(y)
    z = mpmath.mpmathify(z)
    t = mpmath.mpmathify(t)
    r = mpmath.mpmathify(r)
    _0 = 1/(y*(y*(y*(y*(y*(y*(y*(mpmath.mpf(1)/mpmath.mpf(400148356608000) - mpmath.mpf(1)/mpmath.mpf(135161222676480000)*y) + mpmath.mpf(-1)/mpmath.mpf(1494484992000)) + mpmath.mpf(1)/mpmath.mpf(7264857600)) + mpmath.mpf(-1)/mpmath.mpf(47900160)) + mpmath.mpf(1)/mpmath.mpf(453600)) + mpmath.mpf(-1)/mpmath.mpf(6720)) + mpmath.mpf(1)/mpmath.mpf(180)) + mpmath.mpf(-1)/mpmath.mpf(12))
    _1 = _0*(y*(y*(y*(y*(y*(y*(y*(mpmath.mpf(1)/mpmath.mpf(22230464256000) - mpmath.mpf(1)/mpmath.mpf(6758061133824000)*y) + mpmath.mpf(-1)/mpmath.mpf(93405312000)) + mpmath.mpf(1)/mpmath.mpf(518918400)) + mpmath.mpf(-1)/mpmath.mpf(3991680)) + mpmath.mpf(1)/mpmath.mpf(45360)) + mpmath.mpf(-1)/mpmath.mpf(840)) + mpmath.mpf(1)/mpmath.mpf(30)) + mpmath.mpf(-1)/mpmath.mpf(3))
    near_start = _1
    far = _0*(y*(y*(y*(y*(y*(y*(y*(mpmath.mpf(1)/mpmath.mpf(355687428096000) - mpmath.mpf(1)/mpmath.mpf(121645100408832000)*y) + mpmath.mpf(-1)/mpmath.mpf(1307674368000)) + mpmath.mpf(1)/mpmath.mpf(6227020800)) + mpmath.mpf(-1)/mpmath.mpf(39916800)) + mpmath.mpf(1)/mpmath.mpf(362880)) + mpmath.mpf(-1)/mpmath.mpf(5040)) + mpmath.mpf(1)/mpmath.mpf(120)) + mpmath.mpf(-1)/mpmath.mpf(6))
    near_end = _1
    fixed_end = _0*(y*(y*(y*(y*(y*(y*(y*(mpmath.mpf(1)/mpmath.mpf(16005934264320000) - mpmath.mpf(1)/mpmath.mpf(5947093797765120000)*y) + mpmath.mpf(-1)/mpmath.mpf(53801459712000)) + mpmath.mpf(1)/mpmath.mpf(232475443200)) + mpmath.mpf(-1)/mpmath.mpf(1341204480)) + mpmath.mpf(1)/mpmath.mpf(10886400)) + mpmath.mpf(-1)/mpmath.mpf(134400)) + mpmath.mpf(1)/mpmath.mpf(2880)) + mpmath.mpf(-1)/mpmath.mpf(144))
    return near_start, far, near_end, fixed_end


def tapered_oscillating(y: Any, z: Any, t: Any, r: Any) -> Any:
    """Slope-deflection coefficients in EI(0)/L of a tapered member, for z > 0.

    Returns near_start, far, near_end.
    """
    y = mpmath.mpmathify(y)
    z = mpmath.mpmathify(z)
    t = mpmath.mpmathify(t)
    r = mpmath.mpmathify(r)
    _0 = (mpmath.mpf(1)/mpmath.mpf(2))*t
    _1 = mpmath.exp(_0)
    _2 = mpmath.sqrt(z)
    _3 = mpmath.sin(_2)/_2
    _4 = _1*_3
    _5 = _4*r
    _6 = mpmath.exp(-_0)
    _7 = mpmath.cos(_2)
    _8 = _3*_6
    _9 = _0*_8 + _6*_7
    _10 = _0*_4
    _11 = y/(r**2*(_1*_7 - _10 + _8*y/r + _9 - 2))
    near_start = -_11*(_5 - _9)
    far = _11*(_5 - 1)
    near_end = _11*(_1*_7 - _10 - _5)
    return near_start, far, near_end


def tapered_monotone(y: Any, z: Any, t: Any, r: Any) -> Any:
    """Slope-deflection coefficients in EI(0)/L of a tapered member, for z < 0.

    Returns near_start, far, near_end.
    """
    y = mpmath.mpmathify(y)
    z = mpmath.mpmathify(z)
    t = mpmath.mpmathify(t)
    r = mpmath.mpmathify(r)
    _0 = mpmath.sqrt(-z)
    _1 = (mpmath.mpf(1)/mpmath.mpf(2))*mpmath.expm1(-2*_0)
    _2 = _1 + 1
    _3 = r**(-2)
    _4 = (mpmath.mpf(1)/mpmath.mpf(2))*t
    _5 = mpmath.exp(-_4)
    _6 = _5*y
    _7 = mpmath.exp(_4)
    _8 = _7*r
    _9 = _4*_5
    _10 = _3*y
    _11 = _1/_0
    _12 = _10*_11
    _13 = mpmath.exp(-_0)
    _14 = _4*_7
    _15 = 1/r
    _16 = 1/(-_11*(-_14 + _15*_6 + _9) - 2*_13 + _2*(_5 + _7))
    near_start = _16*(_12*(_8 - _9) + _2*_3*_6)
    far = _16*(-_10*_13 - _11*_15*_7*y)
    near_end = _16*(_10*_2*_7 - _12*(-_14 - _8))
    return near_start, far, near_end


def tapered_series(y: Any, z: Any, t: Any, r: Any) -> Any:
    """Slope-deflection coefficients in EI(0)/L of a tapered member, for |y| <= 1 and |t| <= 2.

    Returns near_start, far, near_end.
    """
    y = mpmath.mpmathify(y)
    z = mpmath.mpmathify(z)
    t = mpmath.mpmathify(t)
    r = mpmath.mpmathify(r)
    _0 = t**2
    _1 = 1/(r*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(-mpmath.mpf(1)/mpmath.mpf(310224200866619719680000)*_0 + mpmath.mpf(-1)/mpmath.mpf(562000363888803840000)) + mpmath.mpf(-1)/mpmath.mpf(1216451004088320000)) + mpmath.mpf(-1)/mpmath.mpf(3201186852864000)) + mpmath.mpf(-1)/mpmath.mpf(10461394944000)) + mpmath.mpf(-1)/mpmath.mpf(43589145600)) + mpmath.mpf(-1)/mpmath.mpf(239500800)) + mpmath.mpf(-1)/mpmath.mpf(1814400)) + mpmath.mpf(-1)/mpmath.mpf(20160)) + mpmath.mpf(-1)/mpmath.mpf(360)) + y*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(_0*((mpmath.mpf(1)/mpmath.mpf(15511210043330985984000))*_0 + mpmath.mpf(1)/mpmath.mpf(31222242438266880000)) + mpmath.mpf(1)/mpmath.mpf(76028187755520000)) + mpmath.mpf(1)/mpmath.mpf(228656203776000)) + mpmath.mpf(1)/mpmath.mpf(871782912000)) + mpmath.mpf(1)/mpmath.mpf(4358914560)) + mpmath.mpf(1)/mpmath.mpf(29937600)) + mpmath.mpf(1)/mpmath.mpf(302400)) + mpmath.mpf(1)/mpmath.mpf(5040)) + y*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(-mpmath.mpf(1)/mpmath.mpf(1814176613255086080000)*_0 + mpmath.mpf(-1)/mpmath.mpf(4132355616829440000)) + mpmath.mpf(-1)/mpmath.mpf(11585247657984000)) + mpmath.mpf(-1)/mpmath.mpf(41040857088000)) + mpmath.mpf(-1)/mpmath.mpf(190207180800)) + mpmath.mpf(-1)/mpmath.mpf(1210809600)) + mpmath.mpf(-1)/mpmath.mpf(11404800)) + mpmath.mpf(-1)/mpmath.mpf(181440)) + y*(_0*(_0*(_0*(_0*(_0*(_0*((mpmath.mpf(1)/mpmath.mpf(380176716748308480000))*_0 + mpmath.mpf(1)/mpmath.mpf(1003572078372864000)) + mpmath.mpf(1)/mpmath.mpf(3341898362880000)) + mpmath.mpf(1)/mpmath.mpf(14550849331200)) + mpmath.mpf(1)/mpmath.mpf(87178291200)) + mpmath.mpf(1)/mpmath.mpf(778377600)) + mpmath.mpf(1)/mpmath.mpf(11975040)) + y*(_0*(_0*(_0*(_0*(_0*(-mpmath.mpf(1)/mpmath.mpf(130346302885134336000)*_0 + mpmath.mpf(-1)/mpmath.mpf(411721878306816000)) + mpmath.mpf(-1)/mpmath.mpf(1701330075648000)) + mpmath.mpf(-1)/mpmath.mpf(9700566220800)) + mpmath.mpf(-1)/mpmath.mpf(83026944000)) + mpmath.mpf(-1)/mpmath.mpf(1245404160)) + y*(_0*(_0*(_0*(_0*((mpmath.mpf(1)/mpmath.mpf(71022024007925760000))*_0 + mpmath.mpf(1)/mpmath.mpf(280719462481920000)) + mpmath.mpf(1)/mpmath.mpf(1535922984960000)) + mpmath.mpf(1)/mpmath.mpf(12703122432000)) + mpmath.mpf(1)/mpmath.mpf(186810624000)) + y*(_0*(_0*(_0*(-mpmath.mpf(1)/mpmath.mpf(61982857316007936000)*_0 + mpmath.mpf(-1)/mpmath.mpf(327506039562240000)) + mpmath.mpf(-1)/mpmath.mpf(2633010831360000)) + mpmath.mpf(-1)/mpmath.mpf(38109367296000)) + y*(_0*((mpmath.mpf(1)/mpmath.mpf(709596419051520000))*_0 + mpmath.mpf(1)/mpmath.mpf(10137091700736000)) + y*(-mpmath.mpf(1)/mpmath.mpf(3406062811447296000)*_0 + mpmath.mpf(-1)/mpmath.mpf(135161222676480000)) + mpmath.mpf(1)/mpmath.mpf(400148356608000)) + mpmath.mpf(-1)/mpmath.mpf(1494484992000)) + mpmath.mpf(1)/mpmath.mpf(7264857600)) + mpmath.mpf(-1)/mpmath.mpf(47900160)) + mpmath.mpf(1)/mpmath.mpf(453600)) + mpmath.mpf(-1)/mpmath.mpf(6720)) + mpmath.mpf(1)/mpmath.mpf(180)) + mpmath.mpf(-1)/mpmath.mpf(12)))
    near_start = _1*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(-mpmath.mpf(1)/mpmath.mpf(12926008369442488320000)*_0 + mpmath.mpf(-1)/mpmath.mpf(25545471085854720000)) + mpmath.mpf(-1)/mpmath.mpf(60822550204416000)) + mpmath.mpf(-1)/mpmath.mpf(177843714048000)) + mpmath.mpf(-1)/mpmath.mpf(653837184000)) + mpmath.mpf(-1)/mpmath.mpf(3113510400)) + mpmath.mpf(-1)/mpmath.mpf(19958400)) + mpmath.mpf(-1)/mpmath.mpf(181440)) + mpmath.mpf(-1)/mpmath.mpf(2520)) + mpmath.mpf(-1)/mpmath.mpf(60)) + y*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(_0*((mpmath.mpf(1)/mpmath.mpf(646300418472124416000))*_0 + mpmath.mpf(1)/mpmath.mpf(1419192838103040000)) + mpmath.mpf(1)/mpmath.mpf(3801409387776000)) + mpmath.mpf(1)/mpmath.mpf(12703122432000)) + mpmath.mpf(1)/mpmath.mpf(54486432000)) + mpmath.mpf(1)/mpmath.mpf(311351040)) + mpmath.mpf(1)/mpmath.mpf(2494800)) + mpmath.mpf(1)/mpmath.mpf(30240)) + mpmath.mpf(1)/mpmath.mpf(630)) + y*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(_0*(-mpmath.mpf(1)/mpmath.mpf(36931452484121395200000)*_0 + mpmath.mpf(-1)/mpmath.mpf(75590692218961920000)) + mpmath.mpf(-1)/mpmath.mpf(187834346219520000)) + mpmath.mpf(-1)/mpmath.mpf(579262382899200)) + mpmath.mpf(-1)/mpmath.mpf(2280047616000)) + mpmath.mpf(-1)/mpmath.mpf(11887948800)) + mpmath.mpf(-1)/mpmath.mpf(86486400)) + mpmath.mpf(-1)/mpmath.mpf(950400)) + mpmath.mpf(-1)/mpmath.mpf(18144)) + y*(_0*(_0*(_0*(_0*(_0*(_0*(_0*((mpmath.mpf(1)/mpmath.mpf(6803162299706572800000))*_0 + mpmath.mpf(1)/mpmath.mpf(15840696531179520000)) + mpmath.mpf(1)/mpmath.mpf(45616912653312000)) + mpmath.mpf(1)/mpmath.mpf(167094918144000)) + mpmath.mpf(1)/mpmath.mpf(808380518400)) + mpmath.mpf(1)/mpmath.mpf(5448643200)) + mpmath.mpf(1)/mpmath.mpf(55598400)) + mpmath.mpf(1)/mpmath.mpf(997920)) + y*(_0*(_0*(_0*(_0*(_0*(_0*(-mpmath.mpf(1)/mpmath.mpf(2000930088148992000000)*_0 + mpmath.mpf(-1)/mpmath.mpf(5431095953547264000)) + mpmath.mpf(-1)/mpmath.mpf(18714630832128000)) + mpmath.mpf(-1)/mpmath.mpf(85066503782400)) + mpmath.mpf(-1)/mpmath.mpf(538920345600)) + mpmath.mpf(-1)/mpmath.mpf(5189184000)) + mpmath.mpf(-1)/mpmath.mpf(88957440)) + y*(_0*(_0*(_0*(_0*(_0*((mpmath.mpf(1)/mpmath.mpf(905182658924544000000))*_0 + mpmath.mpf(1)/mpmath.mpf(2959251000330240000)) + mpmath.mpf(1)/mpmath.mpf(12759975567360000)) + mpmath.mpf(1)/mpmath.mpf(76796149248000)) + mpmath.mpf(1)/mpmath.mpf(705729024000)) + mpmath.mpf(1)/mpmath.mpf(11675664000)) + y*(_0*(_0*(_0*(-mpmath.mpf(1)/mpmath.mpf(2582619054833664000)*_0 + mpmath.mpf(-1)/mpmath.mpf(14886638161920000)) + mpmath.mpf(-1)/mpmath.mpf(131650541568000)) + mpmath.mpf(-1)/mpmath.mpf(2117187072000)) + y*(_0*(_0*((mpmath.mpf(1)/mpmath.mpf(3766319454965760000))*_0 + mpmath.mpf(1)/mpmath.mpf(32254382684160000)) + mpmath.mpf(1)/mpmath.mpf(506854585036800)) + y*(-mpmath.mpf(1)/mpmath.mpf(154821036883968000)*_0 + mpmath.mpf(-1)/mpmath.mpf(6758061133824000)) + mpmath.mpf(1)/mpmath.mpf(22230464256000)) + mpmath.mpf(-1)/mpmath.mpf(93405312000)) + mpmath.mpf(1)/mpmath.mpf(518918400)) + mpmath.mpf(-1)/mpmath.mpf(3991680)) + mpmath.mpf(1)/mpmath.mpf(45360)) + mpmath.mpf(-1)/mpmath.mpf(840)) + mpmath.mpf(1)/mpmath.mpf(30)) + mpmath.mpf(-1)/mpmath.mpf(3))
    far = _1*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(-mpmath.mpf(1)/mpmath.mpf(674400436666564608000000)*t + mpmath.mpf(-1)/mpmath.mpf(28202200078783610880000)) + mpmath.mpf(-1)/mpmath.mpf(1231048416137379840000)) + mpmath.mpf(-1)/mpmath.mpf(56200036388880384000)) + mpmath.mpf(-1)/mpmath.mpf(2688996956405760000)) + mpmath.mpf(-1)/mpmath.mpf(135161222676480000)) + mpmath.mpf(-1)/mpmath.mpf(7155594141696000)) + mpmath.mpf(-1)/mpmath.mpf(400148356608000)) + mpmath.mpf(-1)/mpmath.mpf(23712495206400)) + mpmath.mpf(-1)/mpmath.mpf(1494484992000)) + mpmath.mpf(-1)/mpmath.mpf(100590336000)) + mpmath.mpf(-1)/mpmath.mpf(7264857600)) + mpmath.mpf(-1)/mpmath.mpf(566092800)) + mpmath.mpf(-1)/mpmath.mpf(47900160)) + mpmath.mpf(-1)/mpmath.mpf(4435200)) + mpmath.mpf(-1)/mpmath.mpf(453600)) + mpmath.mpf(-1)/mpmath.mpf(51840)) + mpmath.mpf(-1)/mpmath.mpf(6720)) + mpmath.mpf(-1)/mpmath.mpf(1008)) + mpmath.mpf(-1)/mpmath.mpf(180)) + mpmath.mpf(-1)/mpmath.mpf(40)) + mpmath.mpf(-1)/mpmath.mpf(12)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*((mpmath.mpf(1)/mpmath.mpf(67148095425675264000000))*t + mpmath.mpf(1)/mpmath.mpf(2954516198729711616000)) + mpmath.mpf(1)/mpmath.mpf(136063245994131456000)) + mpmath.mpf(1)/mpmath.mpf(6573103671214080000)) + mpmath.mpf(1)/mpmath.mpf(333927726612480000)) + mpmath.mpf(1)/mpmath.mpf(17888985354240000)) + mpmath.mpf(1)/mpmath.mpf(1013709170073600)) + mpmath.mpf(1)/mpmath.mpf(60974987673600)) + mpmath.mpf(1)/mpmath.mpf(3908653056000)) + mpmath.mpf(1)/mpmath.mpf(268240896000)) + mpmath.mpf(1)/mpmath.mpf(19813248000)) + mpmath.mpf(1)/mpmath.mpf(1585059840)) + mpmath.mpf(1)/mpmath.mpf(138378240)) + mpmath.mpf(1)/mpmath.mpf(13305600)) + mpmath.mpf(1)/mpmath.mpf(1425600)) + mpmath.mpf(1)/mpmath.mpf(172800)) + mpmath.mpf(1)/mpmath.mpf(24192)) + mpmath.mpf(1)/mpmath.mpf(4032)) + mpmath.mpf(1)/mpmath.mpf(840)) + mpmath.mpf(1)/mpmath.mpf(240)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(-mpmath.mpf(1)/mpmath.mpf(261877572160133529600000)*t + mpmath.mpf(-1)/mpmath.mpf(11662563942354124800000)) + mpmath.mpf(-1)/mpmath.mpf(544252983976525824000)) + mpmath.mpf(-1)/mpmath.mpf(26679067841986560000)) + mpmath.mpf(-1)/mpmath.mpf(1377451872276480000)) + mpmath.mpf(-1)/mpmath.mpf(75133738487808000)) + mpmath.mpf(-1)/mpmath.mpf(4344467871744000)) + mpmath.mpf(-1)/mpmath.mpf(267351869030400)) + mpmath.mpf(-1)/mpmath.mpf(17588938752000)) + mpmath.mpf(-1)/mpmath.mpf(1243662336000)) + mpmath.mpf(-1)/mpmath.mpf(95103590400)) + mpmath.mpf(-1)/mpmath.mpf(7925299200)) + mpmath.mpf(-1)/mpmath.mpf(726485760)) + mpmath.mpf(-1)/mpmath.mpf(74131200)) + mpmath.mpf(-1)/mpmath.mpf(8553600)) + mpmath.mpf(-1)/mpmath.mpf(1140480)) + mpmath.mpf(-1)/mpmath.mpf(181440)) + mpmath.mpf(-1)/mpmath.mpf(36288)) + mpmath.mpf(-1)/mpmath.mpf(10080)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*((mpmath.mpf(1)/mpmath.mpf(67383702778046054400000))*t + mpmath.mpf(1)/mpmath.mpf(3201488141038387200000)) + mpmath.mpf(1)/mpmath.mpf(160074407051919360000)) + mpmath.mpf(1)/mpmath.mpf(8448371483295744000)) + mpmath.mpf(1)/mpmath.mpf(472269213351936000)) + mpmath.mpf(1)/mpmath.mpf(28071946248192000)) + mpmath.mpf(1)/mpmath.mpf(1782345793536000)) + mpmath.mpf(1)/mpmath.mpf(121523576832000)) + mpmath.mpf(1)/mpmath.mpf(8954368819200)) + mpmath.mpf(1)/mpmath.mpf(718560460800)) + mpmath.mpf(1)/mpmath.mpf(63402393600)) + mpmath.mpf(1)/mpmath.mpf(6227020800)) + mpmath.mpf(1)/mpmath.mpf(691891200)) + mpmath.mpf(1)/mpmath.mpf(88957440)) + mpmath.mpf(1)/mpmath.mpf(13685760)) + mpmath.mpf(1)/mpmath.mpf(2661120)) + mpmath.mpf(1)/mpmath.mpf(725760)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(-mpmath.mpf(1)/mpmath.mpf(1333953392099328000000)*t + mpmath.mpf(-1)/mpmath.mpf(72414612713963520000)) + mpmath.mpf(-1)/mpmath.mpf(4177766118113280000)) + mpmath.mpf(-1)/mpmath.mpf(257326173941760000)) + mpmath.mpf(-1)/mpmath.mpf(17013300756480000)) + mpmath.mpf(-1)/mpmath.mpf(1215235768320000)) + mpmath.mpf(-1)/mpmath.mpf(94518337536000)) + mpmath.mpf(-1)/mpmath.mpf(8083805184000)) + mpmath.mpf(-1)/mpmath.mpf(769886208000)) + mpmath.mpf(-1)/mpmath.mpf(83026944000)) + mpmath.mpf(-1)/mpmath.mpf(10378368000)) + mpmath.mpf(-1)/mpmath.mpf(1556755200)) + mpmath.mpf(-1)/mpmath.mpf(296524800)) + mpmath.mpf(-1)/mpmath.mpf(79833600)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*((mpmath.mpf(1)/mpmath.mpf(835553223622656000000))*t + mpmath.mpf(1)/mpmath.mpf(50133193417359360000)) + mpmath.mpf(1)/mpmath.mpf(3228273818542080000)) + mpmath.mpf(1)/mpmath.mpf(224575569985536000)) + mpmath.mpf(1)/mpmath.mpf(17013300756480000)) + mpmath.mpf(1)/mpmath.mpf(1417775063040000)) + mpmath.mpf(1)/mpmath.mpf(131650541568000)) + mpmath.mpf(1)/mpmath.mpf(13857951744000)) + mpmath.mpf(1)/mpmath.mpf(1693749657600)) + mpmath.mpf(1)/mpmath.mpf(249080832000)) + mpmath.mpf(1)/mpmath.mpf(46702656000)) + mpmath.mpf(1)/mpmath.mpf(12454041600)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(-mpmath.mpf(1)/mpmath.mpf(54235000151506944000)*t + mpmath.mpf(-1)/mpmath.mpf(4017407418630144000)) + mpmath.mpf(-1)/mpmath.mpf(327506039562240000)) + mpmath.mpf(-1)/mpmath.mpf(29773276323840000)) + mpmath.mpf(-1)/mpmath.mpf(3071845969920000)) + mpmath.mpf(-1)/mpmath.mpf(368621516390400)) + mpmath.mpf(-1)/mpmath.mpf(53353114214400)) + mpmath.mpf(-1)/mpmath.mpf(9880206336000)) + mpmath.mpf(-1)/mpmath.mpf(2615348736000)) + y*(t*(t*(t*(t*(t*((mpmath.mpf(1)/mpmath.mpf(8608730182778880000))*t + mpmath.mpf(1)/mpmath.mpf(873349438832640000)) + mpmath.mpf(1)/mpmath.mpf(103214024589312000)) + mpmath.mpf(1)/mpmath.mpf(14744860655616000)) + mpmath.mpf(1)/mpmath.mpf(2703224453529600)) + mpmath.mpf(1)/mpmath.mpf(711374856192000)) + y*(t*(-mpmath.mpf(1)/mpmath.mpf(928926221303808000)*t + mpmath.mpf(-1)/mpmath.mpf(243290200817664000)) + mpmath.mpf(-1)/mpmath.mpf(121645100408832000)) + mpmath.mpf(1)/mpmath.mpf(355687428096000)) + mpmath.mpf(-1)/mpmath.mpf(1307674368000)) + mpmath.mpf(1)/mpmath.mpf(6227020800)) + mpmath.mpf(-1)/mpmath.mpf(39916800)) + mpmath.mpf(1)/mpmath.mpf(362880)) + mpmath.mpf(-1)/mpmath.mpf(5040)) + mpmath.mpf(1)/mpmath.mpf(120)) + mpmath.mpf(-1)/mpmath.mpf(6))
    near_end = _1*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(-mpmath.mpf(20648879)/mpmath.mpf(340067768989988536713216000000)*t + mpmath.mpf(-1342177)/mpmath.mpf(1524441723058569302507520000)) + mpmath.mpf(-67108837)/mpmath.mpf(5444434725209176080384000000)) + mpmath.mpf(-5592401)/mpmath.mpf(33607621760550469632000000)) + mpmath.mpf(-5592397)/mpmath.mpf(2585201673888497664000000)) + mpmath.mpf(-1048573)/mpmath.mpf(38778025108327464960000)) + mpmath.mpf(-46091)/mpmath.mpf(142044048015851520000)) + mpmath.mpf(-29959)/mpmath.mpf(8028576626982912000)) + mpmath.mpf(-209711)/mpmath.mpf(5109094217170944000)) + mpmath.mpf(-14563)/mpmath.mpf(33790305669120000)) + mpmath.mpf(-233)/mpmath.mpf(54064489070592)) + mpmath.mpf(-851)/mpmath.mpf(20786927616000)) + mpmath.mpf(-65519)/mpmath.mpf(177843714048000)) + mpmath.mpf(-2047)/mpmath.mpf(653837184000)) + mpmath.mpf(-16369)/mpmath.mpf(653837184000)) + mpmath.mpf(-1363)/mpmath.mpf(7264857600)) + mpmath.mpf(-1361)/mpmath.mpf(1037836800)) + mpmath.mpf(-509)/mpmath.mpf(59875200)) + mpmath.mpf(-1013)/mpmath.mpf(19958400)) + mpmath.mpf(-251)/mpmath.mpf(907200)) + mpmath.mpf(-247)/mpmath.mpf(181440)) + mpmath.mpf(-1)/mpmath.mpf(168)) + mpmath.mpf(-19)/mpmath.mpf(840)) + mpmath.mpf(-13)/mpmath.mpf(180)) + mpmath.mpf(-11)/mpmath.mpf(60)) + mpmath.mpf(-1)/mpmath.mpf(3)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*((mpmath.mpf(1543503901)/mpmath.mpf(2210440498434925488635904000000))*t + mpmath.mpf(20505487)/mpmath.mpf(2117280170914679586816000000)) + mpmath.mpf(10676411)/mpmath.mpf(82491435230442061824000000)) + mpmath.mpf(9320677)/mpmath.mpf(5601270293425078272000000)) + mpmath.mpf(669679)/mpmath.mpf(32586575721283584000000)) + mpmath.mpf(44939)/mpmath.mpf(184657262420606976000)) + mpmath.mpf(509309)/mpmath.mpf(184657262420606976000)) + mpmath.mpf(31069)/mpmath.mpf(1040741414608896000)) + mpmath.mpf(39719)/mpmath.mpf(129017530736640000)) + mpmath.mpf(1307)/mpmath.mpf(433209047040000)) + mpmath.mpf(851987)/mpmath.mpf(30411275102208000)) + mpmath.mpf(65539)/mpmath.mpf(266765571072000)) + mpmath.mpf(180241)/mpmath.mpf(88921857024000)) + mpmath.mpf(569)/mpmath.mpf(36324288000)) + mpmath.mpf(12293)/mpmath.mpf(108972864000)) + mpmath.mpf(911)/mpmath.mpf(1210809600)) + mpmath.mpf(7181)/mpmath.mpf(1556755200)) + mpmath.mpf(257)/mpmath.mpf(9979200)) + mpmath.mpf(1291)/mpmath.mpf(9979200)) + mpmath.mpf(29)/mpmath.mpf(50400)) + mpmath.mpf(67)/mpmath.mpf(30240)) + mpmath.mpf(1)/mpmath.mpf(140)) + mpmath.mpf(23)/mpmath.mpf(1260)) + mpmath.mpf(1)/mpmath.mpf(30)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(-mpmath.mpf(3590323267)/mpmath.mpf(1105220249217462744317952000000)*t + mpmath.mpf(-1627389091)/mpmath.mpf(38111043076464232562688000000)) + mpmath.mpf(-1698097)/mpmath.mpf(3148892264435613696000000)) + mpmath.mpf(-4099)/mpmath.mpf(627593310187683840000)) + mpmath.mpf(-2796191)/mpmath.mpf(36931452484121395200000)) + mpmath.mpf(-309577)/mpmath.mpf(369314524841213952000)) + mpmath.mpf(-304781)/mpmath.mpf(34469355651846635520)) + mpmath.mpf(-109223)/mpmath.mpf(1232456938352640000)) + mpmath.mpf(-40709)/mpmath.mpf(48381574026240000)) + mpmath.mpf(-851)/mpmath.mpf(112843321344000)) + mpmath.mpf(-3865541)/mpmath.mpf(60822550204416000)) + mpmath.mpf(-57311)/mpmath.mpf(114328101888000)) + mpmath.mpf(-327289)/mpmath.mpf(88921857024000)) + mpmath.mpf(-16343)/mpmath.mpf(653837184000)) + mpmath.mpf(-1567)/mpmath.mpf(10059033600)) + mpmath.mpf(-601)/mpmath.mpf(681080400)) + mpmath.mpf(-499)/mpmath.mpf(111196800)) + mpmath.mpf(-1207)/mpmath.mpf(59875200)) + mpmath.mpf(-223)/mpmath.mpf(2851200)) + mpmath.mpf(-23)/mpmath.mpf(90720)) + mpmath.mpf(-59)/mpmath.mpf(90720)) + mpmath.mpf(-1)/mpmath.mpf(840)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*((mpmath.mpf(421028411)/mpmath.mpf(52629535677022035443712000000))*t + mpmath.mpf(206489)/mpmath.mpf(2094013355849683107840000)) + mpmath.mpf(11309663)/mpmath.mpf(9722204866444957286400000)) + mpmath.mpf(3145741)/mpmath.mpf(240054441146789068800000)) + mpmath.mpf(865499)/mpmath.mpf(6155242080686899200000)) + mpmath.mpf(46313)/mpmath.mpf(32315020923606220800)) + mpmath.mpf(2483191)/mpmath.mpf(179527894020034560000)) + mpmath.mpf(589879)/mpmath.mpf(4683336365740032000)) + mpmath.mpf(196649)/mpmath.mpf(182467650613248000)) + mpmath.mpf(65567)/mpmath.mpf(7602818775552000)) + mpmath.mpf(5809)/mpmath.mpf(90509747328000)) + mpmath.mpf(176581)/mpmath.mpf(400148356608000)) + mpmath.mpf(8243)/mpmath.mpf(2964061900800)) + mpmath.mpf(1)/mpmath.mpf(62868960)) + mpmath.mpf(1333)/mpmath.mpf(16345929600)) + mpmath.mpf(41)/mpmath.mpf(111196800)) + mpmath.mpf(373)/mpmath.mpf(259459200)) + mpmath.mpf(1)/mpmath.mpf(213840)) + mpmath.mpf(1)/mpmath.mpf(83160)) + mpmath.mpf(1)/mpmath.mpf(45360)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(-mpmath.mpf(7264509443)/mpmath.mpf(631554428124264425324544000000)*t + mpmath.mpf(-21670409)/mpmath.mpf(164982870460884123648000000)) + mpmath.mpf(-123430367)/mpmath.mpf(86419598812844064768000000)) + mpmath.mpf(-1966703)/mpmath.mpf(133363578414882816000000)) + mpmath.mpf(-4049611)/mpmath.mpf(28100018194440192000000)) + mpmath.mpf(-260111)/mpmath.mpf(195848611658219520000)) + mpmath.mpf(-55273)/mpmath.mpf(4808782875536640000)) + mpmath.mpf(-3731911)/mpmath.mpf(40142883134914560000)) + mpmath.mpf(-65383)/mpmath.mpf(93573154160640000)) + mpmath.mpf(-491417)/mpmath.mpf(101370917007360000)) + mpmath.mpf(-1873051)/mpmath.mpf(60822550204416000)) + mpmath.mpf(-751)/mpmath.mpf(4234374144000)) + mpmath.mpf(-7393)/mpmath.mpf(8083805184000)) + mpmath.mpf(-97)/mpmath.mpf(23351328000)) + mpmath.mpf(-23)/mpmath.mpf(1415232000)) + mpmath.mpf(-1)/mpmath.mpf(18869760)) + mpmath.mpf(-17)/mpmath.mpf(124540416)) + mpmath.mpf(-1)/mpmath.mpf(3991680)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*((mpmath.mpf(4194391)/mpmath.mpf(416043760292664311808000000))*t + mpmath.mpf(4771253)/mpmath.mpf(45370289376743134003200000)) + mpmath.mpf(4804747)/mpmath.mpf(4629621364973789184000000)) + mpmath.mpf(4506259)/mpmath.mpf(466772524452089856000000)) + mpmath.mpf(1297057)/mpmath.mpf(15388105201717248000000)) + mpmath.mpf(211543)/mpmath.mpf(307762104034344960000)) + mpmath.mpf(4806047)/mpmath.mpf(923286312103034880000)) + mpmath.mpf(66347)/mpmath.mpf(1824676506132480000)) + mpmath.mpf(424019)/mpmath.mpf(1824676506132480000)) + mpmath.mpf(34093)/mpmath.mpf(25342729251840000)) + mpmath.mpf(35311)/mpmath.mpf(5068545850368000)) + mpmath.mpf(11)/mpmath.mpf(346448793600)) + mpmath.mpf(113)/mpmath.mpf(907365888000)) + mpmath.mpf(19)/mpmath.mpf(46702656000)) + mpmath.mpf(7)/mpmath.mpf(6671808000)) + mpmath.mpf(1)/mpmath.mpf(518918400)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(-mpmath.mpf(1623983)/mpmath.mpf(296623792060510666752000000)*t + mpmath.mpf(-162956699)/mpmath.mpf(3175920256372019380224000000)) + mpmath.mpf(-12040057)/mpmath.mpf(26688405515731255296000000)) + mpmath.mpf(-199429)/mpmath.mpf(53858368206010368000000)) + mpmath.mpf(-3038543)/mpmath.mpf(107716736412020736000000)) + mpmath.mpf(-63487)/mpmath.mpf(320479546349813760000)) + mpmath.mpf(-1494719)/mpmath.mpf(1175091669949317120000)) + mpmath.mpf(-15739)/mpmath.mpf(2128789257154560000)) + mpmath.mpf(-27259)/mpmath.mpf(709596419051520000)) + mpmath.mpf(-1271)/mpmath.mpf(7240779786240000)) + mpmath.mpf(-37)/mpmath.mpf(53635405824000)) + mpmath.mpf(-43)/mpmath.mpf(19054683648000)) + mpmath.mpf(-37)/mpmath.mpf(6351561216000)) + mpmath.mpf(-1)/mpmath.mpf(93405312000)) + y*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*(t*((mpmath.mpf(84720059)/mpmath.mpf(46050843717394281013248000000))*t + mpmath.mpf(1277)/mpmath.mpf(84125880916826112000000)) + mpmath.mpf(337937)/mpmath.mpf(2908351883124559872000000)) + mpmath.mpf(107)/mpmath.mpf(130565741105479680000)) + mpmath.mpf(93101)/mpmath.mpf(17626375049239756800000)) + mpmath.mpf(29)/mpmath.mpf(941579863741440000)) + mpmath.mpf(491)/mpmath.mpf(3060134557159680000)) + mpmath.mpf(23)/mpmath.mpf(31305724369920000)) + mpmath.mpf(1)/mpmath.mpf(345807221760000)) + mpmath.mpf(1)/mpmath.mpf(105594705216000)) + mpmath.mpf(31)/mpmath.mpf(1267136462592000)) + mpmath.mpf(1)/mpmath.mpf(22230464256000)) + y*(t*(t*(t*(t*(t*(t*(t*(-mpmath.mpf(65519)/mpmath.mpf(3807297010635787468800000)*t + mpmath.mpf(-4729)/mpmath.mpf(47003666797972684800000)) + mpmath.mpf(-3527)/mpmath.mpf(6714809542567526400000)) + mpmath.mpf(-149)/mpmath.mpf(61846929997332480000)) + mpmath.mpf(-3719)/mpmath.mpf(391697223316439040000)) + mpmath.mpf(-53)/mpmath.mpf(1703031405723648000)) + mpmath.mpf(-137)/mpmath.mpf(1703031405723648000)) + mpmath.mpf(-1)/mpmath.mpf(6758061133824000)) + mpmath.mpf(-1)/mpmath.mpf(6758061133824000)) + mpmath.mpf(1)/mpmath.mpf(22230464256000)) + mpmath.mpf(-1)/mpmath.mpf(93405312000)) + mpmath.mpf(1)/mpmath.mpf(518918400)) + mpmath.mpf(-1)/mpmath.mpf(3991680)) + mpmath.mpf(1)/mpmath.mpf(45360)) + mpmath.mpf(-1)/mpmath.mpf(840)) + mpmath.mpf(1)/mpmath.mpf(30)) + mpmath.mpf(-1)/mpmath.mpf(3))
    return near_start, far, near_end
