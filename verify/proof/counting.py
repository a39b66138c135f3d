"""Proved counts of a frame's roots, and the intervals that they give."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from flint import arb

from exactframe.errors import InputError
from exactframe.frame.assembly.problem import Problem
from exactframe.verify.proof.doubts import ImpreciseError, TooLongError, UndecidedError
from exactframe.verify.proof.frame import BallFrame
from exactframe.verify.proof.numbers import working_bits
from exactframe.verify.proof.reals import ball

_GUARD_BITS, _MOST_DOUBLINGS = 56, 4
# Interpolation misses a root by about the square of the interval's width, times less than this.
_CURVATURE = 100
# Just off the middle, where a root that is a round number would lie.
_CUT = Fraction(47, 97)


class Count(NamedTuple):
    """There are so many `roots` between zero and the factor, which is no root itself."""

    factor: Decimal
    roots: int
    determinant: arb


class Counter:
    """Counts at decimal factors, and raises the precision whenever a ball is too wide."""

    def __init__(self, problem: Problem, digits: int) -> None:
        self._problem, self._digits = problem, digits
        # The balls widen with each unknown that is eliminated.
        self._bits = math.ceil(digits * math.log2(10)) + _GUARD_BITS + len(problem.model.members)
        self._most_bits = self._bits << _MOST_DOUBLINGS
        self._frame: BallFrame | None = None
        self._counts: dict[Decimal, Count] = {}

    def frame(self) -> BallFrame:
        """At the present precision."""
        while self._frame is None:
            try:
                with working_bits(self._bits):
                    self._frame = BallFrame(self._problem)
            except ImpreciseError as error:
                self._raise_precision(error)
            except (InputError, ArithmeticError, TooLongError) as error:
                raise UndecidedError(
                    f"the model cannot be read in exact numbers: {error}"
                ) from None
        return self._frame

    def _raise_precision(self, error: ImpreciseError) -> None:
        if self._bits >= self._most_bits:
            raise UndecidedError(f"{error}, even at {self._bits:,} bits") from None
        self._bits, self._frame = 2 * self._bits, None

    def has_no_root(self) -> bool:
        """Whether that is proved for every positive factor."""
        frame = self.frame()
        with working_bits(self._bits):
            return frame.has_no_root()

    def count(self, near: Fraction) -> Count:
        """At the nearest decimal that has three more digits than the intervals need."""
        exponent = math.floor(math.log10(near)) - self._digits - 2
        factor = Decimal(f"{round(near / Fraction(10) ** exponent)}e{exponent}")
        while factor not in self._counts:
            frame = self.frame()
            try:
                with working_bits(self._bits):
                    pivots = frame.roots_below(ball(Fraction(factor)))
                self._counts[factor] = Count(factor, *pivots)
            except ImpreciseError as error:
                self._raise_precision(error)
        return self._counts[factor]

    def interval(self, mode: int) -> tuple[Decimal, Decimal]:
        """A narrow one for a mode that lies between two counts that have been made."""
        target, before = Fraction(1, 10**self._digits), None
        while True:
            below = max(count for count in self._counts.values() if count.roots < mode)
            above = min(count for count in self._counts.values() if count.roots >= mode)
            low, high = Fraction(below.factor), Fraction(above.factor)
            width = high / low - 1
            if width <= target:
                return below.factor, above.factor
            trials = [low + _CUT * (high - low)]
            if before is None or width < before * 3 / 5:
                guess = low + self._share(below, above) * (high - low)
                reach = low * max(target * 2 / 5, min(width / 16, _CURVATURE * width**2))
                trials = [guess - reach, guess + reach]
            before = width
            for trial in trials:
                if low < trial < high:
                    self.count(trial)

    def _share(self, below: Count, above: Count) -> Fraction:
        """Where the roots would lie between two counts, if they were all equal. It is a guess."""
        with working_bits(self._bits):
            ratio = abs(above.determinant.mid() / below.determinant.mid())
            share = (1 / (1 + ratio.root(above.roots - below.roots))).mid()
        if not share.is_finite():
            return _CUT
        mantissa, exponent = share.man_exp()
        return int(mantissa) * Fraction(2) ** int(exponent)
