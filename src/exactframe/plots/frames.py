"""Figures of a frame: the model, its buckling modes, and the results of an analysis."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure

from exactframe.errors import AnalysisError
from exactframe.frame.buckling.results import Buckling
from exactframe.frame.second_order.results import Analysis
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import FrameData, resolve
from exactframe.model.schema import Model
from exactframe.plots.drawing import (
    LABEL_BOX,
    MOST_LABELS,
    draw_frame,
    draw_names,
    extent,
    member_ends,
)
from exactframe.plots.figure import literal, new_figure
from exactframe.plots.loads import draw_loads

MOST_MODES = 24


def _panels(
    frame: FrameData, title: str, count: int, columns: int, width: float = 4.6
) -> tuple[Figure, list[Axes]]:
    across, up = np.ptp(member_ends(frame).reshape(-1, 2), axis=0) + 0.2 * extent(frame)
    rows = math.ceil(count / columns)
    figure = new_figure(
        width * columns, rows * (width * np.clip(up / across, 0.45, 1.2) + 0.4) + 0.3
    )
    if title:
        figure.suptitle(literal(title), wrap=True)
    return figure, [figure.add_subplot(rows, columns, n + 1) for n in range(count)]


def _title(result: Buckling | Analysis) -> str:
    return ": ".join(filter(None, [result.model.title, result.combination]))


def _size(values: list[np.ndarray]) -> float:
    return max(abs(row).max() for row in values)


def _reach(frame: FrameData, share: float) -> float:
    """How far from the frame to draw a largest value, so that neighbours stay apart."""
    return min(
        share * extent(frame), 2.5 * share * max(member.length for member in frame.members.values())
    )


def plot_model(model: Model) -> Figure:
    """The frame with its names, joints, supports and loads."""
    frame = resolve(model, Ranges(model))
    figure, (axes,) = _panels(frame, model.title, count=1, columns=1, width=6.5)
    draw_frame(axes, frame, color="0.1")
    draw_names(axes, frame)
    draw_loads(axes, frame, model.units)
    return figure


def _draw_shape(axes: Axes, lines: Any) -> None:
    axes.add_collection(LineCollection(list(lines), colors="tab:blue", linewidths=1.8))
    axes.autoscale_view()


def plot_modes(result: Buckling) -> Figure:
    """Each of the first `MOST_MODES` modes on the undeformed frame."""
    frame, modes = result._frame.data, result.modes[:MOST_MODES]
    if not modes:
        raise AnalysisError("nothing is in compression, so there is no mode to draw")
    columns = 2 if len(modes) == 4 else min(len(modes), 3)
    figure, panels = _panels(frame, _title(result), len(modes), columns)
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
    frame = result._frame.data
    figure, (shape, *panels) = _panels(frame, _title(result), count=4, columns=2, width=5.2)
    stations = 49 if len(frame.members) <= 10 * MOST_LABELS else 9
    points, moves = result._diagrams.deformed.positions(np.linspace(0, 1, stations))
    largest = float(np.hypot(moves[..., 0], moves[..., 1]).max())
    scale = 0.08 * extent(frame) / largest if largest else 1.0
    units = result.model.units
    draw_frame(shape, frame)
    _draw_shape(shape, points + scale * moves)
    size = f"up to {largest:.4g} {units.length}, drawn {scale:.3g} times"
    shape.set_title(literal(f"Deformed shape, order {result.order}: {size}"), fontsize=10)

    x, N, V, M, _ = map(list, zip(*result._diagrams.outlines(stations), strict=True))
    # A diagram of rounding errors is drawn as the zero that it is.
    rounding = 1e-9 * max(_size(N), _size(V), _size(M) / extent(frame))
    peaks = [
        [(peak.x / one.length, peak.M) for peak in (one.max_sagging, one.max_hogging) if peak]
        for one in result.members.values()
    ]
    diagrams = (
        (f"Axial force N, {units.force} (tension +)", N, 1, "tab:green", None),
        (f"Shear V, {units.force}", V, 1, "tab:orange", None),
        (f"Moment M, {units.force}·{units.length}", M, -1, "tab:red", peaks),
    )
    for axes, (title, values, side, color, marked) in zip(panels, diagrams, strict=True):
        draw_frame(axes, frame)
        axes.set_title(literal(title), fontsize=10)
        if _size(values) > rounding:
            _draw_diagram(axes, frame, x, values, side, color, marked)
    return figure


def _draw_diagram(
    axes: Axes,
    frame: FrameData,
    places: list[np.ndarray],
    values: list[np.ndarray],
    side: int,
    color: str,
    peaks: list[list[tuple[float, float]]] | None,
) -> None:
    """Draw each member's `values` across it, at the distances `places` from its start.

    `side` is 1 to draw a positive value on a member's left, and -1 on its right.
    Each of a member's `peaks` is a fraction of its length, and the value to mark there.
    """
    every, ends = np.concatenate(values), member_ends(frame)
    largest = abs(every).max()
    directions = np.array([(member.cos, member.sin) for member in frame.members.values()])
    normals = directions[:, ::-1] * (-1, 1) * side * _reach(frame, 0.13) / largest
    outlines = [
        np.vstack([start, start + np.outer(x, direction) + np.outer(row, normal), end])
        for (start, end), direction, normal, x, row in zip(
            ends, directions, normals, places, values, strict=True
        )
    ]
    axes.add_collection(PolyCollection(outlines, facecolors=(color, 0.25), edgecolors=color))
    axes.autoscale_view()
    if len(values) > MOST_LABELS:
        axes.set_title(f"{axes.get_title()}: {every.min():.4g} to {every.max():.4g}", fontsize=10)
        return
    for number, row in enumerate(values):
        is_even = np.ptp(row) < 1e-6 * largest
        marks = [(0.5, row[0])] if is_even else [(0.0, row[0]), (1.0, row[-1])]
        if peaks and not is_even:
            marks += [peak for peak in peaks[number] if 0.15 < peak[0] < 0.85]
        for fraction, value in marks:
            if abs(value) > 1e-6 * largest:
                # Moved in from the ends, where the labels of neighbours would meet.
                inset = np.clip(fraction, 0.12, 0.88)
                x, y = np.array([1 - inset, inset]) @ ends[number] + value * normals[number]
                axes.text(
                    x, y, f"{value:.4g}", fontsize=7.5, ha="center", va="center", bbox=LABEL_BOX
                )
