"""One model at many values of its parameters: built in chunks, and with a status for each."""

from collections.abc import Callable
from enum import IntEnum

import numpy as np

from exactframe.errors import AnalysisError, InputError, MechanismError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.building import build_frame
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.roots import NoCompressionError, UnstableError

# Floats in the largest array of one chunk.
_CHUNK_FLOATS = 400_000
# A member has eight freedoms, and a basis about three displacements for each node.
_FLOATS_PER_MEMBER_AND_NODE = 24


class Status(IntEnum):
    """What became of a sample."""

    OK = 0
    INVALID = 1
    """NaN, a negative stiffness, zero length, and the like."""
    MECHANISM = 2
    NO_COMPRESSION = 3
    UNSTABLE = 4
    """The constant loads alone buckle the frame."""
    FAILED = 5


_STATUS_OF: tuple[tuple[type[Exception], Status], ...] = (
    (InputError, Status.INVALID),
    (MechanismError, Status.MECHANISM),
    (NoCompressionError, Status.NO_COMPRESSION),
    (UnstableError, Status.UNSTABLE),
    (AnalysisError, Status.FAILED),
)


def status_of(error: Exception) -> Status:
    """Of a sample that raises this error when it is solved alone."""
    return next(status for kind, status in _STATUS_OF if isinstance(error, kind))


class Samples:
    """Those of a problem's overrides, which are in the model's units."""

    def __init__(self, problem: Problem) -> None:
        overrides = problem.overrides or {}
        arrays = np.broadcast_arrays(*(np.atleast_1d(v).astype(float) for v in overrides.values()))
        self._problem, self._arrays = problem, dict(zip(overrides, arrays, strict=True))
        self.count = len(arrays[0]) if arrays else 1

    def alone(self, row: int) -> Problem:
        """One sample as a problem of its own."""
        values = {name: float(array[row]) for name, array in self._arrays.items()}
        return self._problem._replace(overrides=values)

    @np.errstate(all="ignore")
    def solve_in_chunks(
        self,
        solve: Callable[[Frame, np.ndarray], None],
        nodes: int,
        status: np.ndarray,
        clipped: np.ndarray,
    ) -> None:
        """Give `solve` the valid frames of each chunk, and their rows.

        A chunk is as large as suits a basis for so many `nodes`. Invalid rows are marked in
        `status`, and those with a clipped spring in `clipped`.
        """
        floats = _FLOATS_PER_MEMBER_AND_NODE * max(1, len(self._problem.model.members) * nodes)
        step = max(1, _CHUNK_FLOATS // floats)
        for first in range(0, self.count, step):
            rows = np.arange(first, min(first + step, self.count))
            while len(rows):
                frame, valid, deferred = self._build(rows, status, clipped)
                if valid.any():
                    solve(frame if valid.all() else frame.take(valid), rows[valid])
                rows = rows[deferred]

    def _build(
        self, rows: np.ndarray, status: np.ndarray, clipped: np.ndarray
    ) -> tuple[Frame, np.ndarray, np.ndarray]:
        """The rows' frames; which can be solved together; and which have another layout."""
        overrides = {name: array[rows] for name, array in self._arrays.items()}
        data, ranges = self._problem._replace(overrides=overrides).resolve()

        frame = build_frame(data, ranges, batched=True)
        clipped[rows] = ranges.clipped
        deferred = np.broadcast_to(ranges.deferred, rows.shape)
        invalid = ranges.invalid & ~deferred
        status[rows[invalid]] = Status.INVALID
        valid = ~(invalid | deferred)
        if np.count_nonzero(frame.loose):
            valid &= ~frame.loose_moments().any(axis=1)
        return frame, valid, deferred
