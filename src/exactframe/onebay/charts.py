"""Effective-length charts for the columns of a tapered gable, in its antisymmetric mode."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from exactframe import display, limits
from exactframe.climb import select
from exactframe.errors import InputError
from exactframe.generated.float64 import frames_condensed, frames_gable, member_sections
from exactframe.generated.float64.member_springs import spring_of_fixity
from exactframe.immutable import frozen
from exactframe.member.closed_forms import require_closed_forms
from exactframe.onebay import column
from exactframe.onebay.arguments import TAPER, Range, checked
from exactframe.onebay.column import FREE, RIGID
from exactframe.onebay.taper import LOADED_TAPERS, Array, loaded_coefficients, unloaded_coefficients

if TYPE_CHECKING:
    from matplotlib.figure import Figure

TAPERS = (0, 0.5, 1, 1.5, 2, 3, 4, 5, 6)
MOST_POINTS = 100_000

_RATIO = Range(0, 1e9, "from 0 to 1e9")
_SPAN = Range(1e-3, 1e3, "from 0.001 to 1000")
_FIXITY = Range(0, 1, "from 0 (pinned) to 1 (fixed)")
_PITCH = Range(0, 89, "from 0 to 89 degrees")
_LOADED_TAPER = Range(
    LOADED_TAPERS[0],
    LOADED_TAPERS[1],
    "from -0.86 to 6.38 with a force in the rafters (`buckle` takes any taper)",
)
_BASES = {"pinned": 0.0, "fixed": 1.0}
_HALVINGS = 56


@dataclass(frozen=True, eq=False)
class EffectiveLengthChart:
    """K against G_T = span Ia/(h Ir), a row for each taper. K takes I at mid-height."""

    G_T: NDArray[np.float64]
    tapers: NDArray[np.float64]
    rafter_tapers: NDArray[np.float64]
    effective_length_factors: NDArray[np.float64]
    loads: NDArray[np.float64]
    """P h^2/(E Ia), in the shape of `effective_length_factors`."""
    base_fixity: float
    braced: bool
    pitch: float
    rafter_force: float
    span_over_height: float | None

    @property
    def title(self) -> str:
        """The frame in a few words."""
        named = {fixity: f"{name} bases" for name, fixity in _BASES.items()}
        parts = [
            "Braced" if self.braced else "Sway",
            named.get(self.base_fixity, f"base fixity {self.base_fixity:g}"),
            f"pitch {self.pitch:g} deg",
        ]
        if (self.rafter_tapers != self.tapers).any():
            parts.append(f"rafter taper {self.rafter_tapers[0]:g}")
        if self.rafter_force:
            parts.append(f"N/P = {self.rafter_force:g}, span/h = {self.span_over_height:g}")
        return ", ".join(parts)

    def rows(self) -> Iterator[tuple[float, ...]]:
        """The taper, the rafters' taper, G_T, K and the load of each point."""
        for row, point in np.ndindex(self.loads.shape):
            place = (self.tapers[row], self.rafter_tapers[row], self.G_T[point])
            found = (self.effective_length_factors[row, point], self.loads[row, point])
            yield tuple(map(float, place + found))

    def to_dict(self) -> dict[str, Any]:
        """The object of `charts --json`."""
        return {
            name: value.tolist() if isinstance(value, np.ndarray) else value
            for name, value in vars(self).items()
        }

    def plot(self) -> "Figure":
        """K against G_T, a curve for each taper."""
        return display.chart_figure(self)

    def _repr_html_(self) -> str:
        return display.chart_html(self)


