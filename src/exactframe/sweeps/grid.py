"""The grid of a sweep. Only its axes are stored."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactframe import limits
from exactframe.errors import InputError
from exactframe.immutable import Named, frozen
from exactframe.inputs.numbers import real_array
from exactframe.inputs.series import Series, parse_series
from exactframe.inputs.tables import suggest
from exactframe.inputs.units import Dimension
from exactframe.model.schema import Model
from exactframe.model.values import Values


@dataclass(frozen=True, eq=False)
class Grid:
    """Every combination of the axes' values, numbered with the last axis varying fastest."""

    axes: Mapping[str, np.ndarray]
    units: Mapping[str, str]
    """Each axis's unit; empty for a parameter that was written without one."""

    @classmethod
    def of(cls, model: Model, vary: Mapping[str, Any], modes: int, others: int = 0) -> "Grid":
        """Read the axes, and refuse a grid past the limit before any range is filled in.

        Each point holds `modes` buckling factors and the values of so many `others`.
        """
        if not isinstance(vary, Mapping) or not vary:
            raise InputError("name at least one parameter to vary, with its values")
        values = Values(model)
        for name in vary:
            if name not in model.parameters:
                hint = suggest(name, model.parameters)
                raise InputError(f"cannot vary {name!r}: it is not in [parameters]; {hint}")
        axes = {name: _axis(name, given, values) for name, given in vary.items()}
        columns = modes + others
        what = "sweep points" if columns == 1 else "sweep points times modes and quantities"
        count = math.prod(axis.size for axis in axes.values()) * columns
        limits.check_count(what, count, limits.SWEEP_POINTS)
        filled = {n: a.values() if isinstance(a, Series) else a for n, a in axes.items()}
        return cls(
            Named((name, real_array(axis, name)) for name, axis in filled.items()),
            Named((name, unit_name(model, values.dimension(name))) for name in axes),
        )

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of values on each axis."""
        return tuple(len(axis) for axis in self.axes.values())

    def points(self, first: int, stop: int) -> dict[str, np.ndarray]:
        """Each parameter's values at the points from `first` up to `stop`."""
        total = math.prod(self.shape)
        index = np.arange(first, min(stop, total))
        # An axis takes its next value after `stride` points. NumPy's unravel_index would do this,
        # but for no more than 64 axes.
        stride, points = total, {}
        for name, axis in self.axes.items():
            stride //= len(axis)
            points[name] = frozen(axis[index // stride % len(axis)])
        return points


def _axis(name: str, given: Any, values: Values) -> Series | np.ndarray:
    place = f"vary {name}"

    def read(written: str, place: str) -> float:
        return float(values(written.strip(), values.dimension(name), place))

    if isinstance(given, str):
        return parse_series(given, place, limits.SWEEP_POINTS, read_end=read, may_omit_stop=True)
    if isinstance(given, list | tuple | range):
        limits.check_count(f"{place}: values", len(given), limits.SWEEP_POINTS)
        given = [read(value, place) if isinstance(value, str) else value for value in given]
    axis = np.atleast_1d(real_array(given, place))
    if axis.ndim > 1 or not axis.size or np.isnan(axis).any():
        raise InputError(
            f"{place}: expected a flat sequence of one or more numbers, none of which is NaN"
        )
    return axis


def unit_name(model: Model, dimension: Dimension | None) -> str:
    """The model's unit for a dimension. It is empty for a pure number, or an unknown one."""
    if dimension is None or not any(dimension):
        return ""
    names = {"force": model.units.force, "length": model.units.length}
    return re.sub("force|length", lambda word: names[word[0]], str(dimension))
