"""The two-bar frame as a model, for the general solvers and their rod with large rotations."""

import math

from exactframe.frame.assembly.problem import Problem
from exactframe.frame.path.results import EquilibriumPath
from exactframe.model.schema import Model
from exactframe.situations.paths import worse_path
from exactframe.twobar.frame import TwoBarFrame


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


def exact_path(frame: TwoBarFrame) -> EquilibriumPath:
    """With rotations of any size, up to the first critical point."""
    return worse_path(Problem(as_model(frame)), beyond=False)
