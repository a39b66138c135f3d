"""Second-order analysis beside OpenSeesPy: one run, one thread, model building included.

    pip install ".[peers]"
    python benchmarks/second_order.py

OpenSees runs at the quickest of its levels that reaches the error. Without it, only our times show.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

from functools import partial

import numpy as np
import opensees_frames
import work
from compare import importable
from timing import best_time, paired

import exactframe as ef
from exactframe.cli.output import print_table

SAMPLES = 10_000
# Each frame has the displacement that is compared, and the error that is allowed.
CASES = {
    "sway portal": (work.sway_portal(), "B", "ux", 1e-6),
    "10 by 3": (work.storeys(10, 3, 200, 5), "40", "ux", 1e-6),
    "welded gable": (work.welded_gable(wind=True), "C", "uy", 1e-4),
}
ELEMENTS, POINTS = (1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24, 32, 36, 40, 48), (2, 3, 4, 5, 6)


def quickest_level(case: tuple[work.Frame, str, str, float]) -> tuple[int, int]:
    """The elements in a member, and the Gauss points in an element."""
    *question, tolerance = case
    exact, times = work.displacement(*question), {}
    for points in POINTS:
        for elements in ELEMENTS:
            run = partial(opensees_frames.displacement, *question, (elements, points))
            if elements * points > 2 * min((e * p for e, p in times), default=np.inf):
                break
            if abs(run() / exact - 1) <= tolerance:
                times[elements, points] = best_time(run, 0.2)
                break
    return min(times, key=times.__getitem__)


def samples() -> None:
    """The gable's ridge deflection, with a random depth of its columns and a random snow load."""
    frame = work.welded_gable(wind=True, depth="$depth", snow="$snow")
    parameters = {
        "depth": {"distribution": "normal", "mean": 0.8, "cov": 0.03},
        "snow": {"distribution": "normal", "mean": -10, "std": 2},
    }
    model = ef.Model(**frame, parameters=parameters, limit_state="0.12 + uy(C)")
    ef.reliability(model, method="mc", samples=SAMPLES)


def main() -> None:
    """Print the table."""
    has_peer, rows = importable("OpenSeesPy", "openseespy.opensees"), []
    for name, case in CASES.items():
        runs = {
            name: (partial(work.displacement, *case[:3]), 1),
            f"{name}, with all forces": (partial(work.whole_analysis, case[0]), 1),
        }
        if name == "welded gable":
            runs[f"{SAMPLES:,} samples of it"] = samples, SAMPLES
        level = quickest_level(case) if has_peer else None
        for label, (own, count) in runs.items():
            peer = partial(opensees_frames.displacement, *case[:3], level) if level else own
            seconds, ratio = paired(own, peer, 3)
            of_peer = [f"{level[0]}, {level[1]}", count / ratio] if level else [None, None]
            rows.append([label, 1e3 * seconds / count, *of_peer])
    header = ["work", "ms a frame", "its elements and points", "OpenSees's time over ours"]
    print_table("To second order", header, rows, 3)


if __name__ == "__main__":
    main()
