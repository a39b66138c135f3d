"""A member's general solution in mpmath: closed forms where they exist, else Taylor series."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import mpmath

from exactframe.errors import AnalysisError
from exactframe.generated.mp import (
    member_quadratic,
    member_sections,
    member_series,
    member_solutions,
)
from exactframe.model.sections import SectionData

_MOST_PIECES = 1000
# Over one piece the solution grows by exp(_PHASE) at most, and ln s changes by _GROWTH.
_PHASE, _GROWTH = 12, 0.25
# Nearer to n = 2, the Bessel order 1/|n - 2| is more than mpmath can be trusted to handle.
_NEAR_TWO = 0.009


class Piece(NamedTuple):
    """Rows w, w', M and V at both ends, for the four constants, in units of L and EI(0).

    `end` has a fifth column if the piece is loaded: the solution that starts at rest.
    """

    start: mpmath.matrix
    end: mpmath.matrix
    orientation: int = 1
    """The sign of the determinant of `start`."""


@dataclass(frozen=True)
class Law:
    """EI(x)/EI(0) is the sum of weight * (1 + eta x)^power over `terms`."""

    rigidity: Any
    eta: Any
    terms: tuple[tuple[Any, Any], ...]
    compliance: Any
    """The mean of 1/EA."""
    centre: Any

    def at(self, x: Any) -> Any:
        """EI(x)/EI(0)."""
        return sum(weight * (1 + self.eta * x) ** power for weight, power in self.terms)


def law_of(section: SectionData) -> Law:
    """The law of a power-law or a welded section."""
    area: Callable[[Any], Any]
    if section.plates is not None:
        (first, last), *plates = section.plates
        parts = member_sections.inertia_terms(first, *plates)
        inertia, eta = sum(parts), last / first - 1
        terms = tuple((part / inertia, power) for power, part in enumerate(parts))

        def area(r: Any) -> Any:
            return member_sections.area(first * (1 + eta) ** r, *plates)
    else:
        inertia, terms = section.inertias[0], ((1, section.taper),)
        eta = (section.inertias[1] / inertia) ** (1 / section.taper) - 1

        def area(r: Any) -> Any:
            return section.areas[0] * (section.areas[1] / section.areas[0]) ** r

    mean, centre = (0, mpmath.mpf(1) / 2) if section.axially_rigid else _moments(area, eta)
    return Law(section.E * inertia, eta, terms, mean / section.E, centre)


def _position(r: Any, eta: Any) -> Any:
    """The x at which s = (1 + eta)^r."""
    return mpmath.expm1(r * mpmath.log1p(eta)) / eta if eta else mpmath.mpf(r)


def _moments(area: Callable[[Any], Any], eta: Any) -> tuple[Any, Any]:
    """The mean of 1/A and its centroid, integrated in r, where the integrands are smooth."""

    def density(r: Any) -> Any:
        return ((1 + eta) ** r * mpmath.log1p(eta) / eta if eta else 1) * area(0) / area(r)

    mean = mpmath.quad(density, [0, 1])
    return mean / area(0), mpmath.quad(lambda r: _position(r, eta) * density(r), [0, 1]) / mean


def pieces(law: Law, p0: Any, p1: Any, largest: Any, loaded: bool = False) -> list[Piece]:
    """The solution under the compression p0 + p1 x.

    The division into pieces and their constants depend on `largest`, a size of the force, and not
    on the force itself, so that they stay the same while a root is being refined.
    """
    phase = mpmath.sqrt(largest / min(1, law.at(1)))
    power = law.terms[0][1] if law.eta else 0
    closed = not law.eta or (len(law.terms) == 1 and not 0 < abs(power - 2) < _NEAR_TWO)
    if closed and not p1 and not loaded:
        return [_closed_form(p0, law.eta, power, keep_basis=p0 < 0 and phase > _PHASE)]
    growth = mpmath.log1p(law.eta)
    longest = max(1, (1 + law.eta) / mpmath.sqrt(law.at(1))) * (growth / law.eta if law.eta else 1)
    count = int(max(abs(growth) / _GROWTH, mpmath.sqrt(largest) * longest / _PHASE)) + 1
    if count > _MOST_PIECES:
        raise AnalysisError("its axial force is too great for the series in mpmath")
    cuts = [_position(mpmath.mpf(index) / count, law.eta) for index in range(count + 1)]
    return [_series(law, p0, p1, first, last, loaded) for first, last in pairwise(cuts)]


def _closed_form(p: Any, eta: Any, power: Any, keep_basis: bool) -> Piece:
    names = {0: "prismatic", 2: "quadratic", 3: "cubic", 4: "quartic"} | (
        {} if p else {1: "linear"}
    )
    law = next((name for n, name in names.items() if n == power), "power")
    regime = "unloaded" if not p else "compression" if p > 0 else "tension"
    small = [p, eta, *(power - n for n in (1, 2, 3))]
    if law == "quadratic" and p:
        growth = mpmath.log1p(eta)
        small.append(z := member_quadratic.phase(p, growth, growth / eta)[1])
        regime = "threshold" if abs(z) < mpmath.eps else "oscillating" if z > 0 else "monotone"
    arguments = [p] * bool(p) + [eta] * bool(eta) + [power] * (law == "power")
    # The four solutions are nearly dependent where any of these is small.
    with mpmath.extraprec(40 + sum(4 * max(0, -mpmath.mag(value)) for value in small if value)):
        kernel = getattr(member_solutions, f"{law}_{regime}")
        start, end = kernel(0, *arguments), kernel(1, *arguments)
        scale = mpmath.diag([1 / mpmath.norm(start[:, j], 1) for j in range(4)])
        if not keep_basis:
            return Piece(mpmath.eye(4), end * scale * mpmath.inverse(start * scale))
        # In heavy tension one solution lives at each end: mixing them would lose it.
        orientation = int(mpmath.sign(mpmath.det(start * scale)))
        scale = mpmath.diag([1 / (abs(start[0, j]) + abs(end[0, j])) for j in range(4)])
        return Piece(start * scale, end * scale, orientation)


def _series(law: Law, p0: Any, p1: Any, first: Any, last: Any, loaded: bool) -> Piece:
    length, rigidity, s = last - first, law.at(first), 1 + law.eta * first
    scale = length**2 / rigidity
    eta = law.eta * length / s
    parts = [(weight * s**power / rigidity, power) for weight, power in law.terms]
    later_terms = []
    for k in range(10 * mpmath.mp.dps if eta else 0):
        parts = [(member_series.next_power_term(k, term, n, eta), n) for term, n in parts]
        if sum(abs(term) for term, _ in parts) < mpmath.eps:
            break
        later_terms.append(sum(term for term, _ in parts))

    end = mpmath.zeros(4, 4 + loaded)
    end[0, 0] = 1
    for column, (slope, moment, shear, load) in enumerate(
        mpmath.eye(4).tolist()[: 3 + loaded], start=1
    ):
        area, slope, moment = _integrate(
            later_terms,
            ((p0 + p1 * first) * scale, p1 * length * scale),
            (shear * scale, load * length * scale),
            slope,
            moment * length / rigidity,
        )
        state = [area * length, slope, moment * rigidity / length, shear + load * length]
        end[:, column] = mpmath.matrix(state)
    return Piece(mpmath.eye(4), end)


def _integrate(
    later_terms: list[Any],
    compression: tuple[Any, Any],
    forcing: tuple[Any, Any],
    slope: Any,
    moment: Any,
) -> tuple[Any, Any, Any]:
    """The slope's integral over a unit piece, and the slope and the moment at its end."""
    slopes, moments = [0, slope], [moment]
    curvatures: list[Any] = []
    negligible = mpmath.eps * max(abs(value) for value in (slope, moment, *forcing))
    for k in range(100 * mpmath.mp.dps):
        lagging = mpmath.fdot(zip(later_terms, reversed(curvatures), strict=False))
        curvatures.append(member_series.curvature_term(moments[-1], lagging))
        slope, moment = member_series.next_terms(
            k, slopes[-1], slopes[-2], curvatures[-1], forcing[k] if k < 2 else 0, *compression
        )
        slopes.append(slope)
        moments.append(moment)
        if k > 4 and all(abs(term) <= negligible for term in slopes[-3:] + moments[-3:]):
            area = mpmath.fsum(term / order for order, term in enumerate(slopes) if order)
            return area, mpmath.fsum(slopes), mpmath.fsum(moments)
    raise AnalysisError("its series in mpmath does not converge")
