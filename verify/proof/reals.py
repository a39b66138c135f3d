"""The numbers that a model is read in: exact fractions where possible, and otherwise balls.

The code that reads a model compares numbers and branches on the result. Arb answers "false" where
it does not know, which would take a branch without proof. Here such a branch raises an error.
"""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from flint import arb, fmpq

from exactframe.verify.proof.doubts import ImpreciseError

# Longer fractions become balls, so that a tower of powers cannot fill the memory.
_LONGEST_BITS, _HIGHEST_POWER = 20_000, 64
# A float in the code, such as 0.5, is exact if it is a multiple of this.
_PLAIN_FLOAT = 2.0**-10


class _Unknown:
    """The result of comparing balls that overlap."""

    def __bool__(self) -> bool:
        raise ImpreciseError("two irrational numbers of the model cannot be told apart")

    def __or__(self, other: Any) -> Any:
        return True if other is True else self

    def __and__(self, other: Any) -> Any:
        return False if other is False else self

    __ror__, __rand__ = __or__, __and__


def _value_of(number: Any) -> Any:
    """A fraction or a ball; None for another kind of number."""
    if isinstance(number, Real):
        return number.value
    if isinstance(number, fmpq | arb):
        return number
    if isinstance(number, float) and number % _PLAIN_FLOAT:
        # It may be a rounded constant, so the ball covers its rounding.
        return arb(number, 4 * math.ulp(number))
    return fmpq(*number.as_integer_ratio()) if isinstance(number, int | float | Fraction) else None


def _arithmetic(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    """The method, and the one for when the number stands on the right."""

    def forward(self: "Real", other: Any) -> Any:
        value = _value_of(other)
        return NotImplemented if value is None else Real(operation(self.value, value))

    def backward(self: "Real", other: Any) -> Any:
        value = _value_of(other)
        return NotImplemented if value is None else Real(operation(value, self.value))

    return forward, backward


def _comparison(holds: Callable[[Any, Any], bool], fails: Callable[[Any, Any], bool]) -> Any:
    def compare(self: "Real", other: Any) -> Any:
        if other is self:
            return holds(0, 0)
        if isinstance(other, float) and not math.isfinite(other):
            return holds(0, other)
        value = _value_of(other)
        if value is None:
            return NotImplemented
        gap = self.value - value
        return holds(gap, 0) or (False if fails(gap, 0) else _Unknown())

    return compare


def _function(name: str) -> Any:
    return lambda self: Real(getattr(arb(self.value), name)())


def _power(base: Any, exponent: Any) -> Any:
    if isinstance(exponent, fmpq) and exponent.q == 1 and abs(exponent) <= _HIGHEST_POWER:
        product = math.prod([base] * abs(int(exponent.p)), start=fmpq(1))
        return product if exponent >= 0 else 1 / product
    if exponent == fmpq(1, 2) and isinstance(base, fmpq) and base >= 0:
        root = fmpq(base.p.isqrt(), base.q.isqrt())
        return root if root * root == base else arb(base).sqrt()
    return arb(base) ** arb(exponent)


class Real:
    """A real number whose comparisons are proved, or else cannot be used."""

    __slots__ = ("value",)
    imag = 0

    def __init__(self, number: Any) -> None:
        value = _value_of(number)
        if isinstance(value, fmpq):
            value = value if value.height_bits() <= _LONGEST_BITS else arb(value)
        elif not value.is_finite():
            raise ImpreciseError("a number of the model cannot be shown to be finite")
        elif value.is_zero():
            value = fmpq(0)
        self.value: Any = value

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv)
    __pow__, __rpow__ = _arithmetic(_power)
    __lt__, __ge__ = _comparison(operator.lt, operator.ge), _comparison(operator.ge, operator.lt)
    __gt__, __le__ = _comparison(operator.gt, operator.le), _comparison(operator.le, operator.gt)
    __eq__, __ne__ = _comparison(operator.eq, operator.ne), _comparison(operator.ne, operator.eq)
    exp, expm1, log, log1p = map(_function, ("exp", "expm1", "log", "log1p"))
    sin, cos, tan = map(_function, ("sin", "cos", "tan"))

    def sqrt(self) -> "Real":
        """It is exact for the square of a fraction."""
        return self ** fmpq(1, 2)

    def __neg__(self) -> "Real":
        return Real(-self.value)

    def __pos__(self) -> "Real":
        return self

    def __abs__(self) -> "Real":
        return Real(abs(self.value))

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __float__(self) -> float:
        return float(arb(self.value))


def ball(number: Any) -> arb:
    """Any of these numbers as a ball."""
    return number if type(number) is arb else arb(_value_of(number))
