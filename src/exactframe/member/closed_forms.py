"""Choosing the kernel for prismatic and n = 2 members under a constant axial force."""

from collections.abc import Callable
from types import ModuleType
from typing import Any

import numpy as np

from exactframe.generated.float64 import member_quadratic as array_kernels
from exactframe.generated.scalar import member_quadratic as scalar_kernels

_SERIES_LOAD, LARGEST_GROWTH = scalar_kernels.series_reach()
# The closed forms divide by sqrt(z), but have a plain limit at z = 0.
_NUDGE = 1e-200


def _regimes(module: ModuleType, law: str) -> tuple[Callable[..., Any], ...]:
    return tuple(getattr(module, f"{law}_{name}") for name in ("series", "oscillating", "monotone"))


# By whether the member is tapered.
_ARRAY = _regimes(array_kernels, "prismatic"), _regimes(array_kernels, "tapered")
_SCALAR = _regimes(scalar_kernels, "prismatic"), _regimes(scalar_kernels, "tapered")


def coefficients(p: np.ndarray, growth: Any, ratio: Any, tapered: bool) -> tuple[Any, ...]:
    """near_start, far, near_end, fixed_end and sway. A tapered member has no fixed_end here."""
    y, z, sway = array_kernels.phase(p, growth, ratio)
    z += _NUDGE
    near_zero, oscillating = abs(y) <= _SERIES_LOAD, z > 0
    found = np.zeros((4, y.size))
    masks = (near_zero, oscillating & ~near_zero, ~(oscillating | near_zero))
    for mask, kernel in zip(masks, _ARRAY[tapered], strict=True):
        # Several times quicker than indexing by the mask itself.
        if len(places := np.flatnonzero(mask)):
            law = (
                np.broadcast_to(a, y.shape).take(places) if tapered else a for a in (growth, ratio)
            )
            for row, values in zip(
                found, kernel(y.take(places), z.take(places), *law), strict=False
            ):
                row[places] = values
    return *found.reshape(4, *y.shape), sway


def scalar_coefficients(p: float, growth: float, ratio: float, tapered: bool) -> tuple[float, ...]:
    """The same for one member, in a fraction of the time that NumPy takes to start."""
    y, z, sway = scalar_kernels.phase(p, growth, ratio)
    z += _NUDGE
    regime = 0 if abs(y) <= _SERIES_LOAD else 1 if z > 0 else 2
    found = _SCALAR[tapered][regime](y, z, growth, ratio)
    return (*found, 0.0, sway) if tapered else (*found, sway)


def table_entries(
    near_start: Any, far: Any, near_end: Any, fixed_end: Any, sway: Any
) -> tuple[Any, ...]:
    """The coefficients in the order of the series' `on_chord` table, row by row."""
    return near_start, far, 0.0, -fixed_end, far, near_end, 0.0, fixed_end, 0.0, 0.0, sway, 0.0
