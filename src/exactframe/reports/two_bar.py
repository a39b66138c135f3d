"""The two-bar frame's results as tables."""

from exactframe.reports import html
from exactframe.twobar import TwoBarResult, TwoBarSensitivity

_LOAD_NAMES = {
    "limit point": "limit load",
    "bifurcation": "bifurcation load",
    "none": "last load on the path",
}
_SHOWN_OF_STATE = ("sway", "rotation", "column_force", "beam_force")


def summary_rows(result: TwoBarResult) -> list[tuple[str, float]]:
    """The linear load, and the state at the critical point or else at the path's end."""
    state = result.critical_point or result.path[-1]
    return [
        ("linear load", result.linear_load),
        (_LOAD_NAMES[result.outcome], state["load"]),
        ("  over the linear load", state["load"] / result.linear_load),
        *((f"  {key.replace('_', ' ')} there", state[key]) for key in _SHOWN_OF_STATE),
    ]


def result_html(result: TwoBarResult) -> str:
    """The main figures and the path, for a notebook."""
    caption = f"Two-bar frame; outcome: {result.outcome}"
    table = html.table(["", "value"], summary_rows(result), caption)
    notes = "".join(html.tag("p", warning, css="note") for warning in result.warnings)
    return table + notes + html.picture(result.plot(), "The equilibrium path")


def sensitivity_html(study: TwoBarSensitivity) -> str:
    """The limit loads and their plot, for a notebook."""
    table = html.table(["e", "outcome", "limit load"], study.rows(), "Imperfection sensitivity")
    return table + html.picture(study.plot(), "The limit load against the eccentricity")
