"""A frame's results as tables, for the terminal and for HTML alike."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from exactframe.frame.second_order.noise import NOISE, noise_levels
from exactframe.model.shown_units import ANGLE, FORCE, LENGTH, MOMENT, SIZE, STRESS
from exactframe.reports.listing import Listing
from exactframe.reports.tabulator import Column, Tabulator

if TYPE_CHECKING:
    from exactframe.frame.buckling.results import Buckling
    from exactframe.frame.second_order.curve import LoadDeflection
    from exactframe.frame.second_order.diagrams import Station
    from exactframe.frame.second_order.results import Analysis


_CHECK = "(model-transcribed: check it)"
ALLOWS = {
    "first order": "It is at least 10, so EN 1993-1-1 allows a first-order elastic analysis.",
    "amplified sway": "It is below 10 and at least 3, so EN 1993-1-1 asks for second-order "
    "effects, and allows amplified sway moments.",
    "second order": "It is below 3, so EN 1993-1-1 asks for a second-order analysis.",
}


def preset_tables(result: "Buckling | Analysis", tabulator: Tabulator) -> list[Listing]:
    """Every value that a preset has chosen."""
    presets, listings = result.presets, []
    if sway := presets.get("sway"):
        labels = {"h": "h in m", "phi": "phi in rad"}
        values = {labels.get(key, key): value for key, value in sway.items() if key != "rule"}
        title = f"Sway, by {sway['rule']} {_CHECK}"
        listings.append(tabulator.table(title, list(values), [list(values.values())]))
    if direct := presets.get("direct_analysis"):
        title = (
            f"Direct analysis, by {direct['rule']} {_CHECK}: every stiffness is multiplied by "
            f"{direct['stiffness_factor']:g}, and EI also by tau_b"
        )
        listings.append(tabulator.table(title, ["member", "tau_b"], direct["tau_b"].items()))
    return listings


def frame_notes(result: "Buckling | Analysis") -> list[str]:
    """Sentences on alpha_cr, on constant loads and on slack members."""
    notes = []
    if result.has_constant_loads:
        notes.append(
            "Some loads are held constant. A load factor multiplies only the other loads, but "
            "alpha_cr multiplies all of them."
        )
    if result.alpha_cr is not None:
        notes.append(f"alpha_cr = {result.alpha_cr:.6g}. {ALLOWS[result.alpha_cr_allows]}")
    elif result.alpha_cr_allows in ALLOWS:
        notes.append("There is no alpha_cr, because no member is in compression.")
    else:
        notes.append(f"alpha_cr is {result.alpha_cr_allows}.")
    if result.slack_members:
        notes.append(
            f"These members are slack and are left out: {', '.join(result.slack_members)}."
        )
    return notes


def buckling_report(
    result: "Buckling", verified: Sequence[str] = (), for_sheet: bool = False
) -> list[Listing | str]:
    """All that is shown of one combination."""
    largest = max((abs(one.compression) for one in result.members.values()), default=0.0)
    tabulator = Tabulator(result.model.units, for_sheet, {FORCE: NOISE * largest})
    tables = _buckling_tables(result, verified, tabulator) if result.load_factors else []
    return [*preset_tables(result, tabulator), *tables, *frame_notes(result)]


def analysis_report(result: "Analysis", for_sheet: bool = False) -> list[Listing | str]:
    """All that is shown of one combination."""
    tabulator = Tabulator(result.model.units, for_sheet, noise_levels(result))
    tables = [*_node_tables(result, tabulator), *_member_tables(result, tabulator)]
    found: list[Listing | str] = [
        *preset_tables(result, tabulator),
        *(table for table in tables if table.rows),
        *frame_notes(result),
    ]
    if (onset := result._first_yield) is not None and onset.factor is not None:
        found.append(
            f"First yield is at a load factor of {onset.factor:.6g}, in member {onset.member} at "
            f"x = {tabulator.text(onset.x, LENGTH)}."
        )
    return found


def _buckling_tables(
    result: "Buckling", verified: Sequence[str], tabulator: Tabulator
) -> list[Listing]:
    """The load factors, with those of mpmath if given, and the members at the first."""
    factors: list[list[Any]] = [
        [n, factor] for n, factor in enumerate(result.load_factors, start=1)
    ]
    for row, zero in zip(factors, verified, strict=False):
        row.append(zero)
    header = ["mode", "load factor"]
    if verified:
        header.append("determinant zero in mpmath")
    digits = 6 if tabulator.for_sheet and not verified else 10
    return [
        tabulator.table("Buckling load factors", header, factors, digits),
        tabulator.table(
            "Members in the first mode",
            ["member", ("compression", FORCE), "effective length factor"],
            (
                [name, m.compression, m.effective_length_factor]
                for name, m in result.members.items()
            ),
        ),
    ]


def _node_tables(result: "Analysis", tabulator: Tabulator) -> list[Listing]:
    drifts: list[Column] = [("from y", LENGTH), ("to y", LENGTH), ("mean", SIZE), ("largest", SIZE)]
    return [
        tabulator.table(
            f"Displacements, order {result.order}",
            ["node", ("ux", SIZE), ("uy", SIZE), ("rz", ANGLE)],
            ([name, node.ux, node.uy, node.rz] for name, node in result.nodes.items()),
        ),
        tabulator.table(
            "Reactions",
            ["node", ("Fx", FORCE), ("Fy", FORCE), ("M", MOMENT)],
            ([name, one.Fx, one.Fy, one.M] for name, one in result.reactions.items()),
        ),
        tabulator.table(
            "Storey drifts",
            [*drifts, ("mean to first order", SIZE), "ratio to first order"],
            (list(vars(storey).values()) for storey in result.drifts),
        ),
    ]


def _moment(station: "Station | None") -> list[float | None]:
    return [None, None] if station is None else [station.M, station.x]


def _member_tables(result: "Analysis", tabulator: Tabulator) -> list[Listing]:
    members, at = result.model.members, ("at x", LENGTH)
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
    return [
        tabulator.table(
            "End forces (N is positive in tension)",
            ["member", "node", ("N", FORCE), ("V", FORCE), ("M", MOMENT)],
            ([name, node, end.N, end.V, end.M] for name, node, end, _ in ends),
        ),
        tabulator.table(
            "Largest moments (x is measured from the member's start)",
            ["member", ("M", MOMENT), at, ("sagging", MOMENT), at, ("hogging", MOMENT), at],
            (
                [name, *_moment(m.max_moment), *_moment(m.max_sagging), *_moment(m.max_hogging)]
                for name, m in result.members.items()
            ),
        ),
        tabulator.table(
            "Largest stresses",
            ["member", ("stress", STRESS), at],
            ([n, one.stress, one.x] for n, m in result.members.items() if (one := m.max_stress)),
        ),
        tabulator.table(
            "Joint rotations",
            ["member", "node", ("rotation", ANGLE)],
            ([name, node, rotation] for name, node, _, rotation in ends if rotation),
        ),
    ]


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
