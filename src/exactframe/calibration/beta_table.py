"""Beta as a function of the design resistance z, tabled once so that a search needs no FORM."""

import math

import numpy as np
from scipy.interpolate import CubicSpline

from exactframe.calibration.indices import indices
from exactframe.calibration.layout import Layout
from exactframe.probability.arrays import Array

# This is in ln z. Beta is nearly linear in it, so a spline errs only where design points compete.
_SPACING = 0.06
# Mean strength over mean load. Wider bounds lead to no useful code, and are extrapolated.
_LEAST_STRENGTH, _MOST_STRENGTH = 0.1, 200.0


class BetaTable:
    """A spline of beta(ln z) for each row, over all that the factors' bounds allow."""

    def __init__(self, layout: Layout, lower: Array, upper: Array) -> None:
        self._layout = layout
        corners = np.column_stack([lower, upper])
        # z is least with the lowest load factors and the highest phi, and greatest in reverse.
        reach = layout.row_z(corners, phi_from=np.column_stack([upper, lower]))
        # At this z the mean strength equals the mean load.
        balance = np.array(
            [
                [np.dot(ratios, [load.bias for load in loads]) / resistance.bias]
                for resistance, loads, ratios in layout.states
            ]
        )
        ends = np.log(np.clip(reach, _LEAST_STRENGTH * balance, _MOST_STRENGTH * balance))
        start, stop = np.hsplit(ends, 2)
        widths = np.maximum(stop - start, _SPACING)
        self._pieces = max(4, math.ceil(widths.max() / _SPACING))
        self._start, self._spacing = start, widths / self._pieces
        nodes = np.arange(self._pieces + 1)
        betas = indices(layout.states, np.exp(self._start + self._spacing * nodes))
        layout.require_solved(betas)
        # SciPy evaluates all curves at the same points, but here each row has its own. A call
        # for each row is slower: see benchmarks/calibration.py.
        # The axes (powers, pieces, rows) become (powers, the pieces of one row after another).
        self._cubics = CubicSpline(nodes, betas.T).c.transpose(0, 2, 1).reshape(4, -1)
        self._offsets = self._pieces * np.arange(len(betas))[:, None]
        self._slopes = (betas[:, -1:] - betas[:, :1]) / self._pieces

    def __call__(self, factors: Array) -> Array:
        """The members' betas for each column of factors."""
        z = np.maximum(self._layout.row_z(factors), 1e-12)
        position = (np.log(z) - self._start) / self._spacing
        inside = np.clip(position, 0, self._pieces)
        piece = np.minimum(inside.astype(int), self._pieces - 1)
        t = inside - piece
        a, b, c, d = self._cubics.take(piece + self._offsets, axis=1)
        betas = ((a * t + b) * t + c) * t + d + self._slopes * (position - inside)
        return self._layout.worst_cases(betas)
