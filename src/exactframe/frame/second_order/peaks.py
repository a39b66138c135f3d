"""Where along each member the moment is largest in size."""

import numpy as np

from exactframe.frame.assembly.deformed import Deformed
from exactframe.member.spans import positions_within

# Below its first pole a segment holds at most one wave, to which a foundation adds its own.
_STEPS_PER_SEGMENT, _STEPS_PER_RADIAN, _MOST_STEPS = 8, 2, 4096


def largest_moments(deformed: Deformed) -> np.ndarray:
    """The fraction of each member's length at which its moment is largest in size."""
    steps = _steps(deformed)
    segments = np.repeat(np.arange(len(steps)), steps + 1)
    fractions = positions_within(steps + 1) / steps[segments]
    found = deformed.on_segments(segments, fractions)
    sizes, signs = abs(found.moment), np.sign(found.moment_rate)
    before = np.flatnonzero((signs[:-1] * signs[1:] < 0) & (segments[:-1] == segments[1:]))
    if len(before):
        owners = segments[before]
        peaks = _peaks(deformed, owners, fractions[before], fractions[before + 1])
        segments, fractions = np.append(segments, owners), np.append(fractions, peaks)
        sizes = np.append(sizes, abs(deformed.on_segments(owners, peaks).moment))

    members, shapes = deformed.segment_members[segments], deformed.mesh.segments.shapes
    places = shapes.start[0, segments] + shapes.share[0, segments] * fractions
    is_at_end = (fractions == 1) & (shapes.rest[0, segments] == 0)
    # By member, then from the largest moment down; of equal ones, the nearest to the start.
    order = np.lexsort((places, -sizes, members))
    best = order[np.unique(members[order], return_index=True)[1]]
    return np.where(is_at_end, 1.0, np.minimum(places, 1))[best]


def _steps(deformed: Deformed) -> np.ndarray:
    bending = deformed.bending
    steps = np.full(len(bending.methods), _STEPS_PER_SEGMENT)
    if len(general := bending.general_numbers):
        phases = bending.general(frames=1).foundation_phases()[0]
        steps[general] += np.minimum(_STEPS_PER_RADIAN * phases, _MOST_STEPS).astype(int)
    return steps


def _peaks(
    deformed: Deformed, segments: np.ndarray, low: np.ndarray, high: np.ndarray
) -> np.ndarray:
    from scipy.optimize.elementwise import find_root

    def rate(fractions: np.ndarray, owners: np.ndarray) -> np.ndarray:
        return deformed.on_segments(owners.astype(int), fractions).moment_rate

    found = find_root(rate, (low, high), args=(segments,), tolerances={"xatol": 1e-11})
    # A rate that is only rounding has no bracket on a second look, and no peak.
    return np.where(found.success, found.x, low)
