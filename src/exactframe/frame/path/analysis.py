"""Displacements and forces of one frame under its loads, with rotations of any size."""

from functools import partial

import numpy as np

from exactframe.frame.assembly.displacements import node_displacements
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.path.following import Start, stable_state
from exactframe.frame.path.shapes import LargeRotations
from exactframe.frame.second_order.diagrams import Diagrams
from exactframe.frame.second_order.loading_path import PastTheLimitError
from exactframe.frame.second_order.results import Analysis
from exactframe.frame.second_order.statics import reactions_of
from exactframe.frame.second_order.stresses import find_first_yield
from exactframe.model.loads import GROWING


def solve_large_rotations(problem: Problem, first_yield: bool) -> Analysis:
    """Raises `PastTheLimitError` for a load at or past the limit of stability."""
    start = Start(problem)
    step, reached, passed = stable_state(start.step, GROWING, 1.0)
    if reached < 1:
        raise PastTheLimitError(reached)
    frame, solved = start.frame, LargeRotations(step.system, step.state)
    reactions_of(solved, start.force_scale)
    buckled = (
        f"the frame has buckled at a load factor of {factor:.6g}, and this is one of the stable "
        "states beyond that bifurcation"
        for factor in passed
    )
    return Analysis(
        order=3,
        nodes=node_displacements(frame, frame.in_global_axes(solved.own_moves)[0]),
        _frame=frame,
        _problem=problem.choosing(
            warnings=(*problem.situation.warnings, *start.warnings, *buckled)
        ),
        _solved=solved,
        _force_scale=start.force_scale,
        _first_yield=find_first_yield(frame, partial(_diagrams_at, start)) if first_yield else None,
    )


def _diagrams_at(start: Start, factors: np.ndarray) -> tuple[Diagrams, np.ndarray]:
    step, reached, _ = stable_state(start.step, GROWING, float(factors[0]))
    limit = reached if reached < factors[0] else np.inf
    return LargeRotations(step.system, step.state).diagrams, np.array([limit])
