"""The largest stress along each member, and the load factor at which one first yields."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.extremes import largest, laws_at, search_steps
from exactframe.frame.second_order.diagrams import Diagrams, Station
from exactframe.frame.second_order.loading_path import LoadingPath
from exactframe.member.stress import has_stress, largest_stress
from exactframe.model.resolve import FrameData

# The search stops this far short of the limit, at which a stress may be infinite.
_SHORT_OF_LIMIT = 1e-6
_LARGEST_FACTOR, _MOST_GROWTH = 1e15, 100


@dataclass(frozen=True)
class PeakStress:
    """The largest size of N/A +- M/W along a member, and its distance from `from`."""

    stress: float
    x: float


def largest_stresses(diagrams: Diagrams) -> list[PeakStress | None]:
    """Of each member; None where A or W is not known."""
    mesh, data = diagrams.mesh, diagrams.frame.data
    is_known = [has_stress(data.sections[member.section]) for member in data.members.values()]
    if not any(is_known):
        return [None] * len(is_known)
    sides = np.array([-1.0 if member.flip else 1.0 for member in data.members.values()])

    def stress(segments: np.ndarray, fractions: np.ndarray) -> np.ndarray:
        forces, found = Station(*diagrams.on_segments(segments, fractions)), np.zeros(len(segments))
        moment = forces.M * sides[mesh.segment_members[segments]]
        for rows, law, place in laws_at(mesh, segments, fractions):
            if has_stress(law.section):
                found[rows] = largest_stress(law, place, forces.N[rows], moment[rows])
        return found

    points, sizes = largest(mesh, search_steps(diagrams.deformed.bending), stress)
    places = mesh.member_fractions(*points) * diagrams.frame.length[0]
    return [
        PeakStress(size, x) if known else None
        for size, x, known in zip(sizes.tolist(), places.tolist(), is_known, strict=True)
    ]


@dataclass(frozen=True)
class FirstYield:
    """`factor` is None if no member yields while the frame is stable."""

    factor: float | None
    member: str | None
    x: float | None
    warnings: tuple[str, ...]


def _yield_stresses(data: FrameData) -> tuple[np.ndarray, tuple[str, ...]]:
    """Each member's fy, infinite if it is left out; and a warning for each such section."""
    sections = [data.sections[member.section] for member in data.members.values()]
    names = [member.section for member in data.members.values()]
    lacking = {
        name: "fy" if has_stress(section) else "fy, A and W"
        for name, section in zip(names, sections, strict=True)
        if section.fy is None or not has_stress(section)
    }
    if all(name in lacking for name in names):
        raise InputError(f"sections.{names[0]}: first yield needs its {lacking[names[0]]}")
    pairs = zip(names, sections, strict=True)
    return np.array([np.inf if name in lacking else one.fy for name, one in pairs]), tuple(
        f"sections.{name}: is left out of the search for first yield, which needs its {keys}"
        for name, keys in lacking.items()
    )


def find_first_yield(path: LoadingPath) -> FirstYield:
    """The factor is on the loads that are not constant."""
    from scipy.optimize import brentq

    data = path.equilibrium.mesh.frame.data
    strengths, warnings = _yield_stresses(data)

    @cache
    def worst(factor: float) -> tuple[float, str, float]:
        """The largest stress over fy, with its member and its place."""
        state = path.under_the_loads(factor)
        peaks = largest_stresses(Diagrams(path.equilibrium, state))
        rows = zip(peaks, strengths.tolist(), data.members, strict=True)
        return max((peak.stress / fy, name, peak.x) for peak, fy, name in rows if peak)

    def share(factor: float) -> float:
        return worst(factor)[0]

    if share(0.0) >= 1:
        raise AnalysisError(f"member {worst(0.0)[1]!r} yields under the constant loads alone")
    low, high, limit = _bracket(path, share)
    if share(high) < 1:
        reach = "at any load factor"
        if limit is not None:
            reach = f"below the stability limit, which is at a load factor of {limit:.6g}"
        return FirstYield(None, None, None, (*warnings, f"no member yields {reach}"))
    factor = brentq(lambda factor: share(factor) - 1, low, high, xtol=1e-300, rtol=1e-11)
    _, member, x = worst(factor)
    return FirstYield(factor, member, x, warnings)


def _bracket(
    path: LoadingPath, share: Callable[[float], float]
) -> tuple[float, float, float | None]:
    """A factor below first yield; the next, or the last that is stable; and the limit, if met."""
    low, high = 0.0, 1.0
    while True:
        if (limit := path.follow([high])[1]) is not None:
            return low, limit * (1 - _SHORT_OF_LIMIT), limit
        if share(high) >= 1 or high >= _LARGEST_FACTOR:
            return low, high, None
        rise = share(high) - share(0.0)
        # A little beyond where a straight line would reach fy.
        growth = 1.05 * (1 - share(0.0)) / rise if rise > 0 else _MOST_GROWTH
        low, high = high, high * min(growth, _MOST_GROWTH)
