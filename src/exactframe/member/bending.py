"""The bending stiffness of a set of spans, each by the quickest exact method that fits it.

A span's table gives the forces on its strains (rows) for each unit strain, and in its last column
for a unit load across it. The strains are the two end rotations from the chord and the chord's
rotation. The offset is a fourth, in frames where something like a foundation resists it.
"""

from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np

from exactframe.generated.float64 import member_quadratic, member_quintic
from exactframe.member import closed_forms
from exactframe.member.capacity import Capacity, Clamped
from exactframe.member.closed_forms import Coefficients
from exactframe.member.general import GeneralSpans
from exactframe.member.spans import Spans

CHORD, OFFSET = 2, 3
# Up to this many spans, a Python loop over scalar kernels beats the array kernels.
_FEW = 32


class Method(IntEnum):
    """How a span's table is computed."""

    PRISMATIC = 0
    QUADRATIC = 1
    GENERAL = 2
    QUINTIC = 3


def choose_methods(spans: Spans, is_varying: Any, is_loaded: Any) -> np.ndarray:
    """For each span, given whether its axial force varies and whether it is loaded across."""
    growth = abs(spans.shapes.growth).max(axis=0)
    has_closed_form = spans.catalogue.is_plain[spans.parts] & ~is_varying
    methods = np.where(
        has_closed_form & (growth == 0), Method.PRISMATIC.value, Method.GENERAL.value
    )
    if np.count_nonzero(growth):
        is_quadratic = spans.catalogue.is_quadratic[spans.parts] & ~is_loaded
        is_gentle = (growth > 0) & (growth <= closed_forms.LARGEST_GROWTH)
        methods[has_closed_form & is_quadratic & is_gentle] = Method.QUADRATIC.value
    return methods


class Bending:
    """Spans with their methods. Arrays have the axes (frames, spans), and then a table's."""

    def __init__(self, spans: Spans, methods: np.ndarray, strain_count: int) -> None:
        self.spans, self.methods, self.strain_count = spans, methods, strain_count
        shapes = spans.shapes
        self._ratio = closed_forms.taper_ratio(shapes.growth)
        self._moment_unit = shapes.rigidity / shapes.length
        self._force_unit = self._moment_unit / shapes.length
        self._used = set(methods.tolist())
        self._frames = max(len(array) for array in (*shapes, spans.samples))
        self._general: dict[int, GeneralSpans] = {}

    def take(self, rows: Any) -> "Bending":
        """Some of the frames."""
        if self._frames == 1:
            return self
        return Bending(self.spans.take(rows), self.methods, self.strain_count)

    @cached_property
    def general_numbers(self) -> np.ndarray:
        """The spans that have no closed form."""
        return np.flatnonzero(self.methods == Method.GENERAL.value)

    def general(self, frames: int) -> GeneralSpans:
        """Those spans, for forces of so many frames."""
        if frames not in self._general:
            self._general[frames] = GeneralSpans(self.spans.select(self.general_numbers), frames)
        return self._general[frames]

    @cached_property
    def _clamped(self) -> Clamped:
        return Clamped(self.spans.select(self.general_numbers), self._frames)

    @cached_property
    def capacity(self) -> Capacity:
        """The forces below which no span's table has a pole."""
        pole_free, clamped = member_quadratic.load_limits(self._ratio)
        closed = (clamped if Method.QUINTIC in self._used else pole_free) * self._force_unit
        if Method.GENERAL not in self._used:
            return Capacity(closed)
        return self._with_general(closed, self._clamped.capacity())

    def utmost_capacity(self) -> Capacity:
        """The forces that no cutting lets the capacity pass. Without shear they are infinite."""
        unlimited = np.full(self._force_unit.shape, np.inf)
        if Method.GENERAL not in self._used:
            return Capacity(unlimited)
        return self._with_general(unlimited, self._clamped.capacity(shortened=True))

    def _with_general(self, closed: np.ndarray, general: Capacity) -> Capacity:
        def merged(others: Any, own: np.ndarray) -> np.ndarray:
            found = np.full((self._frames, len(self.methods)), others)
            found[:, self.general_numbers] = own
            return found

        tension = None if general.tension is None else merged(np.inf, general.tension)
        return Capacity(merged(closed, general.compression), tension)

    def tables(self, compression: np.ndarray, rise: np.ndarray) -> np.ndarray:
        """Under a compression that grows by `rise` from each span's start to its end."""
        p = compression / self._force_unit
        if p.size <= _FEW and self._scalar_laws is not None:
            return self._few_tables(p)
        frames, count = max(len(p), self._frames), self.strain_count
        p = np.broadcast_to(p, (frames, len(self.methods)))
        found = np.zeros((*p.shape, count, count + 1))
        for method in self._used - {Method.GENERAL}:
            chosen: Any = slice(None)
            if len(self._used) > 1:
                chosen = np.flatnonzero(self.methods == method)
            self._fill(found, chosen, self._closed_form(method, chosen, p, rise))
        if Method.GENERAL in self._used:
            chosen = self.general_numbers
            forces = (np.broadcast_to(force, p.shape)[:, chosen] for force in (compression, rise))
            tables = self.general(frames).tables(*forces)
            found[:, chosen] = tables[..., :count, [*range(count), -1]]
        return found

    @cached_property
    def _scalar_laws(self) -> list[tuple[float, float, bool]] | None:
        """Each span's taper, if the spans are the same in all frames and all have closed forms."""
        if self._frames > 1 or self.strain_count > OFFSET or max(self._used) > Method.QUADRATIC:
            return None
        growths, ratios = self.spans.shapes.growth[0].tolist(), self._ratio[0].tolist()
        return [(growth, ratio, growth != 0) for growth, ratio in zip(growths, ratios, strict=True)]

    @cached_property
    def _column_units(self) -> np.ndarray:
        units = np.repeat(self._moment_unit[..., None, None], 4, axis=-1)
        units[..., 0, -1] = self.spans.shapes.length**2
        return units

    def _few_tables(self, p: np.ndarray) -> np.ndarray:
        entries = [
            closed_forms.flat_table(*closed_forms.scalar_coefficients(load, *law))
            for frame in p.tolist()
            for load, law in zip(frame, self._scalar_laws or (), strict=True)
        ]
        return np.array(entries).reshape(*p.shape, 3, 4) * self._column_units

    def _closed_form(
        self, method: int, chosen: Any, p: np.ndarray, rise: np.ndarray
    ) -> Coefficients:
        if method == Method.QUINTIC:
            near, far, fixed_end, sway = member_quintic.coefficients(
                p + rise / self._force_unit / 2
            )
            return Coefficients(near, far, near, fixed_end, sway)
        if method == Method.PRISMATIC:
            return closed_forms.coefficients(p[:, chosen], 0.0, 1.0, tapered=False)
        growth, ratio = self.spans.shapes.growth[:, chosen], self._ratio[:, chosen]
        return closed_forms.coefficients(p[:, chosen], growth, ratio, tapered=True)

    def _fill(self, tables: np.ndarray, chosen: Any, found: Coefficients) -> None:
        unit = self._moment_unit[:, chosen]
        tables[:, chosen, 0, 0] = found.near_start * unit
        tables[:, chosen, 0, 1] = tables[:, chosen, 1, 0] = found.far * unit
        tables[:, chosen, 1, 1] = found.near_end * unit
        tables[:, chosen, CHORD, CHORD] = found.sway * unit
        fixed_end = found.fixed_end * self.spans.shapes.length[:, chosen] ** 2
        tables[:, chosen, 0, -1], tables[:, chosen, 1, -1] = -fixed_end, fixed_end
