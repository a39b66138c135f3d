"""Buckling factors of one model at many values of its parameters, solved together."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from exactframe import limits
from exactframe.errors import AnalysisError, InputError, MechanismError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.building import build_frame
from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.elastic import LARGEST_DENSE, Elastic, elastic_system
from exactframe.frame.assembly.first_order import axial_forces
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.buckling.eigenvalue_zero import find_roots
from exactframe.frame.buckling.loading import Loading, cut_for
from exactframe.frame.buckling.lowest_factors import (
    CEILING_GROWTH,
    has_compression,
    lowest_roots,
    stable_at_zero,
)
from exactframe.frame.buckling.roots import NoCompressionError, UnstableError
from exactframe.member.spans import rows_of
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import resolve
from exactframe.model.schema import Model

# Floats in the largest array of one chunk.
_CHUNK_FLOATS = 400_000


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


@dataclass(frozen=True)
class Batch:
    """One row a sample."""

    factors: np.ndarray
    """(samples, modes); NaN where the status is not OK."""
    status: np.ndarray
    clipped: np.ndarray
    """Whether a negative spring was taken as zero."""
    messages: dict[Status, str]
    """For each kind of fault, the error of its first sample."""


def load_factors(
    model: Model, overrides: Mapping[str, np.ndarray], modes: int = 1, clip_springs: bool = False
) -> Batch:
    """Solve the model for each sample of `overrides`, which are in the model's units.

    A bad sample gets a status and never an exception; a fault common to all raises `InputError`.
    """
    limits.check_count("modes", modes, limits.MODES)
    arrays = np.broadcast_arrays(
        *(np.atleast_1d(values).astype(float) for values in overrides.values())
    )
    samples = dict(zip(overrides, arrays, strict=True))
    count = len(arrays[0]) if arrays else 1
    batch = Batch(np.full((count, modes), np.nan), np.zeros(count, int), np.zeros(count, bool), {})
    # A member has eight freedoms, and the basis about three displacements for each node.
    floats_per_frame = 24 * max(1, len(model.members) * len(model.nodes)) * modes
    step = max(1, _CHUNK_FLOATS // floats_per_frame)
    for first in range(0, count, step):
        rows = np.arange(first, min(first + step, count))
        with np.errstate(all="ignore"):
            _solve_chunk(model, samples, rows, clip_springs, batch)

    # Solve alone what the batch could not settle, and the first of each fault for its message.
    unsettled = (batch.status == Status.OK) & np.isnan(batch.factors[:, -1])
    faults, firsts = np.unique(batch.status, return_index=True)
    for row in sorted([*np.flatnonzero(unsettled), *firsts[faults != Status.OK]]):
        values = {name: float(array[row]) for name, array in samples.items()}
        try:
            batch.factors[row] = lowest_roots(
                *prepare(model, "exact", values, clip_springs), modes
            ).factors
            batch.status[row] = Status.OK
        except (InputError, AnalysisError) as error:
            batch.status[row] = status = next(
                s for kind, s in _STATUS_OF if isinstance(error, kind)
            )
            batch.messages.setdefault(status, str(error))
    return batch


def _solve_chunk(
    model: Model,
    samples: Mapping[str, np.ndarray],
    rows: np.ndarray,
    clip_springs: bool,
    batch: Batch,
) -> None:
    ranges = Ranges(
        model, {name: array[rows] for name, array in samples.items()}, clip_springs=clip_springs
    )
    frame = build_frame(resolve(model, ranges), ranges, batched=True)
    batch.clipped[rows] = ranges.clipped
    valid = ~np.broadcast_to(ranges.invalid, rows.shape)
    batch.status[rows[~valid]] = Status.INVALID
    valid &= ~(frame.loose & frame.node_loads.any(axis=2)).any(axis=1)
    if valid.any() and np.count_nonzero(~frame.held) <= LARGEST_DENSE:
        try:
            _solve_valid(frame if valid.all() else frame.take(valid), rows[valid], batch)
        except (AnalysisError, np.linalg.LinAlgError):
            # One sample has spoilt the chunk: each is left to be solved alone.
            return


def _dense(elastic: Elastic) -> DenseSystem:
    assert isinstance(elastic.system, DenseSystem)
    return elastic.system


def _solve_valid(frame: Frame, rows: np.ndarray, batch: Batch) -> None:
    elastic = elastic_system(Mesh(frame), batched=True)
    forces = axial_forces(elastic, batched=True)
    doubtful = _dense(elastic).doubtful | forces.doubtful | forces.unsettled.any(axis=1)
    sound = np.broadcast_to(~doubtful, rows.shape)
    pending = sound & has_compression(forces)
    batch.status[rows[sound & ~pending]] = Status.NO_COMPRESSION
    start, end = forces.start, forces.end
    while pending.any():
        loading = Loading.of(elastic.mesh, start, end)
        ceiling = np.broadcast_to(loading.ceilings().min(axis=1), rows.shape)
        pending &= ~_dense(elastic).doubtful
        chosen = np.flatnonzero(pending & (ceiling > 0))
        if len(chosen) and _dense(elastic).space.size >= batch.factors.shape[1]:
            pending[chosen] = _solve_below(_dense(elastic), loading, ceiling, chosen, rows, batch)
        if not pending.any():
            return
        rest = np.flatnonzero(pending)
        wanted = loading.next_ceiling(np.maximum(ceiling, 0), CEILING_GROWTH)[rest]
        rows, pending = rows[rest], pending[rest]
        start, end = rows_of(start, rest), rows_of(end, rest)
        mesh = Mesh(elastic.mesh.frame.take(rest), elastic.mesh.pieces)
        finer = cut_for(mesh, start, end, wanted)
        if finer is None or finer.size > LARGEST_DENSE:
            return
        elastic = elastic_system(finer, batched=True)


def _solve_below(
    system: DenseSystem,
    loading: Loading,
    ceiling: np.ndarray,
    chosen: np.ndarray,
    rows: np.ndarray,
    batch: Batch,
) -> np.ndarray:
    """Record the chosen frames whose roots are below their ceilings; mark those that are not."""
    stable = np.ones(len(chosen), bool)
    if loading.has_constant:
        stable &= stable_at_zero(system.space.take(chosen), loading.take(chosen))
        batch.status[rows[chosen[~stable]]] = Status.UNSTABLE
    if not len(chosen := chosen[stable]):
        return stable
    space = system.space
    if len(chosen) < len(ceiling):
        space, loading, ceiling = space.take(chosen), loading.take(chosen), ceiling[chosen]
    orders = range(batch.factors.shape[1])
    factors = np.sort(np.column_stack([find_roots(space, loading, k, ceiling) for k in orders]))
    found = factors[:, -1] < np.inf
    batch.factors[rows[chosen[found]]] = factors[found]
    is_beyond_ceiling = stable.copy()
    is_beyond_ceiling[stable] = ~found
    return is_beyond_ceiling
