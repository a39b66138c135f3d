"""Pieces of HTML. Every piece of text is escaped here, so a user's words stay words."""

import base64
from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_PIXELS_PER_INCH = 110
_STYLE = """
body { font: 15px/1.45 system-ui, sans-serif; color: #1c1c1c; max-width: 72em; margin: 2em auto;
  padding: 0 1em; }
h2 { border-bottom: 1px solid #bbb; margin-top: 1.6em; break-after: avoid; }
table { border-collapse: collapse; margin: 1em 0; font-size: 0.92em; }
caption { text-align: left; font-weight: 600; white-space: nowrap; padding-bottom: 0.3em; }
th, td { border: 1px solid #d4d4d4; padding: 0.2em 0.6em; text-align: left; vertical-align: top; }
th { background: #f1f1f1; }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
img { display: block; max-width: 100%; }
.note { background: #fff6dc; border-left: 4px solid #d9a400; padding: 0.5em 0.9em; }
.small { color: #555; font-size: 0.85em; overflow-wrap: anywhere; }
.agrees { color: #14702c; } .differs, .failed { color: #b3261e; } .misprint { color: #8a4b00; }
.close { color: #1a5c9e; } .inputs-missing { color: #666; white-space: nowrap; }
.formula { display: block; max-width: 27em; overflow-x: auto; padding: 0.3em 0; }
"""


class Markup(str):
    """Text that is already HTML."""


class Figures(str):
    """A number that is already written out. A table aligns it with the other numbers."""


def text(value: object, digits: int = 6) -> str:
    """Any value as HTML. None shows as a dash."""
    if isinstance(value, Markup):
        return value
    if value is None:
        return "&ndash;"
    # The format z prints -0.0 as 0.
    return f"{value:z.{digits}g}" if isinstance(value, float) else escape(str(value))


def tag(name: str, *content: object, css: str = "") -> Markup:
    """An element around its content."""
    attribute = f' class="{escape(css)}"' if css else ""
    return Markup(f"<{name}{attribute}>{''.join(map(text, content))}</{name}>")


def table(
    header: Sequence[str], rows: Iterable[Sequence[object]], caption: str = "", digits: int = 6
) -> Markup:
    """A table, with floats to `digits` significant digits."""

    def cell(value: object) -> Markup:
        numeric = value is None or isinstance(value, int | float | Figures)
        return tag("td", Markup(text(value, digits)), css="number" if numeric else "")

    return tag(
        "table",
        tag("caption", caption) if caption else "",
        tag("thead", tag("tr", *(tag("th", name) for name in header))),
        tag("tbody", *(tag("tr", *map(cell, row)) for row in rows)),
    )


def picture(figure: "Figure", description: str = "", dpi: int = 110, zoom: float = 1) -> Markup:
    """A figure, embedded in the page. A higher `dpi` makes it sharper, and not larger."""
    from exactframe.plots.figure import render

    data = base64.b64encode(render(figure, "png", dpi=dpi)).decode()
    width = round(zoom * figure.get_figwidth() * _PIXELS_PER_INCH)
    source = f"data:image/png;base64,{data}"
    return Markup(f'<img alt="{escape(description)}" width="{width}" src="{source}">')


def page(title: str, *body: object, style: str = "") -> str:
    """A whole page that needs no other file and runs no script."""
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"{tag('title', title)}<style>{_STYLE}{style}</style></head>"
        f"{tag('body', tag('h1', title), *body)}</html>\n"
    )
