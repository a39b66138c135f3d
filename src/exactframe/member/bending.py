"""The bending stiffness of a set of spans, each by the quickest exact method that fits it.

A span's table gives the forces on its strains (rows) for each unit strain, and in its last column
for its loads. The strains are the two end rotations from the chord and the chord's
rotation. The offset is a fourth, in frames where something like a foundation resists it.
"""

from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np

from exactframe.generated.float64 import member_ends, member_quadratic, member_quintic
from exactframe.member import closed_forms
from exactframe.member.actions import Forces, Use, actions_at, of_spans
from exactframe.member.capacity import Capacity, Clamped
from exactframe.member.cells import Cells
from exactframe.member.closed_forms import Coefficients
from exactframe.member.general import GeneralSpans
from exactframe.member.spans import Spans

CHORD, OFFSET = 2, 3
# Up to this many spans, a Python loop over scalar kernels beats the array kernels.
_FEW = 32
# Fractions of a span. The margin of the capacity covers what a curved force does between them.
_ENDS, _ALONG = np.array([0.0, 1.0]), np.linspace(0, 1, 17)


class Method(IntEnum):
    """How a span's table is computed."""

    PRISMATIC = 0
    QUADRATIC = 1
    GENERAL = 2
    QUINTIC = 3


def _is_nonzero(spans: Spans, *arrays: np.ndarray) -> np.ndarray:
    """For each span, whether any of these loads of the catalogue is on it."""
    return np.any([array.any(axis=(0, 2)) for array in arrays], axis=0)[spans.parts]


