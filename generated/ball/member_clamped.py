"""Kernels in ball arithmetic from derive/member/clamped.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

from exactframe.generated.ball import _apply, _exact, _pi, _power

TENSION_ONLY_STIFFENS: bool = True
"""Whether no tension can make a member buckle."""


def unloaded(EI: Any, shear_compliance: Any, s: Any, L: Any, foundation: Any) -> Any:
    """The upper triangle of the form, row by row: its unloaded part.

    Returns u00_, u01_, u02_, u03_, u11_, u12_, u13_, u22_, u23_, u33_.
    """
    EI = _exact(EI)
    shear_compliance = _exact(shear_compliance)
    s = _exact(s)
    L = _exact(L)
    foundation = _exact(foundation)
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
    EI = _exact(EI)
    shear_compliance = _exact(shear_compliance)
    s = _exact(s)
    L = _exact(L)
    foundation = _exact(foundation)
    u00_ = 0
    u01_ = 0
    u02_ = 0
    u03_ = 0
    u11_ = -1
    u12_ = -_apply("sqrt", shear_compliance)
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
    worst00 = _exact(worst00)
    worst01 = _exact(worst01)
    worst02 = _exact(worst02)
    worst03 = _exact(worst03)
    worst11 = _exact(worst11)
    worst12 = _exact(worst12)
    worst13 = _exact(worst13)
    worst22 = _exact(worst22)
    worst23 = _exact(worst23)
    worst33 = _exact(worst33)
    length = _exact(length)
    root_compliance = _exact(root_compliance)
    _0 = length/_pi()
    _1 = _0*root_compliance
    _2 = _1*worst00 + worst02
    _3 = _0*worst01
    _4 = _power(length, 2)/_power(_pi(), 2)
    m11 = _1*_2 + _1*worst02 + worst22
    m12 = _0*(_3*root_compliance + worst12) + _1*worst03 + _2*_4 + worst23
    m22 = _0*worst13 + _0*(_0*worst11 + _4*worst01 + worst13) + _4*worst03 + _4*(_3 + _4*worst00 + worst03) + worst33
    return m11, m12, m22
