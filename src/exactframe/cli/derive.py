"""`exactframe derive`."""

from pathlib import Path
from typing import Annotated

import typer

from exactframe.cli.output import JsonFlag, complain, print_json, progress, say
from exactframe.errors import AnalysisError, InputError
from exactframe.signals import uninterrupted


def command(
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; exit 1 if generated/ is out of date.")
    ] = False,
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="MODULE", help="Just this generated module; may be repeated."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Use this folder in place of generated/.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Derive the equations with SymPy and write the kernels in generated/."""
    from exactframe.derive.codegen import build, store
    from exactframe.derive.codegen.kernel import DerivationError

    if unknown := sorted(set(only or ()) - set(build.sources())):
        raise InputError(f"--only: no module {unknown[0]!r}; use {', '.join(build.sources())}")
    try:
        folder = output or store.default_folder()
        with progress("deriving") as report:
            files = build.generate(only, report)
        faults = store.compare(folder, files, whole=not only)
        if faults and not check:
            with uninterrupted():
                store.write(folder, files, whole=not only)
    except DerivationError as error:
        raise AnalysisError(f"{error}\nThe kernels were left as they are.") from error
    except OSError as error:
        raise InputError(f"cannot use {output or 'generated/'}: {error}") from error

    if as_json:
        print_json({"files": sorted(files), "fresh": not (check and faults), "differences": faults})
    else:
        for name, fault in faults.items():
            say(f"{fault if check else 'removed' if fault == 'orphaned' else 'written'}: {name}")
        if not (check and faults):
            say(f"{len(files)} generated files in {folder} are up to date.")
    if check and faults:
        complain("The generated files do not match derive/: run `exactframe derive`.")
        raise typer.Exit(1)
