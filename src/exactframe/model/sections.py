"""A section's numbers, whichever way the model gives them."""

from typing import Any, NamedTuple

from exactframe.inputs import units
from exactframe.model.ranges import Ranges
from exactframe.model.section_schema import Flange, Section
from exactframe.model.varying import Ends, Varying, resolve_ends, resolve_varying

DEFAULT_TAPER = 2
# E/G of steel, with Poisson's ratio 0.3. As text, it is exact to any number of digits.
_MODULUS_RATIO = "2.6"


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

    @property
    def is_welded(self) -> bool:
        """Whether I and A follow from the plates."""
        return self.inertia is None


def resolve_section(section: Section, place: str, ranges: Ranges) -> SectionData:
    """Evaluate and check one section."""
    E = ranges.positive(section.E, units.STRESS, f"{place}.E")
    is_rigid = isinstance(section.A, str) and section.A == "rigid"
    shear = _shear(section, E, place, ranges)
    if section.depth is not None:
        return SectionData(E, is_rigid, plates=_welded(section, place, ranges), shear=shear)
    inertia, area, plates = section.I, None if is_rigid else section.A, None
    if section.profile is not None:
        from exactframe.model.profiles import properties

        profile = properties(section.profile, f"{place}.profile")
        inertia, area = profile.weak_inertia, profile.area
        if section.axis == "strong":
            depth, width, flange, web = (
                ranges.values(size, units.LENGTH, place) for size in profile.outline
            )
            inertia = profile.inertia
            plates = Plates(Ends(depth, depth), width, flange, width, flange, web)
    taper = DEFAULT_TAPER if section.taper is None else section.taper
    return SectionData(
        E,
        is_rigid,
        inertia=resolve_varying(inertia, units.INERTIA, f"{place}.I", ranges),
        area=None if area is None else resolve_varying(area, units.AREA, f"{place}.A", ranges),
        taper=ranges.positive(taper, units.NUMBER, f"{place}.taper"),
        plates=plates,
        shear=shear,
    )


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
        ranges.require(web <= width, f"{place}.web_thickness", f"must not exceed {width_key}", web)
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
        ranges.require(has_web, f"{place}.depth", "must exceed both flanges", depth)
    return plates
