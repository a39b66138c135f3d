"""A design code: how its parts refer to each other, and its file."""

from collections.abc import Iterator, Mapping
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Self, TypeAlias

from pydantic import BeforeValidator, Field, model_validator

from exactframe import limits
from exactframe.calibration.fields import Positive
from exactframe.calibration.parts import Combination, Factor, Group, Load, Resistance, Situations
from exactframe.errors import InputError
from exactframe.files import write_text
from exactframe.inputs.tables import Table, suggest
from exactframe.inputs.text import read_toml
from exactframe.model.schema import Name

_FORMAT = 1
_BUNDLED = Path(__file__).parent / "data" / "iranian-steel.toml"
_MOST_FACTORS = 100
_MOST_LOADS = 20


def _factor_name(reference: str) -> str:
    return reference.removeprefix("$")


def _factor_table(value: Any) -> Any:
    return value if isinstance(value, Mapping | Factor) else {"value": value, "fixed": True}


class DesignCode(Table):
    """Statistics, member groups, combinations and factors. Each part may be a plain dict."""

    format: int = _FORMAT
    title: str = ""
    penalty_scale: Positive = 0.23
    loads: dict[Name, Load]
    resistances: dict[Name, Resistance]
    situations: Situations | None = None
    factors: dict[Name, Annotated[Factor, BeforeValidator(_factor_table)]] = Field({})
    combinations: dict[Name, Combination]
    groups: dict[Name, Group]

    @model_validator(mode="before")
    @classmethod
    def _check_format(cls, entries: Any) -> Any:
        """Comes first, so that a newer file is not blamed for keys that this release lacks."""
        if isinstance(entries, dict):
            if entries.get("format", _FORMAT) not in (_FORMAT, str(_FORMAT)):
                raise InputError(
                    f"format = {entries['format']!r:.20}: this release reads format {_FORMAT}"
                )
            if "nodes" in entries or "limit_state" in entries:
                raise InputError("this is a model file, not a design code")
        return entries

    @model_validator(mode="after")
    def _check(self) -> Self:
        limits.check_count("loads", len(self.loads), _MOST_LOADS)
        limits.check_count("factors", len(self.factors), _MOST_FACTORS, least=0)
        for place, name, what, defined in self._references():
            if name not in defined:
                raise InputError(f"{place}: unknown {what} {name!r}; {suggest(name, defined)}")
        if not any(group.weight for group in self.groups.values()):
            raise InputError("groups: give at least one group whose weight is not zero")
        for name, resistance in self.resistances.items():
            if isinstance(resistance.phi, str):
                factor = self.factors[_factor_name(resistance.phi)]
                if 0 in (factor.value, *(factor.bounds or ())):
                    raise InputError(f"resistances.{name}.phi: {resistance.phi} must stay above 0")
        for name in self.groups:
            self._check_loading(name)
        return self

    def _references(self) -> Iterator[tuple[str, str, str, Mapping[str, Any]]]:
        for name, resistance in self.resistances.items():
            if isinstance(resistance.phi, str):
                yield (
                    f"resistances.{name}.phi",
                    _factor_name(resistance.phi),
                    "factor",
                    self.factors,
                )
        for name, combination in self.combinations.items():
            for load, factor in (term for form in combination.forms() for term in form.items()):
                yield f"combinations.{name}", load, "load", self.loads
                if isinstance(factor, str):
                    yield (
                        f"combinations.{name}.{load}",
                        _factor_name(factor),
                        "factor",
                        self.factors,
                    )
        for load in self.situations.ratios if self.situations else ():
            yield "situations.ratios", load, "load", self.loads
        for name, group in self.groups.items():
            yield f"groups.{name}.resistance", group.resistance, "resistance", self.resistances
            for load in group.loads:
                yield f"groups.{name}.loads", load, "load", self.loads
            for load in group.situations.ratios if group.situations else ():
                yield f"groups.{name}.situations.ratios", load, "load", self.loads

    def _check_loading(self, name: str) -> None:
        loads, situations = self.groups[name].loads, self.situations_of(name)
        if missing := [load for load in loads if load not in situations.ratios]:
            raise InputError(f"groups.{name}: its situations give no ratio for {missing[0]!r}")
        factored = {
            load
            for combination in self.combinations.values()
            for form in combination.forms()
            for load, factor in form.items()
            if self.value_of(factor) > 0
        }
        designed_for = [situations.of(load) for load in loads if load in factored]
        if not designed_for:
            raise InputError(f"groups.{name}: no combination contains any of its loads")
        for number, ratios in enumerate(zip(*designed_for, strict=True), start=1):
            if not any(ratios):
                raise InputError(f"groups.{name}: no combination loads it in situation {number}")

    def situations_of(self, group: str) -> Situations:
        """A group's own situations, or else the code's."""
        situations = self.groups[group].situations or self.situations
        if situations is None:
            raise InputError(
                f"groups.{group}: give situations (the load ratios), either in the group or for "
                "the whole code"
            )
        return situations

    def value_of(self, factor: float | str) -> float:
        """The value of a factor as it is written: a number, or "$name"."""
        return self.factors[_factor_name(factor)].value if isinstance(factor, str) else factor

    @property
    def values(self) -> dict[str, float]:
        """The value of each named factor."""
        return {name: factor.value for name, factor in self.factors.items()}

    def with_factors(self, values: Mapping[str, Any]) -> "DesignCode":
        """The same code with other values of some named factors."""
        entries = self.to_dict()
        for name, value in values.items():
            if name not in self.factors:
                raise InputError(f"unknown factor {name!r}; {suggest(name, self.factors)}")
            entries["factors"][name]["value"] = value
        return DesignCode(**entries)

    def to_dict(self) -> dict[str, Any]:
        """The tables of the code file."""
        return {"format": _FORMAT} | self.model_dump(mode="json", exclude_defaults=True)

    def save(self, path: str | Path) -> None:
        """Write a code file that `load_code` reads back to an equal code."""
        import tomli_w

        write_text(path, tomli_w.dumps(self.to_dict()))


CodeSource: TypeAlias = DesignCode | str | PathLike[str] | None
"""A code, the path of its file, or None for the bundled one."""


def load_code(path: str | PathLike[str] | None = None) -> DesignCode:
    """Read a code file; without a path, the bundled Iranian steel code."""
    if path is not None and not isinstance(path, str | PathLike):
        raise InputError(f"expected a design code or the path of its file, got {path!r:.60}")
    file = _BUNDLED if path is None else Path(path)
    return DesignCode.from_mapping(read_toml(file), file)


def as_code(source: CodeSource) -> DesignCode:
    """The code itself, read from its file if need be."""
    return source if isinstance(source, DesignCode) else load_code(source)


def describe_group(code: DesignCode, name: str) -> str:
    """A group's title, or else its resistance and loads."""
    group = code.groups[name]
    return group.title or f"{group.resistance}, {'+'.join(group.loads)}"
