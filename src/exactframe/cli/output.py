"""What the commands print: tables and JSON on standard output, all else on standard error."""

import json
import math
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Annotated, Any

import typer

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]


def _printable(text: str) -> str:
    """Drop control characters, with which a name in a file could drive the terminal."""
    return "".join(c for c in text if c == "\n" or not (c < " " or "\x7f" <= c <= "\x9f"))


def say(text: str = "") -> None:
    """A line of the result."""
    print(_printable(text))


def complain(text: str) -> None:
    """An error or a warning."""
    print(_printable(text), file=sys.stderr)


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
    body = list(rows)
    cells = [list(header), *([_cell(value, digits) for value in row] for row in body)]
    widths = [max(len(row[column]) for row in cells) for column in range(len(header))]
    is_text = [all(isinstance(row[column], str) for row in body) for column in range(len(header))]
    cells.insert(1, ["-" * width for width in widths])
    # Laid out here: rich folds digits to fit a narrow terminal, and is slow on a large frame.
    lines = (
        "  ".join(
            cell.ljust(width) if text else cell.rjust(width)
            for cell, width, text in zip(row, widths, is_text, strict=True)
        ).rstrip()
        for row in cells
    )
    say("\n".join([title, *lines, ""]))


def _cell(value: object, digits: int) -> str:
    if value is None:
        return "-"
    return f"{value + 0.0:.{digits}g}" if isinstance(value, float) else str(value)


@contextmanager
def progress(description: str) -> Iterator[Callable[[int, int], None]]:
    """A callback taking (done, total): a bar on a terminal, a line every few seconds in a log."""
    if not sys.stderr.isatty():
        yield _log_lines(description)
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def _log_lines(description: str, seconds: float = 3.0) -> Callable[[int, int], None]:
    from time import monotonic

    last = monotonic()

    def report(done: int, total: int) -> None:
        nonlocal last
        if monotonic() - last >= seconds:
            last = monotonic()
            complain(f"{description}: {done:,} of {total:,}")

    return report
