"""Which points lie on which line segments, in time that grows about as their number."""

import numpy as np

# Up to this many pairs, testing all of them is quicker than importing SciPy's tree.
_FEW_PAIRS = 100_000
_NEIGHBOURS = 8
# A pile of overlapping segments has pairs without end, and a few of them make the point.
_PIECES_PER_SEGMENT = 8


def points_on_segments(
    points: np.ndarray, starts: np.ndarray, spans: np.ndarray, tolerance: float
) -> list[tuple[int, int, float]]:
    """Each segment and point that are nearer than `tolerance` times the segment's length.

    The third entry says where the point lies along the segment, from 0 to 1.
    """
    if len(points) * len(starts) <= _FEW_PAIRS:
        segment, point = np.indices((len(starts), len(points))).reshape(2, -1)
    else:
        segment, point = _candidates(points, starts, spans, tolerance)
    span, offset = spans[segment], points[point] - starts[segment]
    squared_length = (span * span).sum(axis=1)
    fraction = np.clip((offset * span).sum(axis=1) / squared_length, 0, 1)
    gap = offset - fraction[:, None] * span
    near = (gap * gap).sum(axis=1) <= tolerance**2 * squared_length
    return list(
        zip(segment[near].tolist(), point[near].tolist(), fraction[near].tolist(), strict=True)
    )


def _candidates(
    points: np.ndarray, starts: np.ndarray, spans: np.ndarray, tolerance: float
) -> np.ndarray:
    """Pairs that may be near. A piece of a segment with many points around it is halved."""
    from scipy.spatial import KDTree

    # The tree cannot part points that are equal, so it holds each place once.
    places, first_at, place_of = np.unique(points, axis=0, return_index=True, return_inverse=True)
    tree, lengths = KDTree(places), np.hypot(*spans.T)
    segments, middles, reach = np.arange(len(starts)), np.full(len(starts), 0.5), 0.5
    pairs = []
    while len(segments):
        centres = starts[segments] + middles[:, None] * spans[segments]
        distances, found = tree.query(centres, _NEIGHBOURS)
        within = distances <= ((reach + tolerance) * lengths[segments])[:, None]
        pairs.append([segments[np.nonzero(within)[0]], found[within]])
        crowded = np.flatnonzero(within[:, -1] & (reach > tolerance))
        crowded = crowded[: _PIECES_PER_SEGMENT * len(starts) // 2]
        reach /= 2
        segments = np.repeat(segments[crowded], 2)
        middles = (middles[crowded, None] + np.array([-reach, reach])).ravel()
    segment, place = np.unique(np.hstack(pairs), axis=1)
    # Of several points at one place, the first and the last stand for all.
    last_at = np.zeros_like(first_at)
    np.maximum.at(last_at, place_of.ravel(), np.arange(len(points)))
    both = [[segment, first_at[place]], [segment, last_at[place]]]
    return np.unique(np.hstack(both), axis=1)
