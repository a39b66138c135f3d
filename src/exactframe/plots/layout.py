"""Putting panels together in a figure that is just large enough for them. Sizes are in points."""

import textwrap
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from exactframe.model.resolve import FrameData
from exactframe.plots.figure import new_figure
from exactframe.plots.panel import FONT_SIZE, POINTS_PER_INCH, Panel, measure, shortened

# The room for a frame without its labels: half the width of an A4 page, and a whole page.
_HALF_PAGE, _PAGE = (190, 190), (540, 540)
_MEMBER_WITH_LABELS, _WIDEST_ROW = 58, 920
_MARGIN, _TITLE_GAP = 7, 4
_LONGEST_TITLE, _CHARACTER = 240, 6.8


class View(NamedTuple):
    """A panel that is still to be drawn."""

    scale: float
    draw: Callable[[Panel], None]


def scale_to_fit(frame: FrameData, room: tuple[float, float]) -> float:
    """The scale at which the frame's nodes just fit in a width and a height."""
    spans = np.ptp(np.array(list(frame.nodes.values()), float), axis=0)
    return float(1 / (spans / room).max())


def usual_scale(frame: FrameData) -> float:
    """Half a page wide, or up to a whole page if the members need more room for their labels."""
    short = np.quantile([member.length for member in frame.members.values()], 0.25)
    wanted = min(_MEMBER_WITH_LABELS / float(short), scale_to_fit(frame, _PAGE))
    return max(wanted, scale_to_fit(frame, _HALF_PAGE))


class _Grid:
    """Panels of one scale. They get the same limits, so that the frame is in the same place."""

    def __init__(self, figure: Figure, panels: list[Panel], columns: int) -> None:
        self._panels = panels
        corners = np.vstack([panel.space.bounds() for panel in panels])
        self._low, self._high = corners.min(axis=0) - 3, corners.max(axis=0) + 3
        title, self._legend = np.max([_add_texts(figure, panel) for panel in panels], axis=0)
        across, up = self._high - self._low
        width = max(across, title[0], self._legend[0])
        self._cell = np.array([width, up + title[1] + _TITLE_GAP + self._legend[1]]) + 2 * _MARGIN
        self._columns = max(1, min(columns, len(panels), int(_WIDEST_ROW / self._cell[0])))
        self.size = self._cell * (self._columns, -(-len(panels) // self._columns))

    def place(self, top: float, page: np.ndarray) -> None:
        size = self._high - self._low
        for number, panel in enumerate(self._panels):
            row, column = divmod(number, self._columns)
            left = (page[0] - self.size[0] - size[0]) / 2 + (column + 0.5) * self._cell[0]
            bottom = top - (row + 1) * self._cell[1] + _MARGIN + self._legend[1]
            panel.axes.set_position((*((left, bottom) / page), *(size / page)))
            xlim, ylim = np.column_stack([self._low, self._high]) / panel.scale
            panel.axes.set_aspect("equal", adjustable="box")
            panel.axes.set(xlim=xlim, ylim=ylim)


def _add_texts(figure: Figure, panel: Panel) -> np.ndarray:
    """Add a panel's title and its legend, and return the size of each."""
    lines = panel.title
    if count := panel.labels_left_out:
        lines = [*lines, f"Labels left out for lack of room: {count}"]
    title = panel.axes.set_title("\n".join(lines), fontsize=8.5, y=1, pad=_TITLE_GAP, va="bottom")
    if not panel.legend:
        return np.array([measure(title, figure), (0, 0)])
    is_wide = np.ptp(panel.space.bounds()[:, 0]) > 330
    legend = panel.axes.legend(
        panel.legend.values(),
        panel.legend.keys(),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=2 if is_wide or max(map(len, panel.legend)) < 26 else 1,
        fontsize=FONT_SIZE,
        frameon=False,
        borderaxespad=0,
    )
    return np.array([measure(title, figure), measure(legend, figure)])


def figure_of(views: Sequence[View], titles: Sequence[str] = (), columns: int = 2) -> Figure:
    """The views in rows, under the titles. A change of scale starts a new row."""
    figure = new_figure()
    figure.set_layout_engine("none")
    panels = [Panel(figure, view.scale) for view in views]
    for view, panel in zip(views, panels, strict=True):
        view.draw(panel)
    groups = groupby(panels, key=lambda panel: panel.scale)
    grids = [_Grid(figure, list(group), columns) for _, group in groups]
    top = sum(grid.size[1] for grid in grids)
    page = np.array([max(grid.size[0] for grid in grids), top])
    characters = max(36, int(page[0] / _CHARACTER))
    wrapped = (textwrap.wrap(shortened(title, _LONGEST_TITLE), characters) for title in titles)
    if lines := [line for title in wrapped for line in title]:
        heading = figure.suptitle("\n".join(lines), fontsize=11, va="bottom")
        width, height = measure(heading, figure)
        page = np.array([max(page[0], width + 2 * _MARGIN), top + height + _MARGIN])
        heading.set_y(top / page[1])
    figure.set_size_inches(*page / POINTS_PER_INCH)
    for grid in grids:
        grid.place(top, page)
        top -= grid.size[1]
    return figure
