"""The axial force up to which a general span, clamped at both ends, is sure to have no root.

derive/member/clamped.py derives the condition. The worst values that it needs are taken over
evenly spaced points. The condition allows about a quarter of the true root, which covers the gaps.
"""

from typing import NamedTuple

import numpy as np

from exactframe.generated.float64 import member_clamped
from exactframe.member.cells import Cells, terms_at
from exactframe.member.spans import Spans

_ROWS, _COLUMNS = np.triu_indices(4)
_IS_DIAGONAL = _ROWS == _COLUMNS
# The squares of the shear strain and of the curvature are what holds a piece.
_HOLDS = _IS_DIAGONAL & (_ROWS >= 2)
_POINTS_PER_CELL = 4
# A span may have tension at one end and compression at the other, so tension gets half.
_TENSION_SHARE = 0.5


class Capacity(NamedTuple):
    """Sizes of the axial force, as (frames, spans); minus infinity where even zero is too much."""

    compression: np.ndarray
    tension: np.ndarray | None = None
    """None if tension only stiffens."""


def _worst(entries: tuple[np.ndarray, ...], shape: tuple[int, ...], holds: bool) -> np.ndarray:
    """(entries, cells): the value along each cell that does the least for its stability."""
    values = np.empty((len(entries), *shape))
    for array, entry in zip(values, entries, strict=True):
        array[...] = entry
    worst = np.where(_IS_DIAGONAL[:, None], values.min(axis=2), -abs(values).max(axis=2))
    return np.where(_HOLDS[:, None] & holds, worst, np.minimum(worst, 0))


class Clamped:
    """The condition for some general spans."""

    def __init__(self, spans: Spans, frames: int) -> None:
        cells, self._shape = Cells.of(spans, frames), (frames, len(spans.parts))
        most_cells = max(law.cells for law in spans.catalogue.laws)
        points = _POINTS_PER_CELL * int(np.ceil(most_cells * cells.share.max()))
        terms = terms_at(spans.catalogue, cells, np.linspace(0, 1, points + 1))
        self._length, self._root = cells.length, np.sqrt(terms.shear_compliance.max(axis=1))
        shape, per_load = terms.s.shape, member_clamped.per_load(*terms.arguments)
        self._unloaded = _worst(member_clamped.unloaded(*terms.arguments), shape, holds=True)
        self._compressed = _worst(per_load, shape, holds=False)
        self._stretched = None
        if not member_clamped.TENSION_ONLY_STIFFENS:
            self._stretched = _worst(tuple(-entry for entry in per_load), shape, holds=False)

    def capacity(self, shortened: bool = False) -> Capacity:
        """Of the spans as they are; or `shortened` to nothing, which only shear limits."""
        length = np.zeros_like(self._length) if shortened else self._length
        sizes = [length, self._root]
        unloaded = member_clamped.reduced(*self._unloaded, *sizes)

        def limit(per_load: np.ndarray) -> np.ndarray:
            reduced = member_clamped.reduced(*per_load, *sizes)
            with np.errstate(divide="ignore", invalid="ignore"):
                inverse, determinant = member_clamped.capacity(*unloaded, *reduced)
                found = np.where(inverse > 0, 1 / inverse, np.inf)
            is_stable = (unloaded[0] > 0) & (determinant > 0)
            return np.where(is_stable, found, -np.inf).reshape(self._shape)

        if self._stretched is None:
            return Capacity(limit(self._compressed))
        return Capacity(limit(self._compressed), _TENSION_SHARE * limit(self._stretched))
