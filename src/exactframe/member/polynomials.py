"""A smooth quantity on a cell, by its values at `PLACES`, which are the last axis of an array.

Between the cell's ends it is the polynomial through the values at the inner places.
"""

import numpy as np
from numpy.polynomial import chebyshev

from exactframe.member.gauss import NODES, POINTS

PLACES = np.concatenate([[0], NODES, [1]])
"""Fractions of the cell: its start, Gauss's nodes, and its end."""
INSIDE, ENDS = slice(1, -1), slice(None, None, len(PLACES) - 1)

_DEGREES = np.arange(POINTS)
_TO_TERMS = np.linalg.inv(chebyshev.chebvander(2 * NODES - 1, POINTS - 1)).T
# From the terms of a polynomial to those of its rate.
_RATE = np.pad(chebyshev.chebder(np.eye(POINTS), scl=2), ((0, 1), (0, 0))).T
# A resolved polynomial has far fewer peaks than this grid has steps.
_GRID = np.linspace(0, 1, 17)
_NEWTON_STEPS, _NOISE = 4, 1e-12


def _basis(fractions: np.ndarray) -> np.ndarray:
    return np.cos(np.arccos(2 * fractions - 1)[..., None] * _DEGREES)


_TO_PLACES = _TO_TERMS @ _basis(PLACES).T
_RATES_ON_GRID = _TO_TERMS @ _RATE @ _basis(_GRID).T


def extended(at_nodes: np.ndarray) -> np.ndarray:
    """From values at the nodes alone to those at all the places."""
    return at_nodes @ _TO_PLACES


def at(values: np.ndarray, fractions: np.ndarray) -> np.ndarray:
    """Each quantity at its own fraction of its cell."""
    start, end = values[..., 0], values[..., -1]
    # Counted from the start, a constant comes back without any rounding.
    terms = (values[..., INSIDE] - start[..., None]) @ _TO_TERMS
    inside = start + (terms * _basis(fractions)).sum(axis=-1)
    return np.where(fractions == 0, start, np.where(fractions == 1, end, inside))


def peaks(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The fractions and the values of each quantity's start, its highest inner peak, and its end.

    Without an inner peak, the second is the start again.
    """
    flat = values.reshape(-1, len(PLACES))
    fractions, heights = np.zeros((len(flat), 3)), flat[:, [0, 0, -1]]
    fractions[:, 2] = 1
    rates = flat[:, INSIDE] @ _RATES_ON_GRID
    before, after = rates[:, :-1], rates[:, 1:]
    fall = before - after
    rows, steps = np.nonzero((before > 0) & (after <= 0) & (fall > _NOISE * abs(heights[:, :1])))
    if len(rows):
        terms, share = flat[rows, INSIDE] @ _TO_TERMS, before[rows, steps] / fall[rows, steps]
        place, height = _climbed(terms, _GRID[steps], _GRID[steps + 1], share)
        # Where a row has several peaks, the last to be assigned is the highest.
        order = np.argsort(height)
        fractions[rows[order], 1], heights[rows[order], 1] = place[order], height[order]
    shape = (*values.shape[:-1], 3)
    return fractions.reshape(shape), heights.reshape(shape)


def _climbed(
    terms: np.ndarray, low: np.ndarray, high: np.ndarray, share: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Newton's method on the rate, from a share of the way between the bounds of each peak."""
    rate = terms @ _RATE
    derivatives = np.stack([rate, rate @ _RATE])
    place = low + share * (high - low)
    for _ in range(_NEWTON_STEPS):
        slope, curvature = (derivatives * _basis(place)).sum(axis=2)
        step = slope / np.where(curvature < 0, curvature, -np.inf)
        place = np.minimum(np.maximum(place - step, low), high)
    return place, (terms * _basis(place)).sum(axis=1)
