"""The load-deflection curve of a frame."""

import numpy as np
from matplotlib.figure import Figure

from exactframe.errors import InputError
from exactframe.frame.second_order.curve import LoadDeflection
from exactframe.inputs.tables import suggest
from exactframe.plots.figure import literal, new_figure

# These are the columns of a node's rows.
_COMPONENTS = ("ux", "uy", "rz")
_ROTATION = _COMPONENTS.index("rz")


def _last_translations(curve: LoadDeflection, node: str) -> np.ndarray:
    """The sizes of a node's ux and uy under the last load."""
    ux, uy, _ = curve.nodes[node][-1]
    return np.abs([ux, uy])


def plot_load_deflection(curve: LoadDeflection, node: str | None = None) -> Figure:
    """The load factor against the larger of a node's two translations."""
    if node is None:
        node = max(curve.nodes, key=lambda name: _last_translations(curve, name).max())
    if node not in curve.nodes:
        raise InputError(f"unknown node {node!r}; {suggest(node, curve.nodes)}")
    rows, factors = curve.nodes[node], np.array(curve.load_factors)
    translations = _last_translations(curve, node)
    axis = int(translations.argmax()) if translations.any() else _ROTATION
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
    name = f"{_COMPONENTS[axis]} of node {node}"
    if axis != _ROTATION:
        name += f", {curve.model.units.length}"
    axes.set(xlabel=literal(name), ylabel="load factor", title=literal(curve.model.title))
    axes.set_ylim(bottom=0)
    axes.grid(alpha=0.3)
    axes.legend()
    return figure
