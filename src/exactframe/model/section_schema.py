"""A section and its haunches, under the names of the model file. Numbers are kept as written."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from exactframe.errors import InputError
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import Table, keyword
from exactframe.model import fields
from exactframe.model.fields import Number, OneOrPair, OptionalNumber, table_or

_EQUAL_FLANGES = ("flange_width", "flange_thickness")
_UNEQUAL_FLANGES = ("top_flange", "bottom_flange")
_PLATE_KEYS = ("depth", *_EQUAL_FLANGES, *_UNEQUAL_FLANGES, "web_thickness")
_BY_PROPERTIES = frozenset(("E", "I", "A"))
_TUBE_KEYS = ("diameter", "width", "thickness", "corner_radius")


class Along(Table):
    """A law in s, which runs from 0 at a member's `from` to 1 at its `to`."""

    along: str


class Flange(Table):
    """One flange of a welded section."""

    width: Number
    thickness: Number


class Haunch(Table):
    """A tee under a member's end. `depth` is the overall depth at that end."""

    length: Number
    depth: Number


def _shear_area(value: Any) -> Any:
    is_web = isinstance(value, str) and value.strip().lower() == "web"
    return "web" if is_web else fields.one_or_pair(value)


def _two_haunches(value: Any) -> Any:
    if not fields.is_list(value) or len(value) != 2:
        raise InputError(
            "expected two haunches, for `from` and `to`, "
            'such as [{ length = 3, depth = 0.9 }, "none"]'
        )
    return tuple(value)


def _no_haunch(value: Any) -> str:
    if value is None or (isinstance(value, str) and value.strip().lower() == "none"):
        return "none"
    raise InputError(f'expected "none", or a table of length and depth; got {shown(value)}')


_HaunchEnd = Annotated[Any, table_or(Haunch, _no_haunch)]
Haunches = Annotated[tuple[_HaunchEnd, _HaunchEnd], BeforeValidator(_two_haunches)]
_Axis = Annotated[str, BeforeValidator(lambda word: keyword(word, ("strong", "weak"), "axis"))]


class Section(Table):
    """E with one of: I and A; the plates of a welded I-section; a `profile`; a tube's sizes."""

    E: Number
    I: Annotated[Any, table_or(Along, fields.positive_one_or_pair)] = None
    A: Annotated[Any, table_or(Along, fields.area)] = None
    taper: OptionalNumber = None
    depth: OneOrPair = None
    flange_width: OptionalNumber = None
    flange_thickness: OptionalNumber = None
    web_thickness: OptionalNumber = None
    profile: str | None = None
    top_flange: Flange | None = None
    bottom_flange: Flange | None = None
    axis: _Axis = "strong"
    shear_area: Annotated[Any, table_or(Along, _shear_area)] = None
    G: OptionalNumber = None
    diameter: OptionalNumber = None
    width: OptionalNumber = None
    thickness: OptionalNumber = None
    corner_radius: OptionalNumber = None
    fy: OptionalNumber = None
    W: Annotated[Any, table_or(Along, fields.positive_one_or_pair)] = None
    unit_weight: OptionalNumber = None
    expansion: OptionalNumber = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        values = vars(self)
        # The usual section.
        if self.model_fields_set == _BY_PROPERTIES and self.I is not None and self.A is not None:
            return self
        plates = [key for key in _PLATE_KEYS if values[key] is not None]
        tube = [key for key in _TUBE_KEYS if values[key] is not None]
        if tube and plates == ["depth"]:
            tube, plates = [*plates, *tube], []
        descriptions = [self.I is not None, bool(plates), self.profile is not None, bool(tube)]
        if descriptions.count(True) != 1:
            raise InputError(
                "give exactly one of I, a profile, the plates (depth, flange_width, ...), or a "
                "tube (diameter and thickness; or depth, width and thickness)"
            )
        if tube:
            _check_tube(tube, self.depth)
        if self.W is not None and self.I is None:
            raise InputError(
                "W follows from the section's shape; give it only in a section that is defined by "
                "I and A"
            )
        if plates:
            _check_plates(plates)
        if self.I is not None and self.A is None:
            raise InputError('A is required: give an area, or "rigid"')
        if self.taper is not None and (self.I is None or isinstance(self.I, Along | Mapping)):
            raise InputError(
                "taper goes with a pair of values of I, one for each end of the member"
            )
        if self.I is None and self.A not in (None, "rigid"):
            raise InputError(
                'A follows from the plates or the profile; leave it out, or write A = "rigid"'
            )
        if self.axis == "weak" and self.profile is None:
            raise InputError(
                'axis = "weak" goes with a rolled profile only; for another section, give I and A'
            )
        if self.shear_area == "web" and (self.I is not None or tube or self.axis == "weak"):
            raise InputError(
                'shear_area = "web" needs an I-section that is bent about its strong axis; '
                "otherwise give the area"
            )
        return self


def _check_tube(given: list[str], depth: Any) -> None:
    is_circular = set(given) == {"diameter", "thickness"}
    if not is_circular and set(given) - {"corner_radius"} != {"depth", "width", "thickness"}:
        raise InputError(
            "a tube takes diameter and thickness; or depth, width and thickness, with or without "
            "corner_radius"
        )
    if isinstance(depth, tuple):
        raise InputError("a tube has one depth; for a tapered one, write I, A and W as laws")


def _check_plates(given: list[str]) -> None:
    is_unequal = any(key in given for key in _UNEQUAL_FLANGES)
    if is_unequal and any(key in given for key in _EQUAL_FLANGES):
        raise InputError(
            "give either flange_width and flange_thickness, or top_flange and bottom_flange"
        )
    needed = ("depth", *(_UNEQUAL_FLANGES if is_unequal else _EQUAL_FLANGES), "web_thickness")
    if missing := [key for key in needed if key not in given]:
        raise InputError(f"a welded section also needs {', '.join(missing)}")
