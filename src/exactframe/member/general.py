"""The table of any span: halve it until each cell is short and smooth, then join the cells."""

from collections.abc import Iterable, Iterator

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.member import collocation
from exactframe.member.actions import NO_FORCES, Forces, Use, actions_at, system_at
from exactframe.member.cells import Cells, terms_at
from exactframe.member.collocation import LOAD, NODES, Rates
from exactframe.member.joining import join
from exactframe.member.spans import Catalogue, Spans

_CELLS_AT_ONCE, _KEPT_LEVELS = 256, 3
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


class _Level:
    """Cells, with all that is known of them before their forces are."""

    def __init__(self, catalogue: Catalogue, cells: Cells, use: Use, depth: int) -> None:
        self._catalogue, self._cells, self._use, self._depth = catalogue, cells, use, depth
        self._terms = terms_at(catalogue, cells, NODES)
        self._actions = actions_at(catalogue, cells, NODES, use)
        self._x = cells.length[:, None] * NODES
        rigidity = self._terms.rigidity[:, len(NODES) // 2]
        self._rows, self._columns, forces, strains = (
            _units(powers, cells.length, rigidity)
            for powers in (_ROW_UNITS, _COLUMN_UNITS, _FORCE_UNITS, _STRAIN_UNITS)
        )
        self._table_units = forces[..., None] / strains[:, None]
        self._resolves_laws = cells.share <= 1 / catalogue.fewest_cells(cells.part)
        if shapes := self._actions.shapes(catalogue):
            self._resolves_laws &= collocation.is_smooth(np.array(shapes))
        self._halved: tuple[np.ndarray, list[_Level]] | None = None

    def rates(self, forces: Forces) -> Rates:
        """The system in each cell's own units."""
        ones = np.ones_like(self._x)
        return {
            (row, column): entry
            * (self._columns[:, column, None] / self._rows[:, row, None])
            * ones
            for (row, column), entry in system_at(
                self._terms, self._actions, self._x, forces
            ).items()
        }

    def tables(self, forces: Forces) -> np.ndarray:
        """(cells, 4, 5)."""
        rates = self.rates(forces)
        phase = np.add(*collocation.phases(rates))
        # The column of the loads has any size, so their shapes were tested in its place.
        unloaded = np.array([entry for (_, column), entry in rates.items() if column != LOAD])
        is_smooth = self._resolves_laws & collocation.is_smooth(unloaded)
        is_short = is_smooth & (phase <= collocation.LARGEST_PHASE)
        if is_short.all():
            return collocation.cell_tables(rates) * self._table_units
        self._refuse_hopeless(phase, is_smooth)
        found = np.empty((len(phase), 4, 5))
        if is_short.any():
            short = {place: entry[is_short] for place, entry in rates.items()}
            found[is_short] = collocation.cell_tables(short) * self._table_units[is_short]
        long = np.flatnonzero(~is_short)
        halves = _tables(self._halves(long), forces.select(np.tile(long, 2)))
        lengths = self._cells.length[long] / 2
        found[long] = join(halves[: len(long)], halves[len(long) :], lengths, lengths).table
        return found

    def _halves(self, long: np.ndarray) -> Iterable["_Level"]:
        """A search asks for the same halves again and again, so the first few levels are kept."""
        if self._halved is not None and np.array_equal(self._halved[0], long):
            return self._halved[1]
        cells = self._cells.select(long).halves()
        levels = _levels(self._catalogue, cells, self._use, self._depth + 1)
        if self._depth >= _KEPT_LEVELS:
            return levels
        self._halved = long, list(levels)
        return self._halved[1]

    def _refuse_hopeless(self, phase: np.ndarray, is_smooth: np.ndarray) -> None:
        cells, terms, depth = self._cells, self._terms, self._depth
        softness = (terms.shear_compliance * terms.rigidity).max(axis=1) / cells.length**2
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


def _levels(catalogue: Catalogue, cells: Cells, use: Use, depth: int) -> Iterator[_Level]:
    """In blocks that are small enough for the processor's cache."""
    for first in range(0, len(cells.part), _CELLS_AT_ONCE):
        yield _Level(catalogue, cells.select(slice(first, first + _CELLS_AT_ONCE)), use, depth)


def _tables(levels: Iterable[_Level], forces: Forces) -> np.ndarray:
    return np.concatenate([level.tables(own) for level, own in _with_forces(levels, forces)])


def _with_forces(levels: Iterable[_Level], forces: Forces) -> Iterator[tuple[_Level, Forces]]:
    for number, level in enumerate(levels):
        yield level, forces.select(slice(number * _CELLS_AT_ONCE, (number + 1) * _CELLS_AT_ONCE))


class GeneralSpans:
    """Spans that have no closed form, in so many frames. Arrays have the axes (frames, spans)."""

    def __init__(self, spans: Spans, frames: int, use: Use) -> None:
        self._shape = frames, len(spans.parts)
        self._levels = list(_levels(spans.catalogue, Cells.of(spans, frames), use, depth=0))

    def _on_cells(self, forces: Forces) -> Forces:
        compression, factors = np.empty(self._shape), np.empty((*self._shape, 2))
        compression[:], factors[:] = forces.compression, forces.factors[:, None]
        return Forces(compression.ravel(), factors.reshape(-1, 2))

    def tables(self, forces: Forces) -> np.ndarray:
        """(frames, spans, 4, 5)."""
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            return _tables(self._levels, self._on_cells(forces)).reshape(*self._shape, 4, 5)

    def foundation_phases(self) -> np.ndarray:
        """The radians by which a foundation can make each unloaded span's deflection turn."""
        unloaded = _with_forces(self._levels, self._on_cells(NO_FORCES))
        phases = [collocation.phases(level.rates(forces))[1] for level, forces in unloaded]
        return np.concatenate(phases).reshape(self._shape)
