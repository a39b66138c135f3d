"""The springs of a frame at given displacements, nonlinear joints among them."""

import numpy as np

from exactframe.frame.assembly.mesh import Mesh
from exactframe.generated.float64 import member_joints

# Where (rotation/reference)^shape passes this, the law is a straight line to the last digit.
_SATURATED = 1e100
_LONGEST_STEP = 0.3


class Springs:
    """Supports and joints, one for each free freedom of a single frame."""

    def __init__(self, mesh: Mesh) -> None:
        self._linear = mesh.springs[0]
        frame = mesh.frame
        nonlinear = [
            (mesh.numbers[frame.ends[number, side, 3]], joint.stiffness, *joint.law)
            for number, member in enumerate(frame.data.members.values())
            for side, joint in enumerate(member.joints)
            if joint is not None and joint.law is not None
        ]
        freedoms, *self._law = np.array(nonlinear, dtype=float).reshape(-1, 5).T
        self.freedoms = freedoms.astype(int)
        initial, _, moment, shape = self._law
        self._knee = moment / initial
        self._largest = self._knee * _SATURATED ** (1 / np.maximum(shape, 1))

    def at(self, moves: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each spring's force and tangent stiffness."""
        forces, tangents = self._linear * moves, self._linear.copy()
        if len(self.freedoms):
            rotation = moves[self.freedoms]
            within = np.clip(rotation, -self._largest, self._largest)
            with np.errstate(under="ignore"):
                secant, tangent = member_joints.power_law(abs(within), *self._law)
            forces[self.freedoms] = secant * within + tangent * (rotation - within)
            tangents[self.freedoms] = tangent
        return forces, tangents

    def is_short_step(self, before: np.ndarray, after: np.ndarray) -> bool:
        """Whether every joint has moved so little along its curve that no peak can lie between."""
        start, end = before[self.freedoms], after[self.freedoms]
        return bool((abs(end - start) <= _LONGEST_STEP * np.maximum(abs(start), self._knee)).all())
