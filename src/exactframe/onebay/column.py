"""The lowest critical load of a column held by springs at its base, at its top and sideways.

The characteristic function is entire in the load, and all its zeros are real and positive. So
`climb` finds the lowest, however close the next one is.
"""

from typing import Any

import numpy as np

from exactframe.climb import climb, select
from exactframe.generated.float64 import frames_condensed as kernels
from exactframe.generated.scalar import member_keys
from exactframe.onebay.taper import Array, taper_variables

RIGID, FREE = np.float64("inf"), np.float64(0)

# Convergence is superlinear, so the error after a step this small is at rounding level.
_LAST_STEP = 1e-10
# Only a zero within about 1e-4 of the next takes more steps, and there float64 loses digits.
_STEPS = 30
_FLOAT_DIGITS = 16
# The least size given to a squared phase, so that sin(x)/x is never 0/0.
_TINY = 1e-300


def lowest_load(eta: Array, base: Array, top: Array, brace: Array) -> Array:
    """P l^2/EI for springs in units of EI at the base and l; `brace` serves two columns.

    Each argument is a scalar or a vector, and at least one spring of each column must be positive.
    """
    start = np.atleast_1d(_lower_bound(eta, base, top, brace))
    weights = _weights(base, top, brace)
    arguments = [*taper_variables(eta), *weights]
    loads, settled = climb(
        _characteristic, start, start / 2, arguments, tolerance=_LAST_STEP, most_steps=_STEPS
    )
    if not settled.all():
        unsettled = np.flatnonzero(~settled)
        # A row for each column. A grid repeats columns, and mpmath is slow, so each is solved once.
        rows = np.column_stack(np.broadcast_arrays(*select([start, eta, *weights], unsettled)))
        distinct, places = np.unique(rows, axis=0, return_inverse=True)
        precise = np.array([_load_in_mpmath(*row) for row in distinct])
        loads[unsettled] = precise[places.ravel()]
    return loads


def buckles_braced(load: Array, eta: Array, base: Array, top: Array) -> Array:
    """Whether `load` has reached the braced column's lowest, given that it is below the second."""
    return _characteristic(load, *taper_variables(eta), *_weights(base, top, RIGID)) <= 0


def _weights(base: Array, top: Array, brace: Array) -> list[Array]:
    """`held` and `free` of each spring in turn: numbers from 0 to 1, with stiffness = held/free."""
    weights = []
    for stiffness in base, top, brace:
        weights += [np.minimum(stiffness, 1.0), np.minimum(1 / stiffness, 1.0)]
    return weights


def _lower_bound(eta: Array, base: Array, top: Array, brace: Array) -> Array:
    """A load below the lowest: all the springs side by side, in series with the column's bending.

    The column's flexibility, the integral of 1/EI, is 1/(1 + eta). The bound is never far below the
    load. That keeps the climb away from p = 0, where the characteristic function loses its digits.
    """
    bending, axial = member_keys.plain_factors()
    return kernels.in_series(base + top + brace / 2, bending * (1 + eta)) / axial


def _waves(z: Array) -> tuple[Array, Array]:
    """cos(sqrt(z)) and sin(sqrt(z))/sqrt(z), continued through z = 0."""
    half = 0.5 * np.sqrt(np.maximum(np.abs(z), _TINY))
    # One tangent of the half angle gives both. With np.sin and np.cos, the portals of
    # benchmarks/one_bay.py take 15% longer.
    tangent = np.tan(half)
    scale = 1 / (1 + tangent * tangent)
    cosine, sinc = 2 * scale - 1, tangent * scale / half
    if (monotone := np.flatnonzero(z < 0)).size:
        phase = 2 * half[monotone]
        cosine[monotone], sinc[monotone] = np.cosh(phase), np.sinh(phase) / phase
    return cosine, sinc


def _characteristic(p: Array, t: Array, r: Array, growth: Array, *weights: Any) -> Array:
    transfer = kernels.column_transfer(p, t, r, growth, *_waves(kernels.phase(p, t, r)))
    return kernels.characteristic(p, *transfer, *weights)


def _load_in_mpmath(start: float, eta: float, *weights: float) -> float:
    """One column in mpmath, where even a double zero keeps all the digits of a float."""
    import mpmath

    from exactframe.generated.mp import frames_condensed as precise
    from exactframe.precision import lowest_zero

    def characteristic(p: Any) -> Any:
        t = mpmath.log1p(eta)
        r = t / eta if eta else 1
        phase = mpmath.sqrt(precise.phase(p, t, r))
        waves = mpmath.re(mpmath.cos(phase)), mpmath.re(mpmath.sinc(phase))
        transfer = precise.column_transfer(p, t, r, mpmath.exp(t / 2), *waves)
        return precise.characteristic(p, *transfer, *weights)

    # Start at half the bound: for a very stiff column, rounding can lift the bound past the load.
    return float(lowest_zero(characteristic, _FLOAT_DIGITS, start / 2))
