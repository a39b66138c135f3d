"""The axial force up to which a general span, clamped at both ends, is sure to have no root.

derive/member/clamped.py derives the condition. The worst values that it needs are taken over
points along the span. The condition allows about a quarter of the true root, which covers the gaps.
"""

from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_clamped
from exactframe.member.cells import Cells, Terms, terms_at
from exactframe.member.spans import Catalogue

_PLACES = [(row, column) for row in range(4) for column in range(row, 4)]
_POINTS_PER_CELL = 4
# A span may have tension at one end and compression at the other, so tension gets half.
_TENSION_SHARE = 0.5


class Capacity(NamedTuple):
    """Sizes of the axial force, as (frames, spans); minus infinity where even zero is too much."""

    compression: np.ndarray
    tension: np.ndarray | None = None
    """None if tension only stiffens."""


def _worst(entries: tuple[Any, ...], holds: bool) -> list[Any]:
    """Each entry's value along each cell that does the least for its stability."""
    found = []
    for entry, (row, column) in zip(entries, _PLACES, strict=True):
        worst = entry if row == column else -abs(entry)
        if isinstance(worst, np.ndarray):
            worst = worst.min(axis=0)
        # The squares of the shear strain and of the curvature are what holds a piece.
        found.append(worst if holds and row == column >= 2 else (worst - abs(worst)) / 2)
    return found


class Clamped:
    """The condition for some general spans."""

    def __init__(
        self, catalogue: Catalogue, cells: Cells, terms: Terms, shape: tuple[int, int]
    ) -> None:
        """`terms` are those at both ends of the cells, and at some points between."""
        self._shape, most_cells = shape, max(law.cells for law in catalogue.laws)
        if most_cells > 1:
            points = _POINTS_PER_CELL * int(np.ceil(most_cells * cells.share.max()))
            if points > terms.s.shape[1] / 2:
                terms = terms_at(catalogue, cells, np.arange(points + 1) / points)
        # With the points first, their least value is several times quicker to find.
        arguments: list[Any] = [one.T if np.count_nonzero(one) else 0.0 for one in terms.arguments]
        arguments[0] = arguments[0].copy()
        self._length, self._root = cells.length, 0.0
        if isinstance(arguments[1], np.ndarray):
            self._root = np.sqrt(arguments[1].max(axis=0))
        per_load = member_clamped.per_load(*arguments)
        self._unloaded = _worst(member_clamped.unloaded(*arguments), holds=True)
        self._compressed, self._stretched = _worst(per_load, holds=False), None
        if not member_clamped.TENSION_ONLY_STIFFENS:
            self._stretched = _worst(tuple(-entry for entry in per_load), holds=False)

    def capacity(self, shortened: bool = False) -> Capacity:
        """Of the spans as they are; or `shortened` to nothing, which only shear limits."""
        length = np.zeros_like(self._length) if shortened else self._length
        sizes = [length, self._root]
        unloaded = member_clamped.reduced(*self._unloaded, *sizes)

        def limit(per_load: list[Any]) -> np.ndarray:
            reduced = member_clamped.reduced(*per_load, *sizes)
            with np.errstate(divide="ignore", invalid="ignore"):
                inverse, determinant = member_clamped.capacity(*unloaded, *reduced)
                found = np.where(inverse > 0, 1 / inverse, np.inf)
            is_stable = (unloaded[0] > 0) & (determinant > 0)
            return np.where(is_stable, found, -np.inf).reshape(self._shape)

        if self._stretched is None:
            return Capacity(limit(self._compressed))
        return Capacity(limit(self._compressed), _TENSION_SHARE * limit(self._stretched))
