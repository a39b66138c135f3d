"""Which tension-only members are slack: none that stays is compressed, and no other is taut."""

import numpy as np

from exactframe.errors import AnalysisError, MechanismError
from exactframe.frame.assembly.problem import Problem
from exactframe.inputs.spelling import listed
from exactframe.model.loads import Heating
from exactframe.model.resolve import FrameData
from exactframe.situations.responses import Respond, Response

# Shares of the largest force and of the largest displacement, below which either is rounding.
_NO_FORCE, _NO_STRETCH = 1e-10, 1e-10
_TRIALS_PER_MEMBER = 20
Tried = dict[frozenset[str], AnalysisError | None]
"""The sets of slack members so far, each with its error if it leaves a mechanism."""


def settle_slack(problem: Problem, respond: Respond) -> tuple[Problem, Response]:
    """Start from the problem's own slack members, and change them until all are consistent."""
    response = respond(problem)
    names = [name for name, member in problem.model.members.items() if member.tension_only]
    if not names:
        return problem, response
    whole, _ = problem.choosing(slack=frozenset()).resolve()
    tried: Tried = {problem.situation.slack: None}
    while wrong := _inconsistent(names, whole, response):
        if len(tried) > _TRIALS_PER_MEMBER * len(names):
            raise _unsettled(wrong)
        problem, response = _change_some(problem, wrong, respond, tried)
    return problem, response


def _inconsistent(names: list[str], whole: FrameData, response: Response) -> list[str]:
    """The slack members that would be stretched; then the compressed ones, the worst first."""
    compression = dict(
        zip(response.mesh.frame.data.members, response.forces.compression[0], strict=True)
    )
    rounding = _NO_STRETCH * abs(response.translations).max()
    taut = [
        name
        for name in names
        if name not in compression and _stretch(name, whole, response.translations) > rounding
    ]
    compressed = [n for n in names if compression.get(n, 0) > _NO_FORCE * response.force_scale]
    return taut + sorted(compressed, key=lambda name: -compression[name])


def _stretch(name: str, whole: FrameData, translations: np.ndarray) -> float:
    """What the nodes ask of a member, beyond the length that its temperature gives it."""
    member = whole.members[name]
    along, _ = member.in_own_axes(*(translations[member.end] - translations[member.start]))
    loads = (one.load for one in whole.loads.on_members.get(name, ()))
    return along - member.length * sum(load.strain for load in loads if isinstance(load, Heating))


def _change_some(
    problem: Problem, wrong: list[str], respond: Respond, tried: Tried
) -> tuple[Problem, Response]:
    """Change them all; or fewer, where that leaves a mechanism or has been tried."""
    fault, count = _unsettled(wrong), len(wrong)
    while count:
        slack = problem.situation.slack ^ frozenset(wrong[:count])
        count //= 2
        if slack in tried:
            fault = tried[slack] or fault
            continue
        tried[slack] = None
        try:
            if len(slack) == len(problem.model.members):
                raise MechanismError("the frame has no member left")
            changed = problem.choosing(slack=slack)
            return changed, respond(changed)
        except MechanismError as error:
            left_out = listed([name for name in problem.model.members if name in slack])
            fault = MechanismError(f"{error}, once the slack members are left out: {left_out}")
            tried[slack] = fault
    raise fault


def _unsettled(wrong: list[str]) -> AnalysisError:
    return AnalysisError(
        "no choice of slack members is consistent with the loads; these keep changing between "
        f"slack and taut (in tension): {listed(wrong)}"
    )
