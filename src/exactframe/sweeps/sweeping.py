"""Buckling factors and second-order results over a grid of parameters."""

import math
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any

import numpy as np

from exactframe import limits
from exactframe.errors import InputError
from exactframe.immutable import Named, frozen
from exactframe.inputs.spelling import shown
from exactframe.model.quantities import FIRST_YIELD, LIMIT_LOAD, Quantity, read_quantity
from exactframe.model.schema import Model, require_model
from exactframe.model.situation import require_combination
from exactframe.model.slips.review import slip_warnings
from exactframe.parallel.chunks import fold
from exactframe.parallel.progress import Progress
from exactframe.sweeps import solving
from exactframe.sweeps.grid import Grid, unit_name
from exactframe.sweeps.results import Sweep
from exactframe.sweeps.solving import BUCKLING
from exactframe.sweeps.troubles import Troubles

_Rows = tuple[np.ndarray, Troubles]


def sweep(
    model: Model,
    vary: Mapping[str, Any],
    *,
    modes: int = 1,
    quantities: str | Sequence[str] = (),
    executor: Executor | None = None,
    progress: Progress | None = None,
    combination: str | None = None,
) -> Sweep:
    """The lowest buckling factors, or other `quantities`, over the grid of the values in `vary`.

    Each parameter takes a sequence of values, or "START:STOP:COUNT" with ":log" for equal ratios.
    Values are in the model's units unless they carry their own. A quantity is "load_factor", or a
    result of second-order analysis such as "uy(C)", "max_stress(left)" or "first_yield_factor".
    "limit_load_factor" is the first critical point of `path`, for a study of imperfections.

    A point without a value, such as a mechanism, is NaN and is counted. Ctrl-C ends the sweep with
    the points so far. With load combinations, each point has the buckling factors of the governing
    one, unless one is named. Second-order results need a named one.
    """
    require_model(model)
    if not model.members:
        raise InputError("a sweep needs a frame, and the model has no members")
    limits.check_count("modes", modes, limits.MODES)
    limits.check_count(
        "modes times members", modes * len(model.members), limits.MODES_TIMES_MEMBERS
    )
    if combination is not None:
        require_combination(model, combination)
    wanted = _wanted(model, quantities, modes)
    others = [quantity for quantity in wanted if quantity != BUCKLING]
    factors = modes if BUCKLING in wanted else 0
    grid = Grid.of(model, vary, factors, len(others))
    warnings = [
        *slip_warnings(model),
        *solving.check(model, grid.points(0, 1), wanted, combination),
    ]
    solve = partial(_rows, model, wanted, modes, combination)
    size = max(1, solving.frames_per_chunk(model) // modes)
    table, troubles = _tabulate(solve, grid, size, factors + len(others), executor, progress)

    done, total = len(table), math.prod(grid.shape)
    if done == total and np.isnan(np.fmax.reduce(table, axis=None)):
        what = "value" if others else "buckling factor"
        raise troubles.error(f"no point of the sweep has a {what}")
    if done < total:
        warnings.append(f"the sweep was interrupted after {done:,} of {total:,} points")
    for kind, count in troubles.counts.items():
        lack = "a value is missing" if others else "there is no factor"
        warnings.append(f"{lack} at {count:,} of {done:,} points: {troubles.describe(kind)}")
    return Sweep(
        grid=grid,
        modes=table[:, :factors],
        counts=Named(troubles.counts),
        warnings=tuple(warnings),
        interrupted=done < total,
        quantities=Named(zip(map(str, others), table.T[factors:], strict=True)),
        units=Named({**grid.units, **{str(q): unit_name(model, q.dimension) for q in others}}),
    )


def _wanted(model: Model, written: str | Sequence[str], modes: int) -> list[Quantity]:
    """The columns in order. Asking for no quantity, or for several modes, asks for buckling."""
    if isinstance(written, str):
        written = [written]
    if not isinstance(written, Sequence):
        raise InputError(f'quantities: expected a list such as ["uy(C)"], got {shown(written)}')
    wanted = [read_quantity(text, model, "quantity") for text in written]
    has_buckling = BUCKLING in wanted or modes > 1 or not wanted
    return list(dict.fromkeys([BUCKLING, *wanted] if has_buckling else wanted))


def _tabulate(
    solve: Callable[[Mapping[str, np.ndarray]], _Rows],
    grid: Grid,
    size: int,
    columns: int,
    executor: Executor | None,
    progress: Progress | None,
) -> _Rows:
    """The rows of all points, or of those that were finished before Ctrl-C."""
    total = math.prod(grid.shape)
    table, done, troubles = np.empty((total, columns)), 0, Troubles()

    def chunk(index: int) -> Callable[[], _Rows]:
        return partial(solve, grid.points(index * size, (index + 1) * size))

    def take(result: _Rows) -> None:
        nonlocal done, troubles
        rows, more_troubles = result
        table[done : done + len(rows)] = rows
        done, troubles = done + len(rows), troubles + more_troubles
        if progress:
            progress(done, total)

    fold(chunk, math.ceil(total / size), executor, take)
    if not done:
        raise KeyboardInterrupt
    return frozen(table)[:done], troubles


def _rows(
    model: Model,
    wanted: Sequence[Quantity],
    modes: int,
    combination: str | None,
    points: Mapping[str, np.ndarray],
) -> _Rows:
    solved = solving.solve(model, points, wanted, modes, combination=combination)
    values = dict(solved.values)
    for name, lack in (FIRST_YIELD, "no_yield"), (LIMIT_LOAD, "no_limit"):
        if name in values:
            values[name] = np.where(solved.has(lack), np.nan, values[name])
    return np.column_stack([values[str(quantity)] for quantity in wanted]), solved.troubles
