"""Kernels in ball arithmetic from derive/member/series.py.

Written by `exactframe derive`: change that file, not this one.
"""

from typing import Any

from exactframe.generated.ball import _exact, _power, _ratio

PLACES: tuple[tuple[int, int], ...] = ((0, 1), (0, 3), (0, 4), (0, 6), (1, 2), (2, 1), (2, 3), (2, 4), (2, 6), (3, 0), (3, 4), (3, 5), (3, 6), (4, 0), (4, 1), (4, 3), (4, 4), (4, 5), (4, 6), (5, 0), (5, 4), (5, 5), (5, 6))
"""The row and the column of each output of `system`. All other entries are zero."""


def system(x: Any, P: Any, q: Any, initial_w: Any, initial_slope: Any, initial_theta: Any, initial_curvature: Any, EI: Any, shear_compliance: Any, s: Any, L: Any, foundation: Any) -> Any:
    """The first-order system, at the distance x from the start of a piece.

    Rows: the rates of v, phi, M and V; the forces per length on the chord and the offset.
    Columns: v, phi, M, V, the chord's rotation, the offset, and what the load q and the
    imperfection add.

    Returns a01_, a03_, a04_, a06_, a12_, a21_, a23_, a24_, a26_, a30_, a34_, a35_, a36_, a40_, a41_, a43_, a44_, a45_, a46_, a50_, a54_, a55_, a56_.
    """
    x = _exact(x)
    P = _exact(P)
    q = _exact(q)
    initial_w = _exact(initial_w)
    initial_slope = _exact(initial_slope)
    initial_theta = _exact(initial_theta)
    initial_curvature = _exact(initial_curvature)
    EI = _exact(EI)
    shear_compliance = _exact(shear_compliance)
    s = _exact(s)
    L = _exact(L)
    foundation = _exact(foundation)
    _0 = P*shear_compliance
    _1 = (1/(1 - _0))
    _2 = _0*_1
    _3 = _2 + 1
    _4 = _1*shear_compliance
    _5 = -_ratio(1, 2)*P*(2*_2 + 2)
    _6 = _power(P, 2)*_4*initial_slope + P*initial_slope
    _7 = -foundation
    _8 = foundation*x
    a01_ = _3
    a03_ = -_4
    a04_ = _2
    a06_ = _2*initial_slope
    a12_ = (1/(EI))
    a21_ = _5
    a23_ = _3
    a24_ = _5
    a26_ = -_6
    a30_ = _7
    a34_ = -_8
    a35_ = _7
    a36_ = q
    a40_ = _8
    a41_ = _5
    a43_ = _2
    a44_ = foundation*_power(x, 2) + _5
    a45_ = _8
    a46_ = -_6 - q*x
    a50_ = foundation
    a54_ = _8
    a55_ = foundation
    a56_ = -q
    return a01_, a03_, a04_, a06_, a12_, a21_, a23_, a24_, a26_, a30_, a34_, a35_, a36_, a40_, a41_, a43_, a44_, a45_, a46_, a50_, a54_, a55_, a56_


def next_term(k: Any, product: Any) -> Any:
    """Taylor term k + 1 of a state, from term k of the system times the state.

    Returns term.
    """
    k = _exact(k)
    product = _exact(product)
    term = product/(k + 1)
    return term