def effective_length_chart(
    G_T: ArrayLike | None = None,
    tapers: ArrayLike = TAPERS,
    *,
    base: str | float = "pinned",
    braced: bool = False,
    pitch: float = 10.0,
    rafter_taper: float | None = None,
    rafter_force: float = 0.0,
    span_over_height: float | None = None,
) -> EffectiveLengthChart:
    """The effective length factor of a symmetric gable's columns, with rigid joints.

    Args:
        G_T: values of span Ia/(h Ir), with Ia at the base and Ir at the ridge; by default 0 to 10.
        tapers: values of eta in I (1 + eta s/l)^2, with s from the base and from the ridge.
        base: "pinned", "fixed", or the fixity 1/(1 + 3 E Ia/(Kf h)) of a base spring Kf.
        braced: whether both eaves are held sideways.
        pitch: the rafters' slope in degrees.
        rafter_taper: the rafters' eta, where it is not the columns'.
        rafter_force: a rafter's compression over a column's. It needs `span_over_height`.
    """
    require_closed_forms("a design chart")
    force = _number("rafter_force", rafter_force, _RATIO)
    allowed = _LOADED_TAPER if force else TAPER
    ratios = _vector("G_T", np.linspace(0, 10, 41) if G_T is None else G_T, _RATIO)
    etas = _vector("tapers", tapers, allowed)
    limits.check_count("points of the chart", ratios.size * etas.size, MOST_POINTS)
    rafters = etas
    if rafter_taper is not None:
        rafters = frozen(np.full(etas.shape, _number("rafter_taper", rafter_taper, allowed)))
    fixity, pitch = _fixity(base), _number("pitch", pitch, _PITCH)
    if span_over_height is not None:
        span_over_height = _number("span_over_height", span_over_height, _SPAN)
    elif force:
        raise InputError("span_over_height: this value is needed with a force in the rafters")

    with np.errstate(all="ignore"):
        roof = frames_gable.proportions(ratios, np.radians(pitch), span_over_height or 0, force)
        grids = np.broadcast_arrays(etas[:, None], rafters[:, None], *roof)
        loads = _loads(np.float64(fixity), braced, *(grid.ravel() for grid in grids))
    loads = frozen(loads.reshape(etas.size, ratios.size))
    mid_height_over_base = member_sections.power_law(1, np.log1p(etas[:, None]), 2, 0.5, 0.5)
    factors = frozen(frames_gable.length_factor(loads, mid_height_over_base))
    return EffectiveLengthChart(
        G_T=ratios,
        tapers=etas,
        rafter_tapers=rafters,
        effective_length_factors=factors,
        loads=loads,
        base_fixity=fixity,
        braced=bool(braced),
        pitch=pitch,
        rafter_force=force,
        span_over_height=span_over_height,
    )


def _vector(name: str, value: ArrayLike, allowed: Range) -> NDArray[np.float64]:
    array = checked(name, value, allowed)
    if array.ndim > 1 or not array.size:
        raise InputError(f"{name}: expected one number or a list of them")
    # Adding zero turns -0.0 into 0.0. A division by -0.0 would give minus infinity.
    return frozen(np.atleast_1d(array).astype(float) + 0.0)


def _number(name: str, value: Any, allowed: Range) -> float:
    array = checked(name, value, allowed)
    if array.ndim:
        raise InputError(f"{name}: expected one number")
    # Adding zero turns -0.0 into 0.0.
    return float(array) + 0.0


def _fixity(base: str | float) -> float:
    if not isinstance(base, str):
        return _number("base", base, _FIXITY)
    if base not in _BASES:
        raise InputError(f'base: expected "pinned", "fixed" or a fixity, got {base!r:.60}')
    return _BASES[base]


def _loads(
    fixity: Array, braced: bool, eta: Array, rafter_eta: Array, g: Array, share: Array
) -> Array:
    """The column's p at buckling, when each rafter's own p is `share` times as large."""
    restraint, _ = frames_condensed.gable_restraint(*unloaded_coefficients(rafter_eta))
    base = abs(spring_of_fixity(fixity, 1, 1))
    loads = column.lowest_load(eta, base, restraint / g, RIGID if braced else FREE)
    if (loaded := np.flatnonzero(share)).size:
        chosen = select([loads, eta, rafter_eta, g, share], loaded)
        equation = frames_gable.semi_rigid_braced if braced else frames_gable.semi_rigid_sway
        loads[loaded] = _with_rafter_force(equation, fixity, *chosen)
    return loads


def _with_rafter_force(
    equation: Any,
    fixity: Array,
    unloaded: Array,
    eta: Array,
    rafter_eta: Array,
    g: Array,
    share: Array,
) -> Array:
    """Bisection of log p on the slope-deflection equation, in a range with one zero and no pole.

    The load is below that with unloaded rafters, and below that of a rafter clamped at its eave.
    Up to there the force only weakens one spring, which can bring down no more than one load.
    The upper end may be a pole or the zero itself, so its sign is no use to SciPy's root finders.
    """
    high = np.minimum(unloaded, column.lowest_load(rafter_eta, FREE, RIGID, RIGID) / share)
    low = high * 1e-30
    for _ in range(_HALVINGS):
        p = np.sqrt(low * high)
        members = (*loaded_coefficients(p, eta), *loaded_coefficients(share * p, rafter_eta))
        # The equations take moments in units of 2 EI/l.
        stable = equation(p, g, *(value / 2 for value in members), fixity) > 0
        low, high = np.where(stable, p, low), np.where(stable, high, p)
    return high
