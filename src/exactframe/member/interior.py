"""The state all along some spans: they are halved until a polynomial follows it in each cell."""

from typing import NamedTuple

import numpy as np

from exactframe.generated.float64 import member_ends
from exactframe.member import gauss, polynomials, ritz
from exactframe.member.actions import Forces, Use
from exactframe.member.bending import CHORD, OFFSET, Bending
from exactframe.member.cells import Cells
from exactframe.member.general import CELLS_AT_ONCE, MOST_HALVINGS
from exactframe.member.joining import forces_on, join
from exactframe.member.polynomials import ENDS, PLACES
from exactframe.member.sections_along import follow_their_sections
from exactframe.member.spans import Spans

# Of a polynomial's last terms, as a share of the largest value in the span.
_TOLERANCE = 2e-12
# A moment that is zero has the rounding of the other forces times the span's length.
_SHARE_OF_OTHER_FORCES = 0.01


class Fields(NamedTuple):
    """In the members' own axes. Each has the axes (frames, cells, places of polynomials.py)."""

    deflection: np.ndarray
    slope: np.ndarray
    rotation: np.ndarray
    curvature: np.ndarray
    moment: np.ndarray
    shear: np.ndarray


class _Level(NamedTuple):
    """Cells of some spans. The arrays have the axes (frames, cells), except for the first two."""

    cells: Spans
    owners: np.ndarray
    """The number of each one's span."""
    margins: np.ndarray
    """(2, cells): the fractions of that span before the cell, and after it."""
    strains: np.ndarray
    on_strains: np.ndarray
    """These two have an axis for the four strains."""
    first_shear: np.ndarray

    def select(self, chosen: np.ndarray) -> "_Level":
        by_frame = (array[:, chosen] for array in self[2:])
        return _Level(self.cells.select(chosen), self.owners[chosen], *by_frame)


def fields_along(
    bending: Bending, strains: np.ndarray, forces: Forces
) -> tuple[Spans, np.ndarray, Fields]:
    """For `strains` (frames, spans, 4): the cells in order, the span of each, and their fields."""
    count, length = len(bending.methods), bending.spans.shapes.length
    on_strains = forces_on(bending.tables(forces), strains)
    first_shear = _end_forces(on_strains, length)[0]
    owners, margins = np.arange(count), np.zeros((2, count))
    level = _Level(bending.spans, owners, margins, strains, on_strains, first_shear)
    done = []
    for depth in range(MOST_HALVINGS + 1):
        solution, resolves_laws = _solved(level, forces, bending.use)
        tested = np.array(
            [*solution.fields[ritz.SLOPE : ritz.CURVATURE], solution.forces[ritz.CURVATURE]]
        )
        if depth == 0:
            allowed = _TOLERANCE * _scales(solution, length)
        is_rough = gauss.last_terms(tested) > allowed[..., level.owners]
        is_long = is_rough.any(axis=(0, 1)) | ~(resolves_laws & follow_their_sections(level.cells))
        if depth == MOST_HALVINGS or not is_long.any():
            done.append((level, _fields(level, solution)))
            break
        short = np.flatnonzero(~is_long)
        done.append((level.select(short), _fields(level, solution)[:, :, short]))
        level = _halved(level.select(np.flatnonzero(is_long)), bending, forces, depth)
    return _in_order(done)


def _end_forces(on_strains: np.ndarray, length: np.ndarray) -> tuple[np.ndarray, ...]:
    """The shear and the moment at the start, and those at the end."""
    on_start, on_end, on_chord, on_offset = on_strains.transpose(2, 0, 1)
    return member_ends.end_forces(on_start, on_end, on_chord, on_offset, length)


def _solved(level: _Level, forces: Forces, use: Use) -> tuple[ritz.Solution, np.ndarray]:
    """With the axes (variables, frames, cells, nodes); and whether each cell follows its loads."""
    shape = level.first_shear.shape
    cells, strains = Cells.of(level.cells, shape[0]), level.strains.reshape(-1, 4)
    on_cells = Forces(forces.compression[:, level.owners], forces.factors).on_cells(*shape)
    solutions, resolves_laws = [], []
    for first in range(0, len(strains), CELLS_AT_ONCE):
        block = slice(first, first + CELLS_AT_ONCE)
        own = ritz.RitzCells(level.cells.catalogue, cells.select(block))
        solutions.append(own.solution(on_cells.select(block), use, strains[block]))
        resolves_laws.append(own.resolves_laws)
    found = np.concatenate(solutions, axis=2).reshape(2, -1, *shape, gauss.POINTS)
    return ritz.Solution(*found), np.concatenate(resolves_laws).reshape(shape).min(axis=0)


