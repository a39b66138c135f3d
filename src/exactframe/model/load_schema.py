"""Loads and imperfections, under the names of the model file. Numbers are kept as written."""

import re
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, StrictBool, model_validator

from exactframe import limits
from exactframe.errors import InputError
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import Table
from exactframe.model import fields
from exactframe.model.fields import Name, Names, Number, OptionalNumber

EUROCODE, AISC = "EN 1993-1-1", "AISC 360"
FORCES, MOVEMENTS, SPREAD = ("Fx", "Fy", "M"), ("ux", "uy", "rz"), ("qx", "qy", "qn")
_OF_MEMBERS = (*SPREAD, "at", "over", "projected", "self_weight", "temperature")
_OF_FORCES = frozenset(("node", *FORCES, "constant", "case"))
_OF_SPREAD = frozenset(("member", *SPREAD, "projected", "constant", "case"))
_KELVIN = re.compile(r"(?<=[\d.]) ?(K|°C|degC)\s*$")


def _stretch(value: Any) -> Any:
    if value is not None and not (fields.is_list(value) and len(value) == 2):
        raise InputError(
            f"expected two distances from the `from` node, such as [2, 7]; got {shown(value)}"
        )
    return fields.one_or_pair(value)


def _temperature(value: Any) -> Any:
    if isinstance(value, str):
        return _KELVIN.sub("", value)
    return None if value is None else fields.number(value)


_Intensity = Annotated[Any, BeforeValidator(fields.one_or_pair)]


class Load(Table):
    """On a `node`: forces, or movements of its support. On a `member`: any of its kinds of load.

    Either may be a list of names, and then each of them gets the whole load.
    """

    node: Names = None
    member: Names = None
    Fx: OptionalNumber = None
    Fy: OptionalNumber = None
    M: OptionalNumber = None
    qx: _Intensity = None
    qy: _Intensity = None
    projected: StrictBool = False
    constant: StrictBool = False
    at: OptionalNumber = None
    qn: _Intensity = None
    over: Annotated[Any, BeforeValidator(_stretch)] = None
    self_weight: StrictBool = False
    temperature: Annotated[Any, BeforeValidator(_temperature)] = None
    ux: OptionalNumber = None
    uy: OptionalNumber = None
    rz: OptionalNumber = None
    case: Name | None = None

    @property
    def targets(self) -> tuple[str, ...]:
        """The names of its nodes, or of its members."""
        given = self.member if self.node is None else self.node
        return (given,) if isinstance(given, str) else given or ()

    def given(self, keys: tuple[str, ...]) -> list[str]:
        """Those of the keys that the load has."""
        values = vars(self)
        return [key for key in keys if values[key] is not None and values[key] is not False]

    @model_validator(mode="after")
    def _check(self) -> Self:
        # The two usual loads, of which a large frame has thousands.
        if self.node is not None and self.Fy is not None and self.model_fields_set <= _OF_FORCES:
            return self
        if self.member is not None and self.qy is not None and self.model_fields_set <= _OF_SPREAD:
            return self
        if (self.node is None) == (self.member is None):
            raise InputError("give either a node or a member")
        if self.member is not None:
            self._check_on_member()
        elif (stray := self.given(_OF_MEMBERS)) or not self.given((*FORCES, *MOVEMENTS)):
            wrong = f", and not {stray[0]}" if stray else ""
            raise InputError(f"a load on a node takes Fx, Fy or M, or ux, uy or rz{wrong}")
        return self

    def _check_on_member(self) -> None:
        if stray := self.given(MOVEMENTS):
            raise InputError(f"{stray[0]} moves a support: give its node, and not a member")
        if self.given(FORCES) and self.at is None:
            raise InputError(
                "a load on a member takes qx, qy or qn; Fx, Fy and M need `at`, which is their "
                "distance from the `from` node"
            )
        if self.at is not None and not self.given(FORCES):
            raise InputError(
                "`at` places Fx, Fy or M at a point; to apply qx, qy or qn to a part of the "
                "member, give `over`"
            )
        others = self.given(("at", "self_weight", "temperature"))
        if self.over is not None and (others or not self.given(SPREAD)):
            raise InputError("`over` goes with qx, qy or qn alone, and with no other kind of load")
        if self.projected and not self.given(("qx", "qy")):
            raise InputError("projected goes with qx or qy only: give one of them, or remove it")
        if not others and not self.given(SPREAD):
            raise InputError(
                "a load on a member takes qx, qy, qn, self_weight, temperature, or `at` with "
                "Fx, Fy or M"
            )


def _spells(word: Any, name: str) -> bool:
    return isinstance(word, str) and re.sub(r"[-\s]", "", word).upper() == re.sub("[- ]", "", name)


def _sway(value: Any) -> Any:
    if _spells(value, EUROCODE):
        return EUROCODE
    if isinstance(value, str) and re.match(r"\s*[A-Za-z]", value) and "$" not in value:
        raise InputError(f'expected a slope, such as 0.005, or "{EUROCODE}"; got {shown(value)}')
    if isinstance(value, str) and re.fullmatch(r"\s*[-+]?1 ?/ ?\d{1,9}\s*", value):
        # As a slope, "1/200" cannot be a misread decimal.
        return f"{value.strip()}.0"
    return None if value is None else fields.number(value)


def _direct_analysis(value: Any) -> Any:
    if value is not None and not _spells(value, AISC):
        raise InputError(f'expected "{AISC}", got {shown(value)}')
    return None if value is None else AISC


def _mode_number(value: Any) -> int:
    limits.check_count("counted from the lowest", value, limits.MODES)
    return int(value)


DirectAnalysis = Annotated[str | None, BeforeValidator(_direct_analysis)]


class ModeImperfection(Table):
    """A buckling mode, scaled to this largest displacement."""

    number: Annotated[int, BeforeValidator(_mode_number)] = 1
    amplitude: Number


class Imperfections(Table):
    """The frame's shape before it is loaded."""

    sway: Annotated[Any, BeforeValidator(_sway)] = None
    bows: dict[Name, Number] = Field(default_factory=dict)
    mode: ModeImperfection | None = None
