"""The elastic system of a mesh: dense for a small frame, and sparse for a large one."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe.errors import AnalysisError, MechanismError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.dense import SUSPECT_CONDITION, DenseSystem, too_unequal
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.rigid_members import RigidMembers, split_rigid
from exactframe.member.actions import NO_FORCES
from exactframe.member.spans import rows_of
from exactframe.model.loads import GROUPS

if TYPE_CHECKING:
    from exactframe.frame.assembly.sparse import SparseSystem

LARGEST_DENSE = 200
"""Freedoms. Dense algebra is quicker up to here, and spares the import of SciPy."""
# Beyond this condition number the signs of sparse pivots cannot be trusted.
_WORST_SPARSE, _LARGEST_DENSE_RESCUE = 1e13, 2500
_ONE_GROUP = [NO_FORCES._replace(factors=row[None]) for row in np.eye(len(GROUPS))]
_NOT_POSITIVE = (
    "the frame is unstable with no load at all: the members' coefficients make its energy negative"
)


@dataclass
class Elastic:
    """A mesh at zero load."""

    mesh: Mesh
    stiffness: np.ndarray
    """(frames, segments, strains, strains)."""
    load_forces: np.ndarray | None
    """(frames, segments, 4, groups): the forces on the strains that hold the spread loads."""
    rigid: RigidMembers
    system: "DenseSystem | SparseSystem"

    @cached_property
    def loads(self) -> np.ndarray:
        """(frames, size, groups): on the freedoms, with what the spread loads hand to them."""
        if self.load_forces is None:
            return self.mesh.applied_loads
        return self.mesh.applied_loads - self.mesh.end_loads(self.load_forces)

    def take(self, rows: np.ndarray) -> "Elastic":
        """Some of the frames of a batch."""
        assert isinstance(self.system, DenseSystem)
        mesh = Mesh(self.mesh.frame.take(rows), self.mesh.pieces)
        load_forces = None if self.load_forces is None else rows_of(self.load_forces, rows)
        system = self.system.take(mesh, rows)
        return Elastic(mesh, rows_of(self.stiffness, rows), load_forces, self.rigid, system)


def elastic_system(mesh: Mesh, batched: bool = False) -> Elastic:
    """Factorise the elastic stiffness. A single frame is checked for mechanisms."""
    (stiffness, load_forces), rigid = _tables(mesh), split_rigid(mesh)
    if batched:
        return Elastic(mesh, stiffness, load_forces, rigid, DenseSystem(mesh, stiffness, rigid))
    if np.count_nonzero(mesh.frame.loose):
        _refuse_loose_moments(mesh.frame)
    try:
        return Elastic(mesh, stiffness, load_forces, rigid, _single_system(mesh, stiffness, rigid))
    except np.linalg.LinAlgError:
        raise AnalysisError(_NOT_POSITIVE) from None


def banded_system(mesh: Mesh) -> Elastic:
    """For the lowest factors of a batch whose frames have no axially rigid member."""
    from exactframe.frame.assembly.banded import BandedSystem

    stiffness, load_forces = _tables(mesh)
    system: Any = BandedSystem(mesh, stiffness)
    return Elastic(mesh, stiffness, load_forces, RigidMembers([], []), system)


def _tables(mesh: Mesh) -> tuple[np.ndarray, np.ndarray | None]:
    bending, loaded = mesh.bending(axial=False, loads=True), mesh.frame.groups_across
    if not loaded:
        return bending.stiffness(NO_FORCES), None
    tables = {g: bending.tables(_ONE_GROUP[g]) for g in loaded}
    first, count = tables[loaded[0]], mesh.strain_count
    load_forces = np.zeros((*first.shape[:-1], len(GROUPS)))
    for group, table in tables.items():
        load_forces[..., group] = table[..., -1]
    return first[..., :count, :count], load_forces


def _single_system(
    mesh: Mesh, stiffness: np.ndarray, rigid: RigidMembers
) -> "DenseSystem | SparseSystem":
    if mesh.size > LARGEST_DENSE:
        if (large := _sparse_system(mesh, stiffness, rigid)) is not None:
            return large
    else:
        small = DenseSystem(mesh, stiffness, rigid)
        if not small.doubtful[0]:
            return small
        from exactframe.frame.assembly.mechanism import refuse_mechanism

        refuse_mechanism(mesh.frame)
    return DenseSystem(mesh, stiffness, rigid, careful=True)


def _sparse_system(mesh: Mesh, stiffness: np.ndarray, rigid: RigidMembers) -> "SparseSystem | None":
    """None if the frame is sound but needs the dense method's extra digits."""
    from exactframe.frame.assembly.mechanism import refuse_mechanism
    from exactframe.frame.assembly.sparse import SparseSystem

    try:
        system = SparseSystem(mesh, stiffness, rigid.independent)
        condition, softest = system.condition, system.softest_mode()
    except np.linalg.LinAlgError:
        condition, softest = np.inf, np.ones(mesh.size)
    # Written so that a condition of NaN counts as suspect.
    if not condition <= SUSPECT_CONDITION:
        refuse_mechanism(mesh.frame)
    if condition <= _WORST_SPARSE:
        if system.unloaded.negatives() > 0:
            raise AnalysisError(_NOT_POSITIVE)
        return system
    if mesh.size > _LARGEST_DENSE_RESCUE:
        raise too_unequal(mesh, softest)
    return None


def _refuse_loose_moments(frame: Frame) -> None:
    """A moment on a node where every member is pinned has nothing to carry it."""
    loaded = np.flatnonzero(frame.loose_moments()[0])
    if len(loaded):
        raise MechanismError(
            f"the frame is a mechanism: node {list(frame.data.nodes)[loaded[0] // 3]!r} carries a "
            "moment but is free to rotate, because every member is pinned to it"
        )
