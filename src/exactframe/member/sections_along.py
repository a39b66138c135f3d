"""Whether spans are short enough for a polynomial to follow their areas and section moduli."""

import numpy as np

from exactframe.member import gauss
from exactframe.member.cells import Cells
from exactframe.member.laws import Law
from exactframe.member.spans import Spans
from exactframe.model.written_laws import Written

# The logarithm of the ratio of a span's depths, and the share of a written law's last terms.
_LARGEST_GROWTH, _TOLERANCE = 0.6, 1e-11


def _written(law: Law) -> list[Written]:
    quantities = law.section.area, law.section.section_modulus
    return [quantity for quantity in quantities if isinstance(quantity, Written)]


def follow_their_sections(spans: Spans) -> np.ndarray:
    """For each span, in all the frames."""
    is_short = abs(spans.shapes.growth).max(axis=0) <= _LARGEST_GROWTH
    if not any(map(_written, spans.catalogue.laws)):
        return is_short
    frames = spans.frames
    cells = Cells.of(spans, frames)
    s, is_resolved = cells.along(gauss.NODES), np.ones(len(cells.part), bool)
    for rows, law in cells.by_law(spans.catalogue):
        for quantity in _written(law):
            values = np.broadcast_to(quantity.at(s[rows]), s[rows].shape)
            is_resolved[rows] &= cells.share[rows] <= 1 / quantity.cells
            for form in values, 1 / values:
                is_resolved[rows] &= gauss.last_terms(form) <= _TOLERANCE * form.max(axis=1)
    return is_short & is_resolved.reshape(frames, -1).all(axis=0)
