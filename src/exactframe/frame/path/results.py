"""What `path` returns."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe import display
from exactframe.errors import InputError
from exactframe.files import write_csv
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.displacements import Displacement
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.common_results import ProblemResult
from exactframe.frame.path.shapes import LargeRotations
from exactframe.frame.second_order.curve import COMPONENTS
from exactframe.inputs.tables import keyword, suggest
from exactframe.model.slips.review import slip_warnings

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class CriticalPoint:
    """A "limit point" or a "bifurcation". `index` is its place in the lists of its path."""

    kind: str
    load_factor: float
    nodes: Mapping[str, Displacement]
    index: int
    _solved: LargeRotations = field(repr=False)


@dataclass(frozen=True, eq=False)
class EquilibriumPath(ProblemResult):
    """States of equilibrium in the order of the path, from the constant loads alone."""

    critical_points: tuple[CriticalPoint, ...]
    load_factors: tuple[float, ...]
    stable: tuple[bool, ...]
    """A critical point counts as stable if the path is stable on one side of it."""
    nodes: Mapping[str, np.ndarray]
    """A row of (ux, uy, rz) for each state; rz is NaN where every member is pinned."""
    end: str
    """Why the path ends where it does."""
    is_complete: bool
    """False if the path could not be continued as far as it was asked to go."""
    _frame: Frame = field(repr=False)
    _problem: Problem = field(repr=False)
    _last: LargeRotations = field(repr=False)
    _until: tuple[str, str] | None = field(repr=False)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely mistakes in the model, and what to know of this result."""
        early = () if self.is_complete else (f"the path ends early: {self.end}",)
        return (*slip_warnings(self.model), *self._problem.situation.warnings, *early)

    def followed(
        self, node: str | None = None, component: str | None = None
    ) -> tuple[str, str, np.ndarray]:
        """A node, one of its displacements, and its values along the path.

        By default it is that of `until`, or else the one that changes most.
        """
        if node is not None and node not in self.nodes:
            raise InputError(f"node: unknown node {node!r}; {suggest(node, self.nodes)}")
        if node is None and component is None and self._until is not None:
            node, component = self._until
        names = list(self.nodes) if node is None else [node]
        # A rotation is chosen only if the translations are far smaller.
        weights = np.array([1, 1, 0.05 * self._frame.length.min()])
        if component is not None:
            weights = np.array(COMPONENTS) == keyword(component, COMPONENTS, "component")
        ranges = np.nan_to_num([np.ptp(self.nodes[name], axis=0) for name in names])
        sizes = (ranges + np.finfo(float).tiny) * weights
        number, axis = divmod(int(np.argmax(sizes >= sizes.max() * (1 - 1e-6))), len(COMPONENTS))
        return names[number], COMPONENTS[axis], self.nodes[names[number]][:, axis]

    def plot(self, node: str | None = None, component: str | None = None) -> "Figure":
        """The load factor against a displacement, and the frame at its critical points."""
        return display.path_figure(self, node, component)

    def to_dict(self) -> dict[str, Any]:
        """The object of `path --json`."""
        return {
            "title": self.model.title,
            "units": self.model.units.model_dump(),
            "combination": self.combination,
            "presets": {name: dict(one) for name, one in self._problem.situation.presets.items()},
            "critical_points": [
                {
                    "kind": point.kind,
                    "load_factor": point.load_factor,
                    "index": point.index,
                    "nodes": {name: dict(vars(node)) for name, node in point.nodes.items()},
                }
                for point in self.critical_points
            ],
            "load_factors": list(self.load_factors),
            "stable": list(self.stable),
            "nodes": {
                name: dict(zip(COMPONENTS, _without_nan(rows.T), strict=True))
                for name, rows in self.nodes.items()
            },
            "end": self.end,
            "is_complete": self.is_complete,
            "warnings": list(self.warnings),
        }

    def columns(self) -> list[str]:
        """The heading of the CSV file."""
        of_nodes = (f"{name}.{component}" for name in self.nodes for component in COMPONENTS)
        return ["load_factor", "stable", "critical_point", *of_nodes]

    def rows(self) -> Iterator[list[Any]]:
        """One for each state."""
        kinds = {point.index: point.kind for point in self.critical_points}
        for index, moves in enumerate(_without_nan(np.hstack(list(self.nodes.values())))):
            stable = "true" if self.stable[index] else "false"
            yield [self.load_factors[index], stable, kinds.get(index, ""), *moves]

    def to_csv(self, path: str | Path) -> None:
        """Write the states."""
        write_csv(path, self.columns(), self.rows())

    def _repr_html_(self) -> str:
        return display.path_html(self)


def _without_nan(values: np.ndarray) -> list[list[float | None]]:
    return [[None if math.isnan(one) else one for one in row] for row in values.tolist()]
