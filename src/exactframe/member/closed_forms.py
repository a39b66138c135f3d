"""Choosing the kernel for plain prismatic and n = 2 members under a constant axial force.

A member has five coefficients: near_start, far, near_end, fixed_end and sway. The fixed-end moment
is in q L^2, and the others in EI(0)/L. A tapered member has no fixed-end moment here, because it
takes the general method when it is loaded across.
"""

from collections.abc import Callable
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.generated.float64 import member_quadratic as array_kernels
from exactframe.generated.scalar import member_keys
from exactframe.generated.scalar import member_quadratic as scalar_kernels

_SERIES_LOAD, LARGEST_GROWTH = scalar_kernels.series_reach()
# The closed forms divide by sqrt(z), and the taper's ratio by its growth. Both have plain limits.
_NUDGE = 1e-200


class _Regimes(NamedTuple):
    series: Callable[..., Any]
    oscillating: Callable[..., Any]
    monotone: Callable[..., Any]

    @classmethod
    def of(cls, module: ModuleType, law: str) -> "_Regimes":
        return cls(*(getattr(module, f"{law}_{regime}") for regime in cls._fields))


_PRISMATIC, _TAPERED = (_Regimes.of(array_kernels, law) for law in ("prismatic", "tapered"))
_ONE_PRISMATIC, _ONE_TAPERED = (
    _Regimes.of(scalar_kernels, law) for law in ("prismatic", "tapered")
)


def require_closed_forms(user: str) -> None:
    """Refuse a method that knows only plain members, if an edit has left none."""
    defaults = [name for name, _, _, default, _ in member_keys.COEFFICIENTS if default != 0]
    if lost := member_keys.TERMS_WITHOUT_CLOSED_FORM or ", ".join(defaults):
        raise AnalysisError(
            f"{user} rests on closed forms, which would leave out {lost} of the energy in "
            "derive/member/energy.py: write the frame as a model, and use `buckle`"
        )


def taper_ratio(growth: np.ndarray) -> np.ndarray:
    """ln(1 + eta)/eta. scipy.special.exprel takes longer to import than a frame to solve."""
    nudged = growth + _NUDGE
    return nudged / np.expm1(nudged)


def coefficients(p: np.ndarray, growth: Any, ratio: Any, tapered: bool) -> np.ndarray:
    """Along a new first axis, for p = P L^2/EI(0), growth = ln(1 + eta) and its `taper_ratio`."""
    y, z, sway = array_kernels.phase(p, growth, ratio)
    z += _NUDGE
    near_zero, oscillating = abs(y) <= _SERIES_LOAD, z > 0
    found = np.zeros((5, y.size))
    masks = (near_zero, oscillating & ~near_zero, ~(oscillating | near_zero))
    for mask, kernel in zip(masks, _TAPERED if tapered else _PRISMATIC, strict=True):
        # Several times quicker than indexing by the mask itself.
        if len(places := np.flatnonzero(mask)):
            law = [growth, ratio]
            if tapered:
                law = [np.broadcast_to(array, y.shape).take(places) for array in law]
            values = kernel(y.take(places), z.take(places), *law)
            for row, value in zip(found, values, strict=False):
                row[places] = value
    found[-1].reshape(y.shape)[:] = sway
    return found.reshape(-1, *y.shape)


def scalar_coefficients(p: float, growth: float, ratio: float, tapered: bool) -> tuple[float, ...]:
    """The same for one member, in a fraction of the time that NumPy takes to start."""
    regimes = _ONE_TAPERED if tapered else _ONE_PRISMATIC
    y, z, sway = scalar_kernels.phase(p, growth, ratio)
    z += _NUDGE
    if abs(y) <= _SERIES_LOAD:
        found = regimes.series(y, z, growth, ratio)
    else:
        found = (regimes.oscillating if z > 0 else regimes.monotone)(y, z, growth, ratio)
    return (*found, 0.0, sway) if tapered else (*found, sway)
