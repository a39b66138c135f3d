"""Kernels in ball arithmetic from derive/member/axial.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

from exactframe.generated.ball import _exact, _ratio


def stiffness(flexibility: Any) -> Any:
    """The mean tension for a unit stretch; `flexibility` is the integral of dx/EA.

    Returns stiffness.
    """
    flexibility = _exact(flexibility)
    stiffness = (1/(flexibility))
    return stiffness


def gain(first: Any, rate: Any, x: Any) -> Any:
    """The compression gained over the distance x, under the load first + rate x.

    Returns gain.
    """
    first = _exact(first)
    rate = _exact(rate)
    x = _exact(x)
    gain = x*(first + (_ratio(1, 2))*rate*x)
    return gain
