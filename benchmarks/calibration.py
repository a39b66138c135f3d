"""Calibration: the default run, the table of beta(z) against FORM, and the thesis's search.

    python benchmarks/calibration.py

Exits with 1 if a target is missed. Use one thread: OPENBLAS_NUM_THREADS=1.
"""

import sys
from functools import partial
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline
from timing import timed

from exactframe.calibration import calibrate, load_code
from exactframe.calibration.beta_table import BetaTable
from exactframe.calibration.landscape import Landscape
from exactframe.calibration.objectives import objective_of

THESIS_SEARCH = Path(__file__).parent.parent / "examples" / "codes" / "thesis-search.toml"


def default_run() -> bool:
    seconds, result = timed(calibrate, 1)
    print(f"default run: {result.fitness_before:.3f} -> {result.fitness:.3f} in {seconds:.1f} s")
    return result.fitness >= 95.85 and seconds < 45


def table_against_form(count: int = 20) -> None:
    code = load_code()
    building, landscape = timed(lambda: Landscape(objective_of(code, "usual")), 1)
    size = (100 * count, len(landscape.names))
    points = np.random.default_rng(0).uniform(landscape.lower, landscape.upper, size)
    sets = (dict(zip(landscape.names, point, strict=True)) for point in points[:count])
    judges = [objective_of(code.with_factors(factors), "usual") for factors in sets]
    by_form, true = timed(lambda: [one.penalty(one.layout.solve())[0] for one in judges], 1)
    by_table, tabled = timed(lambda: landscape.penalty(points.T))
    by_form, by_table = by_form / count, by_table / len(points)
    print(
        f"one set of factors: FORM {1e3 * by_form:.1f} ms, table {1e3 * by_table:.3f} ms "
        f"({by_form / by_table:.0f} times faster, after {building:.1f} s to build it); "
        f"largest relative error of the penalty {np.max(abs(tabled[:count] / true - 1)):.1e}"
    )


def table_against_scipy(population: int = 100) -> bool:
    """The table's own evaluation of its splines, against one SciPy spline for each row."""
    layout = objective_of(load_code(), "usual").layout
    lower, upper = 0.7 * layout.values[:, 0], 1.3 * layout.values[:, 0]
    table = BetaTable(layout, lower, upper)
    factors = np.random.default_rng(0).uniform(lower, upper, (population, len(lower))).T
    # The time of a spline does not depend on its values.
    nodes = np.linspace(-3, 3, 30)
    spline = CubicSpline(nodes, np.sin(nodes))

    def row_by_row() -> np.ndarray:
        return layout.worst_cases(np.array([spline(row) for row in np.log(layout.row_z(factors))]))

    ours, _ = timed(lambda: table(factors))
    theirs, _ = timed(row_by_row)
    print(f"{population} sets of factors: table {1e3 * ours:.1f} ms, SciPy {1e3 * theirs:.1f} ms")
    return ours < theirs


def thesis_search(seed: int) -> bool:
    search = partial(calibrate, THESIS_SEARCH, objective="thesis", grid=True, seed=seed)
    seconds, result = timed(search, 1)
    print(f"thesis's search, seed {seed}: {result.fitness:.3f} in {seconds:.1f} s", flush=True)
    return result.fitness >= 99.15


if __name__ == "__main__":
    met = [default_run(), table_against_scipy()]
    table_against_form()
    met += [thesis_search(seed) for seed in range(5)]
    sys.exit(0 if all(met) else 1)
