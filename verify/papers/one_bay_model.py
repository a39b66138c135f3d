"""A paper's portal or gable as a whole model, and its load by each route of the library."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from exactframe.model.schema import Model
from exactframe.onebay import one_bay_load
from exactframe.situations.buckling import buckle
from exactframe.verify.auditing.findings import Comparison
from exactframe.verify.papers.portal_gable_determinant import OneBayFrame, critical_load


def whole_model(frame: OneBayFrame, pitch: float) -> Model:
    """The frame with a unit load on each column. The pitch is in degrees."""
    sizes = frame.numbers()
    height, length, joint = sizes["lc"], sizes["lb"], sizes["Kc"]
    members: dict[str, Any] = {
        "left": {"from": "A", "to": "B", "section": "column"},
        "right": {"from": "E", "to": "D", "section": "column"},
    }
    if frame.shape == "portal":
        span, ridge = length, {}
        members["beam"] = {"from": "B", "to": "D", "section": "roof", "joints": (joint, joint)}
        # The beam does not stretch, so one spring holds both eaves.
        braces = {"D": {"x": sizes["Kb"]}}
    else:
        span = 2 * length * math.cos(math.radians(pitch))
        ridge = {"C": (span / 2, height + length * math.sin(math.radians(pitch)))}
        for eave in "BD":
            members[eave] = {"from": "C", "to": eave, "section": "roof", "joints": ("rigid", joint)}
        braces = {eave: {"x": sizes["Kb"] / 2} for eave in "BD"}

    def section(inertia: float, eta: float) -> dict[str, Any]:
        return {"E": sizes["E"], "I": (inertia, inertia * (1 + eta) ** 2), "A": "rigid"}

    base = {"x": "fixed", "y": "fixed", "rotation": sizes["Kf"]}
    tables = {
        "nodes": {"A": (0, 0), "B": (0, height), "D": (span, height), "E": (span, 0), **ridge},
        "sections": {
            "column": section(sizes["Ic"], sizes["eta_c"]),
            "roof": section(sizes["Ib"], sizes["eta_b"]),
        },
        "members": members,
        "supports": {"A": base, "E": base, **braces},
        "loads": [{"node": eave, "Fy": -1} for eave in "BD"],
    }
    return Model.model_validate(tables)


def against_the_library(
    name: str, frame: OneBayFrame, pitch: float, digits: int
) -> Iterator[Comparison]:
    """`buckle` and `one_bay_load`, each held to the zero of the frame's determinant."""
    routes = {
        "buckle": lambda: buckle(whole_model(frame, pitch)).load_factors[0],
        "one_bay_load": lambda: one_bay_load(frame.shape, **frame.numbers()),
    }
    for command, solve in routes.items():
        yield Comparison(
            id=f"{name}/{command}",
            command=command,
            key="the critical load",
            source="The one-bay frame's determinant, in mpmath",
            computed=solve,
            expected=partial(critical_load, frame, digits),
        )
