"""Kernels on plain floats from derive/two_bar/equilibrium.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any


def equilibrium(theta_A: Any, m_A: Any, v_A: Any, q1: Any, chord: Any, bow: Any, q2: Any, U_C: Any, p: Any, r: Any, rho: Any, lambda1: Any, lambda2: Any, e: Any, f_A: Any, flexibility: Any, base_held: Any, base_free: Any, lateral_held: Any, lateral_free: Any, joint_held: Any, joint_free: Any, T11: Any, T12: Any, T13: Any, T21: Any, T22: Any, T23: Any, T31: Any, T32: Any, T33: Any, dT11: Any, dT12: Any, dT13: Any, dT21: Any, dT22: Any, dT23: Any, dT31: Any, dT32: Any, dT33: Any, ddT11: Any, ddT12: Any, ddT13: Any, ddT21: Any, ddT22: Any, ddT23: Any, ddT31: Any, ddT32: Any, ddT33: Any, B11: Any, B12: Any, B21: Any, B22: Any, B31: Any, B32: Any, dB11: Any, dB12: Any, dB21: Any, dB22: Any, dB31: Any, dB32: Any) -> Any:
    """The eight residuals, and their Jacobian by the first nine arguments.

    T is the column's table at the force q1/f_A and B the beam's at q2; d marks a rate.

    Returns residuals, jacobian.
    """
    _0 = base_free*f_A
    _1 = T31*theta_A + T32*m_A + T33*v_A
    _2 = _1*f_A
    _3 = T21*theta_A + T22*m_A + T23*v_A
    _4 = 1/r
    _5 = 1/rho
    _6 = _4*_5
    _7 = _6*lateral_held
    _8 = _6*lateral_free
    _9 = _5/r**2
    _10 = p*r
    _11 = lambda2**(-2)
    _12 = flexibility/lambda1**2
    _13 = dT11*theta_A
    _14 = dT12*m_A
    _15 = dT13*v_A
    _16 = (1/2)*v_A
    _17 = dT31*theta_A
    _18 = dT32*m_A
    _19 = dT33*v_A
    _20 = _17 + _18 + _19
    _21 = (1/2)*_20
    _22 = dT21*theta_A
    _23 = dT22*m_A
    _24 = dT23*v_A
    _25 = (1/2)*_22 + (1/2)*_23 + (1/2)*_24
    _26 = T31*f_A
    _27 = T32*f_A
    _28 = T33*f_A
    _29 = 1/f_A
    _30 = _29*joint_held
    _31 = _6*bow
    _32 = _6*chord
    _33 = _29*_4
    _34 = (1/2)*_1
    _35 = (1/2)*_3
    _36 = _16*_29
    _37 = _21*_29
    _38 = _25*_29
    _39 = _29*_34
    _40 = _29*_35
    residuals = [
        [-_0*m_A + base_held*f_A*theta_A, _2*joint_free + joint_held*(-B11*chord - B12*bow + _3), U_C*_7 + _8*q2, -_9*q2 - f_A*v_A, _10*e + _2 + _6*(B21*chord + B22*bow), -_10 - _6*(B31*chord + B32*bow) + q1*r, U_C - _11*q2 - _4*(T11*theta_A + T12*m_A + T13*v_A) - 1/2*bow**2 - 1/2*chord**2, -_1*_25 - _12*q1 + _16*(_13 + _14 + _15) + _21*_3 + chord*r],
    ]
    jacobian = [
        [base_held*f_A, -_0, 0, 0, 0, 0, 0, 0, 0],
        [T21*joint_held + _26*joint_free, T22*joint_held + _27*joint_free, T23*joint_held + _28*joint_free, _17*joint_free + _18*joint_free + _19*joint_free + _22*_30 + _23*_30 + _24*_30, -B11*joint_held, -B12*joint_held, -bow*dB12*joint_held - chord*dB11*joint_held, 0, 0],
        [0, 0, 0, 0, 0, 0, _8, _7, 0],
        [0, 0, -f_A, 0, 0, 0, -_9, 0, 0],
        [_26, _27, _28, _20, B21*_6, B22*_6, _31*dB22 + _32*dB21, 0, e*r],
        [0, 0, 0, r, -B31*_6, -B32*_6, -_31*dB32 - _32*dB31, 0, -r],
        [-T11*_4, -T12*_4, -T13*_4, -_13*_33 - _14*_33 - _15*_33, -chord, -bow, -_11, 1, 0],
        [T21*_21 - T31*_25 + _16*dT11 - _34*dT21 + _35*dT31, T22*_21 - T32*_25 + _16*dT12 - _34*dT22 + _35*dT32, T23*_21 - T33*_25 + (1/2)*_13 + (1/2)*_14 + _15 - _34*dT23 + _35*dT33, -_1*_36*ddT23 - _12 - _17*_38 - _18*_38 - _19*_38 + _22*_37 + _23*_37 + _24*_37 + (1/2)*_29*ddT13*v_A**2 + _3*_36*ddT33 + _36*ddT11*theta_A + _36*ddT12*m_A - _39*ddT21*theta_A - _39*ddT22*m_A + _40*ddT31*theta_A + _40*ddT32*m_A, r, 0, 0, 0, 0],
    ]
    return residuals, jacobian


def response(theta_A: Any, m_A: Any, v_A: Any, q1: Any, chord: Any, bow: Any, q2: Any, U_C: Any, p: Any, T11: Any, T12: Any, T13: Any, T21: Any, T22: Any, T23: Any, T31: Any, T32: Any, T33: Any, dT11: Any, dT12: Any, dT13: Any, dT21: Any, dT22: Any, dT23: Any, dT31: Any, dT32: Any, dT33: Any) -> Any:
    """The column top's sway and rotation, and each member's mean square slope.

    Returns sway, rotation, column_square, beam_square.
    """
    _0 = T21*theta_A + T22*m_A + T23*v_A
    sway = T11*theta_A + T12*m_A + T13*v_A
    rotation = _0
    column_square = -_0*(dT31*theta_A + dT32*m_A + dT33*v_A) - v_A*(dT11*theta_A + dT12*m_A + dT13*v_A) + (T31*theta_A + T32*m_A + T33*v_A)*(dT21*theta_A + dT22*m_A + dT23*v_A)
    beam_square = bow**2 + chord**2
    return sway, rotation, column_square, beam_square


def linear(r: Any, rho: Any, lambda1: Any, lambda2: Any, e: Any, f_A: Any, flexibility: Any, base_held: Any, base_free: Any, lateral_held: Any, lateral_free: Any, joint_held: Any, joint_free: Any, T11: Any, T12: Any, T13: Any, T21: Any, T22: Any, T23: Any, T31: Any, T32: Any, T33: Any) -> Any:
    """The matrix that is singular where the column's table T is at a linear buckling load.

    Returns matrix.
    """
    _0 = T31*f_A
    _1 = T32*f_A
    _2 = T33*f_A
    _3 = 1/r
    _4 = 1/rho
    _5 = _3*_4
    matrix = [
        [base_held*f_A, -base_free*f_A, 0, 0, 0, 0],
        [T21*joint_held + _0*joint_free, T22*joint_held + _1*joint_free, T23*joint_held + _2*joint_free, -1/3*joint_held, 0, 0],
        [0, 0, 0, 0, _5*lateral_free, _5*lateral_held],
        [0, 0, -f_A, 0, -_4/r**2, 0],
        [_0, _1, _2, _5, 0, 0],
        [-T11*_3, -T12*_3, -T13*_3, 0, 0, 1],
    ]
    return matrix
