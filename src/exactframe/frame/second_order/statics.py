"""The forces that members exert on nodes: the reactions, and the check of equilibrium."""

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.arrays import JOINT, Frame
from exactframe.frame.second_order.diagrams import Diagrams, Station
from exactframe.generated.float64 import member_ends

TOLERANCE = 1e-8
"""What may be left over at a node, as a share of the frame's largest force."""
_IMPOSED_SHARE = 1e-6
_FORCE_NAMES = ("force in x", "force in y", "moment")
_OUTWARD = np.array([-1.0, 1.0])


def support_forces(diagrams: Diagrams, force_scale: np.ndarray) -> np.ndarray:
    """What supports exert on the nodes, as (nodes, 3). Refuses forces that break equilibrium."""
    frame, moves = diagrams.frame, diagrams.own_moves[:-1]
    ends = Station(*diagrams.values(np.arange(len(frame.rigid))[:, None], np.array([0.0, 1.0])))
    end_forces = np.stack([ends.N, ends.V, ends.M], axis=-1)
    cos, sin = np.moveaxis(frame.end_directions()[0], -1, 0)
    exerted = (member_ends.node_forces(cos, sin, _OUTWARD) @ end_forces[..., None])[..., 0]
    nodal, loads = 3 * len(frame.data.nodes), frame.node_loads[0] @ diagrams.factors
    needed = -loads[:nodal]
    np.add.at(needed, frame.ends[:, :, :JOINT], exerted)
    from_springs = np.where(frame.loose[0], 0.0, -frame.springs[0] * moves)[:nodal]
    supplied = np.where(frame.held[:nodal], needed, from_springs)

    arms = np.array([1.0, 1.0, frame.extent])
    largest = max(abs(end_forces / arms).max(), abs(loads[:nodal].reshape(-1, 3) / arms).max())
    if frame.has_imposed_strain:
        # A frame that is free to follow has no force at all, apart from rounding.
        largest = max(largest, _IMPOSED_SHARE * force_scale @ abs(diagrams.factors))
    left_over = (needed - supplied).reshape(-1, 3)
    if not (abs(left_over / arms) <= TOLERANCE * largest).all():
        raise _out_of_balance(frame, left_over, arms)
    return frame.in_global_axes(supplied).reshape(-1, 3)


def _out_of_balance(frame: Frame, left_over: np.ndarray, arms: np.ndarray) -> AnalysisError:
    node, axis = divmod(int(abs(left_over / arms).argmax()), 3)
    meeting = np.flatnonzero((frame.end_nodes == node).any(axis=1))
    stiffest = meeting[(frame.rigidity / frame.length**3)[0, meeting].argmax()]
    return AnalysisError(
        f"the forces at node {list(frame.data.nodes)[node]!r} are not in equilibrium: a "
        f"{_FORCE_NAMES[axis]} of {left_over[node, axis]:.3g} is left over. Member "
        f"{list(frame.data.members)[stiffest]!r} is too short or too stiff beside the rest for "
        "its forces to survive rounding: join its nodes, or make it less stiff"
    )
