"""A model's numbers and its members' properties in balls, and the precision that they have."""

import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NoReturn

from flint import arb, ctx

from exactframe.generated.ball import member_axial, member_ends, member_sections
from exactframe.inputs.expressions import Arithmetic
from exactframe.member.numbers import Numbers
from exactframe.verify.proof.doubts import UndecidedError
from exactframe.verify.proof.expansions import RADIUS, Expansion, apply
from exactframe.verify.proof.reals import Real, ball

# python-flint has one precision, and one length of series, for the whole process.
_TURN = threading.RLock()
# A piece is halved if the bound on its solutions is above this power of 2.
_LARGEST_GROWTH = 36


@contextmanager
def working_bits(bits: int) -> Iterator[None]:
    """Work to this precision, with series that are long enough for it."""
    with _TURN:
        before = ctx.prec, ctx.cap
        ctx.prec, ctx.cap = bits, math.ceil((bits + _LARGEST_GROWTH) / math.log2(RADIUS))
        try:
            yield
        finally:
            ctx.prec, ctx.cap = before


class _Library:
    """What an expression of a model may use."""

    @property
    def pi(self) -> Real:
        return Real(arb.pi())

    def __getattr__(self, name: str) -> Any:
        return partial(apply, name)


def _number(value: Any) -> Any:
    return value if isinstance(value, float) and not math.isfinite(value) else Real(value)


def _smaller(first: Any, second: Any) -> Any:
    if isinstance(first, Expansion) or isinstance(second, Expansion):
        return (first + second - abs(first - second)) / 2
    is_first = first <= second
    if isinstance(is_first, bool):
        return first if is_first else second
    return Real(ball(first).min(ball(second)))


def _larger(first: Any, second: Any) -> Any:
    return -_smaller(-first, -second)


def _no_quadrature(*arguments: Any) -> NoReturn:
    raise UndecidedError("an integral along a member has no proved bounds")


BALLS = Numbers(
    arithmetic=Arithmetic(_number, _Library(), _smaller, _larger, "ball"),
    kernels=member_sections,
    axial_kernels=member_axial,
    end_kernels=member_ends,
    # A proof integrates its own series, and takes no small number in place of zero.
    smooth_integral=_no_quadrature,
    adaptive_integral=_no_quadrature,
    no_growth=None,
)
