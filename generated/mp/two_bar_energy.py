"""mpmath kernels from derive/two_bar/energy.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def field(f0: Any, f1: Any, f2: Any, g0: Any, g1: Any, U1: Any, U2: Any, W1: Any, W2: Any, W3: Any, W4: Any, lambda_i: Any, q: Any) -> Any:
    """Energy per length, its two Euler equations, and U' under the axial force q.

    A digit in an argument's name is the order of a derivative along x.

    Returns energy, axial, bending, stretch.
    """
    f0 = mpmath.mpmathify(f0)
    f1 = mpmath.mpmathify(f1)
    f2 = mpmath.mpmathify(f2)
    g0 = mpmath.mpmathify(g0)
    g1 = mpmath.mpmathify(g1)
    U1 = mpmath.mpmathify(U1)
    U2 = mpmath.mpmathify(U2)
    W1 = mpmath.mpmathify(W1)
    W2 = mpmath.mpmathify(W2)
    W3 = mpmath.mpmathify(W3)
    W4 = mpmath.mpmathify(W4)
    lambda_i = mpmath.mpmathify(lambda_i)
    q = mpmath.mpmathify(q)
    _0 = lambda_i**2
    _1 = W1**2
    _2 = (mpmath.mpf(1)/mpmath.mpf(2))*_1
    _3 = g0*(U2 + W1*W2)
    _4 = U1 + (mpmath.mpf(1)/mpmath.mpf(2))*_1
    _5 = _4*g1
    energy = (mpmath.mpf(1)/mpmath.mpf(2))*W2**2*f0 + (mpmath.mpf(1)/mpmath.mpf(2))*_0*g0*(U1 + _2)**2
    axial = -_0*(_3 + _5)
    bending = W2*f2 + 2*W3*f1 + W4*f0 - _0*(W1*_3 + W1*_5 + W2*_4*g0)
    stretch = -_2 - q/(_0*g0)
    return energy, axial, bending, stretch


def energies(U_A: Any, W_A: Any, theta_A: Any, M_A: Any, V_A: Any, U_B1: Any, W_B1: Any, theta_B1: Any, M_B1: Any, V_B1: Any, U_C: Any, W_C: Any, theta_C: Any, M_C: Any, V_C: Any, U_B2: Any, W_B2: Any, theta_B2: Any, M_B2: Any, V_B2: Any, p: Any, q1: Any, q2: Any, e: Any, r: Any, rho: Any, f_A: Any, C_r: Any, C_t: Any, R: Any) -> Any:
    """The springs' and the load's energy.

    Returns base_spring, lateral_spring, joint_spring, load.
    """
    U_A = mpmath.mpmathify(U_A)
    W_A = mpmath.mpmathify(W_A)
    theta_A = mpmath.mpmathify(theta_A)
    M_A = mpmath.mpmathify(M_A)
    V_A = mpmath.mpmathify(V_A)
    U_B1 = mpmath.mpmathify(U_B1)
    W_B1 = mpmath.mpmathify(W_B1)
    theta_B1 = mpmath.mpmathify(theta_B1)
    M_B1 = mpmath.mpmathify(M_B1)
    V_B1 = mpmath.mpmathify(V_B1)
    U_C = mpmath.mpmathify(U_C)
    W_C = mpmath.mpmathify(W_C)
    theta_C = mpmath.mpmathify(theta_C)
    M_C = mpmath.mpmathify(M_C)
    V_C = mpmath.mpmathify(V_C)
    U_B2 = mpmath.mpmathify(U_B2)
    W_B2 = mpmath.mpmathify(W_B2)
    theta_B2 = mpmath.mpmathify(theta_B2)
    M_B2 = mpmath.mpmathify(M_B2)
    V_B2 = mpmath.mpmathify(V_B2)
    p = mpmath.mpmathify(p)
    q1 = mpmath.mpmathify(q1)
    q2 = mpmath.mpmathify(q2)
    e = mpmath.mpmathify(e)
    r = mpmath.mpmathify(r)
    rho = mpmath.mpmathify(rho)
    f_A = mpmath.mpmathify(f_A)
    C_r = mpmath.mpmathify(C_r)
    C_t = mpmath.mpmathify(C_t)
    R = mpmath.mpmathify(R)
    base_spring = (mpmath.mpf(1)/mpmath.mpf(2))*C_r*f_A*theta_A**2
    lateral_spring = (mpmath.mpf(1)/mpmath.mpf(2))*C_t*U_C**2/(r*rho)
    joint_spring = (mpmath.mpf(1)/mpmath.mpf(2))*R*(theta_B1 - theta_B2)**2
    load = -p*r*(W_B2 - e*theta_B2)
    return base_spring, lateral_spring, joint_spring, load


def geometric(U_A: Any, W_A: Any, theta_A: Any, M_A: Any, V_A: Any, U_B1: Any, W_B1: Any, theta_B1: Any, M_B1: Any, V_B1: Any, U_C: Any, W_C: Any, theta_C: Any, M_C: Any, V_C: Any, U_B2: Any, W_B2: Any, theta_B2: Any, M_B2: Any, V_B2: Any, p: Any, q1: Any, q2: Any, e: Any, r: Any, rho: Any, f_A: Any, C_r: Any, C_t: Any, R: Any) -> Any:
    """The geometric conditions, each zero when met.

    Returns gap_W_A, gap_W_C, gap_U_A, gap_U_B2, gap_U_B1.
    """
    U_A = mpmath.mpmathify(U_A)
    W_A = mpmath.mpmathify(W_A)
    theta_A = mpmath.mpmathify(theta_A)
    M_A = mpmath.mpmathify(M_A)
    V_A = mpmath.mpmathify(V_A)
    U_B1 = mpmath.mpmathify(U_B1)
    W_B1 = mpmath.mpmathify(W_B1)
    theta_B1 = mpmath.mpmathify(theta_B1)
    M_B1 = mpmath.mpmathify(M_B1)
    V_B1 = mpmath.mpmathify(V_B1)
    U_C = mpmath.mpmathify(U_C)
    W_C = mpmath.mpmathify(W_C)
    theta_C = mpmath.mpmathify(theta_C)
    M_C = mpmath.mpmathify(M_C)
    V_C = mpmath.mpmathify(V_C)
    U_B2 = mpmath.mpmathify(U_B2)
    W_B2 = mpmath.mpmathify(W_B2)
    theta_B2 = mpmath.mpmathify(theta_B2)
    M_B2 = mpmath.mpmathify(M_B2)
    V_B2 = mpmath.mpmathify(V_B2)
    p = mpmath.mpmathify(p)
    q1 = mpmath.mpmathify(q1)
    q2 = mpmath.mpmathify(q2)
    e = mpmath.mpmathify(e)
    r = mpmath.mpmathify(r)
    rho = mpmath.mpmathify(rho)
    f_A = mpmath.mpmathify(f_A)
    C_r = mpmath.mpmathify(C_r)
    C_t = mpmath.mpmathify(C_t)
    R = mpmath.mpmathify(R)
    gap_W_A = W_A
    gap_W_C = W_C
    gap_U_A = U_A
    gap_U_B2 = U_B2 - W_B1/r
    gap_U_B1 = U_B1 + W_B2*r
    return gap_W_A, gap_W_C, gap_U_A, gap_U_B2, gap_U_B1


def natural(U_A: Any, W_A: Any, theta_A: Any, M_A: Any, V_A: Any, U_B1: Any, W_B1: Any, theta_B1: Any, M_B1: Any, V_B1: Any, U_C: Any, W_C: Any, theta_C: Any, M_C: Any, V_C: Any, U_B2: Any, W_B2: Any, theta_B2: Any, M_B2: Any, V_B2: Any, p: Any, q1: Any, q2: Any, e: Any, r: Any, rho: Any, f_A: Any, C_r: Any, C_t: Any, R: Any) -> Any:
    """The natural conditions, each zero when met.

    Returns roller_moment, base_moment, spring_moment, roller_force, horizontal_force, joint_moment, vertical_force.
    """
    U_A = mpmath.mpmathify(U_A)
    W_A = mpmath.mpmathify(W_A)
    theta_A = mpmath.mpmathify(theta_A)
    M_A = mpmath.mpmathify(M_A)
    V_A = mpmath.mpmathify(V_A)
    U_B1 = mpmath.mpmathify(U_B1)
    W_B1 = mpmath.mpmathify(W_B1)
    theta_B1 = mpmath.mpmathify(theta_B1)
    M_B1 = mpmath.mpmathify(M_B1)
    V_B1 = mpmath.mpmathify(V_B1)
    U_C = mpmath.mpmathify(U_C)
    W_C = mpmath.mpmathify(W_C)
    theta_C = mpmath.mpmathify(theta_C)
    M_C = mpmath.mpmathify(M_C)
    V_C = mpmath.mpmathify(V_C)
    U_B2 = mpmath.mpmathify(U_B2)
    W_B2 = mpmath.mpmathify(W_B2)
    theta_B2 = mpmath.mpmathify(theta_B2)
    M_B2 = mpmath.mpmathify(M_B2)
    V_B2 = mpmath.mpmathify(V_B2)
    p = mpmath.mpmathify(p)
    q1 = mpmath.mpmathify(q1)
    q2 = mpmath.mpmathify(q2)
    e = mpmath.mpmathify(e)
    r = mpmath.mpmathify(r)
    rho = mpmath.mpmathify(rho)
    f_A = mpmath.mpmathify(f_A)
    C_r = mpmath.mpmathify(C_r)
    C_t = mpmath.mpmathify(C_t)
    R = mpmath.mpmathify(R)
    _0 = 1/rho
    _1 = _0/r
    _2 = p*r
    roller_moment = -M_C*_1
    base_moment = C_r*f_A*theta_A - M_A
    spring_moment = M_B1 + R*(theta_B1 - theta_B2)
    roller_force = C_t*U_C*_1 + _1*q2
    horizontal_force = -V_B1 - _0*q2/r**2
    joint_moment = M_B1 + M_B2*_1 + _2*e
    vertical_force = -V_B2*_1 - _2 + q1*r
    return roller_moment, base_moment, spring_moment, roller_force, horizontal_force, joint_moment, vertical_force
