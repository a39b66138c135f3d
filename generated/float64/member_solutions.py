"""NumPy kernels from derive/member/solutions.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import numpy
import scipy.special


def _matrix(rows: list[list[Any]]) -> Any:
    """Entries that broadcast together, as one array of shape (..., rows, columns)."""
    arrays = [entry for row in rows for entry in row if not isinstance(entry, int)]
    shape = numpy.broadcast_shapes(*{numpy.shape(entry) for entry in arrays})
    found = numpy.empty((*shape, len(rows), len(rows[0])), numpy.result_type(float, *arrays))
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            found[..., i, j] = entry
    return found


def prismatic_compression(x: Any, p: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 0 and p > 0.

    Returns states.
    """
    _0 = numpy.sqrt(p)
    _1 = _0*x
    _2 = numpy.sin(_1)
    _3 = numpy.cos(_1)
    states = _matrix([
        [1, x, _2, _3],
        [0, 1, _0*_3, -_0*_2],
        [0, 0, -_2*p, -_3*p],
        [0, p, 0, 0],
    ])
    return states


def prismatic_tension(x: Any, p: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 0 and p < 0.

    Returns states.
    """
    _0 = numpy.sqrt(-p)
    _1 = _0*x
    _2 = numpy.exp(-_1)
    _3 = numpy.exp(_1)
    states = _matrix([
        [1, x, _2, _3],
        [0, 1, -_0*_2, _0*_3],
        [0, 0, -_2*p, -_3*p],
        [0, p, 0, 0],
    ])
    return states


def cubic_compression(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 3 and p > 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.sqrt(_0)
    _2 = _1**(-1.0)
    _3 = numpy.sqrt(p)/abs(eta)
    _4 = 2*_2*_3
    _5 = scipy.special.jv(1, _4)
    _6 = _1*_5
    _7 = scipy.special.yv(1, _4)
    _8 = _1*_7
    _9 = _3*eta/_0
    states = _matrix([
        [1, x, _6, _8],
        [0, 1, (1/2)*_2*_5*eta - _9*((1/2)*scipy.special.jv(0, _4) - 1/2*scipy.special.jv(2, _4)), (1/2)*_2*_7*eta - _9*((1/2)*scipy.special.yv(0, _4) - 1/2*scipy.special.yv(2, _4))],
        [0, 0, -_6*p, -_8*p],
        [0, p, 0, 0],
    ])
    return states


def cubic_tension(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 3 and p < 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.sqrt(_0)
    _2 = _1**(-1.0)
    _3 = numpy.sqrt(-p)/abs(eta)
    _4 = 2*_2*_3
    _5 = scipy.special.iv(1, _4)
    _6 = _1*_5
    _7 = scipy.special.kv(1, _4)
    _8 = _1*_7
    _9 = _3*eta/_0
    states = _matrix([
        [1, x, _6, _8],
        [0, 1, (1/2)*_2*_5*eta - _9*((1/2)*scipy.special.iv(0, _4) + (1/2)*scipy.special.iv(2, _4)), (1/2)*_2*_7*eta - _9*(-1/2*scipy.special.kv(0, _4) - 1/2*scipy.special.kv(2, _4))],
        [0, 0, -_6*p, -_8*p],
        [0, p, 0, 0],
    ])
    return states


def quartic_compression(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 4 and p > 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.sqrt(p)/(_0*abs(eta))
    _2 = numpy.sin(_1)
    _3 = _0*_2
    _4 = numpy.cos(_1)
    _5 = _0*_4
    _6 = _4*eta
    states = _matrix([
        [1, x, _3, _5],
        [0, 1, -_1*_6 + _2*eta, _1*_2*eta + _6],
        [0, 0, -_3*p, -_5*p],
        [0, p, 0, 0],
    ])
    return states


def quartic_tension(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 4 and p < 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.sqrt(-p)/(_0*abs(eta))
    _2 = numpy.exp(-_1)
    _3 = _0*_2
    _4 = numpy.exp(_1)
    _5 = _0*_4
    _6 = _2*eta
    states = _matrix([
        [1, x, _3, _5],
        [0, 1, _1*_6 + _6, -_1*_4*eta + _4*eta],
        [0, 0, -_3*p, -_5*p],
        [0, p, 0, 0],
    ])
    return states


def power_compression(x: Any, p: Any, eta: Any, n: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n other than 2 and p > 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.sqrt(_0)
    _2 = abs(n - 2)**(-1.0)
    _3 = (1/2)*n - 1
    _4 = 2*_0**(-_3)*_2*numpy.sqrt(p)/abs(eta)
    _5 = scipy.special.jv(_2, _4)
    _6 = _1*_5
    _7 = scipy.special.yv(_2, _4)
    _8 = _1*_7
    _9 = eta/_1
    _10 = (1/2)*_9
    _11 = _2 - 1
    _12 = _2 + 1
    _13 = -_3*_4*_9
    states = _matrix([
        [1, x, _6, _8],
        [0, 1, _10*_5 + _13*((1/2)*scipy.special.jv(_11, _4) - 1/2*scipy.special.jv(_12, _4)), _10*_7 + _13*((1/2)*scipy.special.yv(_11, _4) - 1/2*scipy.special.yv(_12, _4))],
        [0, 0, -_6*p, -_8*p],
        [0, p, 0, 0],
    ])
    return states


def power_tension(x: Any, p: Any, eta: Any, n: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n other than 2 and p < 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.sqrt(_0)
    _2 = abs(n - 2)**(-1.0)
    _3 = (1/2)*n - 1
    _4 = 2*_0**(-_3)*_2*numpy.sqrt(-p)/abs(eta)
    _5 = scipy.special.iv(_2, _4)
    _6 = _1*_5
    _7 = scipy.special.kv(_2, _4)
    _8 = _1*_7
    _9 = eta/_1
    _10 = (1/2)*_9
    _11 = _2 - 1
    _12 = _2 + 1
    _13 = -_3*_4*_9
    states = _matrix([
        [1, x, _6, _8],
        [0, 1, _10*_5 + _13*((1/2)*scipy.special.iv(_11, _4) + (1/2)*scipy.special.iv(_12, _4)), _10*_7 + _13*(-1/2*scipy.special.kv(_11, _4) - 1/2*scipy.special.kv(_12, _4))],
        [0, 0, -_6*p, -_8*p],
        [0, p, 0, 0],
    ])
    return states


def quadratic_oscillating(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 2 and p > eta**2/4.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.sqrt(_0)
    _2 = numpy.sqrt(-1/4 + p/eta**2)
    _3 = _2*numpy.log(_0)
    _4 = numpy.sin(_3)
    _5 = _1*_4
    _6 = numpy.cos(_3)
    _7 = _1*_6
    _8 = _1**(-1.0)
    _9 = _8*eta
    _10 = _2*_9
    states = _matrix([
        [1, x, _5, _7],
        [0, 1, _10*_6 + (1/2)*_4*_9, -_10*_4 + (1/2)*_6*_8*eta],
        [0, 0, -_5*p, -_7*p],
        [0, p, 0, 0],
    ])
    return states


def quadratic_threshold(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 2 and p = eta**2/4.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.log(_0)
    _2 = numpy.sqrt(_0)
    _3 = _1*_2
    _4 = eta/_2
    _5 = (1/2)*_4
    states = _matrix([
        [1, x, _3, _2],
        [0, 1, _1*_5 + _4, _5],
        [0, 0, -_3*p, -_2*p],
        [0, p, 0, 0],
    ])
    return states


def quadratic_monotone(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 2 and p < eta**2/4.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.sqrt(_0)
    _2 = numpy.sqrt(1/4 - p/eta**2)
    _3 = _2*numpy.log(_0)
    _4 = numpy.exp(-_3)
    _5 = _1*_4
    _6 = numpy.exp(_3)
    _7 = _1*_6
    _8 = _1**(-1.0)
    _9 = _8*eta
    _10 = _6*_9
    states = _matrix([
        [1, x, _5, _7],
        [0, 1, -_2*_4*_9 + (1/2)*_4*_8*eta, _10*_2 + (1/2)*_10],
        [0, 0, -_5*p, -_7*p],
        [0, p, 0, 0],
    ])
    return states


def prismatic_unloaded(x: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 0 and p = 0.

    Returns states.
    """
    _0 = (1/2)*x**2
    states = _matrix([
        [1, x, _0, (1/6)*x**3],
        [0, 1, x, _0],
        [0, 0, 1, x],
        [0, 0, 0, 1],
    ])
    return states


def linear_unloaded(x: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 1 and p = 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.log(_0)
    _2 = eta**2
    states = _matrix([
        [1, x, _0*_1 - _0, (1/2)*_0**2],
        [0, 1, _1*eta, _0*eta],
        [0, 0, _2, _0*_2],
        [0, 0, 0, eta**3],
    ])
    return states


def quadratic_unloaded(x: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 2 and p = 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = numpy.log(_0)
    _2 = eta**2
    states = _matrix([
        [1, x, -_1, _0*_1 - _0],
        [0, 1, -eta/_0, _1*eta],
        [0, 0, _2, _0*_2],
        [0, 0, 0, eta**3],
    ])
    return states


def cubic_unloaded(x: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 3 and p = 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = _0**(-1.0)
    _2 = eta**2
    states = _matrix([
        [1, x, (1/2)*_1, -numpy.log(_0)],
        [0, 1, -1/2*eta/_0**2, -_1*eta],
        [0, 0, _2, _0*_2],
        [0, 0, 0, eta**3],
    ])
    return states


def quartic_unloaded(x: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 4 and p = 0.

    Returns states.
    """
    _0 = eta*x + 1
    _1 = _0**(-2.0)
    _2 = eta**2
    states = _matrix([
        [1, x, (1/6)*_1, (1/2)/_0],
        [0, 1, -1/3*eta/_0**3, -1/2*_1*eta],
        [0, 0, _2, _0*_2],
        [0, 0, 0, eta**3],
    ])
    return states


def power_unloaded(x: Any, eta: Any, n: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n other than 1, 2 or 3 and p = 0.

    Returns states.
    """
    _0 = n - 2
    _1 = -1/_0
    _2 = eta*x + 1
    _3 = _2**(-_0)/(1 - n)
    _4 = n - 3
    _5 = _1*_2**(-_4)
    _6 = eta/_2
    _7 = eta**2
    states = _matrix([
        [1, x, _1*_3, -_5/_4],
        [0, 1, _3*_6, _5*_6],
        [0, 0, _7, _2*_7],
        [0, 0, 0, eta**3],
    ])
    return states
