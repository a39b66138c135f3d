"""Plots of a sweep's results."""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.contour import QuadContourSet
from matplotlib.figure import Figure

from exactframe.plots.figure import literal, new_figure
from exactframe.sweeps.results import Sweep

_MOST_CURVES = 10
_MOST_PANELS = 12
_MOST_MAP_CELLS = 1000


class _Panel(NamedTuple):
    """The values of one quantity, as (points, modes), and what its axis or colour bar says."""

    values: np.ndarray
    label: str


def draw(result: Sweep) -> Figure:
    """One panel for each quantity, from the top down."""
    panels = [_Panel(result.modes, "load factor")] if result.modes.shape[1] else []
    for name, values in result.quantities.items():
        panels.append(_Panel(values[:, None], literal(result.label(name))))
    panels = panels[:_MOST_PANELS]
    figure = new_figure(height=max(4.5, 2.8 * len(panels)))
    for axes, panel in zip(figure.subplots(len(panels), squeeze=False)[:, 0], panels, strict=True):
        _draw_panel(axes, result, panel)
    return figure


def _draw_panel(axes: Axes, result: Sweep, panel: _Panel) -> None:
    """Curves against the parameter with the most values, or a map over two that both have many.

    Past ten curves over more than two parameters, their lowest and highest values are drawn.
    """
    grid = result.grid
    values: np.ndarray = np.full((math.prod(grid.shape), panel.values.shape[1]), np.nan)
    values[: len(panel.values)] = panel.values
    names = sorted(grid.axes, key=lambda name: -len(grid.axes[name]))
    order = [list(grid.axes).index(name) for name in names]
    values = values.reshape(*grid.shape, -1).transpose(*order, -1)
    # The axes become (values of the first name, curves, modes).
    values = values.reshape(len(values), -1, values.shape[-1])
    others = [name for name in names[1:] if len(grid.axes[name]) > 1]
    if len(others) == 1 and values.shape[1] > _MOST_CURVES:
        filled = _map(axes, result, names[0], others[0], values[..., 0])
        lowest = "lowest " if panel.values is result.modes else ""
        axes.figure.colorbar(filled, label=lowest + panel.label)
    else:
        _curves(axes, result, names[0], others, values)
        axes.set_ylabel(panel.label)


def _label(result: Sweep, name: str) -> str:
    return literal(result.label(name))


def _scale(values: np.ndarray) -> str:
    """Logarithmic for values in equal ratios."""
    if len(values) < 3 or not np.all((values > 0) & np.isfinite(values)):
        return "linear"
    steps = np.diff(np.log(values))
    return "log" if np.allclose(steps, steps[0], rtol=1e-6, atol=0) else "linear"


def _drawable(values: np.ndarray) -> np.ndarray:
    """The indices of the finite values, in rising order."""
    order = np.argsort(values)
    return order[np.isfinite(values[order])]


def _curves(axes: Axes, result: Sweep, name: str, others: list[str], results: np.ndarray) -> None:
    values = result.grid.axes
    shown = _drawable(values[name])
    x, results = values[name][shown], results[shown]
    count, modes = results.shape[1:]
    handles: list[Artist]
    if count > _MOST_CURVES:
        extremes = (pick.reduce(results[..., 0], axis=1) for pick in (np.fmin, np.fmax))
        handles = [axes.fill_between(x, *extremes, alpha=0.5)]
        labels = [literal(f"range over {', '.join(others)}")]
    else:
        handles, labels = [], []
        for curve, index in enumerate(np.ndindex(*(len(values[other]) for other in others))):
            words = [
                f"{other} = {values[other][i]:.4g}" for other, i in zip(others, index, strict=True)
            ]
            for mode in range(max(1, min(modes, _MOST_CURVES // count))):
                handles += axes.plot(x, results[:, curve, mode], marker="." if len(x) < 40 else "")
                parts = [*words, f"mode {mode + 1}"] if modes > 1 else words
                labels.append(literal(", ".join(parts)))
    if any(labels):
        axes.legend(handles, labels)
    axes.set(xlabel=_label(result, name), xscale=_scale(x))
    axes.grid(alpha=0.3)


def _map(axes: Axes, result: Sweep, across: str, up: str, results: np.ndarray) -> QuadContourSet:
    picks = [_drawable(result.grid.axes[name]) for name in (across, up)]
    # A very fine grid is thinned out.
    columns, rows = (pick[:: 1 + len(pick) // _MOST_MAP_CELLS] for pick in picks)
    x, y = result.grid.axes[across][columns], result.grid.axes[up][rows]
    filled = axes.contourf(x, y, results[np.ix_(columns, rows)].T, levels=16)
    axes.set(xlabel=_label(result, across), ylabel=_label(result, up))
    axes.set(xscale=_scale(x), yscale=_scale(y))
    return filled
