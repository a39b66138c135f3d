"""Following an equilibrium path by pseudo-arc-length, up to the next thing that happens on it.

Lengths and angles are measured on the state divided by `Equations.scales`.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np
from scipy.optimize import brentq

from exactframe.twobar.equations import LOAD, UNKNOWNS, Equations, Response
from exactframe.twobar.members import Array

LARGEST_SLOPE = 0.5
"""The r.m.s. slope of a member past which the theory of moderate rotations is not trusted."""

_LARGEST_STEP, _FIRST_STEP, _SMALLEST_STEP = 0.025, 1e-3, 1e-10
# The tangent's turn in one step, in radians. Steps aim at the first, and fail past the second.
_USUAL_TURN, _LARGEST_TURN = 0.07, 0.1
# A state that ends up further away than this many steps lies on another path.
_LONGEST_CHORD = 1.1
# A step goes this share of the estimated way to a bifurcation, and to a limit point. It stops short
# of the first, which is found by extrapolation, and passes the second, which is found in a bracket.
_SHARE_TO_BIFURCATION, _SHARE_TO_PEAK = 0.6, 1.5
_MOST_STEPS = 5000
_NEWTON_STEPS, _NEWTON_TOLERANCE, _LARGEST_CORRECTION = 8, 1e-9, 0.2
# Rounding in the tangent grows as the inverse square of the distance to a bifurcation. A path
# that comes this close to one cannot be told from a path that runs into it.
_RESOLUTION = 1e-7
# A path that stalls where its determinant has fallen to this share has met a bifurcation.
_NEARLY_SINGULAR = 100 * _RESOLUTION
_ALONG_LOAD = np.eye(UNKNOWNS)[LOAD]
# The right side that gives a tangent: 0 for each equation, and 1 for the direction below them.
_BORDER_ROW = np.eye(UNKNOWNS)[-1]


class Stop(Enum):
    """Why a leg of the path ends."""

    LIMIT_POINT = auto()
    BIFURCATION = auto()
    ROTATION = auto()
    ZERO_LOAD = auto()
    STALLED = auto()


@dataclass(frozen=True)
class Point:
    """A state of equilibrium and the way onward."""

    state: Array
    scales: Array
    tangent: Array
    """Of unit length, in the scaled unknowns."""
    determinant: float
    """Of the Jacobian bordered by the tangent: zero at a bifurcation, but not at a limit point."""
    response: Response


Leg = tuple[list[Point], Stop]
_GAUGES: dict[Stop, Callable[[Point], float]] = {
    Stop.LIMIT_POINT: lambda point: point.tangent[LOAD],
    Stop.ROTATION: lambda point: (
        LARGEST_SLOPE - max(point.response.column_slope, point.response.beam_slope)
    ),
    Stop.ZERO_LOAD: lambda point: point.state[LOAD] / point.scales[LOAD],
}
"""Each is positive until its event."""


class _NoEquilibrium(ArithmeticError):
    """Newton's method did not settle, or settled on another path."""


# A step fails without equilibrium, at a force outside the column's range, by an overflow, or at a
# singular matrix.
_FAILURES = (ArithmeticError, np.linalg.LinAlgError)


def loading(equations: Equations) -> Leg:
    """From zero load to the first limit point or bifurcation, or as far as the theory goes."""
    start = _point(equations, np.zeros(UNKNOWNS), _ALONG_LOAD)
    return _follow(equations, start, (Stop.LIMIT_POINT, Stop.ROTATION))


def post_buckling(equations: Equations, critical: Point, kind: Stop) -> Leg:
    """The points after a limit point, or on the branch that leaves a bifurcation."""
    events = (Stop.ROTATION, Stop.ZERO_LOAD)
    if kind is Stop.LIMIT_POINT:
        points, stop = _follow(equations, critical, events)
        return points[1:], stop
    start = _branch(equations, critical)
    return _follow(equations, start, events) if start else ([], Stop.STALLED)


def _bordered(jacobian: Array, scales: Array, direction: Array) -> tuple[Array, Array]:
    """The scaled Jacobian above a direction, with rows of like size; and the rows' former sizes."""
    matrix = np.vstack([jacobian * scales, direction])
    sizes = np.abs(matrix).max(axis=1)
    return matrix / sizes[:, None], sizes


def _point(equations: Equations, state: Array, heading: Array) -> Point:
    scales = equations.scales(state)
    _, jacobian = equations.evaluate(state)
    matrix, sizes = _bordered(jacobian, scales, heading)
    onward = np.linalg.solve(matrix, _BORDER_ROW / sizes)
    length = math.sqrt(onward @ onward)
    determinant = float(np.linalg.det(matrix) * sizes.prod()) * length
    return Point(state, scales, onward / length, determinant, equations.response(state))


