"""The solutions of y' = A(t) y at both ends of a piece, with proved bounds."""

import math
from operator import mul
from typing import Any

from flint import arb, arb_mat, arb_poly, ctx

from exactframe.generated.ball import member_series
from exactframe.verify.proof.doubts import TooLongError
from exactframe.verify.proof.expansions import RADIUS, Expansion, size_of, tail

System = dict[tuple[int, int], Any]
"""The entries of A that are not zero, by row and column. They should be of a size near 1."""
Solutions = list[list[arb]]
# With larger entries some solutions swamp the others, which costs digits.
_LARGEST_ENTRY = 20
_BOUND_BITS = 30


def end_states(system: System, size: int) -> tuple[Solutions, Solutions]:
    """At t = -1 and at t = 1. Each column is one of `size` independent solutions."""
    sizes = {place: size_of(entry) for place, entry in system.items()}
    if not all(one < _LARGEST_ENTRY for one in sizes.values()):
        raise TooLongError
    if not any(isinstance(entry, Expansion) for entry in system.values()):
        identity = [[arb(int(row == column)) for column in range(size)] for row in range(size)]
        return identity, (2 * _matrix(system, size)).exp().tolist()
    # Picard's iteration bounds each entry of the solutions on the disc by that of this matrix.
    with ctx.workprec(_BOUND_BITS):
        bounds = (RADIUS * _matrix(sizes, size)).exp()
    count = terms_needed(bounds)
    terms = {place: _terms(entry, count) for place, entry in system.items()}
    factors = [member_series.next_term(order, arb(1)) for order in range(count - 1)]
    start, end = arb_mat(size, size), arb_mat(size, size)
    for column in range(size):
        for row, series in enumerate(_taylor_series(terms, factors, size, column)):
            left_out = tail(bounds[row, column], count)
            start[row, column], end[row, column] = series(-1) + left_out, series(1) + left_out
    return start.tolist(), end.tolist()


def terms_needed(bounds: arb_mat) -> int:
    """So many bring the tail down to the working precision."""
    largest = max(float(entry.abs_upper()) for entry in bounds.entries())
    return math.ceil((ctx.prec + math.log2(largest)) / math.log2(RADIUS))


def _matrix(entries: System, size: int) -> arb_mat:
    matrix = arb_mat(size, size)
    for place, entry in entries.items():
        matrix[place] = entry
    return matrix


def _terms(entry: Any, count: int) -> list[arb]:
    if not isinstance(entry, Expansion):
        return [entry]
    if entry.series.prec < count:
        raise TooLongError
    return entry.series.coeffs()


def _taylor_series(
    system: dict[tuple[int, int], list[arb]], factors: list[arb], size: int, unit: int
) -> list[arb_poly]:
    """Each part of the solution whose part `unit` alone is 1 at t = 0."""
    # The newest term comes first, and the zeros that a series begins with are left out.
    found: list[list[arb]] = [[arb(1)] if row == unit else [] for row in range(size)]
    entries = [(row, terms, found[column]) for (row, column), terms in system.items()]
    for factor in factors:
        products: list[Any] = [0] * size
        for row, terms, known in entries:
            products[row] = sum(map(mul, terms, known), products[row])
        for series, product in zip(found, products, strict=True):
            if series or isinstance(product, arb):
                series.insert(0, factor * product)
    count = len(factors) + 1
    return [arb_poly([0] * (count - len(series)) + series[::-1]) for series in found]
