"""Checking arguments that may be numbers or arrays, without copying the arrays."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from exactframe.errors import InputError
from exactframe.onebay.taper import LEAST_TAPER, MOST_TAPER


class Range(NamedTuple):
    """The closed interval that an argument must lie in, and how to say so."""

    least: float
    most: float
    wording: str


_SMALLEST, _LARGEST = float(np.finfo(float).smallest_subnormal), float(np.finfo(float).max)
POSITIVE = Range(_SMALLEST, _LARGEST, "positive and finite")
SPRING = Range(0, np.inf, "zero, positive or inf")
TAPER = Range(LEAST_TAPER, MOST_TAPER, f"from {LEAST_TAPER:g} to {MOST_TAPER:g}")
# NumPy's letters for floats, and for signed and unsigned integers.
_REAL_KINDS = "fiu"


def checked(name: str, value: Any, allowed: Range) -> NDArray[Any]:
    """The value as an array of real numbers, or an error that names its first bad entry."""
    array = _as_numbers(name, value)
    # NaN carries through min and max, and fails both comparisons.
    if array.size and not (
        allowed.least <= float(array.min()) and float(array.max()) <= allowed.most
    ):
        wide = array.astype(float)
        inside = (wide >= allowed.least) & (wide <= allowed.most)
        first = int(np.flatnonzero(~inside)[0])
        place = name + subscript(first, array.shape)
        raise InputError(f"{place}: the value must be {allowed.wording}, got {wide.flat[first]:g}")
    return array


def subscript(position: int, shape: tuple[int, ...]) -> str:
    """A position in the flattened array as `[i, j]`, or nothing for a scalar."""
    return str([int(index) for index in np.unravel_index(position, shape)]) if shape else ""


def _as_numbers(name: str, value: Any) -> NDArray[Any]:
    if np.ma.is_masked(value):
        raise InputError(f"{name}: the array has masked entries; fill them or leave them out")
    try:
        array = np.asarray(value)
        # Fractions and huge integers come as objects. NumPy would also convert text and None.
        if array.dtype == object and not any(isinstance(v, str | None) for v in array.flat):
            array = array.astype(float)
        if array.dtype.kind in _REAL_KINDS:
            return array
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name}: expected a number or an array of numbers, got {value!r:.60}")
