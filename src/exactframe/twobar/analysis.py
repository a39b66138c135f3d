"""The path of a two-bar frame, from zero load into the post-buckling range."""

from typing import Any

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.twobar import continuation
from exactframe.twobar.continuation import Point, Stop
from exactframe.twobar.equations import BEAM_FORCE, CHORD, COLUMN_FORCE, LOAD, Equations
from exactframe.twobar.frame import TwoBarFrame
from exactframe.twobar.result import Outcome, PathEnd, TwoBarPath, TwoBarResult

_OUTCOMES: dict[Stop, Outcome] = {
    Stop.LIMIT_POINT: "limit point",
    Stop.BIFURCATION: "bifurcation",
    Stop.ROTATION: "none",
}
_PATH_ENDS: dict[Stop, PathEnd] = {
    Stop.ROTATION: "rotation limit",
    Stop.ZERO_LOAD: "zero load",
    Stop.BIFURCATION: "second bifurcation",
    Stop.STALLED: "no convergence",
}


def two_bar(**inputs: Any) -> TwoBarResult:
    """The linear load, the equilibrium path and its first critical point.

    The keywords are n, alpha, r, rho, lambda1, lambda2, e, cr, ct and joint, which `TwoBarFrame`
    defines; left out, they describe Roorda's frame. Loads are beta^2 = P l1^2/(E I1).
    """
    frame = TwoBarFrame.from_mapping(inputs)
    equations = Equations(frame)
    points, stop = _loading(equations)
    outcome, critical = _OUTCOMES[stop], None
    if outcome != "none":
        critical = len(points) - 1
        beyond, stop = continuation.post_buckling(equations, points[-1], stop)
        points += beyond
    path = _path(points, frame)
    return TwoBarResult(frame, equations.linear_load, outcome, path, critical, _PATH_ENDS[stop])


def critical_point(equations: Equations) -> tuple[Outcome, Point]:
    """What the path meets first, and where, without going beyond it."""
    points, stop = _loading(equations)
    return _OUTCOMES[stop], points[-1]


def _loading(equations: Equations) -> continuation.Leg:
    points, stop = continuation.loading(equations)
    if stop is Stop.STALLED:
        load, force = points[-1].state[[LOAD, COLUMN_FORCE]]
        cause = "the column is in too heavy a tension" if force < 0 else "it does not converge"
        raise AnalysisError(
            f"the path cannot be followed past beta^2 = {load:.6g}, where {cause}. It has no "
            f"critical point up to there; the linear load is {equations.linear_load:.6g}"
        )
    return points, stop


def _path(points: list[Point], frame: TwoBarFrame) -> TwoBarPath:
    # Axes: (unknown, point).
    states = np.array([point.state for point in points]).T
    sway, rotation, column_slope, beam_slope = np.array([point.response for point in points]).T
    return TwoBarPath(
        load=states[LOAD],
        sway=sway,
        drop=states[CHORD] * frame.r,
        rotation=rotation,
        column_force=states[COLUMN_FORCE],
        beam_force=states[BEAM_FORCE],
        column_slope=column_slope,
        beam_slope=beam_slope,
    )
