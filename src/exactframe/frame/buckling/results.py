"""What `buckle` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from exactframe import display
from exactframe.frame.assembly.arrays import Frame
from exactframe.frame.assembly.first_order import AxialForces
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.common_results import FrameResult
from exactframe.frame.buckling.members import BucklingMember, members_at
from exactframe.frame.buckling.modes import Mode, mode_of
from exactframe.frame.buckling.roots import Roots
from exactframe.immutable import Named
from exactframe.model.slips.review import slip_warnings

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The Euler load of a rod, as a share of that of the frame's members.
_SLENDER = 5e-4


@dataclass(frozen=True, eq=False)
class Buckling(FrameResult):
    """Positive load factors from the lowest up; a double root is listed twice."""

    load_factors: tuple[float, ...]
    _frame: Frame = field(repr=False)
    _problem: Problem = field(repr=False)
    _forces: AxialForces = field(repr=False)
    _roots: Roots | None = field(repr=False)
    """None for a combination that compresses nothing."""

    def _critical_factor(self) -> float | None:
        if self.has_constant_loads:
            return super()._critical_factor()
        return self.load_factors[0] if self.load_factors else None

    @cached_property
    def members(self) -> Mapping[str, BucklingMember]:
        """At the first factor."""
        if self._roots is None:
            return Named()
        return members_at(self._roots.mesh, self._forces, self.load_factors[0])

    @cached_property
    def modes(self) -> tuple[Mode, ...]:
        """The shape of each factor, computed when first asked for."""
        if self._roots is None:
            return ()
        pairs = zip(self.load_factors, self._roots.vectors().T, strict=True)
        return tuple(mode_of(self._roots, factor, vector) for factor, vector in pairs)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Likely slips in the model, and what to know of this result."""
        found = (*slip_warnings(self.model), *self._problem.situation.warnings)
        return (*found, *self._slender_brace_warnings()) if self.load_factors else found

    def _slender_brace_warnings(self) -> list[str]:
        """A warning if the first factor is that of a thin rod, and says nothing of the frame."""
        frame = self._frame
        capacities = (frame.rigidity / frame.length**2)[0]
        is_slender = capacities < _SLENDER * capacities.max()
        for (name, member), is_rod in zip(self.members.items(), is_slender, strict=True):
            factor = member.effective_length_factor
            # With K up to 1, the member has reached its own Euler load.
            if is_rod and factor is not None and factor < 1.01:
                return [
                    f"the first factor is that of the slender brace {name!r}, which buckles by "
                    "itself: if it is meant to carry only tension, give it tension_only = true"
                ]
        return []

    def plot(self) -> "Figure":
        """The modes, drawn on the frame."""
        return display.modes_figure(self)

    def to_dict(self) -> dict[str, Any]:
        """The object of `buckle --json`."""
        return self._common_entries() | {
            "load_factors": list(self.load_factors),
            "members": {name: dict(vars(member)) for name, member in self.members.items()},
            "modes": [
                {
                    "load_factor": mode.load_factor,
                    "nodes": {name: dict(vars(node)) for name, node in mode.nodes.items()},
                    "members": {name: shape.tolist() for name, shape in mode.members.items()},
                    "moments": {name: values.tolist() for name, values in mode.moments.items()},
                }
                for mode in self.modes
            ],
            "warnings": list(self.warnings),
        }

    def _repr_html_(self) -> str:
        return display.buckling_html(self)
