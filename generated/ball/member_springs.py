"""Kernels in ball arithmetic from derive/member/springs.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

from exactframe.generated.ball import _exact


def spring_of_fixity(r: Any, EI: Any, L: Any) -> Any:
    """The rotational stiffness of a joint of fixity r < 1.

    Returns stiffness.
    """
    r = _exact(r)
    EI = _exact(EI)
    L = _exact(L)
    stiffness = -3*EI*r/(L*(r - 1))
    return stiffness
