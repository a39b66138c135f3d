"""The lowest zero of a stability determinant, by the secant method from below.

A determinant that is entire in the load, and whose zeros are all real and positive, is a product of
factors (1 - p/p_k). So it is convex up to its lowest zero. The secant method, started below that
zero, climbs to it and cannot pass it, even where two zeros are equal and the sign never changes.

SciPy's `newton` is a secant method too, but its vector form takes only floats, and it goes on
evaluating problems that have settled. On the springs over six decades of benchmarks/one_bay.py it
takes 1.7 times as long.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Climb(NamedTuple):
    """The end of a climb: vectors with an entry for each problem, or one problem's scalars."""

    load: Any
    """Where the load stopped rising; NaN if it still rose after the last step allowed."""
    settled: Any
    """Whether the last step was within the tolerance. A level or backward secant is not settled."""


def select(values: Sequence[Any], index: NDArray[np.intp]) -> list[Any]:
    """Some entries of each vector. Scalars stay scalars, which saves work in every kernel."""
    return [value[index] if value.ndim else value for value in values]


def climb(
    function: Callable[..., Any],
    start: NDArray[Any],
    step: NDArray[Any],
    arguments: Sequence[Any] = (),
    *,
    tolerance: Any,
    most_steps: int,
) -> Climb:
    """Climb `function(load, *arguments)` for many problems at once.

    The first secant runs from `start - step` to `start`. These two are vectors, and each argument
    is a vector or a NumPy scalar. The tolerance is on a step, relative to the load.
    """
    ends = Climb(load=np.full_like(start, np.nan), settled=np.zeros(start.shape, dtype=bool))
    active, load = np.arange(start.size), start
    previous = function(start - step, *arguments)
    for _ in range(most_steps):
        value = function(load, *arguments)
        fall = previous - value
        # A level secant has no zero. An infinite fall gives it a step of 0, which ends its climb.
        level = fall == 0
        fall[level] = np.inf
        step = step * (value / fall)
        load, previous = load + step, value
        least_step = load * tolerance
        rising = step > least_step
        if rising.all():
            continue
        stopped, going = np.flatnonzero(~rising), np.flatnonzero(rising)
        settled = (abs(step) <= least_step) & ~level
        ends.load[active[stopped]] = load[stopped]
        ends.settled[active[stopped]] = settled[stopped]
        if not going.size:
            break
        active, load, step, previous, *arguments = select(
            [active, load, step, previous, *arguments], going
        )
    return ends


def climb_one(
    function: Callable[[Any], Any], start: Any, step: Any, *, tolerance: Any, most_steps: int
) -> Climb:
    """`climb` for one problem, in Python's floats or in mpmath's numbers."""

    def as_vector(number: Any) -> NDArray[np.object_]:
        return np.array([number], dtype=object)

    ends = climb(
        lambda loads: as_vector(function(loads.item())),
        as_vector(start),
        as_vector(step),
        tolerance=tolerance,
        most_steps=most_steps,
    )
    return Climb(load=ends.load.item(), settled=ends.settled.item())
