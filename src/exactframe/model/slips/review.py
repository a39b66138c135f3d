"""`check`: the likely mistakes in a model, found without solving it."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from exactframe import display
from exactframe.errors import InputError
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import resolve
from exactframe.model.schema import Model, require_model
from exactframe.model.slips.cases import loads_without_case, unused_cases
from exactframe.model.slips.connections import connection_slips, lost_loads
from exactframe.model.slips.magnitudes import Magnitudes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_OF_A_KIND = 10


@dataclass(frozen=True, eq=False)
class Review:
    """A model that is valid as written, and what looks unintended in it."""

    warnings: tuple[str, ...]
    model: Model = field(repr=False)

    def plot(self) -> "Figure":
        """The frame's geometry, its free motion if it is a mechanism, and each load case."""
        return display.model_figure(self.model)

    def to_dict(self) -> dict[str, Any]:
        """The object of `check --json`."""
        return {
            "title": self.model.title,
            "units": self.model.units.model_dump(),
            "warnings": list(self.warnings),
        }

    def _repr_html_(self) -> str:
        return display.review_html(self)


def check(model: Model) -> Review:
    """Warn of common mistakes, such as two nodes at one place or numbers in the wrong units.

    It solves nothing. Raises `InputError` for a number that is out of range.
    """
    require_model(model)
    return Review(_warnings(model), model)


def slip_warnings(model: Model) -> tuple[str, ...]:
    """The warnings of `check`, for a result. Each names its place and the likely cure."""
    try:
        return _warnings(model)
    except InputError:
        # A sweep may replace the very values that are out of range.
        return ()


def _warnings(model: Model) -> tuple[str, ...]:
    if not model.members:
        return ()
    frame = resolve(model, Ranges(model))
    by_kind = connection_slips(frame) | Magnitudes(model, frame).slips()
    by_kind["loads that reach no member"] = list(dict.fromkeys(lost_loads(frame)))
    by_kind["loads with no case"] = list(loads_without_case(model))
    by_kind["cases in no combination"] = list(unused_cases(model))
    warnings = []
    for kind, found in by_kind.items():
        warnings += found[:_MOST_OF_A_KIND]
        if len(found) > _MOST_OF_A_KIND:
            warnings.append(f"there are {len(found) - _MOST_OF_A_KIND:,} more {kind}")
    return tuple(warnings)
