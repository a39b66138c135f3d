"""A one-bay frame's critical load from its boundary-condition determinant, in mpmath."""

from functools import cache
from typing import Any, NamedTuple

import mpmath

from exactframe.generated.mp import frames_one_bay
from exactframe.precision import lowest_zero, working_digits


class OneBayFrame(NamedTuple):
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

    def in_mpmath(self) -> "OneBayFrame":
        """The same frame in mpmath's numbers, at the working precision."""
        return self._replace(**{name: mpmath.mpf(getattr(self, name)) for name in self.numbers()})


def fixities(frame: OneBayFrame) -> tuple[Any, Any, Any, Any, Any]:
    """K/(K + reference) of the left and right base, the left and right joint, and the brace."""
    frame = frame.in_mpmath()
    column, roof = frame.E * frame.Ic, frame.E * frame.Ib
    springs = (
        (frame.Kf, column / frame.lc),
        (frame.Kc, roof / frame.lb),
        (frame.Kb, column / frame.lc**3),
    )
    base, joint, brace = (1 - reference / (K + reference) for K, reference in springs)
    return base, base, joint, joint, brace


def stability_matrix(frame: OneBayFrame, p: Any) -> Any:
    """The matrix at p = P lc^2/(E Ic). The pitch cancels from its determinant, and is left at 0.

    These are the paper's four frames: a gable's columns and rafters both taper, or neither does.
    """
    frame, pitch = frame.in_mpmath(), 0
    common = (p, frame.Ib / frame.Ic, frame.lb / frame.lc, *fixities(frame))
    if frame.shape == "portal":
        if frame.eta_c:
            return frames_one_bay.tapered_portal(*common, frame.eta_c)
        return frames_one_bay.portal(*common)
    if frame.eta_c or frame.eta_b:
        return frames_one_bay.tapered_gable(*common, pitch, frame.eta_c, frame.eta_b)
    return frames_one_bay.gable(*common, pitch)


@cache
def critical_load(frame: OneBayFrame, digits: int) -> Any:
    """The lowest load on each column, in the frame's units."""

    def determinant(p: Any) -> Any:
        # p^4 is the false zero at which the columns' solutions cease to be independent.
        return mpmath.det(stability_matrix(frame, p).apply(mpmath.re)) / p**4

    root = lowest_zero(determinant, digits)
    with working_digits(digits + 5):
        frame = frame.in_mpmath()
        return root * frame.E * frame.Ic / frame.lc**2
