"""The displacements as the loads grow, up to the limit load."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe import display
from exactframe.frame.assembly.arrays import JOINT, ROTATION
from exactframe.frame.assembly.displacements import without_negative_zeros
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.second_order.loading_path import start_path
from exactframe.frame.second_order.results import LARGE_ROTATION
from exactframe.frame.second_order.solved import SmallRotations
from exactframe.frame.second_order.statics import reactions_of
from exactframe.immutable import Named, frozen
from exactframe.model.schema import Model
from exactframe.model.slips.review import slip_warnings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

COMPONENTS = ("ux", "uy", "rz")
# The curve stops this far short of the limit, at which a displacement may be infinite.
_SHORT_OF_LIMIT = 1e-4


@dataclass(frozen=True, eq=False)
class LoadDeflection:
    """Equilibria at rising factors on the loads that are not constant."""

    limit_load_factor: float | None
    """None if the frame has no limit; the curve then ends at a factor of 1."""
    load_factors: tuple[float, ...]
    nodes: Mapping[str, np.ndarray]
    """A row of (ux, uy, rz) for each factor; rz is NaN where every member is pinned."""
    large_rotations_from: float | None
    """The first of the factors at which a rotation is too large for the theory, if any is."""
    model: Model = field(repr=False)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely slips in the model."""
        return slip_warnings(self.model)

    def plot(self, node: str | None = None) -> "Figure":
        """The load factor against a node's displacement; by default, the one that moves most."""
        return display.curve_figure(self, node)

    def to_dict(self) -> dict[str, Any]:
        """The `curve` of `analyze --curve --json`."""
        return {
            "limit_load_factor": self.limit_load_factor,
            "large_rotations_from": self.large_rotations_from,
            "load_factors": list(self.load_factors),
            "nodes": {
                name: dict(zip(COMPONENTS, rows.T.tolist(), strict=True))
                for name, rows in self.nodes.items()
            },
            "warnings": list(self.warnings),
        }

    def _repr_html_(self) -> str:
        return display.curve_html(self)


def solve_curve(problem: Problem, order: int, points: int) -> LoadDeflection:
    """The curve of one frame, at so many load factors."""
    model, path = problem.model, start_path(problem, order)
    limit = path.limit()
    factors = np.linspace(0, 1, points)
    if limit is not None:
        # Closer together towards the limit, where the curve bends.
        factors = limit * (1 - _SHORT_OF_LIMIT) * np.sin(factors * np.pi / 2)
    states, (reached,) = path.follow(factors.tolist())
    states = states if reached == np.inf else states[:-1]
    if path.equilibrium.is_careful:
        # The last state has the largest forces, and is the hardest to keep in equilibrium.
        reactions_of(SmallRotations(path.equilibrium, states[-1]), path.force_scale)
    mesh, nodal = path.equilibrium.mesh, 3 * len(model.nodes)
    # (states, freedoms), with a zero at the end for the index of a rigid joint.
    on_loads, unknowns = map(np.concatenate, zip(*states, strict=True))
    moves = mesh.frame.in_global_axes(mesh.frame_moves(unknowns[:, : mesh.size], on_loads))
    of_ends = moves[:, mesh.frame.ends[..., ROTATION]] - moves[:, mesh.frame.ends[..., JOINT]]
    large = factors[np.flatnonzero(abs(of_ends).max(axis=(1, 2)) > LARGE_ROTATION)].tolist()
    of_nodes = without_negative_zeros(moves[:, :nodal])
    of_nodes[:, mesh.frame.loose[0, :nodal]] = np.nan
    by_node = frozen(of_nodes.reshape(len(states), -1, 3).transpose(1, 0, 2))
    return LoadDeflection(
        limit_load_factor=limit,
        load_factors=tuple(factors[: len(states)].tolist()),
        nodes=Named(zip(model.nodes, by_node, strict=True)),
        large_rotations_from=min(large, default=None),
        model=model,
    )
