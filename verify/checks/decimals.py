"""Comparing a computed number with a written one, with no digit lost to a float."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import mpmath

# A tie may be rounded either way, and a computed tie is off by its own rounding error.
_HALF = Fraction(1, 2) + Fraction(1, 10**9)


def exactly(value: Any) -> Fraction:
    """A float, an mpmath number or decimal text as a fraction. Raises `ValueError` for NaN."""
    if isinstance(value, str):
        return Fraction(value)
    if not mpmath.isfinite(value):
        raise ValueError(f"the result is {value}")
    if isinstance(value, mpmath.mpf):
        numerator, denominator = mpmath.libmp.to_rational(value._mpf_)
        return Fraction(int(numerator), int(denominator))
    return Fraction(float(value))


def last_place(text: str) -> Fraction:
    """One unit of the last digit that is written."""
    return Fraction(10) ** int(Decimal(text).as_tuple().exponent)


def rounds_to(text: str, value: Any) -> bool:
    """Whether the value, rounded to the digits of the text, is that text."""
    return abs(exactly(value) - Fraction(text)) <= _HALF * last_place(text)


def is_within(tolerance: float, value: Any, reference: Any) -> bool:
    """Whether the value differs from the reference by at most that share of the reference."""
    return abs(exactly(value) - exactly(reference)) <= Fraction(tolerance) * abs(exactly(reference))


def significant(value: Any, digits: int, scale: float = 0.0) -> str:
    """The value to so many significant digits. One below `scale` gets the decimals of that."""
    exact = exactly(value)
    size = max(abs(exact), Fraction(scale)) or Fraction(1)
    leading = len(str(size.numerator)) - len(str(size.denominator))
    if size < Fraction(10) ** leading:
        leading -= 1
    exponent = leading + 1 - digits
    return str(Decimal(f"{round(exact / Fraction(10) ** exponent)}e{exponent}")).lower()
