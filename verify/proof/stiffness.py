"""The exact stiffness of a stretch of a member, and how two stretches are joined."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import arb, arb_mat

from exactframe.generated.ball import member_ends
from exactframe.verify.proof.doubts import ImpreciseError
from exactframe.verify.proof.elimination import Pivots, Row, eliminate
from exactframe.verify.proof.transfer import Solutions

ENDS = 4
"""The freedoms: w and theta at the start, then at the end. The columns of loads follow them."""
# Where each stretch's columns go when two are joined. The shared freedoms come first.
_OF_FIRST, _OF_SECOND = (2, 3, 0, 1, 6, 7), (0, 1, 4, 5, 6, 7)
_SHARED = 2


class Stiffness(NamedTuple):
    """`inner` counts the roots that the stretch has passed with both of its ends clamped."""

    rows: list[Row]
    inner: Pivots = Pivots()


def stiffness_of(start: Solutions, end: Solutions, units: Sequence[arb]) -> Stiffness:
    """From the solutions' w, theta, M, V and loads at both ends, which are in these units."""
    forces = []
    for outward, state in (-1, start), (1, end):
        for _, per_shear, per_moment in member_ends.node_forces(1, 0, outward)[1:]:
            of_moment, of_shear = per_moment * units[2], per_shear * units[3]
            forces.append([of_moment * M + of_shear * V for M, V in zip(*state[2:4], strict=True)])
    try:
        matrix = arb_mat(forces) * arb_mat([*start[:2], *end[:2], *start[ENDS:]]).inv()
    except ZeroDivisionError:
        raise ImpreciseError("the bounds on its solutions are too wide") from None
    scales = [*units[:2], *units[:2], *units[ENDS:]]
    return Stiffness(
        [{j: matrix[i, j] / scales[j] for j in range(i, len(scales))} for i in range(ENDS)]
    )


def joined(first: Stiffness, second: Stiffness) -> Stiffness:
    """The second follows the first."""
    rows: list[Row] = [{} for _ in range(_SHARED + ENDS)]
    for stretch, places in (first, _OF_FIRST), (second, _OF_SECOND):
        for own_row, entries in enumerate(stretch.rows):
            for own_column, value in entries.items():
                row, column = sorted((places[own_row], places[own_column]))
                rows[row][column] = rows[row].get(column, 0) + value
    inner = eliminate(rows, _SHARED).and_those_of(first.inner).and_those_of(second.inner)
    kept = [{column - _SHARED: value for column, value in row.items()} for row in rows[_SHARED:]]
    return Stiffness(kept, inner)


def in_series(stretches: Sequence[Stiffness]) -> Stiffness:
    """They are joined in pairs, which keeps the balls narrow."""
    if len(stretches) == 1:
        return stretches[0]
    half = len(stretches) // 2
    return joined(in_series(stretches[:half]), in_series(stretches[half:]))
