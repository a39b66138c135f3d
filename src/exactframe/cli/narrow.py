"""Sentences and tables that stay within 100 columns, with nothing left out."""

from collections.abc import Sequence

from exactframe.cli.output import one_line, say, table_lines

COLUMNS = 100
_INDENT = "    "


def wrapped(text: str, first: str = "", later: str = _INDENT) -> str:
    """The text in lines, the first and the later ones indented as given."""
    # rich counts a wide character as two columns, and textwrap does not.
    from rich.console import Console
    from rich.text import Text

    text = one_line(text)
    if _fits(first + text):
        return first + text
    lines = Text(text).wrap(Console(), COLUMNS - max(len(first), len(later)), overflow="fold")
    return first + f"\n{later}".join(line.plain.rstrip() for line in lines)


def _fits(line: str) -> bool:
    from rich.cells import cell_len

    return cell_len(line) <= COLUMNS


def print_paragraph(text: str) -> None:
    """Print sentences, with no indent."""
    say(wrapped(text, later=""))


def print_rows(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Print a table without its empty columns. If it is too wide, its widest cells go below it.

    Each of those stands under its own row, after the name of its column.
    """
    kept = [column for column in range(len(header)) if any(row[column] != "" for row in rows)]
    below: list[int] = []
    while True:
        lines = table_lines([header[k] for k in kept], [[row[k] for k in kept] for row in rows])
        if all(map(_fits, lines)):
            break
        # The rule under the header has the width of each column.
        widths = [len(dashes) for dashes in lines[1].split()]
        below.append(kept.pop(widths.index(max(widths))))
    say("\n".join(lines[:2]))
    for line, row in zip(lines[2:], rows, strict=True):
        say(line)
        for column in sorted(below):
            if row[column] != "":
                say(wrapped(f"{header[column]}: {row[column]}", _INDENT, _INDENT + "  "))
    say()
