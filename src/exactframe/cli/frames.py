"""What the commands that read a model share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exactframe.cli.output import complain, print_table, print_warnings, progress, say
from exactframe.errors import AnalysisError, MechanismError
from exactframe.inputs.assignments import assignments

if TYPE_CHECKING:
    from exactframe.frame.assembly.mechanism import FreeMotion
    from exactframe.model.schema import Model
    from exactframe.reports.listing import Listing


class Element(StrEnum):
    """The member stiffness to use."""

    exact = "exact"
    quintic = "quintic"


ModelFile = Annotated[Path, typer.Argument(metavar="FILE", help="The model, in TOML.")]
ElementOption = Annotated[
    Element, typer.Option(case_sensitive=False, help="The quintic element is approximate.")
]
HtmlOption = Annotated[Path | None, typer.Option(metavar="PAGE", help="Write a calculation sheet.")]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="NAME=VALUE", help="Give a parameter another value; repeatable."),
]
CombinationOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="One combination of loads; by default all.")
]


def read_model(file: Path, settings: list[str] | None) -> "Model":
    """The file's model, with the values of `--set`."""
    from exactframe.model.loading import load

    return load(file, assignments("--set", settings or [], "VALUE"))


def fail_with_combinations(result: object) -> None:
    """Name the combinations that have no result, after the others have been shown."""
    failures = getattr(result, "failures", {})
    for name, error in failures.items():
        complain(f"error: combination {name!r}: {error}")
    if failures:
        raise typer.Exit(1)


def free_motion_of(model: "Model") -> "FreeMotion | None":
    """The motion of a mechanism. SciPy is loaded only when this is called."""
    from exactframe.frame.assembly.mechanism import free_motion

    return free_motion(model)


@contextmanager
def solving(model: "Model", description: str = "solving") -> Iterator[None]:
    """Show progress; and if there is no answer, warn of the mistakes that may be its cause."""
    try:
        with progress(description):
            yield
    except AnalysisError as error:
        from exactframe.model.slips.review import slip_warnings

        print_warnings(slip_warnings(model))
        if isinstance(error, MechanismError) and model.members and free_motion_of(model):
            hint = "To see the motion, run `exactframe check FILE --plot motion.png`"
            raise MechanismError(f"{error}. {hint}") from None
        raise


def print_listings(title: str, listings: Iterable["Listing | str"]) -> None:
    """The model's title, then the tables and the sentences."""
    if title:
        say(f"{title}\n")
    for listing in listings:
        if isinstance(listing, str):
            say(f"{' '.join(listing.split())}\n")
        else:
            print_table(*listing)
