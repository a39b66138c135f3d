"""What acts at points of cells."""

from typing import Any, NamedTuple

import numpy as np

from exactframe.member import areas
from exactframe.member.cells import Cells
from exactframe.member.laws import Place
from exactframe.member.loading import WEIGHTS_BY_AREA, PartLoad
from exactframe.member.spans import Catalogue, rows_of

STRAIGHT = (0.0, 0.0, 0.0, 0.0)
"""The fields of no imperfection."""
_SLOPE = 1
# An imperfection may come from a solution, so it is held to a looser tolerance than a law.
_IMPERFECTION_WEIGHT = 0.01


class Use(NamedTuple):
    """What is to bend the members, besides their ends."""

    axial: bool
    loads: bool


class Forces(NamedTuple):
    """The state of loading of some spans, or of some cells."""

    compression: np.ndarray
    """The mean of each one's member."""
    factors: np.ndarray
    """On the groups of loads, along the last axis: a row for each frame or cell, or one for all."""

    def select(self, chosen: Any) -> "Forces":
        """Some of the cells."""
        return Forces(self.compression[chosen], rows_of(self.factors, chosen))

    def of_spans(self, chosen: Any) -> "Forces":
        """Some of the spans. A single column of compression is that of all of them."""
        return (
            self
            if self.compression.shape[1] == 1
            else Forces(self.compression[:, chosen], self.factors)
        )

    def on_cells(self, frames: int, spans: int) -> "Forces":
        """From those of spans to those of `Cells.of` them."""
        compression, factors = self
        if compression.shape != (frames, spans):
            compression = compression + np.zeros((frames, spans))
        return Forces(
            compression.ravel(), factors if len(factors) == 1 else factors.repeat(spans, 0)
        )


NO_FORCES = Forces(np.zeros((1, 1)), np.zeros((1, 2)))


class Actions(NamedTuple):
    """The first two axes are (cells, points). A field is None where there is nothing of it."""

    gain: np.ndarray | None = None
    across: np.ndarray | None = None
    """These two have an axis of groups in front."""
    initial: np.ndarray | None = None
    """With an axis for the imperfection's four fields."""
    area: np.ndarray | None = None
    """Where a self-weight follows it."""

    def compression(self, forces: Forces) -> np.ndarray:
        """At the points; a single column if it is the same along each cell."""
        return forces.compression[:, None] + _factored(self.gain, forces)

    def load(self, forces: Forces) -> np.ndarray:
        """The load across the member, at the points."""
        return _factored(self.across, forces)

    @property
    def initial_fields(self) -> Any:
        """The imperfection's four fields, one after another."""
        return STRAIGHT if self.initial is None else np.moveaxis(self.initial, -1, 0)

    def shapes(self, catalogue: Catalogue) -> list[np.ndarray]:
        """What a cell must resolve of its loads, scaled to about 1."""
        found = []
        if self.area is not None:
            found.append(self.area / self.area.max(axis=1, keepdims=True))
        if self.initial is not None and catalogue.imperfection is not None:
            scale = _IMPERFECTION_WEIGHT / catalogue.imperfection.largest_slope
            found.append(scale * self.initial[..., _SLOPE])
        return found


def _factored(by_group: np.ndarray | None, forces: Forces) -> Any:
    if by_group is None:
        return 0.0
    if len(forces.factors) == 1:
        return (forces.factors @ by_group.reshape(len(by_group), -1)).reshape(by_group.shape[1:])
    return np.einsum("gcp,cg->cp", by_group, forces.factors)


def _loads_on(cells: Cells, loads: np.ndarray) -> PartLoad:
    """Each field gets the axes (groups, cells, 1)."""
    fields, groups, samples, parts = loads.shape
    chosen = cells.part if samples == 1 else cells.sample * parts + cells.part
    return PartLoad(*loads.reshape(fields, groups, -1, 1).take(chosen, axis=2))


def actions_at(catalogue: Catalogue, cells: Cells, fractions: np.ndarray, use: Use) -> Actions:
    """At fractions of each cell's length."""
    gain = across = initial = area = None
    if catalogue.loads is not None and any(use):
        s, loads = cells.along(fractions), _loads_on(cells, catalogue.loads)
        own_area: Any = 1.0
        before: Any = 1.0
        if not catalogue.load_kinds.isdisjoint(WEIGHTS_BY_AREA):
            weighed = np.flatnonzero(
                (abs(loads.weight_along) + abs(loads.weight_across)).any(axis=0)
            )
            (area, before), rest = np.ones((2, *s.shape)), cells.places(fractions).rest
            for own, law in cells.select(weighed).by_law(catalogue):
                rows = weighed[own]
                place = Place(s[rows], rest[rows])
                area[rows], before[rows] = areas.area_at(law, place), areas.area_before(law, place)
            own_area = area
        length = cells.member_length
        gain = loads.gain_at(s, length, before) if use.axial else None
        across = loads.across_at(s, length, own_area) if use.loads else None
    if catalogue.imperfection is not None and all(use):
        initial = catalogue.imperfection.fields(cells.sample, cells.part, cells.along(fractions))
    return Actions(gain, across, initial, area)
