"""Many frames at a time: sweeps, batches of one-bay frames, charts and imperfection studies."""

import math
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import mpmath
import numpy as np

from exactframe.model.schema import Model
from exactframe.onebay import effective_length_chart, one_bay_load
from exactframe.situations.buckling import buckle
from exactframe.sweeps.sweeping import sweep
from exactframe.twobar import two_bar_sensitivity
from exactframe.verify.auditing.findings import Comparison
from exactframe.verify.cases.frames import case_model, changed
from exactframe.verify.papers.one_bay_model import whole_model
from exactframe.verify.papers.portal_gable_determinant import OneBayFrame, critical_load
from exactframe.verify.precise.two_bar import confirm

# Enough frames for the batch solver to take its quick route.
_SPRINGS = np.geomspace(0.1, 100, 40)
_PITCH, _TAPER, _SPAN = 20.0, 1.5, 3.0
_RAFTER = _SPAN / 2 / math.cos(math.radians(_PITCH))
_GABLE = OneBayFrame("gable", E=1, Ic=1, lc=1, Ib=2, lb=_RAFTER, eta_c=_TAPER, eta_b=_TAPER)


def comparisons(digits: int) -> Iterator[Comparison]:
    """Each function on a small family of frames."""
    yield from _sweeps()
    yield Comparison(
        id="sweep/foundation",
        command="sweep",
        key="a pin-ended column on a foundation of 1000 EI/L^4, which buckles in two waves",
        source="(2 pi)^2 + k/(2 pi)^2",
        computed=_load_on_a_foundation,
        expected=lambda: (2 * mpmath.pi) ** 2 + 1000 / (2 * mpmath.pi) ** 2,
    )
    yield Comparison(
        id="sweep/taper",
        command="sweep",
        key="the last of many pin-ended columns with n = 4, whose I rises 16 times",
        source="(pi (1 + eta))^2",
        computed=_load_of_a_tapered_column,
        expected=lambda: (2 * mpmath.pi) ** 2,
    )
    yield Comparison(
        id="sweep/pilots",
        command="sweep",
        key="one of 400 pinned columns on a spring k, near where its mode changes",
        source="k L, which is just below Euler's load",
        computed=_load_near_a_change_of_mode,
        expected=lambda: mpmath.mpf("9.8"),
    )
    yield Comparison(
        id="sweep/temperature",
        command="sweep",
        key="the governing combination of a heated column between pins",
        source="Euler's load over EA times the free strain",
        computed=_load_of_a_heated_column,
        expected=lambda: mpmath.pi**2 / (2 * 1e4 * 1e-5 * 30),
    )
    yield from _one_bay_batches(digits)
    yield from _charts(digits)
    yield Comparison(
        id="two-bar-sensitivity",
        command="two_bar_sensitivity",
        key="the limit load of Roorda's frame at e = -0.004",
        source="Newton's method on the closed forms, in mpmath",
        computed=lambda: two_bar_sensitivity([-0.004, -0.002]).limit_loads[0],
        expected=lambda: confirm({"e": "-0.004"}, 15)["verified_limit_load"],
    )


