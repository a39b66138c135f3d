"""The files that a command is asked to write."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from exactframe.destinations import is_stream
from exactframe.errors import InputError
from exactframe.files import check_writable

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def check_outputs(
    source: Path | None, plots: Sequence[Path | None] = (), others: Sequence[Path | None] = ()
) -> None:
    """Refuse, before a long run, a file that cannot be written or that would replace another."""
    # A terminal may be both the input and an output.
    taken = {_identity(source): "the input file"} if source and os.path.isfile(source) else {}
    for path in filter(None, (*plots, *others)):
        check_writable(path)
        if (identity := _identity(path)) in taken:
            raise InputError(f"cannot write {path}: it is {taken[identity]}")
        if not is_stream(path):
            taken[identity] = "named for two outputs"
    for path in filter(None, plots):
        from exactframe.plots.figure import format_of

        format_of(path)


def _identity(path: Path) -> tuple[int, int] | str:
    """What all the names of one file have in common, hard links included."""
    if path.exists() and (status := path.stat()).st_ino:
        return status.st_dev, status.st_ino
    return os.path.realpath(path)


def save_plot(figure: "Figure", path: Path) -> None:
    """Write a figure, without loading matplotlib for a command that draws none."""
    from exactframe.plots.figure import save

    save(figure, path)
