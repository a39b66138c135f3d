"""Calibration: the factors that bring a code nearest to its targets."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from exactframe import display, limits
from exactframe.calibration import slack
from exactframe.calibration.assessment import Assessment, assess
from exactframe.calibration.code import CodeSource, DesignCode, as_code
from exactframe.calibration.continuous import search_continuous
from exactframe.calibration.landscape import Landscape
from exactframe.calibration.objectives import PERFECT, Thesis, objective_of
from exactframe.errors import AnalysisError
from exactframe.immutable import Named
from exactframe.parallel.progress import Progress
from exactframe.probability.arrays import Array

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The search resolves a factor no better than this.
_DECIMALS = 6
_SNAP = 1e-4
_TABLE_TOLERANCE = 0.01


@dataclass(frozen=True)
class Calibration:
    """A code before and after calibration, both assessed by FORM and not from the table."""

    before: Assessment
    after: Assessment
    on_bound: Mapping[str, str]
    """For each factor that ends on a bound, "lower" or "upper"."""
    undetermined: tuple[str, ...]
    """Factors that can move, alone or together, without changing the fitness."""
    grid: bool
    seed: int
    warnings: tuple[str, ...]

    @property
    def code(self) -> DesignCode:
        """The calibrated code."""
        return self.after.code

    @property
    def factors(self) -> Mapping[str, float]:
        """Every named factor, the fixed ones too."""
        return self.code.values

    @property
    def fitness(self) -> float:
        """100 less the penalty of the calibrated code."""
        return self.after.fitness

    @property
    def fitness_before(self) -> float:
        """100 less the penalty of the code as given."""
        return self.before.fitness

    def to_dict(self) -> dict[str, Any]:
        """The object of `calibrate --json`."""
        return {
            "title": self.code.title,
            "objective": self.after.objective,
            "grid": self.grid,
            "seed": self.seed,
            "fitness_before": self.fitness_before,
            "fitness": self.fitness,
            "factors_before": self.before.code.values,
            "factors": dict(self.factors),
            "on_bound": dict(self.on_bound),
            "undetermined": list(self.undetermined),
            "groups_before": self.before.to_dict()["groups"],
            "groups": self.after.to_dict()["groups"],
            "warnings": list(self.warnings),
        }

    def plot(self) -> "Figure":
        """Beta against the targets, before and after."""
        return display.targets_figure(self.after, self.before)

    def _repr_html_(self) -> str:
        return display.calibration_html(self)


def calibrate(
    code: CodeSource = None,
    *,
    objective: str = "usual",
    grid: bool = False,
    seed: int = 0,
    progress: Progress | None = None,
) -> Calibration:
    """Minimise Lind's penalty over the free factors of a code (default: the bundled one).

    With `grid`, factors keep to their steps. The same `seed` gives the same result, which is the
    best one found and not a proven optimum. `progress` takes (done, total).
    """
    limits.check_count("seed", seed, 2**128, least=0)
    code, seed = as_code(code), int(seed)
    before = assess(code, objective=objective)
    search = _on_grid if grid else _anywhere
    landscape, point, highest, settled = search(code, objective, seed, progress or _silent)
    values = dict(zip(landscape.names, point.tolist(), strict=True))
    after = assess(code.with_factors(values), objective=objective)
    if not np.isfinite(after.fitness):
        raise AnalysisError(
            "the penalty overflows for all factors tried: no factors within the bounds come near "
            "the targets"
        )
    on_bound = {
        name: "lower" if value <= low else "upper"
        for name, value, low, high in zip(values, point, landscape.lower, highest, strict=True)
        if not low < value < high
    }
    undetermined = slack.undetermined(landscape, point)
    tabled_fitness = PERFECT - float(landscape.penalty(point)[0])
    warnings = tuple(_warnings(before, after, tabled_fitness, settled))
    return Calibration(
        before=before,
        after=after,
        on_bound=Named(on_bound),
        undetermined=undetermined,
        grid=bool(grid),
        seed=seed,
        warnings=warnings,
    )


def _silent(done: int, total: int) -> None:
    """Progress that nobody asked to see."""


class _Found(NamedTuple):
    landscape: Landscape
    point: Array
    highest: Array
    """The largest values that the search could take."""
    settled: bool = True


def _anywhere(code: DesignCode, objective: str, seed: int, progress: Progress) -> _Found:
    landscape = Landscape(objective_of(code, objective))
    best, settled = search_continuous(landscape, seed, progress)
    point = _tidied(landscape, slack.nearest_to_code(landscape, best))
    return _Found(landscape, point, landscape.upper, settled)


def _on_grid(code: DesignCode, objective: str, seed: int, progress: Progress) -> _Found:
    # Only this search needs pymoo.
    from exactframe.calibration.stepped import StepGrid, search_grid

    grid = StepGrid(code)
    landscape = Landscape(objective_of(code, objective))
    return _Found(landscape, search_grid(landscape, grid, seed, progress), grid.points(grid.top))


def _tidied(landscape: Landscape, point: Array) -> Array:
    """The point rounded. A factor very near to a bound or to the code's value is put on it."""
    tidy = np.clip(np.round(point, _DECIMALS), landscape.lower, landscape.upper)
    near = _SNAP * np.minimum(landscape.upper - landscape.lower, 1)
    for mark in (landscape.lower, landscape.upper, landscape.start):
        tidy = np.where(abs(point - mark) < near, mark, tidy)
    return tidy


def _warnings(
    before: Assessment, after: Assessment, tabled_fitness: float, settled: bool
) -> Iterator[str]:
    yield from after.warnings
    if after.objective == Thesis.name:
        groups = assess(after.code).groups
        name = min(groups, key=lambda one: groups[one].beta.mean - groups[one].target)
        yield (
            f"Under all its loads, group {name} of the calibrated code has a mean beta of "
            f"{groups[name].beta.mean:.2f}, for a target of {groups[name].target:g}."
        )
    if not np.isclose(tabled_fitness, after.fitness, rtol=1e-4, atol=_TABLE_TOLERANCE):
        yield (
            f"The search expected a fitness of {tabled_fitness:.6g}, which FORM does not confirm. "
            "The fitness given is FORM's, but better factors may exist."
        )
    if not settled:
        yield "The search ran out of generations before it converged: try other seeds as well."
    if after.fitness < before.fitness - _TABLE_TOLERANCE:
        yield "The code's own factors score better, but lie outside the bounds or off the grid."
