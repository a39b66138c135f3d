"""An equilibrium path as tables."""

from exactframe.frame.path.results import EquilibriumPath
from exactframe.reports import html
from exactframe.reports.listing import Listing
from exactframe.situations.paths import CombinedPaths


def _states(result: EquilibriumPath, prefix: str) -> Listing:
    """The start, the critical points and the end."""
    node, component, values = result.followed()
    unit = "rad" if component == "rz" else result.model.units.length
    kinds = {point.index: point.kind for point in result.critical_points}
    names = {0: "start", len(values) - 1: "end"} | kinds
    rounding, rows = 1e-10 * abs(values).max(), []
    for index in sorted(names):
        following = result.stable[min(index + 1, len(values) - 1)]
        value = float(values[index]) if abs(values[index]) > rounding else 0.0
        rows.append(
            [names[index], result.load_factors[index], value, "stable" if following else "unstable"]
        )
    header = ["state", "load factor", f"{node}.{component}, {unit}", "from here on"]
    return Listing(f"{prefix}Equilibrium path, with rotations of any size", header, rows)


def path_report(result: EquilibriumPath | CombinedPaths) -> list[Listing | str]:
    """Tables and sentences."""
    if isinstance(result, EquilibriumPath):
        prefix = "" if result.combination is None else f"{result.combination}: "
        return [_states(result, prefix), f"The reason for the end: {result.end}."]
    found = [part for one in result.combinations.values() for part in path_report(one)]
    if result.governing is not None:
        found.append(f"The combination {result.governing!r} is the first to become critical.")
    return found


def path_html(result: EquilibriumPath | CombinedPaths) -> str:
    """The tables and the plot, for a notebook."""
    parts = [
        html.tag("p", part) if isinstance(part, str) else part.as_html()
        for part in path_report(result)
    ]
    notes = [html.tag("p", warning, css="note") for warning in result.warnings]
    picture = [html.picture(result.plot(), "The equilibrium path")] if parts else []
    return "".join([*parts, *notes, *picture])
