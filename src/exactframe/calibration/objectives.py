"""The two ways to turn the members' betas into one penalty."""

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from exactframe.calibration import checks
from exactframe.calibration.code import DesignCode
from exactframe.calibration.layout import Layout
from exactframe.inputs.tables import keyword
from exactframe.probability.arrays import Array

PERFECT = 100.0
"""The fitness of a code that meets every target exactly."""

MemberBetas = Callable[[Array], Array]
"""The members' betas for each of some factor sets."""


def lind_penalty(beta: Array, target: Array | float, scale: float) -> Array:
    """d - 1 + exp(-d) with d = (beta - target)/scale: linear above the target, steep below."""
    excess = (beta - target) / scale
    with np.errstate(over="ignore"):
        return excess + np.expm1(-excess)


class Objective(ABC):
    """A code's penalty, for any betas of its members."""

    name: str

    def __init__(self, layout: Layout) -> None:
        self.layout, self.code = layout, layout.code
        self.targets = np.array([[group.target] for group in self.code.groups.values()])
        self.weights = np.array([group.weight for group in self.code.groups.values()])

    @abstractmethod
    def group_penalties(self, betas: Array) -> Array:
        """Each group's penalty, before its weight."""

    @abstractmethod
    def contests(self, factors: Array, betas_of: MemberBetas) -> Array:
        """All that the penalty sees of the factors, as (contests, entries, factor sets).

        Only the largest entry of each contest counts.
        """

    def penalty(self, betas: Array) -> Array:
        """The weighted sum over the groups."""
        counted = self.weights > 0
        return self.weights[counted] @ self.group_penalties(betas)[counted]


class Usual(Objective):
    """Every member of every situation is penalised for its own beta."""

    name = "usual"

    def __init__(self, code: DesignCode) -> None:
        super().__init__(Layout(code, checks.by_whole_code(code)))
        sizes = np.diff([*self.layout.first_members, len(self.layout.shares)])
        self._member_targets = np.repeat(self.targets, sizes, axis=0)
        self._counted = np.array(
            [
                share * group.weight > 0
                for name, group in code.groups.items()
                for share in code.situations_of(name).shares
            ]
        )

    def group_penalties(self, betas: Array) -> Array:
        shares = self.layout.shares[:, None]
        # A member without weight must not count even where its penalty overflows.
        betas = np.where(shares > 0, betas, self._member_targets)
        penalties = lind_penalty(betas, self._member_targets, self.code.penalty_scale)
        return np.add.reduceat(shares * penalties, self.layout.first_members, axis=0)

    def contests(self, factors: Array, betas_of: MemberBetas) -> Array:
        required = self.layout.required(factors)[self._counted]
        today = self.layout.required(self.layout.values)[self._counted]
        return required / today.max(axis=1, keepdims=True)


class Thesis(Objective):
    """A group is penalised once, for the largest of its cells' mean betas."""

    name = "thesis"

    def __init__(self, code: DesignCode) -> None:
        super().__init__(Layout(code, checks.thesis_cells(code)))
        cells: dict[str, list[int]] = {group: [] for group in code.groups}
        for number, check in enumerate(self.layout.checks):
            cells[check.group].append(number)
        # Short rows point past the last cell, where a beta that never governs is put.
        width, past = max(map(len, cells.values())), len(self.layout.checks)
        self._cells = np.array([own + [past] * (width - len(own)) for own in cells.values()])

    def _table(self, betas: Array) -> Array:
        """The mean betas, as (groups, cells, factor sets)."""
        weighted = self.layout.shares[:, None] * betas
        means = np.add.reduceat(weighted, self.layout.first_members, axis=0)
        return np.vstack([means, means.min(axis=0) - 1])[self._cells]

    def group_penalties(self, betas: Array) -> Array:
        return lind_penalty(self._table(betas).max(axis=1), self.targets, self.code.penalty_scale)

    def contests(self, factors: Array, betas_of: MemberBetas) -> Array:
        return self._table(betas_of(factors))[self.weights > 0]


def objective_of(code: DesignCode, name: str) -> Objective:
    """The objective called `name`."""
    is_usual = keyword(name, (Usual.name, Thesis.name), "objective") == Usual.name
    return Usual(code) if is_usual else Thesis(code)
