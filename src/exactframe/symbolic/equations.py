"""`equations`: a model's buckling equations in symbols, as documents and as a Python module."""

from pathlib import Path
from typing import Any

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.problem import Problem
from exactframe.immutable import Named
from exactframe.inputs.spelling import shown
from exactframe.member.closed_forms import require_closed_forms
from exactframe.model.schema import Model
from exactframe.situations.choices import problems_of
from exactframe.situations.combined import solve_each
from exactframe.symbolic.results import CombinedEquations, Equations, title_of
from exactframe.symbolic.scope import require_covered


def equations(
    model: Model,
    output: str | Path | None = None,
    *,
    stem: str = "frame",
    combination: str | None = None,
) -> Any:
    """The frame's buckling equations with its parameters as symbols, as an `Equations`.

    With an `output` folder, STEM.py, STEM.tex and STEM.html are written there. A model with
    combinations gives a `CombinedEquations`, unless one `combination` is named.

    Raises `InputError` for what the equations do not cover, and `AnalysisError` where `buckle`
    does, or if the determinant's first zero is not the factor that `buckle` finds.
    """
    problems = problems_of(model, combination, "exact")
    if not isinstance(output, str | Path | None):
        raise InputError(f"output: expected a folder, got {shown(output)}")
    if not isinstance(stem, str) or not stem or Path(f"{stem}.py").name != f"{stem}.py":
        raise InputError(f"stem: expected a file's name without its folder, got {shown(stem)}")
    require_covered(model)
    require_closed_forms("`equations`")
    result: Equations | CombinedEquations
    if combination is not None or not model.combinations:
        result = _derived(problems[0])
    else:
        result = CombinedEquations(*solve_each(problems, _derived), model)
    return result if output is None else result.write(output, stem)


def _derived(problem: Problem) -> Equations:
    # SymPy is loaded only once the model's keys have passed, so that a refusal comes at once.
    from exactframe.derive.codegen.kernel import DerivationError
    from exactframe.symbolic import building, document, notation, typesetting

    try:
        built = building.build(problem)
        written = document.document_of(problem, built)
        blocks = written.blocks()
    except DerivationError as error:
        raise AnalysisError(f"the equations in derive/ have no closed form: {error}") from error
    closed_form = written.closed_form
    return Equations(
        load_factor=built.load_factor,
        buckle_load_factor=built.buckle_load_factor,
        characteristic=tuple(map(notation.plain, closed_form.equations if closed_form else ())),
        parameters=Named((one.name, one.symbol.name) for one in built.frame.ranges.definitions),
        warnings=built.warnings,
        combination=problem.situation.combination,
        model=problem.model,
        python=built.python,
        latex=typesetting.latex_document(typesetting.Words(title_of(problem.model)), blocks),
        _body=str(typesetting.html_fragment(blocks)),
    )
