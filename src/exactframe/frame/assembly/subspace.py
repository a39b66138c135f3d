"""A frame's stiffness on a basis that is orthonormal in its elastic energy.

On such a basis the k-th eigenvalue of the stiffness matrix starts at 1, falls almost linearly with
the load factor, and passes zero at the k-th buckling load. The number of negative eigenvalues is
the Wittrick-Williams count, so no root is missed and repeated ones need no care. Energies are
formed from the basis's strains, never from an assembled matrix, which keeps their digits however
finely the members are divided.
"""

from typing import Any, NamedTuple

import numpy as np

from exactframe.frame.assembly.mesh import Mesh
from exactframe.member.bending import Bending, rows_of

_LARGEST_DIAGONAL = 100.0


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

    @property
    def has_constant(self) -> bool:
        """Whether any axial force is there at a factor of zero."""
        return bool(np.count_nonzero(self.constant) or np.count_nonzero(self.constant_rise))

    def ceilings(self) -> np.ndarray:
        """The factor up to which each segment is free of poles; negative if it never is."""
        spare = self.bending.capacity() - self.constant
        at_start = spare / np.maximum(self.growing, 1e-200)
        at_end = (spare - self.constant_rise) / np.maximum(self.growing + self.growing_rise, 1e-200)
        return np.minimum(at_start, at_end)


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
        if not first:
            return self
        basis, strains, stretches = (array[..., first:] for array in self[:3])
        return Subspace(basis, strains, stretches, self.unchanging[:, first:, first:])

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
    diagonal = abs(matrix.diagonal(0, 1, 2))
    if not np.count_nonzero(diagonal > _LARGEST_DIAGONAL):
        return matrix, 1.0
    scale = np.maximum(diagonal / _LARGEST_DIAGONAL, 1)[..., None] ** -0.5
    return matrix * scale * scale.mT, scale
