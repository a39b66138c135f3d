"""An equilibrium path: its curve, and the frame at its critical points."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from exactframe.frame.path.results import EquilibriumPath
from exactframe.frame.path.shapes import LargeRotations
from exactframe.plots.drawing import draw_frame, extent
from exactframe.plots.figure import literal, new_figure

_MOST_SHAPES, _COLUMNS = 7, 2
_MARKERS = {"limit point": "o", "bifurcation": "D"}
# A shape whose largest displacement is below the first share of the frame is drawn at the second.
_TOO_SMALL, _ENLARGED = 0.02, 0.06


def plot_path(result: EquilibriumPath, node: str | None, component: str | None) -> Figure:
    """Unstable parts are dashed. The shapes are numbered as their points on the curve are."""
    points = result.critical_points[:_MOST_SHAPES]
    shapes = [
        (f"{number}. {point.kind.capitalize()} at {point.load_factor:.6g}", point._solved)
        for number, point in enumerate(points, start=1)
    ]
    shapes.append((f"End at {result.load_factors[-1]:.6g}", result._last))
    columns = 1 if len(shapes) <= 2 else _COLUMNS
    rows = math.ceil(len(shapes) / columns)
    figure = new_figure(6 + 3.4 * columns, max(4.6, 2.4 * rows))
    grid = figure.add_gridspec(rows, 1 + columns, width_ratios=[6, *[3.4] * columns])
    _draw_curve(figure.add_subplot(grid[:, 0]), result, node, component)
    for number, (title, solved) in enumerate(shapes):
        _draw_shape(
            figure.add_subplot(grid[number // columns, 1 + number % columns]), title, solved
        )
    if title := ": ".join(filter(None, [result.model.title, result.combination])):
        figure.suptitle(literal(title), wrap=True)
    return figure


def _draw_curve(
    axes: Axes, result: EquilibriumPath, node: str | None, component: str | None
) -> None:
    node, component, values = result.followed(node, component)
    factors, stable = np.array(result.load_factors), np.array(result.stable)
    is_stable_step = stable[:-1] & stable[1:]
    for is_drawn, style, label in (
        (is_stable_step, "-", "stable"),
        (~is_stable_step, "--", "unstable"),
    ):
        if is_drawn.any():
            is_shown = np.append(is_drawn, False) | np.append(False, is_drawn)
            # A gap after each run of steps keeps it apart from the next.
            gaps = np.flatnonzero(~is_drawn) + 1
            x, y = (
                np.insert(np.where(is_shown, one, np.nan), gaps, np.nan)
                for one in (values, factors)
            )
            axes.plot(x, y, style, color="tab:blue", label=label)
    for kind, marker in _MARKERS.items():
        if places := [point.index for point in result.critical_points if point.kind == kind]:
            axes.plot(values[places], factors[places], marker, color="tab:red", label=kind)
    for number, point in enumerate(result.critical_points[:_MOST_SHAPES], start=1):
        # Close neighbours are labelled on different sides.
        offset = (-4, 8) if number % 2 else (2, -15)
        place = values[point.index], point.load_factor
        axes.annotate(str(number), place, offset, textcoords="offset points")
    unit = "rad" if component == "rz" else result.model.units.length
    axes.set(xlabel=literal(f"{component} of node {node}, {unit}"), ylabel="load factor")
    axes.margins(0.06)
    axes.grid(alpha=0.3)
    if axes.lines:
        axes.legend()


def _draw_shape(axes: Axes, title: str, solved: LargeRotations) -> None:
    frame = solved.deformed.frame.data
    points, moves = solved.deformed.positions(
        np.linspace(0, 1, 41 if len(frame.members) < 200 else 9)
    )
    share = np.linalg.norm(moves, axis=-1).max() / extent(frame)
    scale = float(f"{_ENLARGED / share:.1g}") if 1e-9 < share < _TOO_SMALL else 1
    draw_frame(axes, frame)
    axes.add_collection(
        LineCollection(list(points + scale * moves), colors="tab:blue", linewidths=1.8)
    )
    axes.autoscale_view()
    note = "true scale" if scale == 1 else f"displacements times {scale:g}"
    axes.set_title(f"{title}\n({note})", fontsize=9)
