"""Vectors of the variables, kept as the columns of an array: (variables, points)."""

import numpy as np

Array = np.ndarray


def dot(a: Array, b: Array) -> Array:
    """The scalar products of columns."""
    return np.einsum("im,im->m", a, b)


def length(a: Array) -> Array:
    """The lengths of columns."""
    return np.sqrt(dot(a, a))


def unit(a: Array) -> tuple[Array, Array]:
    """Columns scaled to length one, and their lengths, in any units without overflow."""
    largest = abs(a).max(axis=0)
    size = largest * length(a / largest)
    return a / size, size
