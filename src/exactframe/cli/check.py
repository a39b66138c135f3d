"""`exactframe check`."""

from pathlib import Path
from typing import Annotated

import typer

from exactframe.cli.frames import (
    ModelFile,
    SetOption,
    free_motion_of,
    read_model,
)
from exactframe.cli.output import JsonFlag, complain, print_json, print_warnings, progress, say
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.errors import InputError


def command(
    file: ModelFile,
    plot: Annotated[
        Path | None,
        typer.Option(
            metavar="PNG", help="Draw the frame, its loads, and the motion of a mechanism."
        ),
    ] = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Read a model and warn of likely mistakes, without solving it."""
    from exactframe.model.slips.review import check

    check_outputs(file, [plot])
    with progress("checking"):
        model = read_model(file, settings)
        review = check(model)
        if plot and not model.members:
            raise InputError("--plot: the model has no members, so there is no frame to draw")
        if plot:
            save_plot(review.plot(), plot)
        motion = free_motion_of(model) if plot else None
    if as_json:
        print_json(review.to_dict())
    else:
        counts = f"nodes: {len(model.nodes)}, members: {len(model.members)}"
        say(f"{file} is valid ({counts}, warnings: {len(review.warnings)}).")
    print_warnings(review.warnings)
    if motion is not None:
        complain(f"note: {motion}. The drawing shows this motion.")
