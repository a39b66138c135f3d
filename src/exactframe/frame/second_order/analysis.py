"""`analyze`: displacements and forces of any plane frame, to first or second order."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe import display, limits
from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.displacements import Displacement, node_displacements
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.second_order.diagrams import Diagrams, MemberResult, Station
from exactframe.frame.second_order.equilibrium import Equilibrium, State
from exactframe.frame.second_order.loading_path import Path
from exactframe.frame.second_order.statics import support_forces
from exactframe.immutable import Named
from exactframe.model.schema import Model
from exactframe.model.slips.review import slip_warnings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

LARGE_ROTATION = 0.1
"""Radians; past it the theory of small rotations is in doubt."""


@dataclass(frozen=True)
class Reaction:
    """What a support exerts on the frame, in global axes; M is anticlockwise."""

    Fx: float
    Fy: float
    M: float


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
        return (*slip_warnings(self.model), *_rotation_warnings(self.members))

    def plot(self) -> "Figure":
        """The deformed shape, and the diagrams of N, V and M."""
        return display.analysis_figure(self)

    def to_dict(self, stations: int = 11) -> dict[str, Any]:
        """The object of `analyze --json`, with values at equally spaced stations of each member."""
        check_stations(self.model, stations)
        along = self._diagrams.values(
            np.arange(len(self.members))[:, None], np.linspace(0, 1, stations)
        )
        return {
            "title": self.model.title,
            "units": self.model.units.model_dump(),
            "order": self.order,
            "nodes": {name: dict(vars(node)) for name, node in self.nodes.items()},
            "reactions": {name: dict(vars(reaction)) for name, reaction in self.reactions.items()},
            "members": {
                name: {
                    "length": member.length,
                    **{
                        key: dict(vars(getattr(member, key)))
                        for key in ("start", "end", "max_moment")
                    },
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


def check_stations(model: Model, stations: int) -> None:
    """Refuse too few points along a member, or too many in all."""
    most = limits.STATIONS // max(1, len(model.members))
    limits.check_count("stations", stations, most, least=2)


def start_path(model: Model, order: int, element: str) -> Path:
    """Check the input and set up the equations."""
    if order not in (1, 2):
        raise InputError(f"order: must be 1 or 2, got {order!r}")
    return Path(*prepare(model, element), order)


def analyze(model: Model, order: int = 2, *, element: str = "exact") -> Analysis:
    """Displacements and forces under the model's loads.

    Second order has P-Delta and P-delta, with the axial forces iterated to convergence. Nonlinear
    joints follow their law in either order. `element` is "exact" or "quintic".

    Raises `AnalysisError`, naming the limit, for a load at or past the limit of stability.
    """
    path = start_path(model, order, element)
    states, limit = path.follow([1.0])
    if limit is not None:
        raise AnalysisError(
            "the load is at or past the stability limit, which is at a load factor of "
            f"{limit:.6g}: the frame has no stable equilibrium under these loads"
        )
    diagrams = diagrams_of(path.equilibrium, states[0])
    frame, moves = path.equilibrium.mesh.frame, diagrams.deformed.moves
    reactions = checked_reactions(diagrams, states[0].factors)
    members, nodes = _members(frame, diagrams), node_displacements(frame, moves)
    return Analysis(order, nodes, reactions, members, model, diagrams)


def diagrams_of(equilibrium: Equilibrium, state: State) -> Diagrams:
    """The forces along the members in a state."""
    deformed = Deformed(
        equilibrium.mesh,
        equilibrium.bending,
        state.unknowns.moves,
        equilibrium.system.strains(state.unknowns),
        equilibrium.segment_forces(state),
    )
    return Diagrams(deformed, equilibrium.compressions(state))


def _members(frame: Frame, diagrams: Diagrams) -> Named[MemberResult]:
    numbers = np.arange(len(frame.rigid))
    fractions = np.column_stack([0.0 * numbers, np.ones(len(numbers)), diagrams.largest_moments()])
    stations = diagrams.values(numbers[:, None], fractions).transpose(1, 2, 0).tolist()
    moves = np.append(diagrams.deformed.moves, 0.0) + 0.0
    joints = moves[frame.ends[:, :, 3]]
    ends = (moves[frame.ends[:, :, 2]] - joints).tolist()
    turns = joints.astype(object)
    turns[frame.loose[0, frame.ends[:, :, 2]]] = None
    results = {}
    for number, (name, length) in enumerate(
        zip(frame.data.members, frame.length[0].tolist(), strict=True)
    ):
        start, end, peak = (Station(*values) for values in stations[number])
        results[name] = MemberResult(
            length, start, end, peak, tuple(turns[number]), tuple(ends[number]), number, diagrams
        )
    return Named(results)


def checked_reactions(diagrams: Diagrams, factors: np.ndarray) -> Named[Reaction]:
    """The reactions. Raises `AnalysisError` unless every node is in equilibrium."""
    frame = diagrams.deformed.mesh.frame
    ends = Station(*diagrams.values(np.arange(len(frame.rigid))[:, None], np.array([0.0, 1.0])))
    end_forces = np.stack([ends.N, ends.V, ends.M], axis=-1)
    loads = frame.node_loads[0] @ factors
    forces = (support_forces(frame, end_forces, loads, diagrams.deformed.moves) + 0.0).tolist()
    names = list(frame.data.nodes)
    supported = dict.fromkeys(node for node, _ in frame.data.supports)
    return Named({names[node]: Reaction(*forces[node]) for node in supported})


def _rotation_warnings(members: Mapping[str, MemberResult]) -> tuple[str, ...]:
    rotation, name = max(
        (max(map(abs, member.end_rotations)), name) for name, member in members.items()
    )
    if rotation <= LARGE_ROTATION:
        return ()
    return (f"member {name!r} turns by {rotation:.3g} rad, but the theory assumes small rotations",)
