"""Kernels in ball arithmetic from derive/member/joints.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

from exactframe.generated.ball import _exact


def initial_stiffness(initial: Any, plastic: Any, moment: Any, shape: Any) -> Any:
    """The limit of the tangent at zero rotation.

    Returns stiffness.
    """
    initial = _exact(initial)
    plastic = _exact(plastic)
    moment = _exact(moment)
    shape = _exact(shape)
    stiffness = initial
    return stiffness
