"""Short stretches of any frame's spans in one flat list, and the energy's terms along them."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.scalar import member_keys
from exactframe.member.laws import Law, Place, properties_at
from exactframe.member.spans import Catalogue, Spans, at_samples

# G As l^2/EI of a cell that has no shear area, among cells that have one.
_NO_SHEAR = 1e30


class Cells(NamedTuple):
    """Each array has an entry for each cell."""

    part: np.ndarray
    sample: np.ndarray
    length: np.ndarray
    start: np.ndarray
    share: np.ndarray
    rest: np.ndarray
    """As in `Shapes`."""

    @classmethod
    def of(cls, spans: Spans, frames: int) -> "Cells":
        """One cell for each span, frame after frame."""
        shapes = spans.shapes
        arrays = [spans.parts, spans.samples[:, None], shapes.length]
        arrays += [shapes.start, shapes.share, shapes.rest]
        if frames == 1:
            return cls(
                spans.parts, spans.samples.repeat(len(spans.parts)), *(a[0] for a in arrays[2:])
            )
        zeros = np.zeros((frames, len(spans.parts)), int)
        return cls(*((array + zeros).ravel() for array in arrays))

    def select(self, chosen: Any) -> "Cells":
        """Some of the cells."""
        return Cells(*(array[chosen] for array in self))

    def along(self, fractions: np.ndarray) -> np.ndarray:
        """s at fractions of each cell's length: one row for all cells, or a row for each."""
        return self.start[:, None] + self.share[:, None] * fractions

    def places(self, fractions: np.ndarray) -> Place:
        """The same, with the rest of the member."""
        rest = self.rest[:, None] + self.share[:, None] * (1 - fractions)
        return Place(self.along(fractions), rest)

    @property
    def member_length(self) -> np.ndarray:
        """As a column."""
        return (self.length / self.share)[:, None]

    def by_law(self, catalogue: Catalogue) -> Iterator[tuple[np.ndarray, Law]]:
        """The numbers of the cells that have each law, and that law at their samples."""
        numbers = catalogue.law_numbers[self.part]
        order = numbers.argsort(kind="stable")
        ends = accumulate(np.bincount(numbers).tolist())
        for law, (first, last) in zip(catalogue.laws, pairwise([0, *ends]), strict=False):
            if first == last:
                continue
            rows = order[first:last]
            yield rows, at_samples(law, self.sample[rows]) if catalogue.has_samples else law

    def halves(self) -> "Cells":
        """The first half of every cell, and then the second half of every cell."""
        half = self.share / 2
        return Cells(
            part=np.tile(self.part, 2),
            sample=np.tile(self.sample, 2),
            length=np.tile(self.length / 2, 2),
            start=np.concatenate([self.start, self.start + half]),
            share=np.tile(half, 2),
            rest=np.concatenate([self.rest + half, self.rest]),
        )


class Terms(NamedTuple):
    """What the energy's kernels take. The axes are (cells, points)."""

    rigidity: np.ndarray
    shear_compliance: np.ndarray
    s: np.ndarray
    member_length: np.ndarray
    coefficients: np.ndarray
    """With one more axis in front, for the coefficient."""

    @property
    def arguments(self) -> tuple[np.ndarray, ...]:
        """In the order of the kernels."""
        return self.rigidity, self.shear_compliance, self.s, self.member_length, *self.coefficients

    def select(self, cells: slice, points: slice = slice(None)) -> "Terms":
        """Some of the cells, at some of the points."""
        rigidity, compliance, s = (array[cells, points] for array in self[:3])
        return Terms(
            rigidity, compliance, s, self.member_length[cells], self.coefficients[:, cells, points]
        )

    def shear_stiffness(self, length: np.ndarray) -> Any:
        """G As of cells of these lengths. If none deforms in shear, it is not used, and is zero."""
        if not np.count_nonzero(self.shear_compliance):
            return 0.0
        return 1 / np.maximum(self.shear_compliance, length**2 / (_NO_SHEAR * self.rigidity))


def terms_at(catalogue: Catalogue, cells: Cells, fractions: np.ndarray) -> Terms:
    """At fractions of each cell's length."""
    s, rest = cells.places(fractions)
    values = np.zeros((2 + len(member_keys.COEFFICIENTS), *s.shape))
    for rows, law in cells.by_law(catalogue):
        found = properties_at(law, Place(s.take(rows, axis=0), rest.take(rows, axis=0)))
        values[0, rows] = found.rigidity
        if not law.is_plain:
            for array, value in zip(
                values[1:], (found.shear_compliance, *found.coefficients), strict=True
            ):
                array[rows] = value
    return Terms(values[0], values[1], s, cells.member_length, values[2:])
