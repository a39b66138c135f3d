"""Buckling factors of a large frame, bracketed from both sides.

A root of the stiffness projected on a few displacements is an upper bound of the true one. A sparse
factorisation just below it counts the true roots there, which gives a lower bound, and its inverse
iterations improve the displacements. The search ends when the two bounds meet.

That upper bound needs every lower mode among the displacements, which is slow for high modes. So
only the last few modes are kept, and a second count, just above the root, gives the upper bound.
"""

from functools import partial

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.sparse import Factor, SparseSystem
from exactframe.frame.assembly.subspace import Subspace
from exactframe.frame.buckling.eigenvalue_zero import find_root
from exactframe.frame.buckling.loading import Loading
from exactframe.frame.buckling.roots import Roots, UnstableError

_MOST_TRIALS = 200
_SPARE_VECTORS, _MOST_SPARE_VECTORS = 6, 24
_ALL_MODES_KEPT, _LAST_MODES_KEPT = 12, 3


def bounded_roots(
    system: SparseSystem, loading: Loading, modes: int, ceiling: float
) -> Roots | None:
    """The first `modes` factors, or None if they are not all below the ceiling."""
    search = _Search(system, loading, ceiling)
    if loading.has_constant and search.count(0.0)[0]:
        raise UnstableError
    if modes > 1 and search.count(ceiling)[0] < modes:
        return None
    search.start()
    factors = []
    for order in range(modes):
        factors.append(search.root(order))
        if factors[-1] == np.inf:
            return None
    return Roots(np.sort(factors), system.mesh, loading, partial(np.array, search.modes))


