"""Plots of a sweep's buckling factors."""

import math

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from exactframe.plots.figure import literal, new_figure
from exactframe.sweeps.sweeping import Sweep

_MOST_CURVES = 10
_MOST_MAP_CELLS = 1000


def draw(result: Sweep) -> Figure:
    """Curves against the parameter with the most values, or a map over two that both have many.

    Past ten curves over more than two parameters, their lowest and highest factors are drawn.
    """
    grid = result.grid
    factors: np.ndarray = np.full((math.prod(grid.shape), result.modes.shape[1]), np.nan)
    factors[: len(result.modes)] = result.modes
    names = sorted(grid.axes, key=lambda name: -len(grid.axes[name]))
    order = [list(grid.axes).index(name) for name in names]
    factors = factors.reshape(*grid.shape, -1).transpose(*order, -1)
    # The axes become (values of the first name, curves, modes).
    factors = factors.reshape(len(factors), -1, factors.shape[-1])
    others = [name for name in names[1:] if len(grid.axes[name]) > 1]

    figure = new_figure()
    if len(others) == 1 and factors.shape[1] > _MOST_CURVES:
        _map(figure, result, names[0], others[0], factors[..., 0])
    else:
        _curves(figure, result, names[0], others, factors)
    return figure


def _label(result: Sweep, name: str) -> str:
    unit = result.grid.units[name]
    return literal(f"{name} [{unit}]" if unit else name)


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


def _curves(
    figure: Figure, result: Sweep, name: str, others: list[str], factors: np.ndarray
) -> None:
    axes, values = figure.subplots(), result.grid.axes
    shown = _drawable(values[name])
    x, factors = values[name][shown], factors[shown]
    count, modes = factors.shape[1:]
    handles: list[Artist]
    if count > _MOST_CURVES:
        extremes = (pick.reduce(factors[..., 0], axis=1) for pick in (np.fmin, np.fmax))
        handles = [axes.fill_between(x, *extremes, alpha=0.5)]
        labels = [literal(f"range over {', '.join(others)}")]
    else:
        handles, labels = [], []
        for curve, index in enumerate(np.ndindex(*(len(values[other]) for other in others))):
            words = [
                f"{other} = {values[other][i]:.4g}" for other, i in zip(others, index, strict=True)
            ]
            for mode in range(max(1, min(modes, _MOST_CURVES // count))):
                handles += axes.plot(x, factors[:, curve, mode], marker="." if len(x) < 40 else "")
                parts = [*words, f"mode {mode + 1}"] if modes > 1 else words
                labels.append(literal(", ".join(parts)))
    if any(labels):
        axes.legend(handles, labels)
    axes.set(xlabel=_label(result, name), ylabel="load factor", xscale=_scale(x))
    axes.grid(alpha=0.3)


def _map(figure: Figure, result: Sweep, across: str, up: str, factors: np.ndarray) -> None:
    axes = figure.subplots()
    picks = [_drawable(result.grid.axes[name]) for name in (across, up)]
    # A very fine grid is thinned out.
    columns, rows = (pick[:: 1 + len(pick) // _MOST_MAP_CELLS] for pick in picks)
    x, y = result.grid.axes[across][columns], result.grid.axes[up][rows]
    filled = axes.contourf(x, y, factors[np.ix_(columns, rows)].T, levels=16)
    figure.colorbar(filled, label="lowest load factor")
    axes.set(xlabel=_label(result, across), ylabel=_label(result, up))
    axes.set(xscale=_scale(x), yscale=_scale(y))
