"""Figures of a frame: the model, its buckling modes, and the results of an analysis."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from exactframe.frame.buckling.solving import Buckling
from exactframe.frame.second_order.analysis import Analysis
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import FrameData, resolve
from exactframe.model.schema import Model
from exactframe.plots.drawing import (
    LABEL_BOX,
    MOST_LABELS,
    draw_frame,
    draw_loads,
    draw_names,
    extent,
    member_ends,
)
from exactframe.plots.figure import literal, new_figure

MOST_MODES = 24


def _panels(
    model: Model, count: int, columns: int, width: float = 4.6
) -> tuple[FrameData, Figure, list[Axes]]:
    frame = resolve(model, Ranges(model))
    across, up = np.ptp(member_ends(frame).reshape(-1, 2), axis=0) + 0.2 * extent(frame)
    rows = math.ceil(count / columns)
    figure = new_figure(
        width * columns, rows * (width * np.clip(up / across, 0.45, 1.2) + 0.4) + 0.3
    )
    if model.title:
        figure.suptitle(literal(model.title), wrap=True)
    return frame, figure, [figure.add_subplot(rows, columns, n + 1) for n in range(count)]


def _reach(frame: FrameData, share: float) -> float:
    """How far from the frame to draw a largest value, so that neighbours stay apart."""
    return min(
        share * extent(frame), 2.5 * share * max(member.length for member in frame.members.values())
    )


def plot_model(model: Model) -> Figure:
    """The frame with its names, joints, supports and loads."""
    frame, figure, (axes,) = _panels(model, count=1, columns=1, width=6.5)
    draw_frame(axes, frame, color="0.1")
    draw_names(axes, frame)
    draw_loads(axes, frame, model)
    return figure


def _draw_shape(axes: Axes, lines: Any) -> None:
    axes.add_collection(LineCollection(list(lines), colors="tab:blue", linewidths=1.8))
    axes.autoscale_view()


def plot_modes(result: Buckling) -> Figure:
    """Each of the first `MOST_MODES` modes on the undeformed frame."""
    modes = result.modes[:MOST_MODES]
    columns = 2 if len(modes) == 4 else min(len(modes), 3)
    frame, figure, panels = _panels(result.model, len(modes), columns)
    for number, (axes, mode) in enumerate(zip(panels, modes, strict=True), start=1):
        draw_frame(axes, frame)
        shapes = zip(member_ends(frame), mode.members.values(), strict=True)
        _draw_shape(
            axes, (np.linspace(a, b, len(s)) + 0.1 * extent(frame) * s for (a, b), s in shapes)
        )
        axes.set_title(f"Mode {number}: load factor {mode.load_factor:.6g}", fontsize=10)
    return figure


def plot_analysis(result: Analysis) -> Figure:
    """The deformed shape and the diagrams of N, V and M; M is drawn on the side in tension."""
    frame, figure, (shape, *panels) = _panels(result.model, count=4, columns=2, width=5.2)
    fractions = np.linspace(0, 1, 49 if len(frame.members) <= 10 * MOST_LABELS else 9)
    points, moves = result._diagrams.deformed.positions(fractions)
    largest = float(np.hypot(moves[..., 0], moves[..., 1]).max())
    scale = 0.08 * extent(frame) / largest if largest else 1.0
    units = result.model.units
    draw_frame(shape, frame)
    _draw_shape(shape, points + scale * moves)
    size = f"up to {largest:.4g} {units.length}, drawn {scale:.3g} times"
    shape.set_title(literal(f"Deformed shape, order {result.order}: {size}"), fontsize=10)

    _, N, V, M, _ = result._diagrams.values(np.arange(len(points))[:, None], fractions)
    # A diagram of rounding errors is drawn as the zero that it is.
    rounding = 1e-9 * max(abs(N).max(), abs(V).max(), abs(M).max() / extent(frame))
    peaks = [(m.max_moment.x / m.length, m.max_moment.M) for m in result.members.values()]
    diagrams = (
        (f"Axial force N, {units.force} (tension +)", N, 1, "tab:green", None),
        (f"Shear V, {units.force}", V, 1, "tab:orange", None),
        (f"Moment M, {units.force}·{units.length}", M, -1, "tab:red", peaks),
    )
    for axes, (title, values, side, color, marked) in zip(panels, diagrams, strict=True):
        draw_frame(axes, frame)
        axes.set_title(literal(title), fontsize=10)
        if abs(values).max() > rounding:
            _draw_diagram(axes, frame, points, values, side, color, marked)
    return figure


def _draw_diagram(
    axes: Axes,
    frame: FrameData,
    points: np.ndarray,
    values: np.ndarray,
    side: int,
    color: str,
    peaks: list[tuple[float, float]] | None,
) -> None:
    """Draw `values`, (members, stations), across the `points`, (members, stations, x and y).

    `side` is 1 to draw a positive value on a member's left, and -1 on its right.
    Each of `peaks` is a fraction of a member's length, and the value to mark there.
    """
    normals = np.array([(-member.sin, member.cos) for member in frame.members.values()])
    normals *= side * _reach(frame, 0.13) / abs(values).max()
    curves = points + values[..., None] * normals[:, None]
    outlines = np.concatenate([points[:, :1], curves, points[:, -1:]], axis=1)
    axes.add_collection(PolyCollection(list(outlines), facecolors=(color, 0.25), edgecolors=color))
    axes.autoscale_view()
    if len(values) > MOST_LABELS:
        axes.set_title(f"{axes.get_title()}: {values.min():.4g} to {values.max():.4g}", fontsize=10)
        return
    for number, row in enumerate(values):
        marks = (
            [(0.5, row[0])]
            if np.ptp(row) < 1e-6 * abs(values).max()
            else [(0.0, row[0]), (1.0, row[-1])]
        )
        if peaks:
            fraction, peak = peaks[number]
            if 0.15 < fraction < 0.85:
                marks.append((fraction, peak))
        for fraction, value in marks:
            if abs(value) > 1e-6 * abs(values).max():
                # Moved in from the ends, where the labels of neighbours would meet.
                inset = np.clip(fraction, 0.12, 0.88)
                x, y = (
                    (1 - inset) * points[number, 0]
                    + inset * points[number, -1]
                    + value * normals[number]
                )
                axes.text(
                    x, y, f"{value:.4g}", fontsize=7.5, ha="center", va="center", bbox=LABEL_BOX
                )
