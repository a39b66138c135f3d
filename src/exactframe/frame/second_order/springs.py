"""The springs of a frame at given displacements, nonlinear joints among them."""

import numpy as np

from exactframe.frame.assembly.arrays import JOINT
from exactframe.frame.assembly.mesh import Mesh
from exactframe.member.joint_law import moments_and_tangents
from exactframe.model.members import JointLaw

# As a share of a joint's rotation, or of that at the knee of its curve.
_LONGEST_STEP = 0.3


class Springs:
    """Supports and joints, one for each free freedom of a single frame."""

    def __init__(self, mesh: Mesh) -> None:
        self._linear, frame = mesh.springs[0], mesh.frame
        laws = {
            mesh.numbers[frame.ends[number, side, JOINT]]: joint.law
            for number, member in enumerate(frame.data.members.values())
            for side, joint in enumerate(member.joints)
            if joint is not None and joint.law is not None
        }
        self._freedoms = np.array(list(laws), dtype=int)
        parameters = np.array(list(laws.values()), dtype=float).reshape(-1, len(JointLaw._fields))
        self._law = JointLaw(*parameters.T)
        self._knee = self._law.moment / self._law.initial

    def at(self, moves: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each spring's force and tangent stiffness."""
        forces, tangents = self._linear * moves, self._linear.copy()
        if len(nonlinear := self._freedoms):
            forces[nonlinear], tangents[nonlinear] = moments_and_tangents(
                self._law, moves[nonlinear]
            )
        return forces, tangents

    def is_short_step(self, before: np.ndarray, after: np.ndarray) -> bool:
        """Whether every joint has moved so little along its curve that no peak can lie between."""
        start, end = before[self._freedoms], after[self._freedoms]
        return bool((abs(end - start) <= _LONGEST_STEP * np.maximum(abs(start), self._knee)).all())
