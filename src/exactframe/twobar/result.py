"""What the analysis of a two-bar frame returns. Loads are beta^2 = P l1^2/(E I1)."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from exactframe import display
from exactframe.twobar.frame import TwoBarFrame
from exactframe.twobar.members import Array

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Outcome = Literal["limit point", "bifurcation", "none"]
PathEnd = Literal["rotation limit", "zero load", "second bifurcation", "no convergence"]


@dataclass(frozen=True, eq=False)
class TwoBarPath:
    """States of equilibrium in order from zero load, as read-only arrays of one length."""

    load: Array
    sway: Array
    """Of the column's top, away from the roller, over l1."""
    drop: Array
    """Of the joint, downward, over l1."""
    rotation: Array
    """Of the column's top in radians, positive as in a sway away from the roller."""
    column_force: Array
    """P1 l1^2/(E I1), positive in compression."""
    beam_force: Array
    """P2 l2^2/(E I2), positive in compression."""
    column_slope: Array
    """The column's r.m.s. slope."""
    beam_slope: Array

    def __post_init__(self) -> None:
        for field in fields(self):
            getattr(self, field.name).setflags(write=False)

    def __len__(self) -> int:
        return len(self.load)

    def __getitem__(self, index: int) -> dict[str, float]:
        """One state."""
        return {field.name: float(getattr(self, field.name)[index]) for field in fields(self)}


@dataclass(frozen=True, eq=False)
class TwoBarResult:
    """The linear load of a two-bar frame, and its path from zero load."""

    frame: TwoBarFrame
    linear_load: float
    outcome: Outcome
    """What the path meets first; "none" if it meets neither within the theory's rotations."""
    path: TwoBarPath
    critical_index: int | None
    """Where on the path the limit point or the bifurcation lies."""
    path_end: PathEnd

    @property
    def critical_point(self) -> dict[str, float] | None:
        """The state at the limit point or the bifurcation."""
        return None if self.critical_index is None else self.path[self.critical_index]

    @property
    def limit_load(self) -> float | None:
        """The first maximum of the load, unless the path bifurcates before one or has none."""
        return self._load_if("limit point")

    @property
    def bifurcation_load(self) -> float | None:
        """The load at which another path crosses, if that comes before any limit point."""
        return self._load_if("bifurcation")

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """Of a peak at rotations that the theory does not cover."""
        # The general solver takes longer to import than this frame to solve.
        from exactframe.twobar.exact import doubts_about_a_peak

        point = self.critical_point
        return doubts_about_a_peak(self.frame, point) if point and self.limit_load else ()

    def _load_if(self, outcome: Outcome) -> float | None:
        point = self.critical_point
        return point["load"] if point and self.outcome == outcome else None

    def to_dict(self) -> dict[str, Any]:
        """The object of `two-bar --json`."""
        return {
            "frame": self.frame.to_dict(),
            "linear_load": self.linear_load,
            "outcome": self.outcome,
            "limit_load": self.limit_load,
            "bifurcation_load": self.bifurcation_load,
            "critical_point": self.critical_point,
            "critical_index": self.critical_index,
            "path": [self.path[index] for index in range(len(self.path))],
            "path_end": self.path_end,
            "warnings": list(self.warnings),
        }

    def summary(self) -> list[tuple[str, float]]:
        """The main figures, each with its name."""
        return display.two_bar_summary(self)

    def plot(self) -> "Figure":
        """The load against the sway and the rotation of the column's top."""
        return display.two_bar_figure(self)

    def __repr__(self) -> str:
        return (
            f"TwoBarResult(linear_load={self.linear_load!r}, outcome={self.outcome!r}, "
            f"limit_load={self.limit_load!r}, path=<{len(self.path)} states>)"
        )

    def _repr_html_(self) -> str:
        return display.two_bar_html(self)
