"""The paper's equations as printed, each held against the derived one.

The printed forms are data for the audit, model-transcribed from OCR text. `a` and `b` are the
coefficients alpha of the column and beta of the rafter, g is G_T/(2 cos gamma), and p stands for
the paper's (mu^2 + 1/4) eta^2.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import mpmath

from exactframe.generated.mp import frames_gable as derived
from exactframe.generated.mp import member_slope_deflection
from exactframe.verify.auditing.findings import EquationCheck
from exactframe.verify.papers.portal_gable_determinant import OneBayFrame, critical_load

_QUARTER = mpmath.mpf("0.25")


def _eq_4_and_5(mu: Any, eta: Any) -> list[Any]:
    beta = mu * mpmath.log(eta + 1)
    e1 = 2 / eta + 1 - 2 * mu / mpmath.tan(beta)
    e2 = 2 / eta - 2 * mu / mpmath.sin(beta) / mpmath.sqrt(eta + 1)
    e3 = 2 / eta - 1 / (eta + 1) - 2 * mu / mpmath.tan(beta) / (eta + 1)
    return [e * (mu**2 + _QUARTER) * eta / (e2**2 - e1 * e3) for e in (-e3, e2, -e1)]


def _eq_8(p: Any, g: Any, a1: Any, a2: Any, a3: Any, b1: Any, b2: Any, b3: Any) -> Any:
    """With the moments of eq 7, in terms of the eave's and the ridge's rotation and the drift."""
    ab, ba, bc, cb, load = (
        mpmath.matrix(row)
        for row in (
            [a2, 0, -a1 - a2],
            [a3, 0, -a2 - a3],
            [b3 / g, b2 / g, 0],
            [b2 / g, b1 / g, 0],
            [0, 0, p / 2],
        )
    )
    return mpmath.det([list(row) for row in (ba + bc, cb + ab, ab + ba + load)]) * g**2 / b1


def _eq_9(p: Any, g: Any, a1: Any, a2: Any, a3: Any, b1: Any, b2: Any, b3: Any) -> Any:
    eave = g * a3 + b3 - b2**2 / b1
    return mpmath.det([[eave, -g * (a2 + a3)], [a2 + a3, -(a1 + 2 * a2 + a3) + p / 2]])


def _eq_14(p: Any, g: Any, a1: Any, a2: Any, a3: Any, b1: Any, b2: Any, b3: Any) -> Any:
    return g * a3 + b3 - b2**2 / b1


def _eq_15(p: Any, g: Any, a1: Any, a2: Any, a3: Any, b1: Any, b2: Any, b3: Any) -> Any:
    return g * (a3 - a2**2 / a1) + b3 - b2**2 / b1


def _eq_16(p: Any, g: Any, a1: Any, a2: Any, a3: Any, b1: Any, b2: Any, b3: Any) -> Any:
    top = a3 - a2**2 / a1
    return mpmath.det([[g * top + b3 - b2**2 / b1, -g * top], [top, -top + p / 2]])


class _Characteristic(NamedTuple):
    printed: Callable[..., Any]
    base: str
    label: str
    """The mode that the paper says the equation is for."""
    mode: str
    """The mode that it is for."""


_CHARACTERISTIC = {
    9: _Characteristic(_eq_9, base="fixed", label="braced", mode="sway"),
    14: _Characteristic(_eq_14, base="fixed", label="sway", mode="braced"),
    15: _Characteristic(_eq_15, base="pinned", label="braced", mode="braced"),
    16: _Characteristic(_eq_16, base="pinned", label="sway", mode="sway"),
}
_WORDS = {"sway": "with sway", "braced": "without sway"}
# Unrelated values of p, g, alpha and beta, so that nothing agrees by accident.
_POINTS = ("3.1 1.3 2.9 1.7 5.3 3.7 2.3 7.1", "0.7 4.1 1.9 1.1 2.6 6.7 4.3 9.7")


def _same(first: Any, second: Any, digits: int) -> bool:
    return bool(mpmath.almosteq(first, second, rel_eps=mpmath.mpf(10) ** (3 - digits)))


def _same_equation(printed: Any, name: str, digits: int) -> bool:
    """Whether the two left sides agree but for their sign, which an equation leaves open."""
    points = [[mpmath.mpf(text) for text in point.split()] for point in _POINTS]
    return all(_same(abs(printed(*at)), abs(getattr(derived, name)(*at)), digits) for at in points)


def _unit_load(frame: OneBayFrame) -> Any:
    return frame.E * frame.Ic / frame.lc**2


def _mu(frame: OneBayFrame, load: Any) -> Any:
    """Eq 6."""
    return mpmath.sqrt(load / _unit_load(frame) / frame.eta_c**2 - _QUARTER)


def _root_near(printed: Any, frame: OneBayFrame, load: Any) -> Any:
    """A load at which a printed equation holds, with no force in the rafters."""
    # The paper's moments are in units of 2 EI/L.
    rafter = [value / 2 for value in member_slope_deflection.quadratic_unloaded(frame.eta_b)]
    g = frame.Ic / frame.lc * frame.lb / frame.Ib

    def left_side(trial: Any) -> Any:
        column = map(mpmath.re, _eq_4_and_5(_mu(frame, trial), frame.eta_c))
        return printed(trial / _unit_load(frame), g, *column, *rafter)

    return mpmath.findroot(left_side, (load, load * mpmath.mpf("1.001")))


def _load(frame: OneBayFrame, base: str, mode: str, digits: int) -> Any:
    Kf = "inf" if base == "fixed" else 0
    Kb = "inf" if mode == "braced" else 0
    return critical_load(frame._replace(Kf=Kf, Kb=Kb), digits)


def _check_coefficients(digits: int) -> EquationCheck:
    points = [(mpmath.mpf("1.3"), mpmath.mpf("2.1")), (mpmath.mpc(0, "0.3"), mpmath.mpf("0.7"))]
    holds = all(
        _same(printed, truth, digits)
        for point in points
        for printed, truth in zip(
            _eq_4_and_5(*point), derived.member_coefficients(*point), strict=True
        )
    )
    note = "The Ic of eq 6 is read as Ia, the inertia at the small end."
    return EquationCheck("tg-eq-3-6", "eqs 3 to 6", holds, recorded_holds=True, note=note)


def _check_equilibrium(frame: OneBayFrame, digits: int) -> EquationCheck:
    exact = _load(frame, "fixed", "sway", digits)
    return EquationCheck(
        "tg-eq-8",
        "eq 8, second line",
        holds=_same_equation(_eq_8, "fixed_sway", digits),
        recorded_holds=False,
        printed="M_{cb} + M_{ab} = 0",
        correction="M_{cb} = 0",
        note=f"Frame 1 would buckle at {float(_root_near(_eq_8, frame, exact)):.7g} kN in place of "
        f"{float(exact):.7g}. Eq 9 follows from the correct line, so the error may be the OCR's.",
    )


def _check_characteristic(frame: OneBayFrame, digits: int) -> Iterator[EquationCheck]:
    for number, (printed, base, label, mode) in _CHARACTERISTIC.items():
        holds = _same_equation(printed, f"{base}_{mode}", digits)
        yield EquationCheck(f"tg-eq-{number}", f"eq {number}", holds, recorded_holds=True)
        found = _root_near(printed, frame, _load(frame, base, mode, digits))
        labelled = _load(frame, base, label, digits)
        yield EquationCheck(
            f"tg-eq-{number}-label",
            f"the label of eq {number}",
            holds=_same(found, labelled, digits),
            recorded_holds=label == mode,
            printed=rf"\text{{{base} base, {_WORDS[label]}}}",
            correction="" if label == mode else rf"\text{{{base} base, {_WORDS[mode]}}}",
            note=f"It gives {float(found):.7g} kN for frame 1, whose load {_WORDS[label]} is "
            f"{float(labelled):.7g} kN.",
        )


def _check_length_factor(frame: OneBayFrame, digits: int) -> Iterator[EquationCheck]:
    load = _load(frame, "fixed", "sway", digits)
    middle = (1 + frame.eta_c / 2) ** 2
    k = derived.length_factor(load / _unit_load(frame), middle)
    eq_12 = frame.E * frame.Ic * middle / (k * frame.lc) ** 2
    eq_13 = 1 / (frame.eta_c * mpmath.sqrt(_QUARTER + _mu(frame, load) ** 2))
    yield EquationCheck(
        "tg-eq-12",
        "eq 12",
        holds=_same(eq_12, load, digits),
        recorded_holds=False,
        printed=r"P_{cr} = \frac{E I_m}{(k_\gamma L)^2}",
        correction=r"P_{cr} = \frac{\pi^2 E I_m}{(k_\gamma L)^2}",
        note=f"It lacks pi^2: frame 1's true length factor gives {float(eq_12):.7g} kN in place of "
        f"{float(load):.7g}.",
    )
    yield EquationCheck(
        "tg-eq-13",
        "eq 13",
        holds=_same(eq_13, k, digits),
        recorded_holds=False,
        printed=r"k_\gamma = \frac{1}{\eta \sqrt{1/4 + \mu^2}}",
        correction=r"k_\gamma = \frac{\pi \sqrt{I_m/I_a}}{\eta \sqrt{1/4 + \mu^2}}",
        note=f"It lacks pi and the ratio of inertias: frame 1 gets {float(eq_13):.4f} in place of "
        f"{float(k):.4f}. Only pi cancels against eq 12. The paper sets this factor beside one "
        "with pi, which is why axial force seems to shorten the effective length.",
    )


def check(frame: OneBayFrame, digits: int) -> Iterator[EquationCheck]:
    """Every check, with effects on the given frame."""
    yield _check_coefficients(digits)
    yield _check_equilibrium(frame, digits)
    yield from _check_characteristic(frame, digits)
    yield from _check_length_factor(frame, digits)
