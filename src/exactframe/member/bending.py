"""The bending stiffness of a set of spans, each by the quickest exact method that fits it.

A span's table gives the forces on its strains (rows) for each unit strain, and in its last column
for its loads. The strains are the two end rotations from the chord and the chord's
rotation. The offset is a fourth, in frames where something like a foundation resists it.
"""

from functools import cached_property
from typing import Any

import numpy as np

from exactframe.member.actions import Forces, Use, actions_at
from exactframe.member.capacity import Capacity
from exactframe.member.cells import Cells
from exactframe.member.closed_spans import ClosedSpans
from exactframe.member.general import GeneralSpans
from exactframe.member.loading import ALONG, UNEVEN_ALONG
from exactframe.member.methods import Method
from exactframe.member.spans import Spans

CHORD, OFFSET = 2, 3
# Fractions of a span. The margin of the capacity covers what a curved force does between them.
_ENDS, _THROUGHOUT = np.array([0.0, 1.0]), np.linspace(0, 1, 17)
_GAINING = ALONG | {"gain"}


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
        self._general_numbers = (methods == Method.GENERAL).nonzero()[0]
        is_all_general = len(self._general_numbers) == len(methods)
        self._closed = None if is_all_general else ClosedSpans(spans, methods)
        self.has_gains = use.axial and not _GAINING.isdisjoint(spans.catalogue.load_kinds)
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
            spans = self.spans.select(self._general_numbers) if self._closed else self.spans
            self._prepared[key] = GeneralSpans(spans, frames)
        return self._prepared[key]

    @cached_property
    def capacity(self) -> Capacity:
        """The forces below which no span's table has a pole."""
        if self._closed is None:
            return self._general(self._frames).clamped.capacity()
        if not len(self._general_numbers):
            return Capacity(self._closed.capacity())
        general = self._general(self._frames).clamped.capacity()
        return self._with_general(self._closed.capacity(), general)

    def reaches_capacity(self, forces: Forces) -> Any:
        """Whether the forces reach it in any span of each frame."""
        most, tension = self.capacity
        least = compression = forces.compression
        if self.has_gains:
            gains = (self.gains @ forces.factors[:, None, :, None])[..., 0]
            least, compression = compression + gains.min(axis=2), compression + gains.max(axis=2)
        is_reached = compression >= most
        if tension is not None:
            is_reached |= -least >= tension
        return is_reached.any(axis=1)

    def utmost_capacity(self) -> Capacity:
        """The forces that no cutting lets the capacity pass. Without shear they are infinite."""
        unlimited = np.full((self._frames, len(self.methods)), np.inf)
        if not len(self._general_numbers):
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
    def gains(self) -> np.ndarray:
        """(frames, spans, points, groups): the gain of compression at equally spaced points.

        It may be asked for only if `has_gains`.
        """
        is_curved = not UNEVEN_ALONG.isdisjoint(self.spans.catalogue.load_kinds)
        cells, fractions = Cells.of(self.spans, self._frames), _THROUGHOUT if is_curved else _ENDS
        gain = actions_at(self.spans.catalogue, cells, fractions, Use(True, False)).gain
        assert gain is not None
        return gain.transpose(1, 2, 0).reshape(self._frames, -1, len(fractions), len(gain))

    @cached_property
    def _mean_gains(self) -> np.ndarray:
        return self.gains.mean(axis=2)

    def _mean_compression(self, forces: Forces) -> np.ndarray:
        """Of each span, for the closed forms."""
        if not self.has_gains:
            return forces.compression
        return forces.compression + (self._mean_gains @ forces.factors[..., None])[..., 0]

    def stiffness(self, forces: Forces) -> np.ndarray:
        """The tables for `strain_count` strains, without their column for the loads."""
        count = self.strain_count
        if self._closed is None or count > OFFSET or len(self._general_numbers):
            return self.tables(forces)[..., :count, :count]
        return self._closed.stiffness(self._mean_compression(forces))

    def tables(self, forces: Forces) -> np.ndarray:
        """(frames, spans, 4 strains, 4 strains and the loads)."""
        frames = max(len(forces.compression), len(forces.factors), self._frames)
        if self._closed is None:
            return self._general(frames).tables(forces, self.use)
        is_loaded = self.use.loads and "across" in self.spans.catalogue.load_kinds
        factors = forces.factors if is_loaded else None
        found = self._closed.tables(self._mean_compression(forces), factors, frames)
        if len(chosen := self._general_numbers):
            found[:, chosen] = self._general(frames).tables(forces.of_spans(chosen), self.use)
        return found
