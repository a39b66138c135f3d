"""Vectors of the variables, kept as the columns of an array: (variables, points)."""

from typing import NamedTuple

import numpy as np

Array = np.ndarray


def dot(a: Array, b: Array) -> Array:
    """The scalar products of columns."""
    return np.einsum("im,im->m", a, b)


def length(a: Array) -> Array:
    """The lengths of columns."""
    return np.sqrt(dot(a, a))


class Normalised(NamedTuple):
    """Columns as their directions, of length one, and their lengths."""

    directions: Array
    lengths: Array


def normalise(a: Array) -> Normalised:
    """Normalise the columns. Scaling them first avoids overflow, whatever their units."""
    largest = abs(a).max(axis=0)
    size = largest * length(a / largest)
    return Normalised(a / size, size)
