"""A one-bay frame's critical load from its boundary-condition determinant, in mpmath."""

from functools import cache
from typing import Any, NamedTuple

import mpmath

from exactframe.generated.mp import frames_one_bay
from exactframe.precision import lowest_zero, working_digits


class Frame(NamedTuple):
    """The arguments of `one_bay_load`, as decimal text or numbers."""

    shape: str
    E: Any
    Ic: Any
    lc: Any
    Ib: Any
    lb: Any
    Kf: Any = "inf"
    Kc: Any = "inf"
    Kb: Any = 0
    eta_c: Any = 0
    eta_b: Any = 0

    def numbers(self) -> dict[str, float]:
        """All but the shape, as floats."""
        return {name: float(value) for name, value in self._asdict().items() if name != "shape"}


def fixities(frame: Frame) -> tuple[Any, Any, Any, Any, Any]:
    """K/(K + reference) of the left and right base, the left and right joint, and the brace."""
    E, Ic, lc, Ib, lb, Kf, Kc, Kb = map(mpmath.mpf, frame[1:9])
    springs = (Kf, E * Ic / lc), (Kc, E * Ib / lb), (Kb, E * Ic / lc**3)
    base, joint, brace = (1 - reference / (K + reference) for K, reference in springs)
    return base, base, joint, joint, brace


def stability_matrix(frame: Frame, p: Any) -> Any:
    """The matrix at p = P lc^2/(E Ic). The pitch cancels from its determinant, and is left at 0.

    These are the paper's four frames: a gable's columns and rafters both taper, or neither does.
    """
    _, Ic, lc, Ib, lb, *_, eta_c, eta_b = map(mpmath.mpf, frame[1:])
    common = (p, Ib / Ic, lb / lc, *fixities(frame))
    if frame.shape == "portal":
        if eta_c:
            return frames_one_bay.tapered_portal(*common, eta_c)
        return frames_one_bay.portal(*common)
    if eta_c or eta_b:
        return frames_one_bay.tapered_gable(*common, 0, eta_c, eta_b)
    return frames_one_bay.gable(*common, 0)


@cache
def critical_load(frame: Frame, digits: int) -> Any:
    """The lowest load on each column, in the frame's units."""

    def determinant(p: Any) -> Any:
        # p^4 is the false zero at which the columns' solutions cease to be independent.
        return mpmath.det(stability_matrix(frame, p).apply(mpmath.re)) / p**4

    root = lowest_zero(determinant, digits)
    with working_digits(digits + 5):
        E, Ic, lc = map(mpmath.mpf, frame[1:4])
        return root * E * Ic / lc**2
