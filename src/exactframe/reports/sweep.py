"""A sweep in a notebook."""

from itertools import islice

from exactframe.reports import html
from exactframe.sweeps.results import Sweep

_MOST_ROWS = 30


def sweep_html(sweep: Sweep) -> str:
    """The first points, and the warnings."""
    rows = list(islice(sweep.rows(), _MOST_ROWS))
    header = list(map(sweep.label, sweep.header))
    table = html.table(header, rows, f"{len(rows)} of {len(sweep.modes):,} points")
    return html.tag("div", table, *(html.tag("p", warning) for warning in sweep.warnings))
