"""The bending stiffness of a set of spans, each by the quickest exact method that fits it.

A span's table gives the forces on its strains (rows) for each unit strain, and in its last column
for its loads. The strains are the two end rotations from the chord and the chord's
rotation. The offset is a fourth, in frames where something like a foundation resists it.
"""

from functools import cached_property
from typing import Any

import numpy as np

from exactframe.generated.float64 import member_ends, member_quadratic, member_quintic
from exactframe.member import closed_forms
from exactframe.member.actions import Forces, Use, actions_at, of_spans
from exactframe.member.capacity import Capacity
from exactframe.member.cells import Cells
from exactframe.member.general import GeneralSpans
from exactframe.member.spans import Spans

CHORD, OFFSET = 2, 3
# Which of the closed forms' five coefficients stands where in the stiffness for three strains. The
# fixed-end moment is no stiffness, so it marks the entries that are zero.
_FIXED_END, _ENTRIES = 3, np.array([[0, 1, 3], [1, 2, 3], [3, 3, 4]])
_IS_ENTRY = (_ENTRIES != _FIXED_END).astype(float)
# Up to this many spans, a Python loop over scalar kernels beats the array kernels.
_FEW, _NONE = 32, (0.0,) * 5
# Fractions of a span. The margin of the capacity covers what a curved force does between them.
_ENDS, _ALONG = np.array([0.0, 1.0]), np.linspace(0, 1, 17)


class Method:
    """How a span's table is computed. An enumeration would be slow to look up."""

    PRISMATIC = 0
    QUADRATIC = 1
    GENERAL = 2
    QUINTIC = 3


def _is_nonzero(spans: Spans, *arrays: np.ndarray) -> np.ndarray:
    """For each span, whether any of these loads of the catalogue is on it."""
    return abs(np.concatenate(arrays, axis=2)).max(axis=(0, 2))[spans.parts] != 0


def uses_are_alike(spans: Spans) -> bool:
    """Whether one `Bending` serves every use: at most, prismatic members have uniform loads."""
    loads = spans.catalogue.loads
    if spans.catalogue.imperfection is not None or loads is None:
        return spans.catalogue.imperfection is None
    others = spans.shapes.growth, loads.gain, loads.along, loads.along_rate, loads.across_rate
    return not any(map(np.count_nonzero, (*others, loads.weight_along, loads.weight_across)))


def choose_methods(spans: Spans, use: Use) -> np.ndarray:
    """For each span. The closed forms take a constant axial force, and a uniform load at most."""
    catalogue, methods = spans.catalogue, np.zeros(len(spans.parts), int)
    has_closed_form, loads = catalogue.is_plain[spans.parts], catalogue.loads
    if np.count_nonzero(spans.shapes.growth):
        growth = abs(spans.shapes.growth).max(axis=0)
        is_quadratic = catalogue.is_quadratic[spans.parts] & (growth <= closed_forms.LARGEST_GROWTH)
        if loads is not None and use.loads and np.count_nonzero(is_quadratic):
            is_quadratic &= ~_is_nonzero(spans, loads.across)
        has_closed_form &= is_quadratic | (growth == 0)
        methods[growth > 0] = Method.QUADRATIC
    if loads is not None and np.count_nonzero(has_closed_form):
        varying = [loads.along, loads.along_rate, loads.weight_along] * use.axial
        if varying := varying + [loads.across_rate, loads.weight_across] * use.loads:
            has_closed_form &= ~_is_nonzero(spans, *varying)
    if catalogue.imperfection is not None and all(use):
        has_closed_form &= ~catalogue.imperfection.is_present[spans.parts]
    return np.where(has_closed_form, methods, Method.GENERAL)


