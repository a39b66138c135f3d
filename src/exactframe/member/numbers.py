"""The kind of number that a member's properties are computed in: float64 here, or mpmath's."""

from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_axial, member_ends, member_sections
from exactframe.inputs.expressions import FLOAT64, Arithmetic

Function = Callable[[Any], Any]


class Numbers(NamedTuple):
    """The arithmetic, its kernels, and its integrals from 0 to 1."""

    arithmetic: Arithmetic
    kernels: ModuleType
    """Those of the sections."""
    axial_kernels: ModuleType
    end_kernels: ModuleType
    smooth_integral: Callable[[Function], Any]
    adaptive_integral: Callable[[Function, int], Any]
    """It starts from so many equal cells."""
    no_growth: Any
    """Stands in for a growth of zero, at which the graded kernels have a plain limit."""


@cache
def gauss_rule() -> tuple[np.ndarray, np.ndarray]:
    """Enough points to integrate the exponential of the steepest allowed taper to rounding."""
    points, weights = np.polynomial.legendre.leggauss(64)
    return (points + 1) / 2, weights / 2


def _smooth_integral(function: Function) -> Any:
    """The function's own arrays, if any, run over the samples of a batch."""
    points, weights = gauss_rule()
    values = function(points[:, None])
    total = weights @ values if np.ndim(values) == 2 else values + np.zeros(1)
    return total if len(total) > 1 else float(total[0])


def _adaptive_integral(function: Function, cells: int) -> Any:
    from scipy.integrate import quad_vec

    def finite(point: float) -> np.ndarray:
        # An invalid sample of a batch must not keep the others from converging.
        return np.nan_to_num(function(point), posinf=0, neginf=0)

    breaks = np.linspace(0, 1, cells + 1)[1:-1]
    total, _ = quad_vec(finite, 0, 1, epsrel=1e-13, norm="max", points=breaks, limit=2000)
    return total


NO_GROWTH = 1e-200
FLOATS = Numbers(
    arithmetic=FLOAT64,
    kernels=member_sections,
    axial_kernels=member_axial,
    end_kernels=member_ends,
    smooth_integral=_smooth_integral,
    adaptive_integral=_adaptive_integral,
    no_growth=NO_GROWTH,
)
