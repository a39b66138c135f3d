"""What `analyze` returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe import display, limits
from exactframe.files import write_csv
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.displacements import Displacement
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.common_results import FrameResult
from exactframe.frame.second_order.diagrams import Diagrams, Station
from exactframe.frame.second_order.drifts import Drift, storey_drifts
from exactframe.frame.second_order.loading_path import start_path
from exactframe.frame.second_order.members import MemberResult, member_results
from exactframe.frame.second_order.solved import SmallRotations, Solved
from exactframe.frame.second_order.statics import Reaction, reactions_of
from exactframe.frame.second_order.stresses import FirstYield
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


def _translations(frame: Frame, solved: Solved) -> np.ndarray:
    return frame.translations(frame.in_global_axes(solved.own_moves)[0])


def _entries(value: Any) -> dict[str, Any] | None:
    return None if value is None else dict(vars(value))


@dataclass(frozen=True, eq=False)
class Analysis(FrameResult):
    """The frame in equilibrium under its loads."""

    order: int
    nodes: Mapping[str, Displacement]
    _frame: Frame = field(repr=False)
    _problem: Problem = field(repr=False)
    _solved: Solved = field(repr=False)
    _force_scale: np.ndarray = field(repr=False)
    _first_yield: FirstYield | None = field(repr=False)

    @property
    def _diagrams(self) -> Diagrams:
        return self._solved.diagrams

    @cached_property
    def reactions(self) -> Mapping[str, Reaction]:
        """Of each node that has a support."""
        return reactions_of(self._solved, self._force_scale)

    @cached_property
    def members(self) -> Mapping[str, MemberResult]:
        """Their end forces and largest moments, and their values at any point."""
        return member_results(self._diagrams)

    @property
    def first_yield_factor(self) -> float | None:
        """None unless it was asked for, and a member yields while the frame is stable."""
        return None if self._first_yield is None else self._first_yield.factor

    @cached_property
    def drifts(self) -> tuple[Drift, ...]:
        """Of each storey, from the lowest up."""
        frame, linear = self._frame, None
        if self.order > 1:
            path = start_path(self._problem, order=1)
            # Nonlinear joints have no limit to first order, unless their moments are used up.
            (state,), (limit,) = path.follow([1.0])
            if limit == np.inf:
                linear = _translations(frame, SmallRotations(path.equilibrium, state))
        return storey_drifts(frame.data, _translations(frame, self._solved), linear)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely slips in the model, and what to know of this result."""
        rotation, name = max(
            (max(map(abs, member.end_rotations)), name) for name, member in self.members.items()
        )
        found = [*slip_warnings(self.model), *self._problem.situation.warnings]
        if rotation > LARGE_ROTATION and self.order < 3:
            found.append(
                f"member {name!r} turns by {rotation:.3g} rad, but the theory assumes small "
                "rotations: `--order 3` allows rotations of any size"
            )
        data = self._frame.data
        if self.order == 1 and (data.bows or data.mode):
            found.append(
                "bows and modes act only to second order, so this first-order result does not "
                "include them"
            )
        elif data.mode and self.alpha_cr is None:
            found.append(
                "imperfections.mode: nothing is in compression, so there is no buckling mode to use"
            )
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
