"""Second-order results of a model at many values of its parameters, under one combination."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from exactframe.errors import InputError
from exactframe.frame.assembly.arrays import ROTATION
from exactframe.frame.assembly.building import build_frame
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.roots import UnstableError
from exactframe.frame.second_order.batch import Batch, solve_samples
from exactframe.frame.second_order.loading_path import (
    ConstantLoadsError,
    PastTheLimitError,
    start_path,
)
from exactframe.frame.second_order.quantities import Measured, measure
from exactframe.frame.second_order.stresses import lacking_strengths
from exactframe.member.stress import has_stress
from exactframe.model.quantities import FIRST_YIELD, STABILITY_LIMIT, Quantity
from exactframe.model.schema import Model
from exactframe.situations import choices
from exactframe.situations.responses import analysed_response


def second_order_results(
    model: Model,
    overrides: Mapping[str, np.ndarray],
    quantities: Sequence[Quantity],
    clip_springs: bool = False,
    combination: str | None = None,
) -> Batch:
    """The values that `analyze` gives for each sample.

    Where the frame depends on its own response, the samples are solved one at a time.
    """
    problem = _problem(model, overrides, quantities, combination)
    return solve_samples(
        problem._replace(clip_springs=clip_springs),
        quantities,
        solve_alone=partial(_alone, quantities),
        together=not choices.depends_on_response(model),
    )


def check_quantities(
    model: Model,
    sample: Mapping[str, np.ndarray],
    quantities: Sequence[Quantity],
    combination: str | None,
) -> tuple[str, ...]:
    """Refuse a quantity that the model cannot give, and warn of sections that cannot yield."""
    with np.errstate(all="ignore"):
        data, ranges = _problem(model, sample, quantities, combination).resolve()
        frame = build_frame(data, ranges, batched=True)
    for quantity in quantities:
        kind, owner = quantity.kind, str(quantity.owner)
        if kind == "max_stress" and not has_stress(data.sections[data.members[owner].section]):
            section = model.members[owner].section
            raise InputError(f"sections.{section}: {quantity} needs the section's A and W")
        if kind == "rz" and frame.loose[:, 3 * list(data.nodes).index(owner) + ROTATION].all():
            raise InputError(
                f"{quantity} has no value, because every member is pinned to node {owner!r}"
            )
    return lacking_strengths(data) if Quantity(FIRST_YIELD) in quantities else ()


def _problem(
    model: Model,
    overrides: Mapping[str, np.ndarray],
    quantities: Sequence[Quantity],
    combination: str | None,
) -> Problem:
    problem = choices.single_problem(model, combination, "exact", str(quantities[0]))
    return problem._replace(overrides=overrides)


def _alone(quantities: Sequence[Quantity], problem: Problem) -> Measured:
    """Of two directions of sway, this takes the one that `analyze` reports."""
    first, *others = (_in_one_direction(quantities, one) for one in choices.alternatives(problem))
    if not others:
        return first
    (second,) = others
    is_second = second.is_past_limit[0] or second.sway[0] > first.sway[0] * (1 + choices.TIE)
    worse = second if is_second and not first.is_past_limit[0] else first
    for column, quantity in enumerate(quantities):
        if quantity.kind in (FIRST_YIELD, STABILITY_LIMIT):
            earlier = second if second.values[0, column] < first.values[0, column] else first
            worse.values[0, column] = earlier.values[0, column]
            if quantity.kind == FIRST_YIELD:
                worse.never_yields[0] = earlier.never_yields[0]
    return worse


def _in_one_direction(quantities: Sequence[Quantity], problem: Problem) -> Measured:
    try:
        return measure(start_path(_settled(problem, quantities), order=2), quantities)
    except (PastTheLimitError, UnstableError, ConstantLoadsError) as error:
        found = Measured.empty(1, len(quantities))
        found.is_past_limit[0] = True
        limit = error.limit if isinstance(error, PastTheLimitError) else 0.0
        found.values[0, [quantity.kind == STABILITY_LIMIT for quantity in quantities]] = limit
        return found


def _settled(problem: Problem, quantities: Sequence[Quantity]) -> Problem:
    """The problem with the slack members and the tau_b of its second-order response."""
    if not choices.has_changing_stiffness(problem.model):
        return problem
    respond = partial(analysed_response, 2)
    if Quantity(FIRST_YIELD) in quantities:
        with choices.explaining_rods(problem.model):
            return choices.settled(problem, respond)
    try:
        return choices.settled(problem, respond)
    except UnstableError:
        # The state under all the loads does not depend on the order in which they go on.
        return choices.settled(problem.choosing(all_loads_grow=True), respond)
