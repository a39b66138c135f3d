"""Reading a model file."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from exactframe.errors import InputError
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import suggest
from exactframe.inputs.text import read_source
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import resolve
from exactframe.model.schema import Model, RandomVariable

_TOP_KEYS = ("title", "units", "limit_state", "correlation", "loads", "direct_analysis")
# As in I = [8,36e-5]: valid TOML for a pair, but far more likely one number.
_SPLIT_NUMBER = re.compile(r"\[ *+(\d{1,9}),(\d{1,20}[eE]-\d{1,3}) *+\]")


def load(path: str | Path, parameters: Mapping[str, Any] | None = None) -> Model:
    """Read a model from a TOML file. Bad input raises `InputError`, naming the key.

    `parameters` replace the values of the file's own.
    """
    tables, text = read_source(path)
    try:
        model = Model(**tables)
        _refuse_split_numbers(model, text)
        model = with_parameters(model, parameters or {})
        _check_numbers(model)
    except InputError as error:
        raise InputError(f"{path}: {error}{_misplaced(tables)}") from None
    return model


def with_parameters(model: Model, values: Mapping[str, Any]) -> Model:
    """The model with new values of some parameters. A random one gets a new mean."""
    if not isinstance(values, Mapping):
        raise InputError(f"parameters: expected a dict of names and values, got {shown(values)}")
    if not values:
        return model
    parameters = dict(model.parameters)
    for name, value in values.items():
        if name not in parameters:
            advice = suggest(name, parameters)
            raise InputError(f"cannot set the unknown parameter {shown(name)}; {advice}")
        old = parameters[name]
        parameters[name] = (
            {**dict(old), "mean": value} if isinstance(old, RandomVariable) else value
        )
    return Model(**{**dict(model), "parameters": parameters})


def _check_numbers(model: Model) -> None:
    ranges = Ranges(model)
    if model.members:
        resolve(model, ranges)
    for name in model.parameters:
        ranges.require_number(ranges.values.parameter(name), f"parameters.{name}")


def _refuse_split_numbers(model: Model, text: str) -> None:
    written = {(int(pair[1]), float(pair[2])): pair[0] for pair in _SPLIT_NUMBER.finditer(text)}
    for name, section in model.sections.items():
        for key in ("I", "A", "depth", "shear_area", "W"):
            if (value := getattr(section, key)) in written:
                raise InputError(
                    f"sections.{name}.{key}: {written[value]} may have a decimal comma: "
                    "write a decimal point, or a space after the comma of a pair"
                )


def _misplaced(tables: dict[str, Any]) -> str:
    """A hint for a top-level key that TOML has put into the table above it."""
    for name, part in tables.items():
        inner = [part, *part.values()] if isinstance(part, dict) else part
        for table in inner if isinstance(inner, list) else ():
            for key in table if isinstance(table, dict) else ():
                if key.lower() in _TOP_KEYS:
                    return (
                        f"\n{key} stands inside {name:.60}, but is a key of the whole model: move "
                        "it above the first table"
                    )
    return ""
