"""`exactframe buckle`."""

from pathlib import Path
from typing import Annotated

import typer

from exactframe.cli.frames import (
    Element,
    ElementOption,
    HtmlOption,
    ModelFile,
    print_listings,
)
from exactframe.cli.output import JsonFlag, print_json
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.errors import InputError


def command(
    file: ModelFile,
    modes: Annotated[int, typer.Option(metavar="N", help="How many of the lowest factors.")] = 1,
    digits: Annotated[
        int | None,
        typer.Option(metavar="D", help="Confirm them to D digits in mpmath; exit 1 on a mismatch."),
    ] = None,
    plot: Annotated[Path | None, typer.Option(metavar="PNG", help="Draw the modes.")] = None,
    html: HtmlOption = None,
    element: ElementOption = Element.exact,
    as_json: JsonFlag = False,
) -> None:
    """Find the buckling load factors, modes and effective lengths of a frame."""
    from exactframe.frame.buckling import buckle
    from exactframe.model.loading import load
    from exactframe.reports.tables import buckling_tables

    check_outputs(file, [plot], [html])
    if digits is not None and element is not Element.exact:
        raise InputError("--digits confirms the exact element only")
    model = load(file)
    verified: tuple[str, ...]
    if digits is None:
        result, verified = buckle(model, modes, element=element.value), ()
    else:
        from exactframe.verify.precise.zeros import buckle_and_confirm

        result, verified = buckle_and_confirm(model, modes, digits)
    if plot:
        save_plot(result.plot(), plot)
    if html:
        from exactframe.files import write_text
        from exactframe.reports.sheets import buckling_sheet

        write_text(html, buckling_sheet(result, element.value, verified))
    if as_json:
        print_json(result.to_dict() | ({"verified_load_factors": verified} if verified else {}))
    else:
        print_listings(model.title, buckling_tables(result, verified))
