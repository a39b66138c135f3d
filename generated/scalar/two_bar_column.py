"""Kernels on plain floats from derive/two_bar/column.py.

Written by `exactframe derive`: change that file, not this one.
"""

import math
from typing import Any


def section_0(x: Any, eta: Any) -> Any:
    """I and A over those at mid-height, and the integral of dx/A, for n = 0.

    Returns rigidity, area, flexibility.
    """
    rigidity = 1
    area = 1
    flexibility = x
    return rigidity, area, flexibility


def section_2(x: Any, eta: Any) -> Any:
    """I and A over those at mid-height, and the integral of dx/A, for n = 2.

    Returns rigidity, area, flexibility.
    """
    rigidity = 4*(eta*x + 1)**2/(eta + 2)**2
    area = 1
    flexibility = x
    return rigidity, area, flexibility


def section_3(x: Any, eta: Any) -> Any:
    """I and A over those at mid-height, and the integral of dx/A, for n = 3.

    Returns rigidity, area, flexibility.
    """
    _0 = eta + 2
    _1 = eta*x
    _2 = _1 + 1
    rigidity = 8*_2**3/_0**3
    area = 2*_2/_0
    flexibility = (1/2)*_0*math.log1p(_1)/eta
    return rigidity, area, flexibility


def section_4(x: Any, eta: Any) -> Any:
    """I and A over those at mid-height, and the integral of dx/A, for n = 4.

    Returns rigidity, area, flexibility.
    """
    _0 = eta + 2
    _1 = eta*x + 1
    _2 = _0**2
    rigidity = 16*_1**4/_0**4
    area = 4*_1**2/_2
    flexibility = (1/4)*_2*x/_1
    return rigidity, area, flexibility
