"""The two-bar frame's equilibrium paths and its imperfection sensitivity."""

import math
from collections.abc import Mapping
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from exactframe.plots.figure import literal, new_figure
from exactframe.twobar import TwoBarResult, TwoBarSensitivity

_LOAD = r"$\beta^2 = P\,l_1^2\,/\,EI_1$"
_AGAINST = {"sway": r"sway of the column's top / $l_1$", "rotation": "rotation of the top, rad"}
_MARKERS = {"limit point": "o", "bifurcation": "D"}
_LINEAR: dict[str, Any] = {"linestyle": ":", "linewidth": 1.0}


def paths(results: Mapping[str, TwoBarResult], study: TwoBarSensitivity | None = None) -> Figure:
    """Labelled paths against sway and rotation, beside a sensitivity study if one is given."""
    count = len(_AGAINST) if study is None else len(_AGAINST) + 1
    figure = new_figure(4.2 * count, 4.4)
    panels = figure.subplots(1, count)
    panels[1].sharey(panels[0])
    for axes, (quantity, title) in zip(panels, _AGAINST.items(), strict=False):
        for index, (label, result) in enumerate(results.items()):
            _draw_path(axes, result, quantity, literal(label), f"C{index}")
        axes.set(xlabel=title, ylabel=_LOAD)
        axes.grid(alpha=0.3)
        axes.locator_params(axis="x", nbins=5)
    panels[0].set_ylim(bottom=0)

    key = panels[0]
    key.plot([], [], color="0.3", label="linear load", **_LINEAR)
    for outcome, marker in _MARKERS.items():
        if any(result.outcome == outcome for result in results.values()):
            key.plot([], [], marker, color="0.3", label=outcome)
    figure.legend(*key.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    if study is not None:
        _draw_sensitivity(panels[-1], study)
    return figure


def one_path(result: TwoBarResult) -> Figure:
    """One frame's path against sway and rotation."""
    return paths({"path": result})


def sensitivity(study: TwoBarSensitivity) -> Figure:
    """The limit load against the eccentricity."""
    figure = new_figure(6.0, 4.2)
    _draw_sensitivity(figure.subplots(), study)
    return figure


def _draw_path(axes: Axes, result: TwoBarResult, quantity: str, label: str, color: str) -> None:
    axes.plot(getattr(result.path, quantity), result.path.load, color=color, label=label)
    axes.axhline(result.linear_load, color=color, **_LINEAR)
    if point := result.critical_point:
        axes.plot(point[quantity], point["load"], _MARKERS[result.outcome], color=color)


def _draw_sensitivity(axes: Axes, study: TwoBarSensitivity) -> None:
    points = [(e, math.nan if load is None else load) for e, _, load in study.rows()]
    points += [(one.e, one.limit_load) for one in study.vanishing]
    axes.plot(*zip(*sorted(points), strict=True), ".-", label="limit load")
    axes.axhline(study.linear_load, color="C0", label="linear load", **_LINEAR)
    for one in study.vanishing:
        axes.plot(one.e, one.limit_load, "s", color="C3", label=f"vanishes at e = {one.e:.5g}")
    if without := [e for e, _, load in study.rows() if load is None]:
        along_axis = axes.get_xaxis_transform()
        heights = [0.02] * len(without)
        axes.plot(without, heights, "x", color="0.5", transform=along_axis, label="no limit point")
        axes.update_datalim([(e, study.linear_load) for e in without])
    axes.set(xlabel=r"eccentricity $e$, offset / $l_2$", ylabel=_LOAD)
    axes.locator_params(axis="x", nbins=5)
    axes.grid(alpha=0.3)
    axes.legend(fontsize="small")
