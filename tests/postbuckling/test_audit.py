"""The audit of the two-bar paper."""

import pytest
from support.recomputed import mismatches

from exactframe.verify import audit


@pytest.fixture(scope="module")
def audited():
    return audit("two-bar")


def test_every_value_and_equation_keeps_its_verdict(audited):
    assert audited.moved == ()


def test_every_independently_recomputed_value_is_matched_to_its_digits(audited):
    assert mismatches(audited.papers[0]) == {}
