"""Any part of a member in mpmath: the Taylor series of the generated system, cell by cell."""

from fractions import Fraction
from typing import Any, NamedTuple

import mpmath

from exactframe.errors import AnalysisError
from exactframe.generated.mp import member_sections, member_series
from exactframe.inputs.expressions import Arithmetic
from exactframe.member.collocation import LOAD
from exactframe.member.laws import Numbers, Part, properties_at
from exactframe.verify.precise import polynomials
from exactframe.verify.precise.closed_forms import LARGEST_PHASE, Piece

_MOST_CELLS = 1000
# Beside the entries of a cell's system, which are about 1, a smaller one needs fewer digits.
_SMALLEST_ENTRY = 1e-6
_STATE = range(4)
Entries = dict[tuple[int, int], tuple[Any, ...]]
"""The system's entries by row and column, each at all the nodes of a cell."""


def _exact(value: Fraction | float) -> Any:
    if isinstance(value, Fraction):
        return mpmath.mpf(value.numerator) / value.denominator
    return mpmath.mpf(value)


PRECISE = Numbers(Arithmetic(_exact, mpmath, min, max), member_sections)


class Force(NamedTuple):
    """The compression at a member's start, and its rise to the member's end."""

    start: Any
    rise: Any


class _Cell:
    """A stretch of a part. It is solved about its middle, in units of half its length."""

    def __init__(self, part: Part, member_length: Any) -> None:
        self.part, self._member_length = part, member_length
        self._half = member_length * part.share / 2
        self._places = [part.place((1 + node) / 2) for node in polynomials.nodes()]
        self._properties = [properties_at(part.law, place, PRECISE) for place in self._places]
        self._rigidity = self._properties[len(self._places) // 2].rigidity

    def halves(self) -> list["_Cell"]:
        law, start, share, rest = self.part
        half = mpmath.mpf(share) / 2
        parts = Part(law, start, half, rest + half), Part(law, start + half, half, rest)
        return [_Cell(part, self._member_length) for part in parts]

    def entries(self, force: Force) -> Entries:
        half, rigidity = self._half, self._rigidity
        units = {0: half, 1: 1, 2: rigidity / half, 3: rigidity / half**2, LOAD: rigidity / half**3}
        at_nodes = [
            member_series.system(
                0, force.start + force.rise * s, EI, compliance, s, self._member_length, *others
            )
            for (s, _), (EI, compliance, others) in zip(self._places, self._properties, strict=True)
        ]
        found = {}
        for (row, column), values in zip(
            member_series.PLACES, zip(*at_nodes, strict=True), strict=True
        ):
            if row in _STATE and column in units:
                scale = half * units[column] / units[row]
                found[row, column] = tuple(scale * value for value in values)
        return found

    def is_short(self, force: Force) -> bool:
        """Whether its system is resolved, and its solutions grow little enough."""
        entries = self.entries(force)
        within_state = (values for (_, column), values in entries.items() if column in _STATE)
        for at_node in zip(*within_state, strict=True):
            second, fourth = member_series.characteristic(*at_node)
            if 2 * (mpmath.sqrt(abs(second)) + mpmath.root(abs(fourth), 4)) > LARGEST_PHASE:
                return False
        return all(polynomials.is_resolved(values, _SMALLEST_ENTRY) for values in entries.values())

    def piece(self, force: Force, is_loaded: bool) -> Piece:
        terms = {place: polynomials.monomial_terms(v) for place, v in self.entries(force).items()}
        start, end = (mpmath.zeros(4, 5 if is_loaded else 4) for _ in range(2))
        for column in range(start.cols):
            series = _taylor_series(terms, column if column in _STATE else LOAD)
            for row in _STATE:
                even, odd = mpmath.fsum(series[row][::2]), mpmath.fsum(series[row][1::2])
                start[row, column], end[row, column] = even - odd, even + odd
        return Piece(start, end).in_units(self._half, self._rigidity)


def _taylor_series(system: dict[tuple[int, int], list[Any]], unit: int) -> dict[int, list[Any]]:
    """The terms of each of the state's four parts, where the column `unit` is 1 at the middle."""
    series = {column: [mpmath.mpf(column == unit)] for column in (*_STATE, LOAD)}
    highest_degree = max(map(len, system.values()))
    largest, small_in_a_row = dict.fromkeys(_STATE, mpmath.mpf(0)), 0
    for order in range(100 * mpmath.mp.dps):
        products = dict.fromkeys(_STATE, 0)
        for (row, column), terms in system.items():
            if series[column][0] or largest.get(column):
                products[row] += mpmath.fdot(terms, reversed(series[column]))
        series[LOAD].append(mpmath.mpf(0))
        small_in_a_row += 1
        for row in _STATE:
            term = member_series.next_term(order, products[row])
            series[row].append(term)
            largest[row] = max(largest[row], abs(term))
            if abs(term) > mpmath.eps * largest[row]:
                small_in_a_row = 0
        if small_in_a_row > len(_STATE) and order >= highest_degree:
            return series
    raise AnalysisError("its series in mpmath does not converge")


class Cells:
    """One part, divided for forces near the given one. Its cells then stay as they are."""

    def __init__(self, part: Part, member_length: Any, near: Force) -> None:
        self._cells: list[_Cell] = []
        waiting = [_Cell(part, member_length)]
        while waiting:
            cell = waiting.pop()
            if cell.part.share * part.law.cells <= 1 and cell.is_short(near):
                self._cells.append(cell)
            else:
                waiting += reversed(cell.halves())
            if len(self._cells) + len(waiting) > _MOST_CELLS:
                raise AnalysisError(
                    "the series in mpmath needs too many pieces: its axial force is too great, or "
                    "one of its laws is not smooth"
                )

    def pieces(self, force: Force, is_loaded: bool) -> list[Piece]:
        """The general solution of each cell, from the start to the end."""
        return [cell.piece(force, is_loaded) for cell in self._cells]
