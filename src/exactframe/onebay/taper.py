"""Members whose inertia grows as (1 + eta x/l)^2, prismatic ones among them."""

from typing import Any, TypeAlias

import numpy as np

from exactframe.generated.float64.member_slope_deflection import quadratic_unloaded
from exactframe.member import closed_forms

Array: TypeAlias = Any
"""A float64 vector, or a NumPy scalar that stands for all its entries."""

LEAST_TAPER, MOST_TAPER = -0.9999, 9999.0
"""The ends' inertias may differ by a factor of 1e8 either way."""
LOADED_TAPERS = np.expm1([-closed_forms.LARGEST_GROWTH, closed_forms.LARGEST_GROWTH]).tolist()
"""The least and the most eta whose coefficients keep their digits under any load."""


def taper_variables(eta: Array) -> tuple[Array, Array, Array]:
    """t = ln(1 + eta), t/eta and sqrt(1 + eta)."""
    t = np.log1p(eta)
    flat = eta == 0
    return t, (t + flat) / (eta + flat), np.sqrt(1 + eta)


def loaded_coefficients(p: Array, eta: Array) -> Array:
    """near_start, far and near_end in EI(0)/l, for p = P l^2/EI(0) and eta in LOADED_TAPERS."""
    t, r, _ = taper_variables(eta)
    return closed_forms.coefficients(p, t, r, bool(eta.any()))[:3]


def unloaded_coefficients(eta: Array) -> Array:
    """near_start, far and near_end in EI(0)/l: by series, or in closed form for a steep taper."""
    t, r, _ = taper_variables(eta)
    steep = abs(t) > closed_forms.LARGEST_GROWTH
    if not eta.ndim:
        if steep:
            return quadratic_unloaded(eta)
        return closed_forms.scalar_coefficients(0.0, float(t), float(r), bool(eta))[:3]
    found = np.array(loaded_coefficients(np.zeros(eta.shape), eta))
    found[:, steep] = quadratic_unloaded(eta[steep])
    return found
