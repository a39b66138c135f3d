"""mpmath's precision is global, and threads must not take it from each other."""

import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import mpmath
import pytest
from support.frames import column

import exactframe as ef
from exactframe.onebay import column as one_bay_column
from exactframe.precision import working_digits
from exactframe.verify import verified_load_factors
from exactframe.verify.two_bar import confirm


@pytest.fixture
def eager_switching():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(interval)


def test_threads_get_the_digits_of_a_single_thread(eager_switching):
    tapered = ef.Model(**column(I=[1e-5, 9e-5]))
    fixed_base, free_top, no_brace = (1, 0), (0, 1), (0, 1)
    jobs = [
        partial(verified_load_factors, tapered, 1, 50),
        partial(verified_load_factors, tapered, 1, 16),
        partial(confirm, {"e": "-0.002"}, 20),
        partial(one_bay_column._load_in_mpmath, 0.1, 1.0, *fixed_base, *free_top, *no_brace),
    ]
    alone, precision = [job() for job in jobs], mpmath.mp.prec

    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda job: job(), jobs * 2))

    assert together == alone * 2
    assert mpmath.mp.prec == precision


def test_a_precision_that_was_changed_from_outside_is_an_error():
    precision = mpmath.mp.prec

    with pytest.raises(ef.AnalysisError, match="another thread"), working_digits(50):
        mpmath.mp.dps = 15

    assert mpmath.mp.prec == precision
