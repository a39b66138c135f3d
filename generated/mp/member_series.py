"""mpmath kernels from derive/member/series.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def next_power_term(k: Any, term: Any, n: Any, eta: Any) -> Any:
    """Taylor term k + 1 of (1 + eta x)^n, from term k.

    Returns term.
    """
    k = mpmath.mpmathify(k)
    term = mpmath.mpmathify(term)
    n = mpmath.mpmathify(n)
    eta = mpmath.mpmathify(eta)
    term_out = eta*term*(-k + n)/(k + 1)
    return term_out


def curvature_term(M: Any, lagging: Any) -> Any:
    """Taylor term k of the curvature, from the moment's term k.

    `lagging` sums EI's term j times the curvature's term k - j, over j >= 1.

    Returns curvature.
    """
    M = mpmath.mpmathify(M)
    lagging = mpmath.mpmathify(lagging)
    curvature = M - lagging
    return curvature


def next_terms(k: Any, theta: Any, theta_before: Any, curvature: Any, f: Any, p0: Any, p1: Any) -> Any:
    """Taylor terms k + 1 of slope and moment, from terms k and the slope's term k - 1.

    Returns slope, moment.
    """
    k = mpmath.mpmathify(k)
    theta = mpmath.mpmathify(theta)
    theta_before = mpmath.mpmathify(theta_before)
    curvature = mpmath.mpmathify(curvature)
    f = mpmath.mpmathify(f)
    p0 = mpmath.mpmathify(p0)
    p1 = mpmath.mpmathify(p1)
    _0 = 1/(k + 1)
    slope = _0*curvature
    moment = _0*(f - p0*theta - p1*theta_before)
    return slope, moment


def cell(end_m: Any, end_0: Any, end_1: Any, mean_m: Any, mean_0: Any, mean_1: Any, first_m: Any, first_0: Any, first_1: Any, start: Any, length: Any, rigidity: Any) -> Any:
    """A cell's energy, from its solutions for a unit starting moment (m), f0 and f1.

    Of each, in the cell's own units: the slope at the end, and its integrals times 1 and x.

    Returns ab, a0, a1, b0, b1, e00, e01, e11.
    """
    end_m = mpmath.mpmathify(end_m)
    end_0 = mpmath.mpmathify(end_0)
    end_1 = mpmath.mpmathify(end_1)
    mean_m = mpmath.mpmathify(mean_m)
    mean_0 = mpmath.mpmathify(mean_0)
    mean_1 = mpmath.mpmathify(mean_1)
    first_m = mpmath.mpmathify(first_m)
    first_0 = mpmath.mpmathify(first_0)
    first_1 = mpmath.mpmathify(first_1)
    start = mpmath.mpmathify(start)
    length = mpmath.mpmathify(length)
    rigidity = mpmath.mpmathify(rigidity)
    _0 = 1/end_m
    _1 = _0*length
    _2 = end_0*start + end_1*length
    _3 = _0*mean_m
    _4 = length**2
    _5 = 1/rigidity
    _6 = _4*_5
    _7 = _3*_6
    _8 = _5*length**3
    _9 = -_2*_7 + _6*mean_0*start + _8*mean_1
    ab = -_0*rigidity/length
    a0 = _1*end_0
    a1 = _1*_2
    b0 = _1*mean_m
    b1 = length*(_1*first_m + _3*start)
    e00 = length*(_4*_5*mean_0 - _7*end_0)
    e01 = _9*length
    e11 = length*(_9*start + length*(-_0*_2*_6*first_m + _6*first_0*start + _8*first_1))
    return ab, a0, a1, b0, b1, e00, e01, e11


def merge(left_ab: Any, left_a0: Any, left_a1: Any, left_b0: Any, left_b1: Any, left_e00: Any, left_e01: Any, left_e11: Any, right_ab: Any, right_a0: Any, right_a1: Any, right_b0: Any, right_b1: Any, right_e00: Any, right_e01: Any, right_e11: Any, p0: Any, p1: Any) -> Any:
    """Two neighbouring cells as one.

    Returns ab, a0, a1, b0, b1, e00, e01, e11.
    """
    left_ab = mpmath.mpmathify(left_ab)
    left_a0 = mpmath.mpmathify(left_a0)
    left_a1 = mpmath.mpmathify(left_a1)
    left_b0 = mpmath.mpmathify(left_b0)
    left_b1 = mpmath.mpmathify(left_b1)
    left_e00 = mpmath.mpmathify(left_e00)
    left_e01 = mpmath.mpmathify(left_e01)
    left_e11 = mpmath.mpmathify(left_e11)
    right_ab = mpmath.mpmathify(right_ab)
    right_a0 = mpmath.mpmathify(right_a0)
    right_a1 = mpmath.mpmathify(right_a1)
    right_b0 = mpmath.mpmathify(right_b0)
    right_b1 = mpmath.mpmathify(right_b1)
    right_e00 = mpmath.mpmathify(right_e00)
    right_e01 = mpmath.mpmathify(right_e01)
    right_e11 = mpmath.mpmathify(right_e11)
    p0 = mpmath.mpmathify(p0)
    p1 = mpmath.mpmathify(p1)
    _0 = 1/(-left_ab - left_b0*p0 - left_b1*p1 - p0*right_a0 - p1*right_a1 - right_ab)
    _1 = _0*left_ab
    _2 = left_b0 + right_a0
    _3 = left_b1 + right_a1
    _4 = _0*right_ab
    ab = -_1*right_ab
    a0 = -_1*_2 + left_a0
    a1 = -_1*_3 + left_a1
    b0 = -_2*_4 + right_b0
    b1 = -_3*_4 + right_b1
    e00 = -_0*_2**2 + left_e00 + right_e00
    e01 = -_0*_2*_3 + left_e01 + right_e01
    e11 = -_0*_3**2 + left_e11 + right_e11
    return ab, a0, a1, b0, b1, e00, e01, e11


def on_chord(ab: Any, a0: Any, a1: Any, b0: Any, b1: Any, e00: Any, e01: Any, e11: Any, p0: Any, p1: Any) -> Any:
    """A whole member's moments at its start, at its end and on its chord (rows).

    The columns are for unit end rotations from the chord, chord rotation and load q L^3/EI.

    Returns table.
    """
    ab = mpmath.mpmathify(ab)
    a0 = mpmath.mpmathify(a0)
    a1 = mpmath.mpmathify(a1)
    b0 = mpmath.mpmathify(b0)
    b1 = mpmath.mpmathify(b1)
    e00 = mpmath.mpmathify(e00)
    e01 = mpmath.mpmathify(e01)
    e11 = mpmath.mpmathify(e11)
    p0 = mpmath.mpmathify(p0)
    p1 = mpmath.mpmathify(p1)
    _0 = 1/e00
    _1 = _0*a0
    _2 = -_1*b0 + ab
    _3 = -_1*e01 + a1
    _4 = -_3*p1
    _5 = -_0*b0*e01 + b1
    _6 = -_5*p1
    _7 = -_0*e01**2 + e11
    table = mpmath.matrix([
        [-_0*a0**2 - a0*p0 - a1*p1 - ab, _2, _4, _3],
        [_2, -_0*b0**2 - ab - b0*p0 - b1*p1, _6, _5],
        [_4, _6, _7*p1**2 - p0 - mpmath.mpf(1)/mpmath.mpf(2)*p1, -_7*p1],
    ])
    return table


def moment_rate(V: Any, P: Any, theta: Any) -> Any:
    """dM/dx, from the shear, the compression and the slope.

    Returns rate.
    """
    V = mpmath.mpmathify(V)
    P = mpmath.mpmathify(P)
    theta = mpmath.mpmathify(theta)
    rate = -P*theta + V
    return rate
