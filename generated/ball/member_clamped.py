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
    _0 = (1/(_pi()))
    _1 = 2*_0
    _2 = _power(_pi(), -2)
    _3 = length*worst00
    _4 = _power(_pi(), -3)
    m11 = length*(_1*root_compliance*worst02 + _2*_3*_power(root_compliance, 2)) + worst22
    m12 = length*(_0*(root_compliance*worst03 + worst12) + length*(_2*(root_compliance*worst01 + worst02) + _3*_4*root_compliance)) + worst23
    m22 = length*(_1*worst13 + length*(_2*(2*worst03 + worst11) + length*(_3/_power(_pi(), 4) + 2*_4*worst01))) + worst33
    return m11, m12, m22
