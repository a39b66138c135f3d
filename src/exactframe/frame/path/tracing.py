"""Following an equilibrium path step by step, through its critical points."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.path import critical, meshing
from exactframe.frame.path.critical import BIFURCATION, Critical
from exactframe.frame.path.points import LOOSE, TIGHT, Arc, Point, Space, places_on_arc
from exactframe.frame.path.system import Linearised, RodSystem

# Lengths of steps, in the units of `Space`.
_FIRST_STEP, _LONGEST_STEP, _SHORTEST_STEP, _BRANCH_STEP = 0.2, 0.35, 1e-9, 0.05
# Radians in one step: the turn of the tangent that is aimed at and allowed, and that of a node.
_AIMED_TURN, _LARGEST_TURN, _LARGEST_MOTION = 0.2, 0.4, 0.2
# A step goes just past where the Jacobian may be singular, so that it cannot hold both a peak and a
# trough. After so many such steps in a row the singularity is only touched, and is stepped over.
_OVERSHOOT, _MOST_APPROACHES = 1.15, 8
_LEAST_MOTION_UNIT, _TRANSFER_STEP = 0.03, 1e-6


class Target(NamedTuple):
    """The path ends where a linear function of its state has a value."""

    measure: Callable[[RodSystem, np.ndarray], float]
    value: float


class Step(NamedTuple):
    """A state that the path has reached."""

    system: RodSystem
    state: np.ndarray
    is_stable: bool
    kind: str | None = None
    """That of a critical point."""
    target: Target | None = None
    """The one that it has met."""


Choice = Callable[[Space, Critical, list[Point]], Point | None]
"""Picks one of the first points of the branches that leave a bifurcation, or ends the path."""


class Tracer:
    """One group of loads changes, from a stable state. The path ends at the first target."""

    def __init__(
        self,
        system: RodSystem,
        state: np.ndarray,
        group: int,
        targets: list[Target],
        choose: Choice,
    ) -> None:
        self._targets, self._choose = targets, choose
        linearised = Linearised(system, state)
        per_factor = linearised.changes(group)[1]
        space = Space(system, group, 1.0, 1.0)
        distance = space.distance_to_singularity(Point(state, per_factor, 0, linearised))
        motion = max(abs(space.motion(per_factor)).max(initial=0), system.bending_of(per_factor))
        self.typical_factor = min(distance, 0.5 / motion if motion else np.inf)
        """At which the frame buckles or turns by half a radian, if it stays as it is at first."""
        if self.typical_factor == np.inf:
            self.typical_factor = 1 / (system.size_of(per_factor) or 1)
        first_order = float(np.linalg.norm(space.motion(per_factor))) * self.typical_factor
        self.space = Space(system, group, self.typical_factor, max(first_order, _LEAST_MOTION_UNIT))
        self._point = Point(state, self.space.unit(per_factor), 0, linearised)
        self._step, self._approaches = _FIRST_STEP, 0
        self._curvature: np.ndarray | float = 0.0
        """The rate of the tangent over the last step."""

    def steps(self) -> Iterator[Step]:
        """Raises `AnalysisError`, with the reason, if the path cannot be continued."""
        while True:
            reached, found = self._advance()
            ends = reached if found is None else found.point
            if met := self._target_before(ends):
                yield met
                return
            if found is None:
                self._point = reached
                yield self._step_at(reached)
                continue
            yield self._step_at(found.point, found.kind)
            self._point, following = found.point, found.after
            # Where a frame is unstable already, a further bifurcation leaves the path as it is.
            if found.kind == BIFURCATION and (found.before.unstable_modes == 0 or not found.modes):
                if (branch := self._switch(found)) is None:
                    return
                following = branch
            if met := self._target_before(following):
                yield met
                return
            self._point, self._approaches = following, 0
            yield self._step_at(following)

    def _step_at(self, point: Point, kind: str | None = None) -> Step:
        return Step(self.space.system, point.state, point.unstable_modes == 0, kind)

    def _advance(self) -> tuple[Point, Critical | None]:
        """The next point, and the first critical point on the way to it."""
        self._rescale()
        space, point = self.space, self._point
        step = min(
            self._step,
            _LARGEST_MOTION / (abs(space.motion(point.tangent)).max(initial=0) or 1e-300),
        )
        distance = _OVERSHOOT * space.distance_to_singularity(point)
        self._approaches = self._approaches + 1 if distance < step else 0
        step = min(step, distance * (4 if self._approaches > _MOST_APPROACHES else 1))
        while step > _SHORTEST_STEP:
            space, point = self.space, self._point
            guess = point.state + step * point.tangent + step**2 / 2 * self._curvature
            reached = space.corrected(guess, point.tangent, LOOSE)
            turn = np.inf if reached is None else self._turn(reached)
            if reached is not None and turn <= _LARGEST_TURN:
                if self._refine_for(reached):
                    continue
                found = None
                is_regular = not critical.has_critical_point(space, point, reached)
                if is_regular or (
                    found := critical.locate(
                        space, point, reached, self._step if self._approaches else step
                    )
                ):
                    growth = min(_AIMED_TURN / max(turn, 1e-9), 2)
                    kept = self._step if self._approaches and growth == 2 else step * growth
                    self._step = min(max(kept, step * growth), _LONGEST_STEP)
                    self._curvature = (
                        (reached.tangent - point.tangent) / step if is_regular else 0.0
                    )
                    return reached, found
            step, self._approaches = step * 0.4, 0
        raise AnalysisError("Newton's method finds no next state, however short the step")

    def _rescale(self) -> None:
        """The units follow the largest load factor and the largest displacement so far."""
        space, point = self.space, self._point
        self.space = replace(
            space,
            factor_unit=max(space.factor_unit, abs(space.factor(point.state))),
            motion_unit=max(space.motion_unit, float(np.linalg.norm(space.motion(point.state)))),
        )
        length = self.space.length(point.tangent)
        self._point = point._replace(tangent=point.tangent / length)
        self._curvature = self._curvature / length**2

    def _turn(self, reached: Point) -> float:
        """The angles between the chord of a step and the tangents at its ends, added up."""
        space, point = self.space, self._point
        chord = space.unit(reached.state - point.state)
        return sum(space.length(one.tangent - chord) for one in (point, reached))

    def _refine_for(self, reached: Point) -> bool:
        """If that point needs shorter cells, carry the present one over to them."""
        old, (state, tangent, modes, _) = self.space.system, self._point
        if (finer := meshing.refined(old, reached.state)) is None:
            return False
        here, ahead = (
            meshing.transferred(old, finer, state + one * tangent) for one in (0, _TRANSFER_STEP)
        )
        self.space = replace(self.space, system=finer)
        self._point, self._curvature = Point(here, self.space.unit(ahead - here), modes), 0.0
        return True

    def _switch(self, found: Critical) -> Point | None:
        """The first point of the branch that is taken. The present point gets its tangent."""
        space, start, step = self.space, found.point.state, _BRANCH_STEP
        directions = list(critical.crossing_directions(space, found))
        while step > 1e-5:
            branches = []
            for direction in (sign * one for one in directions for sign in (1, -1)):
                point = space.corrected(start + step * direction, direction, TIGHT)
                if point is not None:
                    chord = space.unit(point.state - start)
                    if space.length(point.tangent - chord) <= _AIMED_TURN:
                        branches.append(point)
            # Each branch leaves in two directions.
            if len(branches) >= 2:
                if (chosen := self._choose(space, found, branches)) is not None:
                    chord = space.unit(chosen.state - start)
                    self._point = found.point._replace(
                        tangent=space.unit(2 * chord - chosen.tangent)
                    )
                    self._step = 2 * step
                return chosen
            step /= 4
        raise AnalysisError("no branch was found that leaves the bifurcation")

    def _target_before(self, end: Point) -> Step | None:
        """The first target that lies between the present point and that one."""
        space, system = self.space, self.space.system
        arc, met = Arc(space, self._point, end), []
        for target in self._targets:
            gap = arc.cubic_of(partial(target.measure, system)) - [target.value, 0, 0, 0]
            met += [(place, target) for place in places_on_arc(gap)]
        for place, target in sorted(met, key=lambda one: one[0]):
            measure, guess = partial(target.measure, system), arc.at(place)
            point = space.corrected(guess, arc.direction_at(place), TIGHT, measure)
            if point is not None and space.length(point.state - guess) <= 0.5 * arc.length:
                return self._step_at(point)._replace(target=target)
            if (measure(self._point.state) - target.value) * (
                measure(end.state) - target.value
            ) <= 0:
                # The target is a critical point, to within what Newton's method can tell.
                return self._step_at(end if place > 0.5 else self._point)._replace(
                    state=guess, target=target
                )
        return None
