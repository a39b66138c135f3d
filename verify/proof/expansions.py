"""A function along a piece of a member: its Taylor series, with a bound on all that is left out.

The piece is -1 <= t <= 1. Each function is analytic on the complex disc |t| <= RADIUS, and there it
differs from its tangent at t = 0 by at most `rest`. Each operation proves this for its result, or
raises `TooLongError`. A function that is constant stays a plain number.
"""

from typing import Any

from flint import arb, arb_poly, arb_series, fmpq

from exactframe.verify.proof.doubts import TooLongError
from exactframe.verify.proof.reals import Real, ball

RADIUS = 4
# Nearer to a pole than this, the bounds would cost more digits than a shorter piece does.
_CLEARANCE = fmpq(15, 16)


def tail(size: arb, terms: int) -> arb:
    """A ball for the sum, on the piece, of the terms that follow the first `terms`.

    By Cauchy's estimate, a function of at most `size` on the disc has terms of size/RADIUS^k.
    """
    return arb(0, (size * RADIUS / (RADIUS - 1) / RADIUS**terms).abs_upper())


class Expansion:
    """`swing` bounds the function's distance, on the disc, from its value at t = 0."""

    __slots__ = ("middle", "rest", "series", "swing")
    imag = 0

    def __init__(self, series: arb_series, rest: Any = 0) -> None:
        self.series, self.middle, self.rest = series, series[0], ball(rest).abs_upper()
        self.swing = (abs(series[1]) * RADIUS + self.rest).abs_upper()

    def __add__(self, other: Any) -> "Expansion":
        if isinstance(other, Expansion):
            return Expansion(self.series + other.series, self.rest + other.rest)
        return Expansion(self.series + ball(other), self.rest)

    def __mul__(self, other: Any) -> Any:
        if isinstance(other, Expansion):
            rest = abs(self.middle) * other.rest + abs(other.middle) * self.rest
            return Expansion(self.series * other.series, rest + self.swing * other.swing)
        factor = ball(other)
        return Real(0) if factor.is_zero() else Expansion(self.series * factor, self.rest * factor)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Expansion":
        return Expansion(-self.series, self.rest)

    def __pos__(self) -> "Expansion":
        return self

    def __sub__(self, other: Any) -> "Expansion":
        return self + -other

    def __rsub__(self, other: Any) -> "Expansion":
        return -self + other

    def __truediv__(self, other: Any) -> Any:
        return self * (1 / (other if isinstance(other, Expansion) else ball(other)))

    def __rtruediv__(self, other: Any) -> Any:
        size = abs(self.middle)
        ratio = self._swing_over(size)
        rest = (ratio * ratio / (1 - ratio) + self.rest / size) / size
        return Expansion(self.series.inv(), rest) * other

    def __pow__(self, exponent: Any) -> Any:
        is_whole = not isinstance(exponent, Expansion) and ball(exponent).is_integer()
        if not is_whole or (whole := ball(exponent).unique_fmpz()) is None:
            return apply("exp", self.log() * exponent)
        count, product = int(whole), Real(1)
        base = self if count >= 0 else 1 / self
        for bit in f"{abs(count):b}":
            product = product * product * (base if bit == "1" else 1)
        return product

    def __rpow__(self, base: Any) -> Any:
        return apply("exp", self * ball(base).log())

    def __abs__(self) -> "Expansion":
        """Where the sign is not known, the result has no bound."""
        if self.middle >= self.reach():
            return self
        return -self if -self.middle >= self.reach() else Expansion(self.series, arb.pos_inf())

    def __gt__(self, limit: float) -> bool:
        """Whether it is sure to be greater all along the piece."""
        return values_of(self) > limit

    def reach(self) -> arb:
        """The same as `swing`, but on the piece. The rest falls as t^2, by Schwarz's lemma."""
        return (abs(self.series[1]) + self.rest / RADIUS**2).abs_upper()

    def _swing_over(self, size: arb) -> arb:
        if not self.swing < size * _CLEARANCE:
            raise TooLongError
        return self.swing / size

    def _beyond_tangent(self) -> arb:
        """The rest of f(self), for an f none of whose derivatives exceeds 1 at the middle."""
        return self.swing.expm1() - self.swing + self.rest

    def exp(self) -> "Expansion":
        return Expansion(self.series.exp(), self.middle.exp() * self._beyond_tangent())

    def log(self) -> "Expansion":
        ratio = self._swing_over(self.middle)
        return Expansion(self.series.log(), self.rest / self.middle - (-ratio).log1p() - ratio)

    def log1p(self) -> "Expansion":
        return (1 + self).log()

    def sqrt(self) -> "Expansion":
        return self ** fmpq(1, 2)

    def sin(self) -> "Expansion":
        return Expansion(self.series.sin(), self._beyond_tangent())

    def cos(self) -> "Expansion":
        return Expansion(self.series.cos(), self._beyond_tangent())

    def tan(self) -> "Expansion":
        return self.sin() / self.cos()

    def at(self, t: int) -> arb:
        """The value at a point of the piece."""
        size_of(self)
        return arb_poly(self.series.coeffs())(t) + tail(self.rest, self.series.prec)


def variable() -> Expansion:
    """t itself."""
    return Expansion(arb_series([0, 1]))


def along(value: Any) -> Any:
    """An expansion as it is, and any constant as a ball."""
    return value if isinstance(value, Expansion) else ball(value)


def apply(name: str, value: Any) -> Any:
    """An elementary function of any kind of number."""
    return getattr(value if isinstance(value, Expansion) else Real(value), name)()


def is_zero(function: Any) -> bool:
    """Whether it is known to be exactly zero."""
    return not isinstance(function, Expansion) and ball(function).is_zero()


def size_of(function: Any) -> arb:
    """A bound on the function's size on the disc."""
    is_constant = not isinstance(function, Expansion)
    size = ball(function) if is_constant else abs(function.middle) + function.swing
    if not size.is_finite():
        raise TooLongError
    return size.abs_upper()


def values_of(function: Any) -> arb:
    """A ball with all its values on the piece."""
    if not isinstance(function, Expansion):
        return ball(function)
    return function.middle + arb(0, function.reach())


def running_integral(function: Any) -> Any:
    """The integral from t = -1."""
    if not isinstance(function, Expansion):
        return along((variable() + 1) * function)
    rest = (abs(function.series[1]) * RADIUS / 2 + function.rest / 3) * RADIUS
    from_middle = Expansion(function.series.integral(), rest)
    return from_middle - from_middle.at(-1)


def at_end(function: Any) -> arb:
    """The value at t = 1."""
    return function.at(1) if isinstance(function, Expansion) else ball(function)


def integral(function: Any) -> arb:
    """Over the whole piece."""
    is_constant = not isinstance(function, Expansion)
    return 2 * ball(function) if is_constant else at_end(running_integral(function))
