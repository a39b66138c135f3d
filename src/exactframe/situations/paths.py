"""`path`: the equilibrium path of any plane frame, under each combination of its loads."""

import math
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exactframe import display
from exactframe.errors import AnalysisError, InputError
from exactframe.files import write_csv
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.path.following import refuse_what_rods_cannot_take
from exactframe.frame.path.results import EquilibriumPath
from exactframe.frame.path.solving import Until, solve_path
from exactframe.frame.second_order.curve import COMPONENTS
from exactframe.frame.second_order.loading_path import ConstantLoadsError
from exactframe.inputs import units
from exactframe.inputs.spelling import shown
from exactframe.inputs.tables import keyword, suggest
from exactframe.model import fields
from exactframe.model.ranges import Ranges
from exactframe.model.schema import Model
from exactframe.situations import choices
from exactframe.situations.combined import Combined, solve_each

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def first_critical_factor(result: EquilibriumPath) -> float:
    """Infinite if the path has no critical point."""
    return result.critical_points[0].load_factor if result.critical_points else math.inf


@dataclass(frozen=True, eq=False)
class CombinedPaths(Combined[EquilibriumPath]):
    """The path of each combination."""

    @property
    def governing(self) -> str | None:
        """The combination whose first critical point has the lowest factor, if any has one."""
        for name, error in self.failures.items():
            if isinstance(error, ConstantLoadsError):
                return name
        factors = {
            n: first_critical_factor(p) for n, p in self.combinations.items() if p.critical_points
        }
        return min(factors, key=factors.__getitem__, default=None)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely mistakes in the model, and what to know of each result."""
        return self._warnings({name: one.warnings for name, one in self.combinations.items()})

    def plot(self, node: str | None = None, component: str | None = None) -> "Figure":
        """The path of the governing combination, or else of the first that has one."""
        for name in self.governing, *self.combinations:
            if name is not None and name in self.combinations:
                return self.combinations[name].plot(node, component)
        raise AnalysisError("no combination has a path to draw")

    def to_dict(self) -> dict[str, Any]:
        """The object of `path --json`."""
        found = self._entries(EquilibriumPath.to_dict)
        return found | {"governing": self.governing, "warnings": list(self.warnings)}

    def to_csv(self, path: str | Path) -> None:
        """Write the states, one combination after another."""
        results = self.combinations.items()
        columns = next((one.columns() for _, one in results), [])
        rows = ([name, *row] for name, one in results for row in one.rows())
        write_csv(path, ["combination", *columns], rows)

    def _repr_html_(self) -> str:
        return display.path_html(self)


def path(
    model: Model,
    until: str | tuple[str, str, Any] | None = None,
    max_factor: float | None = None,
    *,
    combination: str | None = None,
) -> Any:
    """The equilibrium path with rotations of any size, as an `EquilibriumPath`.

    It ends where `until` holds, which is "B.ux=0.5" or ("B", "ux", 0.5), or where the load factor
    reaches `max_factor`. With neither, it goes somewhat past the first critical point. A path that
    cannot be continued is returned as far as it goes, and `end` gives the reason. A model with
    combinations gives a `CombinedPaths`, unless one `combination` is named.
    """
    problems = choices.problems_of(model, combination, "exact")
    refuse_what_rods_cannot_take(model)
    if max_factor is not None:
        max_factor = Ranges(model).positive(
            _number(max_factor, "max_factor"), units.NUMBER, "max_factor"
        )
    solve = partial(worse_path, until=_until(model, until), max_factor=max_factor)
    if combination is not None or not model.combinations:
        return solve(problems[0])
    return CombinedPaths(*solve_each(problems, solve), model)


def worse_path(
    problem: Problem,
    until: Until | None = None,
    max_factor: float | None = None,
    beyond: bool = True,
) -> EquilibriumPath:
    """Of a preset's two directions of sway: one that is complete, and first becomes critical."""
    paths = [solve_path(one, until, max_factor, beyond) for one in choices.alternatives(problem)]
    first, last = paths[0], paths[-1]
    if first.is_complete != last.is_complete and until is not None:
        return first if first.is_complete else last
    return (
        last
        if first_critical_factor(last) < first_critical_factor(first) * (1 - choices.TIE)
        else first
    )


def check_node(model: Model, node: object, place: str) -> None:
    """Refuse a name that is none of the model's nodes."""
    if not isinstance(node, str) or node not in model.nodes:
        raise InputError(f"{place}: unknown node {shown(node)}; {suggest(node, model.nodes)}")


def _number(written: Any, place: str) -> Any:
    try:
        return fields.number(written)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _until(model: Model, written: Any) -> Until | None:
    if written is None:
        return None
    parts = written
    if isinstance(written, str):
        name, _, value = written.rpartition("=")
        node, _, component = name.rpartition(".")
        parts = [part.strip() for part in (node, component, value)] if node and value else ()
    if not fields.is_list(parts) or len(parts) != 3:
        raise InputError(
            "until: expected a node, a displacement and its value, as B.ux=0.5; "
            f"got {shown(written)}"
        )
    node, component, value = parts
    check_node(model, node, "until")
    component = keyword(component, COMPONENTS, "displacement in `until`")
    dimension = units.NUMBER if component == "rz" else units.LENGTH
    return Until(node, component, Ranges(model).finite(_number(value, "until"), dimension, "until"))
