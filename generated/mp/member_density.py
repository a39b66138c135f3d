"""mpmath kernels from derive/member/density.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath

PLACES: tuple[tuple[int, int], ...] = ((0, 0), (0, 5), (1, 1), (1, 5), (3, 3), (4, 4))
"""The row and the column of each output, in the upper triangle. All others are zero."""


def unloaded(initial_w: Any, initial_slope: Any, initial_theta: Any, initial_curvature: Any, EI: Any, GAs: Any, s: Any, L: Any, foundation: Any) -> Any:
    """The unloaded part of the form's entries.

    Returns m00_, m05_, m11_, m15_, m33_, m44_.
    """
    initial_w = mpmath.mpmathify(initial_w)
    initial_slope = mpmath.mpmathify(initial_slope)
    initial_theta = mpmath.mpmathify(initial_theta)
    initial_curvature = mpmath.mpmathify(initial_curvature)
    EI = mpmath.mpmathify(EI)
    GAs = mpmath.mpmathify(GAs)
    s = mpmath.mpmathify(s)
    L = mpmath.mpmathify(L)
    foundation = mpmath.mpmathify(foundation)
    m00_ = foundation
    m05_ = 0
    m11_ = 0
    m15_ = 0
    m33_ = EI
    m44_ = GAs
    return m00_, m05_, m11_, m15_, m33_, m44_


def per_compression(initial_w: Any, initial_slope: Any, initial_theta: Any, initial_curvature: Any, EI: Any, GAs: Any, s: Any, L: Any, foundation: Any) -> Any:
    """The per-compression part of the form's entries.

    Returns m00_, m05_, m11_, m15_, m33_, m44_.
    """
    initial_w = mpmath.mpmathify(initial_w)
    initial_slope = mpmath.mpmathify(initial_slope)
    initial_theta = mpmath.mpmathify(initial_theta)
    initial_curvature = mpmath.mpmathify(initial_curvature)
    EI = mpmath.mpmathify(EI)
    GAs = mpmath.mpmathify(GAs)
    s = mpmath.mpmathify(s)
    L = mpmath.mpmathify(L)
    foundation = mpmath.mpmathify(foundation)
    m00_ = 0
    m05_ = 0
    m11_ = -1
    m15_ = -initial_slope
    m33_ = 0
    m44_ = 0
    return m00_, m05_, m11_, m15_, m33_, m44_


def per_load(initial_w: Any, initial_slope: Any, initial_theta: Any, initial_curvature: Any, EI: Any, GAs: Any, s: Any, L: Any, foundation: Any) -> Any:
    """The per-load part of the form's entries.

    Returns m00_, m05_, m11_, m15_, m33_, m44_.
    """
    initial_w = mpmath.mpmathify(initial_w)
    initial_slope = mpmath.mpmathify(initial_slope)
    initial_theta = mpmath.mpmathify(initial_theta)
    initial_curvature = mpmath.mpmathify(initial_curvature)
    EI = mpmath.mpmathify(EI)
    GAs = mpmath.mpmathify(GAs)
    s = mpmath.mpmathify(s)
    L = mpmath.mpmathify(L)
    foundation = mpmath.mpmathify(foundation)
    m00_ = 0
    m05_ = -1
    m11_ = 0
    m15_ = 0
    m33_ = 0
    m44_ = 0
    return m00_, m05_, m11_, m15_, m33_, m44_
