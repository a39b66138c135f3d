"""NumPy kernels from derive/member/ends.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import numpy


def _matrix(rows: list[list[Any]]) -> Any:
    """Entries that broadcast together, as one array of shape (..., rows, columns)."""
    arrays = [entry for row in rows for entry in row if not isinstance(entry, int)]
    shape = numpy.broadcast_shapes(*{numpy.shape(entry) for entry in arrays})
    found = numpy.empty((*shape, len(rows), len(rows[0])), numpy.result_type(float, *arrays))
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            found[..., i, j] = entry
    return found


def strain_terms() -> Any:
    """The strains for unit ux, uy, rz and joint rotation at each end, as a sum of five terms.

    The first five matrices are to be multiplied by what their names say. The last gives the
    stretch for unit ux and uy at each end: its rows are to be multiplied by cos and by sin.

    Returns constant, cos, sin, cos_per_length, sin_per_length, stretch.
    """
    constant = _matrix([
        [0, 0, 1, -1, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 1, -1],
        [0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0],
    ])
    cos = _matrix([
        [0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0],
        [0, 1, 0, 0, 0, 0, 0, 0],
    ])
    sin = _matrix([
        [0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0],
        [-1, 0, 0, 0, 0, 0, 0, 0],
    ])
    cos_per_length = _matrix([
        [0, 1, 0, 0, 0, -1, 0, 0],
        [0, 1, 0, 0, 0, -1, 0, 0],
        [0, -1, 0, 0, 0, 1, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0],
    ])
    sin_per_length = _matrix([
        [-1, 0, 0, 0, 1, 0, 0, 0],
        [-1, 0, 0, 0, 1, 0, 0, 0],
        [1, 0, 0, 0, -1, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0],
    ])
    stretch = _matrix([
        [-1, 0, 1, 0],
        [0, -1, 0, 1],
    ])
    return constant, cos, sin, cos_per_length, sin_per_length, stretch


def end_forces(on_start: Any, on_end: Any, on_chord: Any, on_offset: Any, length: Any) -> Any:
    """The shear and the moment at both ends, from the forces on the strains.

    Returns V_start, M_start, V_end, M_end.
    """
    _0 = (-on_chord + on_end + on_start)/length
    V_start = _0 + on_offset
    M_start = -on_start
    V_end = _0
    M_end = on_end
    return V_start, M_start, V_end, M_end


def load_shares(q: Any, length: Any) -> Any:
    """The forces on the chord and on the offset that hold a uniform load.

    Returns on_chord, on_offset.
    """
    on_chord = -1/2*length**2*q
    on_offset = -length*q
    return on_chord, on_offset


def split_by_first(first: Any, second: Any) -> Any:
    """A piece in two parts of the given lengths.

    Columns: the piece's four strains, then the end rotations of its first part. The outputs
    are each part's strains, and the deflection and the rotation where they meet.

    Returns first_strains, second_strains, middle.
    """
    _0 = second**(-1.0)
    _1 = _0*(first + second)
    _2 = _0*first
    _3 = -_2
    _4 = -first
    first_strains = _matrix([
        [0, 0, 0, 0, 1, 0],
        [0, 0, 0, 0, 0, 1],
        [1, 0, 1, 0, -1, 0],
        [0, 0, 0, 1, 0, 0],
    ])
    second_strains = _matrix([
        [_1, 0, 0, 0, -_1, 1],
        [_2, 1, 0, 0, _3, 0],
        [_3, 0, 1, 0, _2, 0],
        [first, 0, first, 1, _4, 0],
    ])
    middle = _matrix([
        [first, 0, first, 1, _4, 0],
        [1, 0, 1, 0, -1, 1],
    ])
    return first_strains, second_strains, middle


def split_by_second(first: Any, second: Any) -> Any:
    """A piece in two parts of the given lengths.

    Columns: the piece's four strains, then the end rotations of its second part. The outputs
    are each part's strains, and the deflection and the rotation where they meet.

    Returns first_strains, second_strains, middle.
    """
    _0 = first**(-1.0)
    _1 = _0*second
    _2 = -_1
    _3 = _0*(first + second)
    _4 = -second
    first_strains = _matrix([
        [1, _1, 0, 0, 0, _2],
        [0, _3, 0, 0, 1, -_3],
        [0, _2, 1, 0, 0, _1],
        [0, 0, 0, 1, 0, 0],
    ])
    second_strains = _matrix([
        [0, 0, 0, 0, 1, 0],
        [0, 0, 0, 0, 0, 1],
        [0, 1, 1, 0, 0, -1],
        [0, _4, first, 1, 0, second],
    ])
    middle = _matrix([
        [0, _4, first, 1, 0, second],
        [0, 1, 1, 0, 1, -1],
    ])
    return first_strains, second_strains, middle


def point_load(force: Any, moment: Any) -> Any:
    """The steps of M and V at a force across a member and an anticlockwise moment.

    Returns step_M, step_V.
    """
    step_M = -moment
    step_V = force
    return step_M, step_V


def node_forces(cos: Any, sin: Any, outward: Any) -> Any:
    """Fx, Fy and M that a node exerts on a member (rows), for unit N, V and M at that end.

    Returns forces.
    """
    _0 = cos*outward
    _1 = outward*sin
    forces = _matrix([
        [_0, _1, 0],
        [_1, -_0, 0],
        [0, 0, outward],
    ])
    return forces


def joint_conditions(cos: Any, sin: Any, outward: Any, held: Any, free: Any) -> Any:
    """Two forms that vanish where a joint of stiffness held/free ties an end to a node.

    Columns: the end's w, theta, M and V, then the node's ux, uy and rz.

    Returns conditions.
    """
    conditions = _matrix([
        [1, 0, 0, 0, sin, -cos, 0],
        [0, -held, -free*outward, 0, 0, 0, held],
    ])
    return conditions


def local_axes(cos: Any, sin: Any) -> Any:
    """Motion along a member and across it (rows), for unit ux and uy.

    Returns motion.
    """
    motion = _matrix([
        [cos, sin],
        [-sin, cos],
    ])
    return motion


def in_member_axes(cos: Any, sin: Any, ux: Any, uy: Any) -> Any:
    """A vector's components along a member and across it. With -sin it is the reverse.

    Returns along, across.
    """
    along = cos*ux + sin*uy
    across = cos*uy - sin*ux
    return along, across
