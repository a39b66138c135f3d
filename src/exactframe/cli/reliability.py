"""`exactframe reliability`."""

from pathlib import Path
from typing import Annotated

import typer

from exactframe.cli.frames import SetOption, read_model
from exactframe.cli.output import JsonFlag, print_json, print_table, progress, say
from exactframe.cli.paths import check_outputs, save_plot
from exactframe.cli.workers import (
    Scheduler,
    Workers,
    executor_for,
    finish,
)
from exactframe.inputs.assignments import assignments


def command(
    file: Annotated[Path, typer.Argument(help="A model file with a limit_state.")],
    method: Annotated[
        str | None,
        typer.Option(help="form (the default), sorm, inverse, mc, importance or subset."),
    ] = None,
    samples: Annotated[
        str, typer.Option(metavar="N", help="For mc, importance and subset.")
    ] = "100000",
    seed: Annotated[int, typer.Option(help="One seed gives one result.")] = 0,
    confidence: Annotated[float, typer.Option(help="Level of the interval.")] = 0.95,
    target_beta: Annotated[float | None, typer.Option(help="The target of inverse FORM.")] = None,
    solve_for: Annotated[
        str | None, typer.Option(metavar="NAME", help="The parameter that inverse FORM changes.")
    ] = None,
    nominal: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=VALUE", help="Refer a partial factor to this, not the mean."),
    ] = None,
    clip_springs: Annotated[
        bool, typer.Option(help="Take a negative spring as zero, or else as a failure.")
    ] = True,
    plot: Annotated[Path | None, typer.Option(help="Draw the result to this image.")] = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    combination: Annotated[
        str | None, typer.Option(metavar="NAME", help="The combination of loads to use.")
    ] = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Failure probability and reliability index of the file's limit state."""
    from exactframe.inputs.numbers import whole_number
    from exactframe.model.values import Values
    from exactframe.probability import reliability
    from exactframe.probability.results import Approximation, Simulation

    model = read_model(file, settings)
    check_outputs(file, [plot])
    values = Values(model)
    nominals = {
        name: values(written, values.dimension(name), f"--nominal {name}")
        for name, written in assignments("--nominal", nominal or [], "VALUE").items()
    }
    if method is None:
        method = "form" if target_beta is None else "inverse"
    with executor_for(workers, scheduler) as executor, progress("sampling") as report:
        result = reliability(
            model,
            method=method,
            samples=whole_number(samples, "--samples"),
            seed=seed,
            confidence=confidence,
            target_beta=target_beta,
            solve_for=solve_for,
            nominal=nominals,
            clip_springs=clip_springs,
            combination=combination,
            executor=executor,
            progress=report,
        )
    assert isinstance(result, Approximation | Simulation), "a file holds one problem"
    if as_json:
        print_json(result.to_dict())
    else:
        if model.title:
            say(f"{model.title}\n")
        for table in result.tables():
            print_table(*table)
    if plot:
        save_plot(result.plot(), plot)
    finish(result.warnings, isinstance(result, Simulation) and result.interrupted)
