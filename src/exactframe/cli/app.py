"""The entry point: finds the command, and turns errors into messages and exit codes."""

import gc
import inspect
import signal
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from exactframe import __version__
from exactframe.cli.output import INTERRUPTED, complain
from exactframe.cli.streams import guarded_streams
from exactframe.errors import AnalysisError, InputError
from exactframe.signals import double_press_as_one

# Each is the function `command` of the module of that name.
_COMMANDS = (
    "new",
    "check",
    "buckle",
    "analyze",
    "path",
    "equations",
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
    is_command = bool(arguments) and arguments[0] in _COMMANDS
    for name in [arguments[0]] if is_command else _COMMANDS:
        command = import_module(f"exactframe.cli.{name.replace('-', '_')}").command
        # Without a short help of its own, the list of commands cuts a description off at one line.
        summary = (inspect.getdoc(command) or "").partition("\n\n")[0]
        app.command(name, short_help=" ".join(summary.split()))(command)
    return app


def main(arguments: Sequence[str] | None = None) -> None:
    """Run one command. Exits with 0, 1 where a check or an analysis fails, or 2 for bad input."""
    try:
        with double_press_as_one(), guarded_streams():
            _run(sys.argv[1:] if arguments is None else list(arguments))
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    finally:
        if arguments is None:
            # The process is about to end, and Ctrl-C in Python's clean-up would print a traceback.
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            # Its last search for garbage would take a fifth of a short command's time.
            gc.freeze()


def _run(arguments: list[str]) -> None:
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
            _build(arguments)(args=arguments, prog_name="exactframe")
    except (InputError, AnalysisError) as error:
        complain(f"error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
