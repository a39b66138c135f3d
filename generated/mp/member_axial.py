"""mpmath kernels from derive/member/axial.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def stiffness(flexibility: Any) -> Any:
    """The tension at the centre of flexibility for a unit stretch; flexibility sums dx/EA.

    Returns stiffness.
    """
    flexibility = mpmath.mpmathify(flexibility)
    stiffness = 1/flexibility
    return stiffness


def end_tensions(N_c: Any, q: Any, centre: Any) -> Any:
    """The tension at both ends, from that at the centre of flexibility (of dx/EA).

    q is the whole load along the member, and centre a fraction of the length.

    Returns start, end.
    """
    N_c = mpmath.mpmathify(N_c)
    q = mpmath.mpmathify(q)
    centre = mpmath.mpmathify(centre)
    _0 = N_c + centre*q
    start = _0
    end = _0 - q
    return start, end
