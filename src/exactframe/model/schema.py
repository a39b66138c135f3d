"""The parts of a model, under the names of the model file. Numbers are kept as written."""

import numbers
from collections.abc import Mapping
from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, StrictBool, model_validator

from exactframe import limits
from exactframe.errors import InputError
from exactframe.inputs import units
from exactframe.inputs.tables import Table, keyword, suggest

DISTRIBUTIONS = ("normal", "lognormal", "gumbel", "frechet", "gamma", "weibull", "uniform")
PLATE_KEYS = ("depth", "flange_width", "flange_thickness", "web_thickness")
_SUPPORTS = {
    "fixed": {"x": "fixed", "y": "fixed", "rotation": "fixed"},
    "pinned": {"x": "fixed", "y": "fixed"},
    "roller": {"y": "fixed"},
    "free": {},
}


def _number(value: Any) -> Any:
    if not isinstance(value, float | str):
        if isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal):
            raise InputError(f"expected a number, got {value!r:.60}")
        if isinstance(value, numbers.Integral) and abs(int(value)) > 1e150:
            raise InputError("the number is out of range")
    if value != value:
        raise InputError("is NaN; expected a number")
    return value


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1


def _point(value: Any) -> tuple[Any, Any]:
    if not _is_list(value) or len(value) != 2:
        hint = "; decimals take a point, not a comma" if _is_list(value) and len(value) > 2 else ""
        raise InputError(f"expected two coordinates [x, y], got {value!r:.60}{hint}")
    return _number(value[0]), _number(value[1])


def _one_or_pair(value: Any) -> Any:
    if not _is_list(value):
        return None if value is None else _number(value)
    if len(value) != 2:
        raise InputError(f"expected one value, or two for `from` and `to`; got {len(value)}")
    return _number(value[0]), _number(value[1])


def _name(value: Any) -> Any:
    # TOML reads the key 1 as text, but the value 1 as a number.
    return str(value) if type(value) is int else value


Number = Annotated[Any, BeforeValidator(_number)]
"""A number in the model's units, "210 GPa", or an expression in parameters such as "$span/2"."""
OptionalNumber = Annotated[Any, BeforeValidator(lambda v: None if v is None else _number(v))]
Varying = Annotated[Any, BeforeValidator(_one_or_pair)]
Name = Annotated[str, BeforeValidator(_name)]


class Units(Table):
    """The units of bare numbers and of results."""

    length: str = "m"
    force: str = "kN"

    @model_validator(mode="after")
    def _check(self) -> Self:
        for key, dimension in (("length", units.LENGTH), ("force", units.FORCE)):
            text = getattr(self, key)
            if (found := units.parse_unit(text).dimension) != dimension:
                raise InputError(f"{key} = {text!r} has the wrong dimension: it is {found}")
        return self


class RandomVariable(Table):
    """A parameter given by its distribution, mean, and `cov` or standard deviation `std`."""

    distribution: Annotated[
        str,
        BeforeValidator(
            lambda word: keyword(str(word).replace("é", "e"), DISTRIBUTIONS, "distribution")
        ),
    ]
    mean: Number
    cov: OptionalNumber = None
    std: OptionalNumber = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.cov is None) == (self.std is None):
            raise InputError("give either cov or std")
        return self


class Section(Table):
    """E with one of: I and A; the four plate sizes of a welded I-section; a rolled `profile`."""

    E: Number
    I: Varying = None
    A: Varying = None
    taper: OptionalNumber = None
    depth: Varying = None
    flange_width: OptionalNumber = None
    flange_thickness: OptionalNumber = None
    web_thickness: OptionalNumber = None
    profile: str | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        plates = [key for key in PLATE_KEYS if getattr(self, key) is not None]
        if (self.I is not None) + bool(plates) + (self.profile is not None) != 1:
            raise InputError("give exactly one of I, a profile, or the plates (depth, ...)")
        if plates and (missing := [key for key in PLATE_KEYS if key not in plates]):
            raise InputError(f"a welded section also needs {', '.join(missing)}")
        if self.I is not None and self.A is None:
            raise InputError('A is required: give an area, or "rigid"')
        if self.I is None and self.taper is not None:
            raise InputError("taper goes with a pair of values of I")
        if self.I is None and self.A is not None and str(self.A).strip().lower() != "rigid":
            raise InputError('A follows from the plates or the profile; it may only be "rigid"')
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
        of_law = ("law", "initial", "moment", "shape", "plastic")
        given = [key for key in of_law if getattr(self, key) is not None]
        if (self.fixity is None) != bool(given):
            raise InputError('give either fixity, or law = "power" and its parameters')
        if given and (missing := [key for key in of_law[:4] if key not in given]):
            raise InputError(f"the power law also needs {', '.join(missing)}")
        return self


