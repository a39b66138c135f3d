"""The dimensions of a model's limit state, and the units of its variables."""

import re
from collections.abc import Iterable
from dataclasses import replace

from exactframe.errors import InputError
from exactframe.immutable import Named
from exactframe.inputs.spelling import plain, shown
from exactframe.inputs.units import NUMBER
from exactframe.model.schema import Model, RandomVariable
from exactframe.model.values import Values, dimension_of
from exactframe.probability.limit_states.functions import Formula
from exactframe.probability.results import Approximation, WrittenUnit
from exactframe.sweeps.grid import unit_name

# A unit starts at the first character that cannot belong to the number before it.
_UNIT = re.compile(r"(?![eE][-+]?\d|[xX] ?10)[^-+*^\d\s._].*")


def dimension_warnings(formula: Formula) -> tuple[str, ...]:
    """A warning for each expression that adds or compares values of different dimensions."""
    if formula.model is None:
        return ()
    values = Values(formula.model)
    dimensions = {"pi": NUMBER} | {str(result): result.dimension for result in formula.quantities}
    parameters = formula.names & formula.model.parameters.keys()
    known = dimensions | {name: values.dimension(name) for name in parameters}
    warnings = []
    for entry in formula.entries:
        try:
            dimension_of(entry.tree, known)
        except InputError as error:
            warnings.append(
                f"the limit state {shown(entry.text)} seems to have a {error}. If a bare number in "
                "it has a unit, make that number a parameter"
            )
    return tuple(warnings)


def with_units(result: Approximation, model: Model | None) -> Approximation:
    """The result with the units of its design values and of the value that it solved for."""
    if model is None:
        return result
    values, names = Values(model), [*result.design_point, *result.solved]
    units = Named((name, unit_name(model, values.dimension(name))) for name in names)
    return replace(result, units=units, _written_units=Named(_written_units(model, names)))


def _written_units(model: Model, names: Iterable[str]) -> Iterable[tuple[str, WrittenUnit]]:
    values = Values(model)
    for name in names:
        written = model.parameters[name]
        text = written.mean if isinstance(written, RandomVariable) else written
        if isinstance(text, str) and "$" not in text and values.dimension(name) is not None:
            unit = _UNIT.search(plain(text))
            assert unit is not None, "a value with a dimension has a unit"
            yield name, WrittenUnit(unit[0], float(values(f"1 {unit[0]}", None, name)))
