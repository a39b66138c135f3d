"""NumPy kernels from derive/member/axial.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any


def stiffness(flexibility: Any) -> Any:
    """The mean tension for a unit stretch; `flexibility` is the integral of dx/EA.

    Returns stiffness.
    """
    stiffness = flexibility**(-1.0)
    return stiffness


def gain(first: Any, rate: Any, x: Any) -> Any:
    """The compression gained over the distance x, under the load first + rate x.

    Returns gain.
    """
    gain = x*(first + (1/2)*rate*x)
    return gain


def free_strain(rise: Any, expansion: Any) -> Any:
    """The strain of a member that is free to follow a rise of temperature.

    Returns strain.
    """
    strain = expansion*rise
    return strain
