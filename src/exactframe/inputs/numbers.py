"""Numbers that need no model to be read: from Python, or typed on the command line."""

import math
from typing import Any

import numpy as np

from exactframe.errors import InputError
from exactframe.immutable import frozen

# NumPy's codes for integers, unsigned integers, floats, and Python objects such as fractions.
_NUMERIC_KINDS = "iufO"


def real_array(value: Any, place: str) -> np.ndarray:
    """A read-only copy of real numbers as float64."""
    try:
        given = np.asarray(value)
        if given.dtype.kind not in _NUMERIC_KINDS or value is None:
            raise TypeError
        array = np.array(given, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{place}: expected numbers, got {value!r:.60}") from None
    return frozen(array)


def pure_quantity(text: str) -> float:
    """A number as a file may hold it, such as "2x10^3" or "15%", but without a dimension."""
    # Units load pydantic, which some commands do not need otherwise.
    from exactframe.inputs import units

    number, unit = units.parse_quantity(text)
    if unit is None:
        return float(number)
    if unit.dimension != units.NUMBER:
        raise InputError(f"expected a pure number, got {text!r:.60}")
    try:
        return float(number * unit.size)
    except OverflowError:
        raise InputError(f"the number {text:.40} is out of range") from None


def typed_number(text: str, place: str) -> float:
    """A number as Python writes it, or as `pure_quantity` reads it."""
    try:
        number = float(text)
    except ValueError:
        try:
            number = pure_quantity(text)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
    if math.isnan(number):
        raise InputError(f"{place}: the value is NaN; expected a number")
    return number


def whole_number(text: str, place: str) -> int:
    """A count, which may be written like 1e6."""
    try:
        count = typed_number(text, place)
    except InputError:
        count = math.nan
    if not count.is_integer():
        raise InputError(f"{place}: expected a whole number, got {text!r:.40}")
    return int(count)
