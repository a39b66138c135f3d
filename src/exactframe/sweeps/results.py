"""What `sweep` returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe import display
from exactframe.errors import InputError
from exactframe.files import write_csv
from exactframe.immutable import Named
from exactframe.model.quantities import LOAD_FACTOR
from exactframe.sweeps.grid import Grid

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ROWS_AT_ONCE = 20_000


@dataclass(frozen=True, eq=False)
class Sweep:
    """One row for each point of the grid; the last parameter varies fastest."""

    grid: Grid
    modes: np.ndarray
    """The lowest buckling factors as (points, modes), with NaN where a point has none.

    It has no column if only other quantities were asked for.
    """
    counts: Mapping[str, int]
    """The number of points that lack a value, by cause."""
    warnings: tuple[str, ...]
    interrupted: bool
    """If so, the rows are the grid's first points."""
    quantities: Mapping[str, np.ndarray] = field(default_factory=Named)
    """The value at each point of every quantity other than the buckling factor."""
    units: Mapping[str, str] = field(default_factory=Named)
    """The unit of each parameter and each quantity. It is empty for a pure number."""

    @property
    def load_factors(self) -> np.ndarray:
        """Each point's lowest buckling factor."""
        if not self.modes.shape[1]:
            raise InputError(f"this sweep has no buckling factors: add the quantity {LOAD_FACTOR}")
        return self.modes[:, 0]

    @property
    def parameters(self) -> Mapping[str, np.ndarray]:
        """Each parameter's value at each point, in the model's units."""
        return Named(self.grid.points(0, len(self.modes)))

    @property
    def header(self) -> list[str]:
        """The names of the columns of `rows`."""
        modes = range(1, self.modes.shape[1] + 1)
        factors = [f"{LOAD_FACTOR}_{mode}" if mode > 1 else LOAD_FACTOR for mode in modes]
        return [*self.grid.axes, *factors, *self.quantities]

    def label(self, name: str) -> str:
        """The name of a column, with its unit if it has one."""
        return f"{name} [{self.units[name]}]" if self.units.get(name) else name

    def blocks(self) -> Iterator[np.ndarray]:
        """The table a few thousand rows at a time."""
        for first in range(0, len(self.modes), _ROWS_AT_ONCE):
            rows = slice(first, min(first + _ROWS_AT_ONCE, len(self.modes)))
            points = self.grid.points(rows.start, rows.stop).values()
            others = (values[rows] for values in self.quantities.values())
            yield np.column_stack([*points, self.modes[rows], *others])

    def rows(self) -> Iterator[list[float | None]]:
        """The table row by row, with None for a missing value."""
        for block in self.blocks():
            yield from listed(block)

    def summary(self) -> dict[str, Any]:
        """What `to_dict` holds beside the long lists."""
        return {
            "shape": list(self.grid.shape),
            "units": dict(self.units),
            "counts": dict(self.counts),
            "warnings": list(self.warnings),
            "interrupted": self.interrupted,
        }

    def to_dict(self) -> dict[str, Any]:
        """The result as plain data."""
        quantities = {name: listed(values) for name, values in self.quantities.items()}
        return {
            "parameters": {name: values.tolist() for name, values in self.parameters.items()},
            **({"load_factors": listed(self.load_factors)} if self.modes.shape[1] else {}),
            **({"modes": listed(self.modes)} if self.modes.shape[1] > 1 else {}),
            **({"quantities": quantities} if quantities else {}),
            **self.summary(),
        }

    def to_csv(self, path: str | Path) -> None:
        """Write the table; a missing value is an empty cell."""
        write_csv(path, self.header, self.rows())

    def plot(self) -> "Figure":
        """For each quantity, curves against one parameter or a map over two."""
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
