"""`analyze` and `load_deflection`, under each combination of a model's loads."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exactframe import display, limits
from exactframe.errors import AnalysisError, InputError
from exactframe.files import write_csv
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.roots import UnstableError
from exactframe.frame.second_order.analysis import solve_analysis
from exactframe.frame.second_order.curve import LoadDeflection, solve_curve
from exactframe.frame.second_order.loading_path import PastTheLimitError
from exactframe.frame.second_order.results import FORCE_COLUMNS, Analysis
from exactframe.immutable import Named
from exactframe.model.schema import Model
from exactframe.situations import choices
from exactframe.situations.combined import Combined, solve_each
from exactframe.situations.envelope import Envelope, envelope_of
from exactframe.situations.responses import analysed_response

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class CombinedAnalysis(Combined[Analysis]):
    """The displacements and forces under each combination."""

    order: int
    _all_directions: Mapping[str, list[Analysis]] = field(repr=False)

    @property
    def governing(self) -> str | None:
        """The combination that is furthest past its limit, or else has the lowest alpha_cr."""
        failures = self.failures.items()
        factors = {n: e.limit for n, e in failures if isinstance(e, PastTheLimitError)} or {
            name: one.alpha_cr for name, one in self.combinations.items() if one.alpha_cr
        }
        return min(factors, key=factors.__getitem__, default=None)

    @property
    def first_yield_factor(self) -> float | None:
        """The lowest of the combinations'."""
        factors = (one.first_yield_factor for one in self.combinations.values())
        return min((factor for factor in factors if factor is not None), default=None)

    @cached_property
    def envelope(self) -> Envelope:
        """Over the combinations that have a result, and over both directions of a preset sway."""
        return envelope_of(one for both in self._all_directions.values() for one in both)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely slips in the model, and what to know of each result."""
        missing = dict.fromkeys(self.failures, ("it has no result, and is not in the envelope",))
        return self._warnings({n: one.warnings for n, one in self.combinations.items()} | missing)

    def plot(self) -> "Figure":
        """The diagrams of the governing combination, or else of the first that has a result."""
        for name in self.governing, *self.combinations:
            if name is not None and name in self.combinations:
                return self.combinations[name].plot()
        raise AnalysisError("no combination has a result to draw")

    def to_dict(self, stations: int = 11) -> dict[str, Any]:
        """The object of `analyze --json`."""
        found = self._entries(partial(Analysis.to_dict, stations=stations))
        if any("first_yield_factor" in one for one in found["combinations"].values()):
            found["first_yield_factor"] = self.first_yield_factor
        return found | {
            "governing": self.governing,
            "envelope": self.envelope.to_dict(),
            "warnings": list(self.warnings),
        }

    def to_csv(self, path: str | Path, stations: int = 11) -> None:
        """Write the forces along every member, one combination after another."""
        results = self.combinations.items()
        rows = ([name, *row] for name, one in results for row in one.force_rows(stations))
        write_csv(path, ("combination", *FORCE_COLUMNS), rows)

    def _repr_html_(self) -> str:
        return display.combined_analysis_html(self)


def check_order(order: int) -> None:
    """Refuse any but the three."""
    if order not in (1, 2, 3):
        raise InputError(f"order: must be 1, 2 or 3, got {order!r}")


def analyze(
    model: Model,
    order: int = 2,
    *,
    element: str = "exact",
    combination: str | None = None,
    first_yield: bool = False,
) -> Any:
    """Displacements and forces under the model's loads, as an `Analysis`.

    Second order has P-Delta and P-delta, with the axial forces iterated to convergence. Order 3
    allows displacements and rotations of any size. Nonlinear joints follow their law in every
    order. `element` is "exact" or "quintic". `first_yield` also finds the load factor at which a
    stress first reaches fy. A model with combinations gives a `CombinedAnalysis`, unless one
    `combination` is named.

    Raises `AnalysisError`, naming the limit, for a load at or past the limit of stability.
    """
    check_order(order)
    problems = choices.problems_of(model, combination, element)
    if order == 3:
        from exactframe.frame.path.following import refuse_what_rods_cannot_take

        refuse_what_rods_cannot_take(model, element)
    solve = partial(_in_each_direction, order=order, first_yield=first_yield)
    if combination is not None or not model.combinations:
        return _worse(solve(problems[0]))
    results, failures = solve_each(problems, solve)
    worse = Named((name, _worse(both)) for name, both in results.items())
    return CombinedAnalysis(worse, failures, model, order, results)


def _in_each_direction(problem: Problem, order: int, first_yield: bool) -> list[Analysis]:
    results, past_limits = [], []
    for one in choices.alternatives(problem):
        try:
            with choices.explaining_rods(problem.model):
                results.append(_in_one_direction(one, order, first_yield))
        except PastTheLimitError as error:
            slack = [name for name in one.model.members if name in one.situation.slack]
            past_limits.append(PastTheLimitError(error.limit, slack))
    if past_limits:
        raise min(past_limits, key=lambda error: error.limit)
    return results


def _in_one_direction(problem: Problem, order: int, first_yield: bool) -> Analysis:
    if order == 3:
        from exactframe.frame.path.analysis import solve_large_rotations

        return solve_large_rotations(problem, first_yield)
    if not choices.has_changing_stiffness(problem.model):
        return solve_analysis(problem, order, first_yield)
    respond = partial(analysed_response, order)
    try:
        return solve_analysis(choices.settled(problem, respond), order, first_yield)
    except UnstableError:
        if first_yield:
            raise
    # The state under all the loads does not depend on the order in which they go on.
    return solve_analysis(choices.settled(problem.choosing(all_loads_grow=True), respond), order)


def _worse(results: list[Analysis]) -> Analysis:
    """The direction in which a node moves further sideways, with the earlier yield of the two."""
    if len(results) == 1:
        return results[0]
    first, second = (max(abs(node.ux) for node in one.nodes.values()) for one in results)
    worse = results[1] if second > first * (1 + choices.TIE) else results[0]
    earlier = min([worse, *results], key=lambda one: one.first_yield_factor or math.inf)
    return replace(worse, _first_yield=earlier._first_yield)


def load_deflection(
    model: Model,
    order: int = 2,
    *,
    points: int = 41,
    element: str = "exact",
    combination: str | None = None,
) -> LoadDeflection:
    """The load-deflection curve and the limit load, wherever the model's own loads lie on it."""
    limits.check_count("points", points, limits.CURVE_POINTS, least=2)
    check_order(order)
    if order == 3:
        raise InputError("order: for the curve with large rotations, use `path`")
    problem = choices.single_problem(model, combination, element, "the load-deflection curve")
    with choices.explaining_rods(model):
        curves = [solve_curve(one, order, points) for one in choices.alternatives(problem)]
    first, last = (curve.limit_load_factor or math.inf for curve in (curves[0], curves[-1]))
    return curves[-1] if last < first * (1 - choices.TIE) else curves[0]
