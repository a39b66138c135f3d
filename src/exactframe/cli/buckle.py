"""`exactframe buckle`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exactframe.cli.frames import (
    CombinationOption,
    Element,
    ElementOption,
    HtmlOption,
    ModelFile,
    SetOption,
    fail_with_combinations,
    print_listings,
    read_model,
    solving,
)
from exactframe.cli.output import JsonFlag, print_json, print_warnings
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.files import write_text

if TYPE_CHECKING:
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
    combination: CombinationOption = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Find the buckling load factors, modes and effective lengths of a frame."""
    from exactframe.reports import combinations, tables

    check_outputs(file, [plot], [html])
    model = read_model(file, settings)
    with solving(model):
        result, verified = _solve(model, modes, digits, element.value, combination)
        if plot:
            save_plot(result.plot(), plot)
        if html:
            from exactframe.reports.sheets import buckling_sheet

            write_text(html, buckling_sheet(result, element.value, verified))
        # The shapes of many modes take as long as their factors.
        if as_json:
            found = result.to_dict()
        elif model.combinations and combination is None:
            report = combinations.buckling_report(result, verified)
        else:
            report = tables.buckling_report(result, verified.get(combination, ()))
    if as_json and verified:
        from exactframe.verify.precise.zeros import with_zeros

        print_json(with_zeros(found, verified))
    elif as_json:
        print_json(found)
    else:
        print_listings(model.title, report)
    print_warnings(result.warnings)
    fail_with_combinations(result)


def _solve(
    model: "Model", modes: int, digits: int | None, element: str, combination: str | None
) -> tuple[Any, dict[str | None, tuple[str, ...]]]:
    if digits is None:
        from exactframe.situations.buckling import buckle

        return buckle(model, modes, element=element, combination=combination), {}
    from exactframe.verify.precise.zeros import buckle_and_confirm

    return buckle_and_confirm(model, modes, digits, element, combination)
