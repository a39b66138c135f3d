"""From a model to its conditions in symbols, and to the module that has been checked."""

from typing import NamedTuple

from exactframe.derive.member.form import plain_case
from exactframe.errors import AnalysisError
from exactframe.frame.assembly.problem import Problem
from exactframe.situations.buckling import worse_buckling
from exactframe.symbolic.checking import first_zero
from exactframe.symbolic.conditions import SymbolicFrame, symbolic_frame
from exactframe.symbolic.members import refuse_coefficients
from exactframe.symbolic.module import module_text
from exactframe.symbolic.results import loaded
from exactframe.symbolic.standalone.calls import Statement


class Built(NamedTuple):
    """The frame, its module's text, and the first factor by both routes."""

    frame: SymbolicFrame
    python: str
    statement: Statement
    load_factor: float | None
    buckle_load_factor: float | None
    warnings: tuple[str, ...]


def build(problem: Problem) -> Built:
    """Derive the conditions, and hold their module to `buckle`."""
    if lost := plain_case().other_terms:
        raise AnalysisError(
            f"`equations` rests on closed forms, which would leave out {lost} of the energy in "
            "derive/member/energy.py: use `buckle`"
        )
    refuse_coefficients(problem.resolve()[0])
    frame = symbolic_frame(problem)
    buckling = worse_buckling(problem, modes=2)
    model, factors = problem.model, [float(factor) for factor in buckling.load_factors]
    expected = factors[0] if factors else None
    facts = {
        "TITLE": model.title,
        "COMBINATION": problem.situation.combination,
        "UNITS": model.units.model_dump(),
        "FIRST_ZERO": expected,
    }
    python = module_text(frame, facts)
    statement = loaded(python).STATEMENT
    zero, warnings = first_zero(statement, factors)
    return Built(frame, python, statement, zero, expected, (*buckling.warnings, *warnings))
