"""Newton's method on the equilibrium of one frame, to first or second order.

The unknowns are the displacements and the members' axial forces. With the forces among them, a
rigid member is the case of zero flexibility, and a very stiff one loses no digits.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from exactframe.errors import AnalysisError
from exactframe.frame.first_order import Elastic
from exactframe.frame.joints import Springs
from exactframe.frame.sparse import SparseSystem, blocks

_MOST_ITERATIONS = 30
# Each correction must shrink by this much, or Newton may be heading for another branch.
_CONTRACTION = 0.7
# A factorisation is kept while corrections shrink this fast, but the one whose determinant judges
# stability must come from this near to the answer.
_REUSE, _NEAR = 0.1, 1e-4
_CONVERGED, _ROUNDING = 1e-13, 1e-9


class State(NamedTuple):
    """An equilibrium: the factors of the constant and the growing loads, and the unknowns."""

    factors: np.ndarray
    moves: np.ndarray
    tensions: np.ndarray


class Equilibrium:
    """The equations of one mesh."""

    def __init__(self, elastic: Elastic, order: int) -> None:
        self.mesh = mesh = elastic.mesh
        self.order, frame = order, mesh.frame
        self.bending = mesh.bending(axial=order == 2, loads=True)
        self.springs = Springs(mesh)
        self.system = (
            elastic.system
            if isinstance(elastic.system, SparseSystem)
            else SparseSystem(mesh, elastic.tables[..., :3], elastic.independent)
        )
        self._loads = mesh.applied_loads()[0]
        members = len(frame.rigid)
        # A redundant rigid member's equation is simply that its force is zero.
        self._active = ~np.isin(np.arange(members), elastic.redundant)
        self._flexibility = np.where(frame.rigid & self._active, 0, 1 / frame.axial_stiffness[0])
        self._stretch = sparse.diags_array(1.0 * self._active) @ self.system.stretch
        self._owners = np.repeat(np.arange(members)[mesh.member], 3)
        self._scale = np.concatenate(
            [self.system.matrix.diagonal() ** -0.5, frame.axial_stiffness[0] ** 0.5]
        )
        self.unloaded = State(np.zeros(2), np.zeros(mesh.size), np.zeros(members))

    def compressions(self, state: State) -> tuple[np.ndarray, np.ndarray]:
        """At both ends of each member, shaped (1, members)."""
        frame = self.mesh.frame
        return frame.end_compressions(state.tensions[None], frame.along @ state.factors)

    def segment_forces(self, state: State) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The compression and its rise that bend each segment, and the load across it."""
        compression, rise = self.mesh.on_segments(*self.compressions(state))
        across = self.mesh.frame.across[:, self.mesh.member] @ state.factors
        return compression * (self.order - 1), rise * (self.order - 1), across

    def _amounts(self, state: State, across: np.ndarray) -> np.ndarray:
        """What multiplies each segment's table: its strains and its load."""
        strains = (self.system.bending @ state.moves).reshape(-1, 3)
        return np.column_stack([strains, (across * self.mesh.unit_load())[0]])[..., None]

    def _residual(self, state: State, tables: np.ndarray) -> np.ndarray:
        moments = (tables @ self._amounts(state, self.segment_forces(state)[2])).ravel()
        internal = self.system.from_moments @ moments + self._stretch.T @ state.tensions
        unbalanced = internal + self.springs.at(state.moves)[0] - self._loads @ state.factors
        gaps = self._stretch @ state.moves - self._flexibility * state.tensions
        return self._scale * np.concatenate([unbalanced, gaps])

    def _jacobian(self, state: State, tables: np.ndarray) -> Any:
        system, coupling = self.system, self._stretch.T
        if self.order == 2:
            compression, rise, across = self.segment_forces(state)
            # The rate only steers the iteration, so a difference quotient is good enough.
            step = 1e-7 * np.maximum(abs(compression), self.mesh.rigidity / self.mesh.length**2)
            change = self.bending.tables(compression - step, rise)[0] - tables
            rate = (change @ self._amounts(state, across))[..., 0] / step.T
            shape = rate.size, len(state.tensions)
            by_member = sparse.csr_array(
                (rate.ravel(), self._owners, np.arange(rate.size + 1)), shape
            )
            coupling = coupling + system.from_moments @ by_member
        stiffness = system.from_moments @ blocks(tables[..., :3]) @ system.bending
        stiffness = stiffness + sparse.diags_array(self.springs.at(state.moves)[1])
        flexibility, scale = sparse.diags_array(self._flexibility), sparse.diags_array(self._scale)
        jacobian = sparse.block_array([[stiffness, coupling], [self._stretch, -flexibility]])
        return (scale @ jacobian @ scale).tocsc()

    def solve(self, start: State, factors: np.ndarray) -> State | None:
        """The equilibrium at new factors; None unless it is on the stable branch of `start`."""
        state, last, lu = start._replace(factors=factors), np.inf, None
        near = False
        for _ in range(_MOST_ITERATIONS):
            try:
                tables = self.bending.tables(*self.segment_forces(state)[:2])[0]
                # The default ordering doubles the fill of a tall frame's first Jacobian.
                lu = lu or splu(self._jacobian(state, tables), "MMD_ATA", relax=1, panel_size=4)
            except RuntimeError as error:
                # A singular matrix, or an iterate past the series' reach, asks for a shorter step.
                if last == np.inf and isinstance(error, AnalysisError):
                    raise
                return None
            scaled = lu.solve(-self._residual(state, tables))
            moves, tensions = np.split(self._scale * scaled, [self.mesh.size])
            state = State(factors, state.moves + moves, state.tensions + tensions)
            size = float(np.linalg.norm(scaled))
            whole = np.linalg.norm(np.concatenate([state.moves, state.tensions]) / self._scale)
            stalled = not size <= _CONTRACTION * last
            converged = size <= (_ROUNDING if stalled else _CONVERGED) * whole
            if converged and (near or last == np.inf):
                # At zero load each axial force adds one negative eigenvalue, and no more may join.
                return state if _determinant_sign(lu) == (-1) ** len(tensions) else None
            if stalled and not converged:
                return None
            arrived = size <= _NEAR * whole and not near
            if arrived or size > _REUSE * last:
                lu = None
            last, near = size, near or bool(arrived)
        return None

    def is_definite(self, state: State) -> bool:
        """Whether the stiffness under the state's axial forces is positive definite."""
        stiffness = self.bending.tables(*self.segment_forces(state)[:2])[..., :3]
        softening = self.springs.at(state.moves)[1] - self.mesh.springs[0]
        try:
            return self.system.factor(stiffness, softening).negatives() == 0
        except np.linalg.LinAlgError:
            return False


def _determinant_sign(lu: Any) -> int:
    size = len(lu.perm_r)
    # The parity of a permutation is that of its size less its cycles.
    permutation = sparse.coo_array((np.ones(size), (lu.perm_r, lu.perm_c)))
    swaps = size - connected_components(permutation, directed=False)[0]
    return (-1) ** int(swaps + (lu.U.diagonal() < 0).sum())