class _Search:
    def __init__(self, system: SparseSystem, loading: Loading, ceiling: float) -> None:
        self._system, self._loading, self._ceiling = system, loading, ceiling
        self._random = np.random.default_rng(0)
        self._counts: dict[float, int] = {0.0: 0}
        # How close to a root rounding lets the count be believed.
        self._gap = max(1e-10, 1e-15 * system.condition)
        self._weights = np.sqrt(system.matrix.diagonal())[:, None]
        self.modes = self._basis = np.zeros((system.mesh.size, 0))
        self._space: Subspace | None = None
        self._roots: list[float] = []

    def _stiffness(self, factor: float) -> np.ndarray:
        return self._loading.stiffness(np.array([factor]))

    def _subspace(self) -> Subspace:
        if self._space is None:
            self._space = Subspace.of(self._system.mesh, self._basis[None])
        return self._space

    def count(self, factor: float) -> tuple[int, Factor]:
        """The number of roots below the factor, and the factorisation that shows it."""
        for nudge in 0.0, 1e-13, 1e-11:
            try:
                factorised = self._system.factor(self._stiffness(factor * (1 - nudge)))
            except np.linalg.LinAlgError:
                continue
            self._counts[factor] = factorised.negatives()
            return self._counts[factor], factorised
        if factor == 0:
            raise UnstableError
        raise AnalysisError(f"the stiffness matrix cannot be factorised at a factor of {factor:g}")

    def _noise(self) -> np.ndarray:
        return self._weights * self._random.standard_normal(self._weights.shape)

    def _extend(self, vectors: np.ndarray) -> np.ndarray:
        """Add to the basis what is new in the vectors, and return that."""
        system, before = self._system, self._basis.shape[1]
        for vector in vectors.T[:, :, None]:
            pushed = system.forces(system.elastic, vector)
            size = np.sqrt(abs(np.vdot(vector, pushed)))
            for repeat in range(2):
                vector = vector - self._basis @ (self._basis.T @ pushed)
                pushed = system.forces(system.elastic, vector)
                if repeat == 0 and system.mesh.frame.rigid.any():
                    # Cancellation has magnified the rounding that stretches rigid members.
                    vector = system.unloaded.solve(pushed)
                    pushed = system.forces(system.elastic, vector)
            left = np.sqrt(abs(np.vdot(vector, pushed)))
            if left > 1e-9 * size:
                self._basis, self._space = np.hstack([self._basis, vector / left]), None
        return self._basis[:, before:]

    def start(self) -> None:
        """A Krylov basis of the linearised problem."""
        system = self._system
        softening = system.elastic - self._stiffness(1e-3 * self._ceiling)
        vector = system.unloaded.solve(self._noise())
        for _ in range(10):
            moments = softening[0] @ (system.bending @ vector).reshape(
                -1, system.mesh.strain_count, 1
            )
            vector = self._extend(
                system.unloaded.solve(system.from_moments @ moments.reshape(-1, 1))
            )
            if not vector.size:
                return

    def _lower_bound(self, order: int) -> float:
        return max(factor for factor, count in self._counts.items() if count <= order)

    def _index(self, order: int) -> int:
        """The number that this root has among those of the displacements."""
        if order < _ALL_MODES_KEPT:
            return order
        low = self._lower_bound(order)
        below = np.count_nonzero(self._subspace().eigenvalues(self._stiffness(low)) < 0)
        return int(below) + order - self._counts[low]

    def _kept_modes(self, order: int) -> np.ndarray:
        if order < _ALL_MODES_KEPT:
            return self.modes
        # All modes of a repeated root stay together.
        first = np.searchsorted(self._roots, self._roots[-1] * (1 - 1e-6))
        return self.modes[:, max(first - _LAST_MODES_KEPT, 0) :]

    def _upper_bound(self, order: int, guess: float) -> float:
        """For a high mode it is only an estimate."""
        if (index := self._index(order)) >= self._basis.shape[1]:
            return np.inf
        return find_root(self._subspace(), self._loading, index, self._ceiling, guess)

    def _vectors(self, factor: float) -> np.ndarray:
        return self._subspace().eigenvectors(self._stiffness(factor))[0]

    def _improve(self, order: int, factor: float, factorised: Factor) -> None:
        """Inverse iteration from the best guess at the mode, and from noise for an unseen one."""
        vectors, index, kept = self._vectors(factor), self._index(order), self._kept_modes(order)
        if vectors.shape[1] > 2 * kept.shape[1] + _MOST_SPARE_VECTORS:
            self._basis, self._space = self._basis[:, :0], None
            self._extend(np.hstack([kept, vectors[:, index : index + _SPARE_VECTORS]]))
        loads = np.hstack([self._system.matrix @ vectors[:, index : index + 1], self._noise()])
        for _ in range(2):
            loads = self._system.matrix @ self._extend(factorised.solve(loads))
            if not loads.size:
                return

    def root(self, order: int) -> float:
        """Root number `order`, from 0; those before it must have been found."""
        bound = self._upper_bound(order, self._roots[-1] if order else np.inf)
        for _ in range(_MOST_TRIALS):
            low = self._lower_bound(order)
            high = min((f for f, count in self._counts.items() if count > order), default=np.inf)
            if low >= self._ceiling:
                return np.inf
            trial = min(bound * (1 - self._gap), self._ceiling)
            if trial >= high * (1 - self._gap) or trial <= low:
                trial = min((low + high) / 2, max(trial, low))
            count, factorised = self.count(trial)
            self._improve(order, trial, factorised)
            # Otherwise two factorisations would be in memory at once.
            del factorised
            bound = self._upper_bound(order, min(bound, high))
            lower_bound = max(low, trial) if count <= order else low
            if bound * (1 - 4 * self._gap) <= lower_bound and self._is_above(order, bound):
                return self._keep(order, self._polished(order, bound))
        raise AnalysisError(f"the search for buckling load {order + 1} did not converge")

    def _is_above(self, order: int, bound: float) -> bool:
        """Whether the root is sure to be no higher, but for the gap."""
        return order < _ALL_MODES_KEPT or self.count(bound * (1 + self._gap))[0] > order

    def _polished(self, order: int, bound: float) -> float:
        """Where the factors are too rounded to give the mode, correct it by its residual."""
        if self._gap <= 1e-8:
            return bound
        for _ in range(20):
            mode = self._vectors(bound)[:, self._index(order), None]
            self._extend(
                self._system.unloaded.solve(self._system.forces(self._stiffness(bound), mode))
            )
            before, bound = bound, self._upper_bound(order, bound)
            if before - bound <= 1e-13 * bound:
                break
        return bound

    def _keep(self, order: int, root: float) -> float:
        self._roots.append(root)
        # All modes of a repeated root are taken from one matrix, so that they differ.
        first = next(
            i for i, other in enumerate(self._roots) if other >= root * (1 - 4 * self._gap)
        )
        last = self._index(order)
        repeated = self._vectors(root)[:, last - (order - first) : last + 1]
        self.modes = np.hstack([self.modes[:, :first], repeated])
        return root
