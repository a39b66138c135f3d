"""The elastic system of a mesh, and the axial forces of a first-order analysis."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.arrays import Frame, refuse_loose_moments
from exactframe.frame.assembly.dense import SUSPECT_CONDITION, DenseSystem, too_unequal
from exactframe.frame.assembly.mesh import Mesh, scatter
from exactframe.frame.assembly.rigid_members import split_rigid

if TYPE_CHECKING:
    from exactframe.frame.assembly.sparse import SparseSystem

LARGEST_DENSE = 200
"""Freedoms. Dense algebra is quicker up to here, and spares the import of SciPy."""
# Beyond this condition number the signs of sparse pivots cannot be trusted.
_WORST_SPARSE, _LARGEST_DENSE_RESCUE = 1e13, 2500
ROUNDING = 1e-11
"""An axial force below this share of the forces that it is computed from may be rounding."""
# About ten times the error of a force, as such a share.
_NOISE = 1e-14
# Above this condition number, the forces within a closed ring of stiff members lose digits.
_REFINED_DENSE, _REFINED_SPARSE = 1e8, 1e10


class Elastic(NamedTuple):
    """A mesh at zero load."""

    mesh: Mesh
    tables: np.ndarray
    independent: list[int]
    redundant: list[int]
    system: "DenseSystem | SparseSystem"


class AxialForces(NamedTuple):
    """The compression at both ends of each member: (frames, members, constant and growing)."""

    start: np.ndarray
    end: np.ndarray
    scale: np.ndarray
    """The largest force or load of each case."""
    rounding: np.ndarray
    """The size below which a member's force may be rounding."""
    doubtful: np.ndarray
    """Marks the frames of a batch in which a force that small could matter."""
    indeterminate: np.ndarray
    """Marks rigid members that can carry a state of self-stress."""
    unsettled: np.ndarray
    """Marks those of them that the loads stress too, so that their areas matter."""


def elastic_system(mesh: Mesh, batched: bool = False) -> Elastic:
    """Factorise the elastic stiffness. A single frame is checked for mechanisms."""
    zero = np.zeros((1, 1))
    tables = mesh.bending(axial=False, loads=True).tables(zero, zero)
    rigid = split_rigid(mesh)
    stiffness = tables[..., :3]
    if batched:
        return Elastic(mesh, tables, *rigid, DenseSystem(mesh, stiffness, rigid))
    if np.count_nonzero(mesh.frame.loose):
        refuse_loose_moments(mesh.frame)
    if mesh.size > LARGEST_DENSE:
        if (large := _sparse_system(mesh, stiffness, rigid[0])) is not None:
            return Elastic(mesh, tables, *rigid, large)
    else:
        if not (small := DenseSystem(mesh, stiffness, rigid)).doubtful[0]:
            return Elastic(mesh, tables, *rigid, small)
        from exactframe.frame.assembly.mechanism import refuse_mechanism

        refuse_mechanism(mesh.frame)
    return Elastic(mesh, tables, *rigid, DenseSystem(mesh, stiffness, rigid, careful=True))


def _sparse_system(
    mesh: Mesh, stiffness: np.ndarray, independent: list[int]
) -> "SparseSystem | None":
    """None if the frame is sound but needs the dense method's extra digits."""
    from exactframe.frame.assembly.mechanism import refuse_mechanism
    from exactframe.frame.assembly.sparse import SparseSystem

    try:
        system = SparseSystem(mesh, stiffness, independent)
        condition, softest = system.softest
    except np.linalg.LinAlgError:
        condition, softest = np.inf, np.ones(mesh.size)
    if not condition <= SUSPECT_CONDITION:
        refuse_mechanism(mesh.frame)
    if condition <= _WORST_SPARSE:
        return system
    if mesh.size > _LARGEST_DENSE_RESCUE:
        raise too_unequal(mesh, softest)
    return None


