"""The files that a command is asked to write."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from exactframe.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def check_outputs(
    source: Path | None, plots: Sequence[Path | None] = (), others: Sequence[Path | None] = ()
) -> None:
    """Refuse, before a long run, a file that cannot be written or that would replace another."""
    taken = {os.path.realpath(source): "the input file"} if source else {}
    for path in filter(None, (*plots, *others)):
        if os.path.isdir(path):
            raise InputError(f"cannot write {path}: it is a folder")
        if not os.path.isdir(path.parent):
            raise InputError(f"cannot write {path}: there is no folder {path.parent}")
        if (real := os.path.realpath(path)) in taken:
            raise InputError(f"cannot write {path}: it is {taken[real]}")
        taken[real] = "named for two outputs"
    for path in filter(None, plots):
        from exactframe.plots.figure import format_of

        format_of(path)


def save_plot(figure: "Figure", path: Path) -> None:
    """Write a figure, without loading matplotlib for a command that draws none."""
    from exactframe.plots.figure import save

    save(figure, path)
