"""Tables of quantities, with a unit in the heading of each column."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from exactframe.model.schema import Units
from exactframe.model.shown_units import RESULT_DIGITS, Kind, ShownUnits, plain_number
from exactframe.reports.html import Figures
from exactframe.reports.listing import Listing

Column = str | tuple[str, Kind]
"""A heading, with the kind of quantity if the column has a unit."""
_TERMINAL_DIGITS = 6


class Tabulator:
    """A terminal gets the model's own units, as the JSON does. A sheet gets those of engineers.

    A value below the `noise` of its kind is a rounding error, and is shown as 0.
    """

    def __init__(
        self,
        units: Units,
        for_sheet: bool,
        noise: Mapping[Kind, float] | None = None,
        digits: int = RESULT_DIGITS,
    ) -> None:
        self.units, self.for_sheet = ShownUnits(units, keeps_own=not for_sheet), for_sheet
        self._noise, self._digits = noise or {}, digits if for_sheet else _TERMINAL_DIGITS

    def heading(self, column: Column) -> str:
        """A column's name with its unit."""
        if isinstance(column, str):
            return column
        name, unit = column[0], self.units.name(column[1])
        return f"{name} ({unit})" if self.for_sheet else f"{name}, {unit}"

    def cell(self, value: Any, kind: Kind | None, digits: int | None = None) -> Any:
        """A float is converted. A pair of floats gives the values at the two ends of a stretch."""
        if isinstance(value, tuple):
            ends = (str(self.cell(float(one), kind, digits)) for one in value)
            return Figures(" to ".join(dict.fromkeys(ends)))
        if not isinstance(value, float):
            return value
        if kind is not None:
            value = 0.0 if abs(value) <= self._noise.get(kind, 0) else self.units.value(value, kind)
        return Figures(plain_number(value, digits or self._digits)) if self.for_sheet else value

    def text(self, value: Any, kind: Kind) -> str:
        """A value with its unit, for a sentence."""
        shown = self.cell(float(value), kind)
        return f"{shown if self.for_sheet else format(shown, '.4g')} {self.units.name(kind)}"

    def table(
        self,
        title: str,
        columns: Sequence[Column],
        rows: Iterable[Sequence[Any]],
        digits: int | None = None,
    ) -> Listing:
        """The rows are in the model's units."""
        kinds = [None if isinstance(column, str) else column[1] for column in columns]
        cells = [
            [self.cell(value, kind, digits) for value, kind in zip(row, kinds, strict=True)]
            for row in rows
        ]
        return Listing(title, list(map(self.heading, columns)), cells, digits or self._digits)
