"""`exactframe analyze`."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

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
from exactframe.cli.output import JsonFlag, print_json, print_warnings, say
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.files import write_csv, write_text

if TYPE_CHECKING:
    from exactframe.frame.second_order.curve import LoadDeflection


def command(
    file: ModelFile,
    order: Annotated[
        int,
        typer.Option(
            metavar="1|2|3", help="First order, second order, or 3 for rotations of any size."
        ),
    ] = 2,
    plot: Annotated[
        Path | None, typer.Option(metavar="PNG", help="Draw the deformed shape and the diagrams.")
    ] = None,
    html: HtmlOption = None,
    stations: Annotated[
        int, typer.Option(metavar="N", help="Points a member, in the JSON and the CSV.")
    ] = 11,
    csv: Annotated[
        Path | None,
        typer.Option("--csv", metavar="CSV", help="Write the forces along the members."),
    ] = None,
    first_yield: Annotated[
        bool,
        typer.Option("--first-yield", help="Also find the load factor at which fy is reached."),
    ] = False,
    curve: Annotated[
        bool, typer.Option("--curve", help="Also raise the loads to the limit, and report it.")
    ] = False,
    curve_csv: Annotated[
        Path | None, typer.Option(metavar="CSV", help="Write the load-deflection curve.")
    ] = None,
    curve_plot: Annotated[
        Path | None, typer.Option(metavar="PNG", help="Draw the load-deflection curve.")
    ] = None,
    node: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The node of --curve-plot; by default, the one that moves most."
        ),
    ] = None,
    element: ElementOption = Element.exact,
    combination: CombinationOption = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Find the displacements and forces of a frame, to first, second or third order."""
    from exactframe.frame.second_order.results import check_stations
    from exactframe.reports import combinations, tables
    from exactframe.situations.analysis import analyze, load_deflection

    check_outputs(file, [plot, curve_plot], [html, csv, curve_csv])
    model = read_model(file, settings)
    check_stations(model, stations)
    with solving(model):
        found_curve = None
        # The curve comes first: it is most wanted when the loads themselves are refused.
        if curve or curve_csv or curve_plot:
            found_curve = load_deflection(
                model, order, element=element.value, combination=combination
            )
            _write_curve(found_curve, curve_csv, curve_plot, node)
        result = analyze(
            model, order, element=element.value, combination=combination, first_yield=first_yield
        )
        if csv:
            result.to_csv(csv, stations)
        if plot and getattr(result, "combinations", True):
            save_plot(result.plot(), plot)
        if html:
            from exactframe.reports.sheets import analysis_sheet

            write_text(html, analysis_sheet(result, element.value, found_curve))
        if as_json:
            found = result.to_dict(stations)
        elif model.combinations and combination is None:
            report = combinations.analysis_report(result)
        else:
            report = tables.analysis_report(result)
    if as_json:
        print_json(found | ({"curve": found_curve.to_dict()} if found_curve else {}))
    else:
        print_listings(model.title, report)
        if found_curve:
            say(tables.limit_in_words(found_curve))
    print_warnings(result.warnings)
    fail_with_combinations(result)


def _write_curve(
    curve: "LoadDeflection", csv: Path | None, plot: Path | None, node: str | None
) -> None:
    if plot:
        save_plot(curve.plot(node), plot)
    if csv:
        columns = {
            f"{name}.{component}": [None if math.isnan(value) else value for value in values]
            for name, components in curve.to_dict()["nodes"].items()
            for component, values in components.items()
        }
        write_csv(
            csv, ["load_factor", *columns], zip(curve.load_factors, *columns.values(), strict=True)
        )
