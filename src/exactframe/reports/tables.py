"""A frame's results as tables, for the terminal and for HTML alike."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from exactframe.model.schema import Units
from exactframe.reports.listing import Listing

if TYPE_CHECKING:
    from exactframe.frame.buckling.solving import Buckling
    from exactframe.frame.second_order.analysis import Analysis
    from exactframe.frame.second_order.curve import LoadDeflection


def units_in_words(units: Units) -> str:
    """For a table's title."""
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
    header = ["mode", "load factor"]
    if verified:
        header.append("determinant zero in mpmath")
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
    units, members = units_in_words(result.model.units), result.model.members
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
