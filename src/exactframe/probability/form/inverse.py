"""Inverse FORM: the value of one number at which FORM's beta meets a target."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.immutable import Named
from exactframe.probability.arrays import normalise
from exactframe.probability.form.doubts import (
    corner_warnings,
    hidden_mode_warnings,
    rival_warnings,
    sample_warnings,
)
from exactframe.probability.form.global_search import Starts, nearest_points
from exactframe.probability.form.one_mode import first_order, locate, no_design_point
from exactframe.probability.form.solving import approximate
from exactframe.probability.form.survey import search_modes, survey
from exactframe.probability.form.targets import solve_for_beta
from exactframe.probability.limit_states.events import Gate, System, system_of
from exactframe.probability.limit_states.scaling import Shifted, on_one_scale
from exactframe.probability.limit_states.splitting import split
from exactframe.probability.problem import Problem
from exactframe.probability.results import Approximation
from exactframe.probability.variables.distributions import Distribution, Marginal
from exactframe.probability.variables.space import Space

# The system's beta is integrated to about this.
_SAME_BETA = 1e-4
_SHIFT = "shift of the limit state"


def inverse(
    problem: Problem, target: float, solve_for: str | None, starts: Starts
) -> Approximation:
    """Meet a target beta by changing `solve_for`, or else by a shift of the limit state.

    The shifted problem's design point is the worst point at the distance `target`.
    """
    system = split(problem.space())
    if solve_for is not None:
        result = _by_parameter(problem, target, solve_for, starts)
    elif system.has_several_modes:
        result = _by_shift_of_modes(system, target, starts)
    else:
        beta = _beta_of(system, starts)
        checks = hidden_mode_warnings(system.space, beta) + sample_warnings(system.space, beta)
        result = _by_shift(system.space, target, starts).warned(*system.warnings, *checks)
    return replace(result, method="inverse")


def _beta_of(system: System, starts: Starts) -> float:
    """The signed distance to the nearest design point; NaN if none is found."""
    if not system.has_several_modes:
        nearest, _ = nearest_points(system.space, starts)
        return float(nearest.beta[0])
    try:
        return survey(system, starts).regions[0].beta
    except AnalysisError:
        return np.nan


def _solve(
    system_at: Callable[[float], System],
    target: float,
    first: tuple[float, float],
    what: str,
    starts: Starts,
) -> float:
    """The value that gives the target, from a first value and a first step."""
    start, step = first

    def beta_at(value: float) -> float:
        return _beta_of(system_at(value), starts)

    def margin_at(value: float) -> np.float64:
        return system_at(value).space.median_margin()

    if np.isnan(beta_at(start)):
        # Failure may be impossible or certain here, so set out from where the medians just fail.
        with suppress(AnalysisError), np.errstate(all="ignore"):
            scale = margin_at(start)
            start = solve_for_beta(lambda v: margin_at(v) / scale, 0, start, step, what)
        # If there is still no design point, this raises the error that says why.
        approximate(system_at(start), starts)
    if system_at(start).has_several_modes:
        # Beta does not change while the governing mode ignores the value, so try both directions.
        with suppress(AnalysisError):
            return solve_for_beta(beta_at, target, start, -step, what)
    return solve_for_beta(beta_at, target, start, step, what)


def _by_parameter(problem: Problem, target: float, name: str, starts: Starts) -> Approximation:
    given = problem.given.get(name)
    if isinstance(given, Marginal) and not isinstance(given, Distribution):
        raise InputError(f"solve_for: the mean of scipy.stats' {name!r} cannot be moved")

    def system_at(value: float) -> System:
        return split(problem.space({name: value}))

    start = problem.mean(name, "solve_for")
    step = 0.05 * start or 1.0
    value = _solve(system_at, target, (start, step), f"value of {name!r}", starts)
    return replace(approximate(system_at(value), starts).result, solved=Named({name: value}))


def _first_shift(space: Space, target: float) -> tuple[float, float]:
    """The shift that puts the origin on the surface, and a linear step from there to the target."""
    x, slope = space.physical(np.zeros((len(space.variables), 1)))
    margin = float(space.margin(x)[0])
    if not np.isfinite(margin):
        raise no_design_point(space, np.inf)
    with np.errstate(all="ignore"):
        steepness = float(normalise(space.gradient(x, slope)).lengths[0])
    step = -target * steepness if steepness > 0 else -0.1 * margin
    return margin, step


def _by_shift(space: Space, target: float, starts: Starts) -> Approximation:
    """The worst point of one mode."""

    def system_at(shift: float) -> System:
        return split(replace(space, limit_state=Shifted(space.limit_state, shift)))

    shift = _solve(system_at, target, _first_shift(space, target), _SHIFT, starts)
    shifted = system_at(shift).space
    points = locate(shifted, starts)
    worst = replace(first_order(shifted, points), margin=shift)
    return worst.warned(*rival_warnings(points), *corner_warnings(shifted, points))


def _by_shift_of_modes(system: System, target: float, starts: Starts) -> Approximation:
    """The worst point of the modes that govern, with the system's probability as it stands.

    Margins in different units cannot be compared, so the modes with the nearest design point
    govern. Their margin is negative exactly if that point is nearer than the target.
    """
    if np.isnan(_beta_of(system, starts)):
        return _without_design_point(system, target, starts)
    found = survey(system, starts)
    nearest = found.regions[0]
    if len(nearest.modes) == 1:
        worst = _by_shift(nearest.modes[0].space, target, starts)
    else:
        modes = tuple(system.modes[mode.name] for mode in nearest.modes)
        governing = system_of(system.space, Gate("all" if found.side > 0 else "any", modes))
        step = (nearest.beta - target) or 1.0
        worst = _by_scaled_shift(governing, target, (0.0, step), starts)
    whole = approximate(system, starts).result
    assert whole.system_beta is not None, "there are several modes"
    result = replace(
        worst,
        modes=whole.modes,
        fails_with=whole.fails_with,
        system_beta=whole.system_beta,
        system_probability=whole.system_probability,
    ).warned(*system.warnings, *found.warnings, *sample_warnings(system.space, whole.system_beta))
    low, high = sorted([whole.system_beta, nearest.beta])
    if low < target - _SAME_BETA and target <= high:
        return result.warned(
            f"the margin is that of the nearest design point; all modes together give beta = "
            f"{whole.system_beta:.4g}, which {'misses' if whole.system_beta < target else 'meets'} "
            "the target"
        )
    return result


def _without_design_point(system: System, target: float, starts: Starts) -> Approximation:
    """A system of bounded variables may never fail, and still has a worst point."""
    # This raises the error of any mode that does change sign but cannot be searched.
    search_modes(system, starts)
    first = _first_shift(on_one_scale(system).space, target)
    return _by_scaled_shift(system, target, first, starts).warned(*system.warnings)


def _by_scaled_shift(
    system: System, target: float, first: tuple[float, float], starts: Starts
) -> Approximation:
    """The worst point with every mode lowered by the same multiple of its own scatter."""
    shift = _solve(lambda shift: on_one_scale(system, shift), target, first, _SHIFT, starts)
    points = survey(on_one_scale(system, shift), starts).points()
    margin = system.space.value(points.beta[:1] * points.alpha[:, :1])[0]
    return replace(first_order(system.space, points), margin=float(margin))