def choose_methods(spans: Spans, use: Use) -> np.ndarray:
    """For each span. The closed forms take a constant axial force, and a uniform load at most."""
    growth, catalogue = abs(spans.shapes.growth).max(axis=0), spans.catalogue
    has_closed_form = catalogue.is_plain[spans.parts]
    is_loaded: Any = np.False_
    if (loads := catalogue.loads) is not None:
        if use.axial:
            has_closed_form &= ~_is_nonzero(
                spans, loads.along, loads.along_rate, loads.weight_along
            )
        if use.loads:
            has_closed_form &= ~_is_nonzero(spans, loads.across_rate, loads.weight_across)
            is_loaded = _is_nonzero(spans, loads.across)
    if catalogue.imperfection is not None and all(use):
        has_closed_form &= ~catalogue.imperfection.is_present[spans.parts]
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

    def __init__(self, spans: Spans, methods: np.ndarray, use: Use, strain_count: int = 4) -> None:
        self.spans, self.methods, self.use, self.strain_count = spans, methods, use, strain_count
        shapes = spans.shapes
        self._ratio = closed_forms.taper_ratio(shapes.growth)
        self._moment_unit = shapes.rigidity / shapes.length
        self._force_unit = self._moment_unit / shapes.length
        self._used = set(methods.tolist())
        self._frames = spans.frames
        self._general: dict[int, GeneralSpans] = {}

    def take(self, rows: Any) -> "Bending":
        """Some of the frames."""
        if self._frames == 1:
            return self
        return Bending(self.spans.take(rows), self.methods, self.use, self.strain_count)

    @cached_property
    def general_numbers(self) -> np.ndarray:
        """The spans that have no closed form."""
        return np.flatnonzero(self.methods == Method.GENERAL.value)

    def general(self, frames: int) -> GeneralSpans:
        """Those spans, for forces of so many frames."""
        if frames not in self._general:
            spans = self.spans.select(self.general_numbers)
            self._general[frames] = GeneralSpans(spans, frames, self.use)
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

    @cached_property
    def gains(self) -> np.ndarray | None:
        """(frames, spans, points, groups): the gain of compression at equally spaced points."""
        loads = self.spans.catalogue.loads
        if loads is None or not self.use.axial:
            return None
        is_curved = loads.along_rate.any() or loads.weight_along.any()
        if not (is_curved or loads.along.any() or loads.gain.any()):
            return None
        cells, fractions = Cells.of(self.spans, self._frames), _ALONG if is_curved else _ENDS
        gain = actions_at(self.spans.catalogue, cells, fractions, Use(True, False)).gain
        assert gain is not None
        return gain.reshape(self._frames, -1, *gain.shape[1:])

    @cached_property
    def _mean_gains(self) -> np.ndarray | None:
        return None if self.gains is None else self.gains.mean(axis=2)

    def _load_parameter(self, forces: Forces) -> np.ndarray:
        """P L^2/EI, for the closed forms."""
        compression = forces.compression
        if self._mean_gains is not None:
            compression = compression + (self._mean_gains @ forces.factors[..., None])[..., 0]
        return compression / self._force_unit

    def stiffness(self, forces: Forces) -> np.ndarray:
        """The tables for `strain_count` strains, without their column for the loads."""
        p = self._load_parameter(forces)
        if p.size <= _FEW and self._scalar_laws is not None:
            entries = [
                closed_forms.flat_stiffness(*closed_forms.scalar_coefficients(load, *law))
                for frame in p.tolist()
                for load, law in zip(frame, self._scalar_laws, strict=True)
            ]
            return np.array(entries).reshape(*p.shape, 3, 3) * self._moment_unit[..., None, None]
        return self._tables(forces, p, (self.strain_count, self.strain_count))

    def tables(self, forces: Forces) -> np.ndarray:
        """(frames, spans, 4 strains, 4 strains and the loads)."""
        return self._tables(forces, self._load_parameter(forces), (4, 5))

    def _tables(self, forces: Forces, p: np.ndarray, shape: tuple[int, int]) -> np.ndarray:
        frames, (rows, columns) = max(len(p), len(forces.factors), self._frames), shape
        p = np.broadcast_to(p, (frames, len(self.methods)))
        found = np.zeros((*p.shape, *shape))
        for method in self._used - {Method.GENERAL}:
            chosen: Any = slice(None)
            if len(self._used) > 1:
                chosen = np.flatnonzero(self.methods == method)
            coefficients = self._closed_form(method, chosen, p)
            self._fill(found, chosen, coefficients)
            if columns > rows and self.use.loads:
                self._fill_loads(found, chosen, coefficients, forces.factors)
        if Method.GENERAL in self._used:
            chosen = self.general_numbers
            compression = np.broadcast_to(forces.compression, p.shape)[:, chosen]
            tables = self.general(frames).tables(Forces(compression, forces.factors))
            found[:, chosen] = tables[..., :rows, :columns]
        return found

    @cached_property
    def _scalar_laws(self) -> list[tuple[float, float, bool]] | None:
        """Each span's taper, if the spans are the same in all frames and all have closed forms."""
        if self._frames > 1 or self.strain_count > OFFSET or max(self._used) > Method.QUADRATIC:
            return None
        growths, ratios = self.spans.shapes.growth[0].tolist(), self._ratio[0].tolist()
        return [(growth, ratio, growth != 0) for growth, ratio in zip(growths, ratios, strict=True)]

    def _closed_form(self, method: int, chosen: Any, p: np.ndarray) -> Coefficients:
        if method == Method.QUINTIC:
            near, far, fixed_end, sway = member_quintic.coefficients(p)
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

    def _fill_loads(
        self, tables: np.ndarray, chosen: Any, found: Coefficients, factors: np.ndarray
    ) -> None:
        spans = self.spans
        if spans.catalogue.loads is None:
            return
        by_group = of_spans(spans.catalogue.loads.across, spans.samples, spans.parts[chosen])
        across, length = (by_group @ factors[..., None])[..., 0], spans.shapes.length[:, chosen]
        fixed_end = found.fixed_end * across * length**2
        on_strains = -fixed_end, fixed_end, *member_ends.load_shares(across, length)
        for strain, force in enumerate(on_strains):
            tables[:, chosen, strain, -1] = force
