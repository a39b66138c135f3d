"""The buckling loads of one frame under one set of loads."""

from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.lowest_factors import has_compression, lowest_roots
from exactframe.frame.buckling.results import Buckling


def solve_buckling(problem: Problem, modes: int) -> Buckling:
    """A combination that compresses nothing has no factor; for a plain model that is an error."""
    elastic, forces = prepare(problem)
    if problem.situation.combination is not None and not has_compression(forces)[0]:
        return Buckling((), elastic.mesh.frame, problem, forces, None)
    roots = lowest_roots(elastic, forces, modes)
    return Buckling(tuple(roots.factors.tolist()), elastic.mesh.frame, problem, forces, roots)
