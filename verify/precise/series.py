"""Any part of a member in mpmath: the Taylor series of the generated system, cell by cell."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import mpmath

from exactframe.errors import AnalysisError
from exactframe.generated.mp import member_series
from exactframe.member import areas
from exactframe.member.laws import Part, Properties, properties_at
from exactframe.member.loading import PartLoad
from exactframe.verify.precise import polynomials
from exactframe.verify.precise.closed_forms import LARGEST_PHASE, Piece
from exactframe.verify.precise.numbers import PRECISE

_MOST_CELLS = 1000
# Beside the entries of a cell's system, which are about 1, a smaller one needs fewer digits.
_SMALLEST_ENTRY = 1e-6
# The system's columns of the state, and that of the loads.
_STATE, LOAD = range(4), 6
_STRAIGHT = (0, 0, 0, 0)
Entries = dict[tuple[int, int], tuple[Any, ...]]
"""The system's entries by row and column, each at all the nodes of a cell."""


class Force(NamedTuple):
    """A member's mean compression, and the factors on the groups of loads along it."""

    mean: Any
    factors: tuple[Any, Any]


@lru_cache(maxsize=64)
def _properties_at_nodes(part: Part, bits: int) -> list[Properties]:
    """Members of one section share these, whatever their loads."""
    places = (part.place((1 + node) / 2) for node in polynomials.nodes())
    return [properties_at(part.law, place, PRECISE) for place in places]


class Cell:
    """A stretch of a part. It is solved about its middle, in units of half its length."""

    def __init__(self, part: Part, loads: Sequence[PartLoad], member_length: Any) -> None:
        self.part, self._loads, self._member_length = part, loads, member_length
        self._half = member_length * part.share / 2
        self._places = [part.place((1 + node) / 2) for node in polynomials.nodes()]
        self._properties = _properties_at_nodes(part, mpmath.mp.prec)
        self._rigidity = self._properties[len(self._places) // 2].rigidity
        has_weight = any(load.weight_along or load.weight_across for load in loads)
        self._areas, self._gains, self._across = [], [], []
        for place in self._places:
            area = areas.area_at(part.law, place, PRECISE) if has_weight else 1
            before = areas.area_before(part.law, place, PRECISE) if has_weight else 0
            self._areas.append(area)
            self._gains.append(
                [one.gain_at(place.s, member_length, before, PRECISE) for one in loads]
            )
            self._across.append([one.across_at(place.s, member_length, area) for one in loads])

    @cached_property
    def halves(self) -> list["Cell"]:
        """They are kept, since each trial load divides the part afresh."""
        law, start, share, rest = self.part
        half = mpmath.mpf(share) / 2
        parts = Part(law, start, half, rest + half), Part(law, start + half, half, rest)
        return [Cell(part, self._loads, self._member_length) for part in parts]

    def entries(self, force: Force, group: int | None = None) -> Entries:
        """With the column of one group's loads across the member, if a group is given."""
        half, rigidity = self._half, self._rigidity
        units = {0: half, 1: 1, 2: rigidity / half, 3: rigidity / half**2}
        if group is not None:
            units[LOAD] = 1
        at_nodes = []
        for node, (EI, compliance, others) in enumerate(self._properties):
            compression = force.mean + mpmath.fdot(force.factors, self._gains[node])
            acting = [compression, 0 if group is None else self._across[node][group], *_STRAIGHT]
            member = [EI, compliance, self._places[node].s, self._member_length, *others]
            at_nodes.append(member_series.system(0, *acting, *member))
        found, by_entry = {}, zip(*at_nodes, strict=True)
        for (row, column), values in zip(member_series.PLACES, by_entry, strict=True):
            if row in _STATE and column in units:
                scale = half * units[column] / units[row]
                found[row, column] = tuple(scale * value for value in values)
        return found

    def is_short(self, force: Force) -> bool:
        """Whether its system is resolved, and its solutions grow little enough."""
        entries = self.entries(force)
        for at_node in zip(*entries.values(), strict=True):
            second, fourth = member_series.characteristic(*at_node)
            if 2 * (mpmath.sqrt(abs(second)) + mpmath.root(abs(fourth), 4)) > LARGEST_PHASE:
                return False
        relative_areas = tuple(area / mpmath.mpf(self._areas[0]) for area in self._areas)
        shapes = [*entries.values(), relative_areas]
        return all(polynomials.is_resolved(values, _SMALLEST_ENTRY) for values in shapes)

    def _terms(self, force: Force, group: int | None = None) -> dict[tuple[int, int], list[Any]]:
        entries = self.entries(force, group).items()
        return {
            place: polynomials.monomial_terms(values) for place, values in entries if any(values)
        }

    def piece(self, force: Force, is_loaded: bool) -> Piece:
        unloaded = self._terms(force)
        solutions = [_taylor_series(unloaded, column) for column in _STATE]
        for group in range(len(self._loads)) if is_loaded else ():
            solutions.append(_taylor_series(self._terms(force, group), LOAD))
        start, end = (mpmath.zeros(4, len(solutions)) for _ in range(2))
        for column, series in enumerate(solutions):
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

    def __init__(self, whole: Cell, near: Force) -> None:
        self._cells: list[Cell] = []
        waiting = [whole]
        while waiting:
            cell = waiting.pop()
            if cell.part.share * whole.part.law.cells <= 1 and cell.is_short(near):
                self._cells.append(cell)
            else:
                waiting += reversed(cell.halves)
            if len(self._cells) + len(waiting) > _MOST_CELLS:
                raise AnalysisError(
                    "the series in mpmath needs too many pieces: its axial force is too great, or "
                    "one of its laws is not smooth"
                )

    def pieces(self, force: Force, is_loaded: bool) -> list[Piece]:
        """The general solution of each cell, from the start to the end."""
        return [cell.piece(force, is_loaded) for cell in self._cells]
