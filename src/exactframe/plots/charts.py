"""Effective-length charts of a tapered gable."""

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from exactframe.onebay import EffectiveLengthChart
from exactframe.plots.figure import new_figure

_LONGEST_LEGEND = 12
_COLOURS = colormaps["viridis"]


def chart_figure(*charts: EffectiveLengthChart) -> Figure:
    """K against G_T with a curve for each taper, in a panel for each chart."""
    columns = min(len(charts), 2)
    rows = math.ceil(len(charts) / columns)
    figure = new_figure(7.0 if columns == 1 else 11.0, 4.8 if rows == 1 else 4.0 * rows)
    for number, chart in enumerate(charts, start=1):
        _draw(figure, figure.add_subplot(rows, columns, number), chart)
    return figure


def _draw(figure: Figure, axes: Axes, chart: EffectiveLengthChart) -> None:
    least, most = chart.tapers.min(), chart.tapers.max()
    # The palest colours are hard to see on white.
    scale = Normalize(least, least + 1.15 * ((most - least) or 1))
    order = np.argsort(chart.G_T)
    for taper, factors in zip(chart.tapers, chart.effective_length_factors, strict=True):
        axes.plot(
            chart.G_T[order],
            factors[order],
            color=_COLOURS(scale(taper)),
            marker="o" if order.size < 5 else "",
            label=f"{taper:g}",
        )
    if chart.tapers.size <= _LONGEST_LEGEND:
        axes.legend(
            title=r"taper $\eta$", loc="center left", bbox_to_anchor=(1, 0.5), frameon=False
        )
    else:
        figure.colorbar(ScalarMappable(scale, _COLOURS), ax=axes, label=r"taper $\eta$")
    axes.set_title(chart.title, fontsize="medium", wrap=True)
    axes.set_xlabel(r"$G_T = \mathrm{span}\ I_a\,/\,(h\,I_r)$")
    axes.set_ylabel("effective length factor $K$, on $I$ at mid-height")
    axes.grid(alpha=0.4)
