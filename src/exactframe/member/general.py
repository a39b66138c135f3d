"""The table of any span: halve it until each cell is short and smooth, then join the cells."""

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.generated.float64 import member_series
from exactframe.member.actions import STRAIGHT, Forces, Use
from exactframe.member.capacity import Clamped
from exactframe.member.cells import Cells, Terms, terms_at
from exactframe.member.gauss import NODES, WEIGHTS
from exactframe.member.joining import join
from exactframe.member.polynomials import INSIDE, PLACES
from exactframe.member.ritz import RitzCells
from exactframe.member.spans import Catalogue, Spans

CELLS_AT_ONCE, _KEPT_LEVELS = 1024, 3
MOST_HALVINGS = 200
"""Enough for the thin end of the steepest taper, and for 1 - P/GAs down to rounding."""
# Past this phase over one span, its cells would take seconds for each trial load.
_LARGEST_PHASE = 2e5
# About the phase up to which one cell is exact, and the halvings that any span may take unchecked.
_CELL_PHASE, _FREE_HALVINGS = 8, 2
# EI/(G As l^2) of a cell. Its stiffness in shear is a difference, and loses that many digits.
_SOFTEST_IN_SHEAR = 1e8


def wave_numbers(terms: Terms, compression: np.ndarray) -> np.ndarray:
    """A bound of the radians per length by which solutions turn, or the power of e they grow by."""
    system = member_series.system(0, compression, 0, *STRAIGHT, *terms.arguments)
    entries = zip(system, member_series.PLACES, strict=True)
    second, fourth = member_series.characteristic(*(one for one, at in entries if max(at) < 4))
    return abs(second) ** 0.5 + abs(fourth) ** 0.25


class _Level:
    """Cells that have been halved so many times."""

    def __init__(self, catalogue: Catalogue, cells: Cells, terms: Terms, depth: int) -> None:
        self._catalogue, self._cells, self._depth = catalogue, cells, depth
        self._ritz = RitzCells(catalogue, cells, terms)
        self._halved: tuple[np.ndarray, list[_Level]] | None = None

    def tables(self, forces: Forces, use: Use) -> np.ndarray:
        """(cells, 4, 5)."""
        found, is_exact = self._ritz.tables(forces, use)
        if np.count_nonzero(is_exact) < len(found):
            found[~is_exact] = self._from_halves(forces, use, is_exact)
        return found

    @np.errstate(divide="ignore", invalid="ignore", over="ignore")
    def _from_halves(self, forces: Forces, use: Use, is_exact: np.ndarray) -> np.ndarray:
        if self._depth >= _FREE_HALVINGS:
            self._refuse_hopeless(forces, use, is_exact)
        long = np.flatnonzero(~is_exact)
        halves = _tables(self._halves(long), forces.select(np.tile(long, 2)), use)
        lengths = self._cells.length[long] / 2
        return join(halves[: len(long)], halves[len(long) :], lengths, lengths).table

    def _halves(self, long: np.ndarray) -> Iterable["_Level"]:
        """A search asks for the same halves again and again, so the first few levels are kept."""
        if self._halved is not None and np.array_equal(self._halved[0], long):
            return self._halved[1]
        cells = self._cells.select(long).halves()
        levels = _levels(self._catalogue, cells, self._depth + 1)
        if self._depth >= _KEPT_LEVELS:
            return levels
        self._halved = long, list(levels)
        return self._halved[1]

    def _refuse_hopeless(self, forces: Forces, use: Use, is_exact: np.ndarray) -> None:
        cells, terms, depth = self._cells, self._ritz.terms, self._depth
        phase = cells.length * (wave_numbers(terms, self._ritz.compression(forces, use)) @ WEIGHTS)
        softness = (terms.shear_compliance * terms.rigidity).max(axis=1) / cells.length**2
        too_slender = phase > _LARGEST_PHASE / 2**_FREE_HALVINGS
        cuts = phase / _CELL_PHASE
        too_soft = (cuts > 1) & (softness * cuts**2 > _SOFTEST_IN_SHEAR)
        # Only a cell or two beside a sharp point is halved time after time.
        is_rough = ~is_exact & (cuts < 0.1)
        is_endless = depth >= MOST_HALVINGS or (
            depth > 20 and np.count_nonzero(is_rough) >= CELLS_AT_ONCE // 4
        )
        singular = ~np.isfinite(phase) | (~is_exact & is_endless)
        for faulty, cause in (
            (
                singular | self._ritz.has_no_stiffness(forces, use),
                "has no stiffness left at some point: its axial force has reached G As (its shear "
                "stiffness)",
            ),
            (
                too_slender,
                "is too slender for its axial force or its foundation: where there is no closed "
                "form, N L^2/EI may be 1e10 at most, and k L^4/EI may be 1e20 at most",
            ),
            (
                too_soft,
                "has too little stiffness in shear left, compared with the stiffness of its "
                "foundation",
            ),
        ):
            if faulty.any():
                name = self._catalogue.member_names[cells.part[faulty.argmax()]]
                raise AnalysisError(f"member {name!r} {cause}")


def _levels(
    catalogue: Catalogue, cells: Cells, depth: int, terms: Terms | None = None
) -> Iterator[_Level]:
    """In blocks that are small enough for the processor's cache. `terms` are those at the nodes."""
    if len(cells.part) <= CELLS_AT_ONCE:
        yield _Level(catalogue, cells, terms or terms_at(catalogue, cells, NODES), depth)
        return
    for first in range(0, len(cells.part), CELLS_AT_ONCE):
        block = slice(first, first + CELLS_AT_ONCE)
        yield from _levels(catalogue, cells.select(block), depth, terms and terms.select(block))


def _tables(levels: Iterable[_Level], forces: Forces, use: Use) -> np.ndarray:
    found = []
    for number, level in enumerate(levels):
        block = slice(number * CELLS_AT_ONCE, (number + 1) * CELLS_AT_ONCE)
        found.append(level.tables(forces.select(block), use))
    return found[0] if len(found) == 1 else np.concatenate(found)


class GeneralSpans:
    """Spans that have no closed form, in so many frames. Arrays have the axes (frames, spans)."""

    def __init__(self, spans: Spans, frames: int) -> None:
        self._shape, self._catalogue = (frames, len(spans.parts)), spans.catalogue
        self._cells = cells = Cells.of(spans, frames)
        self._terms = terms_at(spans.catalogue, cells, PLACES)
        self._levels = list(
            _levels(spans.catalogue, cells, 0, self._terms.select(slice(None), INSIDE))
        )

    def tables(self, forces: Forces, use: Use) -> np.ndarray:
        """(frames, spans, 4, 5)."""
        return _tables(self._levels, forces.on_cells(*self._shape), use).reshape(*self._shape, 4, 5)

    @cached_property
    def clamped(self) -> Clamped:
        """The condition under which they have no pole."""
        return Clamped(self._catalogue, self._cells, self._terms, self._shape)
