"""mpmath kernels from derive/frames/gable.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def member_coefficients(mu: Any, eta: Any) -> Any:
    """End moments in 2 E Ia/L for unit end rotations; mu may be imaginary.

    Returns alpha1, alpha2, alpha3.
    """
    mu = mpmath.mpmathify(mu)
    eta = mpmath.mpmathify(eta)
    _0 = eta + 1
    _1 = mu*mpmath.log(_0)
    _2 = mpmath.sin(_1)
    _3 = _2*eta
    _4 = mpmath.cos(_1)
    _5 = mpmath.sqrt(_0)
    _6 = 8*mu
    _7 = eta*mu
    _8 = 4*mu**2
    _9 = eta*(_8 + 1)/(_3*_8 - _3 + _4*_6 + 4*_4*_7 - _5*_6)
    _10 = (mpmath.mpf(1)/mpmath.mpf(4))*_9*(-2*_2 - _3 + 2*_4*eta*mu)
    alpha1 = _10
    alpha2 = -mpmath.mpf(1)/mpmath.mpf(2)*_5*_9*(-_2*_5 + _7)
    alpha3 = _0*_10
    return alpha1, alpha2, alpha3


def sprung_coefficients(alpha1: Any, alpha2: Any, alpha3: Any, r: Any) -> Any:
    """The coefficients of a column with a base spring of fixity r.

    Returns s1, s2, s3.
    """
    alpha1 = mpmath.mpmathify(alpha1)
    alpha2 = mpmath.mpmathify(alpha2)
    alpha3 = mpmath.mpmathify(alpha3)
    r = mpmath.mpmathify(r)
    _0 = 2*alpha1
    _1 = 3*r
    _2 = 1/(-_0 - _1 + 2*alpha1*r)
    _3 = _1*_2
    _4 = alpha2**2
    s1 = -_3*alpha1
    s2 = -_3*alpha2
    s3 = _2*(-_0*alpha3 - _1*alpha3 - 2*_4*r + 2*_4 + 2*alpha1*alpha3*r)
    return s1, s2, s3


def fixed_sway(p: Any, g: Any, alpha1: Any, alpha2: Any, alpha3: Any, beta1: Any, beta2: Any, beta3: Any) -> Any:
    """The characteristic function with sway.

    The base does not turn.

    Returns determinant.
    """
    p = mpmath.mpmathify(p)
    g = mpmath.mpmathify(g)
    alpha1 = mpmath.mpmathify(alpha1)
    alpha2 = mpmath.mpmathify(alpha2)
    alpha3 = mpmath.mpmathify(alpha3)
    beta1 = mpmath.mpmathify(beta1)
    beta2 = mpmath.mpmathify(beta2)
    beta3 = mpmath.mpmathify(beta3)
    _0 = 2*alpha1
    determinant = -mpmath.mpf(1)/mpmath.mpf(2)*g*(-_0*alpha3 + 2*alpha2**2 + alpha3*p) - mpmath.mpf(1)/mpmath.mpf(2)*(beta3 - beta2**2/beta1)*(-_0 - 4*alpha2 - 2*alpha3 + p)
    return determinant


def fixed_braced(p: Any, g: Any, alpha1: Any, alpha2: Any, alpha3: Any, beta1: Any, beta2: Any, beta3: Any) -> Any:
    """The characteristic function without sway.

    The base does not turn.

    Returns determinant.
    """
    p = mpmath.mpmathify(p)
    g = mpmath.mpmathify(g)
    alpha1 = mpmath.mpmathify(alpha1)
    alpha2 = mpmath.mpmathify(alpha2)
    alpha3 = mpmath.mpmathify(alpha3)
    beta1 = mpmath.mpmathify(beta1)
    beta2 = mpmath.mpmathify(beta2)
    beta3 = mpmath.mpmathify(beta3)
    determinant = alpha3*g + beta3 - beta2**2/beta1
    return determinant


def pinned_sway(p: Any, g: Any, alpha1: Any, alpha2: Any, alpha3: Any, beta1: Any, beta2: Any, beta3: Any) -> Any:
    """The characteristic function with sway.

    The base carries no moment, and its rotation is eliminated.

    Returns determinant.
    """
    p = mpmath.mpmathify(p)
    g = mpmath.mpmathify(g)
    alpha1 = mpmath.mpmathify(alpha1)
    alpha2 = mpmath.mpmathify(alpha2)
    alpha3 = mpmath.mpmathify(alpha3)
    beta1 = mpmath.mpmathify(beta1)
    beta2 = mpmath.mpmathify(beta2)
    beta3 = mpmath.mpmathify(beta3)
    _0 = alpha1*alpha3
    _1 = alpha2**2
    _2 = (mpmath.mpf(1)/mpmath.mpf(2))/alpha1
    determinant = -_2*g*p*(_0 - _1) - _2*(beta3 - beta2**2/beta1)*(-2*_0 + 2*_1 + alpha1*p)
    return determinant


def pinned_braced(p: Any, g: Any, alpha1: Any, alpha2: Any, alpha3: Any, beta1: Any, beta2: Any, beta3: Any) -> Any:
    """The characteristic function without sway.

    The base carries no moment, and its rotation is eliminated.

    Returns determinant.
    """
    p = mpmath.mpmathify(p)
    g = mpmath.mpmathify(g)
    alpha1 = mpmath.mpmathify(alpha1)
    alpha2 = mpmath.mpmathify(alpha2)
    alpha3 = mpmath.mpmathify(alpha3)
    beta1 = mpmath.mpmathify(beta1)
    beta2 = mpmath.mpmathify(beta2)
    beta3 = mpmath.mpmathify(beta3)
    determinant = beta3 - beta2**2/beta1 + g*(alpha1*alpha3 - alpha2**2)/alpha1
    return determinant


def semi_rigid_sway(p: Any, g: Any, alpha1: Any, alpha2: Any, alpha3: Any, beta1: Any, beta2: Any, beta3: Any, r: Any) -> Any:
    """The characteristic function with sway.

    A base spring of fixity r = 1/(1 + 3 E Ia/(Kf h)), from pinned at 0 to fixed at 1.

    Returns determinant.
    """
    p = mpmath.mpmathify(p)
    g = mpmath.mpmathify(g)
    alpha1 = mpmath.mpmathify(alpha1)
    alpha2 = mpmath.mpmathify(alpha2)
    alpha3 = mpmath.mpmathify(alpha3)
    beta1 = mpmath.mpmathify(beta1)
    beta2 = mpmath.mpmathify(beta2)
    beta3 = mpmath.mpmathify(beta3)
    r = mpmath.mpmathify(r)
    _0 = 2*p
    _1 = _0*alpha1
    _2 = 3*p*r
    _3 = alpha2**2
    _4 = 6*r
    _5 = 4*alpha1*alpha3
    _6 = 4*_3
    determinant = (mpmath.mpf(1)/mpmath.mpf(4))*g*(-_0*_3*r - _1*alpha3 - _2*alpha3 - _3*_4 + 2*_3*p + 2*alpha1*alpha3*p*r + 6*alpha1*alpha3*r) + (mpmath.mpf(1)/mpmath.mpf(4))*(beta3 - beta2**2/beta1)*(_1*r - _1 - _2 + _4*alpha1 + _4*alpha3 - _5*r + _5 + _6*r - _6 + 12*alpha2*r)
    return determinant


def semi_rigid_braced(p: Any, g: Any, alpha1: Any, alpha2: Any, alpha3: Any, beta1: Any, beta2: Any, beta3: Any, r: Any) -> Any:
    """The characteristic function without sway.

    A base spring of fixity r = 1/(1 + 3 E Ia/(Kf h)), from pinned at 0 to fixed at 1.

    Returns determinant.
    """
    p = mpmath.mpmathify(p)
    g = mpmath.mpmathify(g)
    alpha1 = mpmath.mpmathify(alpha1)
    alpha2 = mpmath.mpmathify(alpha2)
    alpha3 = mpmath.mpmathify(alpha3)
    beta1 = mpmath.mpmathify(beta1)
    beta2 = mpmath.mpmathify(beta2)
    beta3 = mpmath.mpmathify(beta3)
    r = mpmath.mpmathify(r)
    _0 = 2*alpha1
    _1 = 3*r
    _2 = alpha2**2
    determinant = -mpmath.mpf(1)/mpmath.mpf(2)*g*(-_0*alpha3 - _1*alpha3 - 2*_2*r + 2*_2 + 2*alpha1*alpha3*r) - mpmath.mpf(1)/mpmath.mpf(2)*(beta3 - beta2**2/beta1)*(-_0 - _1 + 2*alpha1*r)
    return determinant


def proportions(G_T: Any, gamma: Any, span: Any, force: Any) -> Any:
    """g, and the rafter's N s^2/(E Ir) over the column's p, for span/h and force = N/P.

    Returns g, rafter_load.
    """
    G_T = mpmath.mpmathify(G_T)
    gamma = mpmath.mpmathify(gamma)
    span = mpmath.mpmathify(span)
    force = mpmath.mpmathify(force)
    _0 = mpmath.cos(gamma)
    g = (mpmath.mpf(1)/mpmath.mpf(2))*G_T/_0
    rafter_load = (mpmath.mpf(1)/mpmath.mpf(4))*G_T*force*span/_0**2
    return g, rafter_load


def length_factor(p: Any, ratio: Any) -> Any:
    """The effective length factor for the load p, on an inertia `ratio` times Ia.

    Returns K.
    """
    p = mpmath.mpmathify(p)
    ratio = mpmath.mpmathify(ratio)
    K = mpmath.pi*mpmath.sqrt(ratio)/mpmath.sqrt(p)
    return K
