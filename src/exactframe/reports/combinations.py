"""The results of all of a model's combinations, as tables and sentences."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from exactframe.reports import tables
from exactframe.reports.listing import HEADING, Listing

if TYPE_CHECKING:
    from exactframe.situations.analysis import CombinedAnalysis
    from exactframe.situations.buckling import CombinedBuckling
    from exactframe.situations.envelope import Extreme, Ranges

Report = list[Listing | str]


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
    result: "CombinedAnalysis | CombinedBuckling", columns: Mapping[str, Callable[[Any], Any]]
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
    header = ["combination", *columns, "EN 1993-1-1 allows (alpha_cr from 10; from 3)"]
    governing = f"The governing combination is {result.governing}."
    return [
        f"{HEADING}All combinations",
        Listing("Combinations", header, rows),
        "No combination governs." if result.governing is None else governing,
    ]


def buckling_report(
    result: "CombinedBuckling", verified: Mapping[str | None, Sequence[str]]
) -> Report:
    """Each combination, and then their first factors."""
    columns = {
        "load factor": lambda one: next(iter(one.load_factors), None),
        "alpha_cr": lambda one: one.alpha_cr,
    }
    each = _each(result, lambda one: tables.buckling_report(one, verified.get(one.combination, ())))
    return [*each, *_summary(result, columns)]


def analysis_report(result: "CombinedAnalysis") -> Report:
    """Each combination, and then their factors and the envelope."""
    columns = {"alpha_cr": lambda one: one.alpha_cr}
    if result.first_yield_factor is not None:
        columns["first yield"] = lambda one: one.first_yield_factor
    envelope, units = result.envelope, tables.units_in_words(result.model.units)
    envelopes = [
        _envelope(f"Envelope of displacements {units}", "node", envelope.nodes),
        _envelope("Envelope of reactions", "node", envelope.reactions),
        _envelope("Envelope of forces and stresses", "member", envelope.members),
    ]
    each = _each(result, tables.analysis_report)
    return [*each, *_summary(result, columns), *(one for one in envelopes if one.rows)]


def _envelope(title: str, owner: str, ranges: "Ranges") -> Listing:
    places = ["at"] if owner == "member" else []

    def cells(extreme: "Extreme") -> list[Any]:
        source = extreme.combination + (f", sway {extreme.sway}" if extreme.sway else "")
        return [extreme.value, *(extreme.x for _ in places), source]

    rows = [
        [name, key, *cells(one.min), *cells(one.max)]
        for name, by_key in ranges.items()
        for key, one in by_key.items()
    ]
    return Listing(title, [owner, "of", "least", *places, "in", "greatest", *places, "in"], rows)
