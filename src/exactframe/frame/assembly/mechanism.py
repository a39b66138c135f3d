"""Finding a mechanism from geometry alone, so that no ratio of stiffnesses can hide or fake one."""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from exactframe.errors import MechanismError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.building import build_frame
from exactframe.frame.assembly.mesh import Mesh
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.assembly.sparse import operators
from exactframe.member.actions import NO_FORCES
from exactframe.model.schema import Model

_STRAIN_FREE = 1e-11
_MOVES = ("move in x", "move in y", "rotate")


class FreeMotion(NamedTuple):
    """A displacement that strains no member and no spring. Its size has no meaning."""

    translations: np.ndarray
    """(nodes, ux and uy)."""
    node: str
    """The node that moves most."""
    way: str
    advice: str

    def __str__(self) -> str:
        return f"the frame is a mechanism: node {self.node!r} is free to {self.way}; {self.advice}"


def refuse_mechanism(frame: Frame) -> None:
    """Raise `MechanismError` if the frame has a free motion."""
    if (motion := _free_motion(frame)) is not None:
        raise MechanismError(str(motion))


def free_motion(model: Model) -> FreeMotion | None:
    """One free motion of the model with all its members, or None if it is no mechanism."""
    return _free_motion(build_frame(*Problem(model).resolve()))


def _free_motion(frame: Frame) -> FreeMotion | None:
    mesh = Mesh(frame)
    bending, stretch = operators(mesh)
    nodal = 3 * len(frame.data.nodes)
    span = frame.length.max()
    per_radian = np.where(mesh.is_rotation, 1.0, 1 / span)
    strains = sparse.vstack(
        [
            sparse.diags_array(_resisted(mesh, span).ravel()) @ bending,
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
        if not vector.any():
            return None
        vector /= np.linalg.norm(vector)
        if np.linalg.norm(strains @ vector) < _STRAIN_FREE:
            own = np.append(vector * scale, 0.0)[mesh.numbers[:nodal]]
            moves = frame.in_global_axes(own[None])[0]
            return _described(frame, moves, span)
    return None


def _resisted(mesh: Mesh, span: float) -> np.ndarray:
    """(segments, strains): the weight of each strain as an angle; zero if nothing resists it.

    Bending resists the end rotations. Only something like a foundation resists the others.
    """
    stiffness = mesh.bending(axial=False, loads=False).stiffness(NO_FORCES)[0]
    as_angles = np.array([1, 1, 1, 1 / span])[: mesh.strain_count]
    return np.where(stiffness.diagonal(axis1=1, axis2=2) > 0, as_angles, 0.0)


def _described(frame: Frame, moves: np.ndarray, span: float) -> FreeMotion:
    # A node that slides says more than one that turns.
    node, axis = divmod(int(abs(moves.reshape(-1, 3) * (1, 1, 1e-6 * span)).argmax()), 3)
    attached = node in frame.end_nodes
    advice = (
        "check the supports and the pinned joints"
        if attached
        else "it is on no member, so connect it or delete it"
    )
    translations = frame.translations(moves) * np.sign(moves[3 * node + axis])
    return FreeMotion(translations, list(frame.data.nodes)[node], _MOVES[axis], advice)
