"""FORM and SORM for a system of several failure modes."""

from dataclasses import replace

import numpy as np
from scipy import linalg, special

from exactframe.errors import AnalysisError
from exactframe.probability.form import one_mode
from exactframe.probability.form.design_points import DistinctPoints
from exactframe.probability.form.doubts import (
    NOTABLE_SHARE,
    corner_warnings,
)
from exactframe.probability.form.polyhedra import log_probability
from exactframe.probability.form.regions import Region, half_space
from exactframe.probability.form.survey import Survey
from exactframe.probability.limit_states.events import System, failure_rule
from exactframe.probability.results import Approximation, FailureMode

# A region whose beta squared passes the nearest one's by this much adds about 1e-13 of it.
_NEGLIGIBLE = 60.0


def system_result(system: System, found: Survey, second_order: bool) -> Approximation:
    """The result at the nearest design point, with each mode's and the whole system's."""
    nearest = found.regions[0]
    regions = [each for each in found.regions if each.beta**2 - nearest.beta**2 < _NEGLIGIBLE]
    result = one_mode.first_order(system.space, found.points())
    polyhedra = [region.polyhedron for region in regions]
    warnings: list[str] = []
    if second_order:
        result = one_mode.with_breitung(result, _breitung(nearest))
        for number, region in enumerate(regions):
            # Moving a region along alpha scales its probability as Breitung's factor does.
            beta = result.beta if region is nearest else _corrected(region, warnings)
            polyhedra[number] = region.polyhedron.moved((beta - region.beta) * region.alpha)
    modes = tuple(_mode_result(name, found, second_order, warnings) for name in system.modes)
    for mode in nearest.modes:
        warnings += corner_warnings(mode.space, mode.points)
    log_far_side = log_probability(polyhedra)
    if not -np.inf < log_far_side < 0:
        raise AnalysisError(
            "FORM's planes give the system no probability between 0 and 1: use Monte Carlo"
        )
    system_beta = -found.side * float(special.ndtri_exp(log_far_side))
    probability = float(special.ndtr(-system_beta))
    result = replace(
        result,
        modes=modes,
        fails_with=failure_rule(system),
        system_beta=system_beta,
        system_probability=probability,
    )
    excess = log_far_side - special.log_ndtr(-found.side * result.beta)
    if abs(excess) > np.log1p(NOTABLE_SHARE):
        cause = "there are more design points" if excess > 0 else "other modes must act as well"
        warnings.insert(
            0,
            f"{cause}, so the system's failure probability is {result.system_probability:.5g} "
            f"(beta = {system_beta:.4g}), and not the {result.failure_probability:.5g} of the "
            "nearest design point alone",
        )
    return replace(result, failure_probability=probability).warned(*warnings)


def _breitung(region: Region) -> one_mode.Breitung:
    """At a corner only the curvatures along its edge count."""
    along_edge = linalg.null_space(region.touching.T, rcond=1e-6).T[..., None]
    point = DistinctPoints(np.array([region.beta]), region.alpha[:, None])
    return one_mode.breitung(region.surface, point, along_edge)


def _corrected(region: Region, warnings: list[str]) -> float:
    """Breitung's beta, or FORM's with a warning where the formula has none."""
    place = " and ".join(repr(mode.name) for mode in region.modes)
    try:
        correction = _breitung(region)
    except AnalysisError as error:
        warnings.append(f"FORM's value is kept for {place}: {error}")
        return region.beta
    warnings += [f"for {place}, {warning}" for warning in correction.warnings]
    return correction.beta


def _mode_result(name: str, found: Survey, second_order: bool, warnings: list[str]) -> FailureMode:
    if name in found.settled:
        if found.settled[name]:
            return FailureMode(name, beta=-np.inf, failure_probability=1.0)
        return FailureMode(name, beta=np.inf, failure_probability=0.0)
    mode = found.searched[name]
    alone = one_mode.first_order(mode.space, mode.points)
    beta = _corrected(half_space(mode, 0, found.side), warnings) if second_order else alone.beta
    probability = float(special.ndtr(-beta))
    return FailureMode(name, beta, probability, alone.design_point, alone.sensitivities)
