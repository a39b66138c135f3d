"""The lowest critical load of a column held by springs at its base, at its top and sideways.

The characteristic function is entire in the load and all its zeros are real and positive, so it is
a product of factors (1 - p/p_k): positive, falling and convex up to the lowest. The secant method,
started below that zero, therefore climbs to it and cannot pass it, however close the next one is.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from exactframe.generated.float64 import frames_condensed as kernels
from exactframe.onebay.taper import Array, taper_variables

RIGID, FREE = np.float64("inf"), np.float64(0)

# Convergence is superlinear, so the error after a step this small is at rounding level.
_LAST_STEP = 1e-10
# Only a zero within about 1e-4 of the next takes more steps, and there float64 loses digits.
_STEPS = 30
_FLOAT_DIGITS = 16


def lowest_load(eta: Array, base: Array, top: Array, brace: Array) -> Array:
    """P l^2/EI for springs in units of EI at the base and l; `brace` serves two columns.

    Each argument is a scalar or a vector, and at least one spring of each column must be positive.
    """
    start = np.atleast_1d(_lower_bound(eta, base, top, brace))
    weights = _weights(base, top, brace)
    loads = _climb(start, [*taper_variables(eta), *weights])
    if (unsettled := np.flatnonzero(np.isnan(loads))).size:
        columns = np.column_stack(np.broadcast_arrays(*select([start, eta, *weights], unsettled)))
        distinct, places = np.unique(columns, axis=0, return_inverse=True)
        loads[unsettled] = np.array([_climb_precisely(*row) for row in distinct])[places.ravel()]
    return loads


def buckles_braced(load: Array, eta: Array, base: Array, top: Array) -> Array:
    """Whether `load` has reached the braced column's lowest, given that it is below the second."""
    return _characteristic(load, *taper_variables(eta), *_weights(base, top), 1.0, 0.0) <= 0


def select(values: Sequence[Array], index: Array) -> list[Array]:
    """Some entries of each vector. Scalars stay scalars, which saves work in every kernel."""
    return [value[index] if value.ndim else value for value in values]


def _weights(*springs: Array) -> list[Array]:
    """Each stiffness as a ratio held/free of two numbers from 0 to 1."""
    return [weight for k in springs for weight in (np.minimum(k, 1.0), np.minimum(1 / k, 1.0))]


def _lower_bound(eta: Array, base: Array, top: Array, brace: Array) -> Array:
    """No slope exceeds the smallest at a spring by more than the column's flexibility allows.

    That flexibility is the integral of 1/EI. The bound is never far below the load, which keeps the
    iteration away from p = 0, where the terms of the characteristic function cancel.
    """
    return kernels.in_series(base + top + brace / 2, 1 + eta)


def _waves(z: Array) -> tuple[Array, Array]:
    """cos(sqrt(z)) and sin(sqrt(z))/sqrt(z), continued through z = 0."""
    half = 0.5 * np.sqrt(np.maximum(np.abs(z), 1e-300))
    # One tangent costs far less than a sine and a cosine.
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


def _climb(start: Array, arguments: list[Array]) -> Array:
    """The secant method on all columns at once; NaN where it has not settled."""
    loads = np.full(start.shape, np.nan)
    active = np.arange(start.size)
    load, step = start, start / 2
    previous = _characteristic(step, *arguments)
    for _ in range(_STEPS):
        value = _characteristic(load, *arguments)
        step = step * (value / (previous - value))
        load, previous = load + step, value
        settled = np.abs(step) < _LAST_STEP * load
        if settled.any():
            done, going = np.flatnonzero(settled), np.flatnonzero(~settled)
            loads[active[done]] = load[done]
            if not going.size:
                break
            active, load, step, previous, *arguments = select(
                [active, load, step, previous, *arguments], going
            )
    return loads


def _climb_precisely(start: float, eta: float, *weights: float) -> float:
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

    # The lower bound of a very stiff column is its load, to rounding.
    return float(lowest_zero(characteristic, _FLOAT_DIGITS, start / 2))
