"""Imperfection sensitivity: the limit load against the load's eccentricity."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from itertools import islice, pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

from exactframe import display, limits
from exactframe.errors import AnalysisError, InputError
from exactframe.parallel.progress import Progress
from exactframe.twobar.analysis import critical_point
from exactframe.twobar.equations import LOAD, Equations
from exactframe.twobar.frame import TwoBarFrame
from exactframe.twobar.result import Outcome

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MOST_ECCENTRICITIES = 10_000
_USUAL = tuple(step / 1000 for step in range(-10, 11))
# The limit load can vary as the square root of the distance to where it vanishes.
_TOLERANCE = 1e-12


class _Sample(NamedTuple):
    e: float
    outcome: Outcome
    limit_load: float | None


@dataclass(frozen=True)
class Vanishing:
    """An eccentricity with limit points on one side of it only."""

    e: float
    limit_load: float
    """That of the last limit point."""


@dataclass(frozen=True)
class TwoBarSensitivity:
    """A two-bar frame at several eccentricities, in rising order."""

    linear_load: float
    eccentricities: tuple[float, ...]
    outcomes: tuple[Outcome, ...]
    limit_loads: tuple[float | None, ...]
    vanishing: tuple[Vanishing, ...]
    """One for each two neighbouring eccentricities of which just one has a limit point."""

    @property
    def vanishing_eccentricity(self) -> float | None:
        """Where the limit point vanishes, nearest to e = 0; None if it does not in this range."""
        return min((one.e for one in self.vanishing), key=abs, default=None)

    def rows(self) -> list[tuple[float, Outcome, float | None]]:
        """Each eccentricity with its outcome and its limit load."""
        return list(zip(self.eccentricities, self.outcomes, self.limit_loads, strict=True))

    def to_dict(self) -> dict[str, Any]:
        """The entry `sensitivity` of `two-bar --json`."""
        return {**asdict(self), "vanishing_eccentricity": self.vanishing_eccentricity}

    def plot(self) -> "Figure":
        """The limit load against the eccentricity."""
        return display.two_bar_sensitivity_figure(self)

    def _repr_html_(self) -> str:
        return display.two_bar_sensitivity_html(self)


def two_bar_sensitivity(
    eccentricities: Iterable[float] = _USUAL,
    *,
    progress: Progress | None = None,
    **inputs: Any,
) -> TwoBarSensitivity:
    """The limit load at each eccentricity, and those between them at which it vanishes.

    The other keywords are those of `two_bar`, but for e. `progress` takes (done, total).
    """
    if "e" in inputs:
        raise InputError("e: give the eccentricities to study as the first argument instead")
    frame = TwoBarFrame.from_mapping(inputs)
    wanted = sorted({replace(frame, e=e).e for e in _listed(eccentricities)})
    samples = []
    for e in wanted:
        samples.append(_sample(frame, e))
        if progress:
            progress(len(samples), len(wanted))
    found = (_vanishing(frame, *neighbours) for neighbours in pairwise(samples))
    _, outcomes, loads = zip(*samples, strict=True)
    return TwoBarSensitivity(
        linear_load=Equations(frame).linear_load,
        eccentricities=tuple(wanted),
        outcomes=outcomes,
        limit_loads=loads,
        vanishing=tuple(one for one in found if one is not None),
    )


def _listed(eccentricities: Iterable[float]) -> list[float]:
    try:
        if isinstance(eccentricities, str | bytes):
            raise TypeError
        listed = list(islice(eccentricities, MOST_ECCENTRICITIES + 1))
    except TypeError:
        raise InputError(f"eccentricities: expected numbers, got {eccentricities!r:.60}") from None
    limits.check_count("the number of eccentricities", len(listed), MOST_ECCENTRICITIES)
    return listed


def _sample(frame: TwoBarFrame, e: float) -> _Sample:
    try:
        outcome, point = critical_point(Equations(replace(frame, e=e)))
    except AnalysisError as error:
        raise AnalysisError(f"at e = {e:.12g}: {error}") from None
    return _Sample(e, outcome, float(point.state[LOAD]) if outcome == "limit point" else None)


def _vanishing(frame: TwoBarFrame, one: _Sample, other: _Sample) -> Vanishing | None:
    """Bisect on the outcome.

    No single equation would do: the limit point may run into a bifurcation, merge with a minimum
    of the load, or move out past the theory's rotations.
    """
    inside, outside = (other, one) if one.limit_load is None else (one, other)
    if inside.limit_load is None or outside.limit_load is not None:
        return None
    last, without = Vanishing(inside.e, inside.limit_load), outside.e
    while abs(last.e - without) > _TOLERANCE:
        middle = _sample(frame, (last.e + without) / 2)
        if middle.limit_load is None:
            without = middle.e
        else:
            last = Vanishing(middle.e, middle.limit_load)
    return last
