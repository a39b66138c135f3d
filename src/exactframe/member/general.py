"""The table of any span: halve it until each cell is short and smooth, then join the cells."""

from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.member import collocation
from exactframe.member.actions import NO_FORCES, Actions, Forces, Use, actions_at, system_at
from exactframe.member.cells import Cells, Terms, terms_at
from exactframe.member.collocation import LOAD, NODES
from exactframe.member.joining import join
from exactframe.member.spans import Spans

_CELLS_AT_ONCE = 512
# Past this phase over one span, its cells would take seconds for each trial load.
_LARGEST_PHASE = 2e5
# EI/(G As l^2) of a cell. Its stiffness in shear is a difference, and loses that many digits.
_SOFTEST_IN_SHEAR = 1e8
# Enough for the thin end of the steepest taper, and for 1 - P/GAs down to rounding.
_MOST_HALVINGS = 200
# The powers of a cell's length and of its EI in the units of the system's columns and rows.
_COLUMN_UNITS = np.array([[1, 0, -1, -2, 0, 1, 0], [0, 0, 1, 1, 0, 0, 0]])
_ROW_UNITS = np.array([[0, -1, -2, -3, -2, -3], [0, 0, 1, 1, 1, 1]])
# The same for a table: the forces on the strains, and the strains and the load.
_FORCE_UNITS = np.array([[-1, -1, -1, -2], [1, 1, 1, 1]])
_STRAIN_UNITS = np.array([[0, 0, 0, 1, 0], [0, 0, 0, 0, 0]])


def _units(powers: np.ndarray, length: np.ndarray, rigidity: np.ndarray) -> np.ndarray:
    of_length, of_rigidity = powers
    return length[:, None] ** of_length * rigidity[:, None] ** of_rigidity


class _AtNodes(NamedTuple):
    terms: Terms
    actions: Actions

    def select(self, chosen: slice) -> "_AtNodes":
        return _AtNodes(self.terms.select(chosen), self.actions.select(chosen))


class GeneralSpans:
    """Spans that have no closed form, in so many frames. Arrays have the axes (frames, spans)."""

    def __init__(self, spans: Spans, frames: int, use: Use) -> None:
        self._catalogue, self._shape, self._use = spans.catalogue, (frames, len(spans.parts)), use
        self._cells = Cells.of(spans, frames)
        self._known = self._at_nodes(self._cells)
        laws = self._catalogue.laws
        self._largest_share = 1 / np.array([law.cells for law in laws])[self._catalogue.law_numbers]

    def _at_nodes(self, cells: Cells) -> _AtNodes:
        terms = terms_at(self._catalogue, cells, NODES)
        return _AtNodes(terms, actions_at(self._catalogue, cells, NODES, self._use))

    def _on_cells(self, forces: Forces) -> Forces:
        compression, factors = np.empty(self._shape), np.empty((*self._shape, 2))
        compression[:], factors[:] = forces.compression, forces.factors[:, None]
        return Forces(compression.ravel(), factors.reshape(-1, 2))

    def tables(self, forces: Forces) -> np.ndarray:
        """(frames, spans, 4, 5)."""
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            found = self._tables(self._cells, self._known, self._on_cells(forces), depth=0)
        return found.reshape(*self._shape, 4, 5)

    def foundation_phases(self) -> np.ndarray:
        """The radians by which a foundation can make each unloaded span's deflection turn."""
        rates, _ = self._rates(self._cells, self._known, self._on_cells(NO_FORCES))
        return collocation.phases(rates)[1].reshape(self._shape)

    @staticmethod
    def _rates(cells: Cells, known: _AtNodes, forces: Forces) -> tuple[np.ndarray, np.ndarray]:
        """The system in each cell's own units, and the EI of those."""
        rigidity = known.terms.rigidity[:, len(NODES) // 2]
        rows, columns = (_units(p, cells.length, rigidity) for p in (_ROW_UNITS, _COLUMN_UNITS))
        rates = system_at(known.terms, known.actions, cells.length[:, None] * NODES, forces)
        rates *= (columns[:, None] / rows[..., None])[:, None]
        return rates, rigidity

    def _is_smooth(self, cells: Cells, actions: Actions, rates: np.ndarray) -> np.ndarray:
        # The column of the loads has any size, so their shapes are tested in its place.
        is_smooth = cells.share <= self._largest_share[cells.part]
        for values in rates[..., :LOAD], *actions.shapes(self._catalogue):
            is_smooth &= collocation.is_smooth(values)
        return is_smooth

    def _tables(
        self, cells: Cells, known: _AtNodes | None, forces: Forces, depth: int
    ) -> np.ndarray:
        count = len(cells.part)
        if count > _CELLS_AT_ONCE:
            blocks = (slice(i, i + _CELLS_AT_ONCE) for i in range(0, count, _CELLS_AT_ONCE))
            return np.concatenate(
                [
                    self._tables(
                        cells.select(b), known and known.select(b), forces.select(b), depth
                    )
                    for b in blocks
                ]
            )
        known = known or self._at_nodes(cells)
        rates, rigidity = self._rates(cells, known, forces)
        phase = np.add(*collocation.phases(rates))
        is_smooth = self._is_smooth(cells, known.actions, rates)
        is_short = is_smooth & (phase <= collocation.LARGEST_PHASE)
        if is_short.all():
            return self._collocated(rates, cells.length, rigidity)
        terms = known.terms
        softness = (terms.shear_compliance * terms.rigidity).max(axis=1) / cells.length**2
        self._refuse_hopeless(cells, phase, softness, is_smooth, depth)
        found = np.empty((count, 4, 5))
        if is_short.any():
            found[is_short] = self._collocated(
                rates[is_short], cells.length[is_short], rigidity[is_short]
            )
        long = np.flatnonzero(~is_short)
        halves, twice = cells.select(long).halves(), forces.select(np.tile(long, 2))
        first, second = np.split(self._tables(halves, None, twice, depth + 1), 2)
        lengths = cells.length[long] / 2
        found[long] = join(first, second, lengths, lengths).table
        return found

    @staticmethod
    def _collocated(rates: np.ndarray, length: np.ndarray, rigidity: np.ndarray) -> np.ndarray:
        forces, strains = (_units(p, length, rigidity) for p in (_FORCE_UNITS, _STRAIN_UNITS))
        return collocation.cell_tables(rates) * (forces[..., None] / strains[:, None])

    def _refuse_hopeless(
        self,
        cells: Cells,
        phase: np.ndarray,
        softness: np.ndarray,
        is_smooth: np.ndarray,
        depth: int,
    ) -> None:
        too_slender = is_smooth & (phase > _LARGEST_PHASE)
        cuts = phase / collocation.LARGEST_PHASE
        too_soft = is_smooth & (cuts > 1) & (softness * cuts**2 > _SOFTEST_IN_SHEAR)
        # Only a cell or two beside a sharp point is halved time after time.
        is_endless = depth >= _MOST_HALVINGS or (
            depth > 20 and np.count_nonzero(~is_smooth) >= _CELLS_AT_ONCE
        )
        singular = ~np.isfinite(phase) | (~is_smooth & is_endless)
        for faulty, cause in (
            (
                too_slender,
                "is too slender for its axial force or its foundation: where there is no closed "
                "form, N L^2/EI may be 1e10 at most, and k L^4/EI 1e20",
            ),
            (too_soft, "has too little stiffness in shear left beside its foundation's"),
            (singular, "has no stiffness left at some point: its axial force has reached G As"),
        ):
            if faulty.any():
                name = self._catalogue.member_names[cells.part[faulty.argmax()]]
                raise AnalysisError(f"member {name!r} {cause}")
