"""The grid of a sweep. Only its axes are stored."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from exactframe import limits
from exactframe.errors import InputError
from exactframe.immutable import Named, frozen
from exactframe.inputs.spelling import plain
from exactframe.inputs.tables import suggest
from exactframe.inputs.units import Dimension
from exactframe.model.schema import Model
from exactframe.model.values import Values
from exactframe.probability.distributions import numbers
from exactframe.probability.families import Array


class _Range(NamedTuple):
    start: float
    stop: float
    size: int
    logarithmic: bool

    def values(self) -> Array:
        return (np.geomspace if self.logarithmic else np.linspace)(self.start, self.stop, self.size)


@dataclass(frozen=True, eq=False)
class Grid:
    """Every combination of the axes' values, numbered with the last axis varying fastest."""

    axes: Mapping[str, Array]
    units: Mapping[str, str]
    """Each axis's unit; empty for a parameter that was written without one."""

    @classmethod
    def of(cls, model: Model, vary: Mapping[str, Any], modes: int) -> "Grid":
        """Read the axes, and refuse a grid past the limit before any range is filled in."""
        if not isinstance(vary, Mapping) or not vary:
            raise InputError("name at least one parameter to vary, with its values")
        values = Values(model)
        for name in vary:
            if name not in model.parameters:
                hint = suggest(name, model.parameters)
                raise InputError(f"cannot vary {name!r}: it is not in [parameters]; {hint}")
        axes = {name: _axis(name, given, values) for name, given in vary.items()}
        what = "sweep points" if modes == 1 else "sweep points times modes"
        count = math.prod(axis.size for axis in axes.values()) * modes
        limits.check_count(what, count, limits.SWEEP_POINTS)
        filled = {n: a.values() if isinstance(a, _Range) else a for n, a in axes.items()}
        return cls(
            Named((name, numbers(axis, name)) for name, axis in filled.items()),
            Named((name, _unit(model, values.dimension(name))) for name in axes),
        )

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of values on each axis."""
        return tuple(len(axis) for axis in self.axes.values())

    def points(self, first: int, stop: int) -> dict[str, Array]:
        """Each parameter's values at the points from `first` up to `stop`."""
        stride = math.prod(self.shape)
        index, points = np.arange(first, min(stop, stride)), {}
        for name, axis in self.axes.items():
            stride //= len(axis)
            points[name] = frozen(axis[index // stride % len(axis)])
        return points


def _axis(name: str, given: Any, values: Values) -> _Range | Array:
    place = f"vary {name}"

    def read(written: Any) -> Any:
        if not isinstance(written, str):
            return written
        return float(values(written.strip(), values.dimension(name), place))

    if isinstance(given, str):
        start, stop, count, logarithmic = _split(given, place)
        ends = read(start), read(stop)
        if not np.isfinite(ends[1] - ends[0]):
            raise InputError(f"{place}: START and STOP must be finite")
        if logarithmic and np.sign(ends[0]) * np.sign(ends[1]) <= 0:
            raise InputError(f"{place}: a log range needs START and STOP of one sign, and not 0")
        return _Range(*ends, count, logarithmic)
    if isinstance(given, list | tuple | range):
        limits.check_count(f"{place}: values", len(given), limits.SWEEP_POINTS)
        given = [read(value) for value in given]
    axis = np.atleast_1d(numbers(given, place))
    if axis.ndim > 1 or not axis.size or np.isnan(axis).any():
        raise InputError(f"{place}: expected a flat sequence of one or more numbers, none NaN")
    return axis


def _split(text: str, place: str) -> tuple[str, str, int, bool]:
    parts = [part.strip() for part in plain(text).split(":")]
    logarithmic = parts[-1].lower() == "log"
    if len(parts) != 3 + logarithmic:
        raise InputError(f"{place}: expected START:STOP:COUNT, got {text!r:.60}")
    count = whole_number(parts[2], f"{place}: COUNT")
    limits.check_count(f"{place}: COUNT", count, limits.SWEEP_POINTS)
    return parts[0], parts[1], count, logarithmic


def whole_number(text: str, what: str) -> int:
    """A count, which may be written like 1e6."""
    try:
        count = float(text)
    except ValueError:
        count = math.nan
    if not count.is_integer():
        raise InputError(f"{what}: expected a whole number, got {text!r:.40}")
    return int(count)


def _unit(model: Model, dimension: Dimension | None) -> str:
    if dimension is None or not any(dimension):
        return ""
    names = {"force": model.units.force, "length": model.units.length}
    return re.sub("force|length", lambda word: names[word[0]], str(dimension))
