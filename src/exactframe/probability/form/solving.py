"""FORM and SORM for a limit state of one mode or of several."""

from typing import NamedTuple

from exactframe.probability.form import one_mode
from exactframe.probability.form.design_points import DistinctPoints
from exactframe.probability.form.doubts import (
    corner_warnings,
    hidden_mode_warnings,
    rival_warnings,
    sample_warnings,
    weighted_sample_warnings,
)
from exactframe.probability.form.global_search import Starts
from exactframe.probability.form.several_modes import (
    system_result,
)
from exactframe.probability.form.survey import survey
from exactframe.probability.limit_states.events import System
from exactframe.probability.results import Approximation


class FormFindings(NamedTuple):
    """A result, with what importance sampling needs of its searches."""

    result: Approximation
    points: DistinctPoints
    doubts: tuple[str, ...]
    """Warnings that a failure mode may have been missed."""


def approximate(system: System, starts: Starts, second_order: bool = False) -> FormFindings:
    """FORM's result, or SORM's."""
    space = system.space
    if system.has_several_modes:
        found = survey(system, starts)
        points, doubts = found.points(), system.warnings + found.warnings
        result = system_result(system, found, second_order)
    else:
        points = one_mode.locate(space, starts)
        doubts = (*system.warnings, *hidden_mode_warnings(space, points.beta[0]))
        result = one_mode.first_order(space, points)
        result = result.warned(*rival_warnings(points))
        if second_order:
            result = one_mode.with_breitung(result, one_mode.breitung(space, points))
        else:
            result = result.warned(*corner_warnings(space, points))
    beta = result.beta if result.system_beta is None else result.system_beta
    checks = sample_warnings(space, beta) or weighted_sample_warnings(space, points, beta)
    return FormFindings(result.warned(*doubts, *checks), points, doubts)
