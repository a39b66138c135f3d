"""Displacements and forces of one frame under one set of loads, to first or second order."""

from functools import partial

import numpy as np

from exactframe.frame.assembly.displacements import node_displacements
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.second_order.diagrams import Diagrams
from exactframe.frame.second_order.loading_path import LoadingPath, start_path
from exactframe.frame.second_order.results import Analysis
from exactframe.frame.second_order.solved import SmallRotations
from exactframe.frame.second_order.statics import reactions_of
from exactframe.frame.second_order.stresses import find_first_yield


def solve_analysis(problem: Problem, order: int, first_yield: bool = False) -> Analysis:
    """Raises `PastTheLimitError` for a load at or past the limit of stability."""
    path = start_path(problem, order)
    state = path.under_the_loads()
    frame, solved = path.equilibrium.mesh.frame, SmallRotations(path.equilibrium, state)
    if path.equilibrium.is_careful:
        # Only here can rounding break the equilibrium, and the reactions check it.
        reactions_of(solved, path.force_scale)
    return Analysis(
        order=order,
        nodes=node_displacements(frame, frame.in_global_axes(solved.own_moves)[0]),
        _frame=frame,
        _problem=problem,
        _solved=solved,
        _force_scale=path.force_scale,
        _first_yield=find_first_yield(frame, partial(diagrams_at, path)) if first_yield else None,
    )


def diagrams_at(path: LoadingPath, factors: np.ndarray) -> tuple[Diagrams, np.ndarray]:
    """At a load factor for each frame; and each frame's limit, if that comes first."""
    (state,), limits = path.follow([factors])
    return SmallRotations(path.equilibrium, state).diagrams, limits