class Bending:
    """Spans with their methods. Arrays have the axes (frames, spans), and then a table's.

    Different uses of the same spans may share what is `prepared` for the general method.
    """

    def __init__(
        self,
        spans: Spans,
        methods: np.ndarray,
        use: Use,
        strain_count: int = 4,
        prepared: dict[object, GeneralSpans] | None = None,
    ) -> None:
        self.spans, self.methods, self.use, self.strain_count = spans, methods, use, strain_count
        self._used, shapes = set(methods.tolist()), spans.shapes
        if self._used != {Method.GENERAL}:
            self._ratio = closed_forms.taper_ratio(shapes.growth)
            moment_unit = shapes.rigidity / shapes.length
            self._force_unit = moment_unit / shapes.length
            self._entry_units = moment_unit[..., None, None] * _IS_ENTRY
            laws = (one[0, :_FEW].tolist() for one in (methods[None], shapes.growth, self._ratio))
            self._laws = [
                None if method == Method.GENERAL else (growth, ratio, method == Method.QUADRATIC)
                for method, growth, ratio in zip(*laws, strict=True)
            ]
            """Those of the first frame, if it has few spans."""
        has_general = Method.GENERAL in self._used
        self._general_numbers = (
            (methods == Method.GENERAL).nonzero()[0] if has_general else methods[:0]
        )
        self._frames = spans.frames
        self._prepared = {} if prepared is None else prepared

    def take(self, rows: Any) -> "Bending":
        """Some of the frames."""
        if self._frames == 1:
            return self
        return Bending(self.spans.take(rows), self.methods, self.use, self.strain_count)

    def _general(self, frames: int) -> GeneralSpans:
        """The spans that have no closed form, for forces of so many frames."""
        key = frames, self._general_numbers.tobytes()
        if key not in self._prepared:
            spans = self.spans if len(self._used) == 1 else self.spans.select(self._general_numbers)
            self._prepared[key] = GeneralSpans(spans, frames)
        return self._prepared[key]

    @cached_property
    def capacity(self) -> Capacity:
        """The forces below which no span's table has a pole."""
        if self._used == {Method.GENERAL}:
            return self._general(self._frames).clamped.capacity()
        pole_free, clamped = member_quadratic.load_limits(self._ratio)
        closed = (clamped if Method.QUINTIC in self._used else pole_free) * self._force_unit
        if Method.GENERAL not in self._used:
            return Capacity(closed)
        return self._with_general(closed, self._general(self._frames).clamped.capacity())

    def utmost_capacity(self) -> Capacity:
        """The forces that no cutting lets the capacity pass. Without shear they are infinite."""
        unlimited = np.full((self._frames, len(self.methods)), np.inf)
        if Method.GENERAL not in self._used:
            return Capacity(unlimited)
        return self._with_general(
            unlimited, self._general(self._frames).clamped.capacity(shortened=True)
        )

    def _with_general(self, closed: np.ndarray, general: Capacity) -> Capacity:
        def merged(others: Any, own: np.ndarray) -> np.ndarray:
            found = np.full((self._frames, len(self.methods)), others)
            found[:, self._general_numbers] = own
            return found

        tension = None if general.tension is None else merged(np.inf, general.tension)
        return Capacity(merged(closed, general.compression), tension)

    @cached_property
    def gains(self) -> np.ndarray | None:
        """(frames, spans, points, groups): the gain of compression at equally spaced points."""
        loads = self.spans.catalogue.loads
        if loads is None or not self.use.axial:
            return None
        is_curved = np.count_nonzero(loads.along_rate) or np.count_nonzero(loads.weight_along)
        if not (is_curved or np.count_nonzero(loads.along) or np.count_nonzero(loads.gain)):
            return None
        cells, fractions = Cells.of(self.spans, self._frames), _ALONG if is_curved else _ENDS
        gain = actions_at(self.spans.catalogue, cells, fractions, Use(True, False)).gain
        assert gain is not None
        return gain.transpose(1, 2, 0).reshape(self._frames, -1, len(fractions), len(gain))

    @cached_property
    def _mean_gains(self) -> np.ndarray:
        assert self.gains is not None
        return self.gains.mean(axis=2)

    def _load_parameter(self, forces: Forces) -> np.ndarray:
        """P L^2/EI, for the closed forms."""
        compression = forces.compression
        if self.spans.catalogue.loads is not None and self.gains is not None:
            compression = compression + (self._mean_gains @ forces.factors[..., None])[..., 0]
        return compression / self._force_unit

    def stiffness(self, forces: Forces) -> np.ndarray:
        """The tables for `strain_count` strains, without their column for the loads."""
        count = self.strain_count
        if count > OFFSET or Method.GENERAL in self._used:
            return self.tables(forces)[..., :count, :count]
        return self._coefficients(forces).take(_ENTRIES, axis=2) * self._entry_units

    def tables(self, forces: Forces) -> np.ndarray:
        """(frames, spans, 4 strains, 4 strains and the loads)."""
        frames = max(len(forces.compression), len(forces.factors), self._frames)
        if self._used == {Method.GENERAL}:
            return self._general(frames).tables(forces, self.use)
        found, coefficients = (
            np.zeros((frames, len(self.methods), 4, 5)),
            self._coefficients(forces),
        )
        found[..., :OFFSET, :OFFSET] = coefficients.take(_ENTRIES, axis=2) * self._entry_units
        if self.use.loads and self.spans.catalogue.loads is not None:
            by_group, per_load = self._uniform_loads
            found[..., -1] = by_group @ forces.factors[..., None] * per_load
            found[..., :CHORD, -1] *= coefficients[..., _FIXED_END, None]
        if len(chosen := self._general_numbers):
            found[:, chosen] = self._general(frames).tables(forces.of_spans(chosen), self.use)
        return found

    @cached_property
    def _uniform_loads(self) -> tuple[np.ndarray, np.ndarray]:
        """By group; and what a unit load gives each strain, for a fixed-end coefficient of 1."""
        spans, length = self.spans, self.spans.shapes.length
        assert spans.catalogue.loads is not None
        by_group = of_spans(spans.catalogue.loads.across, spans.samples, spans.parts)
        on_strains = -(length**2), length**2, *member_ends.load_shares(1, length)
        return by_group, np.array(on_strains).transpose(1, 2, 0)

    def _coefficients(self, forces: Forces) -> np.ndarray:
        """(frames, spans, the five coefficients of closed_forms.py); zero for a general span."""
        p = self._load_parameter(forces)
        if Method.QUINTIC in self._used:
            near, far, fixed_end, sway = member_quintic.coefficients(p)
            return np.stack([near, far, near, fixed_end, sway], axis=-1)
        if p.size <= _FEW and len(p) == 1:
            spans = zip(p[0].tolist(), self._laws, strict=True)
            of_one = closed_forms.scalar_coefficients
            return np.array([[of_one(one, *law) if law else _NONE for one, law in spans]])
        found = np.zeros((5, *p.shape))
        for method in self._used - {Method.GENERAL}:
            chosen: Any = (
                slice(None) if len(self._used) == 1 else np.flatnonzero(self.methods == method)
            )
            tapered = method == Method.QUADRATIC
            growth = self.spans.shapes.growth[:, chosen] if tapered else 0.0
            ratio = self._ratio[:, chosen] if tapered else 1.0
            found[..., chosen] = closed_forms.coefficients(p[:, chosen], growth, ratio, tapered)
        return found.transpose(1, 2, 0)
