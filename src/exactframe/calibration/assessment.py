"""How safe a design code is: beta by group, combination, situation and variant."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe import display
from exactframe.calibration.checks import Check, by_combination
from exactframe.calibration.code import CodeSource, DesignCode, as_code
from exactframe.calibration.indices import KnownBetas
from exactframe.calibration.layout import Layout
from exactframe.calibration.objectives import PERFECT, Objective, Thesis, objective_of
from exactframe.immutable import Named
from exactframe.probability.arrays import Array

if TYPE_CHECKING:
    from matplotlib.figure import Figure

THESIS_WARNING = (
    "The thesis's objective can hide an unsafe member: it keeps each group's largest beta, "
    "which may come from a combination that leaves out the group's main load."
)


@dataclass(frozen=True)
class Betas:
    """Beta over the situations and variants. Those of zero weight count in no summary."""

    mean: float
    lowest: float
    highest: float
    by_situation: tuple[float, ...]
    """The mean over the variants."""
    by_variant: Mapping[str, tuple[float, ...]]
    """In each situation."""

    def to_dict(self) -> dict[str, Any]:
        """Its part of `assess --json`."""
        return {
            "beta": self.mean,
            "lowest": self.lowest,
            "highest": self.highest,
            "by_situation": list(self.by_situation),
            "by_variant": {name: list(betas) for name, betas in self.by_variant.items()},
        }


@dataclass(frozen=True)
class GroupAssessment:
    """One group of members."""

    target: float
    beta: Betas
    penalty: float
    """Before the group's weight."""
    governing: str
    """The combination that governs the largest weight of situations."""
    governing_by_situation: tuple[str, ...]
    combinations: Mapping[str, Betas]
    """If designed by one combination alone. One that gives the group no strength is left out."""

    def to_dict(self) -> dict[str, Any]:
        """Its part of `assess --json`."""
        return {
            "target": self.target,
            **self.beta.to_dict(),
            "penalty": self.penalty,
            "governing": self.governing,
            "governing_by_situation": list(self.governing_by_situation),
            "combinations": {name: one.to_dict() for name, one in self.combinations.items()},
        }


@dataclass(frozen=True)
class Assessment:
    """A code under one objective, by FORM."""

    code: DesignCode
    objective: str
    fitness: float
    groups: Mapping[str, GroupAssessment]

    @property
    def warnings(self) -> tuple[str, ...]:
        """What a reader of the numbers must know."""
        return (THESIS_WARNING,) if self.objective == Thesis.name else ()

    def to_dict(self) -> dict[str, Any]:
        """The object of `assess --json`."""
        return {
            "title": self.code.title,
            "objective": self.objective,
            "fitness": self.fitness,
            "factors": self.code.values,
            "groups": {name: group.to_dict() for name, group in self.groups.items()},
            "warnings": list(self.warnings),
        }

    def plot(self, before: "Assessment | None" = None) -> "Figure":
        """Beta and its range against the targets, beside those of `before` if given."""
        return display.targets_figure(self, before)

    def plot_scatter(self) -> "Figure":
        """Beta in every situation, a panel for each group."""
        return display.scatter_figure(self)

    def _repr_html_(self) -> str:
        return display.assessment_html(self)


def assess(code: CodeSource = None, *, objective: str = "usual") -> Assessment:
    """Beta of every group and combination of a code (default: the bundled one), and its fitness."""
    return assess_reusing({}, as_code(code), objective)


def assess_reusing(known: KnownBetas, code: DesignCode, objective: str) -> Assessment:
    """`assess`, taking from `known` the FORM answers it has, and adding the others."""
    judge = objective_of(code, objective)
    betas = judge.layout.solve(known)
    if isinstance(judge, Thesis):
        cells = _by_combination(judge.layout, betas)
        governed = _largest_cells(cells)
    else:
        alone = by_combination(code)
        cells = {group: {} for group in code.groups}
        if alone:
            layout = Layout(code, alone)
            cells = _by_combination(layout, layout.solve(known))
        governed = _most_demanding(judge, betas)
    groups = {
        name: GroupAssessment(
            target=code.groups[name].target,
            beta=beta,
            penalty=float(penalty),
            governing=_commonest(governing, code.situations_of(name).shares),
            governing_by_situation=governing,
            combinations=Named(cells[name]),
        )
        for name, (beta, governing), penalty in zip(
            code.groups, governed, judge.group_penalties(betas)[:, 0], strict=True
        )
    }
    fitness = PERFECT - float(judge.penalty(betas)[0])
    return Assessment(code, judge.name, fitness, Named(groups))


def _summaries(layout: Layout, betas: Array) -> Iterator[tuple[Check, Betas]]:
    code, cuts = layout.code, layout.first_members[1:]
    for check, own, shares in zip(
        layout.checks, np.split(betas[:, 0], cuts), np.split(layout.shares, cuts), strict=True
    ):
        variants = code.resistances[code.groups[check.group].resistance].members()
        grid = own.reshape(-1, len(variants))
        by_situation = grid @ [share for _, share in variants.values()]
        by_variant = dict(zip(variants, map(tuple, grid.T.tolist()), strict=True))
        counted = own[shares > 0]
        summary = Betas(
            mean=float(own @ shares),
            lowest=float(counted.min()),
            highest=float(counted.max()),
            by_situation=tuple(by_situation.tolist()),
            by_variant=Named(by_variant),
        )
        yield check, summary


def _by_combination(layout: Layout, betas: Array) -> dict[str, dict[str, Betas]]:
    cells: dict[str, dict[str, Betas]] = {group: {} for group in layout.code.groups}
    for check, summary in _summaries(layout, betas):
        cells[check.group][check.forms[0].combination] = summary
    return cells


def _largest_cells(cells: dict[str, dict[str, Betas]]) -> Iterator[tuple[Betas, tuple[str, ...]]]:
    for row in cells.values():
        name, largest = max(row.items(), key=lambda cell: cell[1].mean)
        yield largest, (name,) * len(largest.by_situation)


def _most_demanding(judge: Objective, betas: Array) -> Iterator[tuple[Betas, tuple[str, ...]]]:
    # The axes are (designs, forms), since there is only one set of factors.
    required = judge.layout.required(judge.layout.values).squeeze(axis=-1)
    # Of forms that tie but for rounding, the first in the file governs.
    is_largest = required >= required.max(axis=1, keepdims=True) * (1 - 1e-12)
    winners = iter(is_largest.argmax(axis=1))
    for check, summary in _summaries(judge.layout, betas):
        yield summary, tuple(check.forms[next(winners)].combination for _ in summary.by_situation)


def _commonest(names: tuple[str, ...], shares: tuple[float, ...]) -> str:
    totals = dict.fromkeys(names, 0.0)
    for name, share in zip(names, shares, strict=True):
        totals[name] += share
    return max(totals, key=totals.__getitem__)
