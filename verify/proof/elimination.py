"""Gaussian elimination of a symmetric matrix of balls, which proves the signs of its pivots."""

from typing import NamedTuple

from flint import arb

from exactframe.verify.proof.doubts import ImpreciseError

Row = dict[int, arb]
"""By column, from the diagonal on. Columns that have no row of their own hold loads."""


class Pivots(NamedTuple):
    """By Sylvester's law, the matrix has as many negative eigenvalues as negative pivots."""

    negatives: int = 0
    product: arb = arb(1)

    def and_those_of(self, other: "Pivots") -> "Pivots":
        """Of two eliminations together."""
        return Pivots(self.negatives + other.negatives, self.product * other.product)


def eliminate(rows: list[Row], count: int) -> Pivots:
    """Eliminate the first `count` unknowns, in place."""
    negatives, product, size = 0, arb(1), len(rows)
    for index in range(count):
        pivot = rows[index].get(index, arb(0))
        if pivot < 0:
            negatives += 1
        elif not pivot > 0:
            raise ImpreciseError("the stiffness matrix cannot be told from a singular one")
        product *= pivot
        entries = sorted(rows[index].items())[1:]
        for place, (column, value) in enumerate(entries):
            if column < size:
                factor, row = value / pivot, rows[column]
                for other, entry in entries[place:]:
                    row[other] = row.get(other, 0) - factor * entry
    return Pivots(negatives, product)


def solution(rows: list[Row], load: int) -> Row:
    """The unknowns that balance one column of loads, once all have been eliminated."""
    found = {load: arb(1)}
    for index in reversed(range(len(rows))):
        row = rows[index]
        known = sum(value * found[column] for column, value in row.items() if column in found)
        found[index] = -known / row[index]
    return found
