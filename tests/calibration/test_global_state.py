"""A calibration leaves its caller's random numbers alone."""

import random

import numpy as np
import pytest
from support.codes import SMALL

import exactframe as ef


def global_states():
    _, key, position, *_ = np.random.get_state()  # noqa: NPY002
    return key.tolist(), position, random.getstate()


@pytest.mark.parametrize("grid", [False, True])
def test_the_global_generators_are_untouched(grid):
    before = global_states()
    ef.calibrate(SMALL, grid=grid, seed=3)
    assert global_states() == before
