"""Timing by the processor's clock."""

import statistics
import time
from collections.abc import Callable
from typing import Any


def timed(run: Callable[[], Any], repeats: int = 3) -> tuple[float, Any]:
    """The least time of several runs, and the result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = run()
        times.append(time.process_time() - start)
    return min(times), result


def best_time(run: Callable[[], Any], seconds: float = 0.05) -> float:
    """The least time of as many runs as fit into the seconds, or of one."""
    times: list[float] = []
    while sum(times) < seconds:
        times.append(timed(run, 1)[0])
    return min(times)


def paired(
    run: Callable[[], Any], base: Callable[[], Any], seconds: float = 5
) -> tuple[float, float]:
    """The best process time of `run`, and the median of its ratio to that of `base`.

    The two take turns for about `seconds`, so that a slow spell of the machine hits both alike.
    """
    stop, before = time.process_time() + seconds, best_time(base)
    times, ratios = [], []
    while time.process_time() < stop:
        times.append(best_time(run))
        after = best_time(base)
        ratios.append(2 * times[-1] / (before + after))
        before = after
    return min(times), statistics.median(ratios)
