"""Gaussian elimination on sparse rows of mpmath numbers; mpmath's own is dense."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import mpmath

Row = dict[int, Any]


def eliminate(
    rows: Sequence[Row], order: Iterable[int], loads: Sequence[Row] = ()
) -> tuple[int, list[Row]]:
    """The determinant's sign, and the solution for each load (by row; absent entries are zero).

    The columns are eliminated in the given order.
    """
    size = len(rows)
    work = [{column: value for column, value in row.items() if value} for row in rows]
    holders: dict[int, set[int]] = defaultdict(set)
    for index, row in enumerate(work):
        for column in row:
            holders[column].add(index)
    scales = [max(map(abs, row.values()), default=1) for row in work]
    for number, load in enumerate(loads):
        for index, value in load.items():
            work[index][size + number] = value

    pivot_of: dict[int, int] = {}
    for column in order:
        sizes = {index: abs(work[index][column]) / scales[index] for index in holders[column]}
        # The shortest of the rows that are large enough keeps both fill and growth down.
        enough = max(sizes.values()) / 100
        chosen = min((len(work[index]), index) for index in sizes if sizes[index] >= enough)[1]
        pivot_of[column], pivot = chosen, work[chosen]
        # Exactly on a root, rounding can leave a zero.
        pivot[column] = pivot[column] or mpmath.eps * scales[chosen]
        for other in pivot:
            holders[other].discard(chosen)
        for index in sorted(holders.pop(column)):
            row = work[index]
            factor = row.pop(column) / pivot[column]
            for other, value in pivot.items():
                if other != column:
                    row[other] = row.get(other, 0) - factor * value
                    holders[other].add(index)

    negatives = sum(work[index][column] < 0 for column, index in pivot_of.items())
    solutions = [_substitute(work, pivot_of, size + number) for number in range(len(loads))]
    return (-1) ** (negatives + _transpositions(pivot_of)), solutions


def _substitute(work: list[Row], pivot_of: dict[int, int], load: int) -> Row:
    found: Row = {}
    for column, index in reversed(pivot_of.items()):
        row = work[index]
        known = mpmath.fdot((value, found[other]) for other, value in row.items() if other in found)
        found[column] = (row.get(load, 0) - known) / row[column]
    return found


def _transpositions(permutation: dict[int, int]) -> int:
    left, cycles = dict(permutation), 0
    while left:
        cycles += 1
        _, following = left.popitem()
        while following in left:
            following = left.pop(following)
    return len(permutation) - cycles
