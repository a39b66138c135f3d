"""The equilibrium path of one frame under one set of loads."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.arrays import ROTATION, Frame
from exactframe.frame.assembly.displacements import node_displacements, without_negative_zeros
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.path.critical import BIFURCATION
from exactframe.frame.path.following import Start, choose_branch, factor_of, limited
from exactframe.frame.path.results import CriticalPoint, EquilibriumPath
from exactframe.frame.path.shapes import LargeRotations
from exactframe.frame.path.system import RodSystem
from exactframe.frame.path.tracing import Step, Target, Tracer
from exactframe.frame.second_order.curve import COMPONENTS
from exactframe.immutable import Named, frozen
from exactframe.member import rod
from exactframe.model.loads import GROWING

# With no target, the path goes on until the frame has moved by this share of its displacements at
# the first critical point; after a bifurcation, also by so many radians.
_SHARE_BEYOND, _BEYOND_A_BIFURCATION = 0.5, 0.2
# Without a largest factor: the multiple of the typical one at which the search is given up, for a
# first critical point and for `until`.
_MOST_FOR_CRITICAL, _MOST_FOR_UNTIL = 100, 1e5


class Until(NamedTuple):
    """The path is to end where a displacement of a node has this value."""

    node: str
    component: str
    value: float


def _displacement(node: int, axis: int, system: RodSystem, state: np.ndarray) -> float:
    return float(system.node_moves(state)[node, axis])


def _target_of(until: Until, frame: Frame) -> Target:
    node, axis = list(frame.data.nodes).index(until.node), COMPONENTS.index(until.component)
    is_inclined = axis < ROTATION and node in frame.data.support_angles
    freedoms = 3 * node + (np.arange(ROTATION) if is_inclined else np.array([axis]))
    is_moved = frame.movements is not None and frame.movements[0, freedoms, GROWING].any()
    if frame.held[freedoms].all() and not is_moved:
        raise InputError(f"until: a support holds {until.component} of node {until.node!r}")
    if frame.loose[0, freedoms].any():
        raise InputError(f"until: node {until.node!r} has no rz, as every member is pinned to it")
    return Target(partial(_displacement, node, axis), until.value)


def solve_path(
    problem: Problem, until: Until | None, max_factor: float | None, beyond: bool = True
) -> EquilibriumPath:
    """With no target, the path ends at its first critical point, or somewhat `beyond` it."""
    start = Start(problem)
    if not start.frame.data.loads.has_group(GROWING):
        raise AnalysisError("there is no path, because the load factor multiplies no load")
    wanted = None if until is None else _target_of(until, start.frame)
    most = None if max_factor is None else Target(partial(factor_of, GROWING), max_factor)
    targets = [target for target in (wanted, most) if target is not None]
    choose = partial(choose_branch, wanted, until is None and most is not None)
    tracer = Tracer(start.step.system, start.step.state, GROWING, targets, choose)
    record = _Record(start)
    if wanted is not None and wanted.measure(start.step.system, start.step.state) == wanted.value:
        raise InputError(f"until: the path already starts at {wanted.value:g}; give another value")
    try:
        if targets:
            record.up_to_a_target(
                limited(tracer.steps()), tracer.typical_factor if most is None else np.inf
            )
            end = record.end_exactly(until if record.last.target is wanted else None)
        else:
            end = record.past_a_critical_point(
                limited(tracer.steps()), tracer.typical_factor, beyond
            )
        is_complete = True
    except AnalysisError as error:
        end, is_complete = str(error), False
    problem = problem.choosing(warnings=(*problem.situation.warnings, *start.warnings))
    return record.result(problem, end, is_complete, until)


class _Record:
    """The states so far."""

    def __init__(self, start: Start) -> None:
        self._frame, self.last = start.frame, start.step
        self._rows: list[tuple[float, bool, np.ndarray]] = []
        self._critical: list[CriticalPoint] = []
        self._add(start.step)

    def _add(self, step: Step) -> float:
        """Returns its load factor."""
        moves, factor = (
            step.system.node_moves(step.state),
            factor_of(GROWING, step.system, step.state),
        )
        if step.kind is not None:
            nodes = node_displacements(self._frame, moves.ravel())
            solved = LargeRotations(step.system, step.state)
            self._critical.append(CriticalPoint(step.kind, factor, nodes, len(self._rows), solved))
        self._rows.append((factor, step.is_stable, moves))
        self.last = step
        return factor

    def up_to_a_target(self, steps: Iterator[Step], typical_factor: float) -> None:
        for step in steps:
            factor = self._add(step)
            if step.target is None and abs(factor) > _MOST_FOR_UNTIL * typical_factor:
                raise AnalysisError(
                    f"the displacement is not reached up to a load factor of {factor:.4g}"
                )

    def end_exactly(self, until: Until | None) -> str:
        """Remove the rounding from the target that was met: `until`, or else the load factor."""
        assert self.last.target is not None
        (_, is_stable, moves), value = self._rows[-1], self.last.target.value
        if until is None:
            self._rows[-1] = value, is_stable, moves
            return f"the load factor has reached {value:g}"
        moves[list(self._frame.data.nodes).index(until.node), COMPONENTS.index(until.component)] = (
            value
        )
        return f"{until.node}.{until.component} has reached {value:g}"

    def past_a_critical_point(
        self, steps: Iterator[Step], typical_factor: float, beyond: bool
    ) -> str:
        """Returns the reason for the end."""
        first: Step | None = None
        for step in steps:
            factor, system = self._add(step), step.system
            if first is None and step.kind is not None:
                first = step
                if not beyond:
                    return "the path has reached its first critical point"
            if first is not None and _is_well_beyond(first, step):
                return "the path has gone somewhat past its first critical point"
            values = system.values(step.state)
            strain, rotation = (
                abs(system.cells.axis(values)[0]).max(),
                abs(values[..., rod.ROTATION]).max(),
            )
            if factor > _MOST_FOR_CRITICAL * typical_factor or rotation > np.pi or strain > 0.5:
                further = "" if first is None else "further "
                return (
                    f"there is no {further}critical point up to a load factor of {factor:.6g}, "
                    f"where the largest rotation is {rotation:.3g} rad and the largest strain is "
                    f"{strain:.3g}"
                )
        raise AssertionError("without a target, the steps never end")

    def result(
        self, problem: Problem, end: str, is_complete: bool, until: Until | None
    ) -> EquilibriumPath:
        factors, stable, moves = zip(*self._rows, strict=True)
        names, by_node = (
            list(self._frame.data.nodes),
            without_negative_zeros(np.stack(moves, axis=1)),
        )
        by_node[self._frame.loose[0, ROTATION : 3 * len(names) : 3], :, ROTATION] = np.nan
        return EquilibriumPath(
            critical_points=tuple(self._critical),
            load_factors=factors,
            stable=stable,
            nodes=Named(zip(names, frozen(by_node), strict=True)),
            end=end,
            is_complete=is_complete,
            _frame=self._frame,
            _problem=problem,
            _last=LargeRotations(self.last.system, self.last.state),
            _until=None if until is None else (until.node, until.component),
        )


def _sizes(step: Step) -> np.ndarray:
    """The nodes' motion, and each member's largest rotation: they do not depend on the cells."""
    system, free = step.system, len(step.system.mesh.free)
    rotations = abs(system.values(step.state)[..., rod.ROTATION]).max(axis=1)
    of_members = system.mesh.most_by_member(rotations[None])[0]
    return np.concatenate([step.state[:free] * system.as_angles[:free], of_members])


def _is_well_beyond(critical: Step, step: Step) -> bool:
    then, now = _sizes(critical), _sizes(step)
    wanted = max(
        _SHARE_BEYOND * abs(then).max(), _BEYOND_A_BIFURCATION * (critical.kind == BIFURCATION)
    )
    return bool(abs(now - then).max() >= wanted)
