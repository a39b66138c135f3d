"""What the results of all of a model's combinations have in common."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from exactframe.errors import AnalysisError
from exactframe.frame.assembly.problem import Problem
from exactframe.immutable import Named
from exactframe.model.schema import Model
from exactframe.model.slips.review import slip_warnings

Result = TypeVar("Result")


def solve_each(
    problems: list[Problem], solve: Callable[[Problem], Result]
) -> tuple[Named[Result], Named[AnalysisError]]:
    """By combination: the results, and the errors of those that have none."""
    results, errors = {}, {}
    for problem in problems:
        name = str(problem.situation.combination)
        try:
            results[name] = solve(problem)
        except AnalysisError as error:
            errors[name] = error
    return Named(results), Named(errors)


@dataclass(frozen=True, eq=False)
class Combined(Generic[Result]):
    """A combination is either in `combinations` or in `failures`."""

    combinations: Mapping[str, Result]
    failures: Mapping[str, AnalysisError]
    model: Model = field(repr=False)

    def _warnings(self, by_combination: Mapping[str, tuple[str, ...]]) -> tuple[str, ...]:
        """The model's own once; and each of the others with its combination."""
        shared = slip_warnings(self.model)
        own = (
            f"combination {name!r}: {warning}"
            for name, warnings in by_combination.items()
            for warning in warnings
            if warning not in shared
        )
        return (*shared, *own)

    def _entries(self, as_dict: Callable[[Result], dict[str, Any]]) -> dict[str, Any]:
        def entry(name: str) -> dict[str, Any]:
            if name in self.combinations:
                return as_dict(self.combinations[name])
            error = self.failures[name]
            return {"error": str(error), "limit_load_factor": getattr(error, "limit", None)}

        return {
            "title": self.model.title,
            "units": self.model.units.model_dump(),
            "combinations": {name: entry(name) for name in self.model.combinations},
            "failures": list(self.failures),
        }
