"""The exact stiffness of any member, by the series of derive/member/series.py."""

import numpy as np

from exactframe.generated.float64 import member_series as kernels
from exactframe.member.taper import DEGREES, Taper, exprel, graded

# In one cell ln s changes by 0.2, ln EI by 0.5 and the phase by 2 at most: 26 terms then suffice.
_TERMS = 26
_CELL_GROWTH, _CELL_LOG_RIGIDITY, _CELL_PHASE = 0.2, 0.5, 2.0
_MOST_CELLS = 2**16
_CELLS_AT_ONCE = 2048

_ORDERS = np.arange(_TERMS + 1.0)
# Times the Taylor terms of a function: its end value, and its integrals times 1 and x.
_SUMS = np.stack([np.ones_like(_ORDERS), 1 / (_ORDERS + 1), 1 / (_ORDERS + 2)])
# The three solutions start from a unit moment, a unit f0 and a unit f1.
_START_MOMENT, *_FORCINGS = np.eye(3)[:, :, None]


class TooManyCellsError(Exception):
    """The axial force of the member at `index` is beyond the series' reach."""

    def __init__(self, index: int) -> None:
        self.index = index


def tables(taper: Taper, p0: np.ndarray, p1: np.ndarray) -> np.ndarray:
    """The `on_chord` table of each member in flat arrays, for the compression p0 + p1 x."""
    counts = _cell_counts(taper, np.maximum(abs(p0), abs(p0 + p1)))
    result = np.empty((len(p0), 3, 4))
    for count in np.unique(counts).tolist():
        chosen = np.flatnonzero(counts == count)
        step = max(1, _CELLS_AT_ONCE // count)
        for rows in (chosen[first : first + step] for first in range(0, len(chosen), step)):
            law = Taper(*(constants[rows] for constants in taper))
            result[rows] = _merged(law, p0[rows], p1[rows], count)
    return result


def _cell_counts(taper: Taper, force: np.ndarray) -> np.ndarray:
    growth = taper.growth
    steepest = taper.power + 3 * (taper.weights[:, 3] != 0)
    stretch = np.maximum(1, np.exp(growth) / np.sqrt(taper.rigidity(growth))) / exprel(growth)
    needed = np.maximum(
        abs(growth) * np.maximum(1 / _CELL_GROWTH, steepest / _CELL_LOG_RIGIDITY),
        np.sqrt(force) * stretch / _CELL_PHASE,
    )
    if not needed.max() <= _MOST_CELLS:
        raise TooManyCellsError(int(needed.argmax()))
    return 2 ** np.ceil(np.log2(np.maximum(needed, 1))).astype(int)


def _merged(taper: Taper, p0: np.ndarray, p1: np.ndarray, count: int) -> np.ndarray:
    """Members of `count` cells each, merged in pairs until one is left."""
    index, growth = np.arange(count)[:, None], taper.growth
    start, length = graded(growth, index, count)
    rigidity, local = taper.part(growth * index / count, growth / count)
    scale = length * length / rigidity
    sums = _solution_sums(
        _rigidity_terms(local).reshape(_TERMS, -1),
        ((p0 + p1 * start) * scale).ravel(),
        (p1 * length * scale).ravel(),
    )
    places = [start, length, rigidity]
    cells = np.array(kernels.cell(*sums.reshape(9, count, -1), *places))
    force = [p0, p1]
    while cells.shape[1] > 1:
        cells = np.array(kernels.merge(*cells[:, ::2], *cells[:, 1::2], *force))
    return kernels.on_chord(*cells[:, 0], *force)


def _rigidity_terms(cell: Taper) -> np.ndarray:
    """The Taylor terms of EI in each cell, shaped (terms, cells, members)."""
    used = 4 if cell.weights[..., 1:].any() else 1
    powers, eta = cell.power[:, None] + DEGREES[:used], np.expm1(cell.growth)[:, None]
    terms = np.ones((_TERMS, *powers.shape))
    ratios = kernels.next_power_term(_ORDERS[: _TERMS - 1, None, None], 1.0, powers, eta)
    np.cumprod(ratios, axis=0, out=terms[1:])
    return np.einsum("kmj,cmj->kcm", terms, cell.weights[..., :used])


def _solution_sums(rigidity: np.ndarray, p0: np.ndarray, p1: np.ndarray) -> np.ndarray:
    """`_SUMS` of the slopes of the three solutions, shaped (3, 3 solutions x cells)."""
    slopes = np.zeros((_TERMS + 1, 3, len(p0)))
    curvatures = np.empty_like(slopes)
    moment = _START_MOMENT
    for k in range(_TERMS):
        lagging = np.einsum("jc,jsc->sc", rigidity[k:0:-1], curvatures[:k])
        curvatures[k] = kernels.curvature_term(moment, lagging)
        forcing = _FORCINGS[k] if k < len(_FORCINGS) else 0.0
        # At k = 0 the term before is slopes[-1], which is still zero.
        slopes[k + 1], moment = kernels.next_terms(
            k, slopes[k], slopes[k - 1], curvatures[k], forcing, p0, p1
        )
    return _SUMS @ slopes.reshape(_TERMS + 1, -1)
