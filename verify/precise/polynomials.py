"""A smooth function on [-1, 1] as a polynomial that equals it to the working precision."""

from functools import lru_cache
from typing import Any

import mpmath

# The last digits of a function's values are rounding, which no polynomial should follow.
_NOISE = 1000


@lru_cache(maxsize=8)
def _cosines(count: int, bits: int) -> list[Any]:
    return [mpmath.cospi(mpmath.mpf(step) / (2 * count)) for step in range(4 * count)]


def nodes() -> list[Any]:
    """Chebyshev's points. There are enough for a function whose terms fall by ten each."""
    count = mpmath.mp.dps + 4
    return _cosines(count, mpmath.mp.prec)[1 : 2 * count : 2]


def _chebyshev_term(values: tuple[Any, ...], order: int) -> Any:
    count = len(values)
    cosines = _cosines(count, mpmath.mp.prec)
    row = (cosines[order * (2 * node + 1) % (4 * count)] for node in range(count))
    return mpmath.fdot(row, values) * (2 if order else 1) / count


def is_resolved(values: tuple[Any, ...], floor: Any) -> bool:
    """Whether the values at the nodes fix the function, beside its own size or else `floor`."""
    negligible = _NOISE * mpmath.eps * max(floor, *map(abs, values))
    return all(abs(_chebyshev_term(values, len(values) - back)) <= negligible for back in (1, 2))


def monomial_terms(values: tuple[Any, ...]) -> list[Any]:
    """The coefficients of 1, t, t^2 and so on, from the values at the nodes."""
    if all(value == values[0] for value in values):
        return [values[0]] if values[0] else []
    return _fitted(values, mpmath.mp.prec)


# A section's own terms are the same at each trial load.
@lru_cache(maxsize=1024)
def _fitted(values: tuple[Any, ...], bits: int) -> list[Any]:
    negligible = 10 * mpmath.eps * max(map(abs, values))
    terms = [_chebyshev_term(values, order) for order in (0, 1)]
    line = (terms[0] + terms[1] * node for node in nodes())
    if all(abs(value - on_line) <= negligible for value, on_line in zip(values, line, strict=True)):
        return terms
    terms += [_chebyshev_term(values, order) for order in range(2, len(values))]
    while abs(terms[-1]) <= negligible:
        terms.pop()
    return [
        mpmath.fdot(column, terms) for column in _powers_in_chebyshev(len(values))[: len(terms)]
    ]


@lru_cache(maxsize=8)
def _powers_in_chebyshev(count: int) -> list[tuple[Any, ...]]:
    """For each power of t, its coefficient in each Chebyshev polynomial."""
    rows = [[1] + [0] * (count - 1), [0, 1] + [0] * (count - 2)]
    while len(rows) < count:
        raised = [0, *rows[-1][:-1]]
        rows.append([2 * high - low for high, low in zip(raised, rows[-2], strict=True)])
    return list(zip(*rows, strict=True))
