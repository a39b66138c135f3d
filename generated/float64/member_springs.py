"""NumPy kernels from derive/member/springs.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any


def changed_fixity(r: Any, factor: Any) -> Any:
    """The fixity that the same spring has once its member's EI is multiplied by `factor`.

    Returns fixity.
    """
    fixity = r/(-factor*r + factor + r)
    return fixity


def with_springs(near_start: Any, far: Any, near_end: Any, r_start: Any, r_end: Any, rigidity_ratio: Any) -> Any:
    """The coefficients seen through end springs of fixity r = 1/(1 + 3 EI/(R L)).

    Each r takes I at its own end; rigidity_ratio is EI(1)/EI(0).

    Returns near_start, far, near_end.
    """
    _0 = far**2
    _1 = r_end*rigidity_ratio
    _2 = 9*_1*r_start
    _3 = near_end*near_start
    _4 = _3*r_end
    _5 = -_0 + _3
    _6 = _0*r_end + 3*_1*near_start - _4 + _5
    _7 = 3*r_start
    _8 = _0*r_start - _3*r_start + _7*near_end
    _9 = (_0*r_end*r_start - _2 - _4*r_start - _6 - _8 + 3*near_end*r_end*r_start + 3*near_start*r_end*r_start*rigidity_ratio)**(-1.0)
    near_start_out = -_6*_7*_9
    far_out = -_2*_9*far
    near_end_out = -3*_1*_9*(_5 + _8)
    return near_start_out, far_out, near_end_out


def spring_of_fixity(r: Any, EI: Any, L: Any) -> Any:
    """The rotational stiffness of a joint of fixity r < 1.

    Returns stiffness.
    """
    stiffness = -3*EI*r/(L*(r - 1))
    return stiffness
