"""`run_checks`: recompute what model files expect of themselves."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from exactframe.errors import AnalysisError, InputError
from exactframe.inputs.spelling import shown
from exactframe.model.loading import load, with_parameters
from exactframe.model.schema import Model
from exactframe.model.stated_checks import Check
from exactframe.verify.checks.commands import Json, digits_of, parse_command
from exactframe.verify.checks.decimals import exactly, is_within, rounds_to, significant
from exactframe.verify.checks.keys import look_up
from exactframe.verify.checks.results import CheckedModels, CheckResult


def run_checks(
    *models: Model | str | Path,
    progress: Callable[[int, int], None] | None = None,
    parameters: Mapping[str, Any] | None = None,
) -> CheckedModels:
    """Recompute the `[[checks]]` of models, or of the model files at these paths.

    An analysis that has no answer fails its checks, and the others still run. A model without
    checks, or a check with a bad command or key, raises `InputError`. `parameters` replace the
    values of the models' own.
    """
    if not models:
        raise InputError("expected at least one model or file to check")
    checkers = [
        Checker(with_parameters(one, parameters or {}), one.title or "model")
        if isinstance(one, Model)
        else Checker(load(one, parameters), str(one))
        for one in models
    ]
    total = sum(len(checker.model.checks) for checker in checkers)
    results = []
    for checker in checkers:
        for result in checker.results():
            results.append(result)
            if progress:
                progress(len(results), total)
    warnings = [f"{one.name}: {warning}" for one in checkers for warning in one.warnings]
    return CheckedModels(tuple(results), tuple(dict.fromkeys(warnings)))


class Checker:
    """The checks of one model. Each command is run once, however many checks name it."""

    def __init__(self, model: Model, name: str) -> None:
        if not model.checks:
            raise InputError(f"{name}: the model has no [[checks]], so there is nothing to verify")
        self.model, self.name = model, name
        self.warnings: list[str] = []
        self._outputs: dict[str, Json | AnalysisError] = {}
        self._commands = {}
        for number, check in enumerate(model.checks, start=1):
            with self._naming(f"checks[{number}].command"):
                self._commands[check.command] = parse_command(check.command)

    def results(self) -> Iterator[CheckResult]:
        """The result of each check in turn."""
        for number, check in enumerate(self.model.checks, start=1):
            yield self._result(check, f"checks[{number}]")

    def _result(self, check: Check, place: str) -> CheckResult:
        result = CheckResult(
            file=self.name,
            id=check.id or place,
            source=check.source,
            command=check.command,
            key=check.key,
            printed=check.printed_text,
            tolerance=check.tolerance,
        )
        with self._naming(f"{place}.command"):
            output = self._output(check.command)
        if isinstance(output, AnalysisError):
            return replace(result, error=str(output))
        with self._naming(f"{place}.key"):
            for name in output.get("failures", ()):
                if check.key.startswith((f"combinations.{name}.", "envelope.")):
                    return replace(result, error=output["combinations"][name]["error"])
            value = look_up(output, check.key)
            if value is None:
                return replace(result, error="the result has no such value for this frame")
            _require_number(check.key, value)
        if check.tolerance is None:
            passed = rounds_to(check.printed_text, value)
        else:
            passed = is_within(check.tolerance, value, check.printed_text)
        text = significant(value, digits_of(check.key, value))
        return replace(result, computed=float(value), computed_text=text, passed=passed)

    def _output(self, command: str) -> Json | AnalysisError:
        if command not in self._outputs:
            try:
                self._outputs[command] = output = self._commands[command](self.model)
                self.warnings += output.get("warnings", [])
            except AnalysisError as error:
                self._outputs[command] = error
        return self._outputs[command]

    @contextmanager
    def _naming(self, place: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.name}: {place}: {error}") from None


def _require_number(key: str, value: Any) -> None:
    try:
        exactly(value)
    except ValueError:
        raise InputError(f"{shown(key)} is {shown(value)}, and not a number") from None
