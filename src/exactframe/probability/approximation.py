"""FORM, SORM and inverse FORM for one problem, where a failure is an error that says why."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from exactframe.errors import AnalysisError, InputError
from exactframe.immutable import Named
from exactframe.probability import sorm
from exactframe.probability.distributions import Distribution, Marginal
from exactframe.probability.families import Array
from exactframe.probability.form import describe
from exactframe.probability.frames import MEANINGS
from exactframe.probability.inverse import solve_for_beta
from exactframe.probability.problem import Problem, assess
from exactframe.probability.results import Approximation
from exactframe.probability.search import length, unit
from exactframe.probability.space import LimitState, Space
from exactframe.probability.starts import Starts, nearest_points

# Another design point is worth a warning from this share of the nearest one's probability.
_NOTABLE_SHARE = 0.05


class Located(NamedTuple):
    """A problem's distinct design points, nearest first: beta is (points,), alpha (n, points)."""

    beta: Array
    alpha: Array


def locate(space: Space, starts: Starts) -> Located:
    """The design points of one problem."""
    nearest, ends = nearest_points(space, starts)
    if np.isnan(nearest.beta[0]):
        raise _no_design_point(space, nearest.crossed[0])
    kept: list[int] = []
    u = ends.beta * ends.alpha
    for end in np.argsort(abs(ends.beta), kind="stable")[: np.isfinite(ends.beta).sum()]:
        if np.all(length(u[:, kept] - u[:, [end]]) > 0.1):
            kept.append(end)
    return Located(ends.beta[kept], ends.alpha[:, kept])


def _no_design_point(space: Space, crossed: float) -> Exception:
    g, troubles = assess(space, space.medians())
    if not np.isfinite(g[0]):
        causes = [troubles.describe(kind) for kind in troubles.counts] or [f"g is {g[0]}"]
        return AnalysisError(f"FORM cannot start: at the variables' medians {'; '.join(causes)}")
    if np.isfinite(crossed):
        cause = (
            f"the limit state changes sign within {crossed:.4g} standard deviations, but may have "
            "a corner, a jump or undefined values there"
        )
    else:
        cause = f"the limit state is {g[0]:.6g} at the medians, and no change of sign was found"
    return AnalysisError(f"FORM did not converge: {cause}. Monte Carlo needs no design point")


def first_order(space: Space, points: Located) -> Approximation:
    """FORM's result at the nearest of the points."""
    found = describe(space, points.beta[:1], points.alpha[:, :1])
    shares = np.exp(special.log_ndtr(-abs(points.beta)) - special.log_ndtr(-abs(points.beta[0])))
    warnings = []
    if rivals := [f"{beta:.4g}" for beta in points.beta[1:][shares[1:] > _NOTABLE_SHARE]]:
        warnings.append(
            f"there are more design points (beta = {', '.join(rivals[:5])}), whose probability "
            "is left out; importance sampling takes them in"
        )
    x = np.array(list(found.design_point.values()))[:, None]
    if "clipped" in assess(space, x)[1].counts:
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


def second_order(space: Space, points: Located) -> Approximation:
    """Breitung's correction to FORM."""
    with np.errstate(all="ignore"):
        k = sorm.curvatures(space, points.beta[:1], points.alpha[:, :1])
        beta = float(sorm.breitung(points.beta[:1], k)[0])
    bend = abs(points.beta[0]) * k.max(initial=0)
    if np.isnan(bend):
        raise AnalysisError("SORM failed: the limit state is undefined beside the design point")
    advice = f"beta times curvature is {bend:.4g}, too near 1: use importance sampling"
    if not np.isfinite(beta):
        raise AnalysisError(f"Breitung's formula gives no probability, as {advice}")
    first = first_order(space, points)
    warnings = [f"Breitung's formula is unreliable, as {advice}"] if bend > 0.8 else []
    if abs(k).max(initial=0) > 20:
        warnings.append("the surface has a corner or a very sharp bend, so SORM is unreliable")
    return replace(
        first,
        method="sorm",
        beta=beta,
        failure_probability=float(special.ndtr(-beta)),
        curvatures=tuple((k[0] + 0.0).tolist()),
        warnings=(*first.warnings, *warnings),
    )


@dataclass(frozen=True)
class _Shifted:
    limit_state: LimitState
    shift: float

    def __call__(self, /, **given: Array) -> Array:
        return np.asarray(self.limit_state(**given)) - self.shift


def _first_shift(space: Space, target: float) -> tuple[float, float]:
    """The shift that puts the origin on the surface, and a linear step from there to the target."""
    x, slope = space.physical(np.zeros((len(space.variables), 1)))
    margin = float(space.margin(x)[0])
    if not np.isfinite(margin):
        raise _no_design_point(space, np.inf)
    with np.errstate(all="ignore"):
        steepness = float(unit(space.gradient(x, slope))[1][0])
    return margin, -target * steepness if steepness > 0 else -0.1 * margin


def _first_value(problem: Problem, name: str) -> tuple[float, float]:
    given = problem.given.get(name)
    if isinstance(given, Marginal) and not isinstance(given, Distribution):
        raise InputError(f"solve_for: the mean of scipy.stats' {name!r} cannot be moved")
    start = problem.mean(name, "solve_for")
    return start, 0.05 * start or 1.0


def inverse(
    problem: Problem, target: float, solve_for: str | None, starts: Starts
) -> Approximation:
    """Meet a target beta by changing `solve_for`, or else by a shift of the limit state.

    The shifted problem's design point is the worst point at the distance `target`.
    """
    space = problem.space()

    def space_at(value: float) -> Space:
        if solve_for is None:
            return replace(space, limit_state=_Shifted(space.limit_state, value))
        return problem.space({solve_for: value})

    def beta_at(value: float) -> float:
        return float(nearest_points(space_at(value), starts)[0].beta[0])

    def margin_at(value: float) -> np.float64:
        moved = space_at(value)
        return moved.margin(moved.medians())[0]

    if solve_for is None:
        what, (start, step) = "shift of the limit state", _first_shift(space, target)
    else:
        what, (start, step) = f"value of {solve_for!r}", _first_value(problem, solve_for)
    if np.isnan(beta_at(start)):
        # Failure may be impossible or certain here, so set out from where the medians just fail.
        with suppress(AnalysisError), np.errstate(all="ignore"):
            scale = margin_at(start)
            start = solve_for_beta(lambda v: margin_at(v) / scale, 0, start, step, what)
        locate(space_at(start), starts)
    value = solve_for_beta(beta_at, target, start, step, what)
    return replace(
        first_order(space_at(value), locate(space_at(value), starts)),
        method="inverse",
        margin=value if solve_for is None else None,
        solved=Named({} if solve_for is None else {solve_for: value}),
    )
