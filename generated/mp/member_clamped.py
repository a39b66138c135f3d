"""mpmath kernels from derive/member/clamped.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath

TENSION_ONLY_STIFFENS: bool = True
"""Whether no tension can make a member buckle."""


def unloaded(EI: Any, shear_compliance: Any, s: Any, L: Any, foundation: Any) -> Any:
    """The upper triangle of the form, row by row: its unloaded part.

    Returns u00_, u01_, u02_, u03_, u11_, u12_, u13_, u22_, u23_, u33_.
    """
    EI = mpmath.mpmathify(EI)
    shear_compliance = mpmath.mpmathify(shear_compliance)
    s = mpmath.mpmathify(s)
    L = mpmath.mpmathify(L)
    foundation = mpmath.mpmathify(foundation)
    u00_ = foundation
    u01_ = 0
    u02_ = 0
    u03_ = 0
    u11_ = 0
    u12_ = 0
    u13_ = 0
    u22_ = 1
    u23_ = 0
    u33_ = EI
    return u00_, u01_, u02_, u03_, u11_, u12_, u13_, u22_, u23_, u33_


def per_load(EI: Any, shear_compliance: Any, s: Any, L: Any, foundation: Any) -> Any:
    """The upper triangle of the form, row by row: its per-load part.

    Returns u00_, u01_, u02_, u03_, u11_, u12_, u13_, u22_, u23_, u33_.
    """
    EI = mpmath.mpmathify(EI)
    shear_compliance = mpmath.mpmathify(shear_compliance)
    s = mpmath.mpmathify(s)
    L = mpmath.mpmathify(L)
    foundation = mpmath.mpmathify(foundation)
    u00_ = 0
    u01_ = 0
    u02_ = 0
    u03_ = 0
    u11_ = -1
    u12_ = -mpmath.sqrt(shear_compliance)
    u13_ = 0
    u22_ = -shear_compliance
    u23_ = 0
    u33_ = 0
    return u00_, u01_, u02_, u03_, u11_, u12_, u13_, u22_, u23_, u33_


def reduced(worst00: Any, worst01: Any, worst02: Any, worst03: Any, worst11: Any, worst12: Any, worst13: Any, worst22: Any, worst23: Any, worst33: Any, length: Any, root_compliance: Any) -> Any:
    """The 2 by 2 matrix, from the worst value of each entry of the form.

    That is its least for the last two of the diagonal, and its least or else zero for the
    first two. Off the diagonal it is minus its largest size.

    Returns m11, m12, m22.
    """
    worst00 = mpmath.mpmathify(worst00)
    worst01 = mpmath.mpmathify(worst01)
    worst02 = mpmath.mpmathify(worst02)
    worst03 = mpmath.mpmathify(worst03)
    worst11 = mpmath.mpmathify(worst11)
    worst12 = mpmath.mpmathify(worst12)
    worst13 = mpmath.mpmathify(worst13)
    worst22 = mpmath.mpmathify(worst22)
    worst23 = mpmath.mpmathify(worst23)
    worst33 = mpmath.mpmathify(worst33)
    length = mpmath.mpmathify(length)
    root_compliance = mpmath.mpmathify(root_compliance)
    _0 = 1/mpmath.pi
    _1 = 2*_0
    _2 = mpmath.pi**(-2)
    _3 = length*worst00
    _4 = mpmath.pi**(-3)
    m11 = length*(_1*root_compliance*worst02 + _2*_3*root_compliance**2) + worst22
    m12 = length*(_0*(root_compliance*worst03 + worst12) + length*(_2*(root_compliance*worst01 + worst02) + _3*_4*root_compliance)) + worst23
    m22 = length*(_1*worst13 + length*(_2*(2*worst03 + worst11) + length*(_3/mpmath.pi**4 + 2*_4*worst01))) + worst33
    return m11, m12, m22


def capacity(m11: Any, m12: Any, m22: Any, g11: Any, g12: Any, g22: Any) -> Any:
    """The matrix m + P g is positive definite while P is below 1/inverse, if m is so itself.

    It is, where m11 and its determinant are positive.

    Returns inverse, determinant.
    """
    m11 = mpmath.mpmathify(m11)
    m12 = mpmath.mpmathify(m12)
    m22 = mpmath.mpmathify(m22)
    g11 = mpmath.mpmathify(g11)
    g12 = mpmath.mpmathify(g12)
    g22 = mpmath.mpmathify(g22)
    _0 = m11*m22
    _1 = m12**2
    _2 = g11*m22 - 2*g12*m12 + g22*m11
    inverse = (-_2 + mpmath.sqrt(abs(_2**2 - (4*_0 - 4*_1)*(g11*g22 - g12**2))))/(2*_0 - 2*_1)
    determinant = _0 - _1
    return inverse, determinant
