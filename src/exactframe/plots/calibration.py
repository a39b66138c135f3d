"""Plots of a design code's betas against its targets."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from exactframe import limits
from exactframe.calibration import Assessment, Sensitivity
from exactframe.calibration.code import describe_group
from exactframe.errors import InputError
from exactframe.plots.figure import literal, new_figure

_MOST_GROUPS = 120
_MARKERS = "osD^v<>"
_COLOURS_IN_CYCLE = 10


def against_targets(assessment: Assessment, before: Assessment | None = None) -> Figure:
    """Each group's mean beta and its range, beside its target and, if given, an earlier code."""
    _check_size(assessment)
    names = list(assessment.groups)
    if before is not None and before.groups.keys() != assessment.groups.keys():
        raise InputError("the two codes must have the same groups to be compared")
    figure = new_figure(7.5, 1.8 + 0.3 * len(names))
    axes = figure.subplots()
    rows = np.arange(len(names))
    if before is None:
        _ranges(axes, assessment, names, rows, "mean and range", "C0")
    else:
        _ranges(axes, before, names, rows - 0.17, "before", "0.55")
        _ranges(axes, assessment, names, rows + 0.17, "after", "C0")
    targets = [assessment.groups[name].target for name in names]
    axes.vlines(targets, rows - 0.45, rows + 0.45, color="C3", linewidth=2, label="target")
    axes.set_yticks(rows, [_label(assessment, name) for name in names])
    axes.set(xlabel="reliability index β", ylim=(len(names) - 0.4, -0.6))
    axes.grid(axis="x", alpha=0.3)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.suptitle(_title(assessment))
    return figure


def _ranges(
    axes: Axes, result: Assessment, names: list[str], rows: np.ndarray, label: str, colour: str
) -> None:
    betas = [result.groups[name].beta for name in names]
    axes.hlines(rows, [b.lowest for b in betas], [b.highest for b in betas], color=colour)
    label += f" (fitness {result.fitness:.5g})"
    axes.plot([b.mean for b in betas], rows, "o", color=colour, markersize=5, label=label)


def scatter(assessment: Assessment) -> Figure:
    """A panel a group: beta of each variant in each situation, against the target."""
    _check_size(assessment)
    names = list(assessment.groups)
    columns = min(len(names), 4 if len(names) > 6 else 3)
    rows = math.ceil(len(names) / columns)
    figure = new_figure(max(5.0, 2.7 * columns), 1.2 + 1.7 * rows)
    panels = figure.subplots(rows, columns, sharey=True, squeeze=False).ravel()
    for axes, name in zip(panels, names, strict=False):
        group = assessment.groups[name]
        situations = np.arange(1, len(group.beta.by_situation) + 1)
        for betas in group.beta.by_variant.values():
            axes.plot(situations, betas, color="C0", alpha=0.35, linewidth=1)
        axes.plot(situations, group.beta.by_situation, "o-", color="C0", markersize=3)
        axes.axhline(group.target, color="C3", linewidth=1.2)
        axes.set_title(_label(assessment, name), fontsize=9)
        axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    for axes in panels[len(names) :]:
        axes.remove()
    figure.supxlabel("situation (dots: mean; faint: variants; red: target)", fontsize=10)
    figure.supylabel("reliability index β", fontsize=10)
    figure.suptitle(_title(assessment))
    return figure


def sensitivity_curves(result: Sensitivity) -> Figure:
    """Beta of the groups that respond, and the fitness, as one quantity varies."""
    first = result.assessments[0]
    _check_size(first)
    figure = new_figure(8.5, 6.0)
    above, below = figure.subplots(2, sharex=True, height_ratios=[2, 1])
    order = np.argsort(result.values)
    values, betas = np.take(result.values, order), result.betas
    lines = []
    for number, name in enumerate(result.responding):
        # The marker changes each time that the colours begin again.
        marker = _MARKERS[number // _COLOURS_IN_CYCLE % len(_MARKERS)]
        lines += above.plot(values, np.take(betas[name], order), marker=marker, markersize=3)
    below.plot(values, np.take(result.fitness, order), "ko-", markersize=3)
    above.set(ylabel="mean β", title=_title(first))
    below.set(xlabel=literal(result.quantity), ylabel="fitness")
    if min(result.fitness) < -1000:
        below.set_yscale("symlog", linthresh=100)
    for axes in (above, below):
        axes.grid(alpha=0.3)
    # Given apart from the lines, since matplotlib would hide a label that starts with "_".
    labels = [" " + _label(first, name) for name in result.responding]
    columns = math.ceil(len(labels) / 30)
    figure.legend(lines, labels, loc="outside right upper", fontsize=8, ncols=columns)
    return figure


def _check_size(assessment: Assessment) -> None:
    limits.check_count("groups in one plot", len(assessment.groups), _MOST_GROUPS)


def _label(assessment: Assessment, name: str) -> str:
    return literal(f"{name}: {describe_group(assessment.code, name)}"[:40])


def _title(assessment: Assessment) -> str:
    title = assessment.code.title[:50] or "Design code"
    return literal(f"{title}, {assessment.objective} objective")
