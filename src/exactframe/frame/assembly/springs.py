"""The springs of frames at given displacements, nonlinear joints among them."""

from typing import Any

import numpy as np

from exactframe.frame.assembly.mesh import Mesh
from exactframe.member.joint_law import moments_and_tangents
from exactframe.model.members import JointLaw

# As shares of a joint's rotation, or of that at the knee of its curve.
_LONGEST_STEP, _STRAIGHT = 0.3, 1e-7


class Springs:
    """Supports and joints, one for each free freedom. Arrays have the axes (frames, freedoms)."""

    def __init__(self, mesh: Mesh) -> None:
        self._linear, self._law = mesh.springs, None
        self.are_linear = mesh.frame.joint_laws is None
        if (laws := mesh.frame.joint_laws) is not None:
            self._freedoms = mesh.numbers[mesh.frame.nonlinear_joints]
            self._law = JointLaw(*np.moveaxis(laws, -1, 0))

    def at(self, moves: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each spring's force and tangent stiffness."""
        if self._law is None:
            return self._linear * moves, self._linear
        forces, tangents = self._linear * moves, self._linear + np.zeros_like(moves)
        forces[:, self._freedoms], tangents[:, self._freedoms] = moments_and_tangents(
            self._law, moves[:, self._freedoms]
        )
        return forces, tangents

    def softening(self, moves: np.ndarray) -> np.ndarray | None:
        """The change of each tangent since zero load; None if every spring is linear."""
        return None if self._law is None else self.at(moves)[1] - self._linear

    def is_short_step(self, before: np.ndarray, after: np.ndarray) -> Any:
        """Whether every joint has moved so little along its curve that no peak can lie between."""
        return self._has_turned_within(_LONGEST_STEP, before, after)

    def has_settled(self, before: np.ndarray, after: np.ndarray) -> Any:
        """Whether every joint has moved so little that its curve is straight to rounding."""
        return self._has_turned_within(_STRAIGHT, before, after)

    def _has_turned_within(self, share: float, before: np.ndarray, after: np.ndarray) -> Any:
        if self._law is None:
            return True
        start, end = before[:, self._freedoms], after[:, self._freedoms]
        knee = self._law.moment / self._law.initial
        return (abs(end - start) <= share * np.maximum(abs(start), knee)).all(axis=1)
