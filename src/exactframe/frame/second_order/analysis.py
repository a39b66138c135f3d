"""Displacements and forces of one frame under one set of loads, to first or second order."""

import numpy as np

from exactframe.frame.assembly.arrays import JOINT, ROTATION
from exactframe.frame.assembly.displacements import node_displacements, without_negative_zeros
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.second_order.diagrams import Diagrams, Station
from exactframe.frame.second_order.loading_path import start_path
from exactframe.frame.second_order.peaks import moment_peaks
from exactframe.frame.second_order.results import Along, Analysis, MemberResult, Reaction
from exactframe.frame.second_order.statics import support_forces
from exactframe.frame.second_order.stresses import find_first_yield
from exactframe.immutable import Named

# A moment below this share of the frame's largest force times its size is a rounded zero.
_NO_MOMENT = 1e-10
# The cosine of a member that has no underside, even when the frame is out of plumb.
_PLUMB = 0.05


def solve_analysis(problem: Problem, order: int, first_yield: bool = False) -> Analysis:
    """Raises `PastTheLimitError` for a load at or past the limit of stability."""
    path = start_path(problem, order)
    state = path.under_the_loads()
    diagrams = Diagrams(path.equilibrium, state)
    return Analysis(
        order=order,
        reactions=_reactions(diagrams, path.force_scale),
        nodes=node_displacements(diagrams.frame, diagrams.deformed.moves),
        members=_members(diagrams),
        _frame=diagrams.frame,
        _problem=problem,
        _diagrams=diagrams,
        _first_yield=find_first_yield(path) if first_yield else None,
    )


def _members(diagrams: Diagrams) -> Named[MemberResult]:
    frame, along = diagrams.frame, Along(diagrams)
    at_ends = diagrams.values(np.arange(len(frame.rigid))[:, None], np.array([0.0, 1.0]))
    values = np.concatenate(
        [at_ends, diagrams.on_segments(*moment_peaks(diagrams.deformed))], axis=2
    )
    forces = Station(*abs(values).max(axis=(1, 2)))
    rounding = _NO_MOMENT * max(forces.M, forces.N * frame.extent)
    stations = values.transpose(1, 2, 0).tolist()
    # A rigid joint's index picks the zero at the end.
    moves = without_negative_zeros(np.append(diagrams.deformed.moves, 0.0))
    in_joints = moves[frame.ends[:, :, JOINT]]
    of_ends = (moves[frame.ends[:, :, ROTATION]] - in_joints).tolist()
    shown_in_joints = in_joints.astype(object)
    shown_in_joints[frame.loose[0, frame.ends[:, :, ROTATION]]] = None
    results = {}
    for number, (name, member) in enumerate(frame.data.members.items()):
        start, end, peak, most, least = (Station(*values) for values in stations[number])
        extremes = most if rounding < most.M else None, least if -rounding > least.M else None
        sagging, hogging = extremes[::-1] if member.cos < -_PLUMB else extremes
        results[name] = MemberResult(
            length=float(frame.length[0, number]),
            start=start,
            end=end,
            max_moment=peak,
            max_sagging=sagging,
            max_hogging=hogging,
            joint_rotations=tuple(shown_in_joints[number]),
            end_rotations=tuple(of_ends[number]),
            _moment_range=(least, most),
            _number=number,
            _along=along,
        )
    return Named(results)


def _reactions(diagrams: Diagrams, force_scale: np.ndarray) -> Named[Reaction]:
    data = diagrams.frame.data
    forces = without_negative_zeros(support_forces(diagrams, force_scale)).tolist()
    names, supported = list(data.nodes), dict.fromkeys(node for node, _ in data.supports)
    return Named({names[node]: Reaction(*forces[node]) for node in supported})
