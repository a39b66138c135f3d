"""What `buckle` and `analyze` share."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from exactframe.cli.output import print_table, print_warnings, progress, say
from exactframe.errors import AnalysisError

if TYPE_CHECKING:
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


@contextmanager
def solving(model: "Model", description: str = "solving") -> Iterator[None]:
    """Show progress; and if there is no answer, warn of the slips that may be its cause."""
    try:
        with progress(description):
            yield
    except AnalysisError:
        from exactframe.model.slips.review import slip_warnings

        print_warnings(slip_warnings(model))
        raise


def print_listings(title: str, listings: Iterable["Listing"]) -> None:
    """The model's title, then the tables."""
    if title:
        say(f"{title}\n")
    for listing in listings:
        print_table(*listing)
