"""Buckling factors over a grid of parameters."""

import math
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe import display, limits
from exactframe.errors import InputError
from exactframe.files import write_csv
from exactframe.immutable import Named, frozen
from exactframe.model.schema import Model, require_model
from exactframe.model.situation import require_combination
from exactframe.model.slips.review import slip_warnings
from exactframe.parallel.chunks import fold
from exactframe.parallel.progress import Progress
from exactframe.sweeps import solving
from exactframe.sweeps.grid import Grid
from exactframe.sweeps.solving import Troubles

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ROWS_AT_ONCE = 20_000


@dataclass(frozen=True, eq=False)
class Sweep:
    """One row for each point of the grid; the last parameter varies fastest."""

    grid: Grid
    modes: np.ndarray
    """The lowest factors as (points, modes), NaN where a point has none."""
    counts: Mapping[str, int]
    """Points without a factor, by cause."""
    warnings: tuple[str, ...]
    interrupted: bool
    """If so, the rows are the grid's first points."""

    @property
    def load_factors(self) -> np.ndarray:
        """Each point's lowest factor."""
        return self.modes[:, 0]

    @property
    def parameters(self) -> Mapping[str, np.ndarray]:
        """Each parameter's value at each point, in the model's units."""
        return Named(self.grid.points(0, len(self.modes)))

    @property
    def header(self) -> list[str]:
        """The names of the columns of `rows`."""
        higher = [f"load_factor_{mode}" for mode in range(2, self.modes.shape[1] + 1)]
        return [*self.grid.axes, "load_factor", *higher]

    def blocks(self) -> Iterator[np.ndarray]:
        """The table a few thousand rows at a time."""
        for first in range(0, len(self.modes), _ROWS_AT_ONCE):
            factors = self.modes[first : first + _ROWS_AT_ONCE]
            points = self.grid.points(first, first + len(factors))
            yield np.column_stack([*points.values(), factors])

    def rows(self) -> Iterator[list[float | None]]:
        """The table row by row, with None for a missing factor."""
        for block in self.blocks():
            yield from listed(block)

    def summary(self) -> dict[str, Any]:
        """What `to_dict` holds beside the long lists."""
        return {
            "shape": list(self.grid.shape),
            "units": dict(self.grid.units),
            "counts": dict(self.counts),
            "warnings": list(self.warnings),
            "interrupted": self.interrupted,
        }

    def to_dict(self) -> dict[str, Any]:
        """The result as plain data."""
        return {
            "parameters": {name: values.tolist() for name, values in self.parameters.items()},
            "load_factors": listed(self.load_factors),
            **({"modes": listed(self.modes)} if self.modes.shape[1] > 1 else {}),
            **self.summary(),
        }

    def to_csv(self, path: str | Path) -> None:
        """Write the table; a missing factor is an empty cell."""
        write_csv(path, self.header, self.rows())

    def plot(self) -> "Figure":
        """Curves against one parameter, or a map over two."""
        return display.sweep_figure(self)

    def _repr_html_(self) -> str:
        return display.sweep_html(self)


def listed(values: np.ndarray) -> list[Any]:
    """An array as lists, with None for NaN."""
    missing = np.isnan(values)
    if not missing.any():
        return values.tolist()
    cells = values.astype(object)
    cells[missing] = None
    return cells.tolist()


def sweep(
    model: Model,
    vary: Mapping[str, Any],
    *,
    modes: int = 1,
    executor: Executor | None = None,
    progress: Progress | None = None,
    combination: str | None = None,
) -> Sweep:
    """The lowest buckling factors at every combination of the values in `vary`.

    Each parameter takes a sequence of values, or "START:STOP:COUNT" with ":log" for equal ratios.
    Values are in the model's units unless they carry their own. A point without a factor, such as
    a mechanism, is NaN and is counted. Ctrl-C ends the sweep with the points so far. With
    load combinations, each point has the factors of the governing one, unless one is named.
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
    grid = Grid.of(model, vary, modes)
    total = math.prod(grid.shape)
    size = max(1, solving.frames_per_chunk(model) // modes)
    factors, done, troubles = np.empty((total, modes)), 0, Troubles()

    def chunk(index: int) -> Callable[[], solving.SolvedFrames]:
        points = grid.points(index * size, (index + 1) * size)
        return partial(solving.solve, model, points, modes, combination=combination)

    def take(result: solving.SolvedFrames) -> None:
        nonlocal done, troubles
        factors[done : done + len(result.factors)] = result.factors
        done, troubles = done + len(result.factors), troubles + result.troubles
        if progress:
            progress(done, total)

    fold(chunk, math.ceil(total / size), executor, take)
    if not done:
        raise KeyboardInterrupt
    if sum(troubles.counts.values()) == total:
        raise troubles.error("no point of the sweep has a buckling factor")
    warnings = list(slip_warnings(model))
    if done < total:
        warnings.append(f"interrupted after {done:,} of {total:,} points")
    for kind, count in troubles.counts.items():
        warnings.append(f"no factor at {count:,} of {done:,} points: {troubles.describe(kind)}")
    return Sweep(
        grid=grid,
        modes=frozen(factors)[:done],
        counts=Named(troubles.counts),
        warnings=tuple(warnings),
        interrupted=done < total,
    )
