"""`exactframe charts`."""

from pathlib import Path
from typing import Annotated

import typer

from exactframe import limits
from exactframe.cli.output import JsonFlag, print_json, print_table, progress
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.errors import InputError

_COLUMNS = ("taper", "rafter_taper", "G_T", "effective_length_factor", "load")


def command(
    base: Annotated[
        str,
        typer.Option(help="The bases are pinned, fixed, or springs with this fixity from 0 to 1."),
    ] = "pinned",
    braced: Annotated[
        bool,
        typer.Option(
            "--braced/--sway", help="Restrain both eaves horizontally, or let the frame sway."
        ),
    ] = False,
    pitch: Annotated[float, typer.Option(help="The slope of the rafters, in degrees.")] = 10.0,
    taper: Annotated[
        list[float] | None,
        typer.Option(
            help="The taper eta of one curve, as in I (1 + eta s/l)^2. Repeat it for more curves. "
            "[default: 0 to 6]"
        ),
    ] = None,
    rafter_taper: Annotated[
        float | None,
        typer.Option(help="The taper eta of the rafters, if it differs from that of the columns."),
    ] = None,
    rafter_force: Annotated[
        float,
        typer.Option(
            help="The compression N of a rafter divided by the compression P of a column."
        ),
    ] = 0.0,
    span_over_height: Annotated[
        float | None,
        typer.Option(help="The span divided by the columns' height. --rafter-force needs it."),
    ] = None,
    gt: Annotated[
        list[float] | None,
        typer.Option(
            help="Use this value of G_T in place of equal steps. Repeat it for more values."
        ),
    ] = None,
    gt_max: Annotated[float, typer.Option(help="The equal steps run from 0 to this G_T.")] = 10.0,
    points: Annotated[
        int, typer.Option(help="The number of values of G_T, including both ends.")
    ] = 41,
    plot: Annotated[Path | None, typer.Option(help="Draw the chart as PNG, SVG or PDF.")] = None,
    csv: Annotated[
        Path | None, typer.Option(help="Write the chart as a table, with one row for each point.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Chart the effective length factors of a tapered gable's columns, against G_T and the taper.

    G_T = span Ia/(h Ir), with Ia at the base and Ir at the ridge. K refers to I at mid-height.
    """
    from exactframe.onebay.charts import TAPERS, effective_length_chart

    check_outputs(None, [plot], [csv])
    with progress("charting"):
        chart = effective_length_chart(
            gt or _even_steps(gt_max, points),
            taper or TAPERS,
            base=_number_or_word(base),
            braced=braced,
            pitch=pitch,
            rafter_taper=rafter_taper,
            rafter_force=rafter_force,
            span_over_height=span_over_height,
        )
        if plot is not None:
            save_plot(chart.plot(), plot)
    if csv is not None:
        from exactframe.files import write_csv

        write_csv(csv, _COLUMNS, chart.rows())
    if as_json:
        print_json(chart.to_dict())
    else:
        header = ["G_T", *(f"eta={eta:g}" for eta in chart.tapers)]
        rows = zip(chart.G_T.tolist(), *chart.effective_length_factors.tolist(), strict=True)
        print_table(f"{chart.title}: K on I at mid-height", header, rows, digits=5)


def _even_steps(last: float, points: int) -> list[float]:
    from exactframe.onebay.charts import MOST_POINTS

    limits.check_count("--points", points, MOST_POINTS, least=2)
    if not 0 < last < float("inf"):
        raise InputError(f"--gt-max: the value must be positive and finite, got {last:g}")
    return [last * step / (points - 1) for step in range(points)]


def _number_or_word(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text.strip().lower()
