"""How time and memory grow with the frame, and how long the command takes from the shell.

    python benchmarks/scale.py

Memory is the growth of a fresh process's peak resident size, so it counts SciPy's C arrays too.
It needs a Unix system.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import resource
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product
from pathlib import Path

import work
from grids import Grid
from timing import paired

import exactframe as ef
from exactframe.cli.output import print_table

SERIES = ((10, 3), (100, 3)), ((10, 20), (100, 20))


def peak_megabytes() -> float:
    """Of this process so far."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def run(command: str, rigid: bool, size: tuple[int, int]) -> None:
    """Build a frame and solve it, under part of its buckling load and some wind."""
    grid = Grid(*size)
    load = 2000 / grid.storeys / (1 + grid.storeys / (20 * grid.bays)) ** 2
    getattr(ef, command)(grid.model(rigid, 0.01 * load * (command == "analyze"), load))


def memory(command: str, rigid: bool, size: tuple[int, int]) -> tuple[float, float]:
    """The megabytes that the frame adds, and those of the whole process."""
    run("analyze", rigid, (1, 1))  # loads the libraries
    before = peak_megabytes()
    run(command, rigid, size)
    return peak_megabytes() - before, peak_megabytes()


def heavy_work(name: str) -> tuple[float, float]:
    """The seconds and the megabytes of 200 modes, or of 20 combinations, on 100 by 20."""
    frame, start = work.storeys(100, 20, 10, 0.5), time.process_time()
    if name == "200 modes":
        ef.buckle(ef.Model(**frame), modes=200)
    else:
        nodes = [load["node"] for load in frame["loads"]]
        frame["loads"] = [
            {"node": nodes, "Fy": -10, "case": "gravity"},
            {"node": nodes[::21], "Fx": 0.5, "case": "wind"},
        ]
        cases = {str(n): {"gravity": 1 + n / 40, "wind": 1.5 - n / 7} for n in range(20)}
        assert not ef.analyze(ef.Model(**frame, combinations=cases)).failures
    return time.process_time() - start, peak_megabytes()


def from_the_shell() -> float:
    """The best wall time of five runs of `exactframe buckle` on a small file."""
    file = Path(__file__).parent.parent / "examples" / "portal.toml"
    times = []
    for _ in range(5):
        start = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "exactframe", "buckle", file], check=True, capture_output=True
        )
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    """Print the table."""
    cases = list(product(("buckle", "analyze"), (False, True), SERIES))
    # Memory comes first: a child inherits its parent's peak.
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        peaks = [
            [pool.submit(memory, c, r, size).result() for size in sizes] for c, r, sizes in cases
        ]
        for name in "200 modes", "20 combinations":
            seconds, megabytes = pool.submit(heavy_work, name).result()
            print(f"100 by 20, {name}: {seconds:.1f} s and {megabytes:.0f} MB")
    rows = []
    for (command, rigid, (small, large)), ((less, _), (more, whole)) in zip(
        cases, peaks, strict=True
    ):
        seconds, ratio = paired(
            partial(run, command, rigid, large), partial(run, command, rigid, small), 8
        )
        rows.append(
            [
                command,
                f"{large[0]} by {large[1]}" + ", rigid" * rigid,
                seconds,
                ratio,
                whole,
                more / less,
            ]
        )
    header = [
        "command",
        "storeys by bays",
        "seconds",
        "times 10 storeys",
        "MB in all",
        "added MB, times 10 storeys",
    ]
    print_table("Ten times the storeys", header, rows, 3)
    print(f"exactframe buckle examples/portal.toml: {from_the_shell():.2f} s")


if __name__ == "__main__":
    main()
