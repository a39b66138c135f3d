"""The load-deflection curve of a frame."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import Figure

from exactframe.errors import InputError
from exactframe.inputs.tables import suggest
from exactframe.plots.figure import literal, new_figure

if TYPE_CHECKING:
    from exactframe.frame.second_order.curve import LoadDeflection


def plot_load_deflection(curve: "LoadDeflection", node: str | None = None) -> Figure:
    """The load factor against the larger of a node's two translations."""
    if node is None:
        node = max(curve.nodes, key=lambda name: abs(curve.nodes[name][-1, :2]).max())
    if node not in curve.nodes:
        raise InputError(f"unknown node {node!r}; {suggest(node, curve.nodes)}")
    rows, factors = curve.nodes[node], np.array(curve.load_factors)
    axis = int(abs(rows[-1, :2]).argmax()) if rows[-1, :2].any() else 2
    moves, sound = rows[:, axis], factors < (curve.large_rotations_from or np.inf)
    figure = new_figure()
    axes = figure.add_subplot()
    axes.plot(moves[sound], factors[sound], ".-", color="tab:blue", label="equilibrium")
    if not sound.all():
        rest = slice(max(0, sound.sum() - 1), None)
        axes.plot(
            moves[rest], factors[rest], ":", color="tab:blue", label="rotations no longer small"
        )
        # Displacements may grow without bound at the limit, and would flatten the rest.
        if reach := 3 * moves[rest][0]:
            axes.set_xlim(
                moves[sound].min(initial=min(0, reach)), moves[sound].max(initial=max(0, reach))
            )
    if curve.limit_load_factor is not None:
        label = f"limit: {curve.limit_load_factor:.6g}"
        axes.axhline(curve.limit_load_factor, color="tab:red", linestyle="--", label=label)
    name = (
        f"u{'xy'[axis]} of node {node}, {curve.model.units.length}"
        if axis < 2
        else f"rz of node {node}"
    )
    axes.set(xlabel=literal(name), ylabel="load factor", title=literal(curve.model.title))
    axes.set_ylim(bottom=0)
    axes.grid(alpha=0.3)
    axes.legend()
    return figure
