"""The kinds of value in a model. Each is checked for its form, and kept as written."""

import math
import numbers
from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Annotated, Any

from pydantic import BeforeValidator

from exactframe.errors import InputError
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import Table

_SPRING_WORDS = frozenset(("fixed", "free", "rigid", "pinned", "inf", "infinity"))
_COMMA = "; decimals take a point, not a comma"


def number(value: Any) -> Any:
    """A real number, or text that `Values` will read."""
    if type(value) is int and abs(value) < 1e300:
        return value
    if not isinstance(value, (float, str)):
        if isinstance(value, bool) or not isinstance(value, int | numbers.Real | Decimal):
            raise InputError(f"expected a number, got {shown(value)}")
        if isinstance(value, Decimal) and value.is_nan():
            value = math.nan
        elif isinstance(value, int | Fraction) and not -1e300 < value < 1e300:
            raise InputError("the number is out of range")
    if not isinstance(value, str) and math.isnan(value):
        raise InputError("the value is NaN; expected a number")
    return value


def spring(value: Any) -> Any:
    """A stiffness, or a word for one in lower case."""
    if isinstance(value, str) and (word := value.strip().lower()) in _SPRING_WORDS:
        return word
    return number(value)


def _restraint(value: Any) -> Any:
    if isinstance(value, bool):
        word = "fixed" if value else "free"
        raise InputError(f'expected "fixed", "free" or a stiffness: for {value}, write "{word}"')
    return spring(value)


def is_list(value: Any) -> bool:
    """Whether the value is a list, a tuple or a flat array."""
    return isinstance(value, (list, tuple)) or getattr(value, "ndim", 0) == 1


def _wrong_length(value: Any, length: int, expected: str) -> InputError:
    hint = _COMMA if is_list(value) and len(value) > length else ""
    return InputError(f"expected {expected}, got {shown(value)}{hint}")


def _point(value: Any) -> tuple[Any, Any]:
    if is_list(value) and len(value) == 2:
        first, second = value
        return number(first), number(second)
    if is_list(value) and len(value) == 3:
        # No decimal comma is followed by a lone zero.
        comma = "" if isinstance(value[2], int | float) and value[2] == 0 else _COMMA
        raise InputError(
            f"expected two coordinates [x, y], got {shown(value)}: the frame is plane, so leave "
            f"out z{comma}"
        )
    raise _wrong_length(value, 2, "two coordinates [x, y]")


def _optional(value: Any) -> Any:
    return None if value is None else number(value)


def one_or_pair(value: Any) -> Any:
    """One number, or two for a member's ends."""
    if not is_list(value):
        return _optional(value)
    if len(value) != 2:
        raise _wrong_length(value, 2, "one value, or two for `from` and `to`")
    first, second = map(number, value)
    return first, second


def positive_one_or_pair(value: Any) -> Any:
    """The same, where a first value of 0 is far more likely the start of 0,5."""
    found = one_or_pair(value)
    if isinstance(found, tuple) and type(found[0]) is int and found[0] == 0:
        raise InputError(f"the value must be positive at both ends, got {shown(value)}{_COMMA}")
    return found


def area(value: Any) -> Any:
    """The same, or "rigid"."""
    if isinstance(value, str):
        return "rigid" if value.strip().lower() in ("rigid", "inf") else value
    is_infinite = isinstance(value, float) and value == math.inf
    return "rigid" if is_infinite else positive_one_or_pair(value)


def table_or(kind: type[Table], otherwise: Callable[[Any], Any]) -> BeforeValidator:
    """A field that is either a table of this kind, or what `otherwise` accepts."""

    def validate(value: Any) -> Any:
        if isinstance(value, (float, str)) or not isinstance(value, (Mapping, kind)):
            return otherwise(value)
        # A ValidationError raised here is merged into the outer one, with its whole path.
        return kind.model_validate(value)

    return BeforeValidator(validate)


def _names(value: Any) -> Any:
    if not is_list(value):
        value = _name(value)
        if value is None or isinstance(value, str):
            return value
        raise InputError(f"expected text in quotes, or a list of names, got {shown(value)}")
    names = tuple(map(_name, value))
    if not names or not all(isinstance(name, str) for name in names):
        raise InputError(f"expected a name, or a list of names, got {shown(value)}")
    if len(set(names)) < len(names):
        raise InputError(f"a name is listed twice in {shown(value)}")
    return names


def _name(value: Any) -> Any:
    # TOML reads the key 1 as text, but the value 1 as a number.
    if isinstance(value, (str, bool)) or not isinstance(value, numbers.Integral):
        return value
    return str(number(value))


def _triple(value: Any) -> Any:
    if not is_list(value) or len(value) != 3:
        raise _wrong_length(value, 3, 'two names and a number, such as ["D", "L", 0.3]')
    return tuple(value)


def _limit_state(value: Any) -> Any:
    if value is None or isinstance(value, str):
        return value
    if is_list(value) and len(value) > 0 and all(isinstance(entry, str) for entry in value):
        return tuple(value)
    raise InputError(f'expected text such as "R - S", or a list of such texts, got {shown(value)}')


Number = Annotated[Any, BeforeValidator(number)]
"""A number in the model's units, "210 GPa", or an expression in parameters such as "$span/2"."""
OptionalNumber = Annotated[Any, BeforeValidator(_optional)]
Restraint = Annotated[Any, BeforeValidator(_restraint)]
OneOrPair = Annotated[Any, BeforeValidator(positive_one_or_pair)]
Point = Annotated[tuple[Any, Any], BeforeValidator(_point)]
Name = Annotated[str, BeforeValidator(_name)]
Names = Annotated[str | tuple[str, ...] | None, BeforeValidator(_names)]
Correlation = Annotated[tuple[Name, Name, Number], BeforeValidator(_triple)]
LimitState = Annotated[str | tuple[str, ...] | None, BeforeValidator(_limit_state)]
"""One expression, or several of which any may fail."""
