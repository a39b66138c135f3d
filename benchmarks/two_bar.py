"""The two-bar frame: the time of a whole path, from zero load to the theory's largest rotation.

    python benchmarks/two_bar.py

Exits with 1 if a path takes half a second. Use one thread: OPENBLAS_NUM_THREADS=1.
"""

import math
import sys
from functools import partial
from typing import Any

from timing import timed

from exactframe.twobar import members, two_bar, two_bar_sensitivity
from exactframe.verify.two_bar import confirm

TARGET = 0.5
FRAMES = {
    "Roorda's frame": {},
    "n = 2, free to sway": {"n": 2, "r": 0.5, "ct": 0, "joint": 1},
    "n = 3, beam in tension": {"n": 3, "cr": 20, "ct": 10},
    "n = 4, three springs": {"n": 4, "r": 1.5, "rho": 0.7, "cr": 10, "ct": 10, "joint": 10},
    "sharp taper": {"n": 3, "alpha": 0.01, "ct": 0},
    "beside a bifurcation": {"e": 0.000469},
    "bifurcation": {"n": 3, "cr": math.inf, "ct": 0, "joint": 0},
    "no critical point": {"e": 0.01},
}


def from_scratch(frame: dict[str, Any]) -> Any:
    """A path, with the column's series built anew."""
    members.column.cache_clear()
    return two_bar(**frame)


def main() -> bool:
    print(f"{'frame':24}{'outcome':13}{'states':>7}{'path, ms':>10}{'50 digits, ms':>15}")
    slowest = 0.0
    for name, frame in FRAMES.items():
        seconds, result = timed(partial(from_scratch, frame))
        exact, _ = timed(partial(confirm, frame, 50), repeats=1)
        slowest = max(slowest, seconds)
        print(
            f"{name:24}{result.outcome:13}{len(result.path):7}"
            f"{1e3 * seconds:10.0f}{1e3 * exact:15.0f}"
        )
    seconds, study = timed(two_bar_sensitivity, repeats=1)
    print(f"{len(study.eccentricities)} eccentricities and the vanishing one: {seconds:.2f} s")
    print(f"slowest path: {slowest / TARGET:.0%} of the target of {TARGET} s")
    return slowest < TARGET


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
