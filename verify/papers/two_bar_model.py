"""The straight two-bar frame as a model, for the general solver."""

import math

from exactframe.model.schema import Model
from exactframe.situations.buckling import buckle
from exactframe.twobar.frame import TwoBarFrame


def straight_frame_load(frame: TwoBarFrame) -> float:
    """The linear load beta^2, with E, l1 and the column's I at mid-height all 1."""
    base, top = (((frame.alpha + x) / (frame.alpha + 0.5)) ** frame.n for x in (0, 1))
    beam_inertia = 1 / frame.rho
    # A prismatic column has equal ends, so any exponent that a model accepts will do.
    exponent = frame.n if frame.n else 2
    tables = {
        "nodes": {"base": (0, 0), "corner": (0, 1), "roller": (-frame.r, 1)},
        "sections": {
            "column": {"E": 1, "I": (base, top), "taper": exponent, "A": "rigid"},
            "beam": {"E": 1, "I": beam_inertia, "A": "rigid"},
        },
        "members": {
            "column": {"from": "base", "to": "corner", "section": "column"},
            "beam": {
                "from": "corner",
                "to": "roller",
                "section": "beam",
                "joints": (frame.joint, math.inf),
            },
        },
        "supports": {
            "base": {"x": "fixed", "y": "fixed", "rotation": frame.cr * base},
            "roller": {"x": frame.ct * beam_inertia / frame.r**3, "y": "fixed"},
        },
        "loads": [{"node": "corner", "Fy": -1}],
    }
    return buckle(Model.model_validate(tables)).load_factors[0]
