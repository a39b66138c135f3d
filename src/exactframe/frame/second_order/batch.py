"""Second-order results of one model at many values of its parameters, solved together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.elastic import LARGEST_DENSE, elastic_system
from exactframe.frame.assembly.first_order import axial_forces
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.samples import Samples, Status, status_of
from exactframe.frame.second_order.direct_path import DirectPath
from exactframe.frame.second_order.equilibrium import CAREFUL_CONDITION
from exactframe.frame.second_order.imperfections import with_imperfections
from exactframe.frame.second_order.quantities import Measured, measure
from exactframe.model.quantities import Quantity


@dataclass(frozen=True)
class Batch:
    """Each array has one row for each sample."""

    quantities: Sequence[Quantity]
    measured: Measured
    status: np.ndarray
    """A sample that is past its stability limit has the status OK."""
    clipped: np.ndarray
    """Whether a negative spring was taken as zero."""
    messages: dict[Status, str]
    """For each kind of fault, the error of its first sample."""

    def record(self, rows: np.ndarray, measured: Measured) -> None:
        """Store the results of some samples."""
        for whole, part in zip(self.measured, measured, strict=True):
            whole[rows] = part
        self.status[rows] = Status.OK


def solve_samples(
    problem: Problem,
    quantities: Sequence[Quantity],
    solve_alone: Callable[[Problem], Measured],
    together: bool,
) -> Batch:
    """Solve the problem for each sample of its overrides, which are in the model's units.

    A bad sample gets a status and never an exception; a fault common to all raises `InputError`.
    `solve_alone` measures one sample. It takes all of them unless `together` is true.
    """
    samples = Samples(problem)
    count = samples.count
    # Until a sample is solved, it counts as failed.
    status, measured = np.full(count, Status.FAILED), Measured.empty(count, len(quantities))
    batch = Batch(quantities, measured, status, np.zeros(count, bool), {})

    def solve(frame: Frame, rows: np.ndarray) -> None:
        size = np.count_nonzero(~frame.held) + 2 * (len(frame.part_members) - len(frame.rigid))
        if together and frame.data.mode is None and size <= LARGEST_DENSE:
            _solve_some(frame, np.ones(len(rows), bool), rows, batch)

    samples.solve_in_chunks(solve, len(problem.model.nodes), status, batch.clipped)

    # Solve alone what the batch could not settle, and the first invalid sample for its message.
    first_invalid = np.flatnonzero(status == Status.INVALID)[:1]
    for row in sorted([*np.flatnonzero(status == Status.FAILED), *first_invalid]):
        try:
            batch.record(np.array([row]), solve_alone(samples.alone(row)))
        except (InputError, AnalysisError) as error:
            status[row] = fault = status_of(error)
            batch.messages.setdefault(fault, str(error))
    return batch


def _solve_some(frame: Frame, is_chosen: np.ndarray, rows: np.ndarray, batch: Batch) -> None:
    """Where one sample spoils the others, each half is solved on its own."""
    if not is_chosen.any():
        return
    if not is_chosen.all():
        frame, rows = frame.take(is_chosen), rows[is_chosen]
    try:
        _solve_together(frame, rows, batch)
    except (AnalysisError, np.linalg.LinAlgError):
        if len(rows) > 1:
            is_early = np.arange(len(rows)) < len(rows) // 2
            for is_in_half in is_early, ~is_early:
                _solve_some(frame, is_in_half, rows, batch)


def _solve_together(frame: Frame, rows: np.ndarray, batch: Batch) -> None:
    elastic = elastic_system(Mesh(frame), batched=True)
    forces, system = axial_forces(elastic, batched=True), elastic.system
    assert isinstance(system, DenseSystem)
    needs_care = system.doubtful | ~(system.conditions <= CAREFUL_CONDITION)
    needs_care = needs_care | forces.doubtful | forces.unsettled.any(axis=1)
    if needs_care.any():
        _solve_some(frame, np.broadcast_to(~needs_care, rows.shape), rows, batch)
        return
    path = DirectPath(with_imperfections(elastic, forces), forces)
    batch.record(rows, measure(path, batch.quantities))
