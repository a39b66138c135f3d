"""The audit of the two-bar paper."""

import mpmath
import pytest
from support.recomputed import mismatches

from exactframe.verify import audit
from exactframe.verify.papers.two_bar import recompute


@pytest.fixture(scope="module")
def audited():
    return audit("two-bar")


def test_every_value_and_equation_keeps_its_verdict(audited):
    assert audited.moved == ()


def test_every_independently_recomputed_value_is_matched_to_its_digits(audited):
    assert mismatches(audited.papers[0]) == {}


def test_every_value_that_does_not_agree_has_a_reason(audited):
    values = audited.papers[0].values
    assert len(values) == 274
    assert [v.row.id for v in values if v.status != "agrees" and not v.reason] == []


def test_the_faulty_equations_are_found(audited):
    faulty = [one.equation for one in audited.papers[0].equations if not one.holds]
    assert faulty == ["6", "7", "12", "14.3", "14.5", "14.7", "22", "23", "24, n = 4"]


def test_a_linear_load_is_found_to_the_digits_asked_for():
    pinned_column = {"n": "0", "alpha": "1", "Cr": "0", "Ct": "inf", "R": "0"}
    found = recompute("load_I0_linear", pinned_column, 60)
    with mpmath.workdps(70):
        assert abs(found - mpmath.pi**2) < 1e-60


def test_the_factor_on_ct_that_a_reason_names_brings_those_loads_within_one_percent(audited):
    rows = [
        value.row
        for value in audited.papers[0].values
        if value.row.inputs.get("Ct") in ("5", "10") and value.row.quantity == "beta2_limit"
    ]
    assert len(rows) == 14
    for row in rows:
        scaled = {**row.inputs, "Ct": str(float(row.inputs["Ct"]) * 64 / 27)}
        assert recompute(row.quantity, scaled, 15) == pytest.approx(float(row.printed), rel=0.01)
