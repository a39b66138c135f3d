"""The forces that members exert on nodes: the reactions, and the check of equilibrium."""

from dataclasses import dataclass

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.arrays import JOINT, Frame
from exactframe.frame.assembly.displacements import without_negative_zeros
from exactframe.frame.second_order.diagrams import Station
from exactframe.frame.second_order.solved import Solved
from exactframe.generated.float64 import member_ends
from exactframe.immutable import Named

TOLERANCE = 1e-8
"""What may be left over at a node, as a share of the frame's largest force."""
_IMPOSED_SHARE = 1e-6
_FORCE_NAMES = ("force in x", "force in y", "moment")
_OUTWARD = np.array([-1.0, 1.0])


@dataclass(frozen=True)
class Reaction:
    """What a support exerts on the frame, in global axes; M is anticlockwise."""

    Fx: float
    Fy: float
    M: float


def reactions_of(solved: Solved, force_scale: np.ndarray) -> Named[Reaction]:
    """Of a single frame. Refuses forces that break equilibrium."""
    data = solved.diagrams.frame.data
    forces = without_negative_zeros(_support_forces(solved, force_scale)).tolist()
    names, supported = list(data.nodes), dict.fromkeys(node for node, _ in data.supports)
    return Named({names[node]: Reaction(*forces[node]) for node in supported})


def _support_forces(solved: Solved, force_scale: np.ndarray) -> np.ndarray:
    """What supports exert on the nodes, as (nodes, 3)."""
    frame, moves, factors = solved.diagrams.frame, solved.own_moves[0, :-1], solved.factors[0]
    ends = Station(*solved.diagrams.at_ends())
    end_forces = np.stack([ends.N, ends.V, ends.M], axis=-1)
    cos, sin = np.moveaxis(frame.end_directions()[0], -1, 0)
    exerted = (member_ends.node_forces(cos, sin, _OUTWARD) @ end_forces[..., None])[..., 0]
    nodal, loads = 3 * len(frame.data.nodes), frame.node_loads[0] @ factors
    needed = -loads[:nodal]
    np.add.at(needed, frame.ends[:, :, :JOINT], exerted)
    from_springs = np.where(frame.loose[0], 0.0, -frame.springs[0] * moves)[:nodal]
    supplied = np.where(frame.held[:nodal], needed, from_springs)

    arms = np.array([1.0, 1.0, frame.extent])
    largest = max(abs(end_forces / arms).max(), abs(loads[:nodal].reshape(-1, 3) / arms).max())
    if frame.has_imposed_strain:
        # A frame that is free to follow has no force at all, apart from rounding.
        largest = max(largest, _IMPOSED_SHARE * force_scale @ abs(factors))
    left_over = (needed - supplied).reshape(-1, 3)
    if not (abs(left_over / arms) <= TOLERANCE * largest).all():
        raise _out_of_balance(frame, left_over, arms)
    return frame.in_global_axes(supplied[None]).reshape(-1, 3)


def _out_of_balance(frame: Frame, left_over: np.ndarray, arms: np.ndarray) -> AnalysisError:
    node, axis = divmod(int(abs(left_over / arms).argmax()), 3)
    meeting = np.flatnonzero((frame.end_nodes == node).any(axis=1))
    stiffest = meeting[(frame.rigidity / frame.length**3)[0, meeting].argmax()]
    return AnalysisError(
        f"the forces at node {list(frame.data.nodes)[node]!r} are not in equilibrium: a "
        f"{_FORCE_NAMES[axis]} of {left_over[node, axis]:.3g} is left over. Member "
        f"{list(frame.data.members)[stiffest]!r} is too short or too stiff compared with the "
        "others, so its forces are lost in rounding errors: join its nodes, or make it less stiff"
    )
