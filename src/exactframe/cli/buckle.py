"""`exactframe buckle`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exactframe.cli.frames import (
    Element,
    ElementOption,
    HtmlOption,
    ModelFile,
    print_listings,
    solving,
)
from exactframe.cli.output import JsonFlag, print_json, print_warnings
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.errors import InputError
from exactframe.files import write_text

if TYPE_CHECKING:
    from exactframe.frame.buckling.solving import Buckling
    from exactframe.model.schema import Model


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
    from exactframe.model.loading import load
    from exactframe.reports.tables import buckling_tables

    check_outputs(file, [plot], [html])
    if digits is not None and element is not Element.exact:
        raise InputError("--digits confirms the exact element only")
    model = load(file)
    with solving(model):
        result, verified = _solve(model, modes, digits, element)
        if plot:
            save_plot(result.plot(), plot)
        if html:
            from exactframe.reports.sheets import buckling_sheet

            write_text(html, buckling_sheet(result, element.value, verified))
        # The shapes of many modes take as long as their factors.
        found = result.to_dict() if as_json else {}
    if as_json:
        print_json(found | ({"verified_load_factors": verified} if verified else {}))
    else:
        print_listings(model.title, buckling_tables(result, verified))
    print_warnings(result.warnings)


def _solve(
    model: "Model", modes: int, digits: int | None, element: Element
) -> tuple["Buckling", tuple[str, ...]]:
    if digits is None:
        from exactframe.frame.buckling.solving import buckle

        return buckle(model, modes, element=element.value), ()
    from exactframe.verify.precise.zeros import buckle_and_confirm

    return buckle_and_confirm(model, modes, digits)
