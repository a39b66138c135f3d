"""The table of any span: halve it until each cell is short and smooth, then join the cells."""

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.member import collocation
from exactframe.member.cells import Cells, Terms, system_at, terms_at
from exactframe.member.collocation import NODES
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
_COLUMN_UNITS = np.array([[1, 0, -1, -2, 0, 1, -3], [0, 0, 1, 1, 0, 0, 1]])
_ROW_UNITS = np.array([[0, -1, -2, -3, -2, -3], [0, 0, 1, 1, 1, 1]])
# The same for a table: the forces on the strains, and the strains and the load.
_FORCE_UNITS = np.array([[-1, -1, -1, -2], [1, 1, 1, 1]])
_STRAIN_UNITS = np.array([[0, 0, 0, 1, -3], [0, 0, 0, 0, 1]])


def _units(powers: np.ndarray, length: np.ndarray, rigidity: np.ndarray) -> np.ndarray:
    of_length, of_rigidity = powers
    return length[:, None] ** of_length * rigidity[:, None] ** of_rigidity


class GeneralSpans:
    """Spans that have no closed form, in so many frames. Arrays have the axes (frames, spans)."""

    def __init__(self, spans: Spans, frames: int) -> None:
        self._catalogue, self._shape = spans.catalogue, (frames, len(spans.parts))
        self._cells = Cells.of(spans, frames)
        self._terms = terms_at(self._catalogue, self._cells, NODES)
        laws = self._catalogue.laws
        self._largest_share = 1 / np.array([law.cells for law in laws])[self._catalogue.law_numbers]

    def tables(self, compression: np.ndarray, rise: np.ndarray) -> np.ndarray:
        """(frames, spans, 4, 5), under a compression that grows by `rise` along each span."""
        compression, rise = (np.broadcast_to(f, self._shape).ravel() for f in (compression, rise))
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            found = self._tables(self._cells, self._terms, compression, rise, depth=0)
        return found.reshape(*self._shape, 4, 5)

    def foundation_phases(self) -> np.ndarray:
        """The radians by which a foundation can make each unloaded span's deflection turn."""
        rates, _ = self._rates(self._cells, self._terms, np.zeros((1, 1)))
        return collocation.phases(rates)[1].reshape(self._shape)

    def _rates(
        self, cells: Cells, terms: Terms, force: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """The system in each cell's own units, and the EI of those."""
        rigidity = terms.rigidity[:, len(NODES) // 2]
        rows, columns = (_units(p, cells.length, rigidity) for p in (_ROW_UNITS, _COLUMN_UNITS))
        rates = system_at(terms, cells.length[:, None] * NODES, force)
        rates *= (columns[:, None] / rows[..., None])[:, None]
        return rates, rigidity

    def _tables(
        self,
        cells: Cells,
        terms: Terms | None,
        compression: np.ndarray,
        rise: np.ndarray,
        depth: int,
    ) -> np.ndarray:
        count = len(compression)
        if count > _CELLS_AT_ONCE:
            blocks = (slice(i, i + _CELLS_AT_ONCE) for i in range(0, count, _CELLS_AT_ONCE))
            return np.concatenate(
                [
                    self._tables(
                        cells.select(b), terms and terms.select(b), compression[b], rise[b], depth
                    )
                    for b in blocks
                ]
            )
        terms = terms or terms_at(self._catalogue, cells, NODES)
        rates, rigidity = self._rates(cells, terms, compression[:, None] + rise[:, None] * NODES)
        phase = np.add(*collocation.phases(rates))
        is_smooth = collocation.is_smooth(rates) & (cells.share <= self._largest_share[cells.part])
        is_short = is_smooth & (phase <= collocation.LARGEST_PHASE)
        if is_short.all():
            return self._collocated(rates, cells.length, rigidity)
        softness = (terms.shear_compliance * terms.rigidity).max(axis=1) / cells.length**2
        self._refuse_hopeless(cells, phase, softness, is_smooth, depth)
        found = np.empty((count, 4, 5))
        if is_short.any():
            found[is_short] = self._collocated(
                rates[is_short], cells.length[is_short], rigidity[is_short]
            )
        long = ~is_short
        halves, start, half_rise = cells.select(long).halves(), compression[long], rise[long] / 2
        starts = np.concatenate([start, start + half_rise])
        first, second = np.split(
            self._tables(halves, None, starts, np.tile(half_rise, 2), depth + 1), 2
        )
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
