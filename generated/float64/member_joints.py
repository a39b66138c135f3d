"""NumPy kernels from derive/member/joints.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any


def law(rotation: Any, initial: Any, plastic: Any, moment: Any, shape: Any) -> Any:
    """The moment and its tangent at a rotation above zero.

    Returns moment, tangent.
    """
    _0 = initial - plastic
    _1 = (_0*rotation/moment)**shape
    _2 = _1 + 1
    _3 = _0*_2**(-1/shape)
    moment_out = _3*rotation + plastic*rotation
    tangent = -_1*_3/_2 + _3 + plastic
    return moment_out, tangent


def initial_stiffness(initial: Any, plastic: Any, moment: Any, shape: Any) -> Any:
    """The limit of the tangent at zero rotation.

    Returns stiffness.
    """
    stiffness = initial
    return stiffness
