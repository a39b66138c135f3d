"""Where along each member the moment is largest."""

import numpy as np

from exactframe.frame.assembly.deformed import Deformed
from exactframe.frame.assembly.extremes import Points, best_of_members, search_steps, spaced_points
from exactframe.member.bending import Method

# The moment of such a segment is less than one sine wave, so its peaks are half a segment apart.
_PRISMATIC_STEPS = 3


def moment_peaks(deformed: Deformed) -> Points:
    """(members, 3): where the moment is largest in size, most positive, and most negative."""
    is_prismatic = deformed.bending.methods == Method.PRISMATIC
    points = spaced_points(np.where(is_prismatic, _PRISMATIC_STEPS, search_steps(deformed.bending)))
    segments, fractions = points
    found = deformed.on_segments(segments, fractions)
    moments, signs = found.moment, np.sign(found.moment_rate)
    before = np.flatnonzero((signs[:-1] * signs[1:] < 0) & (segments[:-1] == segments[1:]))
    if len(before):
        owners = segments[before]
        peaks = Points(owners, _peaks(deformed, owners, fractions[before], fractions[before + 1]))
        points = points.followed_by(peaks)
        moments = np.append(moments, deformed.on_segments(*peaks).moment)
    best = [
        best_of_members(deformed.mesh, points, one) for one in (abs(moments), moments, -moments)
    ]
    return points.select(np.column_stack(best))


def _peaks(
    deformed: Deformed, segments: np.ndarray, low: np.ndarray, high: np.ndarray
) -> np.ndarray:
    from scipy.optimize.elementwise import find_root

    def rate(fractions: np.ndarray, owners: np.ndarray) -> np.ndarray:
        return deformed.on_segments(owners.astype(int), fractions).moment_rate

    found = find_root(rate, (low, high), args=(segments,), tolerances={"xatol": 1e-11})
    # A rate that is only rounding has no bracket on a second look, and no peak.
    return np.where(found.success, found.x, low)
