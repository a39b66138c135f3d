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
from exactframe.member.spans import rows_of

_LARGEST_DIAGONAL = 100.0


class Subspace(NamedTuple):
    """A basis of n displacements, and what they strain."""

    basis: np.ndarray
    """(frames, freedoms, n)."""
    strains: np.ndarray
    """(frames, segments, strains, n)."""
    stretches: np.ndarray
    """(frames, members, n)."""
    unchanging: np.ndarray
    """(frames, n, n): the energy of stretches and of springs, which no load changes."""

    @property
    def size(self) -> int:
        """The number of displacements."""
        return self.basis.shape[2]

    @classmethod
    def of(cls, mesh: Mesh, basis: np.ndarray) -> "Subspace":
        """The subspace of the given displacements."""
        return cls._strained(mesh, basis, *mesh.strains(basis))

    def rebased(self, mesh: Mesh, basis: np.ndarray) -> "Subspace":
        """A quicker `of`, if this is the subspace of the unit displacements."""
        strains = by_rows(self.strains) @ basis
        shape = len(strains), *self.strains.shape[1:]
        return self._strained(mesh, basis, strains.reshape(shape), self.stretches @ basis)

    @classmethod
    def _strained(
        cls, mesh: Mesh, basis: np.ndarray, strains: np.ndarray, stretches: np.ndarray
    ) -> "Subspace":
        unchanging = stretches.mT @ (mesh.frame.axial_stiffness[..., None] * stretches)
        if np.count_nonzero(mesh.springs):
            unchanging = unchanging + basis.mT @ (mesh.springs[..., None] * basis)
        return cls(basis, strains, stretches, unchanging)

    def take(self, rows: Any) -> "Subspace":
        """Some of the frames."""
        return Subspace(*(rows_of(array, rows) for array in self))

    def without_first(self, first: int) -> "Subspace":
        """The subspace of the vectors from `first` on."""
        if not first:
            return self
        return Subspace(
            basis=self.basis[..., first:],
            strains=self.strains[..., first:],
            stretches=self.stretches[..., first:],
            unchanging=self.unchanging[:, first:, first:],
        )

    def matrix(self, stiffness: np.ndarray) -> np.ndarray:
        """The stiffness matrix, given that of the segments."""
        return by_rows(self.strains).mT @ by_rows(stiffness @ self.strains) + self.unchanging

    def eigenvalues(self, stiffness: np.ndarray) -> np.ndarray:
        """In rising order. Their signs are those of the unscaled matrix's."""
        return np.linalg.eigvalsh(_balanced(self.matrix(stiffness))[0])

    def eigenvectors(self, stiffness: np.ndarray) -> np.ndarray:
        """In the same order, as displacements."""
        matrix, scale = _balanced(self.matrix(stiffness))
        return self.basis @ (scale * np.linalg.eigh(matrix)[1])


def by_rows(array: np.ndarray) -> np.ndarray:
    """From (frames, segments, strains, n) to a row for each strain of each segment."""
    frames, segments, strains, count = array.shape
    return array.reshape(frames, segments * strains, count)


def _balanced(matrix: np.ndarray) -> tuple[np.ndarray, Any]:
    """Shrink the rows that a very soft mode or a taut rod makes huge, so that the rest keep
    their digits. Also gives the scale that was applied.
    """
    if len(matrix) == 1 and np.vdot(matrix, matrix) <= _LARGEST_DIAGONAL**2:
        return matrix, 1.0
    diagonal = abs(matrix.diagonal(0, 1, 2))
    if not np.count_nonzero(diagonal > _LARGEST_DIAGONAL):
        return matrix, 1.0
    scale = np.maximum(diagonal / _LARGEST_DIAGONAL, 1)[..., None] ** -0.5
    return matrix * scale * scale.mT, scale
