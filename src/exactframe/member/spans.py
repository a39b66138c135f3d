"""Stretches of members as arrays, and cutting them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_sections
from exactframe.member.laws import Law
from exactframe.member.loading import PartLoad
from exactframe.member.numbers import NO_GROWTH
from exactframe.model.varying import Ends
from exactframe.model.written_laws import Written


def rows_of(array: np.ndarray, rows: Any) -> np.ndarray:
    """Some frames of a batch. A first axis of length 1 is shared by all frames."""
    return array if len(array) == 1 else array[rows]


class Shapes(NamedTuple):
    """The numbers of spans. Each array has the axes (frames, spans)."""

    length: np.ndarray
    start: np.ndarray
    share: np.ndarray
    rest: np.ndarray
    """Fractions of the member's length: before the span, within it, and after it."""
    rigidity: np.ndarray
    """EI at the start. After a cut it is exact for a power law, and otherwise an estimate."""
    log_ratio: np.ndarray
    growth: np.ndarray
    """As in `Outline`."""

    def stretch(self, before: Any, within: Any, after: Any, r_start: Any, r_size: Any) -> "Shapes":
        """A stretch of each span: as three fractions, and in the graded coordinate r."""
        return Shapes(
            length=self.length * within,
            start=self.start + self.share * before,
            share=self.share * within,
            rest=self.rest + self.share * after,
            rigidity=self.rigidity * np.exp(self.log_ratio * r_start),
            log_ratio=self.log_ratio * r_size,
            growth=self.growth * r_size,
        )


class Imperfection(NamedTuple):
    """The shape of the members before they are loaded."""

    fields: Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray]
    """From each cell's sample, part and row of s: w, w', theta and theta' in a new last axis."""
    is_present: np.ndarray
    """(parts)."""
    largest_slope: float


class Catalogue(NamedTuple):
    """The laws of a frame's parts. The arrays have an entry for each part."""

    laws: Sequence[Law]
    law_numbers: np.ndarray
    is_plain: np.ndarray
    is_quadratic: np.ndarray
    member_names: Sequence[str]
    has_samples: bool
    """Whether any law holds an array of samples."""
    loads: np.ndarray | None = None
    """(the fields of `PartLoad`, groups, samples, parts); None if no member is loaded."""
    load_kinds: frozenset[str] = frozenset()
    """The names of those fields that hold a load, and not only zeros."""
    imperfection: Imperfection | None = None

    def load(self, kind: str) -> np.ndarray:
        """(samples, parts, groups): one field of `PartLoad`."""
        assert self.loads is not None
        return self.loads[PartLoad._fields.index(kind)].transpose(1, 2, 0)

    def fewest_cells(self, parts: np.ndarray) -> np.ndarray | int:
        """`Law.cells` of each of these parts."""
        counts = [law.cells for law in self.laws]
        return np.array(counts)[self.law_numbers[parts]] if max(counts) > 1 else 1


class Spans(NamedTuple):
    """Smooth stretches of members, in one frame or in a batch."""

    shapes: Shapes
    parts: np.ndarray
    """The number, in the catalogue, of the part that each span lies in."""
    samples: np.ndarray
    """Each frame's index into the catalogue's arrays of samples; a single 0 if it has none."""
    catalogue: Catalogue

    @property
    def frames(self) -> int:
        """The number of frames whose spans differ."""
        return max(len(self.samples), *map(len, self.shapes))

    def take(self, rows: Any) -> "Spans":
        """Some of the frames."""
        shapes = Shapes(*(rows_of(array, rows) for array in self.shapes))
        return self._replace(shapes=shapes, samples=rows_of(self.samples, rows))

    def select(self, numbers: np.ndarray) -> "Spans":
        """Some of the spans, which may repeat."""
        shapes = Shapes(*(array[:, numbers] for array in self.shapes))
        return self._replace(shapes=shapes, parts=self.parts[numbers])

    def cut(self, pieces: np.ndarray) -> "Spans":
        """Each span in so many pieces, over each of which its depth grows by the same factor."""
        owners = np.repeat(np.arange(len(pieces)), pieces)
        count, index = pieces[owners], positions_within(pieces)
        whole = self.select(owners)
        growth = whole.shapes.growth + NO_GROWTH
        before = member_sections.graded_place(growth, index / count)
        within = member_sections.graded_place(growth, 1 / count) * np.exp(growth * index / count)
        after = member_sections.graded_place(-growth, (count - 1 - index) / count)
        return whole._replace(
            shapes=whole.shapes.stretch(before, within, after, index / count, 1 / count)
        )

    def halves(self) -> "Spans":
        """The two halves of each span, one after the other."""
        whole = self.select(np.repeat(np.arange(len(self.parts)), 2))
        before, growth = np.tile([0, 0.5], len(self.parts)), whole.shapes.growth
        r = member_sections.graded_coordinate(growth + NO_GROWTH, 0.5)
        r_start, r_size = np.where(before, r, 0), np.where(before, 1 - r, r)
        return whole._replace(
            shapes=whole.shapes.stretch(before, 0.5, 0.5 - before, r_start, r_size)
        )

    def with_halves(self, is_halved: np.ndarray) -> "Spans":
        """The spans in their order, with the marked ones replaced by their halves."""
        kept, halved = np.flatnonzero(~is_halved), np.flatnonzero(is_halved)
        order = np.argsort(np.concatenate([kept, np.repeat(halved, 2)]), kind="stable")
        return Spans.joined([self.select(kept), self.select(halved).halves()]).select(order)

    @classmethod
    def joined(cls, lists: Sequence["Spans"]) -> "Spans":
        """Several lists of the same frames' spans as one."""
        frames = max(one.frames for one in lists)
        shapes = (
            np.hstack([np.broadcast_to(array, (frames, array.shape[1])) for array in arrays])
            for arrays in zip(*(one.shapes for one in lists), strict=True)
        )
        parts = np.concatenate([one.parts for one in lists])
        return lists[0]._replace(shapes=Shapes(*shapes), parts=parts)


def run_starts(counts: np.ndarray) -> np.ndarray:
    """The index at which each run starts, where runs of these lengths follow one another."""
    return np.cumsum(counts) - counts


def positions_within(counts: np.ndarray) -> np.ndarray:
    """0, 1, ... up to each count in turn, in one array."""
    return np.arange(counts.sum()) - np.repeat(run_starts(counts), counts)


def sample_count(value: Any) -> int:
    """The length of the arrays inside a law; 0 if it has none."""
    if isinstance(value, Written):
        value = value.values
    if isinstance(value, tuple):
        return max(map(sample_count, value), default=0)
    return len(value) if isinstance(value, np.ndarray) and value.ndim else 0


def at_samples(value: Any, samples: np.ndarray) -> Any:
    """A law with each of its arrays replaced by a column of the values at these samples."""
    if isinstance(value, Written):
        return replace(value, values=at_samples(value.values, samples))
    if isinstance(value, Ends) and not value.varies:
        shared = at_samples(value.start, samples)
        return Ends(shared, shared)
    if isinstance(value, tuple):
        entries = [at_samples(entry, samples) for entry in value]
        return value._make(entries) if hasattr(value, "_make") else tuple(entries)
    return value[samples, None] if isinstance(value, np.ndarray) and value.ndim else value
