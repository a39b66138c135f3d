"""The choices that a model leaves open, made from the frame's own response."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.roots import UnstableError
from exactframe.model.load_schema import AISC, EUROCODE
from exactframe.model.schema import Model, require_model
from exactframe.model.situation import Situation, require_combination

if TYPE_CHECKING:
    from exactframe.situations.responses import Respond

TIE = 1e-9
"""The two directions of sway are equally bad within this share, and then +x is reported."""
_MOST_ROUNDS, _SETTLED = 200, 1e-11
_DIRECTIONS = {"+x": 1, "-x": -1}


def problems_of(model: Model, combination: str | None, element: str) -> list[Problem]:
    """The named combination; with no name, all of them, or the plain model."""
    require_model(model)
    if combination is not None:
        require_combination(model, combination)
    elif not model.combinations:
        return [Problem(model, element=element)]
    names = list(model.combinations) if combination is None else [combination]
    return [Problem(model, Situation(name), element) for name in names]


def single_problem(model: Model, combination: str | None, element: str, user: str) -> Problem:
    """For a result that can be of one combination only."""
    first, *others = problems_of(model, combination, element)
    if others:
        names = ", ".join(f"{name:.40}" for name in list(model.combinations)[:12])
        raise InputError(f"combination: {user} needs one combination; choose from {names}")
    return first


def has_changing_stiffness(model: Model) -> bool:
    """Whether its forces decide on slack members, or on tau_b."""
    members = model.members.values()
    return model.direct_analysis is not None or any(member.tension_only for member in members)


@contextmanager
def explaining_rods(model: Model) -> Iterator[None]:
    """A rod that is taut under all the loads may buckle under the constant ones alone."""
    try:
        yield
    except UnstableError as error:
        if not any(member.tension_only for member in model.members.values()):
            raise
        raise UnstableError(
            f"{error}. The cause may be a tension-only member that is slack under the constant "
            "loads, and in tension only with the other loads: remove constant = true, so that the "
            "load factor multiplies all the loads"
        ) from None


def depends_on_response(model: Model) -> bool:
    """Whether the frame must be solved before it is known."""
    return model.imperfections.sway == EUROCODE or has_changing_stiffness(model)


def alternatives(problem: Problem) -> list[Problem]:
    """With every choice made to first order: one for each direction of a preset sway."""
    model = problem.model
    if not depends_on_response(model):
        return [problem]
    from exactframe.situations import aisc, eurocode
    from exactframe.situations.responses import linear_response
    from exactframe.situations.slack import settle_slack

    sway: dict[str, Any] | None = None
    if model.direct_analysis is not None:
        problem = problem.choosing(stiffness_factor=aisc.STIFFNESS_FACTOR)
        if model.imperfections.sway is None:
            sway = {"rule": AISC, "phi": aisc.SWAY}
    if model.imperfections.sway == EUROCODE:
        problem, upright = settle_slack(problem, linear_response)
        sway = eurocode.sway_values(model, upright)
    if sway is None:
        return [settled(problem, linear_response)]
    leaning = (
        problem.choosing(sway=sign * sway["phi"], presets={"sway": sway | {"direction": name}})
        for name, sign in _DIRECTIONS.items()
    )
    return [settled(one, linear_response) for one in leaning]


def settled(problem: Problem, respond: "Respond") -> Problem:
    """The problem with its slack members and its tau_b, as this kind of response gives them."""
    from exactframe.situations import aisc
    from exactframe.situations.slack import settle_slack

    for _ in range(_MOST_ROUNDS):
        problem, response = settle_slack(problem, respond)
        if problem.model.direct_analysis is None:
            return problem
        warnings = aisc.lacking_strengths(problem.model, response)
        used, found = problem.situation.bending_factors, aisc.tau_b(response)
        changes = {name: abs(tau - used.get(name, 1)) for name, tau in found.items()}
        if max(changes.values()) <= _SETTLED:
            values = {
                "rule": AISC,
                "stiffness_factor": float(aisc.STIFFNESS_FACTOR),
                "tau_b": found,
            }
            presets = {**problem.situation.presets, "direct_analysis": values}
            return problem.choosing(presets=presets, warnings=warnings)
        problem = problem.choosing(bending_factors=found)
    worst = max(changes, key=changes.__getitem__)
    raise AnalysisError(
        f"the stiffness reduction factor tau_b of member {worst!r} does not converge"
    )
