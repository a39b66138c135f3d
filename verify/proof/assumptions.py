"""What a proof takes as given about one model."""

import re
from collections.abc import Iterable, Iterator

from exactframe.frame.assembly.problem import Problem
from exactframe.model.haunches import NO_LENGTH
from exactframe.model.schema import Model

_DEGREES = re.compile(r"[\d.] ?(?:deg|°)", re.IGNORECASE)


def _names(names: Iterable[str]) -> str:
    return ", ".join(map(repr, names))


def _has_places(model: Model) -> bool:
    has_haunch = any(member.haunches != ("none", "none") for member in model.members.values())
    return has_haunch or any(load.at is not None or load.over for load in model.loads)


def assumptions_of(problem: Problem, redundant: Iterable[str]) -> Iterator[str]:
    """`redundant` are the rigid members whose forces statics cannot settle."""
    model, situation = problem.model, problem.situation
    of_case = "" if situation.combination is None else f" of {situation.combination!r}"
    yield (
        "The model's decimals are exact, and its members have the package's energy under "
        "their first-order axial forces."
    )
    if _DEGREES.search(str(model)):
        yield "A degree is pi/180 with pi rounded to 50 digits."
    if _has_places(model):
        yield f"Places on a member that are within {NO_LENGTH:g} of its length are one place."
    if names := _names(redundant):
        yield f"These rigid members repeat what others hold, and have no mean axial force: {names}."
    if any(member.tension_only for member in model.members.values()):
        slack = _names(sorted(situation.slack)) or "none"
        yield f"The slack members{of_case} are those found in float64: {slack}."
    if situation.sway is not None:
        yield f"The sway{of_case} is exactly {float(situation.sway)!r}, as chosen in float64."
    if situation.bending_factors:
        yield "Each tau_b is exactly the value found in float64."
