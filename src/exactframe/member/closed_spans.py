"""The tables of spans from their closed forms. Arrays have the axes (frames, spans)."""

from functools import cached_property

import numpy as np

from exactframe.generated.float64 import member_ends, member_quadratic, member_quintic
from exactframe.member import closed_forms
from exactframe.member.methods import Method
from exactframe.member.spans import Spans, rows_of

# A span has the five coefficients of closed_forms.py, and then these two numbers.
_ZERO, _ONE = 5, 6
_CONSTANTS, _NONE = (0.0, 1.0), (0.0,) * 7
# Which of them stands where in a table.
_TABLE = np.array(
    [
        [0, 1, _ZERO, _ZERO, 3],
        [1, 2, _ZERO, _ZERO, 3],
        [_ZERO, _ZERO, 4, _ZERO, _ONE],
        [_ZERO, _ZERO, _ZERO, _ZERO, _ONE],
    ]
)
_STIFFNESS = _TABLE[:3, :3].copy()
# Up to this many spans, a Python loop over scalar kernels beats the array kernels.
_FEW = 48


class ClosedSpans:
    """A span that has the general method gets zeros here."""

    def __init__(self, spans: Spans, methods: np.ndarray) -> None:
        self._spans, self._methods, shapes = spans, methods, spans.shapes
        self._used = set(listed := methods.tolist())
        moment_unit = shapes.rigidity / shapes.length
        self._force_unit = moment_unit / shapes.length
        self._moment_unit = moment_unit[..., None, None]
        self._ratio: np.ndarray | float = 1.0
        self._laws: list[tuple[float, float, bool] | None] = [(0.0, 1.0, False)] * len(listed)
        """Those of the first frame, if it has few spans."""
        if self._used != {Method.PRISMATIC}:
            self._ratio = ratio = closed_forms.taper_ratio(shapes.growth)
            laws = (one[0, :_FEW].tolist() for one in (shapes.growth, ratio))
            self._laws = [
                None if method == Method.GENERAL else (growth, ratio, method == Method.QUADRATIC)
                for method, growth, ratio in zip(listed, *laws, strict=False)
            ]

    def capacity(self) -> np.ndarray:
        """The compression below which no table has a pole."""
        pole_free, clamped = member_quadratic.load_limits(self._ratio)
        return (clamped if Method.QUINTIC in self._used else pole_free) * self._force_unit

    def stiffness(self, compression: np.ndarray) -> np.ndarray:
        """For the first three strains."""
        return self._coefficients(compression).take(_STIFFNESS, axis=2) * self._moment_unit

    def tables(
        self, compression: np.ndarray, factors: np.ndarray | None, frames: int
    ) -> np.ndarray:
        """For so many frames, with these factors on the loads, or with None for no loads."""
        entries = self._coefficients(compression).take(_TABLE, axis=2)
        found = np.empty((frames, *entries.shape[1:]))
        np.multiply(entries, self._moment_unit, out=found)
        loads = 0 if factors is None else (self._per_factor @ factors[:, None, :, None])[..., 0]
        found[..., -1] = entries[..., -1] * loads
        return found

    @cached_property
    def _per_factor(self) -> np.ndarray:
        """(frames, spans, strains, groups): the forces for a fixed-end coefficient of 1."""
        spans, length = self._spans, self._spans.shapes.length
        by_group = rows_of(spans.catalogue.load("across"), spans.samples).take(spans.parts, axis=1)
        square = length * length
        per_load = np.array([-square, square, *member_ends.load_shares(1, length)])
        return per_load.transpose(1, 2, 0)[..., None] * by_group[:, :, None]

    def _coefficients(self, compression: np.ndarray) -> np.ndarray:
        """Along a new last axis."""
        p = compression / self._force_unit
        if p.size <= _FEW and len(p) == 1 and Method.QUINTIC not in self._used:
            spans = zip(p[0].tolist(), self._laws, strict=True)
            of_one = closed_forms.scalar_coefficients
            return np.array([[of_one(p, *law) + _CONSTANTS if law else _NONE for p, law in spans]])
        found = np.zeros((len(_NONE), *p.shape))
        found[_ONE] = 1
        for method in self._used - {Method.GENERAL}:
            chosen = slice(None) if len(self._used) == 1 else self._methods == method
            found[:_ZERO, :, chosen] = self._of_method(method, p[:, chosen], chosen)
        return found.transpose(1, 2, 0)

    def _of_method(self, method: int, p: np.ndarray, chosen: slice | np.ndarray) -> np.ndarray:
        if method == Method.QUINTIC:
            near, far, fixed_end, sway = member_quintic.coefficients(p)
            return np.array([near, far, near, fixed_end, sway])
        if method == Method.PRISMATIC:
            return closed_forms.coefficients(p, 0.0, 1.0, tapered=False)
        assert isinstance(self._ratio, np.ndarray)
        growth, ratio = self._spans.shapes.growth[:, chosen], self._ratio[:, chosen]
        return closed_forms.coefficients(p, growth, ratio, tapered=True)
