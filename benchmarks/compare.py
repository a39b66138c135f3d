"""exactframe beside OpenSeesPy, pyfe3d and anaStruct: one run, one thread, model building included.

    pip install ".[peers]"
    python benchmarks/compare.py

Each peer runs at its coarsest refinement that reaches 1e-6. Errors are against the determinant's
zero in mpmath. A peer that cannot be imported is reported as skipped.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import time
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path

import numpy as np
import peers
from grids import BEAM, COLUMN, HEIGHT, SPAN, E, Grid
from timing import paired

import exactframe as ef
from exactframe.cli.output import print_table
from exactframe.verify import verified_load_factors

TOLERANCE, PATIENCE, BATCH = 1e-6, 2.0, 100_000
FRAMES = {"portal": Grid(1, 1), "tapered portal": Grid(1, 1, True), "10 by 3": Grid(10, 3)}
PIECES = (2, 3, 4, 6, 8, 10, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024)
PEERS = {
    "OpenSeesPy": ("openseespy.opensees", peers.opensees, range(3, 11)),
    "pyfe3d": ("pyfe3d", peers.pyfe3d, PIECES),
    "anaStruct": ("anastruct", peers.anastruct, PIECES),
}
Solver = Callable[[Grid, int], float]


def importable(name: str, module: str) -> bool:
    """Whether a peer is there; says why not."""
    try:
        import_module(module)
    except (ImportError, RuntimeError, OSError) as error:
        print(f"{name}: skipped ({error})")
        return False
    return True


def coarsest(solve: Solver, levels: Sequence[int], grid: Grid, exact: float) -> int:
    """The first level that is accurate enough, or the last that fits the patience."""
    for level in levels:
        start = time.process_time()
        error = abs(solve(grid, level) / exact - 1)
        if error <= TOLERANCE or time.process_time() - start > PATIENCE:
            break
    return level


def buckle(grid: Grid) -> float:
    """Build the model and solve it."""
    return float(ef.buckle(grid.model()).load_factors[0])


def batches() -> dict[str, Callable[[], object]]:
    """Ways to solve `BATCH` portals. The plain one is the frame that OpenSees is timed on."""
    plain = Path(__file__).parent / "portal.toml"
    sprung = plain.parent.parent / "examples" / "portal.toml"
    spans, many = np.linspace(4, 12, BATCH // 1000), np.linspace(0.5, 4, 1000)
    sizes = {"E": E, "Ic": COLUMN[0], "lc": HEIGHT, "Ib": BEAM[0], "lb": SPAN}
    spread = np.random.default_rng(0).lognormal(0, 0.2, (3, BATCH))
    springs = dict(zip(("Kf", "Kc", "Kb"), spread * [[4074], [3511], [255]], strict=True))
    return {
        "sweep": lambda: ef.sweep(ef.load(plain), {"span": spans, "Ic": COLUMN[0] * many}),
        "Monte Carlo": lambda: ef.reliability(ef.load(plain), method="mc", samples=BATCH),
        "sweep, with four springs": lambda: ef.sweep(
            ef.load(sprung), {"span": spans, "base": 4074 * many}
        ),
        "one_bay_load, with springs": lambda: ef.one_bay_load("portal", **sizes, **springs),
    }


def main() -> None:
    """Print the tables."""
    present = {name: rest for name, (module, *rest) in PEERS.items() if importable(name, module)}
    rows, runs = [], {}
    for frame, grid in FRAMES.items():
        exact = float(verified_load_factors(grid.model(), digits=20)[0])
        own = partial(buckle, grid)
        rows.append(
            [frame, "exactframe", None, 1e3 * paired(own, own)[0], abs(own() / exact - 1), 1.0]
        )
        for name, (solve, ladder) in present.items():
            level = coarsest(solve, ladder, grid, exact)
            runs[frame, name] = run = partial(solve, grid, level)
            (seconds, ratio), error = paired(run, own), abs(run() / exact - 1)
            label = name if error <= TOLERANCE else f"{name} (short of 1e-6)"
            rows.append([frame, label, level, 1e3 * seconds, error, ratio])
    print_table(
        "One frame", ["frame", "program", "level", "ms", "error", "time / exactframe's"], rows, 3
    )

    portal, rows = runs.get(("portal", "OpenSeesPy")), []
    for name, batch in batches().items():
        seconds, ratio = paired(batch, portal or time.process_time, 10)
        rows.append([name, 1e6 * seconds / BATCH, BATCH / ratio if portal else None])
    print_table(
        f"{BATCH:,} portals", ["by", "microseconds a frame", "OpenSeesPy's time / this"], rows, 4
    )


if __name__ == "__main__":
    main()
