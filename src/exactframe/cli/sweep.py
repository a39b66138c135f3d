"""`exactframe sweep`."""

import json
import sys
from collections.abc import Iterable
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exactframe.cli.frames import CombinationOption, SetOption, read_model
from exactframe.cli.output import JsonFlag, print_table, progress, say
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.cli.workers import (
    Scheduler,
    Workers,
    executor_for,
    finish,
)
from exactframe.inputs.assignments import assignments

if TYPE_CHECKING:
    from exactframe.sweeps.results import Sweep

_MOST_ROWS_SHOWN = 200
_RANGE = "START:STOP:COUNT"


def command(
    file: Annotated[Path, typer.Argument(help="A model file with [parameters].")],
    vary: Annotated[
        list[str],
        typer.Option(
            metavar=f"NAME={_RANGE}",
            help="A parameter's range; add :log for equal ratios. Repeat it for a grid.",
        ),
    ],
    modes: Annotated[int, typer.Option(help="How many of the lowest buckling factors.")] = 1,
    quantity: Annotated[
        list[str] | None,
        typer.Option(
            metavar="RESULT",
            help="A result to tabulate: load_factor (the default), first_yield_factor, "
            "limit_load_factor, ux(NODE), uy(NODE), rz(NODE), max_moment(MEMBER) or "
            "max_stress(MEMBER). Repeat it for more.",
        ),
    ] = None,
    csv: Annotated[Path | None, typer.Option(help="Write the table to this file.")] = None,
    plot: Annotated[Path | None, typer.Option(help="Draw the results to this image.")] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    combination: CombinationOption = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Buckling factors, displacements or stresses over a grid of parameters."""
    from exactframe.sweeps.sweeping import sweep

    model = read_model(file, settings)
    ranges = assignments("--vary", vary, _RANGE)
    check_outputs(file, [plot], [csv])
    with executor_for(workers, scheduler) as executor, progress("sweeping") as report:
        result = sweep(
            model,
            ranges,
            modes=modes,
            quantities=quantity or (),
            executor=executor,
            progress=report,
            combination=combination,
        )
    if csv:
        with progress("writing"):
            result.to_csv(csv)
    if as_json:
        _stream_json(result)
    else:
        _print_rows(result, model.title or ("Results" if result.quantities else "Buckling factors"))
    if plot:
        with progress("drawing"):
            save_plot(result.plot(), plot)
    finish(result.warnings, result.interrupted)


def _print_rows(result: "Sweep", title: str) -> None:
    header = list(map(result.label, result.header))
    print_table(title, header, islice(result.rows(), _MOST_ROWS_SHOWN))
    if (total := len(result.modes)) > _MOST_ROWS_SHOWN:
        say(f"The first {_MOST_ROWS_SHOWN} of {total:,} points are shown. --csv writes them all.")


def _stream_json(result: "Sweep") -> None:
    """Print `result.to_dict()` without ever holding its long lists."""
    from exactframe.sweeps.results import listed

    write = sys.stdout.write

    def write_list(key: str, blocks: Iterable[Any]) -> None:
        write(f"{json.dumps(key)}: [")
        for index, block in enumerate(blocks):
            if index > 0:
                write(", ")
            write(json.dumps(listed(block), allow_nan=False).removeprefix("[").removesuffix("]"))
        write("]")

    def write_columns(key: str, names: Iterable[str], first: int) -> None:
        write(f"{json.dumps(key)}: {{")
        for column, name in enumerate(names, start=first):
            if column > first:
                write(", ")
            write_list(name, (block[:, column] for block in result.blocks()))
        write("}")

    # The columns of a block are the parameters, the buckling factors, and the other quantities.
    first_factor, modes = len(result.grid.axes), result.modes.shape[1]
    factors = slice(first_factor, first_factor + modes)
    write("{")
    write_columns("parameters", result.grid.axes, first=0)
    if modes > 0:
        write(", ")
        write_list("load_factors", (block[:, first_factor] for block in result.blocks()))
    if modes > 1:
        write(", ")
        write_list("modes", (block[:, factors] for block in result.blocks()))
    if result.quantities:
        write(", ")
        write_columns("quantities", result.quantities, first=factors.stop)
    # The summary's closing brace ends the whole object.
    summary = json.dumps(result.summary()).removeprefix("{")
    write(f", {summary}\n")
