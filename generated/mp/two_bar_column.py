"""mpmath kernels from derive/two_bar/column.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def system(x: Any, eta: Any, n: Any) -> Any:
    """The governing equation as (w, w', M, V)' = (unloaded + p per_load) (w, w', M, V).

    Returns unloaded, per_load.
    """
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    n = mpmath.mpmathify(n)
    unloaded = mpmath.matrix([
        [0, 1, 0, 0],
        [0, 0, (eta*x + 1)**(-n), 0],
        [0, 0, 0, 1],
        [0, 0, 0, 0],
    ])
    per_load = mpmath.matrix([
        [0, 0, 0, 0],
        [0, 0, 0, 0],
        [0, -1, 0, 0],
        [0, 0, 0, 0],
    ])
    return unloaded, per_load


def section_0(x: Any, eta: Any) -> Any:
    """I and A over those at mid-height, and the integral of dx/A, for n = 0.

    Returns rigidity, area, flexibility.
    """
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    rigidity = 1
    area = 1
    flexibility = x
    return rigidity, area, flexibility


def closed_form_0(p: Any, eta: Any) -> Any:
    """(w, w', M) at the top for unit (w', M, V) at the base, for n = 0.

    With two derivatives by p. They lose digits as p or eta tends to zero.

    Returns top, rate, second_rate.
    """
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = mpmath.sqrt(p)
    _1 = mpmath.sin(_0)
    _2 = _1/_0
    _3 = 1/p
    _4 = mpmath.cos(_0)
    _5 = _4 - 1
    _6 = -_3*_5
    _7 = _2 - 1
    _8 = _1/p**(mpmath.mpf(3)/mpmath.mpf(2))
    _9 = (mpmath.mpf(1)/mpmath.mpf(2))*_8
    _10 = (mpmath.mpf(1)/mpmath.mpf(2))*_4
    _11 = _10*_3 - _9
    _12 = p**(-2)
    _13 = _12*_5 + _9
    _14 = (mpmath.mpf(1)/mpmath.mpf(2))*_2
    _15 = -_14
    _16 = -_10 - _14
    _17 = p**(mpmath.mpf(-5)/mpmath.mpf(2))
    _18 = (mpmath.mpf(1)/mpmath.mpf(4))*_8
    _19 = (mpmath.mpf(3)/mpmath.mpf(4))*_1*_17 - mpmath.mpf(3)/mpmath.mpf(4)*_12*_4 - _18
    _20 = _1*_17
    _21 = 2/p**3
    _22 = _3*_4
    _23 = (mpmath.mpf(1)/mpmath.mpf(4))*_22
    _24 = _18 - _23
    _25 = -_20 - _21*_5 - _24*_3
    top = mpmath.matrix([
        [_2, _6, -_3*_7],
        [_4, _2, _6],
        [-_0*_1, _4, _2],
    ])
    rate = mpmath.matrix([
        [_11, _13, -_11*_3 + _12*_7],
        [_15, -_16*_3 - _8, _13],
        [-_11*p - _2, _15, _11],
    ])
    second_rate = mpmath.matrix([
        [_19, _25, 2*_11*_12 - _19*_3 - _21*_7],
        [_24, 2*_12*_16 + 2*_20 - _3*(_18 + (mpmath.mpf(1)/mpmath.mpf(4))*_2 - _23), _25],
        [-_19*p - _22 + _8, _24, _19],
    ])
    return top, rate, second_rate


def section_2(x: Any, eta: Any) -> Any:
    """I and A over those at mid-height, and the integral of dx/A, for n = 2.

    Returns rigidity, area, flexibility.
    """
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    rigidity = 4*(eta*x + 1)**2/(eta + 2)**2
    area = 1
    flexibility = x
    return rigidity, area, flexibility


def closed_form_2(p: Any, eta: Any) -> Any:
    """(w, w', M) at the top for unit (w', M, V) at the base, for n = 2.

    With two derivatives by p. They lose digits as p or eta tends to zero.

    Returns top, rate, second_rate.
    """
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = 1/eta
    _1 = abs(eta)
    _2 = _0*_1
    _3 = eta**2
    _4 = -_3 + 4*p
    _5 = 1/mpmath.sqrt(_4)
    _6 = 2*_5
    _7 = _2*_6
    _8 = eta + 1
    _9 = mpmath.sqrt(_8)
    _10 = mpmath.log(_8)
    _11 = mpmath.mpf(-1)/mpmath.mpf(4) + p/_3
    _12 = mpmath.sqrt(_11)
    _13 = _10*_12
    _14 = mpmath.sin(_13)
    _15 = _14*_9
    _16 = _15*_7
    _17 = 1/p
    _18 = mpmath.cos(_13)
    _19 = _12*eta
    _20 = _18*_19
    _21 = (mpmath.mpf(1)/mpmath.mpf(2))*_14*_9*eta - _20*_9
    _22 = _2*_21
    _23 = _22*_6
    _24 = -_23 - 1
    _25 = _16 - 1
    _26 = 1/_9
    _27 = (mpmath.mpf(1)/mpmath.mpf(2))*_14*_26*eta + _20*_26
    _28 = -_27
    _29 = _28*_7
    _30 = _14*_26
    _31 = (mpmath.mpf(1)/mpmath.mpf(2))*_18*_26*eta - _19*_30
    _32 = -_19*_31 + (mpmath.mpf(1)/mpmath.mpf(2))*_27*eta
    _33 = -_29 - 1
    _34 = _4**(mpmath.mpf(-3)/mpmath.mpf(2))
    _35 = 4*_34
    _36 = eta**(-3)
    _37 = 1/_12
    _38 = _1*_10*_18*_36*_37*_5*_9 - _15*_2*_35
    _39 = p**(-2)
    _40 = (mpmath.mpf(1)/mpmath.mpf(2))*_0*_10
    _41 = _0*_37
    _42 = (mpmath.mpf(1)/mpmath.mpf(2))*_41
    _43 = _18*_9
    _44 = _10*_43
    _45 = (mpmath.mpf(1)/mpmath.mpf(4))*_41
    _46 = _15*_40 - _42*_43 + _44*_45
    _47 = 4*_0*_1*_21*_34 - _46*_7
    _48 = _18*_26
    _49 = _10*_45
    _50 = -mpmath.mpf(1)/mpmath.mpf(2)*_0*_10*_14*_26 + _42*_48 + _48*_49
    _51 = -_50
    _52 = 4*_0*_1*_28*_34 - _51*_7
    _53 = 2*_39
    _54 = _2*_32*_5
    _55 = -_30*_42 - _30*_49 - _40*_48
    _56 = -_19*_55 - _31*_42 + (mpmath.mpf(1)/mpmath.mpf(2))*_50*eta
    _57 = 4*_0*_1*_32*_34 - _56*_7
    _58 = _4**(mpmath.mpf(-5)/mpmath.mpf(2))
    _59 = _11**(mpmath.mpf(-3)/mpmath.mpf(2))
    _60 = _1*_5
    _61 = (mpmath.mpf(1)/mpmath.mpf(2))/eta**5
    _62 = _1*_36*_37*_44
    _63 = _10**2
    _64 = 1/_11
    _65 = _15*_64
    _66 = 24*_0*_1*_14*_58*_9 - _35*_62 - _44*_59*_60*_61 - _60*_61*_63*_65
    _67 = p**(-3)
    _68 = 2*_67
    _69 = 24*_58
    _70 = _36*_59
    _71 = (mpmath.mpf(1)/mpmath.mpf(4))*_70
    _72 = (mpmath.mpf(1)/mpmath.mpf(8))*_70
    _73 = (mpmath.mpf(1)/mpmath.mpf(4))*_10*_36
    _74 = _36*_63
    _75 = (mpmath.mpf(1)/mpmath.mpf(8))*_74
    _76 = (mpmath.mpf(1)/mpmath.mpf(4))*_37*_74
    _77 = 8*_0*_1*_34*_46 - _22*_69 - _7*(_43*_71 + _43*_76 - _44*_72 + _65*_73 - _65*_75)
    _78 = _2*_69
    _79 = _10*_72
    _80 = _30*_64
    _81 = _48*_71 + _48*_76 + _48*_79 + _73*_80 + _75*_80
    _82 = 8*_0*_1*_34*_51 - _28*_78 - _7*_81
    _83 = _48*_64
    top = mpmath.matrix([
        [_16, -_17*_24, -_17*_25],
        [-_29, _17*_32*_7, -_17*_33],
        [-_16*p, -_23, _16],
    ])
    rate = mpmath.matrix([
        [_38, -_17*_47 + _24*_39, -_17*_38 + _25*_39],
        [_52, -_17*_57 - _53*_54, -_17*_52 + _33*_39],
        [-_16 - _38*p, _47, _38],
    ])
    second_rate = mpmath.matrix([
        [_66, -_17*_77 - _24*_68 + 2*_39*_47, -_17*_66 - _25*_68 + 2*_38*_39],
        [_82, -_17*(8*_0*_1*_34*_56 - _32*_78 - _7*(-_19*(_30*_71 + _30*_76 + _30*_79 - _73*_83 - _75*_83) + (mpmath.mpf(1)/mpmath.mpf(4))*_31*_36*_59 - _41*_55 - mpmath.mpf(1)/mpmath.mpf(2)*_81*eta)) + _53*_57 + 4*_54*_67, -_17*_82 - _33*_68 + 2*_39*_52],
        [8*_0*_1*_14*_34*_9 - _6*_62 - _66*p, _77, _66],
    ])
    return top, rate, second_rate


def section_3(x: Any, eta: Any) -> Any:
    """I and A over those at mid-height, and the integral of dx/A, for n = 3.

    Returns rigidity, area, flexibility.
    """
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    _0 = eta + 2
    _1 = eta*x
    _2 = _1 + 1
    rigidity = 8*_2**3/_0**3
    area = 2*_2/_0
    flexibility = (mpmath.mpf(1)/mpmath.mpf(2))*_0*mpmath.log1p(_1)/eta
    return rigidity, area, flexibility


def closed_form_3(p: Any, eta: Any) -> Any:
    """(w, w', M) at the top for unit (w', M, V) at the base, for n = 3.

    With two derivatives by p. They lose digits as p or eta tends to zero.

    Returns top, rate, second_rate.
    """
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = mpmath.sqrt(p)
    _1 = abs(eta)
    _2 = 1/_1
    _3 = _0*_2
    _4 = 2*_3
    _5 = mpmath.besselj(1, _4)
    _6 = eta + 1
    _7 = mpmath.sqrt(_6)
    _8 = 1/_7
    _9 = _4*_8
    _10 = mpmath.bessely(1, _9)
    _11 = _10*_7
    _12 = mpmath.bessely(1, _4)
    _13 = mpmath.besselj(1, _9)
    _14 = _13*_7
    _15 = _11*_5 - _12*_14
    _16 = mpmath.besselj(0, _4)
    _17 = _0*eta
    _18 = _12*_17
    _19 = mpmath.bessely(2, _4)
    _20 = _17*_5
    _21 = mpmath.bessely(0, _4)
    _22 = mpmath.besselj(2, _4)
    _23 = _16*_18 - _18*_22 + _19*_20 - _20*_21
    _24 = 1/_23
    _25 = _1*_24
    _26 = 2*_25
    _27 = _15*_26
    _28 = 1/p
    _29 = (mpmath.mpf(1)/mpmath.mpf(2))*_5
    _30 = _29*eta
    _31 = (mpmath.mpf(1)/mpmath.mpf(2))*_16
    _32 = (mpmath.mpf(1)/mpmath.mpf(2))*_22
    _33 = _31 - _32
    _34 = _3*eta
    _35 = -_30 + _33*_34
    _36 = (mpmath.mpf(1)/mpmath.mpf(2))*_21
    _37 = (mpmath.mpf(1)/mpmath.mpf(2))*_19
    _38 = _36 - _37
    _39 = (mpmath.mpf(1)/mpmath.mpf(2))*_12*eta - _34*_38
    _40 = _11*_35 + _14*_39
    _41 = _26*_40
    _42 = _41 - 1
    _43 = _27 - 1
    _44 = (mpmath.mpf(1)/mpmath.mpf(2))*mpmath.besselj(2, _9)
    _45 = -_44 + (mpmath.mpf(1)/mpmath.mpf(2))*mpmath.besselj(0, _9)
    _46 = 1/_6
    _47 = _34*_46
    _48 = (mpmath.mpf(1)/mpmath.mpf(2))*_13*_8*eta - _45*_47
    _49 = (mpmath.mpf(1)/mpmath.mpf(2))*mpmath.bessely(2, _9)
    _50 = -_49 + (mpmath.mpf(1)/mpmath.mpf(2))*mpmath.bessely(0, _9)
    _51 = (mpmath.mpf(1)/mpmath.mpf(2))*_10*_8*eta - _47*_50
    _52 = -_12*_48 + _5*_51
    _53 = _26*_52
    _54 = _35*_51 + _39*_48
    _55 = _53 - 1
    _56 = 1/_0
    _57 = _2*_56
    _58 = _50*_57
    _59 = _11*_57
    _60 = _45*_57
    _61 = _14*_57
    _62 = -_12*_60 + _33*_59 - _38*_61 + _5*_58
    _63 = _23**(-2)
    _64 = _56*eta
    _65 = _12*_64
    _66 = _5*_64
    _67 = _2*eta
    _68 = _33*_67
    _69 = _21*_68
    _70 = _29 - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselj(3, _4)
    _71 = _12*_67
    _72 = _70*_71
    _73 = _38*_67
    _74 = _22*_73
    _75 = _19*_68
    _76 = _16*_73
    _77 = (mpmath.mpf(1)/mpmath.mpf(2))*_12
    _78 = _77 - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.bessely(3, _4)
    _79 = _5*_67
    _80 = _78*_79
    _81 = -_31*_65 + _32*_65 + _36*_66 - _37*_66 + _69 + _72 + _74 - _75 - _76 - _80
    _82 = _1*_63*_81
    _83 = 2*_82
    _84 = _15*_83 + _26*_62
    _85 = p**(-2)
    _86 = (mpmath.mpf(1)/mpmath.mpf(2))*_57
    _87 = -_29*_57 - _70*_86
    _88 = _11*_34
    _89 = -_57*_77 - _78*_86
    _90 = _14*_34
    _91 = _35*_58 + _39*_60 + _87*_88 - _89*_90
    _92 = _26*_91 + _40*_83
    _93 = (mpmath.mpf(1)/mpmath.mpf(2))*_13
    _94 = _57*_8
    _95 = _93 - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselj(3, _9)
    _96 = _8*_86
    _97 = -_93*_94 - _95*_96
    _98 = _47*_97
    _99 = (mpmath.mpf(1)/mpmath.mpf(2))*_10
    _100 = _99 - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.bessely(3, _9)
    _101 = -_100*_96 - _94*_99
    _102 = _101*_47
    _103 = _51*_57
    _104 = _48*_57
    _105 = -_102*_5 + _103*_33 - _104*_38 + _12*_98
    _106 = _105*_26 + _52*_83
    _107 = _34*_48
    _108 = _0*_2*_51*_87*eta - _102*_35 - _107*_89 - _39*_98
    _109 = _108*_26 + _54*_83
    _110 = 4*_62
    _111 = p**(mpmath.mpf(-3)/mpmath.mpf(2))
    _112 = _111*_2
    _113 = _112*_45
    _114 = _112*_50
    _115 = _7*_99
    _116 = _112*_38
    _117 = _7*_93
    _118 = _28/eta**2
    _119 = _118*_50
    _120 = _118*_38
    _121 = _101*_57
    _122 = _57*_97
    _123 = 2*_1
    _124 = _123*_15
    _125 = _81*(-_16*_65 - _19*_66 + _21*_66 + _22*_65 + 2*_69 + 2*_72 + 2*_74 - 2*_75 - 2*_76 - 2*_80)/_23**3
    _126 = (mpmath.mpf(1)/mpmath.mpf(4))*_111*eta
    _127 = _12*_126
    _128 = _126*_5
    _129 = 1/eta
    _130 = _129*_56
    _131 = _130*_38
    _132 = _130*_33
    _133 = _28*_68
    _134 = _77*eta
    _135 = _2*_28
    _136 = _28*_73
    _137 = _67*_87
    _138 = _67*_89
    _139 = _33*_86 - _86*(_32 - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselj(4, _4))
    _140 = _38*_86 - _86*(_37 - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.bessely(4, _4))
    _141 = _63*(-_12*_132 + _127*_16 - _127*_22 + _128*_19 - _128*_21 + _131*_5 + 2*_131*_70 - 2*_132*_78 + _133*_36 - _133*_37 + _134*_135*_70 - _135*_30*_78 - _136*_31 + _136*_32 - _137*_19 + _137*_21 - _138*_16 + _138*_22 + _139*_71 - _140*_79)
    _142 = _110*_82 + _124*_125 + _124*_141 + _26*(-_112*_115*_33 + _113*_77 - _114*_29 + _116*_117 + 2*_119*_33 - _12*_122 - 2*_120*_45 + _121*_5 + _59*_87 - _61*_89)
    _143 = p**(-3)
    _144 = 2*_143
    _145 = 4*_82
    _146 = _123*_125
    _147 = _123*_141
    _148 = _57*eta
    _149 = 2*_129
    _150 = (mpmath.mpf(1)/mpmath.mpf(2))*_33
    _151 = (mpmath.mpf(1)/mpmath.mpf(4))*_111*_2*_5 + (mpmath.mpf(1)/mpmath.mpf(4))*_111*_2*_70 - _118*_150 - _139*_86
    _152 = (mpmath.mpf(1)/mpmath.mpf(4))*_111*_12*_2 + (mpmath.mpf(1)/mpmath.mpf(4))*_111*_2*_78 - mpmath.mpf(1)/mpmath.mpf(2)*_120 - _140*_86
    _153 = _145*_91 + _146*_40 + _147*_40 + _26*(-mpmath.mpf(1)/mpmath.mpf(2)*_113*_39 - mpmath.mpf(1)/mpmath.mpf(2)*_114*_35 + _115*_148*_87 - _117*_148*_89 + _121*_35 + _122*_39 - _149*_45*_89 + _149*_50*_87 + _151*_88 - _152*_90)
    _154 = _149*_46
    _155 = (mpmath.mpf(1)/mpmath.mpf(2))*_46
    _156 = (mpmath.mpf(1)/mpmath.mpf(2))*_8
    _157 = _47*((mpmath.mpf(1)/mpmath.mpf(4))*_111*_13*_2*_8 + (mpmath.mpf(1)/mpmath.mpf(4))*_111*_2*_8*_95 - _118*_155*_45 - _96*(_156*_60 - _96*(_44 - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselj(4, _9))))
    _158 = _47*((mpmath.mpf(1)/mpmath.mpf(4))*_10*_111*_2*_8 + (mpmath.mpf(1)/mpmath.mpf(4))*_100*_111*_2*_8 - _119*_155 - _96*(_156*_58 - _96*(_49 - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.bessely(4, _9))))
    _159 = _105*_145 + _146*_52 + _147*_52 + _26*(-_101*_154*_33 + _103*_87 - _104*_89 - _112*_150*_51 + (mpmath.mpf(1)/mpmath.mpf(2))*_116*_48 + _12*_157 - _121*_30*_46 + _122*_134*_46 + _154*_38*_97 - _158*_5)
    _160 = _86*eta
    _161 = _101*_46
    top = mpmath.matrix([
        [_27, -_28*_42, -_28*_43],
        [_53, -_26*_28*_54, -_28*_55],
        [-_27*p, _41, _27],
    ])
    rate = mpmath.matrix([
        [_84, -_28*_92 + _42*_85, -_28*_84 + _43*_85],
        [_106, 2*_1*_24*_54*_85 - _109*_28, -_106*_28 + _55*_85],
        [-_27 - _84*p, _92, _84],
    ])
    second_rate = mpmath.matrix([
        [_142, -_144*_42 - _153*_28 + 2*_85*_92, -_142*_28 - _144*_43 + 2*_84*_85],
        [_159, 2*_109*_85 - 4*_143*_25*_54 - _28*(_108*_145 + _146*_54 + _147*_54 + _26*(_0*_151*_2*_51*eta - _107*_152 - _157*_39 - _158*_35 - _160*_161*_35 - _160*_39*_46*_97 - _160*_48*_89 - 2*_161*_87*p + (mpmath.mpf(1)/mpmath.mpf(2))*_2*_51*_56*_87*eta + 2*_46*_89*_97*p)), 2*_106*_85 - _144*_55 - _159*_28],
        [-_110*_25 - _142*p - _145*_15, _153, _142],
    ])
    return top, rate, second_rate


def section_4(x: Any, eta: Any) -> Any:
    """I and A over those at mid-height, and the integral of dx/A, for n = 4.

    Returns rigidity, area, flexibility.
    """
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    _0 = eta + 2
    _1 = eta*x + 1
    _2 = _0**2
    rigidity = 16*_1**4/_0**4
    area = 4*_1**2/_2
    flexibility = (mpmath.mpf(1)/mpmath.mpf(4))*_2*x/_1
    return rigidity, area, flexibility


def closed_form_4(p: Any, eta: Any) -> Any:
    """(w, w', M) at the top for unit (w', M, V) at the base, for n = 4.

    With two derivatives by p. They lose digits as p or eta tends to zero.

    Returns top, rate, second_rate.
    """
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = mpmath.sqrt(p)
    _1 = abs(eta)
    _2 = 1/_1
    _3 = _0*_2
    _4 = mpmath.sin(_3)
    _5 = eta + 1
    _6 = 1/_5
    _7 = _3*_6
    _8 = mpmath.cos(_7)
    _9 = _5*_8
    _10 = _4*_9
    _11 = mpmath.cos(_3)
    _12 = mpmath.sin(_7)
    _13 = _12*_5
    _14 = _11*_13
    _15 = _10 - _14
    _16 = _4**2
    _17 = _0*eta
    _18 = _11**2
    _19 = _16*_17 + _17*_18
    _20 = 1/_19
    _21 = _1*_20
    _22 = _15*_21
    _23 = 1/p
    _24 = _11*eta
    _25 = _4*eta
    _26 = _24 + _25*_3
    _27 = _24*_3 - _25
    _28 = _13*_26 + _27*_9
    _29 = _1*_20*_28 - 1
    _30 = _22 - 1
    _31 = _8*eta
    _32 = _12*_7*eta + _31
    _33 = _32*_4
    _34 = _12*eta - _31*_7
    _35 = _11*_34
    _36 = _33 - _35
    _37 = _21*_36
    _38 = _26*_34 + _27*_32
    _39 = _21*_38
    _40 = _37 - 1
    _41 = 1/_0
    _42 = _41*eta
    _43 = _16*_42
    _44 = _18*_42
    _45 = -mpmath.mpf(1)/mpmath.mpf(2)*_43 - mpmath.mpf(1)/mpmath.mpf(2)*_44
    _46 = _1/_19**2
    _47 = _45*_46
    _48 = _15*_47
    _49 = (mpmath.mpf(1)/mpmath.mpf(2))*_12
    _50 = _2*_41
    _51 = _4*_50
    _52 = (mpmath.mpf(1)/mpmath.mpf(2))*_8
    _53 = _11*_2
    _54 = _41*_53
    _55 = (mpmath.mpf(1)/mpmath.mpf(2))*_51
    _56 = (mpmath.mpf(1)/mpmath.mpf(2))*_54
    _57 = _13*_55 - _49*_51 - _52*_54 + _56*_9
    _58 = _21*_57
    _59 = _48 + _58
    _60 = p**(-2)
    _61 = 1/eta
    _62 = (mpmath.mpf(1)/mpmath.mpf(2))*_61
    _63 = _27*_50
    _64 = -_10*_62 + _14*_62 + _26*_50*_52 - _49*_63
    _65 = _21*_64 + _28*_47
    _66 = _5**(-2)
    _67 = _62*_66
    _68 = _4*_8
    _69 = _12*_67
    _70 = -_11*_69 + _32*_56 + _34*_55 + _67*_68
    _71 = _21*_70 + _36*_47
    _72 = _27*_8
    _73 = _26*_69 - _33*_62 + _35*_62 + _67*_72
    _74 = _21*_73 + _38*_47
    _75 = p**(mpmath.mpf(-3)/mpmath.mpf(2))
    _76 = (mpmath.mpf(1)/mpmath.mpf(4))*_75
    _77 = _76*eta
    _78 = _46*(_16*_77 + _18*_77)
    _79 = _1*_45*(-_43 - _44)/_19**3
    _80 = 2*_47
    _81 = eta**(-2)
    _82 = _23*_81
    _83 = (mpmath.mpf(1)/mpmath.mpf(4))*_82
    _84 = _2*_4*_76
    _85 = _53*_76
    _86 = _6*_83
    _87 = _15*_78 + _15*_79 + _21*(-_10*_83 + (mpmath.mpf(1)/mpmath.mpf(4))*_11*_12*_23*_5*_81 + (mpmath.mpf(1)/mpmath.mpf(4))*_11*_12*_23*_6*_81 + (mpmath.mpf(1)/mpmath.mpf(4))*_11*_2*_75*_8 - _11*_49*_82 + (mpmath.mpf(1)/mpmath.mpf(4))*_12*_2*_4*_75 - _13*_84 + (mpmath.mpf(1)/mpmath.mpf(2))*_23*_4*_8*_81 - _68*_86 - _85*_9) + _57*_80
    _88 = 2/p**3
    _89 = (mpmath.mpf(1)/mpmath.mpf(4))*_61
    _90 = _51*_89
    _91 = _54*_89
    _92 = _21*((mpmath.mpf(1)/mpmath.mpf(2))*_11*_2*_41*_61*_8 + (mpmath.mpf(1)/mpmath.mpf(4))*_12*_2*_27*_75 + (mpmath.mpf(1)/mpmath.mpf(2))*_12*_2*_4*_41*_61 - _12*_26*_86 - _13*_90 - _2*_26*_76*_8 - _72*_86 - _9*_91) + _28*_78 + _28*_79 + _64*_80
    _93 = _5**(-3)
    _94 = _89*_93
    _95 = _21*((mpmath.mpf(1)/mpmath.mpf(2))*_11*_2*_41*_61*_66*_8 + (mpmath.mpf(1)/mpmath.mpf(4))*_11*_23*_34*_81 + (mpmath.mpf(1)/mpmath.mpf(2))*_12*_2*_4*_41*_61*_66 - _12*_51*_94 - _32*_85 - _33*_83 - _34*_84 - _54*_8*_94) + _36*_78 + _36*_79 + _70*_80
    top = mpmath.matrix([
        [_22, -_23*_29, -_23*_30],
        [_37, -_23*_39, -_23*_40],
        [-_22*p, _21*_28, _22],
    ])
    rate = mpmath.matrix([
        [_59, -_23*_65 + _29*_60, -_23*_59 + _30*_60],
        [_71, _1*_20*_38*_60 - _23*_74, -_23*_71 + _40*_60],
        [-_22 - _59*p, _65, _59],
    ])
    second_rate = mpmath.matrix([
        [_87, -_23*_92 - _29*_88 + 2*_60*_65, -_23*_87 - _30*_88 + 2*_59*_60],
        [_95, -_23*(_21*((mpmath.mpf(1)/mpmath.mpf(2))*_11*_12*_66*_81 - _12*_63*_94 + (mpmath.mpf(1)/mpmath.mpf(4))*_2*_26*_41*_61*_8*_93 - _32*_91 - _34*_90 - _4*_52*_66*_81) + _38*_78 + _38*_79 + _73*_80) - _39*_88 + 2*_60*_74, -_23*_95 - _40*_88 + 2*_60*_71],
        [-2*_48 - 2*_58 - _87*p, _92, _87],
    ])
    return top, rate, second_rate
