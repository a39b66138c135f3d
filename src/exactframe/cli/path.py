"""`exactframe path`."""

from pathlib import Path
from typing import Annotated

import typer

from exactframe.cli.frames import (
    CombinationOption,
    ModelFile,
    SetOption,
    fail_with_combinations,
    print_listings,
    read_model,
    solving,
)
from exactframe.cli.output import JsonFlag, print_json, print_warnings
from exactframe.cli.paths import check_outputs, save_plot


def command(
    file: ModelFile,
    until: Annotated[
        str | None,
        typer.Option(metavar="NODE.ux=VALUE", help="End where ux, uy or rz has this value."),
    ] = None,
    max_factor: Annotated[
        float | None, typer.Option(metavar="F", help="End where the load factor reaches this.")
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option(metavar="PNG", help="Draw the curve, and the frame at its critical points."),
    ] = None,
    node: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The node of --plot. By default it is the one that moves most."
        ),
    ] = None,
    csv: Annotated[
        Path | None, typer.Option("--csv", metavar="CSV", help="Write one row for each state.")
    ] = None,
    combination: CombinationOption = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Follow a frame's post-buckling path, with rotations of any size."""
    from exactframe.reports.paths import path_report
    from exactframe.situations.paths import check_node, path

    check_outputs(file, [plot], [csv])
    model = read_model(file, settings)
    if node is not None:
        check_node(model, node, "--node")
    with solving(model, "following the path"):
        result = path(model, until, max_factor, combination=combination)
        paths = getattr(result, "combinations", {None: result}).values()
        if csv:
            result.to_csv(csv)
        if plot and paths:
            save_plot(result.plot(node), plot)
    if as_json:
        print_json(result.to_dict())
    else:
        print_listings(model.title, path_report(result))
    print_warnings(result.warnings)
    fail_with_combinations(result)
    if not all(one.is_complete for one in paths):
        raise typer.Exit(1)
