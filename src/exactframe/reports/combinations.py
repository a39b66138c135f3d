"""The results of all of a model's combinations, as tables and sentences."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from exactframe.frame.second_order.noise import noise_levels
from exactframe.model.shown_units import ANGLE, FORCE, LENGTH, MOMENT, SIZE, STRESS, Kind
from exactframe.reports import tables
from exactframe.reports.listing import HEADING, Listing
from exactframe.reports.tabulator import Column, Tabulator

if TYPE_CHECKING:
    from exactframe.frame.second_order.results import Analysis
    from exactframe.situations.analysis import CombinedAnalysis
    from exactframe.situations.buckling import CombinedBuckling
    from exactframe.situations.envelope import Extreme, Ranges

Report = list[Listing | str]
_KINDS = {"ux": SIZE, "uy": SIZE, "rz": ANGLE, "M": MOMENT, "stress": STRESS}
_KINDS |= dict.fromkeys(("Fx", "Fy", "N", "V"), FORCE)


def _each(result: "CombinedAnalysis | CombinedBuckling", report: Callable[[Any], Report]) -> Report:
    found: Report = []
    for name in result.model.combinations:
        found.append(f"{HEADING}Combination {name}")
        if name in result.failures:
            found.append(f"It has no result: {result.failures[name]}.")
        else:
            found += report(result.combinations[name])
    return found


def _summary(
    result: "CombinedAnalysis | CombinedBuckling",
    columns: Mapping[str, Callable[[Any], Any]],
    tabulator: Tabulator,
) -> Report:
    rows = []
    for name in result.model.combinations:
        if name in result.failures:
            limit = getattr(result.failures[name], "limit", None)
            fault = "no result" if limit is None else f"past its stability limit, at {limit:.6g}"
            rows.append([name, *[None] * len(columns), fault])
        else:
            one = result.combinations[name]
            rows.append([name, *(value(one) for value in columns.values()), one.alpha_cr_allows])
    header = ["combination", *columns, "simplest analysis that EN 1993-1-1 allows"]
    governing = f"The governing combination is {result.governing}."
    return [
        f"{HEADING}All combinations",
        tabulator.table("Combinations", header, rows),
        "No combination governs." if result.governing is None else governing,
    ]


def _ordered(each: Report, overall: Report, for_sheet: bool) -> Report:
    """The overall results go where they are seen first: high on a page, but last in a terminal."""
    return [*overall, *each] if for_sheet else [*each, *overall]


def buckling_report(
    result: "CombinedBuckling",
    verified: Mapping[str | None, Sequence[str]],
    for_sheet: bool = False,
) -> Report:
    """Each combination, and a table of their first factors."""
    columns = {
        "load factor": lambda one: next(iter(one.load_factors), None),
        "alpha_cr": lambda one: one.alpha_cr,
    }
    each = _each(
        result,
        lambda one: tables.buckling_report(one, verified.get(one.combination, ()), for_sheet),
    )
    overall = _summary(result, columns, Tabulator(result.model.units, for_sheet))
    return _ordered(each, overall, for_sheet)


def analysis_report(result: "CombinedAnalysis", for_sheet: bool = False) -> Report:
    """Each combination, a table of their factors, and the envelope."""
    columns = {"alpha_cr": lambda one: one.alpha_cr}
    if result.first_yield_factor is not None:
        columns["first yield"] = lambda one: one.first_yield_factor
    noise = highest_noise(result.combinations.values())
    envelope, tabulator = result.envelope, Tabulator(result.model.units, for_sheet, noise)
    envelopes = [
        _envelope("Envelope of displacements", "node", envelope.nodes, tabulator),
        _envelope("Envelope of reactions", "node", envelope.reactions, tabulator),
        _envelope("Envelope of forces and stresses", "member", envelope.members, tabulator),
    ]
    each = _each(result, lambda one: tables.analysis_report(one, for_sheet))
    overall = [*_summary(result, columns, tabulator), *(one for one in envelopes if one.rows)]
    return _ordered(each, overall, for_sheet)


def highest_noise(results: Iterable["Analysis"]) -> dict[Kind, float]:
    """The limits of rounding errors for values that may come from any of the results."""
    highest: dict[Kind, float] = {}
    for result in results:
        for kind, level in noise_levels(result).items():
            highest[kind] = max(level, highest.get(kind, 0.0))
    return highest


def _envelope(title: str, owner: str, ranges: "Ranges", tabulator: Tabulator) -> Listing:
    places: list[Column] = [("at x", LENGTH)] if owner == "member" else []

    def cells(extreme: "Extreme", key: str) -> list[Any]:
        source = extreme.combination + (f", sway {extreme.sway}" if extreme.sway else "")
        return [tabulator.cell(extreme.value, _KINDS[key]), *(extreme.x for _ in places), source]

    rows = [
        [name, tabulator.heading((key, _KINDS[key])), *cells(one.min, key), *cells(one.max, key)]
        for name, by_key in ranges.items()
        for key, one in by_key.items()
    ]
    columns = [owner, "quantity", "least", *places, "under", "greatest", *places, "under"]
    return tabulator.table(title, columns, rows)
