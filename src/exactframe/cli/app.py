"""The entry point: finds the command, and turns errors into messages and exit codes."""

import io
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from exactframe import __version__
from exactframe.cli.output import complain
from exactframe.errors import AnalysisError, InputError

# Each is the function `command` of the module of that name.
_COMMANDS = (
    "new",
    "buckle",
    "analyze",
    "sweep",
    "two-bar",
    "charts",
    "reliability",
    "assess",
    "calibrate",
    "derive",
    "verify",
)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"exactframe {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Exact elastic stability of plane steel frames."""


def _build(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_root)
    # Importing only the command that was asked for keeps the start quick.
    for name in [name for name in arguments[:1] if name in _COMMANDS] or _COMMANDS:
        app.command(name)(import_module(f"exactframe.cli.{name.replace('-', '_')}").command)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run one command. Exits with 0, 1 where a check or an analysis fails, or 2 for bad input."""
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name in another script must not crash a console with a narrow code page.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
            _build(arguments)(args=arguments, prog_name="exactframe")
    except (InputError, AnalysisError) as error:
        complain(f"error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
