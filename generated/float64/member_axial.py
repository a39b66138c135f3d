"""NumPy kernels from derive/member/axial.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any


def stiffness(flexibility: Any) -> Any:
    """The tension at the centre of flexibility for a unit stretch; flexibility sums dx/EA.

    Returns stiffness.
    """
    stiffness = flexibility**(-1.0)
    return stiffness


def end_tensions(N_c: Any, q: Any, centre: Any) -> Any:
    """The tension at both ends, from that at the centre of flexibility (of dx/EA).

    q is the whole load along the member, and centre a fraction of the length.

    Returns start, end.
    """
    _0 = N_c + centre*q
    start = _0
    end = _0 - q
    return start, end