def _scales(solution: ritz.Solution, length: np.ndarray) -> np.ndarray:
    """Of the slope, the rotation and the moment."""
    fields, forces = (abs(array).max(axis=-1) for array in solution)
    angle = np.maximum(fields[ritz.SLOPE], fields[ritz.ROTATION])
    others = length * (
        length * forces[ritz.DEFLECTION] + forces[ritz.SLOPE] + forces[ritz.ROTATION]
    )
    return np.array([angle, angle, forces[ritz.CURVATURE] + _SHARE_OF_OTHER_FORCES * others])


def _shear_gain(level: _Level) -> np.ndarray:
    """Over each cell. The force on the offset alone gives it, and so nothing cancels."""
    at_start, _, at_end, _ = member_ends.end_forces(0, 0, 0, level.on_strains[..., OFFSET], 1)
    return at_end - at_start


def _fields(level: _Level, solution: ritz.Solution) -> np.ndarray:
    """Those of `Fields`, stacked. At the cells' ends they are those of the tables."""
    length, strains = level.cells.shapes.length[..., None], level.strains
    gain = -length * solution.forces[ritz.DEFLECTION] @ gauss.INTEGRAL.T
    inside = [*solution.fields[: ritz.SHEAR_STRAIN], solution.forces[ritz.CURVATURE], gain]
    stacked = polynomials.extended(np.array(inside))
    found, chord = Fields(*stacked), strains[..., CHORD, None]
    found.deflection[..., ENDS] = strains[..., OFFSET, None] + chord * length * PLACES[ENDS]
    found.rotation[..., ENDS] = chord + strains[..., :CHORD]
    found.shear[..., ENDS] = _shear_gain(level)[..., None] * PLACES[ENDS]
    found.shear[:] += level.first_shear[..., None]
    _, first, _, last = _end_forces(level.on_strains, level.cells.shapes.length)
    moments = np.stack([first, last], axis=-1)
    # The gaps are rounding, except with the quintic element, whose tables are not exact.
    found.moment[:] += (moments - found.moment[..., ENDS]) @ np.array([1 - PLACES, PLACES])
    found.moment[..., ENDS] = moments
    return stacked


def _halved(level: _Level, bending: Bending, forces: Forces, depth: int) -> _Level:
    cells, owners = level.cells.halves(), np.repeat(level.owners, 2)
    own = Forces(forces.compression[:, owners], forces.factors)
    tables = Bending(cells, bending.methods[owners], bending.use).tables(own)
    shape = level.first_shear.shape
    pairs, length = tables.reshape(-1, 2, 4, 5), np.broadcast_to(cells.shapes.length[:, ::2], shape)
    pair = join(pairs[:, 0], pairs[:, 1], length.ravel(), length.ravel())
    maps = np.stack([pair.first_strains, pair.second_strains], axis=1)
    strains = forces_on(maps, level.strains.reshape(-1, 1, 4)).reshape(shape[0], -1, 4)
    margins = np.repeat(level.margins, 2, axis=1)
    margins[0, 1::2] += 0.5 ** (depth + 1)
    margins[1, ::2] += 0.5 ** (depth + 1)
    first_shear = np.repeat(level.first_shear, 2, axis=1)
    halves = _Level(cells, owners, margins, strains, forces_on(tables, strains), first_shear)
    first_shear[:, 1::2] += _shear_gain(halves)[:, ::2]
    return halves


def _in_order(done: list[tuple[_Level, np.ndarray]]) -> tuple[Spans, np.ndarray, Fields]:
    levels, fields = zip(*done, strict=True)
    if len(levels) == 1:
        return levels[0].cells, levels[0].owners, Fields(*fields[0])
    owners = np.concatenate([level.owners for level in levels])
    before, after = np.hstack([level.margins for level in levels])
    # Close to the end of a span, only the margin after a cell has digits left.
    order = np.lexsort((-after, before, owners))
    cells = Spans.joined([level.cells for level in levels]).select(order)
    return cells, owners[order], Fields(*np.concatenate(fields, axis=2)[:, :, order])
