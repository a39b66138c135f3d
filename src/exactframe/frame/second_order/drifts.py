"""The drift of each storey, and its ratio of second order to first."""

from dataclasses import dataclass

import numpy as np

from exactframe.model.columns import Column, storeys_of
from exactframe.model.resolve import FrameData

# A drift below this share of the largest displacement is that of a frame that does not sway.
_NO_SWAY = 1e-8


@dataclass(frozen=True)
class Drift:
    """The columns that run between two levels. Their drift is ux at the top less ux below."""

    bottom: float
    top: float
    drift: float
    """The mean of the columns'."""
    largest: float
    """That of the column which drifts the most."""
    first_order: float
    ratio: float | None
    """`drift` over `first_order`; None to first order, and where the storey does not sway."""


def storey_drifts(
    data: FrameData, moves: np.ndarray, first_order: np.ndarray | None
) -> tuple[Drift, ...]:
    """From rows of (ux, uy) for each node. `first_order` is None if `moves` are of that order."""
    heights = [float(y) for _, y in data.nodes.values()]
    linear = moves if first_order is None else first_order

    def of_columns(values: np.ndarray, columns: list[Column]) -> np.ndarray:
        return np.array([values[one.top, 0] - values[one.bottom, 0] for one in columns])

    found = []
    for columns in storeys_of(data):
        drifts, linear_drift = of_columns(moves, columns), float(of_columns(linear, columns).mean())
        has_ratio = first_order is not None and abs(linear_drift) > _NO_SWAY * abs(linear).max()
        found.append(
            Drift(
                bottom=heights[columns[0].bottom],
                top=heights[columns[0].top],
                drift=float(drifts.mean()),
                largest=float(drifts[abs(drifts).argmax()]),
                first_order=linear_drift,
                ratio=float(drifts.mean() / linear_drift) if has_ratio else None,
            )
        )
    return tuple(found)
