"""The kinds of number in a code file. All are pure numbers, and may be quoted."""

import math
import numbers
from collections.abc import Callable
from decimal import Decimal
from typing import Annotated, Any

from pydantic import BeforeValidator

from exactframe.errors import InputError
from exactframe.inputs.numbers import pure_quantity

# Biases, ratios and factors are near one; far outside this range a number is a slip.
_SMALLEST, _LARGEST = 1e-6, 1e6


def pure_number(value: Any) -> float:
    """A number that is zero, or positive and of a likely size."""
    if isinstance(value, str):
        value = pure_quantity(value)
    is_number = isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool)
    if not is_number:
        raise InputError(f"expected a number, got {value!r:.60}")
    # A whole number or a fraction is never NaN, and may be too large for a float.
    if not isinstance(value, numbers.Rational) and math.isnan(value):
        raise InputError("the value is NaN; expected a number")
    if value < 0:
        raise InputError("the value must not be negative")
    if value > _LARGEST or 0 < value < _SMALLEST:
        raise InputError(f"the value is out of range: expected {_SMALLEST:g} to {_LARGEST:g}")
    return float(value)


def _positive(value: Any) -> float:
    number = pure_number(value)
    if number == 0:
        raise InputError("the value must be greater than zero")
    return number


def _factor(value: Any, number: Callable[[Any], float]) -> float | str:
    if isinstance(value, str):
        word = value.strip()
        if word.startswith("$"):
            return word
        if word.isidentifier():
            raise InputError(f'expected a number, or a factor with its dollar sign: "${word:.60}"')
    return number(value)


def _numbers(value: Any) -> tuple[float, ...]:
    if not (isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1):
        return (pure_number(value),)
    if len(value) == 0:
        raise InputError("the list is empty")
    return tuple(map(pure_number, value))


def _bounds(value: Any) -> tuple[float, float]:
    bounds = _numbers(value)
    if len(bounds) != 2:
        hint = "; decimals take a point, not a comma" if len(bounds) > 2 else ""
        raise InputError(f"expected [lower, upper]{hint}")
    if bounds[0] > bounds[1]:
        raise InputError(f"the lower bound {bounds[0]:g} is above the upper bound, {bounds[1]:g}")
    return bounds[0], bounds[1]


NotNegative = Annotated[float, BeforeValidator(pure_number)]
Positive = Annotated[float, BeforeValidator(_positive)]
Numbers = Annotated[tuple[float, ...], BeforeValidator(_numbers)]
Bounds = Annotated[tuple[float, float], BeforeValidator(_bounds)]
LoadFactor = Annotated[float | str, BeforeValidator(lambda value: _factor(value, pure_number))]
"""A number, or "$name" for an entry of [factors]."""
ResistanceFactor = Annotated[float | str, BeforeValidator(lambda value: _factor(value, _positive))]
