"""A model's numbers as tables, for the terminal and for HTML alike."""

from typing import Any

from exactframe.model.coefficients import COEFFICIENTS
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import DIRECTIONS, FrameData, JointData, resolve
from exactframe.model.schema import Load, Model
from exactframe.model.section_schema import Section
from exactframe.model.sections import Plates, SectionData
from exactframe.model.varying import Ends, Varying
from exactframe.model.written_laws import Written
from exactframe.reports.listing import Listing
from exactframe.reports.tables import units_in_words


def input_tables(model: Model) -> list[Listing]:
    """The model's numbers, in its units."""
    ranges = Ranges(model)
    frame, units = resolve(model, ranges), units_in_words(model.units)
    names = list(frame.nodes)

    def support(node: int, axis: int) -> Any:
        stiffness = frame.supports.get((node, axis), 0)
        return "fixed" if stiffness is None else f"{stiffness:.6g}" if stiffness else "free"

    listings = [
        Listing(
            f"Parameters {units}",
            ["name", "value"],
            [[n, float(ranges.values.parameter(n))] for n in model.parameters],
        ),
        Listing(
            f"Nodes {units}",
            ["node", "x", "y"],
            [[n, *map(float, p)] for n, p in frame.nodes.items()],
        ),
        Listing(
            f"Sections {units}",
            ["section", "E", "bending", "area"],
            [
                [n, float(s.E), _bending(s, model.sections[n]), _area(s)]
                for n, s in frame.sections.items()
            ],
        ),
        _shear_table(frame, units),
        Listing(
            "Members",
            ["member", "from", "to", "length", "section", "joint at from", "joint at to"],
            [
                [
                    n,
                    names[m.start],
                    names[m.end],
                    float(m.length),
                    m.section,
                    *map(_joint, m.joints),
                ]
                for n, m in frame.members.items()
            ],
        ),
        _haunch_table(frame, units),
        _coefficient_table(frame, units),
        Listing(
            "Supports",
            ["node", *DIRECTIONS],
            [
                [name, *(support(names.index(name), axis) for axis in range(3))]
                for name in model.supports
            ],
        ),
        Listing(
            f"Loads {units}",
            ["on", "Fx", "Fy", "M", "qx", "qy", "kind"],
            [_load_row(load, ranges) for load in model.loads],
        ),
    ]
    return [listing for listing in listings if listing.rows]


def _load_row(load: Load, ranges: Ranges) -> list[Any]:
    place = "node" if load.member is None else "member"
    sizes = [
        None if written is None else float(ranges.values(written, None, "loads"))
        for written in (load.Fx, load.Fy, load.M, load.qx, load.qy)
    ]
    kind = "constant" if load.constant else "grows"
    if load.projected:
        kind += ", per projection"
    return [f"{place} {', '.join(load.targets)}", *sizes, kind]


def _varying(quantity: Varying) -> str:
    if isinstance(quantity, Written):
        return f"along {quantity.expression.text}"
    start, end = quantity
    return f"{start:.6g}" if start == end else f"{start:.6g} to {end:.6g}"


def _plates(plates: Plates) -> str:
    top = f"{plates.top_width:.6g} by {plates.top_thickness:.6g}"
    bottom = f"{plates.bottom_width:.6g} by {plates.bottom_thickness:.6g}"
    flanges = f"flanges {top}" if top == bottom else f"top flange {top}, bottom flange {bottom}"
    return f"welded: depth {_varying(plates.depths)}, {flanges}, web {plates.web_thickness:.6g}"


def _bending(section: SectionData, written: Section) -> str:
    if section.inertia is None:
        assert section.plates is not None
        return _plates(section.plates)
    words = f"I = {_varying(section.inertia)}"
    if isinstance(section.inertia, Ends) and section.inertia.start != section.inertia.end:
        words += f", n = {section.taper:g}"
    if written.profile is None:
        return words
    axis = ", weak axis" if written.axis == "weak" else ""
    return f"{written.profile}{axis}: {words}"


def _area(section: SectionData) -> str:
    if section.axially_rigid:
        return "rigid"
    return "of the plates" if section.area is None else _varying(section.area)


def _shear_table(frame: FrameData, units: str) -> Listing:
    rows = [
        [name, float(shear.G), "of the web" if shear.area is None else _varying(shear.area)]
        for name, section in frame.sections.items()
        if (shear := section.shear) is not None
    ]
    return Listing(f"Shear deformation {units}", ["section", "G", "shear area"], rows)


def _haunch_table(frame: FrameData, units: str) -> Listing:
    names = list(frame.nodes)
    rows = [
        [name, names[node], float(haunch.share * member.length), float(haunch.depth)]
        for name, member in frame.members.items()
        for node, haunch in zip(member.nodes, member.haunches, strict=True)
        if haunch is not None
    ]
    return Listing(f"Haunches {units}", ["member", "at", "length", "overall depth"], rows)


def _coefficient_table(frame: FrameData, units: str) -> Listing:
    rows = [
        [name, *map(_varying, member.coefficients)]
        for name, member in frame.members.items()
        if member.coefficients
    ]
    return Listing(f"Along the members {units}", ["member", *(c.name for c in COEFFICIENTS)], rows)


def _joint(joint: JointData | None) -> str:
    if joint is None:
        return "rigid"
    if joint.law is not None:
        sizes = (f"{name} {value:.6g}" for name, value in joint.law._asdict().items())
        return f"nonlinear: {', '.join(sizes)}"
    if joint.fixity is not None:
        return f"fixity {joint.fixity:.6g}"
    return f"spring {joint.stiffness:.6g}" if joint.stiffness else "pinned"
