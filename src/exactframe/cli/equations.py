"""`exactframe equations`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exactframe.cli.frames import (
    CombinationOption,
    ModelFile,
    SetOption,
    fail_with_combinations,
    read_model,
    solving,
)
from exactframe.cli.output import JsonFlag, print_json, print_warnings, say
from exactframe.cli.paths import check_outputs
from exactframe.errors import InputError

if TYPE_CHECKING:
    from exactframe.symbolic.results import Equations


def command(
    file: ModelFile,
    output: Annotated[
        Path, typer.Option(metavar="FOLDER", help="Where to write STEM.py, STEM.tex and STEM.html.")
    ],
    combination: CombinationOption = None,
    settings: SetOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Write a frame's buckling equations in symbols: as LaTeX, HTML and a Python module."""
    from exactframe.symbolic.equations import equations
    from exactframe.symbolic.results import paths_of, stems_of

    model = read_model(file, settings)
    has_several = bool(model.combinations) and combination is None
    if output.is_dir():
        stems = stems_of(model, file.stem).values() if has_several else [file.stem]
        check_outputs(file, others=[path for stem in stems for path in paths_of(output, stem)])
    elif output.exists():
        raise InputError(f"--output: {output} is not a folder")
    with solving(model, "deriving"):
        result = equations(model, output, stem=file.stem, combination=combination)
    if as_json:
        print_json(result.to_dict())
    else:
        if model.title:
            say(f"{model.title}\n")
        for one in result.combinations.values() if has_several else [result]:
            _print(one)
    print_warnings(result.warnings)
    fail_with_combinations(result)


def _print(result: "Equations") -> None:
    if result.combination is not None:
        say(f"Combination {result.combination}")
    if result.load_factor is not None:
        say(f"The determinant's first zero is {result.load_factor:.8g}, as `buckle` finds.")
    if result.characteristic:
        say(f"Characteristic equation: {',  or  '.join(result.characteristic)}")
    for name, identifier in result.parameters.items():
        if name != identifier:
            say(f"The parameter {name!r} is called {identifier}.")
    for path in result.files:
        say(f"Wrote {path}")
    say()
