"""How a member's rigidity varies along it.

One law covers power-law and welded members. With s = 1 + eta x running from 1 to exp(growth),

    EI(x) = EI(0) s^power (w0 + w1 s + w2 s^2 + w3 s^3),    w0 + w1 + w2 + w3 = 1
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from exactframe.generated.float64 import member_sections
from exactframe.model.ranges import Ranges
from exactframe.model.sections import SectionData

LARGEST_GROWTH = 100
DEGREES = np.arange(4.0)


class Taper(NamedTuple):
    """The law's constants, as arrays; `weights` has a last axis of four."""

    growth: np.ndarray
    power: np.ndarray
    weights: np.ndarray

    def rigidity(self, log_s: Any) -> np.ndarray:
        """EI/EI(0) where ln s has the given value."""
        return self._terms(log_s).sum(axis=-1)

    def part(self, log_s: np.ndarray, growth: np.ndarray) -> tuple[np.ndarray, "Taper"]:
        """EI/EI(0) at `log_s`, and the law of the part that grows from there by `growth`."""
        terms = self._terms(log_s)
        rigidity = terms.sum(axis=-1)
        return rigidity, Taper(growth, self.power, terms / rigidity[..., None])

    def log_s(self, fraction: Any) -> np.ndarray:
        """ln s at a fraction of the length."""
        return np.log(1 - fraction + fraction * np.exp(self.growth))

    def _terms(self, log_s: Any) -> np.ndarray:
        return self.weights * np.exp(
            (self.power[..., None] + DEGREES) * np.asarray(log_s)[..., None]
        )


def exprel(growth: Any) -> Any:
    """(exp(g) - 1)/g, and 1 at zero; scipy.special has it, but is slow to import."""
    nudged = growth + 1e-300
    return np.expm1(nudged) / nudged


def graded(growth: np.ndarray, index: Any, count: Any) -> tuple[np.ndarray, np.ndarray]:
    """Start and length, as fractions, of piece `index` of `count` pieces of equal growth."""
    before, whole = growth * index / count, exprel(growth) * count
    return index * exprel(before) / whole, np.exp(before) * exprel(growth / count) / whole


class SectionLaw(NamedTuple):
    """One section's constants: numbers, or arrays of samples."""

    rigidity: Any
    growth: Any
    power: Any
    weights: tuple[Any, ...]
    compliance: Any
    """The mean of 1/EA; zero if the member is axially rigid."""
    centre: Any
    """The centroid of 1/EA, as a fraction of the length."""


def section_law(section: SectionData, place: str, ranges: Ranges) -> SectionLaw:
    """The law of a power-law or a welded section."""
    if section.plates is not None:
        (shallow, deep), *plates = section.plates
        terms = member_sections.inertia_terms(shallow, *plates)
        inertia, power = sum(terms), 0.0
        weights = tuple(term / inertia for term in terms)
        growth = np.log(deep / shallow)
        areas = tuple(member_sections.area(depth, *plates) for depth in (shallow, deep))
        area_growth = np.log(areas[1] / areas[0])
    else:
        inertia, power, weights, areas = (
            section.inertias[0],
            section.taper,
            (1, 0, 0, 0),
            section.areas,
        )
        growth = 0.0
        if section.inertias[1] is not inertia:
            growth = np.log(section.inertias[1] / inertia) / power
            cause = (
                f"too small for this ratio of I: ln(ratio)/taper may be {LARGEST_GROWTH} at most"
            )
            ranges.require(abs(growth) <= LARGEST_GROWTH, f"{place}.taper", cause, power)
        area_growth = growth
    compliance, centre = 0.0, 0.5
    if not section.axially_rigid:
        compliance = 1 / (section.E * areas[0])
        if areas[1] is not areas[0]:
            mean, centre = _compliance_moments(area_growth, np.log(areas[1] / areas[0]))
            compliance = compliance * mean
    return SectionLaw(section.E * inertia, growth, power, weights, compliance, centre)


@cache
def _gauss_points() -> tuple[np.ndarray, np.ndarray]:
    # Enough to integrate exp(2 LARGEST_GROWTH r) to rounding.
    points, weights = np.polynomial.legendre.leggauss(64)
    return (points + 1) / 2, weights / 2


def _compliance_moments(growth: Any, log_area_ratio: Any) -> tuple[Any, Any]:
    """The mean of A(0)/A and its centroid, for an area that is a power of s."""
    r, weights = _gauss_points()
    growth, log_area_ratio = np.asarray(growth)[..., None], np.asarray(log_area_ratio)[..., None]
    # In r = ln(s)/growth the integrands are plain exponentials.
    density = weights * np.exp((growth - log_area_ratio) * r) / exprel(growth)
    mean = density.sum(axis=-1)
    return mean, (density * graded(growth, r, 1)[0]).sum(axis=-1) / mean
