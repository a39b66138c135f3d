"""`exactframe derive`."""

from pathlib import Path
from typing import Annotated

import typer

from exactframe.cli.output import JsonFlag, complain, print_json, print_warnings, progress, say
from exactframe.errors import AnalysisError, InputError
from exactframe.signals import uninterrupted


def command(
    check: Annotated[
        bool,
        typer.Option(
            "--check", help="Write nothing, and exit with code 1 if generated/ is out of date."
        ),
    ] = False,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="MODULE", help="Derive only this generated module. Repeat it for more modules."
        ),
    ] = None,
    output: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Use this folder in place of generated/.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Derive the equations with SymPy and write them as Python functions in generated/."""
    from exactframe.derive.codegen import build, sharing, store
    from exactframe.derive.codegen.kernel import DerivationError

    if unknown := sorted(set(only or ()) - set(build.sources())):
        raise InputError(
            f"--only: there is no module {unknown[0]!r}; use {', '.join(build.sources())}"
        )
    try:
        folder = output or store.default_folder()
        with progress("deriving") as report:
            files = build.generate(only, report)
        faults = store.compare(folder, files, whole=not only)
        if only and not check:
            with progress("checking the other modules"):
                sharing.refuse_partial_change(folder, only, has_changed=bool(faults))
        if faults and not check:
            with uninterrupted():
                store.write(folder, files, whole=not only)
    except DerivationError as error:
        raise AnalysisError(f"{error}\nThe kernels were left as they are.") from error
    except OSError as error:
        raise InputError(f"cannot use {output or 'generated/'}: {error}") from error

    notes, is_fresh = build.notes(only), not (check and faults)
    if as_json:
        summary = {"files": sorted(files), "fresh": is_fresh, "differences": faults}
        print_json(summary | {"warnings": notes})
    else:
        for name, fault in faults.items():
            done = "removed" if fault == "orphaned" else "written"
            say(f"{fault if check else done}: {name}")
        if is_fresh:
            say(f"{len(files)} generated files in {folder} are up to date.")
    print_warnings(notes)
    if not is_fresh:
        complain("The generated files do not match derive/: run `exactframe derive`.")
        raise typer.Exit(1)
