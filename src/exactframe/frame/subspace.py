"""A frame's stiffness on a basis that is orthonormal in its elastic energy.

On such a basis the k-th eigenvalue of the stiffness matrix starts at 1, falls almost linearly with
the load factor, and passes zero at the k-th buckling load. The number of negative eigenvalues is
the Wittrick-Williams count, so no root is missed and repeated ones need no care. Energies are
formed from the basis's strains, never from an assembled matrix, which keeps their digits however
finely the members are divided.
"""

from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.bending import Bending, rows_of
from exactframe.frame.mesh import Mesh

_LARGEST_DIAGONAL = 100.0
_MOST_STEPS = 200


class Loading(NamedTuple):
    """The segments, and their compression and its rise: constant, and per unit load factor."""

    bending: Bending
    constant: np.ndarray
    growing: np.ndarray
    constant_rise: np.ndarray
    growing_rise: np.ndarray

    def take(self, rows: Any) -> "Loading":
        """Some of the frames."""
        return Loading(self.bending.take(rows), *(rows_of(array, rows) for array in self[1:]))

    def at(self, factors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The compression and its rise, at a factor for each frame."""
        factors = factors[:, None]
        return (
            self.constant + factors * self.growing,
            self.constant_rise + factors * self.growing_rise,
        )

    def stiffness(self, factors: np.ndarray) -> np.ndarray:
        """The segments' 3 by 3 stiffness."""
        return self.bending.tables(*self.at(factors))[..., :3]

    def ceilings(self) -> np.ndarray:
        """The factor up to which each segment is free of poles; negative if it never is."""
        spare = self.bending.capacity() - self.constant
        spare = np.array(np.broadcast_arrays(spare, spare - self.constant_rise))
        rate = np.array(np.broadcast_arrays(self.growing, self.growing + self.growing_rise))
        return (spare / np.maximum(rate, 1e-200)).min(axis=0)


class Subspace(NamedTuple):
    """A basis (frames, freedoms, n), its strains, and the energy that no load changes."""

    basis: np.ndarray
    strains: np.ndarray
    stretches: np.ndarray
    unchanging: np.ndarray

    @classmethod
    def of(cls, mesh: Mesh, basis: np.ndarray) -> "Subspace":
        """The subspace of the given displacements."""
        strains, stretches = mesh.strains(basis)
        axial = stretches.mT @ (mesh.frame.axial_stiffness[..., None] * stretches)
        return cls(basis, strains, stretches, axial + basis.mT @ (mesh.springs[..., None] * basis))

    def take(self, rows: Any) -> "Subspace":
        """Some of the frames."""
        return Subspace(*(rows_of(array, rows) for array in self))

    def last(self, first: int) -> "Subspace":
        """The subspace of the vectors from `first` on."""
        return Subspace(
            *(array[..., first:] for array in self[:3]), self.unchanging[:, first:, first:]
        )

    def matrix(self, stiffness: np.ndarray) -> np.ndarray:
        """The stiffness matrix, given that of the segments."""
        frames, segments, _, size = self.strains.shape
        moments = stiffness @ self.strains
        flat = self.strains.reshape(frames, 3 * segments, size)
        return flat.mT @ moments.reshape(len(moments), 3 * segments, size) + self.unchanging

    def eigenvalues(self, stiffness: np.ndarray) -> np.ndarray:
        """In rising order. Their signs are those of the unscaled matrix's."""
        return np.linalg.eigvalsh(_balanced(self.matrix(stiffness))[0])

    def eigenvectors(self, stiffness: np.ndarray) -> np.ndarray:
        """In the same order, as displacements."""
        matrix, scale = _balanced(self.matrix(stiffness))
        return self.basis @ (scale * np.linalg.eigh(matrix)[1])


def _balanced(matrix: np.ndarray) -> tuple[np.ndarray, Any]:
    """Shrink the rows that a very soft mode or a taut rod makes huge, lest they drown the rest."""
    diagonal = abs(matrix.diagonal(axis1=1, axis2=2))
    if diagonal.max(initial=0) <= _LARGEST_DIAGONAL:
        return matrix, 1.0
    scale = np.maximum(diagonal / _LARGEST_DIAGONAL, 1)[..., None] ** -0.5
    return matrix * scale * scale.mT, scale


def find_roots(
    space: Subspace, loading: Loading, orders: np.ndarray, ceiling: np.ndarray, guess: np.ndarray
) -> np.ndarray:
    """The factor at which eigenvalue `orders[i]` is zero; infinite if that is past the ceiling.

    Each i is a frame of a batch, or another mode of a single frame. The frame must be stable at
    a factor of zero.
    """
    roots = np.full(len(orders), np.inf)
    pending = np.arange(len(orders))
    trial, low, high = guess, np.zeros_like(guess), np.full_like(guess, np.inf)
    # The two trials before, and their eigenvalues. The first step is a secant from (0, 1).
    last, at_last, older, at_older = low, low + 1, low, low + 1
    for step in range(_MOST_STEPS):
        value = space.eigenvalues(loading.stiffness(trial))[np.arange(len(trial)), orders]
        stable = value > 0
        low, high = np.where(stable, trial, low), np.where(stable, high, trial)
        with np.errstate(all="ignore"):
            slope = (value - at_last) / (trial - last)
            if step:
                # A hyperbola through three points follows the pole beyond the ceiling.
                other = (value - at_older) / (trial - older)
                slope = (at_last * other - at_older * slope) / (at_last - at_older)
            estimate = trial - value / slope
        inside = (estimate >= low) & (estimate <= high)
        converged = inside & (abs(estimate - trial) <= 1e-12 * trial) & (abs(value) <= 1e-11)
        found = converged | (abs(value) <= 2e-15) | (low >= high * (1 - 1e-13))
        done = found | (low >= ceiling)
        if finished := done.any():
            roots[pending[found]] = np.where(converged, estimate, trial)[found]
            if done.all():
                return roots
        older, at_older, last, at_last = last, at_last, trial, value
        # After ten steps every other one bisects, so a kink between two modes cannot stall it.
        if step >= 10 and step % 2:
            inside[:] = False
        trial = np.minimum(
            np.where(inside, estimate, np.minimum((low + high) / 2, 4 * trial)), ceiling
        )
        if finished:
            rest = np.flatnonzero(~done)
            space, loading, ceiling = space.take(rest), loading.take(rest), rows_of(ceiling, rest)
            pending, orders, trial, low, high, last, at_last, older, at_older = (
                array[rest]
                for array in (pending, orders, trial, low, high, last, at_last, older, at_older)
            )
    raise AnalysisError(f"the search for buckling load {orders[0] + 1} did not converge")
