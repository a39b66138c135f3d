"""A section's numbers, whichever way the model gives them."""

from importlib import import_module
from types import ModuleType
from typing import Any, NamedTuple

from exactframe.inputs import units
from exactframe.model.ranges import Ranges
from exactframe.model.section_schema import Flange, Section
from exactframe.model.varying import Ends, Varying, resolve_ends, resolve_varying

DEFAULT_TAPER = 2
# E/G of steel, with Poisson's ratio 0.3. As text, it is exact to any number of digits.
_MODULUS_RATIO = "2.6"
_VOLUME, _WEIGHT = units.Dimension(3), units.Dimension(-3, 1)


class Plates(NamedTuple):
    """An I-section: its overall depth at both ends, its flanges and its web."""

    depths: Ends
    top_width: Any
    top_thickness: Any
    bottom_width: Any
    bottom_thickness: Any
    web_thickness: Any

    def sizes(self, depth: Any) -> tuple[Any, ...]:
        """The arguments of the kernel `welded`, where the section has this depth."""
        flanges = self.top_width, self.top_thickness, self.bottom_width, self.bottom_thickness
        return depth, *flanges, self.web_thickness


class Shear(NamedTuple):
    """What makes a section deform in shear."""

    G: Any
    area: Varying | None
    """None for the overall depth times the web's thickness."""


class SectionData(NamedTuple):
    """A section that is welded from `plates`, or else has `inertia` and `area`."""

    E: Any
    axially_rigid: bool
    inertia: Varying | None = None
    area: Varying | None = None
    """None for a welded section, and for a rigid one that is no profile."""
    taper: Any = DEFAULT_TAPER
    """The exponent of the power law between two inertias."""
    plates: Plates | None = None
    """Of a welded section, or the outline of a profile that is bent about its strong axis."""
    shear: Shear | None = None
    section_modulus: Varying | None = None
    """W, where `plates` do not give it."""
    fy: Any = None
    unit_weight: Any = None
    expansion: Any = None
    """These two are None where they are steel's."""
    bending_factor: Any = 1
    """On E, in bending alone."""

    @property
    def bending_modulus(self) -> Any:
        """The factor on I that gives the rigidity."""
        return self.E * self.bending_factor

    @property
    def has_area(self) -> bool:
        """A section that is given by I and a rigid A has none."""
        return self.area is not None or self.is_welded

    @property
    def is_welded(self) -> bool:
        """Whether I and A follow from the plates."""
        return self.inertia is None


def resolve_section(section: Section, place: str, ranges: Ranges) -> SectionData:
    """Evaluate and check one section."""
    E = ranges.positive(section.E, units.STRESS, f"{place}.E")
    is_rigid = isinstance(section.A, str) and section.A == "rigid"
    if section.thickness is not None:
        shape = _tube(section, place, ranges)
    elif section.depth is not None:
        shape = {"plates": _welded(section, place, ranges)}
    elif section.profile is not None:
        shape = _rolled(section.profile, section.axis, place, ranges)
    else:
        shape = _by_properties(section, is_rigid, place, ranges)
    if section.fy is not None:
        shape["fy"] = ranges.positive(section.fy, units.STRESS, f"{place}.fy")
    if (weight := section.unit_weight) is not None:
        shape["unit_weight"] = ranges.not_negative(weight, _WEIGHT, f"{place}.unit_weight")
    if section.expansion is not None:
        shape["expansion"] = ranges.finite(section.expansion, units.NUMBER, f"{place}.expansion")
    return SectionData(E, is_rigid, shear=_shear(section, E, place, ranges), **shape)


def _by_properties(section: Section, is_rigid: bool, place: str, ranges: Ranges) -> dict[str, Any]:
    shape = {"inertia": resolve_varying(section.I, units.INERTIA, f"{place}.I", ranges)}
    if not is_rigid:
        shape["area"] = resolve_varying(section.A, units.AREA, f"{place}.A", ranges)
    if section.taper is not None:
        shape["taper"] = ranges.positive(section.taper, units.NUMBER, f"{place}.taper")
    if section.W is not None:
        shape["section_modulus"] = resolve_varying(section.W, _VOLUME, f"{place}.W", ranges)
    return shape


