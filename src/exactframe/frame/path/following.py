"""A frame's path from no load: first under its constant loads, and then as the others rise."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.prepare import ELEMENTS, prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.path.critical import BIFURCATION, Critical
from exactframe.frame.path.meshing import first_system
from exactframe.frame.path.points import Measure, Point, Space
from exactframe.frame.path.system import RodSystem
from exactframe.frame.path.tracing import Step, Target, Tracer
from exactframe.frame.second_order.loading_path import ConstantLoadsError
from exactframe.generated.float64 import member_rod
from exactframe.inputs.spelling import listed
from exactframe.inputs.tables import keyword
from exactframe.member import rod
from exactframe.model.coefficients import COEFFICIENTS, written_coefficients
from exactframe.model.loads import CONSTANT
from exactframe.model.schema import Model

MOST_STEPS = 2000
_THEORY = "the theory of large rotations"
# Two branches are alike in a measure if their changes of it differ by less than this share.
_ALIKE = 1e-6


def refuse_what_rods_cannot_take(model: Model, element: str = "exact") -> None:
    """Raise `InputError` with the key at fault."""
    if keyword(element, ELEMENTS, "element") != "exact":
        raise InputError(f"element: {_THEORY} has no quintic element")
    if model.direct_analysis is not None:
        raise InputError(
            f"direct_analysis: {_THEORY} does not take it, because tau_b would change along the "
            "path. Remove it, and give the reduced stiffnesses and the sway yourself"
        )
    for name, member in model.members.items():
        if member.tension_only:
            raise InputError(
                f"members.{name}.tension_only: {_THEORY} does not take a member that goes slack. "
                "Remove the members that are slack under this load, and this key from the others"
            )
        written = zip(COEFFICIENTS, written_coefficients(member), strict=True)
        given = [
            one.name for one, value in written if value != 0 and one.name in member_rod.ONLY_WITH
        ]
        if given or (member_rod.TERMS_LEFT_OUT and not member_rod.ONLY_WITH):
            raise InputError(
                f"{'.'.join(['members', name, *given[:1]])}: {_THEORY} does not take the term "
                f"{member_rod.TERMS_LEFT_OUT} of derive/member/energy.py"
            )


class Start:
    """The frame under its constant loads alone."""

    def __init__(self, problem: Problem) -> None:
        elastic, forces = prepare(problem)
        self.frame, self.force_scale = elastic.mesh.frame, forces.scale[0]
        if elastic.rigid.redundant:
            names = np.array(list(self.frame.data.members))[forces.indeterminate[0]].tolist()
            raise AnalysisError(
                f"the axially rigid members {listed(names)} are held at both ends, so they could "
                f'not bend without stretching. In {_THEORY} they need their areas, not A = "rigid"'
            )
        system = first_system(elastic, forces)
        self.step, self.warnings = Step(system, np.zeros(system.size), True), []
        if self.frame.data.loads.has_group(CONSTANT):
            self.step, reached, passed = stable_state(self.step, CONSTANT, 1.0)
            if reached < 1:
                raise ConstantLoadsError(reached)
            self.warnings += [
                f"the constant loads alone pass a bifurcation, at {one:.6g} times them"
                for one in passed
            ]
        self.step.state[self.step.system.unknowns + CONSTANT] = 1


def factor_of(group: int, system: RodSystem, state: np.ndarray) -> float:
    """The factor on a group of loads."""
    return float(state[system.unknowns + group])


def stable_state(start: Step, group: int, factor: float) -> tuple[Step, float, list[float]]:
    """The last state on the way to a factor while the frame stays stable, and the factor there.

    Also gives the factors of the stable bifurcations on the way.
    """
    if factor == 0:
        return start, 0.0, []
    target, last = Target(partial(factor_of, group), factor), start
    passed: list[float] = []
    steps = Tracer(start.system, start.state, group, [target], _if_all_stable).steps()
    try:
        for last in limited(steps):
            if last.target is not None:
                return last, factor, passed
            if last.kind == BIFURCATION:
                passed.append(factor_of(group, last.system, last.state))
            elif last.kind is not None:
                break
    except AnalysisError as error:
        reached = factor_of(group, last.system, last.state)
        raise AnalysisError(f"the path ends at a load factor of {reached:.6g}: {error}") from None
    return last, factor_of(group, last.system, last.state), passed


def limited(steps: Iterator[Step], most_rotation: float = 4 * np.pi) -> Iterator[Step]:
    """The steps, until they leave what the rod can mean. Then `AnalysisError` says why."""
    for count, step in enumerate(steps, start=1):
        yield step
        if step.target is not None:
            return
        system = step.system
        values = system.values(step.state)
        strain = system.cells.axis(values)[0]
        for sizes, most, cause in (
            (-strain, 0.75, "is compressed to a quarter of its length"),
            (strain, 3.0, "is stretched to four times its length"),
            (
                abs(values[..., rod.ROTATION]),
                most_rotation,
                f"has turned by {np.degrees(most_rotation):.0f} degrees",
            ),
        ):
            if sizes.max() > most:
                raise AnalysisError(
                    f"member {system.member_with_largest(sizes.max(axis=1))!r} {cause}"
                )
        if count == MOST_STEPS:
            raise AnalysisError(f"it has taken {MOST_STEPS} steps")


def _if_all_stable(space: Space, found: Critical, branches: list[Point]) -> Point | None:
    """A frame passes a bifurcation only if the load rises on every branch."""
    if any(space.factor(one.state - found.point.state) <= 0 for one in branches):
        return None
    chosen = choose_branch(None, True, space, found, branches)
    return chosen if chosen.unstable_modes == 0 else None


def choose_branch(
    until: Target | None, is_rising: bool, space: Space, found: Critical, branches: list[Point]
) -> Point:
    """The first of these rules that tells the branches apart decides.

    At a repeated root, the fewest unstable modes. The way towards `until`. Where a branch joins
    another, the way on from the start. The lower load, unless it `is_rising`. A positive motion.
    """
    system, start = space.system, found.point.state

    def largest_motion(change: np.ndarray) -> float:
        """The first large one of the displacements, so that rounding does not choose."""
        motion = space.motion(change) * np.where(system.mesh.is_rotation, 0.1, 1)
        return float(motion[np.argmax(abs(motion) >= abs(motion).max() / 2)])

    measures: list[Measure] = []
    if until is not None:
        sign = np.sign(until.value - until.measure(system, start))
        measures.append(lambda change: sign * until.measure(system, change))
    if not found.modes:
        measures.append(lambda change: float(space.motion(change) @ space.motion(start)))
    measures += [lambda change: space.factor(change) * (1 if is_rising else -1), largest_motion]
    if found.modes > 1:
        fewest = min(one.unstable_modes for one in branches)
        branches = [one for one in branches if one.unstable_modes == fewest]
    for measure in measures:
        scores = np.array([measure(one.state - start) for one in branches])
        least = scores.max() - _ALIKE * abs(scores).max()
        branches = [one for one, score in zip(branches, scores, strict=True) if score >= least]
    return branches[0]
