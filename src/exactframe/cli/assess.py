"""`exactframe assess`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from exactframe.cli.output import JsonFlag, print_json, print_table, print_warnings, progress, say
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.errors import InputError

if TYPE_CHECKING:
    from exactframe.calibration import Assessment, DesignCode
    from exactframe.reports.calibration import Summary

CodeFile = Annotated[
    Path | None,
    typer.Argument(help="The file of a design code. The default is the Iranian steel code."),
]
ObjectiveOption = Annotated[
    str,
    typer.Option(help="Choose the objective: usual, or thesis (which can hide an unsafe member)."),
]


def command(
    file: CodeFile = None,
    objective: ObjectiveOption = "usual",
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="FACTOR=VALUE", help="Try another value of a factor."),
    ] = None,
    before: Annotated[Path | None, typer.Option(help="Compare with this earlier code.")] = None,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=START:STOP:COUNT",
            help="Vary a bias, a coefficient of variation or a load ratio, such as loads.L.cov or "
            "ratios.L.",
        ),
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(help="Plot beta against the targets, or the sensitivity.")
    ] = None,
    scatter: Annotated[
        Path | None, typer.Option(help="Plot beta for every set of load ratios.")
    ] = None,
    csv: Annotated[Path | None, typer.Option(help="Write the betas as a table.")] = None,
    write: Annotated[Path | None, typer.Option(help="Write the assessed code as a file.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Find how safe a design code is: its reliability index beta for every member group and load
    combination.
    """
    from exactframe.calibration import assess, load_code

    check_outputs(file, [plot, scatter], [csv])
    check_outputs(before, [plot, scatter], [csv])
    # The code that is written may replace an input file, so it is not checked against those.
    check_outputs(None, [plot, scatter], [csv, write])
    given = load_code(file)
    changes = dict(_split(setting, "--set", "FACTOR=VALUE") for setting in settings or [])
    code = given.with_factors(changes)
    if vary:
        if len(vary) > 1 or before or scatter:
            raise InputError(
                "--vary takes one quantity, and cannot be used with --before or --scatter"
            )
        result, summary = _vary(code, vary[0], objective, plot, csv)
    else:
        earlier = given if changes else None
        if before:
            earlier = load_code(before)
        if earlier and earlier.groups.keys() != code.groups.keys():
            raise InputError(f"--before: {before} must have the same groups to be compared")
        with progress("assessing"):
            old = assess(earlier, objective=objective) if earlier else None
            result, summary = _compare(assess(code, objective=objective), old, plot, scatter, csv)
    if write:
        code.save(write)
    report(result, summary, as_json)


def report(result: dict[str, Any], summary: "Summary", as_json: bool) -> None:
    """Print a result, and its warnings on standard error."""
    if as_json:
        print_json(result)
    else:
        for table in summary.tables:
            print_table(*table)
        say(summary.conclusion)
    print_warnings(summary.warnings)


def draw(
    new: "Assessment", old: "Assessment | None", plot: Path | None, scatter: Path | None
) -> None:
    """Save the plots that were asked for."""
    if plot:
        save_plot(new.plot(old), plot)
    if scatter:
        save_plot(new.plot_scatter(), scatter)


def _split(text: str, option: str, shape: str) -> tuple[str, str]:
    name, _, value = text.rpartition("=")
    if not name.strip():
        raise InputError(f"{option} {text!r:.60}: expected {shape}")
    return name.strip(), value


def _compare(
    new: "Assessment",
    old: "Assessment | None",
    plot: Path | None,
    scatter: Path | None,
    csv: Path | None,
) -> tuple[dict[str, Any], "Summary"]:
    from exactframe.files import write_csv
    from exactframe.reports.calibration import of_assessment, of_change

    draw(new, old, plot, scatter)
    if csv:
        rows = (
            [name, variant, number, governing, group.target, beta]
            for name, group in new.groups.items()
            for variant, betas in group.beta.by_variant.items()
            for number, (beta, governing) in enumerate(
                zip(betas, group.governing_by_situation, strict=True), start=1
            )
        )
        write_csv(csv, ["group", "variant", "situation", "governing", "target", "beta"], rows)
    summary = of_assessment(new)
    if old is None:
        return new.to_dict(), summary
    change = of_change(old, new)
    both = change._replace(tables=summary.tables + change.tables)
    return new.to_dict() | {"before": old.to_dict()}, both


def _vary(
    code: "DesignCode", vary: str, objective: str, plot: Path | None, csv: Path | None
) -> tuple[dict[str, Any], "Summary"]:
    from exactframe.calibration import code_sensitivity
    from exactframe.files import write_csv
    from exactframe.reports.calibration import of_sensitivity

    quantity, values = _quantity_and_values(vary)
    with progress("assessing") as step:
        result = code_sensitivity(code, quantity, values, objective=objective, progress=step)
        if plot:
            save_plot(result.plot(), plot)
    if csv:
        rows = zip(result.values, result.fitness, *result.betas.values(), strict=True)
        write_csv(csv, [quantity, "fitness", *(f"beta {name}" for name in result.betas)], rows)
    return result.to_dict(), of_sensitivity(result)


def _quantity_and_values(text: str) -> tuple[str, list[float]]:
    from exactframe.calibration.variation import MOST_VALUES
    from exactframe.inputs.series import parse_series

    quantity, written = _split(text, "--vary", "NAME=START:STOP:COUNT")
    series = parse_series(written, f"--vary {quantity:.60}", MOST_VALUES)
    # Rounded, so that 0.1 + 0.2 is 0.3.
    return quantity, series.values().round(12).tolist()
