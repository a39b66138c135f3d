"""Gauss's rule of 16 points on a cell that runs from 0 to 1."""

import numpy as np
from numpy.polynomial import legendre

POINTS = 16
_roots, _weights = legendre.leggauss(POINTS)
NODES, WEIGHTS = (_roots + 1) / 2, _weights / 2
LEGENDRE = legendre.legvander(_roots, POINTS - 1)
"""(nodes, degrees): the values of Legendre's polynomials."""
TO_LEGENDRE = np.linalg.inv(LEGENDRE)
INTEGRAL = legendre.legvander(_roots, POINTS) @ legendre.legint(TO_LEGENDRE, lbnd=-1, scl=0.5)
"""From values at the nodes to their integral from 0 to each node."""

_TOLERANCE = 2e-14
_MIDDLE_AND_LAST = TO_LEGENDRE[[6, 7, 14, 15]]


def is_smooth(values: np.ndarray) -> np.ndarray:
    """Whether the rule integrates these values (kinds, cells, nodes), which are scaled to about 1.

    The error is about the Legendre term of order 32, which the decay from order 6 to 15 predicts.
    """
    terms = abs(_MIDDLE_AND_LAST @ values.reshape(-1, POINTS).T).reshape(4, *values.shape[:2])
    middle, last = np.maximum(terms[0], terms[1]), np.maximum(terms[2], terms[3])
    decay = last / np.maximum(np.maximum(middle, last), _TOLERANCE)
    return (last * decay * decay <= _TOLERANCE).all(axis=0)


def last_terms(values: np.ndarray) -> np.ndarray:
    """About the error of the polynomial through values at the nodes, which are the last axis."""
    terms = abs(values @ TO_LEGENDRE[-2:].T)
    return np.maximum(terms[..., 0], terms[..., 1])
