"""What a part of the audit computes, and the rule that turns a value into a verdict.

The module `papers/NAME.py` defines

    recompute(quantity, inputs, digits) -> Recomputed
    check_equations(digits) -> Iterable[EquationCheck]      (optional)
    comparisons(digits) -> Iterable[Comparison]             (optional)
    with_large_rotations(quantity, inputs) -> Recomputed | None   (optional)
    FLOAT_DIGITS, if its float results have fewer sound digits than the frame solver's

`recompute` is never given the printed value of its own row. Its inputs can still hold another
printed result, or a fitted number; the data marks those rows as `borrowed`.
"""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from typing import Any, TypeAlias

from exactframe.verify.checks.commands import FLOAT_DIGITS
from exactframe.verify.checks.decimals import exactly, is_within, rounds_to
from exactframe.verify.precise.zeros import AGREEMENT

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


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """A result of the library, and another route to it. The audit calls both."""

    id: str
    command: str
    """The function that users call."""
    key: str
    """What it computes."""
    source: str
    """The other route."""
    computed: Callable[[], Any]
    expected: Callable[[], Any]
    tolerance: float = AGREEMENT
    digits: int = FLOAT_DIGITS
    """The significant digits of the computed value that go into the record."""


def verdict(printed: str, meant: str, computed: Recomputed) -> str:
    """Agrees: rounds to the printed digits. Close: within 1%.

    Misprint: the value that was `meant` agrees or is close, and is nearer than the printed one.
    """
    if computed is NoValue.INPUTS_MISSING:
        return "inputs-missing"
    if computed is NoValue.DOES_NOT_EXIST:
        return "differs"
    if rounds_to(printed, computed):
        return "agrees"
    if meant and _fits_better(meant, printed, computed):
        return "misprint"
    return "close" if is_within(CLOSE, printed, computed) else "differs"


def _fits_better(meant: str, printed: str, computed: Any) -> bool:
    value = exactly(computed)
    nearer = abs(exactly(meant) - value) < abs(exactly(printed) - value)
    return nearer and (rounds_to(meant, computed) or is_within(CLOSE, meant, computed))
