"""`exactframe new`."""

import os
import shlex
from pathlib import Path
from typing import Annotated

import typer

from exactframe.cli.output import JsonFlag, complain, print_json, say
from exactframe.destinations import is_stream
from exactframe.errors import InputError
from exactframe.files import check_writable, write_text

_STOREYS, _BAYS = 4, 2


def command(
    kind: Annotated[
        str, typer.Argument(help="The kind of frame: portal, gable, haunched or multistorey.")
    ],
    file: Annotated[
        Path | None, typer.Argument(help="The file to write. The default is KIND.toml.")
    ] = None,
    storeys: Annotated[
        int | None,
        typer.Option(
            help=f"The number of storeys of a multistorey frame. The default is {_STOREYS}."
        ),
    ] = None,
    bays: Annotated[
        int | None,
        typer.Option(help=f"The number of bays of a multistorey frame. The default is {_BAYS}."),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Write a model file with comments, as a starting point for your own frame."""
    from exactframe.inputs.tables import keyword
    from exactframe.model.templates import KINDS, template

    spelt = kind.lower().replace("-", "").replace("story", "storey")
    kind = keyword(spelt.replace("haunchedportal", "haunched"), KINDS, "kind of frame")
    if kind != "multistorey" and (storeys, bays) != (None, None):
        raise InputError(f"--storeys and --bays go with multistorey only, and not with {kind}")
    path = Path(f"{kind}.toml") if file is None else file
    check_writable(path)
    if os.path.lexists(path) and not (force or is_stream(path)):
        raise InputError(f"{path} exists: name another file, or replace it with --force")
    # The name goes into a TOML comment, which cannot hold a control character.
    name = shlex.quote(path.name) if path.name.isprintable() else "FILE"
    size = _STOREYS if storeys is None else storeys, _BAYS if bays is None else bays
    write_text(path, template(kind, name, *size))
    if as_json:
        print_json({"kind": kind, "file": str(path)})
    elif is_stream(path):
        # The model may be on standard output, where a line after it would spoil it.
        complain(f"Wrote {path}.")
    else:
        say(f"Wrote {path}. Edit it, then run: exactframe buckle {shlex.quote(str(path))}")