def _sweeps() -> Iterator[Comparison]:
    base = {"x": "fixed", "y": "fixed", "rotation": "$spring"}
    column = changed(case_model("euler"), parameters={"spring": 1}, supports={"base": base})
    factors = cache(lambda: sweep(column, {"spring": _SPRINGS}, modes=2).modes)
    for row, mode in (0, 0), (len(_SPRINGS) - 1, 0), (len(_SPRINGS) // 2, 1):
        yield Comparison(
            id=f"sweep/{row + 1}/{mode + 1}",
            command="sweep --modes 2",
            key=f"mode {mode + 1} of a cantilever on a spring of {_SPRINGS[row]:.3g} EI/L",
            source="u^2, where u tan u is the spring's stiffness",
            computed=partial(lambda *place: factors()[place], row, mode),
            expected=partial(_load_on_a_spring, _SPRINGS[row], mode),
        )


def _load_on_a_foundation() -> float:
    column = case_model("euler")
    members = {name: {**dict(one), "foundation": "$k"} for name, one in column.members.items()}
    bedded = changed(column, parameters={"k": 1}, members=members)
    return sweep(bedded, {"k": "10:1000:3:log"}).load_factors[-1]


def _load_of_a_tapered_column() -> float:
    section = {"E": 1, "I": [1, "$top"], "taper": 4, "A": "rigid"}
    column = changed(case_model("euler"), parameters={"top": 2}, sections={"column": section})
    return sweep(column, {"top": np.linspace(2, 16, 100)}).load_factors[-1]


def _load_near_a_change_of_mode() -> float:
    """The roots have a kink here, so the polynomial through the pilots is a poor guess."""
    supports = {"base": "pinned", "top": {"x": "$k"}}
    column = changed(case_model("euler"), parameters={"k": 1}, supports=supports)
    return sweep(column, {"k": np.arange(1, 401) / 20}).load_factors[195]


def _load_of_a_heated_column() -> float:
    heated = changed(
        case_model("euler"),
        parameters={"rise": 1},
        sections={"column": {"E": 1, "I": 1, "A": 1e4, "expansion": 1e-5}},
        supports={"base": "pinned", "top": "pinned"},
        loads=[{"member": "column", "temperature": "$rise", "case": "sun"}],
        combinations={"mild": {"sun": 1}, "hot": {"sun": 2}, "cold": {"sun": -1}},
    )
    return sweep(heated, {"rise": [10, 30]}).load_factors[-1]


def _load_on_a_spring(spring: float, mode: int) -> Any:
    def residual(u: Any) -> Any:
        return u * mpmath.sin(u) - spring * mpmath.cos(u)

    bracket = mode * mpmath.pi, (mode + 0.5) * mpmath.pi
    return mpmath.findroot(residual, bracket, solver="anderson") ** 2


def _one_bay_batches(digits: int) -> Iterator[Comparison]:
    frames = {
        "steep-rafters": _GABLE._replace(Kf=2, Kc=5, Kb=3, eta_b=20),
        # The brace is just stiff enough for a pin-ended column, so two modes share one load.
        "double-root": OneBayFrame(
            "portal", E=1, Ic=1, lc=1, Ib=1, lb=1, Kf=0, Kc=0, Kb=2 * math.pi**2
        ),
    }
    for name, frame in frames.items():
        yield Comparison(
            id=f"one-bay-batch/{name}",
            command="one_bay_load",
            key="the critical load of one frame of a batch",
            source="The one-bay frame's determinant, in mpmath",
            computed=partial(_first_of_a_batch, frame),
            expected=partial(critical_load, frame, digits),
        )


def _first_of_a_batch(frame: OneBayFrame) -> float:
    two_frames = {name: [value, 2 * value] for name, value in frame.numbers().items()}
    return one_bay_load(frame.shape, **two_frames)[0]


def _charts(digits: int) -> Iterator[Comparison]:
    yield Comparison(
        id="chart/fixed-bases",
        command="effective_length_chart",
        key="K of a swaying gable",
        source="The one-bay frame's determinant, in mpmath",
        computed=partial(_chart_factor, 0.0),
        expected=lambda: _length_factor(critical_load(_GABLE, digits)),
    )
    yield Comparison(
        id="chart/rafter-force",
        command="effective_length_chart",
        key="K of a swaying gable whose rafters are compressed",
        source="buckle, on the whole frame",
        computed=partial(_chart_factor, 0.4),
        expected=lambda: _length_factor(buckle(_with_rafter_force(0.4)).load_factors[0]),
    )


def _chart_factor(rafter_force: float) -> float:
    chart = effective_length_chart(
        _SPAN * _GABLE.Ic / _GABLE.Ib,
        _TAPER,
        base="fixed",
        pitch=_PITCH,
        rafter_force=rafter_force,
        span_over_height=_SPAN,
    )
    return chart.effective_length_factors[0, 0]


def _length_factor(load: Any) -> Any:
    return mpmath.pi * (1 + _TAPER / 2) / mpmath.sqrt(load)


def _with_rafter_force(force: float) -> Model:
    """Forces at the ends of each rafter compress it, and leave the columns as they were."""
    model = whole_model(_GABLE, _PITCH)
    across, up = (force * part(math.radians(_PITCH)) for part in (math.cos, math.sin))
    squeeze = [
        {"node": "B", "Fx": across, "Fy": up},
        {"node": "D", "Fx": -across, "Fy": up},
        {"node": "C", "Fy": -2 * up},
    ]
    return changed(model, loads=[*model.loads, *squeeze])
