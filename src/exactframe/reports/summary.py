"""The summary that opens a calculation sheet."""

from collections.abc import Iterator, Sequence
from typing import Any

from exactframe.frame.buckling.results import Buckling
from exactframe.frame.second_order.results import Analysis
from exactframe.model.shown_units import LENGTH, SIZE, STRESS, plain_number
from exactframe.reports.combinations import highest_noise
from exactframe.reports.html import Markup, tag
from exactframe.reports.tables import ALLOWS
from exactframe.reports.tabulator import Tabulator
from exactframe.situations.analysis import CombinedAnalysis
from exactframe.situations.buckling import CombinedBuckling

Result = Analysis | Buckling | CombinedAnalysis | CombinedBuckling
Row = tuple[str, object, str]
"""A quantity, its value, and a sentence about it."""


def summary_html(result: Result) -> Markup:
    """The main figures, and then the combinations that have no result, and the warnings."""
    rows = (
        tag("tr", tag("th", name), tag("td", value, css="value"), tag("td", words))
        for name, value, words in summary_rows(result)
    )
    failures = (
        tag("p", f"Combination {name} has no result: {error}.", css="note failed")
        for name, error in getattr(result, "failures", {}).items()
    )
    return tag("div", tag("table", *rows, css="summary"), *failures, warnings_html(result.warnings))


def warnings_html(warnings: Sequence[str]) -> Markup:
    """A paragraph for each warning."""
    return tag("div", *(tag("p", f"Warning: {warning}.", css="note") for warning in warnings))


def summary_rows(result: Result) -> list[Row]:
    """Each figure is the worst of all the combinations that have a result."""
    results: list[Any] = [result]
    if isinstance(result, CombinedAnalysis | CombinedBuckling):
        results = list(result.combinations.values())
    rows = [*_alpha_cr(results), _governing(result)]
    if isinstance(result, Buckling | CombinedBuckling):
        elsewhere = "A buckling analysis does not find them. Use exactframe analyze."
        rows += [*_load_factor(results), ("Drift and stress", None, elsewhere)]
    elif results:
        tabulator = Tabulator(result.model.units, for_sheet=True, noise=highest_noise(results))
        swayed = results
        if isinstance(result, CombinedAnalysis):
            swayed = [one for both in result._all_directions.values() for one in both]
        rows += [_drift(swayed, tabulator), _stress(swayed, tabulator), *_first_yield(results)]
    count = len(result.warnings)
    return [*rows, ("Warnings", count or "none", "They are listed below." if count else "")]


def _under(result: Analysis | Buckling) -> str:
    words = "" if result.combination is None else f", under combination {result.combination}"
    direction = result.presets.get("sway", {}).get("direction")
    return f"{words}, with the initial sway in {direction}" if direction else words


def _flagged(value: str, is_alarming: bool) -> str:
    return tag("span", value, css="failed") if is_alarming else value


def _alpha_cr(results: Sequence[Analysis | Buckling]) -> Iterator[Row]:
    unknown = [one for one in results if one.alpha_cr_allows not in ALLOWS]
    for one in unknown[:1]:
        yield "alpha_cr", None, f"It is {one.alpha_cr_allows}{_under(one)}."
    if known := [(one.alpha_cr, one) for one in results if one.alpha_cr is not None]:
        factor, lowest = min(known, key=lambda pair: pair[0])
        meaning = f"The frame buckles elastically at this factor on all the loads{_under(lowest)}."
        past = "The loads are at or above the buckling load."
        verdict = past if factor <= 1 else ALLOWS[lowest.alpha_cr_allows]
        yield "alpha_cr", _flagged(plain_number(factor), factor <= 1), f"{meaning} {verdict}"
    elif results and not unknown:
        yield "alpha_cr", None, "No member is in compression."


def _governing(result: Result) -> Row:
    title = "Governing combination"
    if isinstance(result, Analysis | Buckling):
        if result.combination is None:
            return title, None, "The model has no combinations, so all its loads act together."
        return "Combination", result.combination, "This sheet covers only this combination."
    if result.governing is None:
        return title, None, "No combination has a buckling load."
    if result.governing in result.failures:
        return (
            title,
            result.governing,
            "The frame is unstable under it. The other figures of this summary leave it out.",
        )
    factor = "alpha_cr" if isinstance(result, CombinedAnalysis) else "buckling load factor"
    return title, result.governing, f"It has the lowest {factor}."


def _load_factor(results: Sequence[Buckling]) -> Iterator[Row]:
    """Without constant loads it is alpha_cr, and is not repeated."""
    buckled = [one for one in results if one.load_factors]
    if any(one.has_constant_loads for one in buckled):
        lowest = min(buckled, key=lambda one: one.load_factors[0])
        words = f"It multiplies only the loads that are not held constant{_under(lowest)}."
        yield "Buckling load factor", plain_number(lowest.load_factors[0]), words


def _drift(results: Sequence[Analysis], tabulator: Tabulator) -> Row:
    title = "Largest storey drift"
    slopes = [
        (abs(storey.largest) / (storey.top - storey.bottom), storey, one)
        for one in results
        for storey in one.drifts
    ]
    if not slopes:
        return title, None, "The frame has no upright columns."
    slope, storey, result = max(slopes, key=lambda found: found[0])
    drift = tabulator.text(abs(storey.largest), SIZE)
    if tabulator.cell(storey.largest, SIZE) == "0":
        return title, drift, "The frame does not sway."
    bottom, top = (tabulator.text(level, LENGTH) for level in (storey.bottom, storey.top))
    share = f"1/{plain_number(1 / slope, 3)}"
    return title, drift, f"It is {share} of the height between {bottom} and {top}{_under(result)}."


def _stress(results: Sequence[Analysis], tabulator: Tabulator) -> Row:
    title = "Largest stress"
    peaks = [
        (peak, name, one)
        for one in results
        for name, member in one.members.items()
        if (peak := member.max_stress)
    ]
    if not peaks:
        return title, None, "No section gives both its area A and its section modulus W."
    peak, name, result = max(peaks, key=lambda found: found[0].stress)
    words = f"It is in member {name} at x = {tabulator.text(peak.x, LENGTH)}{_under(result)}."
    frame = result._frame.data
    fy = frame.sections[frame.members[name].section].fy
    if fy is not None:
        words += f" It is {peak.stress / fy:.0%} of fy = {tabulator.text(fy, STRESS)}."
    if yields := fy is not None and peak.stress > fy:
        words += " The steel yields there, but the analysis takes it as elastic."
    if any(member.max_stress is None for member in result.members.values()):
        words += " Members whose sections do not give both A and W are not included."
    return title, _flagged(tabulator.text(peak.stress, STRESS), yields), words


def _first_yield(results: Sequence[Analysis]) -> Iterator[Row]:
    found = [(one.first_yield_factor, one) for one in results if one.first_yield_factor is not None]
    if found:
        factor, first = min(found, key=lambda pair: pair[0])
        words = f"A stress first reaches fy at this load factor{_under(first)}."
        yield "First yield", plain_number(factor), words
