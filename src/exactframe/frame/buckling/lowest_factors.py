"""The lowest buckling factors, on a mesh cut just finely enough to have no pole below them."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.first_order import AxialForces, Elastic, elastic_system
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.subspace import Loading, Subspace
from exactframe.frame.buckling.eigenvalue_zero import find_root

# A member that needs more pieces at some load has buckled long before it.
_MOST_PIECES = 2048
_REPEATED = 1e-10


class NoCompressionError(AnalysisError):
    """No load factor makes the frame buckle."""


class UnstableError(AnalysisError):
    """The constant loads alone buckle the frame."""

    def __init__(self) -> None:
        super().__init__("the frame buckles under its constant loads alone, at no load factor")


class Roots(NamedTuple):
    """Buckling factors, and what is needed to draw their modes."""

    factors: np.ndarray
    mesh: Mesh
    loading: Loading
    vectors: Callable[[], np.ndarray]
    """Computes the modes' displacements, one a column."""


def has_compression(forces: AxialForces) -> np.ndarray:
    """Whether the growing loads compress any member of each frame."""
    compression = np.maximum(forces.start[..., 1], forces.end[..., 1])
    return (compression > 100 * forces.rounding[..., 1]).any(axis=1)


def loading_of(mesh: Mesh, start: np.ndarray, end: np.ndarray) -> Loading:
    """The segments under the members' end compressions (frames, members, constant and growing)."""
    constant, constant_rise = mesh.on_segments(start[..., 0], end[..., 0])
    growing, growing_rise = mesh.on_segments(start[..., 1], end[..., 1])
    return Loading(
        mesh.bending(axial=True, loads=False), constant, growing, constant_rise, growing_rise
    )


def cut_for(mesh: Mesh, start: np.ndarray, end: np.ndarray, factors: np.ndarray) -> Mesh | None:
    """The mesh, refined until it has no pole up to the factors; None if a member is far gone."""
    while True:
        short = (loading_of(mesh, start, end).ceilings() < factors[:, None]).any(axis=0)
        if not short.any():
            return mesh
        members = np.unique(np.arange(len(mesh.pieces))[mesh.member][short])
        pieces = mesh.pieces.copy()
        pieces[members] += np.maximum(1, pieces[members] // 3)
        if mesh.quintic or pieces.max() > _MOST_PIECES:
            return None
        mesh = Mesh(mesh.frame, pieces)


def lowest_roots(elastic: Elastic, forces: AxialForces, modes: int) -> Roots:
    """The first `modes` positive factors of a single frame."""
    if not has_compression(forces)[0]:
        raise NoCompressionError(
            "no compression: the loads that grow put no member in compression, so no load factor "
            "buckles the frame. Check their signs (y is up) and which are held constant"
        )
    mesh: Mesh | None = elastic.mesh
    while mesh is not None:
        if mesh is not elastic.mesh:
            elastic = elastic_system(mesh)
        loading = loading_of(mesh, forces.start, forces.end)
        ceiling = loading.ceilings().min(axis=1)
        if ceiling[0] > 0 and (found := _roots_below(elastic, loading, modes, ceiling)):
            return found
        if mesh.quintic:
            raise AnalysisError(
                "a member reaches its clamped-end buckling load, which the quintic element cannot "
                "model: use the exact element, or divide the members"
            )
        mesh = cut_for(mesh, forces.start, forces.end, np.maximum(3 * ceiling, 1e-300))
    if ceiling[0] <= 0:
        raise UnstableError
    raise AnalysisError(f"mode {modes} has more waves in one member than can be resolved")


def _roots_below(
    elastic: Elastic, loading: Loading, modes: int, ceiling: np.ndarray
) -> Roots | None:
    system, mesh = elastic.system, elastic.mesh
    if not isinstance(system, DenseSystem):
        from exactframe.frame.buckling.sparse_bounds import large_roots

        return large_roots(system, loading, modes, float(ceiling[0]))
    space = system.space
    if modes > space.basis.shape[2]:
        return None
    if loading.has_constant and not stable_at_zero(space, loading)[0]:
        raise UnstableError
    if modes > 1 and space.eigenvalues(loading.stiffness(ceiling))[0, modes - 1] > 0:
        return None
    factors = np.array([find_root(space, loading, order, ceiling[0]) for order in range(modes)])
    if factors[-1] == np.inf:
        return None
    factors.sort()
    return Roots(factors, mesh, loading, partial(mode_vectors, space, loading, factors))


def stable_at_zero(space: Subspace, loading: Loading) -> np.ndarray:
    """Whether each frame stands under its constant loads, by more than rounding."""
    return space.eigenvalues(loading.stiffness(np.zeros(1)))[:, 0] > 1e-12


def mode_vectors(space: Subspace, loading: Loading, factors: np.ndarray) -> np.ndarray:
    """The modes at the given roots. A repeated root's come from one matrix, so they differ."""
    columns = []
    for order, factor in enumerate(factors):
        if order == 0 or factor > factors[order - 1] * (1 + _REPEATED):
            vectors = space.eigenvectors(loading.stiffness(factors[order : order + 1]))[0]
        columns.append(vectors[:, order])
    return np.stack(columns, axis=1)
