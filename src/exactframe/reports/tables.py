"""A frame's results as tables, for the terminal and for HTML alike."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from exactframe.model.schema import Units
from exactframe.reports.listing import Listing

if TYPE_CHECKING:
    from exactframe.frame.buckling.results import Buckling
    from exactframe.frame.second_order.curve import LoadDeflection
    from exactframe.frame.second_order.diagrams import Station
    from exactframe.frame.second_order.results import Analysis


_CHECK = "(model-transcribed: check it)"
_ALLOWS = {
    "first order": "It is at least 10, so EN 1993-1-1 allows a first-order elastic analysis.",
    "amplified sway": "It is below 10 and at least 3, so EN 1993-1-1 asks for second-order "
    "effects, and allows amplified sway moments.",
    "second order": "It is below 3, so EN 1993-1-1 asks for a second-order analysis.",
}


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


def preset_tables(result: "Buckling | Analysis") -> list[Listing]:
    """Every value that a preset has chosen."""
    presets, listings = result.presets, []
    if sway := presets.get("sway"):
        labels = {"h": "h, m"}
        rows = [[labels.get(key, key), value] for key, value in sway.items() if key != "rule"]
        listings.append(Listing(f"Sway, by {sway['rule']} {_CHECK}", ["name", "value"], rows))
    if direct := presets.get("direct_analysis"):
        title = (
            f"Direct analysis, by {direct['rule']} {_CHECK}: every stiffness times "
            f"{direct['stiffness_factor']:g}, and EI also times tau_b"
        )
        listings.append(Listing(title, ["member", "tau_b"], list(direct["tau_b"].items())))
    return listings


def frame_notes(result: "Buckling | Analysis") -> list[str]:
    """Sentences on alpha_cr, on constant loads and on slack members."""
    notes = []
    if result.has_constant_loads:
        notes.append(
            "Some loads are held constant: a load factor is on the others alone, but alpha_cr is "
            "on all of them."
        )
    if result.alpha_cr is not None:
        notes.append(f"alpha_cr = {result.alpha_cr:.6g}. {_ALLOWS[result.alpha_cr_allows]}")
    elif result.alpha_cr_allows in _ALLOWS:
        notes.append("There is no alpha_cr, since nothing is in compression.")
    else:
        notes.append(f"alpha_cr is {result.alpha_cr_allows}.")
    if result.slack_members:
        notes.append(f"Slack, and left out: {', '.join(result.slack_members)}.")
    return notes


def buckling_report(result: "Buckling", verified: Sequence[str] = ()) -> list[Listing | str]:
    """All that is shown of one combination."""
    tables = buckling_tables(result, verified) if result.load_factors else []
    return [*preset_tables(result), *tables, *frame_notes(result)]


def analysis_report(result: "Analysis") -> list[Listing | str]:
    """All that is shown of one combination."""
    found: list[Listing | str] = [
        *preset_tables(result),
        *analysis_tables(result),
        *frame_notes(result),
    ]
    if (onset := result._first_yield) is not None and onset.factor is not None:
        found.append(
            f"First yield is at a load factor of {onset.factor:.6g}, in member {onset.member} at "
            f"x = {onset.x:.4g} {result.model.units.length}."
        )
    return found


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


def stress_unit(units: Units) -> str:
    """As the model's own units make it."""
    return f"{units.force}/{units.length}^2"


def _moment(station: "Station | None") -> list[float | None]:
    return [None, None] if station is None else [station.M, station.x]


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
    peaks = [
        [name, *_moment(m.max_moment), *_moment(m.max_sagging), *_moment(m.max_hogging)]
        for name, m in result.members.items()
    ]
    stresses = [[n, one.stress, one.x] for n, m in result.members.items() if (one := m.max_stress)]
    drifts = [list(vars(storey).values()) for storey in result.drifts]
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
            "Largest moments",
            ["member", "M", "distance from start", "sagging", "at", "hogging", "at"],
            _without_rounding(peaks),
        ),
        Listing(
            f"Largest stresses ({stress_unit(result.model.units)})",
            ["member", "stress", "at"],
            stresses,
        ),
        Listing(
            "Storey drifts",
            ["from y", "to y", "mean", "largest", "mean to first order", "ratio"],
            _without_rounding(drifts),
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
