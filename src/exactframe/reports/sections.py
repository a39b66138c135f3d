"""A model's sections and haunches as the tables of a calculation sheet."""

from typing import Any

from exactframe.member.areas import area_at
from exactframe.member.laws import Law, Place, inertia_at, parts_of, value_at
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import FrameData
from exactframe.model.schema import Model
from exactframe.model.section_schema import Section
from exactframe.model.sections import Plates, SectionData
from exactframe.model.shown_units import (
    AREA,
    INERTIA,
    LENGTH,
    MODULUS,
    SECTION_MODULUS,
    SIZE,
    STRESS,
    UNIT_WEIGHT,
)
from exactframe.model.varying import Ends, Varying
from exactframe.model.written_laws import Written
from exactframe.reports.listing import Listing
from exactframe.reports.tabulator import Column, Tabulator

_ENDS = Place(0.0, 1.0), Place(1.0, 0.0)
_TUBE_SIZES = "diameter", "depth", "width", "thickness", "corner_radius"
_PROPERTY_DIGITS = 5


def at_ends(quantity: Varying | None) -> tuple[float, ...] | None:
    """The values at a member's start and at its end."""
    return None if quantity is None else tuple(value_at(quantity, place) for place in _ENDS)


def laws_in_words(laws: dict[str, Varying | None], model: Model) -> list[str]:
    """Those of the named quantities that follow a law which the user has written."""
    units = f"in {model.units.force} and {model.units.length}"
    return [
        f"{name} = {law.expression.text} ({units})"
        for name, law in laws.items()
        if isinstance(law, Written)
    ]


def section_tables(
    model: Model, frame: FrameData, ranges: Ranges, tabulator: Tabulator
) -> list[Listing]:
    """The shapes with their I and A, the materials, and the haunches."""
    shapes = [
        [
            name,
            "; ".join(_shape(one, model.sections[name], model, ranges, tabulator)),
            _area(one),
            tuple(inertia_at(Law(one), place) for place in _ENDS),
            at_ends(one.section_modulus),
            _shear_area(one),
        ]
        for name, one in frame.sections.items()
    ]
    columns: list[Column] = ["section", "shape", ("A", AREA), ("I", INERTIA)]
    columns += [("W", SECTION_MODULUS), ("shear area", AREA)]
    return [
        tabulator.table("Sections", columns, shapes, _PROPERTY_DIGITS),
        _material_table(frame, tabulator),
        _haunch_table(frame, tabulator),
    ]


def _area(section: SectionData) -> Any:
    return "rigid" if section.axially_rigid else tuple(area_at(Law(section), one) for one in _ENDS)


def _shear_area(section: SectionData) -> Any:
    return section.shear and (at_ends(section.shear.area) or "that of the web")


def _shape(
    section: SectionData, written: Section, model: Model, ranges: Ranges, tabulator: Tabulator
) -> list[str]:
    if written.profile is not None:
        words = [written.profile + (", weak axis" if written.axis == "weak" else "")]
    elif written.thickness is not None:
        sizes = (
            f"{key.replace('_', ' ')} {tabulator.text(ranges.values(size, None, key), SIZE)}"
            for key in _TUBE_SIZES
            if (size := getattr(written, key)) is not None
        )
        words = [f"tube: {', '.join(sizes)}"]
    elif section.plates is not None:
        words = [_welded(section.plates, tabulator)]
    elif isinstance(section.inertia, Ends) and section.inertia.start != section.inertia.end:
        words = [f"tapered, with the exponent n = {section.taper:g}"]
    else:
        words = ["given by its properties"]
    laws = {"I": section.inertia, "A": section.area, "W": section.section_modulus}
    shear = {"shear area": section.shear.area} if section.shear else {}
    return words + laws_in_words(laws | shear, model)


def _welded(plates: Plates, tabulator: Tabulator) -> str:
    def sizes(*values: Any) -> str:
        numbers = " \N{MULTIPLICATION SIGN} ".join(tabulator.cell(one, SIZE) for one in values)
        return f"{numbers} {tabulator.units.name(SIZE)}"

    top = sizes(plates.top_width, plates.top_thickness)
    bottom = sizes(plates.bottom_width, plates.bottom_thickness)
    flanges = f"flanges {top}" if top == bottom else f"top flange {top}, bottom flange {bottom}"
    return f"welded: depth {sizes(plates.depths)}, {flanges}, web {sizes(plates.web_thickness)}"


def _material_table(frame: FrameData, tabulator: Tabulator) -> Listing:
    columns: list[Column] = ["section", ("E", MODULUS), ("G", MODULUS), ("fy", STRESS)]
    columns += [("unit weight", UNIT_WEIGHT), "expansion (10⁻⁶/K)"]
    rows = [
        [name, s.E, s.shear and s.shear.G, s.fy, s.unit_weight, s.expansion and 1e6 * s.expansion]
        for name, s in frame.sections.items()
    ]
    return tabulator.table("Materials", columns, rows)


def _haunch_table(frame: FrameData, tabulator: Tabulator) -> Listing:
    names, rows = list(frame.nodes), []
    for name, member in frame.members.items():
        for law in (part.law for part in parts_of(member, frame.sections[member.section])):
            if tee := law.tee:
                end = 0 if tee.is_at_start else 1
                properties = area_at(law, _ENDS[end]), inertia_at(law, _ENDS[end])
                sizes = tee.share * member.length, tee.depth, *properties
                rows.append([name, names[member.nodes[end]], *map(float, sizes)])
    columns: list[Column] = ["member", "node", ("length", LENGTH), ("depth", SIZE)]
    title = "Haunches, with their depth, A and I at the node"
    return tabulator.table(title, [*columns, ("A", AREA), ("I", INERTIA)], rows, _PROPERTY_DIGITS)
