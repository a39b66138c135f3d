"""`exactframe calibrate`."""

from pathlib import Path
from typing import Annotated

import typer

from exactframe.cli.assess import CodeFile, ObjectiveOption, draw, report
from exactframe.cli.output import JsonFlag, progress
from exactframe.cli.paths import check_outputs


def command(
    file: CodeFile = None,
    objective: ObjectiveOption = "usual",
    grid: Annotated[
        bool,
        typer.Option(
            "--grid",
            help="Allow only whole steps of each factor, and search with a genetic algorithm.",
        ),
    ] = False,
    seed: Annotated[
        int, typer.Option(help="Seed the search. The same seed gives the same factors.")
    ] = 0,
    write: Annotated[Path | None, typer.Option(help="Write the result as a code file.")] = None,
    plot: Annotated[
        Path | None, typer.Option(help="Plot beta before and after the calibration.")
    ] = None,
    scatter: Annotated[
        Path | None, typer.Option(help="Plot beta for every set of load ratios.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Find the load and resistance factors that bring a design code nearest to its targets."""
    from exactframe.calibration import calibrate
    from exactframe.reports.calibration import of_calibration

    check_outputs(file, [plot, scatter])
    # The code that is written may replace the input file, so it is not checked against that.
    check_outputs(None, [plot, scatter], [write])
    with progress("calibrating") as step:
        result = calibrate(file, objective=objective, grid=grid, seed=seed, progress=step)
        if write:
            result.code.save(write)
        draw(result.after, result.before, plot, scatter)
    report(result.to_dict(), of_calibration(result), as_json)
