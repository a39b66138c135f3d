"""The frames of the speed benchmarks: fixed bases, and a unit load on every joint. In kN and m."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import exactframe as ef

E, HEIGHT, SPAN = 210e6, 4.0, 5.0
COLUMN, BEAM = (7.76e-5, 7.68e-3), (8.36e-5, 5.38e-3)
"""I and A."""


@dataclass(frozen=True)
class Grid:
    """A regular frame. Tapered columns have I = I0 (1 + x/h)^2 from their base."""

    storeys: int
    bays: int
    tapered: bool = False

    def nodes(self) -> list[tuple[float, float]]:
        """Storey by storey; the first `bays` + 1 are the bases."""
        return [
            (SPAN * b, HEIGHT * s) for s in range(self.storeys + 1) for b in range(self.bays + 1)
        ]

    def members(self) -> Iterator[tuple[int, int, bool]]:
        """Two node numbers, and whether the member is a column."""
        lines = self.bays + 1
        for node in range(lines, lines * (self.storeys + 1)):
            yield node - lines, node, True
            if node % lines:
                yield node - 1, node, False

    def section(self, column: bool, fraction: float) -> tuple[float, float]:
        """I and A at a fraction of a member's length."""
        if not column:
            return BEAM
        return COLUMN[0] * (1 + fraction) ** (2 * self.tapered), COLUMN[1]

    def model(self, rigid: bool = False, sideways: float = 0.0, load: float = 1.0) -> Any:
        """The frame as an exactframe model."""
        nodes = {str(number): point for number, point in enumerate(self.nodes())}
        names = list(nodes)
        inertia = (COLUMN[0], 4 * COLUMN[0]) if self.tapered else COLUMN[0]
        return ef.Model(
            nodes=nodes,
            sections={
                "column": {"E": E, "I": inertia, "A": "rigid" if rigid else COLUMN[1]},
                "beam": {"E": E, "I": BEAM[0], "A": "rigid" if rigid else BEAM[1]},
            },
            members={
                f"{i}-{j}": {
                    "from": names[i],
                    "to": names[j],
                    "section": "column" if up else "beam",
                }
                for i, j, up in self.members()
            },
            supports=dict.fromkeys(names[: self.bays + 1], "fixed"),
            loads=[{"node": name, "Fx": sideways, "Fy": -load} for name in names[self.bays + 1 :]],
        )
