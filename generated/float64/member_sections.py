"""NumPy kernels from derive/member/sections.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any


def area(depth: Any, flange_width: Any, flange_thickness: Any, web_thickness: Any) -> Any:
    """The area.

    Returns area.
    """
    _0 = 2*flange_thickness
    area = _0*flange_width - _0*web_thickness + depth*web_thickness
    return area


def inertia_terms(depth: Any, flange_width: Any, flange_thickness: Any, web_thickness: Any) -> Any:
    """I = i0 + i1 s + i2 s^2 + i3 s^3, where the depth is s times the given one.

    Returns i0, i1, i2, i3.
    """
    _0 = flange_width - web_thickness
    i0 = (2/3)*_0*flange_thickness**3
    i1 = -_0*depth*flange_thickness**2
    i2 = (1/2)*_0*depth**2*flange_thickness
    i3 = (1/12)*depth**3*web_thickness
    return i0, i1, i2, i3
