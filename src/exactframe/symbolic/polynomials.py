"""Determinants and factors in symbols, with a limit on the work: a long result is of no use.

FLINT does the algebra, since SymPy can take minutes to factor a polynomial in many symbols.
"""

from collections.abc import Sequence
from functools import reduce
from typing import Any, NamedTuple

import flint
import sympy as sp

_MOST_SYMBOLS, _HIGHEST_POWER, _LONGEST_ENTRY = 24, 4, 80
_MOST_TERMS, _MOST_PRODUCTS = 400, 5_000_000


class TooLongError(Exception):
    """The expression would be too long to read, or to find quickly."""


class Ring(NamedTuple):
    """Polynomials in these expressions. Roots and functions count as symbols."""

    symbols: tuple[sp.Expr, ...]

    def from_sympy(self, polynomial: Any) -> Any:
        context = flint.fmpq_mpoly_ctx.get(("x", len(self.symbols)))
        terms = polynomial.items()
        return context.from_dict({k: flint.fmpq(c.numerator, c.denominator) for k, c in terms})

    def expression(self, polynomial: Any) -> sp.Expr:
        if len(polynomial) > _MOST_TERMS:
            raise TooLongError
        terms = (
            sp.Mul(sp.Rational(int(c.p), int(c.q)), *map(sp.Pow, self.symbols, map(int, powers)))
            for powers, c in polynomial.terms()
        )
        return sp.Add(*terms)

    def factors(self, polynomial: Any) -> list[sp.Expr]:
        """Each different factor, once."""
        return [self.expression(factor) for factor, _ in polynomial.factor()[1]]

    def quotient(self, top: Any, bottom: Any) -> sp.Expr:
        """In its lowest terms, and as a product of factors."""
        common, parts = top.gcd(bottom), []
        for polynomial, sign in (top, 1), (bottom, -1):
            content, factors = (polynomial / common).factor()
            parts.append(sp.Rational(int(content.p), int(content.q)) ** sign)
            parts += [self.expression(factor) ** (sign * int(n)) for factor, n in factors]
        return sp.Mul(*parts)


def _in_ring(expressions: Sequence[sp.Expr]) -> tuple[Ring, list[Any]]:
    # The dummy gives the ring a symbol even if every expression is a number.
    ring, (_, *polynomials) = sp.sring([sp.Dummy(), *expressions])
    if len(ring.symbols) > _MOST_SYMBOLS:
        raise TooLongError
    own = Ring(ring.symbols)
    return own, [own.from_sympy(polynomial) for polynomial in polynomials]


def factors(polynomial: sp.Expr) -> list[sp.Expr]:
    """Each different factor, once."""
    ring, (found,) = _in_ring([polynomial])
    return ring.factors(found)


def quotient(top: sp.Expr, bottom: sp.Expr = sp.S.One) -> sp.Expr:
    """Of two polynomials, as a product of factors."""
    ring, pair = _in_ring([top, bottom])
    return ring.quotient(*pair)


def polynomial_rows(matrix: sp.Matrix) -> tuple[Ring, list[list[Any]]]:
    """Each row times its common denominator."""
    powers = (power.exp for power in matrix.atoms(sp.Pow) if power.exp.is_Rational)
    if any(abs(n) > _HIGHEST_POWER for n in powers) or any(
        sp.count_ops(entry) > _LONGEST_ENTRY for entry in matrix.values()
    ):
        raise TooLongError
    ring, parts = _in_ring([part for entry in matrix for part in entry.as_numer_denom()])
    rows = []
    for first in range(0, len(parts), 2 * matrix.cols):
        row = parts[first : first + 2 * matrix.cols]
        common = reduce(lambda a, b: a * b / a.gcd(b), row[1::2])
        rows.append([top * common / low for top, low in zip(row[::2], row[1::2], strict=True)])
    return ring, rows


def determinant(rows: list[list[Any]]) -> Any:
    """By the elimination of Bareiss (1968), with the pivots that keep the entries shortest."""
    rows, previous, sign, products = [list(row) for row in rows], rows[0][0] ** 0, 1, 0
    while rows:
        in_rows = [sum(map(bool, row)) - 1 for row in rows]
        in_columns = [sum(map(bool, column)) - 1 for column in zip(*rows, strict=True)]
        choices = [
            (len(entry), in_rows[i] * in_columns[j], i, j)
            for i, row in enumerate(rows)
            for j, entry in enumerate(row)
            if entry
        ]
        if not choices:
            return 0 * previous
        *_, i, j = min(choices)
        pivot_row = rows.pop(i)
        pivot, sign = pivot_row.pop(j), sign * (-1) ** (i + j)
        for row in rows:
            factor = row.pop(j)
            for k, (own, other) in enumerate(zip(row, pivot_row, strict=True)):
                products += len(pivot) * len(own) + len(factor) * len(other)
                if products > _MOST_PRODUCTS:
                    raise TooLongError
                row[k] = (pivot * own - factor * other) / previous
        previous = pivot
    if len(previous) > 5 * _MOST_TERMS:
        raise TooLongError
    return sign * previous
