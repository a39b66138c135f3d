"""Determinants in symbols, with a limit on the work: a long result is of no use to a reader."""

from functools import reduce
from typing import Any

import sympy as sp

_MOST_SYMBOLS, _HIGHEST_POWER, _LONGEST_ENTRY = 24, 4, 80
_MOST_TERMS, _MOST_PRODUCTS = 300, 200_000


class TooLongError(Exception):
    """The expression would be too long to read, or to find quickly."""


def polynomial_rows(matrix: sp.Matrix) -> list[list[Any]]:
    """Each row times its common denominator. Roots and functions count as symbols."""
    powers = (power.exp for power in matrix.atoms(sp.Pow) if power.exp.is_Rational)
    if any(abs(n) > _HIGHEST_POWER for n in powers) or any(
        sp.count_ops(entry) > _LONGEST_ENTRY for entry in matrix.values()
    ):
        raise TooLongError
    field, entries = sp.sfield([sp.Dummy(), *matrix])
    if len(field.gens) > _MOST_SYMBOLS:
        raise TooLongError
    rows = []
    for first in range(1, len(entries), matrix.cols):
        row = entries[first : first + matrix.cols]
        common = reduce(lambda a, b: a.lcm(b), {entry.denom for entry in row})
        rows.append([entry.numer * common.exquo(entry.denom) for entry in row])
    return rows


def determinant(rows: list[list[Any]]) -> sp.Expr:
    """By the elimination of Bareiss (1968), with the pivots that keep the entries shortest."""
    rows, previous, sign, products = [list(row) for row in rows], rows[0][0].ring.one, 1, 0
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
            return sp.S.Zero
        *_, i, j = min(choices)
        pivot_row = rows.pop(i)
        pivot, sign = pivot_row.pop(j), sign * (-1) ** (i + j)
        for row in rows:
            factor = row.pop(j)
            for k, (own, other) in enumerate(zip(row, pivot_row, strict=True)):
                products += (len(pivot) * len(own) + len(factor) * len(other)) * len(previous)
                if products > _MOST_PRODUCTS:
                    raise TooLongError
                row[k] = (pivot * own - factor * other).exquo(previous)
        previous = pivot
    if len(previous) > _MOST_TERMS:
        raise TooLongError
    return sign * previous.as_expr()


def factors(expression: sp.Expr) -> list[sp.Expr]:
    """Each different factor of the numerator, once."""
    top = sp.expand(sp.numer(sp.together(expression)))
    if len(sp.Add.make_args(top)) > _MOST_TERMS:
        raise TooLongError
    _, polynomial = sp.sring(top)
    if not polynomial.ring.gens:
        return []
    return [factor.as_expr() for factor, _ in polynomial.factor_list()[1]]
