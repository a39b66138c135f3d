"""alpha_cr of EN 1993-1-1: the factor on the whole design load at which the frame buckles."""

from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.lowest_factors import has_compression, lowest_roots

# EN 1993-1-1:2005, 5.2.1(3) and 5.2.2(5). Model-transcribed; a national annex may change them.
FIRST_ORDER_SUFFICES, AMPLIFICATION_SUFFICES = 10, 3


def critical_factor(problem: Problem) -> float | None:
    """The constant loads grow too. None if nothing is in compression."""
    elastic, forces = prepare(problem.choosing(all_loads_grow=True))
    if not has_compression(forces)[0]:
        return None
    return float(lowest_roots(elastic, forces, 1).factors[0])


def needed_analysis(alpha_cr: float | None) -> str:
    """What the two thresholds allow."""
    if alpha_cr is None or alpha_cr >= FIRST_ORDER_SUFFICES:
        return "first order"
    return "amplified sway" if alpha_cr >= AMPLIFICATION_SUFFICES else "second order"
