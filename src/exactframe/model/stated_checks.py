"""`[[checks]]`: what a model file expects of its own results."""

import re
from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from exactframe import limits
from exactframe.errors import InputError
from exactframe.inputs import units
from exactframe.inputs.spelling import plain, shown
from exactframe.inputs.tables import Table
from exactframe.model.fields import Number, number

_DECIMAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?")


def _tolerance(written: Any) -> float | None:
    if written is None:
        return None
    value = number(written)
    if isinstance(value, str):
        value, unit = units.parse_quantity(value)
        if unit is not None:
            if unit.dimension != units.NUMBER:
                raise InputError(
                    f'the tolerance is relative, as in 0.003 or "0.3%"; got {shown(written)}'
                )
            value *= unit.size
    if not 0 < value < 1:
        raise InputError(
            f"the tolerance is relative, and must lie between 0 and 1; got {shown(written)}"
        )
    return float(value)


class Check(Table):
    """A value that the JSON of a command must have under a key."""

    command: str
    key: str
    printed: Number
    tolerance: Annotated[float | None, BeforeValidator(_tolerance)] = None
    source: str = ""
    id: str = ""

    @property
    def printed_text(self) -> str:
        """The expected value, with its digits as they were written."""
        return plain(str(self.printed))

    @model_validator(mode="after")
    def _check(self) -> Self:
        text = self.printed_text
        if len(text) > limits.NUMBER_CHARACTERS or not _DECIMAL.fullmatch(text):
            raise InputError(
                "printed: expected a plain decimal number in the model's units, such as "
                f'"2.20"; got {shown(self.printed)}'
            )
        if self.tolerance is None and isinstance(self.printed, float):
            raise InputError(
                f'printed: write it in quotes, as "{text}", since a bare number loses its '
                "trailing zeros; or give a tolerance"
            )
        if self.tolerance is not None and Decimal(text) == 0:
            raise InputError(
                'a relative tolerance cannot apply to zero: write the digits, as in "0.000"'
            )
        return self
