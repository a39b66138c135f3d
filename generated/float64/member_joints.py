"""NumPy kernels from derive/member/joints.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any


def power_law(rotation: Any, initial: Any, plastic: Any, moment: Any, shape: Any) -> Any:
    """Moment over rotation, and its tangent, at a rotation of the given size (>= 0).

    Returns secant, tangent.
    """
    _0 = initial - plastic
    _1 = (_0*rotation/moment)**shape + 1
    _2 = shape**(-1.0)
    secant = _0*_1**(-_2) + plastic
    tangent = _0*_1**(-_2 - 1) + plastic
    return secant, tangent
