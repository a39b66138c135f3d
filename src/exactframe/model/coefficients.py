"""The energy's coefficients, such as `foundation`. Each is a key of a member."""

from typing import Annotated, Any, NamedTuple

from pydantic import create_model

from exactframe.generated.scalar import member_keys
from exactframe.inputs.tables import Table
from exactframe.inputs.units import Dimension
from exactframe.model import fields
from exactframe.model.section_schema import Along


class Coefficient(NamedTuple):
    """One of them."""

    name: str
    dimension: Dimension
    default: float | str
    sign: str


COEFFICIENTS = tuple(
    Coefficient(name, Dimension(length, force), default, "any" if signed else "not negative")
    for name, length, force, default, signed in member_keys.COEFFICIENTS
)
_NAMES = frozenset(one.name for one in COEFFICIENTS)
_DEFAULTS = tuple(one.default for one in COEFFICIENTS)
_FIELD = Annotated[Any, fields.table_or(Along, fields.one_or_pair)]
_FIELDS: dict[str, Any] = {one.name: (_FIELD, None) for one in COEFFICIENTS}
WithCoefficients: Any = create_model("WithCoefficients", __base__=Table, **_FIELDS)
"""A table with a key for each coefficient."""


def written_coefficients(member: Any) -> tuple[Any, ...]:
    """Each coefficient as the member gives it, or else its default."""
    given = member.__dict__
    if _NAMES.isdisjoint(member.__pydantic_fields_set__):
        return _DEFAULTS
    return tuple(
        one.default if given[one.name] is None else given[one.name] for one in COEFFICIENTS
    )
