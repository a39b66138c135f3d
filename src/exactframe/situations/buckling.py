"""`buckle`: the buckling loads of any plane frame, under each combination of its loads."""

import math
from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from exactframe import display, limits
from exactframe.errors import AnalysisError
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.results import Buckling
from exactframe.frame.buckling.roots import NoCompressionError, UnstableError
from exactframe.frame.buckling.solving import solve_buckling
from exactframe.model.schema import Model
from exactframe.situations.choices import (
    TIE,
    alternatives,
    depends_on_response,
    explaining_rods,
    problems_of,
)
from exactframe.situations.combined import Combined, solve_each

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _lowest(result: Buckling) -> float:
    return result.load_factors[0] if result.load_factors else math.inf


@dataclass(frozen=True, eq=False)
class CombinedBuckling(Combined[Buckling]):
    """The buckling loads of each combination."""

    @property
    def governing(self) -> str | None:
        """The combination with the lowest factor; None if none compresses a member."""
        for name, error in self.failures.items():
            if isinstance(error, UnstableError):
                return name
        factors = {n: _lowest(one) for n, one in self.combinations.items() if one.load_factors}
        return min(factors, key=factors.__getitem__, default=None)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely mistakes in the model, and the warnings of each result."""
        past = ("its loads are past the buckling load of the frame",)
        return self._warnings(
            {
                name: (*one.warnings, *(past if _lowest(one) <= 1 else ()))
                for name, one in self.combinations.items()
            }
        )

    def plot(self) -> "Figure":
        """The modes of the governing combination."""
        if self.governing is None or self.governing in self.failures:
            raise AnalysisError("no combination governs, so there is no buckling mode to draw")
        return self.combinations[self.governing].plot()

    def to_dict(self) -> dict[str, Any]:
        """The object of `buckle --json`."""
        found = self._entries(Buckling.to_dict)
        return found | {"governing": self.governing, "warnings": list(self.warnings)}

    def _repr_html_(self) -> str:
        return display.combined_buckling_html(self)


def buckle(
    model: Model, modes: int = 1, *, element: str = "exact", combination: str | None = None
) -> Any:
    """The lowest `modes` buckling factors of the model's loads, as a `Buckling`.

    The factor multiplies the first-order axial forces of the loads that are not constant.
    `element` is "exact", or "quintic" for the approximate element of that name. A model with
    combinations gives a `CombinedBuckling`, unless one `combination` is named.

    Raises `InputError` for bad input, `MechanismError` for a mechanism, and `AnalysisError` if
    nothing is in compression or the constant loads alone buckle the frame.
    """
    limits.check_count("modes", modes, limits.MODES)
    problems = problems_of(model, combination, element)
    limits.check_count(
        "modes times members", modes * len(model.members), limits.MODES_TIMES_MEMBERS, 0
    )
    if combination is not None or not model.combinations:
        return worse_buckling(problems[0], modes)
    return CombinedBuckling(*solve_each(problems, partial(worse_buckling, modes=modes)), model)


def worse_buckling(problem: Problem, modes: int) -> Buckling:
    """Of a preset's two directions of sway, the one with the lower factor."""
    if not depends_on_response(problem.model):
        return solve_buckling(problem, modes)
    results, no_compression = [], None
    for one in alternatives(problem):
        try:
            with explaining_rods(problem.model):
                results.append(solve_buckling(one, modes))
        except NoCompressionError as error:
            no_compression = error
    if no_compression and not results:
        raise no_compression
    return results[-1] if _lowest(results[-1]) < _lowest(results[0]) * (1 - TIE) else results[0]
