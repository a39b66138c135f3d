"""`analyze`: displacements and forces of any plane frame, to first or second order."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe import limits
from exactframe.errors import AnalysisError, InputError
from exactframe.frame.arrays import Frame
from exactframe.frame.diagrams import Diagrams, MemberResult, Station
from exactframe.frame.displacements import Displacement, node_displacements
from exactframe.frame.interior import Deformed
from exactframe.frame.path import Path
from exactframe.frame.prepare import prepare
from exactframe.immutable import Named
from exactframe.model.schema import Model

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
    warnings: tuple[str, ...]
    model: Model = field(repr=False)
    _diagrams: Diagrams = field(repr=False)

    def plot(self) -> "Figure":
        """The deformed shape, and the diagrams of N, V and M."""
        from exactframe.plots.frames import plot_analysis

        return plot_analysis(self)

    def to_dict(self, stations: int = 11) -> dict[str, Any]:
        """The object of `analyze --json`, with values at equally spaced stations of each member."""
        limits.check_count("stations", stations, limits.STATIONS // len(self.members), least=2)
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
        from exactframe.reports.sheets import analysis_html

        return analysis_html(self)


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
    equilibrium, state = path.equilibrium, states[0]
    deformed = Deformed(
        equilibrium.mesh, equilibrium.bending, state.moves, equilibrium.segment_forces(state)
    )
    diagrams = Diagrams(deformed, equilibrium.compressions(state))
    frame = equilibrium.mesh.frame
    members = _members(frame, diagrams)
    nodes = node_displacements(frame, deformed.moves)
    reactions = _reactions(frame, members, deformed.moves)
    return Analysis(order, nodes, reactions, members, _warnings(members), model, diagrams)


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


def _reactions(
    frame: Frame, members: Mapping[str, MemberResult], moves: np.ndarray
) -> Named[Reaction]:
    """A fixed support takes what the members and the loads leave; a spring, its stretch's worth."""
    local = np.array(
        [[(end.N, end.V, end.M) for end in (m.start, m.end)] for m in members.values()]
    )
    along, across, moment = (local * ((-1, 1, -1), (1, -1, 1))).transpose(2, 0, 1)
    cos, sin = frame.direction[0].T[:, :, None]
    exerted = np.stack([along * cos - across * sin, along * sin + across * cos, moment], axis=-1)
    total = -frame.node_loads[0].sum(axis=1)
    np.add.at(total, frame.ends[:, :, :3], exerted)
    total = np.where(frame.held, total, -frame.springs[0] * moves * ~frame.loose[0]) + 0.0
    names = list(frame.data.nodes)
    supported = dict.fromkeys(node for node, _ in frame.data.supports)
    return Named(
        {names[node]: Reaction(*total[3 * node : 3 * node + 3].tolist()) for node in supported}
    )


def _warnings(members: Mapping[str, MemberResult]) -> tuple[str, ...]:
    rotation, name = max(
        (max(map(abs, member.end_rotations)), name) for name, member in members.items()
    )
    if rotation <= LARGE_ROTATION:
        return ()
    return (f"member {name!r} turns by {rotation:.3g} rad, but the theory assumes small rotations",)
