"""The members of a frame or a batch, divided into cells on which each quantity is a polynomial.

A quantity is an array with the axes (frames, cells, places of member/polynomials.py).
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.mesh import Mesh
from exactframe.member import polynomials
from exactframe.member.actions import Forces, Use, actions_at
from exactframe.member.cells import Cells
from exactframe.member.general import MOST_HALVINGS
from exactframe.member.laws import Place
from exactframe.member.polynomials import PLACES
from exactframe.member.sections_along import follow_their_sections
from exactframe.member.spans import Spans, run_starts

TIE = 1e-12
"""Two values are equal within this share of the largest size along their member."""
_ROUNDING = 1e-14


class Peaks(NamedTuple):
    """A point of each member. The arrays have the axes (frames, members)."""

    cells: np.ndarray
    fractions: np.ndarray
    """Of those cells."""
    s: np.ndarray
    values: np.ndarray


class Division:
    """`spans` are the cells in order, and `members` has the number of each one's member."""

    def __init__(self, spans: Spans, members: np.ndarray, frames: int) -> None:
        self.spans, self.members, self.frames = spans, members, frames
        counts = np.bincount(members)
        self.firsts = run_starts(counts)
        self.lasts = self.firsts + counts - 1
        """These two are the cells at the ends of each member."""

    @classmethod
    def of(cls, mesh: Mesh) -> "Division":
        """Fine enough for the areas and the axial forces."""
        spans = mesh.segments
        for _ in range(MOST_HALVINGS):
            is_long = ~follow_their_sections(spans)
            if not is_long.any():
                break
            spans = spans.with_halves(is_long)
        return cls(spans, mesh.frame.part_members[spans.parts], mesh.frame.samples)

    @cached_property
    def cells(self) -> Cells:
        """Those of all frames, in one list."""
        return Cells.of(self.spans, self.frames)

    def locate(self, members: np.ndarray, s: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The cells that hold points of a single frame's members, and the fractions of those.

        A point between two cells belongs to the second.
        """
        starts, shares = self.spans.shapes.start[0], self.spans.shapes.share[0]
        # NumPy orders complex numbers by their real part first.
        places = members + 1j * s * (1 + _ROUNDING)
        cells = np.searchsorted(self.members + 1j * starts, places, "right") - 1
        within = np.minimum(np.maximum((s - starts[cells]) / shares[cells], 0), 1)
        # The sum of a member's shares may miss 1 by a rounding.
        return cells, np.where(s == 1, 1.0, within)

    def member_fractions(self, cells: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        """The reverse: s of points of cells. The first axis of both runs over the frames."""
        shapes, frames = (
            self.spans.shapes,
            np.arange(len(cells)).reshape(-1, *[1] * (cells.ndim - 1)),
        )
        start, share = (array[frames % len(array), cells] for array in (shapes.start, shapes.share))
        is_at_end = (fractions == 1) & (cells == self.lasts[self.members[cells]])
        return np.where(is_at_end, 1.0, np.minimum(start + share * fractions, 1))

    def by_law(
        self, function: Callable[..., object], *quantities: np.ndarray, count: int = 1
    ) -> np.ndarray:
        """So many new quantities, from a function of a `Law`, a `Place` and these quantities."""
        s, rest = self.cells.places(PLACES)
        found = np.empty((count, *s.shape))
        given = [quantity.reshape(s.shape) for quantity in quantities]
        for rows, law in self.cells.by_law(self.spans.catalogue):
            place = Place(s[rows], rest[rows])
            found[:, rows] = function(law, place, *(values[rows] for values in given))
        return found.reshape(count, self.frames, -1, len(PLACES))

    def compression(self, forces: Forces) -> np.ndarray:
        """`forces` hold the mean compression of each member."""
        shape = self.frames, len(self.members)
        on_cells = Forces(forces.compression[:, self.members], forces.factors).on_cells(*shape)
        actions = actions_at(self.spans.catalogue, self.cells, PLACES, Use(True, False))
        return actions.compression(on_cells).reshape(*shape, -1) + 0 * PLACES

    def greatest(self, *quantities: np.ndarray) -> Peaks:
        """Where the greatest of the quantities is greatest; of equal places, the first."""
        fractions, values = polynomials.peaks(np.stack(quantities, axis=2))
        fractions, values = (one.reshape(*one.shape[:2], -1) for one in (fractions, values))
        top = np.maximum.reduceat(values.max(axis=2), self.firsts, axis=1)
        size = np.maximum.reduceat(abs(values).max(axis=2), self.firsts, axis=1)
        is_top = values >= (top - TIE * size)[:, self.members, None]
        numbers = np.where(
            is_top.any(axis=2), np.arange(len(self.members)), self.lasts[self.members]
        )
        cells = np.minimum.reduceat(numbers, self.firsts, axis=1)
        first = np.take_along_axis(np.where(is_top, fractions, 1).min(axis=2), cells, axis=1)
        return Peaks(cells, first, self.member_fractions(cells, first), top)


def largest_compressions(mesh: Mesh, forces: Forces) -> np.ndarray:
    """Along each member of a single frame, from its mean."""
    bending = mesh.bending(axial=True, loads=False)
    if not bending.has_gains:
        return forces.compression[0].copy()
    if bending.gains.shape[2] == 2:
        gains = (bending.gains @ forces.factors[0]).max(axis=2)
        return (forces.compression + mesh.most_by_member(gains))[0]
    division = Division.of(mesh)
    return division.greatest(division.compression(forces)).values[0]
