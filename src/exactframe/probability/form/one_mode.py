"""FORM and SORM at the design points of one smooth limit state."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from exactframe.errors import AnalysisError
from exactframe.immutable import Named
from exactframe.probability.arrays import Array
from exactframe.probability.form import sorm
from exactframe.probability.form.design_points import DistinctPoints, describe, distinct
from exactframe.probability.form.global_search import Starts, nearest_points
from exactframe.probability.limit_states.functions import evaluate_with_modes
from exactframe.probability.results import Approximation
from exactframe.probability.variables.space import Space
from exactframe.sweeps.troubles import MEANINGS

# Breitung's factor is infinite where beta times a curvature reaches one.
_UNRELIABLE_BEND = 0.8
_SHARP_CURVATURE = 20


def locate(space: Space, starts: Starts) -> DistinctPoints:
    """The design points of one problem."""
    nearest, ends = nearest_points(space, starts)
    if np.isnan(nearest.beta[0]):
        raise no_design_point(space, nearest.crossed[0])
    return distinct(ends.beta, ends.alpha)


def no_design_point(space: Space, crossed: float) -> Exception:
    """The error for a failed search, which met the far side at the distance `crossed`."""
    g, troubles, _ = evaluate_with_modes(space, space.medians())
    if not np.isfinite(g[0]):
        causes = [troubles.describe(kind) for kind in troubles.counts] or [f"g is {g[0]}"]
        return AnalysisError(f"FORM cannot start: at the variables' medians, {'; '.join(causes)}")
    if np.isfinite(crossed):
        cause = (
            f"the limit state changes sign within {crossed:.4g} standard deviations, but may have "
            "a corner, a jump or undefined values there"
        )
    else:
        cause = f"the limit state is {g[0]:.6g} at the medians, and no change of sign was found"
    return AnalysisError(
        f"FORM did not converge: {cause}. Use Monte Carlo or subset simulation, which need no "
        "design point"
    )


def first_order(space: Space, points: DistinctPoints) -> Approximation:
    """FORM's result at the nearest of the points."""
    found = describe(space, points.beta[:1], points.alpha[:, :1])
    warnings = []
    x = np.array(list(found.design_point.values()))[:, None]
    if "clipped" in evaluate_with_modes(space, x).troubles.counts:
        warnings.append(f"at the design point {MEANINGS['clipped']}")

    def floats(values: Any) -> Named[float]:
        return Named((name, float(value)) for name, value in values.items())

    return Approximation(
        method="form",
        beta=float(found.beta),
        failure_probability=float(found.failure_probability),
        warnings=tuple(warnings),
        form_beta=float(found.beta),
        design_point=floats(found.design_point),
        sensitivities=floats(found.sensitivities),
        partial_factors=floats(found.partial_factors),
        other_betas=tuple(points.beta[1:].tolist()),
    )


class Breitung(NamedTuple):
    """SORM's correction at one design point."""

    beta: float
    curvatures: tuple[float, ...]
    warnings: list[str]


def breitung(space: Space, points: DistinctPoints, tangents: Array | None = None) -> Breitung:
    """The correction at the nearest point, from the curvatures along `tangents` or along all."""
    with np.errstate(all="ignore"):
        k = sorm.curvatures(space, points.beta[:1], points.alpha[:, :1], tangents)
        beta = float(sorm.breitung(points.beta[:1], k)[0])
    bend = abs(points.beta[0]) * k.max(initial=0)
    if np.isnan(bend):
        raise AnalysisError("SORM failed: the limit state is undefined beside the design point")
    advice = f"beta times curvature is {bend:.4g}, which is too near 1. Use importance sampling"
    if not np.isfinite(beta):
        raise AnalysisError(f"Breitung's formula gives no probability, because {advice}")
    warnings = (
        [f"Breitung's formula is unreliable, because {advice}"] if bend > _UNRELIABLE_BEND else []
    )
    if abs(k).max(initial=0) > _SHARP_CURVATURE:
        warnings.append("the surface has a corner or a very sharp bend, so SORM is unreliable")
    # Adding zero turns -0.0 into 0.0.
    return Breitung(beta, tuple((k[0] + 0.0).tolist()), warnings)


def with_breitung(first: Approximation, correction: Breitung) -> Approximation:
    """SORM's result from FORM's."""
    return replace(
        first,
        method="sorm",
        beta=correction.beta,
        failure_probability=float(special.ndtr(-correction.beta)),
        curvatures=correction.curvatures,
        warnings=(*first.warnings, *correction.warnings),
    )
