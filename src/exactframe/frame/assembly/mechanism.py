"""Finding a mechanism from geometry alone, so that no ratio of stiffnesses can hide or fake one."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from exactframe.errors import MechanismError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.sparse import operators

_STRAIN_FREE = 1e-11
_MOVES = ("move in x", "move in y", "rotate")


def refuse_mechanism(frame: Frame) -> None:
    """Raise `MechanismError` if some displacement strains no member and no spring."""
    mesh = Mesh(frame)
    bending, stretch = operators(mesh)
    nodal = 3 * len(frame.data.nodes)
    span = frame.length.max()
    per_radian = np.where((mesh.free < nodal) & (mesh.free % 3 < 2), 1 / span, 1.0)
    strains = sparse.vstack(
        [
            bending[np.flatnonzero(np.arange(bending.shape[0]) % 3 < 2)],
            sparse.diags_array(1 / frame.length[0]) @ stretch,
            sparse.diags_array(per_radian * (mesh.springs[0] > 0)),
        ]
    ).tocsc()
    norms = np.sqrt(strains.power(2).sum(axis=0))
    scale = 1 / np.where(norms > 0, norms, per_radian)
    strains = strains @ sparse.diags_array(scale)
    solver = splu((strains.T @ strains + 1e-14 * sparse.eye_array(mesh.size)).tocsc())
    # Inverse iteration, on the residual so that rounding in the factors does not limit it.
    vector = np.random.default_rng(0).standard_normal(mesh.size)
    for _ in range(30):
        vector -= solver.solve(strains.T @ (strains @ vector))
        vector /= np.linalg.norm(vector) or np.nan
        if np.linalg.norm(strains @ vector) < _STRAIN_FREE:
            moves = np.append(vector * scale, 0.0)[mesh.numbers[:nodal]].reshape(-1, 3)
            raise MechanismError(f"the frame is a mechanism: {_describe(frame, moves, span)}")


def _describe(frame: Frame, moves: np.ndarray, span: float) -> str:
    # A node that slides says more than one that turns.
    node, axis = divmod(int(abs(moves * (1, 1, 1e-6 * span)).argmax()), 3)
    attached = (frame.ends[:, :, 0] == 3 * node).any()
    advice = "check the supports and the pinned joints" if attached else "it is on no member"
    return f"node {list(frame.data.nodes)[node]!r} is free to {_MOVES[axis]}; {advice}"
