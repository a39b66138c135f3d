"""mpmath kernels from derive/member/joints.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def power_law(rotation: Any, initial: Any, plastic: Any, moment: Any, shape: Any) -> Any:
    """Moment over rotation, and its tangent, at a rotation of the given size (>= 0).

    Returns secant, tangent.
    """
    rotation = mpmath.mpmathify(rotation)
    initial = mpmath.mpmathify(initial)
    plastic = mpmath.mpmathify(plastic)
    moment = mpmath.mpmathify(moment)
    shape = mpmath.mpmathify(shape)
    _0 = initial - plastic
    _1 = (_0*rotation/moment)**shape + 1
    _2 = 1/shape
    secant = _0*_1**(-_2) + plastic
    tangent = _0*_1**(-_2 - 1) + plastic
    return secant, tangent
