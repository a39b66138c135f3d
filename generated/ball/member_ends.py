"""Kernels in ball arithmetic from derive/member/ends.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

from exactframe.generated.ball import _exact


def end_forces(on_start: Any, on_end: Any, on_chord: Any, on_offset: Any, length: Any) -> Any:
    """The shear and the moment at both ends, from the forces on the strains.

    Returns V_start, M_start, V_end, M_end.
    """
    on_start = _exact(on_start)
    on_end = _exact(on_end)
    on_chord = _exact(on_chord)
    on_offset = _exact(on_offset)
    length = _exact(length)
    _0 = (-on_chord + on_end + on_start)/length
    V_start = _0 + on_offset
    M_start = -on_start
    V_end = _0
    M_end = on_end
    return V_start, M_start, V_end, M_end


def node_forces(cos: Any, sin: Any, outward: Any) -> Any:
    """Fx, Fy and M that a node exerts on a member (rows), for unit N, V and M at that end.

    Returns forces.
    """
    cos = _exact(cos)
    sin = _exact(sin)
    outward = _exact(outward)
    _0 = cos*outward
    _1 = outward*sin
    forces = [
        [_0, _1, 0],
        [_1, -_0, 0],
        [0, 0, outward],
    ]
    return forces


def in_member_axes(cos: Any, sin: Any, ux: Any, uy: Any) -> Any:
    """A vector's components along a member and across it. With -sin it is the reverse.

    Returns along, across.
    """
    cos = _exact(cos)
    sin = _exact(sin)
    ux = _exact(ux)
    uy = _exact(uy)
    along = cos*ux + sin*uy
    across = cos*uy - sin*ux
    return along, across
