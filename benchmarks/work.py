"""The frames that users bring, and the work that is timed on them. In kN and m.

Only names of the first release are used here, so that it can be timed on the same work.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from grids import BEAM, COLUMN, E, Grid

import exactframe as ef

PLATES = {"flange_width": 0.2, "flange_thickness": 0.012, "web_thickness": 0.006}
Frame = dict[str, Any]


def sway_portal() -> Frame:
    """With semi-rigid joints, at about half of its buckling load."""
    return {
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [5, 4], "D": [5, 0]},
        "sections": {
            "column": {"E": E, "I": COLUMN[0], "A": COLUMN[1]},
            "beam": {"E": E, "I": BEAM[0], "A": BEAM[1]},
        },
        "members": {
            "left": {"from": "A", "to": "B", "section": "column"},
            "beam": {"from": "B", "to": "C", "section": "beam", "joints": [7556.6, 7556.6]},
            "right": {"from": "D", "to": "C", "section": "column"},
        },
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [
            {"node": "B", "Fx": 20, "Fy": -2300},
            {"node": "C", "Fy": -2300},
            {"member": "beam", "qy": -30},
        ],
    }


def welded_gable(wind: bool, depth: Any = 0.8, snow: Any = -10) -> Frame:
    """Web-tapered plate girders under a load on the roof."""
    roof = [{"member": name, "qy": snow, "projected": True} for name in ("up", "down")]
    return {
        "nodes": {"A": [0, 0], "B": [0, 6], "C": [10, 8], "D": [20, 6], "E": [20, 0]},
        "sections": {
            "column": {"E": E, "depth": [0.3, depth], **PLATES},
            "rafter": {"E": E, "depth": [0.8, 0.35], **PLATES},
        },
        "members": {
            "left": {"from": "A", "to": "B", "section": "column"},
            "up": {"from": "B", "to": "C", "section": "rafter"},
            "down": {"from": "D", "to": "C", "section": "rafter"},
            "right": {"from": "E", "to": "D", "section": "column"},
        },
        "supports": {"A": "pinned", "E": "pinned"},
        "loads": [*roof, *([{"member": "left", "qx": 4}] if wind else [])],
    }


def storeys(count: int, bays: int, load: float, wind: float, joint: Any = "rigid") -> Frame:
    """A regular frame, with `load` on every joint and `wind` on each floor."""
    grid = Grid(count, bays)
    names = [str(number) for number in range(len(grid.nodes()))]
    return {
        "nodes": dict(zip(names, grid.nodes(), strict=True)),
        "sections": sway_portal()["sections"],
        "members": {
            f"{i}-{j}": {"from": names[i], "to": names[j], "section": "column"}
            | ({} if is_column else {"section": "beam", "joints": [joint, joint]})
            for i, j, is_column in grid.members()
        },
        "supports": dict.fromkeys(names[: bays + 1], "fixed"),
        "loads": [
            {"node": name, "Fx": 0.0 if number % (bays + 1) else wind, "Fy": -load}
            for number, name in enumerate(names[bays + 1 :])
        ],
    }


def buckle(frame: Frame) -> float:
    """The lowest factor."""
    return float(ef.buckle(ef.Model(**frame)).load_factors[0])


def displacement(frame: Frame, node: str, component: str) -> float:
    """To second order."""
    return float(getattr(ef.analyze(ef.Model(**frame)).nodes[node], component))


def whole_analysis(frame: Frame) -> list[float]:
    """With the reactions, and each member's largest moment."""
    result = ef.analyze(ef.Model(**frame))
    reactions = [reaction.Fy for reaction in result.reactions.values()]
    return [*reactions, *(member.max_moment.M for member in result.members.values())]


def _sweep(frame: Frame, name: str, values: np.ndarray) -> Any:
    return ef.sweep(ef.Model(**frame, parameters={name: float(values[0])}), {name: values})


AGAINST_THE_FIRST_RELEASE: dict[str, Callable[[], Any]] = {
    "prismatic portal, buckling": lambda: ef.buckle(Grid(1, 1).model()),
    "10 by 3, buckling": lambda: buckle(storeys(10, 3, 200, 5)),
    "100 by 20, buckling": lambda: buckle(storeys(100, 20, 10, 0.5)),
    "welded gable, buckling": lambda: buckle(welded_gable(wind=False)),
    "sway portal, second order with all forces": lambda: whole_analysis(sway_portal()),
    "10 by 3, second order with all forces": lambda: whole_analysis(storeys(10, 3, 200, 5)),
    "100 by 20, second order with all forces": lambda: whole_analysis(storeys(100, 20, 10, 0.5)),
    "welded gable, load-deflection curve": lambda: ef.load_deflection(
        ef.Model(**welded_gable(wind=True))
    ),
    "sweep of a portal's joints, 20,000 frames": lambda: _sweep(
        storeys(1, 1, 200, 0, "$joint"), "joint", np.geomspace(3e3, 3e5, 20_000)
    ),
    "sweep of the gable's column depth, 2,000 frames": lambda: _sweep(
        welded_gable(wind=False, depth="$depth"), "depth", np.linspace(0.5, 1.0, 2000)
    ),
    "sweep of the joints of 10 by 3, 100 frames": lambda: _sweep(
        storeys(10, 3, 200, 5, "$joint"), "joint", np.geomspace(3e3, 3e5, 100)
    ),
}
