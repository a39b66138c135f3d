"""Short stretches of any frame's spans in one flat list, and the energy's terms along them."""

from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_series
from exactframe.generated.scalar import member_keys
from exactframe.member.laws import Place, properties_at
from exactframe.member.spans import Catalogue, Spans, at_samples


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
        return cls(*(np.broadcast_to(a, (frames, len(spans.parts))).ravel() for a in arrays))

    def select(self, chosen: Any) -> "Cells":
        """Some of the cells."""
        return Cells(*(array[chosen] for array in self))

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

    def select(self, chosen: slice) -> "Terms":
        """Some of the cells."""
        return Terms(
            rigidity=self.rigidity[chosen],
            shear_compliance=self.shear_compliance[chosen],
            s=self.s[chosen],
            member_length=self.member_length[chosen],
            coefficients=self.coefficients[:, chosen],
        )


def terms_at(catalogue: Catalogue, cells: Cells, fractions: np.ndarray) -> Terms:
    """At fractions of each cell's length: one row for all cells, or a row for each."""
    s = cells.start[:, None] + cells.share[:, None] * fractions
    rest = cells.rest[:, None] + cells.share[:, None] * (1 - fractions)
    values = np.empty((2 + len(member_keys.COEFFICIENTS), *s.shape))
    numbers = catalogue.law_numbers[cells.part]
    for number in set(numbers.tolist()):
        rows = np.flatnonzero(numbers == number)
        law = catalogue.laws[number]
        if catalogue.has_samples:
            law = at_samples(law, cells.sample[rows])
        rigidity, compliance, coefficients = properties_at(law, Place(s[rows], rest[rows]))
        for array, value in zip(values, (rigidity, compliance, *coefficients), strict=True):
            array[rows] = value
    return Terms(values[0], values[1], s, (cells.length / cells.share)[:, None], values[2:])


def system_at(terms: Terms, x: Any, compression: np.ndarray) -> np.ndarray:
    """The first-order system, as (cells, points, 6, 7); x is the distance from the cell's start."""
    rates = np.zeros((*terms.s.shape, 6, 7))
    entries = member_series.system(x, compression, *terms.arguments)
    for (row, column), entry in zip(member_series.PLACES, entries, strict=True):
        rates[..., row, column] = entry
    return rates
