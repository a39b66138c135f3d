"""What the commands print: tables and JSON on standard output, all else on standard error."""

import json
import math
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Annotated, Any

import typer

from exactframe.cli.meter import Meter
from exactframe.parallel.progress import Progress

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
INTERRUPTED = 130
"""The shell's code for a command that Ctrl-C ended."""

# Each of these would start a new line, or move the rest of a row.
_BREAKS = re.compile(r"[\t-\r\x1c-\x1f\x85\u2028\u2029]")
# With these a name in a file could drive the terminal, or reverse the digits that follow it.
_CONTROLS = re.compile(r"[\0-\t\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def _printable(text: str) -> str:
    return _CONTROLS.sub("", text)


def say(text: str = "") -> None:
    """A line of the result."""
    print(_printable(text))


def complain(text: str) -> None:
    """An error or a warning."""
    print(_printable(text), file=sys.stderr)


def print_warnings(warnings: Iterable[str]) -> None:
    """A line for each, on standard error."""
    for warning in warnings:
        complain(f"warning: {_BREAKS.sub(' ', warning)}")


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def print_json(result: Mapping[str, Any]) -> None:
    """Print strict JSON: arrays become lists, and NaN and infinity become null."""
    print(json.dumps(_plain(result), allow_nan=False))


def print_table(
    title: str, header: Sequence[str], rows: Iterable[Sequence[object]], digits: int = 6
) -> None:
    """Print a table whose cells are never cut short. None shows as a dash."""
    say("\n".join([one_line(title), *table_lines(header, rows, digits), ""]))


def table_lines(
    header: Sequence[str], rows: Iterable[Sequence[object]], digits: int = 6
) -> list[str]:
    """The header, a rule, and a line for each row."""
    body = list(rows)
    cells = [[_cell(value, digits) for value in row] for row in (header, *body)]
    widths = [max(_width(row[column]) for row in cells) for column in range(len(header))]
    is_text = [all(isinstance(row[column], str) for row in body) for column in range(len(header))]
    cells.insert(1, ["-" * width for width in widths])
    # rich is not used here, since it breaks a number across lines to fit a narrow terminal.
    return [
        "  ".join(
            _padded(cell, width, text)
            for cell, width, text in zip(row, widths, is_text, strict=True)
        ).rstrip()
        for row in cells
    ]


def _cell(value: object, digits: int) -> str:
    if value is None:
        return "-"
    # The format z prints -0.0 as 0.
    return f"{value:z.{digits}g}" if isinstance(value, float) else one_line(str(value))


def one_line(text: str) -> str:
    """The text as it will be printed, so that it can be measured."""
    text = _printable(_BREAKS.sub(" ", text))
    if text.isascii():
        return text
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)


def _width(text: str) -> int:
    """Columns on a terminal: two for an East Asian character, and none for a combining accent."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _padded(cell: str, width: int, is_text: bool) -> str:
    padding = " " * (width - _width(cell))
    return cell + padding if is_text else padding + cell


@contextmanager
def progress(description: str) -> Iterator[Progress]:
    """A callback taking (done, total). A slow block shows progress even if it never calls it.

    Do not nest these blocks, or print a result inside one.
    """
    with Meter(description) as meter:
        yield meter.update
