"""`one_bay_load` against a Python loop of `brentq` on a hand-written determinant.

Run with `OPENBLAS_NUM_THREADS=1 python benchmarks/one_bay.py`. Times are process time, the best of
five. It exits with 1 if the two disagree or a target is missed.
"""

import math
import sys
import tracemalloc
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import brentq
from timing import timed

import exactframe as ef

FRAMES, LOOPED = 100_000, 5_000
E, Ic, lc, Ib, lb = 2.1e8, 7.76e-5, 4.0, 8.36e-5, 5.0
SIZES = {"E": E, "Ic": Ic, "lc": lc, "Ib": Ib, "lb": lb}
MEANS = {"Kf": 4074.0, "Kc": 3511.2, "Kb": 254.625}


def springs(count: int, spread: float = 0.2) -> dict[str, Any]:
    """Lognormal springs about fixity 0.5."""
    rng = np.random.default_rng(0)
    return {name: mean * rng.lognormal(0, spread, count) for name, mean in MEANS.items()}


def by_hand(Kf: float, Kc: float, Kb: float) -> float:
    """One portal's sway load, as one would write it from a textbook."""
    unit = E * Ic / lc
    base, top, brace = Kf / unit, 1 / (1 / Kc + lb / (6 * E * Ib)) / unit, Kb * lc**2 / (2 * unit)

    def determinant(u: float) -> float:
        sin, cos = math.sin(u), math.cos(u)
        bottom = 2 - 2 * cos - u * sin
        near, far = u * (sin - u * cos) / bottom, u * (u - sin) / bottom
        both = near + far
        # The 3 x 3 determinant is written out: `numpy.linalg.det` would be several times slower.
        braced = (near + base) * (near + top) - far * far
        return (2 * both - u * u + brace) * braced - both * both * (2 * (near - far) + base + top)

    return float(brentq(determinant, 0.1, math.pi, xtol=1e-12) ** 2 * unit / lc)


def microseconds(run: Callable[[], Any], count: int) -> float:
    """The time for one of the `count` frames that `run` solves."""
    seconds, _ = timed(run, repeats=5)
    return 1e6 * seconds / count


def batch(shape: str, **varying: Any) -> float:
    """Microseconds a frame in one call."""
    return microseconds(lambda: ef.one_bay_load(shape, **SIZES, **varying), FRAMES)


def working_megabytes(count: int) -> float:
    """Peak memory beyond the inputs and the result."""
    varying = springs(count)
    tracemalloc.start()
    loads = ef.one_bay_load("gable", **SIZES, **varying, eta_c=1, eta_b=1)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return float(peak - loads.nbytes) / 1e6


def main() -> int:
    """Print the figures, and whether each target is met."""
    usual = springs(FRAMES)
    rows = np.transpose(list(usual.values()))[:LOOPED].tolist()
    loop = microseconds(lambda: [by_hand(*row) for row in rows], LOOPED)
    found = ef.one_bay_load("portal", **SIZES, **usual)[:LOOPED]
    difference = np.abs(found / [by_hand(*row) for row in rows] - 1).max()

    column, rafter = np.random.default_rng(1).uniform(0, 3, (2, FRAMES))
    portal = batch("portal", **usual)
    alike = batch("gable", **usual, eta_c=1, eta_b=1)
    unlike = batch("gable", **usual, eta_c=column, eta_b=rafter)
    times = {
        "brentq loop, prismatic portals": loop,
        "prismatic portals": portal,
        "prismatic portals, springs over six decades": batch("portal", **springs(FRAMES, 3.5)),
        "tapered gables": alike,
        "tapered gables, each with its own tapers": unlike,
        "one frame a call": microseconds(
            lambda: [ef.one_bay_load("portal", **SIZES, **MEANS) for _ in range(100)], 100
        ),
    }
    for name, value in times.items():
        print(f"{name:45}{value:9.2f} us a frame")
    small, large = working_megabytes(FRAMES), working_megabytes(40 * FRAMES)
    speed_up, slow_down = loop / portal, max(alike, unlike) / portal
    memory = f"working memory: {small:.1f} MB, and {large:.1f} MB for 40 times the frames"
    targets = {
        f"largest difference from the loop: {difference:.1e} (1e-11)": difference < 1e-11,
        f"portals against the loop: {speed_up:.0f} times as fast (15)": speed_up > 15,
        f"gables against portals: {slow_down:.1f} times as slow (4)": slow_down < 4,
        memory: large < 1.5 * small,
    }
    for text, met in targets.items():
        print(f"{'met' if met else 'MISSED':8}{text}")
    return 0 if all(targets.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
