"""What `analyze` returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from exactframe import display, limits
from exactframe.errors import InputError
from exactframe.files import write_csv
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.displacements import Displacement
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.common_results import FrameResult
from exactframe.frame.second_order.diagrams import Diagrams, Station
from exactframe.frame.second_order.drifts import Drift, storey_drifts
from exactframe.frame.second_order.loading_path import start_path
from exactframe.frame.second_order.stresses import FirstYield, PeakStress, largest_stresses
from exactframe.model.schema import Model
from exactframe.model.slips.review import slip_warnings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

LARGE_ROTATION = 0.1
"""Radians; past it the theory of small rotations is in doubt."""
FORCE_COLUMNS = ("member", "x", "N", "V", "M", "deflection")


def check_stations(model: Model, stations: int) -> None:
    """Refuse too few points along a member, or too many in all."""
    most = limits.STATIONS // max(1, len(model.members))
    limits.check_count("stations", stations, most, least=2)


@dataclass(frozen=True)
class Reaction:
    """What a support exerts on the frame, in global axes; M is anticlockwise."""

    Fx: float
    Fy: float
    M: float


class Along:
    """The frame's diagrams, and what is found from them when it is first asked for."""

    def __init__(self, diagrams: Diagrams) -> None:
        self.diagrams = diagrams

    @cached_property
    def stresses(self) -> list[PeakStress | None]:
        """Of each member."""
        return largest_stresses(self.diagrams)


class Break(NamedTuple):
    """Both sides of a point where a load or a haunch acts, starts or ends."""

    before: Station
    after: Station


def _translations(diagrams: Diagrams) -> np.ndarray:
    return diagrams.frame.translations(diagrams.deformed.moves)


def _entries(value: Any) -> dict[str, Any] | None:
    return None if value is None else dict(vars(value))


@dataclass(frozen=True)
class MemberResult:
    """A member's end forces, largest moments and joint rotations, and `at` for any point."""

    length: float
    start: Station
    end: Station
    max_moment: Station
    """Where the moment is largest in size."""
    max_sagging: Station | None
    max_hogging: Station | None
    """Sagging stretches the underside, or in an upright member the side of positive M."""
    joint_rotations: tuple[float | None, float | None]
    """The node's rotation less the member end's; None where the node has no rotation of its own."""
    end_rotations: tuple[float, float]
    _moment_range: tuple[Station, Station] = field(repr=False, compare=False)
    _number: int = field(repr=False, compare=False)
    _along: Along = field(repr=False, compare=False)

    @property
    def max_stress(self) -> PeakStress | None:
        """None where the section has no A or no W."""
        return self._along.stresses[self._number]

    @property
    def breaks(self) -> tuple[Break, ...]:
        """Where the diagrams may jump or kink, from the start to the end."""
        found = self._along.diagrams.breaks(self._number).transpose(1, 2, 0).tolist()
        return tuple(Break(Station(*before), Station(*after)) for before, after in found)

    def at(self, x: ArrayLike) -> Station:
        """The values at a distance from the `from` end, or at an array of them."""
        fractions = np.asarray(x, dtype=float) / self.length
        if not ((fractions >= -1e-12) & (fractions <= 1 + 1e-12)).all():
            raise InputError(f"x must be from 0 to the member's length, {self.length:g}")
        places = np.clip(np.atleast_1d(fractions), 0, 1)
        values = self._along.diagrams.values(np.array(self._number), places)
        return Station(*(values if fractions.ndim else values[:, 0].tolist()))


@dataclass(frozen=True, eq=False)
class Analysis(FrameResult):
    """The frame in equilibrium under its loads."""

    order: int
    nodes: Mapping[str, Displacement]
    reactions: Mapping[str, Reaction]
    members: Mapping[str, MemberResult]
    _frame: Frame = field(repr=False)
    _problem: Problem = field(repr=False)
    _diagrams: Diagrams = field(repr=False)
    _first_yield: FirstYield | None = field(repr=False)

    @property
    def first_yield_factor(self) -> float | None:
        """None unless it was asked for, and a member yields while the frame is stable."""
        return None if self._first_yield is None else self._first_yield.factor

    @cached_property
    def drifts(self) -> tuple[Drift, ...]:
        """Of each storey, from the lowest up."""
        linear = None
        if self.order == 2:
            path = start_path(self._problem, order=1)
            # Nonlinear joints have no limit to first order, unless their moments are used up.
            states, _ = path.follow([1.0])
            linear = _translations(Diagrams(path.equilibrium, states[0])) if states else None
        return storey_drifts(self._frame.data, _translations(self._diagrams), linear)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely slips in the model, and what to know of this result."""
        rotation, name = max(
            (max(map(abs, member.end_rotations)), name) for name, member in self.members.items()
        )
        found = [*slip_warnings(self.model), *self._problem.situation.warnings]
        if rotation > LARGE_ROTATION:
            found.append(
                f"member {name!r} turns by {rotation:.3g} rad, but the theory assumes small "
                "rotations"
            )
        data = self._frame.data
        if self.order == 1 and (data.bows or data.mode):
            found.append("bows and modes act only to second order, so this result is without them")
        elif data.mode and self.alpha_cr is None:
            found.append("imperfections.mode: nothing is in compression, so there is no such mode")
        return (*found, *(self._first_yield.warnings if self._first_yield else ()))

    def plot(self) -> "Figure":
        """The deformed shape, and the diagrams of N, V and M."""
        return display.analysis_figure(self)

    def to_dict(self, stations: int = 11) -> dict[str, Any]:
        """The object of `analyze --json`, with values at equally spaced stations of each member."""
        check_stations(self.model, stations)
        numbers = np.arange(len(self.members))[:, None]
        along = self._diagrams.values(numbers, np.linspace(0, 1, stations))
        found = self._common_entries() | {
            "order": self.order,
            "nodes": {name: dict(vars(node)) for name, node in self.nodes.items()},
            "reactions": {name: dict(vars(reaction)) for name, reaction in self.reactions.items()},
            "members": {
                name: {
                    "length": member.length,
                    "start": dict(vars(member.start)),
                    "end": dict(vars(member.end)),
                    "max_moment": dict(vars(member.max_moment)),
                    "max_sagging": _entries(member.max_sagging),
                    "max_hogging": _entries(member.max_hogging),
                    "max_stress": _entries(member.max_stress),
                    "joint_rotations": list(member.joint_rotations),
                    "end_rotations": list(member.end_rotations),
                    "stations": vars(Station(*along[:, number].tolist())),
                    "breaks": [
                        {"before": _entries(before), "after": _entries(after)}
                        for before, after in member.breaks
                    ],
                }
                for number, (name, member) in enumerate(self.members.items())
            },
            "drifts": list(map(_entries, self.drifts)),
            "warnings": list(self.warnings),
        }
        if (onset := self._first_yield) is not None:
            found["first_yield_factor"] = onset.factor
            found["first_yield"] = {"member": onset.member, "x": onset.x}
        return found

    def force_rows(self, stations: int = 11) -> Iterator[list[Any]]:
        """Under `FORCE_COLUMNS`: equally spaced stations, and both sides of each break."""
        check_stations(self.model, stations)
        for name, values in zip(self.members, self._diagrams.outlines(stations), strict=True):
            yield from ([name, *row] for row in values.T.tolist())

    def to_csv(self, path: str | Path, stations: int = 11) -> None:
        """Write the forces along every member."""
        write_csv(path, FORCE_COLUMNS, self.force_rows(stations))

    def _repr_html_(self) -> str:
        return display.analysis_html(self)
