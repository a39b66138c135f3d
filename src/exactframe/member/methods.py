"""Choosing the quickest exact method for each span."""

import numpy as np

from exactframe.member import closed_forms
from exactframe.member.actions import Use
from exactframe.member.loading import ALONG, UNEVEN_ACROSS
from exactframe.member.spans import Spans


class Method:
    """How a span's table is computed. An enumeration would be slow to look up."""

    PRISMATIC = 0
    QUADRATIC = 1
    GENERAL = 2
    QUINTIC = 3


def uses_are_alike(spans: Spans) -> bool:
    """Whether one `Bending` serves every use: at most, prismatic members have uniform loads."""
    catalogue = spans.catalogue
    if catalogue.imperfection is not None or catalogue.loads is None:
        return catalogue.imperfection is None
    return catalogue.load_kinds <= {"across"} and not np.count_nonzero(spans.shapes.growth)


def choose_methods(spans: Spans, use: Use) -> np.ndarray:
    """For each span. The closed forms take a constant axial force, and a uniform load at most."""
    catalogue, methods = spans.catalogue, np.zeros(len(spans.parts), int)
    has_closed_form = catalogue.is_plain[spans.parts]
    if np.count_nonzero(spans.shapes.growth):
        is_tapered = spans.shapes.growth.any(axis=0)
        methods[is_tapered] = Method.QUADRATIC
        has_closed_form &= ~is_tapered | _is_quadratic(spans, use)
    for kind in catalogue.load_kinds:
        is_uneven = (use.axial and kind in ALONG) or (use.loads and kind in UNEVEN_ACROSS)
        if is_uneven and np.count_nonzero(has_closed_form):
            has_closed_form &= ~_has_load(spans, kind)
    if catalogue.imperfection is not None and all(use):
        has_closed_form &= ~catalogue.imperfection.is_present[spans.parts]
    methods[~has_closed_form] = Method.GENERAL
    return methods


def _is_quadratic(spans: Spans, use: Use) -> np.ndarray:
    """Whether each span suits the closed forms of a taper with n = 2."""
    found = spans.catalogue.is_quadratic[spans.parts]
    if np.count_nonzero(found):
        found &= abs(spans.shapes.growth).max(axis=0) <= closed_forms.LARGEST_GROWTH
        if use.loads and "across" in spans.catalogue.load_kinds:
            found &= ~_has_load(spans, "across")
    return found


def _has_load(spans: Spans, kind: str) -> np.ndarray:
    """For each span."""
    return abs(spans.catalogue.load(kind)).max(axis=(0, 2))[spans.parts] != 0
