"""The audits of portal-gable and tapered-gable."""

import math
import re
from functools import cache

import mpmath
import pytest
from support.recomputed import mismatches

from exactframe.errors import AnalysisError
from exactframe.generated.mp import frames_appendix, frames_gable
from exactframe.precision import lowest_zero
from exactframe.verify import audit
from exactframe.verify.papers import portal_gable, tapered_gable
from exactframe.verify.papers.portal_gable_determinant import critical_load
from exactframe.verify.papers.portal_gable_probability import failure_probability, thresholds

audited = cache(audit)


def equations(paper):
    return {check.id: check for check in audited(paper).papers[0].equations}


@pytest.mark.parametrize("paper", ["portal-gable", "tapered-gable"])
def test_every_value_matches_its_independent_recomputation_and_keeps_its_verdict(paper):
    assert mismatches(audited(paper).papers[0]) == {}
    assert audited(paper).moved == ()


def test_the_whole_appendix_is_checked_and_each_fault_is_corrected():
    checks = equations("portal-gable")
    assert all(f"pg-eq-{number}" in checks for number in range(13, 146))
    faulty = {name.removeprefix("pg-eq-"): one for name, one in checks.items() if not one.holds}
    assert " ".join(faulty) == (
        "pg-table-1-condition-4 16 19 22 39 40 45 48 51 73 82 83 95 96 102 103 "
        "108 111 134 135 142 143 144 105-omitted"
    )
    assert all(one.correction and "P_all" in one.note for one in faulty.values())


@pytest.mark.parametrize(
    ("number", "load"),
    [
        (16, 8209),
        (22, 1783),
        (39, 1599),
        (45, 19051),
        (51, 94305),
        (82, 126.8),
        (95, 10.1),
        (144, 139.5),
    ],
)
def test_the_effect_of_a_fault_matches_its_independent_recomputation(number, load):
    note = equations("portal-gable")[f"pg-eq-{number}"].note
    found = float(re.search(r"P_all = ([\d.]+)", note)[1])
    assert round(found, 1 if isinstance(load, float) else 0) == load


def test_the_tapered_gable_has_swapped_labels_and_no_pi():
    faulty = [name for name, one in equations("tapered-gable").items() if not one.holds]
    assert faulty == ["tg-eq-8", "tg-eq-9-label", "tg-eq-14-label", "tg-eq-12", "tg-eq-13"]


def test_a_changed_kernel_moves_the_equations_that_rest_on_it(monkeypatch):
    matrix, braced = frames_appendix.prismatic_portal, frames_gable.pinned_braced
    monkeypatch.setattr(frames_appendix, "prismatic_portal", lambda *at: matrix(*at) * 1.000001)
    monkeypatch.setattr(frames_gable, "pinned_braced", lambda *at: braced(*at) + 1e-6)
    checks = [*portal_gable.check_equations(15), *tapered_gable.check_equations(15)]
    moved = {check.id for check in checks if check.holds != check.recorded_holds}
    assert {"pg-eq-15", "pg-prismatic-portal-corrected", "tg-eq-15"} <= moved
    assert not {"pg-eq-44", "tg-eq-16"} & moved


def test_each_printed_probability_is_within_two_standard_errors_as_its_reason_says():
    values = [one for one in audited("portal-gable").papers[0].values if one.row.quantity == "P_f"]
    assert len(values) == 4
    for value in values:
        error = math.sqrt(value.computed * (1 - value.computed) / 1000)
        gap = abs(float(value.row.printed) - value.computed) / error
        assert gap < 2
        assert f"{gap:.1f} standard errors" in value.reason


@pytest.mark.parametrize("distribution", ["normal", "lognormal"])
def test_the_quadrature_has_converged(distribution):
    case = (*portal_gable.table_4()[2], distribution, 0.2)
    assert failure_probability(*case) == pytest.approx(failure_probability(*case, 80), abs=2e-8)


def test_the_springs_thresholds_match_their_independent_recomputation():
    expected = [
        [0.864689, 0.829450, 0.808563],
        [0.839024, 0.888700, 0.726631],
        [0.753476, 0.646490, 0.648382],
        [0.750661, 0.727374, 0.613128],
    ]
    for case, shares in zip(portal_gable.table_4(), expected, strict=True):
        assert list(thresholds(*case).values()) == pytest.approx(shares, abs=5e-7)


def test_the_asked_digits_do_not_change_when_more_are_asked_for():
    frame, _ = portal_gable.table_4()[1]
    with mpmath.workdps(70):
        assert abs(critical_load(frame, 40) / critical_load(frame, 60) - 1) < 1e-40


@pytest.mark.parametrize("gap", ["0", "1e-12", "0.5"])
def test_the_root_finder_stops_at_the_first_of_two_close_zeros(gap):
    root = lowest_zero(lambda p: (7 - p) * (7 + mpmath.mpf(gap) - p) * (9 - p), 25)
    assert abs(root - 7) < 1e-24


@pytest.mark.parametrize("function", [lambda p: 1 + p, lambda p: p * 0 + 1, lambda p: 1 / (3 - p)])
def test_the_root_finder_takes_no_pole_or_constant_for_a_zero(function):
    with pytest.raises(AnalysisError):
        lowest_zero(function, 15)
