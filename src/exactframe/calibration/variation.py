"""Sensitivity: a code assessed again as one bias, cov or load ratio varies."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any

from exactframe import display, limits
from exactframe.calibration.assessment import Assessment, assess_reusing
from exactframe.calibration.code import CodeSource, DesignCode, as_code
from exactframe.calibration.fields import pure_number
from exactframe.calibration.indices import KnownBetas
from exactframe.errors import AnalysisError, InputError
from exactframe.inputs.tables import suggest
from exactframe.parallel.progress import Progress

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_VALUES = 1_000


@dataclass(frozen=True)
class Sensitivity:
    """An assessment for each value of one quantity."""

    quantity: str
    values: tuple[float, ...]
    assessments: tuple[Assessment, ...]

    @property
    def objective(self) -> str:
        """The objective behind the fitness."""
        return self.assessments[0].objective

    @property
    def warnings(self) -> tuple[str, ...]:
        """What a reader of the numbers must know."""
        return self.assessments[0].warnings

    @property
    def fitness(self) -> tuple[float, ...]:
        """At each value."""
        return tuple(one.fitness for one in self.assessments)

    @property
    def betas(self) -> Mapping[str, tuple[float, ...]]:
        """Each group's mean beta at each value."""
        return {
            name: tuple(one.groups[name].beta.mean for one in self.assessments)
            for name in self.assessments[0].groups
        }

    @property
    def responding(self) -> tuple[str, ...]:
        """The groups whose beta changes, or all of them if none does."""
        moving = tuple(name for name, row in self.betas.items() if max(row) - min(row) > 1e-7)
        return moving or tuple(self.betas)

    def to_dict(self) -> dict[str, Any]:
        """The object of `assess --vary --json`."""
        return {
            "quantity": self.quantity,
            "objective": self.objective,
            "values": list(self.values),
            "fitness": list(self.fitness),
            "betas": {name: list(row) for name, row in self.betas.items()},
            "warnings": list(self.warnings),
        }

    def plot(self) -> "Figure":
        """Beta and fitness against the quantity."""
        return display.code_sensitivity_figure(self)

    def _repr_html_(self) -> str:
        return display.code_sensitivity_html(self)


def code_sensitivity(
    code: CodeSource,
    quantity: str,
    values: Iterable[float | str],
    *,
    objective: str = "usual",
    progress: Progress | None = None,
) -> Sensitivity:
    """Assess the code at each value of a quantity such as "loads.L.cov" or "ratios.L"."""
    code = as_code(code)
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{quantity}: expected a list of values, got {values!r:.60}")
    given = list(islice(values, MOST_VALUES + 1))
    limits.check_count("values", len(given), MOST_VALUES)
    codes = [with_quantity(code, quantity, value) for value in given]
    numbers = tuple(map(pure_number, given))
    known: KnownBetas = {}
    assessments = []
    for number, one in zip(numbers, codes, strict=True):
        try:
            assessments.append(assess_reusing(known, one, objective))
        except AnalysisError as error:
            raise AnalysisError(f"{quantity} = {number:g}: {error}") from None
        if progress:
            progress(len(assessments), len(codes))
    return Sensitivity(quantity, numbers, tuple(assessments))


def with_quantity(code: DesignCode, quantity: str, value: float | str) -> DesignCode:
    """The code with one bias, cov or load ratio changed."""
    entries = code.to_dict()
    places = defaultdict(list)
    for name, table, key in _quantities(entries):
        places[name].append((table, key))
    if quantity not in places:
        raise InputError(f"cannot vary {quantity!r}; {suggest(quantity, places)}")
    try:
        number = pure_number(value)
        for table, key in places[quantity]:
            # A list keeps its length, and so the code its number of situations.
            table[key] = [number] * len(table[key]) if isinstance(table[key], list) else number
        return DesignCode(**entries)
    except InputError as error:
        raise InputError(f"{quantity} = {value!s:.40}: {error}") from None


_Place = tuple[str, dict[str, Any], str]


def _quantities(entries: dict[str, Any]) -> Iterator[_Place]:
    """Each name with a table and key that it sets. One name may set several."""
    for part in ("loads", "resistances"):
        yield from _statistics(part, entries[part])
    for name, resistance in entries["resistances"].items():
        for variant in resistance.get("variants", {}).values():
            yield from _statistics(f"resistances.{name}", variant)
    for owner in (entries, *entries["groups"].values()):
        ratios = owner.get("situations", {}).get("ratios", {})
        yield from ((f"ratios.{load}", ratios, load) for load in ratios)


def _statistics(path: str, table: dict[str, Any]) -> Iterator[_Place]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _statistics(f"{path}.{key}", value)
        elif key in ("bias", "cov"):
            yield f"{path}.{key}", table, key