def axial_forces(elastic: Elastic, batched: bool = False) -> AxialForces:
    """Solve for the constant and for the growing loads."""
    mesh, frame = elastic.mesh, elastic.mesh.frame
    loads, moments = mesh.applied_loads(), None
    if frame.data.member_loads:
        across = frame.across[:, mesh.member] * mesh.unit_load()[..., None]
        moments = elastic.tables[..., 3:] * across[:, :, None]
    tensions = elastic.system.tensions(loads, moments)

    is_force = (mesh.free % 3 < 2)[:, None]
    as_forces = np.where(is_force, 1.0, 1 / frame.length.max(axis=1)[:, None, None])
    on_members = carried = abs(tensions)
    if frame.data.member_loads:
        carried = carried + abs(frame.along) * frame.length[..., None]
        on_members = carried + abs(frame.across) * frame.length[..., None]
    on_nodes = abs(loads[:, : len(mesh.free)] * as_forces).max(axis=1, keepdims=True, initial=0)
    scale = np.maximum(on_nodes, on_members.max(axis=1, keepdims=True))
    unsettled = indeterminate = _self_stressed(elastic)
    if elastic.redundant:
        unsettled = indeterminate & (carried > 100 * ROUNDING * scale).any(axis=2)
    start, end = frame.end_compressions(tensions, frame.along)
    rounding, doubtful = ROUNDING * scale, _could_rounding_matter(frame, start, end, scale)
    if not batched and (doubtful[0] or _is_ill_conditioned(elastic)):
        from exactframe.frame.assembly.refinement import refined_tensions

        tensions, reach = refined_tensions(mesh, elastic.tables, elastic.redundant)
        own_loads = (abs(frame.along) + abs(frame.across)) * frame.length[..., None]
        rounding = ROUNDING * np.minimum(scale, reach + own_loads)
        tensions[abs(tensions) <= _NOISE * (reach + own_loads)] = 0
        start, end = frame.end_compressions(tensions, frame.along)
    return AxialForces(start, end, scale, rounding, doubtful, indeterminate, unsettled)


def _is_ill_conditioned(elastic: Elastic) -> bool:
    is_dense = isinstance(elastic.system, DenseSystem)
    return elastic.system.condition > (_REFINED_DENSE if is_dense else _REFINED_SPARSE)


def _could_rounding_matter(
    frame: Frame, start: np.ndarray, end: np.ndarray, scale: np.ndarray
) -> np.ndarray:
    """Whether each frame has a small force on a very weak member, or only a small compression.

    The forces are good to a share of the frame's largest, and such a one needs digits of its own.
    """
    compression, size = np.maximum(start, end), np.maximum(abs(start), abs(end))
    weakness = (frame.length**2 / frame.rigidity)[..., None]
    largest = compression.max(axis=1, keepdims=True)
    is_compressed = largest > 100 * ROUNDING * scale
    governing = (np.where(is_compressed, compression, size) * weakness).max(axis=1, keepdims=True)
    is_weak = (size < 1e-5 * scale) & (scale * weakness > 1e6 * governing)
    is_faint = ~is_compressed & (largest > _NOISE * scale)
    return (is_weak | is_faint).any(axis=(1, 2))


def _self_stressed(elastic: Elastic) -> np.ndarray:
    """Pull on the redundant members at random, and see which rigid members answer."""
    mesh, redundant = elastic.mesh, elastic.redundant
    if not redundant:
        return np.zeros((1, 1), bool)
    pulls = np.random.default_rng(0).uniform(1, 2, (len(redundant), 1))
    loads = np.zeros((len(mesh.stretch), mesh.size + 1))
    scatter(loads, mesh.stretch_freedoms[redundant], mesh.stretch[:, redundant] * pulls)
    stressed = abs(elastic.system.tensions(loads[:, :-1, None], None)[..., 0]) > 1e-8
    stressed[:, redundant] = True
    return stressed & mesh.frame.rigid


def refuse_unsettled(mesh: Mesh, indeterminate: np.ndarray, unsettled: np.ndarray) -> None:
    """The forces hold for any areas only if the loads leave every state of self-stress empty."""
    if np.count_nonzero(unsettled):
        names = [
            repr(n) for n, bad in zip(mesh.frame.data.members, indeterminate[0], strict=True) if bad
        ]
        raise AnalysisError(
            f"the axial forces of the axially rigid members {', '.join(names[:8])}"
            f"{', ...' if len(names) > 8 else ''} are statically indeterminate, and the result "
            'depends on them: give their areas in place of A = "rigid"'
        )
