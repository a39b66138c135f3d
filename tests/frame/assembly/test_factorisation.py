"""The sparse symmetric factorisation, and the sums that cancel."""

from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse

from exactframe.frame.assembly.compensated import careful_sum, product_parts
from exactframe.frame.assembly.factorisation import SymmetricFactor


@pytest.mark.parametrize("pivot", [0.0, 1e-18, -1e-12, 1e-7])
@pytest.mark.parametrize("seed", range(3))
def test_pivots_near_zero_cost_neither_the_count_nor_the_digits(seed, pivot):
    random = np.random.default_rng(seed)
    matrix = np.triu(np.tril(random.standard_normal((30, 30)), 3))
    matrix += matrix.T
    # Each of these rows is eliminated with nothing before it to change its pivot.
    for row in 0, 10, 20:
        matrix[:row, row] = matrix[row, :row] = 0
        matrix[row, row] = pivot
    right = random.standard_normal((30, 2))

    factor = SymmetricFactor(sparse.csr_array(matrix), np.ones(30))

    assert factor.negatives == np.count_nonzero(np.linalg.eigvalsh(matrix) < 0)
    assert factor.solve(right) == pytest.approx(np.linalg.solve(matrix, right), rel=1e-8)


def test_a_product_less_its_rounded_value_is_exact():
    a, b = np.random.default_rng(0).standard_normal((2, 50))

    found = careful_sum(*product_parts(a, b), -a * b)

    assert list(found) == [
        Fraction(x) * Fraction(y) - Fraction(x * y) for x, y in zip(a, b, strict=True)
    ]
