"""mpmath kernels from derive/member/solutions.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def prismatic_compression(x: Any, p: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 0 and p > 0.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    _0 = mpmath.sqrt(p)
    _1 = _0*x
    _2 = mpmath.sin(_1)
    _3 = mpmath.cos(_1)
    states = mpmath.matrix([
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
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    _0 = mpmath.sqrt(-p)
    _1 = _0*x
    _2 = mpmath.exp(-_1)
    _3 = mpmath.exp(_1)
    states = mpmath.matrix([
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
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = mpmath.sqrt(_0)
    _2 = 1/_1
    _3 = mpmath.sqrt(p)/abs(eta)
    _4 = 2*_2*_3
    _5 = mpmath.besselj(1, _4)
    _6 = _1*_5
    _7 = mpmath.bessely(1, _4)
    _8 = _1*_7
    _9 = _3*eta/_0
    states = mpmath.matrix([
        [1, x, _6, _8],
        [0, 1, (mpmath.mpf(1)/mpmath.mpf(2))*_2*_5*eta - _9*((mpmath.mpf(1)/mpmath.mpf(2))*mpmath.besselj(0, _4) - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselj(2, _4)), (mpmath.mpf(1)/mpmath.mpf(2))*_2*_7*eta - _9*((mpmath.mpf(1)/mpmath.mpf(2))*mpmath.bessely(0, _4) - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.bessely(2, _4))],
        [0, 0, -_6*p, -_8*p],
        [0, p, 0, 0],
    ])
    return states


def cubic_tension(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 3 and p < 0.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = mpmath.sqrt(_0)
    _2 = 1/_1
    _3 = mpmath.sqrt(-p)/abs(eta)
    _4 = 2*_2*_3
    _5 = mpmath.besseli(1, _4)
    _6 = _1*_5
    _7 = mpmath.besselk(1, _4)
    _8 = _1*_7
    _9 = _3*eta/_0
    states = mpmath.matrix([
        [1, x, _6, _8],
        [0, 1, (mpmath.mpf(1)/mpmath.mpf(2))*_2*_5*eta - _9*((mpmath.mpf(1)/mpmath.mpf(2))*mpmath.besseli(0, _4) + (mpmath.mpf(1)/mpmath.mpf(2))*mpmath.besseli(2, _4)), (mpmath.mpf(1)/mpmath.mpf(2))*_2*_7*eta - _9*(-mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselk(0, _4) - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselk(2, _4))],
        [0, 0, -_6*p, -_8*p],
        [0, p, 0, 0],
    ])
    return states


def quartic_compression(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 4 and p > 0.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = mpmath.sqrt(p)/(_0*abs(eta))
    _2 = mpmath.sin(_1)
    _3 = _0*_2
    _4 = mpmath.cos(_1)
    _5 = _0*_4
    _6 = _4*eta
    states = mpmath.matrix([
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
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = mpmath.sqrt(-p)/(_0*abs(eta))
    _2 = mpmath.exp(-_1)
    _3 = _0*_2
    _4 = mpmath.exp(_1)
    _5 = _0*_4
    _6 = _2*eta
    states = mpmath.matrix([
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
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    n = mpmath.mpmathify(n)
    _0 = eta*x + 1
    _1 = mpmath.sqrt(_0)
    _2 = 1/abs(n - 2)
    _3 = (mpmath.mpf(1)/mpmath.mpf(2))*n - 1
    _4 = 2*_0**(-_3)*_2*mpmath.sqrt(p)/abs(eta)
    _5 = mpmath.besselj(_2, _4)
    _6 = _1*_5
    _7 = mpmath.bessely(_2, _4)
    _8 = _1*_7
    _9 = eta/_1
    _10 = (mpmath.mpf(1)/mpmath.mpf(2))*_9
    _11 = _2 - 1
    _12 = _2 + 1
    _13 = -_3*_4*_9
    states = mpmath.matrix([
        [1, x, _6, _8],
        [0, 1, _10*_5 + _13*((mpmath.mpf(1)/mpmath.mpf(2))*mpmath.besselj(_11, _4) - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselj(_12, _4)), _10*_7 + _13*((mpmath.mpf(1)/mpmath.mpf(2))*mpmath.bessely(_11, _4) - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.bessely(_12, _4))],
        [0, 0, -_6*p, -_8*p],
        [0, p, 0, 0],
    ])
    return states


def power_tension(x: Any, p: Any, eta: Any, n: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n other than 2 and p < 0.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    n = mpmath.mpmathify(n)
    _0 = eta*x + 1
    _1 = mpmath.sqrt(_0)
    _2 = 1/abs(n - 2)
    _3 = (mpmath.mpf(1)/mpmath.mpf(2))*n - 1
    _4 = 2*_0**(-_3)*_2*mpmath.sqrt(-p)/abs(eta)
    _5 = mpmath.besseli(_2, _4)
    _6 = _1*_5
    _7 = mpmath.besselk(_2, _4)
    _8 = _1*_7
    _9 = eta/_1
    _10 = (mpmath.mpf(1)/mpmath.mpf(2))*_9
    _11 = _2 - 1
    _12 = _2 + 1
    _13 = -_3*_4*_9
    states = mpmath.matrix([
        [1, x, _6, _8],
        [0, 1, _10*_5 + _13*((mpmath.mpf(1)/mpmath.mpf(2))*mpmath.besseli(_11, _4) + (mpmath.mpf(1)/mpmath.mpf(2))*mpmath.besseli(_12, _4)), _10*_7 + _13*(-mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselk(_11, _4) - mpmath.mpf(1)/mpmath.mpf(2)*mpmath.besselk(_12, _4))],
        [0, 0, -_6*p, -_8*p],
        [0, p, 0, 0],
    ])
    return states


def quadratic_oscillating(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 2 and p > eta**2/4.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = mpmath.sqrt(_0)
    _2 = mpmath.sqrt(mpmath.mpf(-1)/mpmath.mpf(4) + p/eta**2)
    _3 = _2*mpmath.log(_0)
    _4 = mpmath.sin(_3)
    _5 = _1*_4
    _6 = mpmath.cos(_3)
    _7 = _1*_6
    _8 = 1/_1
    _9 = _8*eta
    _10 = _2*_9
    states = mpmath.matrix([
        [1, x, _5, _7],
        [0, 1, _10*_6 + (mpmath.mpf(1)/mpmath.mpf(2))*_4*_9, -_10*_4 + (mpmath.mpf(1)/mpmath.mpf(2))*_6*_8*eta],
        [0, 0, -_5*p, -_7*p],
        [0, p, 0, 0],
    ])
    return states


def quadratic_threshold(x: Any, p: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 2 and p = eta**2/4.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = mpmath.log(_0)
    _2 = mpmath.sqrt(_0)
    _3 = _1*_2
    _4 = eta/_2
    _5 = (mpmath.mpf(1)/mpmath.mpf(2))*_4
    states = mpmath.matrix([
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
    x = mpmath.mpmathify(x)
    p = mpmath.mpmathify(p)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = mpmath.sqrt(_0)
    _2 = mpmath.sqrt(mpmath.mpf(1)/mpmath.mpf(4) - p/eta**2)
    _3 = _2*mpmath.log(_0)
    _4 = mpmath.exp(-_3)
    _5 = _1*_4
    _6 = mpmath.exp(_3)
    _7 = _1*_6
    _8 = 1/_1
    _9 = _8*eta
    _10 = _6*_9
    states = mpmath.matrix([
        [1, x, _5, _7],
        [0, 1, -_2*_4*_9 + (mpmath.mpf(1)/mpmath.mpf(2))*_4*_8*eta, _10*_2 + (mpmath.mpf(1)/mpmath.mpf(2))*_10],
        [0, 0, -_5*p, -_7*p],
        [0, p, 0, 0],
    ])
    return states


def prismatic_unloaded(x: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 0 and p = 0.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    _0 = (mpmath.mpf(1)/mpmath.mpf(2))*x**2
    states = mpmath.matrix([
        [1, x, _0, (mpmath.mpf(1)/mpmath.mpf(6))*x**3],
        [0, 1, x, _0],
        [0, 0, 1, x],
        [0, 0, 0, 1],
    ])
    return states


def linear_unloaded(x: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 1 and p = 0.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = mpmath.log(_0)
    _2 = eta**2
    states = mpmath.matrix([
        [1, x, _0*_1 - _0, (mpmath.mpf(1)/mpmath.mpf(2))*_0**2],
        [0, 1, _1*eta, _0*eta],
        [0, 0, _2, _0*_2],
        [0, 0, 0, eta**3],
    ])
    return states


def quadratic_unloaded(x: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 2 and p = 0.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = mpmath.log(_0)
    _2 = eta**2
    states = mpmath.matrix([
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
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = 1/_0
    _2 = eta**2
    states = mpmath.matrix([
        [1, x, (mpmath.mpf(1)/mpmath.mpf(2))*_1, -mpmath.log(_0)],
        [0, 1, -mpmath.mpf(1)/mpmath.mpf(2)*eta/_0**2, -_1*eta],
        [0, 0, _2, _0*_2],
        [0, 0, 0, eta**3],
    ])
    return states


def quartic_unloaded(x: Any, eta: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n = 4 and p = 0.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    _0 = eta*x + 1
    _1 = _0**(-2)
    _2 = eta**2
    states = mpmath.matrix([
        [1, x, (mpmath.mpf(1)/mpmath.mpf(6))*_1, (mpmath.mpf(1)/mpmath.mpf(2))/_0],
        [0, 1, -mpmath.mpf(1)/mpmath.mpf(3)*eta/_0**3, -mpmath.mpf(1)/mpmath.mpf(2)*_1*eta],
        [0, 0, _2, _0*_2],
        [0, 0, 0, eta**3],
    ])
    return states


def power_unloaded(x: Any, eta: Any, n: Any) -> Any:
    """Rows w, w', M and V at x of the four solutions, for n other than 1, 2 or 3 and p = 0.

    Returns states.
    """
    x = mpmath.mpmathify(x)
    eta = mpmath.mpmathify(eta)
    n = mpmath.mpmathify(n)
    _0 = n - 2
    _1 = -1/_0
    _2 = eta*x + 1
    _3 = _2**(-_0)/(1 - n)
    _4 = n - 3
    _5 = _1*_2**(-_4)
    _6 = eta/_2
    _7 = eta**2
    states = mpmath.matrix([
        [1, x, _1*_3, -_5/_4],
        [0, 1, _3*_6, _5*_6],
        [0, 0, _7, _2*_7],
        [0, 0, 0, eta**3],
    ])
    return states
