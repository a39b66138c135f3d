"""Pieces of HTML. Every piece of text is escaped here, so a user's words stay words."""

import base64
from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Markup(str):
    """Text that is already HTML."""


def text(value: object, digits: int = 6) -> str:
    """Any value as HTML. None shows as a dash."""
    if isinstance(value, Markup):
        return value
    if value is None:
        return "&ndash;"
    return f"{value + 0.0:.{digits}g}" if isinstance(value, float) else escape(str(value))


def tag(name: str, *content: object, css: str = "") -> Markup:
    """An element around its content."""
    attribute = f' class="{escape(css)}"' if css else ""
    return Markup(f"<{name}{attribute}>{''.join(map(text, content))}</{name}>")


def table(
    header: Sequence[str], rows: Iterable[Sequence[object]], caption: str = "", digits: int = 6
) -> Markup:
    """A table, with floats to `digits` significant digits."""

    def cell(value: object) -> Markup:
        numeric = value is None or isinstance(value, int | float)
        return tag("td", Markup(text(value, digits)), css="number" if numeric else "")

    return tag(
        "table",
        tag("caption", caption) if caption else "",
        tag("thead", tag("tr", *(tag("th", name) for name in header))),
        tag("tbody", *(tag("tr", *map(cell, row)) for row in rows)),
    )


def picture(figure: "Figure", description: str = "") -> Markup:
    """A figure, embedded in the page."""
    from exactframe.plots.figure import render

    data = base64.b64encode(render(figure, "png", dpi=110)).decode()
    return Markup(f'<img alt="{escape(description)}" src="data:image/png;base64,{data}">')
