"""mpmath kernels from derive/frames/condensed.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

import mpmath


def phase(p: Any, t: Any, r: Any) -> Any:
    """The squared phase over the column.

    Returns z.
    """
    p = mpmath.mpmathify(p)
    t = mpmath.mpmathify(t)
    r = mpmath.mpmathify(r)
    z = p*r**2 - mpmath.mpf(1)/mpmath.mpf(4)*t**2
    return z


def column_transfer(p: Any, t: Any, r: Any, growth: Any, cosine: Any, sinc: Any) -> Any:
    """The transfer matrix of a column with n = 2, or of a prismatic one (t = 0, r = 1).

    t = ln(1 + eta), r = t/eta and growth = sqrt(1 + eta). With z the squared phase, cosine is
    cos(sqrt(z)) and sinc is sin(sqrt(z))/sqrt(z), both real for either sign of z.

    Returns a, b, c, d.
    """
    p = mpmath.mpmathify(p)
    t = mpmath.mpmathify(t)
    r = mpmath.mpmathify(r)
    growth = mpmath.mpmathify(growth)
    cosine = mpmath.mpmathify(cosine)
    sinc = mpmath.mpmathify(sinc)
    _0 = 2*cosine
    _1 = r*sinc
    _2 = 1/growth
    a = -mpmath.mpf(1)/mpmath.mpf(2)*growth*(-_0 + sinc*t)
    b = _1*growth
    c = -_1*_2*p
    d = (mpmath.mpf(1)/mpmath.mpf(2))*_2*(_0 + sinc*t)
    return a, b, c, d


def portal_restraint(near_start: Any, far: Any, near_end: Any) -> Any:
    """The moment for a unit turn of a portal's eave, from its beam's coefficients.

    Returns antisymmetric, symmetric.
    """
    near_start = mpmath.mpmathify(near_start)
    far = mpmath.mpmathify(far)
    near_end = mpmath.mpmathify(near_end)
    antisymmetric = far + near_end
    symmetric = -far + near_end
    return antisymmetric, symmetric


def gable_restraint(near_start: Any, far: Any, near_end: Any) -> Any:
    """The moment for a unit turn of a gable's eave, from its rafter's coefficients.

    Returns antisymmetric, symmetric.
    """
    near_start = mpmath.mpmathify(near_start)
    far = mpmath.mpmathify(far)
    near_end = mpmath.mpmathify(near_end)
    antisymmetric = -far**2/near_start + near_end
    symmetric = near_end
    return antisymmetric, symmetric


def in_series(joint: Any, beam: Any) -> Any:
    """A joint and a beam as one spring.

    Returns R.
    """
    joint = mpmath.mpmathify(joint)
    beam = mpmath.mpmathify(beam)
    R = 1/(1/joint + 1/beam)
    return R


def characteristic(p: Any, a: Any, b: Any, c: Any, d: Any, base_held: Any, base_free: Any, top_held: Any, top_free: Any, brace_held: Any, brace_free: Any) -> Any:
    """Zero at the critical loads of half a frame, positive below them, and without poles.

    a, b, c, d are the column's transfer matrix. Each spring's stiffness is held/free.

    Returns determinant.
    """
    p = mpmath.mpmathify(p)
    a = mpmath.mpmathify(a)
    b = mpmath.mpmathify(b)
    c = mpmath.mpmathify(c)
    d = mpmath.mpmathify(d)
    base_held = mpmath.mpmathify(base_held)
    base_free = mpmath.mpmathify(base_free)
    top_held = mpmath.mpmathify(top_held)
    top_free = mpmath.mpmathify(top_free)
    brace_held = mpmath.mpmathify(brace_held)
    brace_free = mpmath.mpmathify(brace_free)
    _0 = b*base_free
    _1 = base_held*top_free
    _2 = a + d - 2
    _3 = 1/p
    _4 = _3*top_held
    determinant = brace_free*(_0*top_held + _1*b - _2*_4*base_held) + (-brace_free*p + (mpmath.mpf(1)/mpmath.mpf(2))*brace_held)*(_0*top_free - _1*_3*(a - b) + _4*base_free*(b - d) - base_held*top_held*(_2 - c)/p**2)
    return determinant
