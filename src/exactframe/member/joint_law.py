"""The moment and the tangent stiffness of nonlinear joints, at rotations of either sign."""

from typing import Any

import numpy as np

from exactframe.generated.float64 import member_joints
from exactframe.model.members import JointLaw

_SPARE_DIGITS = 30


def initial_stiffness(law: JointLaw) -> Any:
    """The tangent at zero rotation, which buckling uses."""
    return member_joints.initial_stiffness(*law)


def moments_and_tangents(law: JointLaw, rotations: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The law's parameters are arrays that broadcast to `rotations`."""
    moments, tangents = np.zeros_like(rotations), np.full(rotations.shape, initial_stiffness(law))
    # A law may be 0/0 at zero rotation, where its limit holds instead.
    turned = rotations != 0
    arguments = tuple(array[turned] for array in np.broadcast_arrays(abs(rotations), *law))
    try:
        with np.errstate(over="raise", under="ignore"):
            moments[turned], tangents[turned] = member_joints.law(*arguments)
    except FloatingPointError:
        moments[turned], tangents[turned] = _without_overflow(arguments)
    return np.sign(rotations) * moments, tangents


def _without_overflow(arguments: tuple[np.ndarray, ...]) -> np.ndarray:
    """A sharp law raises the rotation to a high power, for which only mpmath has the range."""
    from exactframe.generated.mp import member_joints as precise
    from exactframe.precision import working_digits

    with working_digits(_SPARE_DIGITS):
        found = [precise.law(*joint) for joint in np.transpose(arguments).tolist()]
        return np.array(found, dtype=float).T
