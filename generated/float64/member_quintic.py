"""NumPy kernels from derive/member/quintic.py.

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


def coefficients(p: Any) -> Any:
    """End moments in EI/L for unit rotations, and at the end in L^2 for a unit load.

    Returns near, far, fixed_end, sway.
    """
    _0 = 928972800*p
    _1 = p**2
    _2 = p**3
    _3 = p**4
    _4 = p**5
    _5 = (p - 48)**(-2.0)
    _6 = _5/(p - 80)**2
    near = -2/315*_6*(_0 - 31749120*_1 + 482304*_2 - 3222*_3 + 7*_4 - 9289728000)
    far = (1/630)*_6*(-_0 + 19261440*_1 - 185856*_2 + 300*_3 + 5*_4 + 18579456000)
    fixed_end = (1/420)*_5*(11*_1 - 2016*p + 80640)
    sway = -p
    return near, far, fixed_end, sway


def with_springs(near: Any, far: Any, fixed_end: Any, r_start: Any, r_end: Any) -> Any:
    """End moments (rows) of a prismatic member through springs of the given fixities.

    The columns are for unit node rotations from the chord and a unit load. The bare
    coefficients may be the quintic's or the exact ones.

    Returns moments.
    """
    _0 = far**2
    _1 = near**2
    _2 = _1*r_end
    _3 = 3*r_end
    _4 = -_0 + _1
    _5 = _0*r_end - _2 + _3*near + _4
    _6 = 9*r_start
    _7 = 3*r_start
    _8 = _0*r_start - _1*r_start + _7*near
    _9 = (_0*r_end*r_start - _2*r_start - _5 - _6*r_end - _8 + 6*near*r_end*r_start)**(-1.0)
    _10 = _7*_9
    _11 = -_6*_9*far*r_end
    _12 = far + near
    _13 = _3*_9
    moments = _matrix([
        [-_10*_5, _11, -_10*fixed_end*(-_12 - _3 + far*r_end + near*r_end)],
        [_11, -_13*(_4 + _8), _13*fixed_end*(-_12 - _7 + far*r_start + near*r_start)],
    ])
    return moments
