"""A frame's inputs and results as tables, for the terminal and for HTML alike."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from exactframe.model.ranges import Ranges
from exactframe.model.resolve import DIRECTIONS, JointData, resolve
from exactframe.model.schema import Model, Units
from exactframe.model.sections import SectionData
from exactframe.reports.listing import Listing

if TYPE_CHECKING:
    from exactframe.frame.buckling.solving import Buckling
    from exactframe.frame.second_order.analysis import Analysis
    from exactframe.frame.second_order.curve import LoadDeflection


def _named(units: Units) -> str:
    return f"({units.force}, {units.length}, rad)"


def _without_rounding(rows: list[list[Any]]) -> list[list[Any]]:
    """Show as 0 what is a rounding error beside the table's largest number."""
    largest = max((abs(cell) for row in rows for cell in row if isinstance(cell, float)), default=0)
    return [
        [0.0 if isinstance(c, float) and abs(c) < 1e-12 * largest else c for c in row]
        for row in rows
    ]


def buckling_tables(result: "Buckling", verified: Sequence[str] = ()) -> list[Listing]:
    """The load factors, with those of mpmath if given, and the members at the first."""
    factors: list[list[Any]] = [
        [n, factor] for n, factor in enumerate(result.load_factors, start=1)
    ]
    for row, digits in zip(factors, verified, strict=False):
        row.append(digits)
    header = ["mode", "load factor", *["determinant zero in mpmath"] * bool(verified)]
    return [
        Listing("Buckling load factors", header, factors, digits=10),
        Listing(
            "Members in the first mode",
            ["member", f"compression, {result.model.units.force}", "effective length factor"],
            [
                [name, m.compression, m.effective_length_factor]
                for name, m in result.members.items()
            ],
        ),
    ]


def analysis_tables(result: "Analysis") -> list[Listing]:
    """Displacements, reactions, end forces, largest moments and the rotations of joints."""
    units, members = _named(result.model.units), result.model.members
    ends = [
        (name, node, station, rotation)
        for name, member in result.members.items()
        for node, station, rotation in zip(
            (members[name].from_, members[name].to),
            (member.start, member.end),
            member.joint_rotations,
            strict=True,
        )
    ]
    nodes = [[name, node.ux, node.uy, node.rz] for name, node in result.nodes.items()]
    reactions = [[name, one.Fx, one.Fy, one.M] for name, one in result.reactions.items()]
    forces = [[name, node, end.N, end.V, end.M] for name, node, end, _ in ends]
    peaks = [[name, m.max_moment.M, m.max_moment.x] for name, m in result.members.items()]
    joints = [[name, node, rotation] for name, node, _, rotation in ends if rotation]
    listings = [
        Listing(
            f"Displacements, order {result.order} {units}",
            ["node", "ux", "uy", "rz"],
            _without_rounding(nodes),
        ),
        Listing("Reactions", ["node", "Fx", "Fy", "M"], _without_rounding(reactions)),
        Listing(
            "End forces (N: tension +)", ["member", "at", "N", "V", "M"], _without_rounding(forces)
        ),
        Listing(
            "Largest moments", ["member", "M", "distance from start"], _without_rounding(peaks)
        ),
        Listing("Joint rotations", ["member", "at", "rotation"], joints),
    ]
    return [listing for listing in listings if listing.rows]


def limit_in_words(curve: "LoadDeflection") -> str:
    """The limit load, and where the theory stops holding."""
    limit, large = curve.limit_load_factor, curve.large_rotations_from
    words = (
        "No stability limit was found."
        if limit is None
        else f"The limit load factor is {limit:.6g}."
    )
    if large is not None:
        words += f" From a factor of {large:.4g} on, rotations are too large for the theory."
    return words


def input_tables(model: Model) -> list[Listing]:
    """The model's numbers, in its units."""
    ranges = Ranges(model)
    frame, units = resolve(model, ranges), _named(model.units)
    names = list(frame.nodes)

    def value(written: Any) -> float | None:
        return None if written is None else float(ranges.values(written, None, "loads"))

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
                [n, float(s.E), *_section(s, model.sections[n].profile)]
                for n, s in frame.sections.items()
            ],
        ),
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
            [
                [
                    f"node {load.node}" if load.member is None else f"member {load.member}",
                    *map(value, (load.Fx, load.Fy, load.M, load.qx, load.qy)),
                    ("constant" if load.constant else "grows")
                    + ", per projection" * load.projected,
                ]
                for load in model.loads
            ],
        ),
    ]
    return [listing for listing in listings if listing.rows]


def _span(ends: tuple[Any, Any]) -> str:
    return f"{ends[0]:.6g}" + (f" to {ends[1]:.6g}" if ends[0] != ends[1] else "")


def _section(section: SectionData, profile: str | None) -> tuple[str, str]:
    if section.plates is not None:
        depths, width, flange, web = section.plates
        bending = (
            f"welded: depth {_span(depths)}, flanges {width:.6g} by {flange:.6g}, web {web:.6g}"
        )
        return bending, "rigid" if section.axially_rigid else "of the plates"
    tapered = bool(section.inertias[0] != section.inertias[1])
    bending = f"I = {_span(section.inertias)}" + f", n = {section.taper:g}" * tapered
    return (
        f"{profile}: {bending}" if profile else bending,
        "rigid" if section.axially_rigid else _span(section.areas),
    )


def _joint(joint: JointData | None) -> str:
    if joint is None:
        return "rigid"
    if joint.law is not None:
        return "power law: initial {:.6g}, plastic {:.6g}, moment {:.6g}, shape {:.6g}".format(
            joint.stiffness, *joint.law
        )
    if joint.fixity is not None:
        return f"fixity {joint.fixity:.6g}"
    return f"spring {joint.stiffness:.6g}" if joint.stiffness else "pinned"
