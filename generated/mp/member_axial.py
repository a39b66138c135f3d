"""mpmath kernels from derive/member/axial.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def stiffness(flexibility: Any) -> Any:
    """The mean tension for a unit stretch; `flexibility` is the integral of dx/EA.

    Returns stiffness.
    """
    flexibility = mpmath.mpmathify(flexibility)
    stiffness = 1/flexibility
    return stiffness


def gain(first: Any, rate: Any, x: Any) -> Any:
    """The compression gained over the distance x, under the load first + rate x.

    Returns gain.
    """
    first = mpmath.mpmathify(first)
    rate = mpmath.mpmathify(rate)
    x = mpmath.mpmathify(x)
    gain = x*(first + (mpmath.mpf(1)/mpmath.mpf(2))*rate*x)
    return gain


def free_strain(rise: Any, expansion: Any) -> Any:
    """The strain of a member that is free to follow a rise of temperature.

    Returns strain.
    """
    rise = mpmath.mpmathify(rise)
    expansion = mpmath.mpmathify(expansion)
    strain = expansion*rise
    return strain
