"""Models and limit states for the reliability tests. Other processes can import them from here."""

import os
from dataclasses import dataclass
from pathlib import Path

import exactframe as ef

EXAMPLES = Path(__file__).parents[2] / "examples"
BEAM = EXAMPLES / "reliability-beam.toml"
PORTAL = EXAMPLES / "reliability-portal.toml"
FAULTS = Path(__file__).parents[1] / "data" / "faults"


def variable(distribution, mean, cov=None, std=None):
    scatter = {"cov": cov} if std is None else {"std": std}
    return {"distribution": distribution, "mean": mean, **scatter}


STANDARD = variable("normal", 0, std=1)
# R - S has mean 5 and standard deviation sqrt(5).
R_AND_S = {"R": variable("normal", 10, std=1), "S": variable("normal", 5, std=2)}


def column(limit_state="load_factor - 1", top="free", constant=None, **parameters):
    """A pin-based column, L = 5 and EI = 200 I, held at its top by the spring k, under P.

    It buckles at the lesser of k L and Euler's load.
    """
    loads = [{"node": "top", "Fy": "-$P"}]
    if constant:
        loads.append({"node": "top", "Fy": f"-{constant}", "constant": True})
    return ef.Model(
        limit_state=limit_state,
        parameters={"k": "10 kN/m", "I": 1.0, "P": 1.0} | parameters,
        nodes={"base": [0, 0], "top": [0, 5]},
        sections={"bar": {"E": 200, "I": "$I", "A": "rigid"}},
        members={"bar": {"from": "base", "to": "top", "section": "bar"}},
        supports={"base": "pinned", "top": {"x": "$k", "rotation": top}},
        loads=loads,
    )


@dataclass(frozen=True)
class DiesOnce:
    """R - S, except that the first worker to get here ends on the spot."""

    marker: Path
    parent: int

    def __call__(self, R, S):
        if os.getpid() != self.parent:
            try:
                self.marker.touch(exist_ok=False)
            except FileExistsError:
                return R - S
            os._exit(1)
        return R - S


def always_dies(R, S):
    os._exit(1)
