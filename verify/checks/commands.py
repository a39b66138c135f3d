"""The commands that a check may name. Each gives the JSON of the real command, and no file."""

import argparse
import shlex
from collections.abc import Callable
from typing import Any, NoReturn

from exactframe.errors import InputError
from exactframe.frame.second_order.results import check_stations
from exactframe.inputs.assignments import assignments
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import keyword
from exactframe.model.loading import with_parameters
from exactframe.model.schema import Model
from exactframe.situations.analysis import analyze, load_deflection
from exactframe.verify.precise.zeros import buckle_and_confirm, with_zeros
from exactframe.verify.proof.proving import buckle_and_prove
from exactframe.verify.proof.results import with_proofs

Json = dict[str, Any]
FLOAT_DIGITS = 10
"""The significant digits that the frame solver's results can be trusted to."""
_LIMIT_DIGITS = 5


def _buckle(model: Model, modes: int, digits: int | None, prove: bool, **options: Any) -> Json:
    if prove:
        result, proofs = buckle_and_prove(model, modes, digits, **options)
        return with_proofs(result.to_dict(), proofs)
    result, zeros = buckle_and_confirm(model, modes, digits, **options)
    return with_zeros(result.to_dict(), zeros)


def _analyze(
    model: Model, order: int, stations: int, curve: bool, first_yield: bool, **options: Any
) -> Json:
    check_stations(model, stations)
    found = analyze(model, order, first_yield=first_yield, **options).to_dict(stations)
    if curve:
        found["curve"] = load_deflection(model, order, **options).to_dict()
    return found


def _path(model: Model, **options: Any) -> Json:
    from exactframe.situations.paths import path

    return path(model, **options).to_dict()


_SHARED: dict[str, dict[str, Any]] = {
    "--combination": {},
    "--set": {"action": "append"},
}
_WITH_ELEMENT = {"--element": {"type": str.lower, "default": "exact"}, **_SHARED}
# Each command's function, and argparse's settings for its options.
_COMMANDS: dict[str, tuple[Callable[..., Json], dict[str, dict[str, Any]]]] = {
    "buckle": (
        _buckle,
        {
            "--modes": {"type": int, "default": 1},
            "--digits": {"type": int},
            "--prove": {"action": "store_true"},
            **_WITH_ELEMENT,
        },
    ),
    "analyze": (
        _analyze,
        {
            "--order": {"type": int, "default": 2},
            "--stations": {"type": int, "default": 11},
            "--curve": {"action": "store_true"},
            "--first-yield": {"action": "store_true"},
            **_WITH_ELEMENT,
        },
    ),
    "path": (_path, {"--until": {}, "--max-factor": {"type": float}, **_SHARED}),
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message[:200])


def parse_command(text: str) -> Callable[[Model], Json]:
    """The function that runs a command line, such as "analyze --order 1", on a model."""
    try:
        first, *words = shlex.split(text) or [""]
    except ValueError:
        raise InputError(f"a quote is not closed in {shown(text)}") from None
    name = keyword(first, _COMMANDS, "command")
    function, options = _COMMANDS[name]
    parser = _Parser(add_help=False, allow_abbrev=False)
    for option, settings in options.items():
        parser.add_argument(option, **settings)
    values, others = parser.parse_known_args([word for word in words if word != "--json"])
    if others:
        raise InputError(
            f"a check cannot take {shown(others[0])}: it names no file and writes none, and the "
            f"options of {name} are {', '.join(options)}"
        )
    chosen = vars(values)
    parameters = assignments("--set", chosen.pop("set") or [], "VALUE")
    return lambda model: function(with_parameters(model, parameters), **chosen)


def digits_of(key: str, value: object) -> int:
    """The significant digits that the method behind a value of the JSON supports."""
    if isinstance(value, str):
        return len(value.lower().partition("e")[0].replace(".", "").lstrip("-0"))
    return _LIMIT_DIGITS if key.startswith("curve.") else FLOAT_DIGITS
