"""The secant climb on polynomials, whose zeros are known."""

import math
import subprocess
import sys

import numpy as np
import pytest

from exactframe.climb import climb, climb_one

LIMITS = {"tolerance": 1e-12, "most_steps": 60}


def test_each_problem_of_a_batch_reaches_its_own_lowest_zero():
    lowest = np.array([1.0, 50.0, 3.0, 8.9])
    start = np.full(4, 0.5)
    ends = climb(
        lambda p, a, b: (a - p) * (b - p), start, start / 2, [lowest, np.float64(9)], **LIMITS
    )
    assert ends.settled.all()
    assert ends.load == pytest.approx([1, 9, 3, 8.9], rel=1e-13)


@pytest.mark.parametrize("function", [lambda p: 1.0, lambda p: 1 + p])
def test_a_level_or_backward_secant_stops_unsettled(function):
    end = climb_one(function, 1.0, 0.5, **LIMITS)
    assert not end.settled
    assert end.load <= 1


def test_a_climb_that_runs_out_of_steps_has_no_load():
    end = climb_one(lambda p: math.exp(-p), 1.0, 0.5, **LIMITS)
    assert not end.settled
    assert math.isnan(end.load)


def test_the_climbs_in_float64_do_not_import_mpmath():
    script = (
        "import sys, exactframe as ef; ef.two_bar();"
        "ef.one_bay_load('portal', E=1, Ic=1, lc=1, Ib=1, lb=1); print('mpmath' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