def _table_or_number(kind: type[Table]) -> BeforeValidator:
    def validate(value: Any) -> Any:
        if isinstance(value, Mapping):
            return kind(**value)
        return value if isinstance(value, kind) else _number(value)

    return BeforeValidator(validate)


def _two_joints(value: Any) -> Any:
    if not _is_list(value) or len(value) != 2:
        raise InputError('expected two joints, for `from` and `to`, such as ["pinned", "rigid"]')
    return tuple(value)


JointEnd = Annotated[Any, _table_or_number(Joint)]


class Member(Table):
    """A straight member. In Python, `from` is spelt `from_`."""

    from_: Name = Field(alias="from")
    to: Name
    section: Name
    joints: Annotated[tuple[JointEnd, JointEnd], BeforeValidator(_two_joints)] = ("rigid", "rigid")


class Support(Table):
    """Each direction is "fixed", "free" or a stiffness."""

    x: Number = "free"
    y: Number = "free"
    rotation: Number = "free"


def _support(value: Any) -> Any:
    return _SUPPORTS[keyword(value, _SUPPORTS, "support")] if isinstance(value, str) else value


class Load(Table):
    """Forces on a `node`, or a uniform load along a `member`, in global directions."""

    node: Name | None = None
    member: Name | None = None
    Fx: OptionalNumber = None
    Fy: OptionalNumber = None
    M: OptionalNumber = None
    qx: OptionalNumber = None
    qy: OptionalNumber = None
    projected: StrictBool = False
    constant: StrictBool = False

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.node is None) == (self.member is None):
            raise InputError("give either a node or a member")
        nodal = not (self.Fx is None and self.Fy is None and self.M is None)
        spread = not (self.qx is None and self.qy is None)
        if self.node is not None and (spread or self.projected or not nodal):
            raise InputError("a load on a node takes Fx, Fy or M, and not qx, qy or projected")
        if self.member is not None and (nodal or not spread):
            raise InputError("a load on a member takes qx or qy, and not Fx, Fy or M")
        return self


class Model(Table):
    """A frame, a reliability problem, or both. Each part may be given as a plain dict."""

    title: str = ""
    units: Units = Units()
    parameters: dict[Name, Annotated[Any, _table_or_number(RandomVariable)]] = {}
    nodes: dict[Name, Annotated[tuple[Any, Any], BeforeValidator(_point)]] = {}
    sections: dict[Name, Section] = {}
    members: dict[Name, Member] = {}
    supports: dict[Name, Annotated[Support, BeforeValidator(_support)]] = {}
    loads: tuple[Load, ...] = ()
    limit_state: str | None = None
    correlation: tuple[tuple[Name, Name, Number], ...] = ()

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        limits.check_count("members", len(self.members), limits.MEMBERS, least=0)
        for name, member in self.members.items():
            _require(member.from_, self.nodes, "node", f"members.{name}.from")
            _require(member.to, self.nodes, "node", f"members.{name}.to")
            _require(member.section, self.sections, "section", f"members.{name}.section")
        for name in self.supports:
            _require(name, self.nodes, "node", f"supports.{name}")
        for number, load in enumerate(self.loads, start=1):
            _require(load.node, self.nodes, "node", f"loads[{number}].node")
            _require(load.member, self.members, "member", f"loads[{number}].member")
        for number, (*pair, _) in enumerate(self.correlation, start=1):
            for name in pair:
                _require(name, self.parameters, "parameter", f"correlation[{number}]")
        return self


def _require(name: str | None, defined: Mapping[str, Any], what: str, place: str) -> None:
    if name is not None and name not in defined:
        raise InputError(f"{place}: unknown {what} {name!r}; {suggest(name, defined)}")
