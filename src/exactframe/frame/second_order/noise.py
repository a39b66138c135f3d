"""The sizes below which the values of a result are rounding errors, and are shown as 0."""

import numpy as np

from exactframe.frame.second_order.diagrams import Station
from exactframe.frame.second_order.results import Analysis
from exactframe.model.shown_units import ANGLE, FORCE, LENGTH, MOMENT, SIZE, STRESS, Kind

NOISE = 1e-10
"""A value below this share of the largest value of its kind is a rounding error."""
# Where every value of a kind should be zero, the largest is itself a rounding error. The limit is
# then this share of the size that such values could have had.
_OF_POSSIBLE = 1e-13


def noise_levels(result: Analysis) -> dict[Kind, float]:
    """The limit for each kind of quantity, in the model's units."""
    frame, diagrams = result._frame, result._diagrams
    span, places = float(frame.extent), np.linspace(0, 1, 5)
    values = diagrams.values(np.arange(len(result.members))[:, None], places)
    peak = Station(*abs(values).max(axis=(1, 2)))
    largest = max(peak.N, peak.V, peak.M / span)
    force = NOISE * largest
    if frame.has_imposed_strain:
        force = max(force, _OF_POSSIBLE * float(np.sum(result._force_scale)))
    flexibility = np.median(frame.length**3 / frame.rigidity)
    moves = diagrams.deformed.positions(places)[1]
    move = max(NOISE * abs(moves).max(), _OF_POSSIBLE * largest * flexibility)
    stresses = (one.max_stress.stress for one in result.members.values() if one.max_stress)
    return {
        FORCE: force,
        MOMENT: force * span,
        SIZE: move,
        ANGLE: move / span,
        LENGTH: NOISE * span,
        STRESS: max(stresses, default=0.0) * force / largest if largest else 0.0,
    }
