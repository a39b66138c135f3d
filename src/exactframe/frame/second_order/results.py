"""What `analyze` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from exactframe import display, limits
from exactframe.errors import InputError
from exactframe.frame.assembly.displacements import Displacement
from exactframe.frame.second_order.diagrams import Diagrams, Station
from exactframe.model.schema import Model
from exactframe.model.slips.review import slip_warnings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

LARGE_ROTATION = 0.1
"""Radians; past it the theory of small rotations is in doubt."""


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


@dataclass(frozen=True)
class MemberResult:
    """A member's end forces, largest moment and joint rotations, and `at` for any point."""

    length: float
    start: Station
    end: Station
    max_moment: Station
    """Where the moment is largest in size."""
    joint_rotations: tuple[float | None, float | None]
    """The node's rotation less the member end's; None where the node has no rotation of its own."""
    end_rotations: tuple[float, float]
    _number: int = field(repr=False, compare=False)
    _diagrams: Diagrams = field(repr=False, compare=False)

    def at(self, x: ArrayLike) -> Station:
        """The values at a distance from the `from` end, or at an array of them."""
        fractions = np.asarray(x, dtype=float) / self.length
        if not ((fractions >= -1e-12) & (fractions <= 1 + 1e-12)).all():
            raise InputError(f"x must be from 0 to the member's length, {self.length:g}")
        values = self._diagrams.values(np.array(self._number), np.clip(fractions, 0, 1))
        return Station(*(values if fractions.ndim else values.tolist()))


@dataclass(frozen=True, eq=False)
class Analysis:
    """The frame in equilibrium under its loads."""

    order: int
    nodes: Mapping[str, Displacement]
    reactions: Mapping[str, Reaction]
    members: Mapping[str, MemberResult]
    model: Model = field(repr=False)
    _diagrams: Diagrams = field(repr=False)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely slips in the model, and what to know of this result."""
        rotation, name = max(
            (max(map(abs, member.end_rotations)), name) for name, member in self.members.items()
        )
        found = slip_warnings(self.model)
        if rotation <= LARGE_ROTATION:
            return found
        doubt = (
            f"member {name!r} turns by {rotation:.3g} rad, but the theory assumes small rotations"
        )
        return (*found, doubt)

    def plot(self) -> "Figure":
        """The deformed shape, and the diagrams of N, V and M."""
        return display.analysis_figure(self)

    def to_dict(self, stations: int = 11) -> dict[str, Any]:
        """The object of `analyze --json`, with values at equally spaced stations of each member."""
        check_stations(self.model, stations)
        numbers = np.arange(len(self.members))[:, None]
        along = self._diagrams.values(numbers, np.linspace(0, 1, stations))
        return {
            "title": self.model.title,
            "units": self.model.units.model_dump(),
            "order": self.order,
            "nodes": {name: dict(vars(node)) for name, node in self.nodes.items()},
            "reactions": {name: dict(vars(reaction)) for name, reaction in self.reactions.items()},
            "members": {
                name: {
                    "length": member.length,
                    "start": dict(vars(member.start)),
                    "end": dict(vars(member.end)),
                    "max_moment": dict(vars(member.max_moment)),
                    "joint_rotations": list(member.joint_rotations),
                    "end_rotations": list(member.end_rotations),
                    "stations": vars(Station(*along[:, number].tolist())),
                }
                for number, (name, member) in enumerate(self.members.items())
            },
            "warnings": list(self.warnings),
        }

    def _repr_html_(self) -> str:
        return display.analysis_html(self)
