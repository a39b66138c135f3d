"""The lowest buckling factors, on a mesh cut just finely enough to have no pole below them."""

from functools import partial

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.dense import DenseSystem
from exactframe.frame.assembly.elastic import Elastic, elastic_system
from exactframe.frame.assembly.first_order import SURELY, AxialForces
from exactframe.frame.assembly.subspace import Subspace
from exactframe.frame.buckling.eigenvalue_zero import find_root
from exactframe.frame.buckling.loading import Loading, Ramp, cut_for
from exactframe.frame.buckling.roots import NoCompressionError, Roots, UnstableError
from exactframe.model.loads import GROWING

CEILING_GROWTH = 3
"""Each time the roots are not below the ceiling, the mesh is cut for this many times that."""
_REPEATED = 1e-10
# The lowest eigenvalue is 1 at zero load, so one below this is rounding.
_BARELY_STABLE = 1e-12
_NEAR_SHEAR_LIMIT = 0.9


def has_compression(forces: AxialForces) -> np.ndarray:
    """Whether the growing loads compress any member of each frame."""
    return (forces.largest[..., GROWING] > SURELY * forces.rounding[..., GROWING]).any(axis=1)


def lowest_roots(elastic: Elastic, forces: AxialForces, modes: int) -> Roots:
    """The first `modes` positive factors of a single frame."""
    if not has_compression(forces)[0]:
        raise NoCompressionError(
            "no compression: the loads that the load factor multiplies put no member in "
            "compression, so the frame cannot buckle. Check the signs of the loads (y points up), "
            "and which loads are held constant"
        )
    ramp = Ramp(forces.mean)
    while True:
        loading = Loading.of(elastic.mesh, ramp)
        ceiling = loading.ceilings().min(axis=1)
        if ceiling[0] > 0 and (found := _roots_below(elastic, loading, modes, ceiling)):
            return found
        if elastic.mesh.quintic:
            raise AnalysisError(
                "a member reaches its clamped-end buckling load, which the quintic element cannot "
                "model: use the exact element, or divide the members"
            )
        wanted = loading.next_ceiling(np.maximum(ceiling, 0), CEILING_GROWTH)
        finer = cut_for(elastic.mesh, ramp, wanted)
        if finer is None:
            raise _out_of_reach(loading, modes)
        elastic = elastic_system(finer)


def _out_of_reach(loading: Loading, modes: int) -> AnalysisError:
    ceiling, limits = loading.ceilings().min(), loading.shear_limits()[0]
    if ceiling <= 0:
        return UnstableError()
    if ceiling < _NEAR_SHEAR_LIMIT * limits.min():
        return AnalysisError(f"mode {modes} has more waves in one member than can be resolved")
    spans = loading.bending.spans
    name = spans.catalogue.member_names[spans.parts[limits.argmin()]]
    sought = "the frame does not buckle" if modes == 1 else f"mode {modes} does not occur"
    return AnalysisError(
        f"member {name!r} loses all its stiffness at a load factor of about {limits.min():.4g}, "
        f"where its compression reaches G As (its shear stiffness), and {sought} below that "
        "factor: check its shear_area"
    )


def _roots_below(
    elastic: Elastic, loading: Loading, modes: int, ceiling: np.ndarray
) -> Roots | None:
    system, mesh = elastic.system, elastic.mesh
    if not isinstance(system, DenseSystem):
        from exactframe.frame.buckling.sparse_bounds import bounded_roots

        if modes == 1 and (first := _first_root_on_a_band(elastic, loading, ceiling)):
            return first
        return bounded_roots(system, loading, modes, float(ceiling[0]))
    space = system.space
    if modes > space.size:
        return None
    if loading.has_constant and not stable_at_zero(space, loading)[0]:
        raise UnstableError
    if modes > 1 and space.eigenvalues(loading.stiffness(ceiling))[0, modes - 1] > 0:
        return None
    factors = np.array([find_root(space, loading, order, ceiling[0]) for order in range(modes)])
    if factors[-1] == np.inf:
        return None
    if modes > 1:
        factors.sort()
    return Roots(factors, mesh, loading, partial(_mode_vectors, space, loading, factors))


def _first_root_on_a_band(elastic: Elastic, loading: Loading, ceiling: np.ndarray) -> Roots | None:
    """The quicker way for a large frame; None if this one is not suited to it."""
    from exactframe.frame.assembly.banded import BandedSystem
    from exactframe.frame.buckling.banded_bounds import bounded_lowest_roots

    if elastic.mesh.frame.rigid.any():
        return None
    try:
        system = BandedSystem(elastic.mesh, elastic.stiffness)
        if system.doubtful[0] or (
            loading.has_constant
            and not system.factor(loading.stiffness(0 * ceiling)).is_definite[0]
        ):
            return None
        with np.errstate(all="ignore"):
            factors, vectors = bounded_lowest_roots(system, loading, ceiling)
    except np.linalg.LinAlgError:
        return None
    return (
        Roots(factors, elastic.mesh, loading, partial(np.array, vectors[0]))
        if factors[0] < np.inf
        else None
    )


def stable_at_zero(space: Subspace, loading: Loading) -> np.ndarray:
    """Whether each frame stands under its constant loads, by more than rounding."""
    return space.eigenvalues(loading.stiffness(0.0))[:, 0] > _BARELY_STABLE


def _mode_vectors(space: Subspace, loading: Loading, factors: np.ndarray) -> np.ndarray:
    """The modes at the given roots. A repeated root's come from one matrix, so they differ."""
    columns = []
    for order, factor in enumerate(factors):
        if order == 0 or factor > factors[order - 1] * (1 + _REPEATED):
            vectors = space.eigenvectors(loading.stiffness(factor))[0]
        columns.append(vectors[:, order])
    return np.stack(columns, axis=1)
