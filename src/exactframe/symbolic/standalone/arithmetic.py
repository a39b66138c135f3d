"""The two kinds of number, and their linear algebra."""

import math
import sys
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

GUARD_DIGITS = 20
Rows = list[list[Any]]


class Floats:
    """float64, with NumPy's linear algebra."""

    library: Any = math
    eps: Any = sys.float_info.epsilon

    def number(self, value: Any) -> Any:
        return float(value)

    def fraction(self, top: int, bottom: int) -> Any:
        return top / bottom

    def exprel(self, x: Any) -> Any:
        """(exp(x) - 1)/x, which is 1 at zero."""
        return self.library.expm1(x) / x if x else self.number(1)

    def determinant(self, rows: Rows) -> Any:
        return float(np.linalg.det(rows))

    def is_singular(self, rows: Rows) -> bool:
        sizes = np.linalg.svd(rows, compute_uv=False)
        return bool(sizes[-1] <= self.eps * sizes[0])

    def solve(self, rows: Rows, right: Sequence[Any]) -> list[Any]:
        found = np.linalg.solve(rows, right)
        # One correction gives small forces their digits beside large ones.
        return (found + np.linalg.solve(rows, right - np.dot(rows, found))).tolist()


class Precise(Floats):
    """mpmath's numbers, with a precision of their own that no other code can change."""

    def __init__(self, digits: int) -> None:
        import mpmath

        self.library = mpmath.mp.clone()
        self.library.dps = digits + GUARD_DIGITS
        self.eps = +self.library.eps

    def number(self, value: Any) -> Any:
        """A float stands for the digits that were typed, so that 0.1 is a tenth."""
        is_plain = isinstance(value, float | np.number)
        return self.library.mpf(str(value) if is_plain else self.library.convert(value))

    def fraction(self, top: int, bottom: int) -> Any:
        return self.library.mpf(top) / bottom

    def _triangular(self, rows: Rows) -> tuple[Rows, int]:
        """Gauss's elimination, and the sign of its swaps. mpmath's own is slow on sparse rows."""
        rows, sign = [list(row) for row in rows], 1
        for k in range(len(rows)):
            below = [i for i in range(k, len(rows)) if rows[i][k]]
            best = max(below, key=lambda i: abs(rows[i][k]), default=k)
            pivot = [(j, value) for j, value in enumerate(rows[best]) if j > k and value]
            for row in (rows[i] for i in below if i != best):
                factor, row[k] = row[k] / self.number(rows[best][k]), 0
                for j, value in pivot:
                    row[j] -= factor * value
            if best != k:
                rows[k], rows[best], sign = rows[best], rows[k], -sign
        return rows, sign

    def determinant(self, rows: Rows) -> Any:
        upper, sign = self._triangular(rows)
        return sign * self.library.fprod(row[k] for k, row in enumerate(upper))

    def is_singular(self, rows: Rows) -> bool:
        upper, _ = self._triangular(rows)
        return any(abs(row[k]) <= self.eps * 10**6 for k, row in enumerate(upper))

    def solve(self, rows: Rows, right: Sequence[Any]) -> list[Any]:
        upper, _ = self._triangular([[*row, one] for row, one in zip(rows, right, strict=True)])
        found: list[Any] = []
        for k, row in reversed(list(enumerate(upper))):
            found.insert(0, (row[-1] - self.library.fdot(row[k + 1 : -1], found)) / row[k])
        return found


@lru_cache(maxsize=8)
def arithmetic_of(digits: int | None) -> Floats:
    """float64 for None, and otherwise mpmath to so many digits."""
    return Floats() if digits is None else Precise(digits)


def balance(rows: Rows) -> tuple[list[float], list[float]]:
    """Powers of two for the rows and the columns, which bring the largest entry of each near 1."""
    sizes = abs(np.array(rows, dtype=float))
    of_rows, of_columns = np.ones((2, len(rows)))
    for _ in range(12):
        scaled = sizes * np.outer(of_rows, of_columns)
        for factors, axis in (of_rows, 1), (of_columns, 0):
            factors *= np.ldexp(1.0, -(np.frexp(scaled.max(axis))[1] // 2))
    return of_rows.tolist(), of_columns.tolist()
