"""Sums whose terms nearly cancel, as if in twice the precision (Ogita, Rump and Oishi 2005).

NumPy has no such sum, and its long double is an ordinary double on some platforms.
"""

import numpy as np

# Multiplying by this splits a double into two halves whose products are exact (Dekker 1971).
_SPLITTER = 2.0**27 + 1


def product_parts(a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The rounded product and its rounding error, which add up to the exact product."""
    product = a * b
    (a_high, a_low), (b_high, b_low) = _halves(a), _halves(b)
    error = a_low * b_low - (((product - a_high * b_high) - a_low * b_high) - a_high * b_low)
    return product, error


def _halves(value: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    scaled = _SPLITTER * value
    high = scaled - (scaled - value)
    return high, value - high


def sum_parts(a: np.ndarray, b: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The rounded sum and its rounding error, which add up to the exact sum."""
    total = a + b
    share_of_b = total - a
    return total, (a - (total - share_of_b)) + (b - share_of_b)


def careful_sum(first: np.ndarray, *others: np.ndarray) -> np.ndarray:
    """The sum of arrays, with the rounding error of each addition put back."""
    total, errors = first, np.zeros(1)
    for term in others:
        total, error = sum_parts(total, term)
        errors = errors + error
    return total + errors
