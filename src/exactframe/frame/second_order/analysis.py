"""`analyze`: displacements and forces of any plane frame, to first or second order."""

import numpy as np

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.arrays import JOINT, ROTATION
from exactframe.frame.assembly.displacements import node_displacements, without_negative_zeros
from exactframe.frame.second_order.diagrams import Diagrams, Station
from exactframe.frame.second_order.loading_path import start_path
from exactframe.frame.second_order.peaks import largest_moments
from exactframe.frame.second_order.results import Analysis, MemberResult, Reaction, check_stations
from exactframe.frame.second_order.statics import support_forces
from exactframe.immutable import Named
from exactframe.model.schema import Model

__all__ = ["Analysis", "analyze", "check_stations"]


def analyze(model: Model, order: int = 2, *, element: str = "exact") -> Analysis:
    """Displacements and forces under the model's loads.

    Second order has P-Delta and P-delta, with the axial forces iterated to convergence. Nonlinear
    joints follow their law in either order. `element` is "exact" or "quintic".

    Raises `AnalysisError`, naming the limit, for a load at or past the limit of stability.
    """
    path = start_path(model, order, element)
    states, limit = path.follow([1.0])
    if limit is not None:
        raise AnalysisError(
            "the load is at or past the stability limit, which is at a load factor of "
            f"{limit:.6g}: the frame has no stable equilibrium under these loads"
        )
    diagrams = Diagrams(path.equilibrium, states[0])
    reactions = _reactions(diagrams)
    nodes = node_displacements(diagrams.frame, diagrams.deformed.moves)
    return Analysis(order, nodes, reactions, _members(diagrams), model, diagrams)


def _members(diagrams: Diagrams) -> Named[MemberResult]:
    frame, peaks = diagrams.frame, largest_moments(diagrams.deformed)
    fractions = np.column_stack([np.zeros_like(peaks), np.ones_like(peaks), peaks])
    values = diagrams.values(np.arange(len(peaks))[:, None], fractions)
    stations = values.transpose(1, 2, 0).tolist()
    # A rigid joint's index picks the zero at the end.
    moves = without_negative_zeros(np.append(diagrams.deformed.moves, 0.0))
    in_joints = moves[frame.ends[:, :, JOINT]]
    of_ends = (moves[frame.ends[:, :, ROTATION]] - in_joints).tolist()
    shown_in_joints = in_joints.astype(object)
    shown_in_joints[frame.loose[0, frame.ends[:, :, ROTATION]]] = None
    results = {}
    for number, name in enumerate(frame.data.members):
        start, end, peak = (Station(*values) for values in stations[number])
        results[name] = MemberResult(
            length=float(frame.length[0, number]),
            start=start,
            end=end,
            max_moment=peak,
            joint_rotations=tuple(shown_in_joints[number]),
            end_rotations=tuple(of_ends[number]),
            _number=number,
            _diagrams=diagrams,
        )
    return Named(results)


def _reactions(diagrams: Diagrams) -> Named[Reaction]:
    data = diagrams.frame.data
    forces = without_negative_zeros(support_forces(diagrams)).tolist()
    names, supported = list(data.nodes), dict.fromkeys(node for node, _ in data.supports)
    return Named({names[node]: Reaction(*forces[node]) for node in supported})
