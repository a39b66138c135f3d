"""`buckle`: the buckling loads of any plane frame."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from exactframe import display, limits
from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.displacements import Displacement, node_displacements
from exactframe.frame.assembly.first_order import AxialForces
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.buckling.lowest_factors import Roots, lowest_roots
from exactframe.immutable import Named, frozen
from exactframe.model.schema import Model, require_model
from exactframe.model.slips.review import slip_warnings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_POINTS_PER_PIECE, _MOST_POINTS = 16, 400
# The Euler load of a rod, as a share of that of the frame's members.
_SLENDER = 5e-4


@dataclass(frozen=True)
class BucklingMember:
    """A member at the first buckling load."""

    compression: float
    """The largest along it; negative if the whole member is in tension."""
    effective_length_factor: float | None
    """(pi/L) sqrt(EI/N), with I at mid-length; None without compression."""


@dataclass(frozen=True, eq=False)
class Mode:
    """A buckled shape, scaled so that the largest displacement of any member's point is 1."""

    load_factor: float
    nodes: Mapping[str, Displacement]
    members: Mapping[str, np.ndarray]
    """Rows of (ux, uy) at equally spaced points, from `from` to `to`."""


@dataclass(frozen=True, eq=False)
class Buckling:
    """Positive load factors from the lowest up; a double root is listed twice."""

    load_factors: tuple[float, ...]
    members: Mapping[str, BucklingMember]
    model: Model = field(repr=False)
    _roots: Roots = field(repr=False)

    @cached_property
    def modes(self) -> tuple[Mode, ...]:
        """The shape of each factor, computed when first asked for."""
        vectors = self._roots.vectors().T
        return tuple(
            _mode(self._roots, *pair) for pair in zip(self.load_factors, vectors, strict=True)
        )

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely slips in the model, and what to know of this result."""
        return (*slip_warnings(self.model), *_slender_brace_warnings(self))

    def plot(self) -> "Figure":
        """The modes, drawn on the frame."""
        return display.modes_figure(self)

    def to_dict(self) -> dict[str, Any]:
        """The object of `buckle --json`."""
        return {
            "title": self.model.title,
            "units": self.model.units.model_dump(),
            "load_factors": list(self.load_factors),
            "members": {name: dict(vars(member)) for name, member in self.members.items()},
            "modes": [
                {
                    "load_factor": mode.load_factor,
                    "nodes": {name: dict(vars(node)) for name, node in mode.nodes.items()},
                    "members": {name: shape.tolist() for name, shape in mode.members.items()},
                }
                for mode in self.modes
            ],
            "warnings": list(self.warnings),
        }

    def _repr_html_(self) -> str:
        return display.buckling_html(self)


def buckle(model: Model, modes: int = 1, *, element: str = "exact") -> Buckling:
    """The lowest `modes` buckling factors of the model's loads.

    The factor multiplies the first-order axial forces of the loads that are not constant.
    `element` is "exact", or "quintic" for the approximate element of that name.

    Raises `InputError` for bad input, `MechanismError` for a mechanism, and `AnalysisError` if
    nothing is in compression or the constant loads alone buckle the frame.
    """
    limits.check_count("modes", modes, limits.MODES)
    require_model(model)
    limits.check_count(
        "modes times members", modes * len(model.members), limits.MODES_TIMES_MEMBERS, 0
    )
    elastic, forces = prepare(model, element)
    roots = lowest_roots(elastic, forces, modes)
    return Buckling(tuple(roots.factors.tolist()), _members(roots, forces), model, roots)


def _members(roots: Roots, forces: AxialForces) -> Named[BucklingMember]:
    frame, cases = roots.mesh.frame, np.array([1.0, roots.factors[0]])
    compression = np.maximum(forces.start[0] @ cases, forces.end[0] @ cases)
    compression[abs(compression) <= forces.rounding[0] @ cases] = 0
    rigidity = frame.rigidity
    if np.count_nonzero(frame.growth):
        rigidity = rigidity * frame.taper.rigidity(frame.taper.log_s(0.5))
    rows = zip(compression.tolist(), rigidity[0].tolist(), frame.length[0].tolist(), strict=True)
    return Named(
        {
            name: BucklingMember(N, math.pi / L * math.sqrt(EI / N) if N > 0 else None)
            for name, (N, EI, L) in zip(frame.data.members, rows, strict=True)
        }
    )


def _slender_brace_warnings(result: Buckling) -> list[str]:
    """A warning if the first factor is that of a thin rod, and says nothing of the frame."""
    frame = result._roots.mesh.frame
    capacities = (frame.rigidity / frame.length**2)[0].tolist()
    for (name, member), capacity in zip(result.members.items(), capacities, strict=True):
        factor = member.effective_length_factor
        # With K up to 1, the member has reached its own Euler load.
        if factor is not None and factor < 1.01 and capacity < _SLENDER * max(capacities):
            return [
                f"the first factor is that of the slender brace {name!r}, which buckles by "
                "itself: if it is meant to carry only tension, leave it out where it is compressed"
            ]
    return []


def _mode(roots: Roots, factor: float, vector: np.ndarray) -> Mode:
    mesh = roots.mesh
    compression, rise = roots.loading.at(np.array([factor]))
    strains = mesh.strains(vector[None, :, None])[0][0, :, :, 0]
    deformed = Deformed(mesh, roots.loading.bending, vector, strains, (compression, rise, 0 * rise))
    points = min(
        _POINTS_PER_PIECE * int(mesh.pieces.max()), _MOST_POINTS + 2 * int(mesh.pieces.max())
    )
    shapes = deformed.positions(np.linspace(0, 1, points + 1))[1]
    sizes = np.hypot(shapes[..., 0], shapes[..., 1]).ravel()
    # The first of equal peaks sets the sign, so that rounding does not flip a symmetric mode.
    peak = shapes.reshape(-1, 2)[np.argmax(sizes >= sizes.max() * (1 - 1e-6))]
    scale = np.sign(peak[abs(peak).argmax()]) / sizes.max()
    members = dict(zip(mesh.frame.data.members, frozen(shapes * scale + 0.0), strict=True))
    return Mode(factor, node_displacements(mesh.frame, deformed.moves * scale), Named(members))