def _kernels(ranges: Ranges) -> ModuleType:
    return import_module(f"exactframe.generated.{ranges.values.arithmetic.flavour}.member_sections")


def _prismatic(area: Any, inertia: Any, depth: Any, ranges: Ranges) -> dict[str, Any]:
    """A section that is symmetric about its axis."""
    modulus = _kernels(ranges).section_modulus(inertia, depth / 2)
    values = {"area": area, "inertia": inertia, "section_modulus": modulus}
    return {key: Ends(value, value) for key, value in values.items()}


def _rolled(name: str, axis: str, place: str, ranges: Ranges) -> dict[str, Any]:
    from exactframe.model.profiles import properties

    profile = properties(name, f"{place}.profile")
    depth, width, flange, web = (ranges.values(size, None, place) for size in profile.outline)
    area = ranges.values(profile.area, None, place)
    if axis == "weak":
        return _prismatic(area, ranges.values(profile.weak_inertia, None, place), width, ranges)
    inertia = ranges.values(profile.inertia, None, place)
    plates = Plates(Ends(depth, depth), width, flange, width, flange, web)
    return {"area": Ends(area, area), "inertia": Ends(inertia, inertia), "plates": plates}


def _tube(section: Section, place: str, ranges: Ranges) -> dict[str, Any]:
    def size(key: str) -> Any:
        return ranges.positive(getattr(section, key), units.LENGTH, f"{place}.{key}")

    arithmetic, wall = ranges.values.arithmetic, size("thickness")
    if section.diameter is not None:
        depth = width = size("diameter")
        radius = depth / 2
    else:
        depth, width, written = size("depth"), size("width"), section.corner_radius or 0
        radius = ranges.not_negative(written, units.LENGTH, f"{place}.corner_radius")
    for key, value in ("thickness", wall), ("corner_radius", radius):
        fits = 2 * value <= arithmetic.smaller(depth, width)
        ranges.require(
            fits, f"{place}.{key}", "the value must not exceed half the tube's size", value
        )
    inner_radius = arithmetic.larger(radius - wall, 0)
    area, inertia = _kernels(ranges).tube(depth, width, wall, radius, inner_radius)
    return _prismatic(area, inertia, depth, ranges)


def _shear(section: Section, E: Any, place: str, ranges: Ranges) -> Shear | None:
    G = None if section.G is None else ranges.positive(section.G, units.STRESS, f"{place}.G")
    if section.shear_area is None:
        return None
    if G is None:
        G = E / ranges.values(_MODULUS_RATIO, units.NUMBER, place)
    if section.shear_area == "web":
        return Shear(G, None)
    return Shear(G, resolve_varying(section.shear_area, units.AREA, f"{place}.shear_area", ranges))


def _welded(section: Section, place: str, ranges: Ranges) -> Plates:
    def size(written: Any, key: str) -> Any:
        return ranges.positive(written, units.LENGTH, f"{place}.{key}")

    def flange(given: Flange | None, key: str) -> tuple[Any, Any]:
        if given is None:
            width, width_key = size(section.flange_width, "flange_width"), "flange_width"
            thickness = size(section.flange_thickness, "flange_thickness")
        else:
            width, width_key = size(given.width, f"{key}.width"), f"{key}.width"
            thickness = size(given.thickness, f"{key}.thickness")
        ranges.require(
            web <= width,
            f"{place}.web_thickness",
            f"the web's thickness must not exceed {width_key}",
            web,
        )
        return width, thickness

    depths = resolve_ends(section.depth, units.LENGTH, f"{place}.depth", ranges)
    web = size(section.web_thickness, "web_thickness")
    top, bottom = (
        flange(section.top_flange, "top_flange"),
        flange(section.bottom_flange, "bottom_flange"),
    )
    plates = Plates(depths, *top, *bottom, web)
    for depth in depths:
        has_web = depth > plates.top_thickness + plates.bottom_thickness
        ranges.require(
            has_web,
            f"{place}.depth",
            "the depth must exceed both flanges' thicknesses together",
            depth,
        )
    return plates
