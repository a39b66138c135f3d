"""The two-bar frame as a model, for the general solvers and their rod with large rotations."""

import math
from collections.abc import Mapping
from functools import lru_cache

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.problem import Problem
from exactframe.model.schema import Model
from exactframe.situations.paths import worse_path
from exactframe.twobar.frame import TwoBarFrame

# Radians. Between the two, a peak is trusted if the exact rod's load is within the third share.
_SMALL_ROTATION, _LARGE_ROTATION, _AGREEMENT = 0.05, 0.25, 0.01


def as_model(frame: TwoBarFrame) -> Model:
    """E, l1 and the column's I at mid-height are all 1, so the load factor is beta^2."""
    depths = [1 + (x - 0.5) / (frame.alpha + 0.5) if frame.n else 1.0 for x in (0, 1)]
    base, top = (depth**frame.n for depth in depths)
    areas = tuple(frame.lambda1**2 * depth ** (frame.n - 2) for depth in depths)
    beam_inertia = 1 / frame.rho
    beam_area = beam_inertia * (frame.lambda2 / frame.r) ** 2
    tables = {
        "nodes": {"base": (0, 0), "corner": (0, 1), "roller": (-frame.r, 1)},
        "sections": {
            "column": {
                "E": 1,
                "I": (base, top),
                # A prismatic column has equal ends, so any exponent that a model accepts will do.
                "taper": frame.n or 2,
                "A": "rigid" if frame.lambda1 == math.inf else areas,
            },
            "beam": {
                "E": 1,
                "I": beam_inertia,
                "A": "rigid" if beam_area == math.inf else beam_area,
            },
        },
        "members": {
            # The load's moment acts on the beam's side of the joint.
            "column": {
                "from": "base",
                "to": "corner",
                "section": "column",
                "joints": (math.inf, frame.joint),
            },
            "beam": {"from": "corner", "to": "roller", "section": "beam"},
        },
        "supports": {
            "base": {"x": "fixed", "y": "fixed", "rotation": frame.cr * base},
            "roller": {"x": frame.ct * beam_inertia / frame.r**3, "y": "fixed"},
        },
        "loads": [{"node": "corner", "Fy": -1, "M": frame.e * frame.r}],
    }
    return Model.model_validate(tables)


@lru_cache(maxsize=128)
def exact_critical_point(frame: TwoBarFrame) -> tuple[str, float] | None:
    """The kind and the load of the first critical point with rotations of any size, if any."""
    path = worse_path(Problem(as_model(frame)), beyond=False)
    if not path.is_complete:
        raise AnalysisError(path.end)
    return next(((point.kind, point.load_factor) for point in path.critical_points), None)


def doubts_about_a_peak(frame: TwoBarFrame, state: Mapping[str, float]) -> tuple[str, ...]:
    """A warning if the theory of moderate rotations does not cover this limit point."""
    rotation = max(abs(state[key]) for key in ("rotation", "column_slope", "beam_slope"))
    if rotation < _SMALL_ROTATION:
        return ()
    try:
        exact = exact_critical_point(frame)
        found = (
            "has no critical point"
            if exact is None
            else f"has its first {exact[0]} at {exact[1]:.6g}"
        )
    except AnalysisError as error:
        exact, found = None, f"could not be followed, because {error}"
    is_close = exact is not None and abs(state["load"] / exact[1] - 1) <= _AGREEMENT
    if is_close and rotation < _LARGE_ROTATION:
        return ()
    return (
        f"the peak at {state['load']:.6g} lies at a rotation of {rotation:.2g} rad, which the "
        f"theory of moderate rotations does not cover. The exact rod of `path` {found}",
    )
