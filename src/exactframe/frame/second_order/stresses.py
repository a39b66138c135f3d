"""The largest stress along each member, and the load factor at which one first yields."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.division import Peaks
from exactframe.frame.buckling.bracket import ON_ARRAYS, Bracket
from exactframe.frame.second_order.diagrams import Diagrams
from exactframe.member.laws import Law, Place
from exactframe.member.stress import fibre_stresses, has_stress
from exactframe.model.loads import CONSTANT
from exactframe.model.resolve import FrameData
from exactframe.model.sections import SectionData

# The search stops this far short of the limit, at which a stress may be infinite.
_SHORT_OF_LIMIT = 1e-6
_LARGEST_FACTOR, _MOST_TRIALS = 1e15, 200
_TOLERANCE = 1e-10
Trial = Callable[[np.ndarray], tuple[Diagrams, np.ndarray]]
"""From a load factor for each frame to its state, and its limit if that comes first."""


def largest_stresses(diagrams: Diagrams, of_yield: bool = False) -> Peaks:
    """The largest size of N/A +- M/W along each member, or its share `of_yield`.

    It is NaN where A, W or the yield stress that it needs is not known.
    """
    data, division = diagrams.frame.data, diagrams.division

    def is_known(section: SectionData) -> bool:
        return has_stress(section) and not (of_yield and section.fy is None)

    def in_fibres(law: Law, place: Place, tension: np.ndarray, moment: np.ndarray) -> Any:
        if not is_known(law.section):
            return 0
        return np.array(fibre_stresses(law, place, tension, moment)) / (
            law.section.fy if of_yield else 1
        )

    sides = np.array([-1.0 if member.flip else 1.0 for member in data.members.values()])
    moment = diagrams.quantities.M * sides[division.members, None]
    stresses = division.by_law(in_fibres, diagrams.axial_force, moment, count=2)
    peaks = division.greatest(*stresses, *-stresses)
    known = [is_known(data.sections[member.section]) for member in data.members.values()]
    return peaks._replace(values=np.where(known, peaks.values + 0.0, np.nan))


@dataclass(frozen=True)
class FirstYield:
    """`factor` is None if no member yields while the frame is stable."""

    factor: float | None
    member: str | None
    x: float | None
    warnings: tuple[str, ...]


def lacking_strengths(data: FrameData) -> tuple[str, ...]:
    """A warning for each section that cannot be searched for yield. It is an error if none can."""
    names = [member.section for member in data.members.values()]
    lacking = {
        name: "fy" if has_stress(section) else "fy, A and W"
        for name in names
        if (section := data.sections[name]).fy is None or not has_stress(section)
    }
    if all(name in lacking for name in names):
        raise InputError(f"sections.{names[0]}: first yield needs its {lacking[names[0]]}")
    return tuple(
        f"sections.{name}: this section is left out of the search for first yield, which needs "
        f"its {keys}"
        for name, keys in lacking.items()
    )


class Yielding(NamedTuple):
    """For each frame. The factors are on the loads that are not constant."""

    factors: np.ndarray
    """Infinite if no member yields while the frame is stable; zero if one yields at once."""
    limits: np.ndarray
    """That of stability, where the search has met it; otherwise infinite."""
    shares: Peaks
    """Of the yield stress, at the last trial."""


def search_first_yield(frame: Frame, trial: Trial) -> Yielding:
    """In a frame or in a batch."""
    zeros = np.zeros(frame.samples)
    factors, limits, reserve = zeros + np.nan, zeros + np.inf, zeros + 1
    if frame.data.loads.has_group(CONSTANT):
        diagrams, limits = trial(zeros)
        shares = largest_stresses(diagrams, of_yield=True)
        reserve = 1 - np.nanmax(shares.values, axis=1)
        factors[reserve <= 0], factors[limits == 0], reserve[reserve <= 0] = 0, np.inf, 1
    bracket = Bracket.around(zeros + 1, zeros + _LARGEST_FACTOR)
    for step in range(_MOST_TRIALS):
        if not (is_open := np.isnan(factors)).any():
            return Yielding(factors, limits, shares)
        tried = np.where(is_open, bracket.trial, 0)
        diagrams, met = trial(tried)
        if (met[is_open] < np.inf).any():
            limits = np.minimum(limits, met)
            ceiling = np.minimum(bracket.ceiling, limits * (1 - _SHORT_OF_LIMIT))
            bracket = bracket._replace(ceiling=ceiling, trial=np.minimum(bracket.trial, ceiling))
            diagrams, _ = trial(np.minimum(tried, ceiling))
        shares = largest_stresses(diagrams, of_yield=True)
        left = (1 - np.nanmax(shares.values, axis=1)) / reserve
        with np.errstate(all="ignore"):
            bracket, roots = bracket.advance(left, step, ON_ARRAYS, _TOLERANCE)
        factors = np.where(is_open, roots, factors)
    raise AnalysisError("the search for first yield did not converge")


def find_first_yield(frame: Frame, trial: Trial) -> FirstYield:
    """Of a single frame."""
    warnings = lacking_strengths(frame.data)
    (factor,), (limit,), shares = search_first_yield(frame, trial)
    values = shares.values[0]
    # Of members that yield together, the last by name is reported.
    is_worst = values >= np.nanmax(values) * (1 - _TOLERANCE)
    member, number = max((name, n) for n, name in enumerate(frame.data.members) if is_worst[n])
    if factor == 0:
        raise AnalysisError(f"member {member!r} yields under the constant loads alone")
    if factor < np.inf:
        return FirstYield(
            float(factor), member, float((shares.s * frame.length)[0, number]), warnings
        )
    reach = "at any load factor"
    if limit < np.inf:
        reach = f"below the stability limit, which is at a load factor of {limit:.6g}"
    return FirstYield(None, None, None, (*warnings, f"no member yields {reach}"))
