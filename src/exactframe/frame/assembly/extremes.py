"""Where along each member of a single frame a quantity is largest."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from exactframe.frame.assembly.mesh import Mesh
from exactframe.member.actions import Forces, Use, actions_at
from exactframe.member.bending import Bending
from exactframe.member.cells import Cells
from exactframe.member.laws import Law, Place
from exactframe.member.spans import positions_within

# Below its first pole a segment holds at most one wave, to which a foundation adds its own.
_STEPS_PER_SEGMENT, _STEPS_PER_RADIAN, _MOST_STEPS = 8, 2, 4096
# A point this near to each end of a segment shows whether a quantity rises away from that end.
_BESIDE_AN_END = 1e-6
_FLAT, _MOST_RISE = 1e-12, 0.1


class Points(NamedTuple):
    """Points of segments, in flat arrays."""

    segments: np.ndarray
    fractions: np.ndarray

    def select(self, chosen: np.ndarray) -> "Points":
        """Some of the points."""
        return Points(self.segments[chosen], self.fractions[chosen])

    def followed_by(self, others: "Points") -> "Points":
        """Both lists in one."""
        return Points(*map(np.append, self, others))


def search_steps(bending: Bending) -> np.ndarray:
    """For each segment, enough equal steps that no two peaks lie within one."""
    steps = np.full(len(bending.methods), _STEPS_PER_SEGMENT)
    if len(general := bending.general_numbers):
        spans = bending.spans.select(general)
        features = spans.catalogue.fewest_cells(spans.parts) * spans.shapes.share[0] - 1
        phases = bending.general(frames=1).foundation_phases()[0] + np.maximum(features, 0)
        steps[general] += np.minimum(_STEPS_PER_RADIAN * phases, _MOST_STEPS).astype(int)
    return steps


def spaced_points(steps: np.ndarray) -> Points:
    """So many equal steps along each segment, with both of its ends."""
    segments = np.repeat(np.arange(len(steps)), steps + 1)
    return Points(segments, positions_within(steps + 1) / steps[segments])


def best_of_members(mesh: Mesh, points: Points, values: np.ndarray) -> np.ndarray:
    """The index of each member's largest value; of equal ones, the nearest to its start."""
    members = mesh.segment_members[points.segments]
    order = np.lexsort((points.fractions, points.segments, -values, members))
    return order[np.unique(members[order], return_index=True)[1]]


def largest(
    mesh: Mesh, steps: np.ndarray, quantity: Callable[[np.ndarray, np.ndarray], np.ndarray]
) -> tuple[Points, np.ndarray]:
    """Each member's point and value, for a quantity that takes segments and their fractions."""
    from scipy.optimize.elementwise import find_minimum

    segments, counted = spaced_points(2 * steps + 2)
    inner = (counted * (2 * steps + 2)[segments] - 1) / (2 * steps)[segments]
    fractions = np.clip(inner, _BESIDE_AN_END, 1 - _BESIDE_AN_END)
    points = Points(segments, np.where((counted == 0) | (counted == 1), counted, fractions))
    values = quantity(*points)
    before, own, after = values[:-2], values[1:-1], values[2:]
    rounding = _FLAT * abs(values).max()
    is_peak = (own >= np.maximum(before, after)) & (own - np.minimum(before, after) > rounding)
    # Between two points no quantity rises by much of its whole range.
    members = mesh.segment_members[segments]
    to_beat = values[best_of_members(mesh, points, values)] - _MOST_RISE * np.ptp(values)
    is_peak &= own >= to_beat[members[1:-1]]
    if len(tops := np.flatnonzero(is_peak & (segments[:-2] == segments[2:])) + 1):
        found = find_minimum(
            lambda fractions, owners: -quantity(owners.astype(int), fractions),
            tuple(points.fractions[tops + step] for step in (-1, 0, 1)),
            args=(segments[tops],),
            tolerances={"xatol": 1e-8, "frtol": 1e-15},
        )
        # A peak that is only rounding has no bracket on a second look.
        peaks = Points(segments[tops], found.x).select(found.success)
        points, values = points.followed_by(peaks), np.append(values, -found.f_x[found.success])
    # Of values that differ only by rounding, the first along the member is taken.
    own_size = abs(values[best_of_members(mesh, points, abs(values))])
    step = _FLAT * own_size[mesh.segment_members[points.segments]] + np.finfo(float).tiny
    top = values[best_of_members(mesh, points, values)][mesh.segment_members[points.segments]]
    best = best_of_members(mesh, points, np.where(top - values <= step, top, values))
    return points.select(best), values[best]


def laws_at(
    mesh: Mesh, segments: np.ndarray, fractions: np.ndarray
) -> Iterator[tuple[np.ndarray, Law, Place]]:
    """For each law: the numbers of the points that have it, and their places in their members."""
    cells = Cells.of(mesh.segments.select(segments), 1)
    s, rest = (values[:, 0] for values in cells.places(fractions[:, None]))
    for rows, law in cells.by_law(mesh.segments.catalogue):
        yield rows, law, Place(s[rows], rest[rows])


def compression_at(
    mesh: Mesh, forces: Forces, segments: np.ndarray, fractions: np.ndarray
) -> np.ndarray:
    """`forces` hold the mean compression of each member. The other two have one shape."""
    mean = forces.compression[mesh.segment_members[segments]]
    if mesh.frame.effects is None:
        return mean
    cells = Cells.of(mesh.segments.select(segments.ravel()), 1)
    actions = actions_at(mesh.segments.catalogue, cells, fractions.reshape(-1, 1), Use(True, False))
    return actions.compression(Forces(mean.ravel(), forces.factors)).reshape(mean.shape)


def largest_compressions(mesh: Mesh, forces: Forces) -> np.ndarray:
    """Along each member, from its mean."""
    bending = mesh.bending(axial=True, loads=False)
    if bending.gains is None:
        return forces.compression.copy()
    if bending.gains.shape[2] == 2:
        gains = (bending.gains @ forces.factors).max(axis=2)
        return forces.compression + mesh.most_by_member(gains)[0]
    steps = np.full(len(bending.methods), _STEPS_PER_SEGMENT)
    return largest(mesh, steps, partial(compression_at, mesh, forces))[1]
