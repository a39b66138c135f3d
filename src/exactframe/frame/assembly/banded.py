"""A large frame, or many of middling size: Cholesky's method on a band, frame by frame.

It tells only whether a matrix is positive definite, and takes no axially rigid member.
"""

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee

from exactframe.frame.assembly.mesh import Mesh

# Beyond this condition number a frame is solved alone, by methods that keep more digits.
_WORST_CONDITION = 1e7
# A wider band takes more time and memory than sparse factors do.
_WIDEST = 200


class BandedFactors:
    """Of each frame's matrix. One that is not positive definite is taken as the identity."""

    def __init__(self, bands: np.ndarray, order: np.ndarray) -> None:
        self._order, self._bands = order, bands
        self.is_definite = np.ones(len(bands), bool)
        for number, band in enumerate(bands):
            if lapack.dpbtrf(band.T, lower=True, overwrite_ab=True)[1] or not np.isfinite(
                band[-1, 0]
            ):
                self.is_definite[number], band[:], band[:, 0] = False, 0, 1

    def solve(self, loads: np.ndarray) -> np.ndarray:
        """For loads (frames, size, n). The frames' bands in a row are one longer band."""
        ordered, found = loads[:, self._order], np.empty(loads.shape)
        whole = self._bands.reshape(-1, self._bands.shape[2]).T
        solved = lapack.dpbtrs(whole, ordered.reshape(-1, loads.shape[2]), lower=True)[0]
        found[:, self._order] = solved.reshape(loads.shape)
        return found


class BandedSystem:
    """The frames' stiffness matrices at any load. `doubtful` marks frames to solve alone.

    Raises `LinAlgError` if no narrow band is found.
    """

    def __init__(self, mesh: Mesh, elastic: np.ndarray) -> None:
        self.mesh, self.elastic, self.frames = mesh, elastic, mesh.frame.samples
        blocks = mesh.freedoms, mesh.stretch_freedoms, np.arange(mesh.size)[:, None]
        pairs = [np.broadcast_arrays(one[:, :, None], one[:, None]) for one in blocks]
        rows, columns = (np.concatenate(part, axis=None) for part in zip(*pairs, strict=True))
        is_free = (rows < mesh.size) & (columns < mesh.size)
        pattern = sparse.csr_array((np.ones(is_free.sum()), (rows[is_free], columns[is_free])))
        self._order = reverse_cuthill_mckee(pattern, symmetric_mode=True)
        turns = np.append(np.argsort(self._order), 0)
        below = turns[rows] - turns[columns]
        self._kept = np.flatnonzero(is_free & (below >= 0))
        self._width = int(below[self._kept].max()) + 1
        if self._width > _WIDEST:
            raise np.linalg.LinAlgError("the band is too wide")
        self._places = (turns[columns] * self._width + below)[self._kept]

        bands = self._bands(elastic)
        weights = np.sqrt(np.maximum(bands[:, turns[:-1], :1], np.finfo(float).tiny))
        self.unloaded = BandedFactors(bands, self._order)
        self.noise = weights * np.random.default_rng(0).standard_normal((mesh.size, 1))
        """Loads of the right sizes that have some of every mode."""
        vector = self.noise / weights / np.sqrt(mesh.size)
        for _ in range(2):
            vector = weights * self.unloaded.solve(weights * vector)
            conditions = np.linalg.norm(vector, axis=1, keepdims=True)
            vector /= conditions
        self.condition = float(conditions[0, 0, 0])
        self.doubtful = ~(self.unloaded.is_definite & (conditions.ravel() <= _WORST_CONDITION))

    def _bands(self, stiffness: np.ndarray) -> np.ndarray:
        """(frames, size, width): each column of the lower triangle, from the diagonal down."""
        mesh, size = self.mesh, self.mesh.size * self._width
        axial = (
            mesh.stretch[..., None]
            * (mesh.frame.axial_stiffness[..., None] * mesh.stretch)[:, :, None]
        )
        blocks = mesh.operator.mT @ stiffness @ mesh.operator, axial, mesh.springs
        flat = [
            np.broadcast_to(one.reshape(len(one), -1), (self.frames, one[0].size)) for one in blocks
        ]
        places = self._places + size * np.arange(self.frames)[:, None]
        bands = np.bincount(
            places.ravel(), np.hstack(flat)[:, self._kept].ravel(), self.frames * size
        )
        return bands.reshape(self.frames, mesh.size, self._width)

    def factor(self, stiffness: np.ndarray) -> BandedFactors:
        """Given the segments' stiffness."""
        return BandedFactors(self._bands(stiffness), self._order)

    def forces(self, stiffness: np.ndarray, vectors: np.ndarray) -> np.ndarray:
        """The matrices times displacements (frames, size, n)."""
        mesh, (strains, stretches) = self.mesh, self.mesh.strains(vectors)
        tensions = mesh.frame.axial_stiffness[..., None] * stretches
        return mesh.end_loads(stiffness @ strains, tensions) + mesh.springs[..., None] * vectors

    def tensions(self, loads: np.ndarray) -> np.ndarray:
        """The members' mean tensions under loads on the freedoms."""
        loads = np.broadcast_to(loads, (self.frames, *loads.shape[1:]))
        moves = self.unloaded.solve(loads)
        moves += self.unloaded.solve(loads - self.forces(self.elastic, moves))
        return self.mesh.frame.axial_stiffness[..., None] * self.mesh.strains(moves)[1]
