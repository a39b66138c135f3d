"""A model's numbers as tables, for the terminal and for HTML alike."""

from typing import Any

from exactframe.model.coefficients import COEFFICIENTS
from exactframe.model.load_schema import EUROCODE, MOVEMENTS, Load
from exactframe.model.loads import DIRECTIONS
from exactframe.model.members import JointData
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import FrameData, resolve
from exactframe.model.schema import Model
from exactframe.model.section_schema import Section
from exactframe.model.sections import Plates, SectionData
from exactframe.model.situation import Situation
from exactframe.model.varying import Ends, Varying
from exactframe.model.written_laws import Written
from exactframe.reports.listing import Listing
from exactframe.reports.tables import units_in_words

_RARE_LOAD_KEYS = ("qn", "at", "over", "temperature", *MOVEMENTS)


def input_tables(model: Model) -> list[Listing]:
    """The model's numbers, in its units."""
    ranges = Ranges(model)
    frame, units = resolve(model, ranges, Situation(sway=0)), units_in_words(model.units)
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
        _strength_table(frame, units),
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
        _flag_table(model),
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
            "Inclined supports",
            ["node", "angle, rad"],
            [[names[node], float(angle)] for node, angle in frame.support_angles.items()],
        ),
        _load_table(model, ranges, units),
        _combination_table(model, ranges),
        _imperfection_table(model, frame, ranges, units),
    ]
    return [listing for listing in listings if listing.rows]


def _written(written: Any, ranges: Ranges) -> float | str | None:
    if isinstance(written, tuple):
        return " to ".join(f"{_written(one, ranges):.6g}" for one in written)
    return None if written is None else float(ranges.values(written, None, "loads"))


def _load_table(model: Model, ranges: Ranges, units: str) -> Listing:
    """A rare key has a column only where some load has it."""
    rare = [key for key in _RARE_LOAD_KEYS if any(load.given((key,)) for load in model.loads)]
    keys = ["Fx", "Fy", "M", "qx", "qy", *rare]
    has_cases = any(load.case is not None for load in model.loads)
    rows = [
        [
            f"{'node' if load.member is None else 'member'} {', '.join(load.targets)}",
            *(_written(getattr(load, key), ranges) for key in keys),
            _kind(load),
            *([load.case] if has_cases else []),
        ]
        for load in model.loads
    ]
    return Listing(f"Loads {units}", ["on", *keys, "kind", *(["case"] if has_cases else [])], rows)


def _kind(load: Load) -> str:
    words = ["constant" if load.constant else "grows"]
    if load.projected:
        words.append("per projection")
    if load.self_weight:
        words.append("self-weight")
    return ", ".join(words)


def _combination_table(model: Model, ranges: Ranges) -> Listing:
    cases = list(dict.fromkeys(case for one in model.combinations.values() for case in one))
    rows = [
        [name, *(_written(factors.get(case), ranges) for case in cases)]
        for name, factors in model.combinations.items()
    ]
    return Listing("Combinations", ["combination", *cases], rows)


def _imperfection_table(model: Model, frame: FrameData, ranges: Ranges, units: str) -> Listing:
    rows: list[list[Any]] = []
    if (sway := model.imperfections.sway) is not None:
        rows.append(["sway", sway if sway == EUROCODE else _written(sway, ranges)])
    rows += [[f"bow of {name}", float(amplitude)] for name, amplitude in frame.bows.items()]
    if frame.mode is not None:
        number, amplitude = frame.mode
        rows.append([f"mode {number}", float(amplitude)])
    if model.direct_analysis is not None:
        rows.append(["direct analysis", model.direct_analysis])
    return Listing(f"Imperfections {units}", ["kind", "value"], rows)


def _strength_table(frame: FrameData, units: str) -> Listing:
    rows = [
        [
            name,
            None if one.section_modulus is None else _varying(one.section_modulus),
            *(None if v is None else float(v) for v in (one.fy, one.unit_weight, one.expansion)),
        ]
        for name, one in frame.sections.items()
    ]
    header = ["section", "W", "fy", "unit weight", "expansion"]
    given = [row for row in rows if any(cell is not None for cell in row[1:])]
    return Listing(f"Strength and material {units}", header, given)


def _flag_table(model: Model) -> Listing:
    rows = [
        [name, ", ".join(flags)]
        for name, member in model.members.items()
        if (flags := [key for key in ("tension_only", "flip") if getattr(member, key)])
    ]
    return Listing("Members with more keys", ["member", "is"], rows)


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
    if written.thickness is not None:
        keys = "diameter", "depth", "width", "thickness", "corner_radius"
        sizes = (f"{key} {size}" for key in keys if (size := getattr(written, key)) is not None)
        return f"tube, {', '.join(sizes)}: {words}"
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
