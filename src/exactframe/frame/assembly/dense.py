"""Small frames, many at once: a complete basis from the elastic stiffness matrix."""

from copy import copy

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.rigid_members import RigidMembers
from exactframe.frame.assembly.subspace import Subspace
from exactframe.member.elimination import orthonormal_bases
from exactframe.member.spans import rows_of

SUSPECT_CONDITION = 1e11
"""A mechanism is sure to show a condition number above this."""
# The factor only chooses a basis, so a shift that keeps it from failing costs no accuracy.
_SHIFT = 1e-13
_SOFTEST = 1e-9
# Up to this condition number the matrix is so near the identity that one correction solves it.
_ORTHONORMAL = 1e5


class DenseSystem:
    """The displacements that the rigid members allow. `doubtful` marks frames to solve alone.

    `careful` is for a single frame that is known to be no mechanism, but is badly conditioned.
    """

    def __init__(
        self,
        mesh: Mesh,
        elastic: np.ndarray,
        rigid: RigidMembers,
        careful: bool = False,
    ) -> None:
        self.mesh, self._rigid = mesh, rigid.independent
        identity = np.eye(mesh.size)[None]
        freedoms = Subspace.of(mesh, identity)
        matrix = freedoms.matrix(elastic)
        diagonal = np.maximum(matrix.diagonal(axis1=1, axis2=2), 1e-290)[..., None]
        basis = orthonormal_bases(matrix + _SHIFT * diagonal * identity)
        self.conditions = (diagonal * basis * basis).sum(axis=(1, 2))
        """An estimate of each frame's scaled condition number."""
        self.condition = float(self.conditions[0])
        self.doubtful = self.conditions > SUSPECT_CONDITION
        if careful:
            basis = _sharpened(mesh, elastic, basis)
            self.doubtful[:] = False
        self._triangle = identity[:, :0, :0]
        if self._rigid:
            rows = (freedoms.stretches[:, self._rigid] @ basis).mT
            turn, triangle = np.linalg.qr(rows, mode="complete")
            basis, self._triangle = basis @ turn, triangle[:, : len(self._rigid)]
            pivots = self._triangle.diagonal(axis1=1, axis2=2)
            if not careful:
                # In this sample of a batch, the rigid members are no longer independent.
                self.doubtful |= (abs(pivots) <= 1e-8 * abs(rows).max(axis=1)).any(axis=1)
        # The first vectors stretch the rigid members; the rest are free of that.
        self.whole = freedoms.rebased(mesh, basis)
        self._matrix = self.whole.matrix(elastic)
        self.space = self.whole.without_first(len(self._rigid))
        if rigid.redundant and not careful:
            # In this sample of a batch, a redundant member is no longer so.
            left, whole = (abs(s.stretches[:, rigid.redundant]) for s in (self.space, self.whole))
            self.doubtful |= (left.sum(axis=2) > 1e-8 * whole.sum(axis=2)).any(axis=1)

    def take(self, mesh: Mesh, rows: np.ndarray) -> "DenseSystem":
        """Some of the frames, with the bases that they have here. `mesh` is theirs."""
        some = copy(self)
        some.mesh, some.whole, some.space = mesh, self.whole.take(rows), self.space.take(rows)
        for name in "conditions", "doubtful", "_matrix", "_triangle":
            setattr(some, name, rows_of(getattr(self, name), rows))
        return some

    def tensions(self, loads: np.ndarray) -> np.ndarray:
        """The members' mean tensions under loads on the freedoms."""
        whole, held = self.whole, len(self._rigid)
        forces = whole.basis.mT @ loads
        matrix, right = self._matrix[:, held:, held:], forces[:, held:]
        if np.count_nonzero(self.conditions > _ORTHONORMAL):
            amounts = self._solve(matrix, right)
        else:
            amounts = 2 * right - matrix @ right
        tensions = self.mesh.frame.axial_stiffness[..., None] * (self.space.stretches @ amounts)
        if held:
            unbalanced = forces[:, :held] - self._matrix[:, :held, held:] @ amounts
            tensions[:, self._rigid] += self._solve(self._triangle, unbalanced)
        return tensions

    @property
    def rigid_stretches(self) -> np.ndarray:
        """Of the independent rigid members (rows), for each of the vectors that stretch them."""
        return self._triangle.mT

    def softest_mode(self) -> np.ndarray:
        """The first frame's basis vector that is the longest for its unit energy."""
        basis = self.whole.basis[0]
        return basis[:, np.linalg.norm(basis, axis=0).argmax()]

    def is_definite(self, stiffness: np.ndarray, softening: np.ndarray | None) -> np.ndarray:
        """Whether each frame is stable with this stiffness, and this change of its springs."""
        basis, matrices = self.space.basis, self.space.matrix(stiffness)
        if softening is not None:
            matrices = matrices + basis.mT @ (softening[..., None] * basis)
        try:
            np.linalg.cholesky(matrices)
        except np.linalg.LinAlgError:
            if len(matrices) == 1:
                return np.zeros(1, bool)
            return np.linalg.eigvalsh(matrices)[:, 0] > 0
        return np.ones(len(matrices), bool)

    def _solve(self, matrix: np.ndarray, right: np.ndarray) -> np.ndarray:
        if np.count_nonzero(self.doubtful):
            # One singular matrix would stop the whole batch.
            matrix = np.where(self.doubtful[:, None, None], np.eye(matrix.shape[1]), matrix)
        return np.linalg.solve(matrix, right)


def _sharpened(mesh: Mesh, elastic: np.ndarray, basis: np.ndarray) -> np.ndarray:
    """Orthonormalise again on the strains, which resolve what the assembled matrix rounds away."""
    energies, turn = np.linalg.eigh(Subspace.of(mesh, basis).matrix(elastic))
    if energies.min(initial=1) < _SOFTEST:
        raise too_unequal(mesh, (basis @ turn)[0, :, 0])
    return basis @ (turn / np.sqrt(energies)[:, None])


def too_unequal(mesh: Mesh, softest: np.ndarray) -> AnalysisError:
    """The error for a frame that is nearly a mechanism, given its softest displacement."""
    moves = np.append(softest, 0.0)[mesh.numbers[: 3 * len(mesh.frame.data.nodes)]]
    node = list(mesh.frame.data.nodes)[int(abs(moves).argmax()) // 3]
    return AnalysisError(
        f"the stiffnesses around node {node!r} differ too widely for a trustworthy answer: the "
        'frame is nearly a mechanism. Use A = "rigid" for huge areas, and do not subdivide members'
    )
