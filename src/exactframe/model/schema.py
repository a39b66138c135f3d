"""The parts of a model, under the names of the model file. Numbers are kept as written."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import (
    BeforeValidator,
    Field,
    StrictBool,
    ValidationInfo,
    field_validator,
    model_validator,
)

from exactframe import display, limits
from exactframe.errors import InputError
from exactframe.inputs import units
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import Table, keyword, suggest
from exactframe.model.coefficients import WithCoefficients
from exactframe.model.fields import (
    Correlation,
    LimitState,
    Name,
    Number,
    OptionalNumber,
    Point,
    Restraint,
    is_list,
    number,
    spring,
    table_or,
)
from exactframe.model.load_schema import DirectAnalysis, Imperfections, Load
from exactframe.model.section_schema import Haunches, Section
from exactframe.model.stated_checks import Check

DISTRIBUTIONS = ("normal", "lognormal", "gumbel", "frechet", "gamma", "weibull", "uniform")
_PERFECT = Imperfections()
_ABSENT_KEYS = {
    **dict.fromkeys(
        ("cases", "load_cases"), "give each load its `case`, and combine them in [combinations]"
    ),
    **dict.fromkeys(("connections", "joints", "hinges"), "give each member its own `joints`"),
}
_MOST = {
    "members": limits.MEMBERS,
    "nodes": 2 * limits.MEMBERS,
    "sections": limits.MEMBERS,
    "supports": 2 * limits.MEMBERS,
    "loads": 2 * limits.MEMBERS,
    "parameters": limits.MEMBERS,
    "correlation": limits.MEMBERS,
    "checks": limits.MEMBERS,
    "combinations": limits.COMBINATIONS,
}


class Units(Table):
    """The units of bare numbers and of results."""

    length: str = "m"
    force: str = "kN"

    @field_validator("length", "force")
    @classmethod
    def _check(cls, text: str, field: ValidationInfo) -> str:
        needed = units.LENGTH if field.field_name == "length" else units.FORCE
        if (found := units.parse_unit(text).dimension) != needed:
            raise InputError(f"wrong dimension: {text!r} is {found}, but {needed} is needed")
        return units.symbol(text)


def _distribution(word: Any) -> str:
    if isinstance(word, str):
        word = re.sub("[-_ ]", "", word.lower().replace("é", "e"))
    return keyword(word, DISTRIBUTIONS, "distribution")


class RandomVariable(Table):
    """A parameter given by its distribution, mean, and `cov` or standard deviation `std`."""

    distribution: Annotated[str, BeforeValidator(_distribution)]
    mean: Number
    cov: OptionalNumber = None
    std: OptionalNumber = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.cov is None) == (self.std is None):
            raise InputError("give either cov or std")
        return self


class Joint(Table):
    """A semi-rigid joint: a `fixity` factor, or `law = "power"` with its parameters."""

    fixity: OptionalNumber = None
    law: Annotated[str, BeforeValidator(lambda word: keyword(word, ["power"], "law"))] | None = None
    initial: OptionalNumber = None
    plastic: OptionalNumber = None
    moment: OptionalNumber = None
    shape: OptionalNumber = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        needed = ("law", "initial", "moment", "shape")
        given = [key for key in (*needed, "plastic") if getattr(self, key) is not None]
        has_fixity, has_law = self.fixity is not None, bool(given)
        if has_fixity == has_law:
            raise InputError('give either fixity, or law = "power" and its parameters')
        if given and (missing := [key for key in needed if key not in given]):
            raise InputError(f"the power law also needs {', '.join(missing)}")
        return self


def _two_joints(value: Any) -> Any:
    if not is_list(value) or len(value) != 2:
        raise InputError('expected two joints, for `from` and `to`, such as ["pinned", "rigid"]')
    return tuple(value)


JointEnd = Annotated[Any, table_or(Joint, spring)]


class Member(WithCoefficients):
    """A straight member, with a key for each coefficient of the energy, such as `foundation`.

    In Python, `from` is spelt `from_`.
    """

    from_: Name = Field(alias="from")
    to: Name
    section: Name
    joints: Annotated[tuple[JointEnd, JointEnd], BeforeValidator(_two_joints)] = ("rigid", "rigid")
    haunches: Haunches = ("none", "none")
    flip: StrictBool = False
    tension_only: StrictBool = False


class Support(Table):
    """Each direction is "fixed", "free" or a stiffness. `angle` turns x and y anticlockwise."""

    x: Restraint = "free"
    y: Restraint = "free"
    rotation: Restraint = "free"
    angle: OptionalNumber = None


_SUPPORTS = {
    "fixed": Support(x="fixed", y="fixed", rotation="fixed"),
    "pinned": Support(x="fixed", y="fixed"),
    "roller": Support(y="fixed"),
    "free": Support(),
}


def _support(value: Any) -> Any:
    if isinstance(value, str):
        return _SUPPORTS.get(value) or _SUPPORTS[keyword(value, _SUPPORTS, "support")]
    if not isinstance(value, Mapping | Support):
        raise InputError(
            'expected "fixed", "pinned", "roller", or a table such as '
            f'{{ x = "fixed", y = "fixed", rotation = "free" }}; got {shown(value)}'
        )
    return value


class Model(Table):
    """A frame, a reliability problem, or both. Each part may be given as a plain dict."""

    title: str = ""
    units: Units = Units()
    parameters: dict[Name, Annotated[Any, table_or(RandomVariable, number)]] = {}
    nodes: dict[Name, Point] = {}
    sections: dict[Name, Section] = {}
    members: dict[Name, Member] = {}
    supports: dict[Name, Annotated[Support, BeforeValidator(_support)]] = {}
    loads: tuple[Load, ...] = ()
    limit_state: LimitState = None
    correlation: tuple[Correlation, ...] = ()
    checks: tuple[Check, ...] = ()
    combinations: dict[Name, dict[Name, Number]] = {}
    # A factory is quicker than the deep copy that pydantic makes of a default.
    imperfections: Imperfections = Field(default_factory=lambda: _PERFECT)
    direct_analysis: DirectAnalysis = None
    _absent_keys: ClassVar[Mapping[str, str]] = _ABSENT_KEYS

    @field_validator(*_MOST, mode="before")
    @classmethod
    def _check_size(cls, entries: Any, field: ValidationInfo) -> Any:
        if isinstance(entries, (dict, list, tuple)):
            if len(entries) > (most := _MOST[str(field.field_name)]):
                raise InputError(f"{len(entries):,} is past the limit of {most:,}")
            if isinstance(entries, dict) and (key := field.field_name) in ("loads", "checks"):
                raise InputError(
                    f"expected a list: start each {key.removesuffix('s')} with [[{key}]], in "
                    "double brackets"
                )
        return entries

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        for name in self.parameters:
            first = re.match(r"\w+(?=[-+*/^ ])", name)
            if first and first[0] in self.parameters:
                raise InputError(
                    f"parameters.{name}: this name reads as arithmetic on {first[0]}; rename it"
                )
        nodes = self.nodes
        for name, member in self.members.items():
            # This spares writing out the three places for each sound member.
            if member.from_ in nodes and member.to in nodes and member.section in self.sections:
                continue
            _require(member.from_, nodes, "node", f"members.{name}.from")
            _require(member.to, nodes, "node", f"members.{name}.to")
            _require(member.section, self.sections, "section", f"members.{name}.section")
        for name in self.supports:
            _require(name, self.nodes, "node", f"supports.{name}")
        for index, load in enumerate(self.loads, start=1):
            key, defined = ("member", self.members) if load.node is None else ("node", self.nodes)
            for name in load.targets:
                _require(name, defined, key, f"loads[{index}].{key}")
        cases = dict.fromkeys(load.case for load in self.loads if load.case is not None)
        for name, factors in self.combinations.items():
            if not factors:
                raise InputError(
                    f"combinations.{name}: the combination is empty; give each load case its factor"
                )
            for case in factors:
                _require(case, cases, "case", f"combinations.{name}")
        for name in self.imperfections.bows:
            _require(name, self.members, "member", "imperfections.bows")
        for index, (*pair, _) in enumerate(self.correlation, start=1):
            for name in pair:
                _require(name, self.parameters, "parameter", f"correlation[{index}]")
        return self

    def _repr_html_(self) -> str:
        return display.model_html(self)


def require_model(model: object) -> None:
    """Refuse anything else, such as a path or a plain dict."""
    if not isinstance(model, Model):
        raise InputError(f"expected a Model, from load() or Model(), got {type(model).__name__}")


def _require(name: str, defined: Mapping[str, Any], what: str, place: str) -> None:
    if name not in defined:
        raise InputError(f"{place}: unknown {what} {shown(name)}; {suggest(name, defined)}")
