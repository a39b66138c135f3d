"""A table with its title, which the terminal and HTML both show."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from exactframe.reports import html

HEADING = "== "
"""Among tables and sentences, a sentence that starts so is a heading."""


class Listing(NamedTuple):
    """Floats are shown to `digits` significant digits."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Any]]
    digits: int = 6

    def as_html(self) -> html.Markup:
        """The table, with its title as the caption."""
        return html.table(self.header, self.rows, self.title, self.digits)