def _advance(equations: Equations, start: Point, step: float) -> Point:
    """The equilibrium in the plane that cuts the tangent at right angles, `step` ahead."""
    state = start.state + step * start.tangent * start.scales
    for _ in range(_NEWTON_STEPS):
        residuals, jacobian = equations.evaluate(state)
        matrix, sizes = _bordered(jacobian, start.scales, start.tangent)
        correction = np.linalg.solve(matrix, np.append(residuals, 0.0) / sizes)
        size = math.hypot(*correction)
        if math.isnan(size) or size > _LARGEST_CORRECTION:
            break
        state = state - correction * start.scales
        if size <= _NEWTON_TOLERANCE:
            return _point(equations, state, start.tangent)
    raise _NoEquilibrium


def _turn(here: Point, there: Point) -> float:
    return math.dist(here.tangent, there.tangent)


def _step_on_same_path(equations: Equations, here: Point, step: float) -> Point:
    there = _advance(equations, here, step)
    if math.hypot(*(there.state - here.state) / here.scales) > _LONGEST_CHORD * step:
        raise _NoEquilibrium
    # With a small imperfection the path bends sharply, and a second path passes close by. A jump
    # to that one shows as a change in the determinant's sign.
    same_sign = (here.determinant > 0) == (there.determinant > 0)
    if _turn(here, there) > _LARGEST_TURN or not same_sign:
        raise _NoEquilibrium
    return there


def _follow(equations: Equations, start: Point, events: tuple[Stop, ...]) -> Leg:
    points, step = [start], _FIRST_STEP
    while len(points) < _MOST_STEPS:
        here = points[-1]
        try:
            there = _step_on_same_path(equations, here, step)
            if passed := [event for event in events if _GAUGES[event](there) <= 0]:
                distances = {event: _locate(equations, here, step, event) for event in passed}
                first = min(distances, key=distances.__getitem__)
                return [*points, _advance(equations, here, distances[first])], first
        except _FAILURES:
            step /= 2
            if step < _SMALLEST_STEP:
                return points, _why_stuck(points)
            continue
        points.append(there)
        to_singular = _distance_to_zero(here.determinant, there.determinant, step)
        if to_singular < _RESOLUTION:
            state = there.state + to_singular * there.tangent * there.scales
            crossing = replace(there, state=state, response=equations.response(state))
            return [*points, crossing], Stop.BIFURCATION
        # The step at most doubles, and it shrinks where the path turns.
        by_turn = step / max(0.5, _turn(here, there) / _USUAL_TURN)
        # Two zeros within one step would show no change of sign, so steps shrink near each zero.
        limits = [_LARGEST_STEP, _SHARE_TO_BIFURCATION * to_singular, by_turn]
        if Stop.LIMIT_POINT in events:
            to_peak = _distance_to_zero(here.tangent[LOAD], there.tangent[LOAD], step)
            limits.append(max(_SHARE_TO_PEAK * to_peak, _RESOLUTION))
        step = min(limits)
    return points, Stop.STALLED


def _distance_to_zero(before: float, now: float, step: float) -> float:
    """How far a straight line through two values of one sign runs on before it reaches zero."""
    return step * now / (before - now) if abs(now) < abs(before) else math.inf


def _locate(equations: Equations, start: Point, step: float, event: Stop) -> float:
    """The distance to an event within the next step, as the root of its gauge."""

    def gauge(distance: float) -> float:
        return _GAUGES[event](_advance(equations, start, distance) if distance else start)

    return brentq(gauge, 0.0, step, xtol=1e-12 * step, disp=False)


def _why_stuck(points: list[Point]) -> Stop:
    sizes = [abs(point.determinant) for point in points]
    return Stop.BIFURCATION if sizes[-1] < _NEARLY_SINGULAR * max(sizes) else Stop.STALLED


def _branch(equations: Equations, crossing: Point) -> Point | None:
    """A first point on the crossing path, on the side where it carries less load."""
    _, jacobian = equations.evaluate(crossing.state)
    matrix, _ = _bordered(jacobian, crossing.scales, crossing.tangent)
    # The crossing path leaves along the null vector, which has the smallest singular value.
    _, _, right_vectors = np.linalg.svd(matrix)
    mode = right_vectors[-1]
    found = []
    for side in (mode, -mode):
        try:
            found.append(_advance(equations, replace(crossing, tangent=side), _FIRST_STEP))
        except _FAILURES:
            continue

    def rank(point: Point) -> tuple[float, float]:
        # The two sides of a symmetric bifurcation differ in load by rounding alone.
        return round(point.state[LOAD] / crossing.state[LOAD], 9), -point.response.rotation

    return min(found, key=rank, default=None)
