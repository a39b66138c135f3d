"""Elimination across many matrices, against the definitions of its results."""

import numpy as np
import pytest

from exactframe.member.elimination import FEWEST_MATRICES, orthonormal_bases

COUNTS = [1, FEWEST_MATRICES + 1]


def definite_matrices(count, size=7):
    factors = np.random.default_rng(count).standard_normal((count, size, size))
    return factors @ factors.mT + np.eye(size)


@pytest.mark.parametrize("count", COUNTS)
def test_a_basis_is_an_upper_triangle_that_is_orthonormal_in_its_matrix(count):
    matrices = definite_matrices(count)

    bases = orthonormal_bases(matrices)

    assert abs(bases.mT @ matrices @ bases - np.eye(7)).max() < 1e-13
    assert abs(np.tril(bases, -1)).max() < 1e-15


@pytest.mark.parametrize("count", COUNTS)
@pytest.mark.parametrize("entry", [-1, 0])
def test_one_matrix_that_is_not_definite_is_refused(count, entry):
    matrices = definite_matrices(count)
    matrices[-1, 3, 3] = entry

    with pytest.raises(np.linalg.LinAlgError):
        orthonormal_bases(matrices)
