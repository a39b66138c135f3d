"""Plots of reliability results."""

import numpy as np
from matplotlib.figure import Figure

from exactframe.errors import AnalysisError
from exactframe.plots.figure import literal, new_figure
from exactframe.probability.results import Approximation, Simulation

_MOST_BARS = 30


def sensitivities(result: Approximation) -> Figure:
    """The largest sensitivities as bars, resistances to the left and loads to the right."""
    ranked = sorted(result.sensitivities.items(), key=lambda item: abs(item[1]))[-_MOST_BARS:]
    names, values = zip(*ranked, strict=True)
    figure = new_figure(7, 1.6 + 0.35 * len(ranked))
    axes = figure.subplots()
    colours = ["C0" if value < 0 else "C3" for value in values]
    axes.bar_label(axes.barh(range(len(ranked)), values, color=colours), fmt="%.3f", padding=3)
    axes.set_yticks(range(len(ranked)), [literal(name)[:40] for name in names])
    axes.axvline(0, color="black", linewidth=0.8)
    axes.set(
        xlim=(-1.2, 1.2),
        xlabel="sensitivity (resistance < 0 < load)",
        title=rf"Design point at $\beta$ = {result.form_beta:.4g}",
    )
    return figure


def margins(result: Simulation) -> Figure:
    """The density and the distribution function of the limit state, with failure shaded."""
    g = result.margins
    finite = np.sort(g[np.isfinite(g)])
    if not finite.size:
        raise AnalysisError("there is nothing to plot: no sample has a finite limit state")
    figure = new_figure(9, 4)
    density, distribution = figure.subplots(1, 2, sharex=True)
    # A heavy tail would squeeze all else into one bin.
    low, high = np.quantile(finite, [0.001, 0.999])
    # The bins need a width even if all the values are equal, or are all zero.
    room = (0.05 * (high - low) + 1e-9 * abs(high)) or 1.0
    counts, edges = np.histogram(finite, 60, (low - room, high + room))
    density.stairs(counts / (len(g) * np.diff(edges)), edges, fill=True)
    # Samples without a value count as failures, so they lie below everything.
    below = np.count_nonzero(~(g > -np.inf))
    distribution.step(finite, (below + np.arange(1, len(finite) + 1)) / len(g), where="post")
    left, right = min(edges[0], -room), max(edges[-1], room)
    for axes, label in ((density, "density"), (distribution, "distribution function")):
        axes.axvspan(left, 0, color="C3", alpha=0.15, linewidth=0, label="failure")
        axes.set(xlim=(left, right), xlabel="limit state", ylabel=label)
    distribution.set_yscale("log")
    distribution.legend(loc="lower right")
    relation = {"upper": "<", "lower": ">"}.get(result.bound or "", "=")
    figure.suptitle(
        f"Failure probability {relation} {result.failure_probability:.4g} "
        f"({len(g):,} of {result.samples:,} samples drawn here)"
    )
    return figure
