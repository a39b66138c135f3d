"""The quintic element beside the exact one: its error, and its functions with end springs."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from exactframe.errors import InputError
from exactframe.generated.float64 import member_quintic
from exactframe.member import closed_forms
from exactframe.plots.figure import new_figure

_FORCE = r"axial force $P L^2/EI$, positive in compression"
_MOST_TENSION = -100.0
# The exact functions have a pole where a clamped member buckles.
_CLAMPED = 4 * np.pi**2
_MARKS = {"pin-ended buckling": np.pi**2, "clamped buckling": _CLAMPED}
_BARE = ("$S_1$, near end", "$S_2$, far end", "$S_3$, fixed-end moment")
_SPRUNG = ("$S_{11}$, near end", "$S_{12}$, far end", "$S_{13}$, fixed-end moment")
_SPRUNG_RANGES = ((-10, 12), (0, 10), (0, 0.4))


def _exact(p: np.ndarray) -> np.ndarray:
    near, far, _, fixed_end, _ = closed_forms.coefficients(p, 0.0, 1.0, tapered=False)
    return np.array([near, far, fixed_end])


def _quintic(p: np.ndarray) -> np.ndarray:
    return np.array(member_quintic.coefficients(p)[:3])


def error_against_force() -> Figure:
    """Each coefficient's error over its value at no axial force, from tension to clamped buckling.

    The exact value would not do as the divisor: that of S1 passes through zero.
    """
    p = np.linspace(_MOST_TENSION, _CLAMPED, 1000, endpoint=False)
    errors = abs(_quintic(p) - _exact(p)) / _exact(np.zeros(1))
    figure = new_figure()
    axes = figure.subplots()
    for error, label in zip(errors, _BARE, strict=True):
        axes.semilogy(p, error, label=label)
    for label, place in _MARKS.items():
        axes.axvline(place, color="0.4", linestyle=":", linewidth=1)
        axes.text(place - 0.5, 2e-8, label, rotation=90, ha="right", color="0.3", size="small")
    axes.set(xlabel=_FORCE, ylabel="|quintic - exact| / value at $P = 0$", ylim=(1e-8, 10))
    axes.set_title("Error of the quintic element")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower left")
    return figure


def stability_functions(fixities: Sequence[float] = (0.25, 0.5, 0.75, 1.0)) -> Figure:
    """The coefficients through equal end springs, each until its member buckles between nodes."""
    if len(fixities) == 0 or not all(0 < fixity <= 1 for fixity in fixities):
        raise InputError(f"fixities: give at least one, each above 0 and at most 1; got {fixities}")
    p = np.linspace(-_CLAMPED, _CLAMPED, 1000, endpoint=False)
    figure = new_figure(11.0, 4.0)
    panels = figure.subplots(1, 3)
    for index, fixity in enumerate(fixities):
        for bare, style, label in ((_exact, "-", f"r = {fixity:g}"), (_quintic, "--", None)):
            near, far, fixed_end = bare(p)
            moments = member_quintic.with_springs(near, far, fixed_end, fixity, fixity)
            curves = moments[:, 0] * (1, 1, -1)
            # The fixed-end moment comes back from its first pole with the other sign.
            stable = np.logical_and.accumulate(curves[:, 2] > 0)
            for axes, curve in zip(panels, curves[stable].T, strict=True):
                axes.plot(p[stable], curve, style, color=f"C{index}", label=label)
    for axes, title, limits in zip(panels, _SPRUNG, _SPRUNG_RANGES, strict=True):
        axes.set(title=title, ylim=limits)
        axes.grid(alpha=0.3)
    panels[1].set_xlabel(_FORCE)
    panels[1].legend(title="solid: exact\ndashed: quintic")
    return figure
