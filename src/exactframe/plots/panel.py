"""One view of a frame at a known scale, with labels that never overlap."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.text import Text

from exactframe.plots import fonts
from exactframe.plots.figure import literal
from exactframe.plots.placement import Space

POINTS_PER_INCH = 72
FONT_SIZE = 7.5
_LONGEST_NAME = 28
# A label that is further than this from its point is joined to it by a line.
_NEAR = 12


def shortened(name: str, most: int = _LONGEST_NAME) -> str:
    """A user's text on one line, cut to a length that a drawing has room for."""
    return literal(name if len(name) <= most else f"{name[: most - 1]}…")


def measure(artist: Artist, figure: Figure) -> np.ndarray:
    """The width and the height of a text or a legend, in points."""
    with fonts.without_font_notices():
        for text in artist.findobj(Text):
            fonts.fit_font(text)
        box = artist.get_window_extent(RendererAgg(1, 1, figure.dpi))
    return np.array(box.size) * POINTS_PER_INCH / figure.dpi


class Panel:
    """Draw the lines first, and then add the labels, the most important one first.

    Places are in the model's coordinates. `scale` is the number of points to a unit of length.
    """

    def __init__(self, figure: Figure, scale: float) -> None:
        self._figure, self.scale = figure, scale
        self.axes = figure.add_axes((0, 0, 1, 1))
        self.space = Space()
        self.title: list[str] = []
        self.legend: dict[str, Artist] = {}
        self.labels_left_out = 0

    def reserve(self, lines: Iterable[Any]) -> None:
        """Keep labels away from polylines that are drawn by other means."""
        if scaled := [np.asarray(line, float) * self.scale for line in lines]:
            self.space.add_lines(scaled)

    def reserve_round(self, points: Iterable[Any], radius: float) -> None:
        """Keep labels away from round symbols, whose radius is in points."""
        square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) * radius / self.scale
        self.reserve(point + square for point in points)

    def lines(self, lines: Iterable[Any], color: Any, width: float, **style: Any) -> None:
        """Draw polylines."""
        lines = list(lines)
        self.axes.add_collection(LineCollection(lines, colors=color, linewidths=width, **style))
        self.reserve(lines)

    def label(
        self,
        text: str,
        point: Any,
        way: Any,
        color: str,
        optional: bool = False,
        firmness: float = 1,
        **style: Any,
    ) -> None:
        """Put text near a point, preferably in the direction `way`.

        Users' words must have gone through `shortened`. A label that has no room is left out and
        counted. An optional one is left out silently, unless it has a clear place close by.
        """
        artist = self.axes.text(
            0, 0, text, color=color, fontsize=FONT_SIZE, ha="center", va="center", **style
        )
        size, point = measure(artist, self._figure), np.asarray(point, float)
        spot = self.space.find(point * self.scale, size, np.asarray(way, float), firmness)
        if spot is None or (optional and (spot.covers_a_line or spot.gap > _NEAR)):
            artist.remove()
            self.labels_left_out += not optional
            return
        centre = spot.centre / self.scale
        artist.set_position(tuple(centre))
        self.space.add_label(spot.centre, size)
        if spot.covers_a_line:
            artist.set_bbox({"facecolor": "white", "alpha": 0.85, "pad": 0.5, "linewidth": 0})
        if spot.gap > _NEAR:
            half = (size / 2 + 1) / self.scale
            self.lines([[point, np.clip(point, centre - half, centre + half)]], color, 0.4)
