"""What a paper's module returns to the audit, and the rule that turns it into a verdict.

The module `papers/NAME.py` defines

    recompute(quantity, inputs, digits) -> Recomputed
    check_equations(digits) -> Iterable[EquationCheck]      (optional)

`recompute` never sees the printed value, so that value cannot feed the computed one.
"""

from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from typing import Any, TypeAlias

VERDICTS = ("agrees", "close", "differs", "misprint", "inputs-missing")
CLOSE = 0.01


class NoValue(Enum):
    """Why there is no number to set against the printed one."""

    INPUTS_MISSING = "the paper does not give the inputs"
    DOES_NOT_EXIST = "the theory has no such value for these inputs"


Recomputed: TypeAlias = Any
"""A float, an mpmath number or a `NoValue`."""


@dataclass(frozen=True)
class EquationCheck:
    """A printed equation held against the derived one."""

    id: str
    equation: str
    """Its number in the paper, and the entry where it has several."""
    holds: bool
    """Found at run time."""
    recorded_holds: bool
    printed: str = ""
    """LaTeX, as is the correction."""
    correction: str = ""
    note: str = ""
    """What is wrong, and its effect on the result."""


def verdict(printed: str, meant: str, computed: Recomputed, elsewhere: Collection[str] = ()) -> str:
    """Agrees: rounds to the printed digits. Close: within 1%.

    Misprint: the value that was `meant` is nearer to the computed one, or is among those that
    the paper prints `elsewhere` for the same case.
    """
    if computed is NoValue.INPUTS_MISSING:
        return "inputs-missing"
    if computed is NoValue.DOES_NOT_EXIST:
        return "differs"
    value = float(computed)
    if _rounds_to(printed, value):
        return "agrees"
    if meant and (meant in elsewhere or abs(float(meant) - value) < abs(float(printed) - value)):
        return "misprint"
    return "close" if abs(float(printed) - value) <= CLOSE * abs(value) else "differs"


def _rounds_to(text: str, value: float) -> bool:
    last_digit = 10.0 ** int(Decimal(text).as_tuple().exponent)
    # A tie may be rounded either way.
    return abs(float(text) - value) <= 0.5 * last_digit * (1 + 1e-9)
