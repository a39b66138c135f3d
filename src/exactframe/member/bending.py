"""The bending stiffness of a set of segments, each by the quickest exact method that fits it."""

from collections.abc import Iterable, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.generated.float64 import member_quintic
from exactframe.member import closed_forms, series
from exactframe.member.taper import Taper, exprel

# Up to this many segments, a Python loop over scalar kernels beats the array kernels.
_FEW = 32


class Method(IntEnum):
    """How a segment's stiffness is computed."""

    PRISMATIC = 0
    QUADRATIC = 1
    SERIES = 2
    QUINTIC = 3


# The load measure below which each method has no pole: 4 pi^2 for a clamped member, and pi^2 for
# the series, which holds the end slopes before it holds the chord. The exact ones keep clear.
_POLE_FREE = np.array([30.0, 30.0, 8.5, 4 * np.pi**2])


def rows_of(array: np.ndarray, rows: Any) -> np.ndarray:
    """Some frames of a batch. A first axis of length 1 is shared by all frames."""
    return array if len(array) == 1 else array[rows]


class Bending(NamedTuple):
    """Segments along the second axis of each array, and frames along the first."""

    length: np.ndarray
    rigidity: np.ndarray
    """EI at the start."""
    taper: Taper
    ratio: np.ndarray
    """ln(1 + eta)/eta."""
    methods: np.ndarray
    names: Sequence[str]
    """The member of each segment."""

    @classmethod
    def of(
        cls,
        length: np.ndarray,
        rigidity: np.ndarray,
        taper: Taper,
        methods: np.ndarray,
        names: Sequence[str],
    ) -> "Bending":
        """Segments with the given laws."""
        return cls(length, rigidity, taper, 1 / exprel(taper.growth), methods, names)

    def take(self, rows: Any) -> "Bending":
        """Some of the frames."""
        length, rigidity, ratio, *taper = (
            rows_of(array, rows) for array in (self.length, self.rigidity, self.ratio, *self.taper)
        )
        return Bending(length, rigidity, Taper(*taper), ratio, self.methods, self.names)

    def capacity(self) -> np.ndarray:
        """A compression below which the segment's stiffness is sure to have no pole."""
        factor = self.ratio**-2
        if np.count_nonzero(by_series := self.methods == Method.SERIES.value):
            factor = np.where(
                by_series, np.minimum(1, self.taper.rigidity(self.taper.growth)), factor
            )
        return _POLE_FREE[self.methods] * factor * self.rigidity / self.length**2

    def tables(self, compression: np.ndarray, rise: np.ndarray) -> np.ndarray:
        """Moments at the start, at the end and on the chord, shaped (frames, segments, 3, 4).

        The columns are for unit end rotations from the chord, a unit chord rotation, and a
        transverse load q with q L^3/EI = 1. The compression grows by `rise` from start to end.
        """
        unit = self.rigidity / self.length
        scale = self.length / unit
        p0 = compression * scale
        methods = self.methods.tolist()
        if p0.size <= _FEW and len(self.ratio) == 1 and max(methods) <= Method.QUADRATIC:
            laws = list(
                zip(self.taper.growth[0].tolist(), self.ratio[0].tolist(), methods, strict=True)
            )
            entries = [
                closed_forms.table_entries(*closed_forms.scalar_coefficients(p, *law))
                for frame in p0.tolist()
                for p, law in zip(frame, laws, strict=True)
            ]
            return np.array(entries).reshape(*p0.shape, 3, 4) * unit[..., None, None]
        p0, p1, unit, _ = np.broadcast_arrays(p0, rise * scale, unit, self.ratio)
        found = np.zeros((*p0.shape, 12))
        for method in set(methods):
            chosen = np.flatnonzero(self.methods == method)
            where = slice(None) if len(chosen) == len(methods) else chosen
            for index, entry in enumerate(
                self._entries(method, chosen, p0[:, where], p1[:, where])
            ):
                if isinstance(entry, np.ndarray):
                    found[:, where, index] = entry * unit[:, where]
        return found.reshape(*p0.shape, 3, 4)

    def _entries(
        self, method: int, chosen: np.ndarray, p0: np.ndarray, p1: np.ndarray
    ) -> Iterable[Any]:
        """The twelve entries of the chosen segments' tables; one that is always zero is a float."""
        if method == Method.SERIES:
            return self._by_series(chosen, p0, p1).reshape(*p0.shape, 12).transpose(2, 0, 1)
        if method == Method.QUINTIC:
            near, far, fixed_end, sway = member_quintic.coefficients(p0 + p1 / 2)
            return closed_forms.table_entries(near, far, near, fixed_end, sway)
        tapered = method == Method.QUADRATIC
        growth, ratio = (
            (self.taper.growth[:, chosen], self.ratio[:, chosen]) if tapered else (0.0, 1.0)
        )
        return closed_forms.table_entries(*closed_forms.coefficients(p0, growth, ratio, tapered))

    def _by_series(self, chosen: np.ndarray, p0: np.ndarray, p1: np.ndarray) -> np.ndarray:
        flat = (
            np.broadcast_to(array[:, chosen], p0.shape + array.shape[2:]).reshape(
                -1, *array.shape[2:]
            )
            for array in self.taper
        )
        try:
            return series.tables(Taper(*flat), p0.ravel(), p1.ravel())
        except series.TooManyCellsError as error:
            raise AnalysisError(
                f"member {self.names[chosen[error.index % len(chosen)]]!r} is too slender for its "
                "axial force: where the section or the force varies, N L^2/EI may be 1e10 at most"
            ) from None


def choose_methods(taper: Taper, varying: Any, loaded: Any) -> np.ndarray:
    """The method for each segment, given whether its axial force varies and it is loaded across."""
    growth = abs(taper.growth).max(axis=0)
    quadratic = (taper.power == 2).all(axis=0) & (growth <= closed_forms.LARGEST_GROWTH) & ~loaded
    # PRISMATIC, QUADRATIC and SERIES are 0, 1 and 2.
    return np.where(varying, 2, (growth > 0) * (2 - quadratic))
