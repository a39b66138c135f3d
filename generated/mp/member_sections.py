"""mpmath kernels from derive/member/sections.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def area(depth: Any, flange_width: Any, flange_thickness: Any, web_thickness: Any) -> Any:
    """The area.

    Returns area.
    """
    depth = mpmath.mpmathify(depth)
    flange_width = mpmath.mpmathify(flange_width)
    flange_thickness = mpmath.mpmathify(flange_thickness)
    web_thickness = mpmath.mpmathify(web_thickness)
    _0 = 2*flange_thickness
    area = _0*flange_width - _0*web_thickness + depth*web_thickness
    return area


def inertia_terms(depth: Any, flange_width: Any, flange_thickness: Any, web_thickness: Any) -> Any:
    """I = i0 + i1 s + i2 s^2 + i3 s^3, where the depth is s times the given one.

    Returns i0, i1, i2, i3.
    """
    depth = mpmath.mpmathify(depth)
    flange_width = mpmath.mpmathify(flange_width)
    flange_thickness = mpmath.mpmathify(flange_thickness)
    web_thickness = mpmath.mpmathify(web_thickness)
    _0 = flange_width - web_thickness
    i0 = (mpmath.mpf(2)/mpmath.mpf(3))*_0*flange_thickness**3
    i1 = -_0*depth*flange_thickness**2
    i2 = (mpmath.mpf(1)/mpmath.mpf(2))*_0*depth**2*flange_thickness
    i3 = (mpmath.mpf(1)/mpmath.mpf(12))*depth**3*web_thickness
    return i0, i1, i2, i3
