"""Buckling factors of one model at many values of its parameters, solved together."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.elastic import LARGEST_DENSE, Elastic, banded_system, elastic_system
from exactframe.frame.assembly.first_order import AxialForces, axial_forces
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.eigenvalue_zero import find_roots
from exactframe.frame.buckling.loading import Loading, Ramp, cut_for
from exactframe.frame.buckling.lowest_factors import (
    CEILING_GROWTH,
    has_compression,
    stable_at_zero,
)
from exactframe.frame.buckling.samples import Samples, Status, status_of
from exactframe.member.spans import rows_of
from exactframe.model.schema import Model

# Between these numbers of nodes, a band is quicker than dense matrices and than sparse ones.
_BANDED_NODES, _MOST_BANDED_NODES = 16, 1000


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
    problem: Problem, modes: int, solve_alone: Callable[[Problem], np.ndarray], together: bool
) -> Batch:
    """Solve the problem for each sample of its overrides, which are in the model's units.

    A bad sample gets a status and never an exception; a fault common to all raises `InputError`.
    `solve_alone` gives the factors of one sample. It takes all of them unless `together` is true.
    """
    samples, is_banded = Samples(problem), _suits_a_band(problem.model, modes)
    batch = unsolved(samples.count, modes)

    def solve(frame: Frame, rows: np.ndarray) -> None:
        # Where one sample spoils the chunk, each is left to be solved alone.
        if together:
            with suppress(AnalysisError, np.linalg.LinAlgError):
                (_solve_banded if is_banded else _solve_dense)(frame, rows, batch)

    nodes = _BANDED_NODES // 2 if is_banded else len(problem.model.nodes)
    samples.solve_in_chunks(solve, nodes * modes, batch.status, batch.clipped)

    # Solve alone what the batch could not settle, and the first of each fault for its message.
    unsettled = (batch.status == Status.OK) & np.isnan(batch.factors[:, -1])
    faults, firsts = np.unique(batch.status, return_index=True)
    for row in sorted([*np.flatnonzero(unsettled), *firsts[faults != Status.OK]]):
        try:
            batch.factors[row] = solve_alone(samples.alone(row))
            batch.status[row] = Status.OK
        except (InputError, AnalysisError) as error:
            batch.status[row] = status = status_of(error)
            batch.messages.setdefault(status, str(error))
    return batch


def _dense(elastic: Elastic) -> DenseSystem:
    assert isinstance(elastic.system, DenseSystem)
    return elastic.system


def lowest_factors_of(elastic: Elastic, forces: AxialForces) -> np.ndarray:
    """Of a sound batch: infinite without compression, and zero if the constant loads buckle one."""
    rows = np.arange(elastic.mesh.frame.samples)
    batch = unsolved(len(rows), modes=1)
    _solve_together(elastic, forces, rows, batch)
    factors = batch.factors[:, 0]
    factors[batch.status == Status.NO_COMPRESSION] = np.inf
    factors[batch.status == Status.UNSTABLE] = 0
    if np.isnan(factors).any():
        raise AnalysisError("a frame of the batch must be solved alone")
    return factors


def unsolved(count: int, modes: int) -> Batch:
    """With no factor yet."""
    return Batch(np.full((count, modes), np.nan), np.zeros(count, int), np.zeros(count, bool), {})


def _suits_a_band(model: Model, modes: int) -> bool:
    is_rigid = (isinstance(one.A, str) and one.A == "rigid" for one in model.sections.values())
    return (
        modes == 1 and _BANDED_NODES <= len(model.nodes) <= _MOST_BANDED_NODES and not any(is_rigid)
    )


def _solve_banded(frame: Frame, rows: np.ndarray, batch: Batch) -> None:
    """Frames that are unusual in any way are left to be solved alone."""
    from exactframe.frame.buckling.banded_bounds import bounded_lowest_roots

    elastic = banded_system(Mesh(frame))
    forces = axial_forces(elastic, batched=True)
    is_open = has_compression(forces) & ~forces.doubtful
    ramp = Ramp(forces.mean)
    while True:
        system: Any = elastic.system
        loading = Loading.of(system.mesh, ramp)
        ceilings = np.broadcast_to(loading.ceilings().min(axis=1), system.frames)
        is_open = is_open & ~system.doubtful & (ceilings > 0)
        if loading.has_constant:
            is_open &= system.factor(loading.stiffness(0 * ceilings)).is_definite
        wanted = 0 * ceilings
        if is_open.all():
            roots, _ = bounded_lowest_roots(system, loading, ceilings)
            is_open, wanted = roots == np.inf, loading.next_ceiling(ceilings, CEILING_GROWTH)
            batch.factors[rows, 0] = np.where(is_open, np.nan, roots)
        if not is_open.any():
            return
        rest = np.flatnonzero(np.broadcast_to(is_open, rows.shape))
        rows, ramp = rows[rest], Ramp(rows_of(ramp.compression, rest))
        mesh = Mesh(system.mesh.frame.take(rest), system.mesh.pieces)
        if (finer := cut_for(mesh, ramp, rows_of(wanted, rest))) is None:
            return
        elastic, is_open = banded_system(finer), np.ones(1, bool)


def _solve_dense(frame: Frame, rows: np.ndarray, batch: Batch) -> None:
    if (mesh := Mesh(frame)).size <= LARGEST_DENSE:
        elastic = elastic_system(mesh, batched=True)
        _solve_together(elastic, axial_forces(elastic, batched=True), rows, batch)


def _solve_together(elastic: Elastic, forces: AxialForces, rows: np.ndarray, batch: Batch) -> None:
    doubtful = _dense(elastic).doubtful | forces.doubtful | forces.unsettled.any(axis=1)
    sound = np.broadcast_to(~doubtful, rows.shape)
    pending = sound & has_compression(forces)
    batch.status[rows[sound & ~pending]] = Status.NO_COMPRESSION
    ramp = Ramp(forces.mean)
    while pending.any():
        loading = Loading.of(elastic.mesh, ramp)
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
        ramp = Ramp(rows_of(ramp.compression, rest))
        mesh = Mesh(elastic.mesh.frame.take(rest), elastic.mesh.pieces)
        finer = cut_for(mesh, ramp, wanted)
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
