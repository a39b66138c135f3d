"""The audit of the semirigid paper, and the reasons that it gives for each difference."""

import math
from decimal import Decimal

import mpmath
import pytest
from support.recomputed import mismatches

import exactframe as ef
from exactframe.generated.mp import member_quintic
from exactframe.verify import audit
from exactframe.verify.auditing.findings import verdict
from exactframe.verify.papers import semirigid, semirigid_printed
from exactframe.verify.papers.semirigid_frames import SEKULOVIC_SALATIC
from exactframe.verify.papers.semirigid_portal import Portal, derived_element


@pytest.fixture(scope="module")
def audited():
    return audit("semirigid")


def blamed_on(audited, words):
    values = [value for value in audited.papers[0].values if words in value.reason]
    assert values
    return values


def with_areas_exchanged(frame):
    column, beam = frame.column, frame.beam
    return frame._replace(column=column._replace(A=beam.A), beam=beam._replace(A=column.A))


def retried(row, exchange_areas=False, fixity=None):
    frame = semirigid.frame_of(row.inputs)
    if exchange_areas:
        frame = with_areas_exchanged(frame)
    if fixity is not None:
        frame = frame._replace(joint=ef.Joint(fixity=fixity))
    return float(semirigid.computed_for(frame, row.quantity, row.inputs, 15))


def last_digit(row):
    return 10.0 ** Decimal(row.printed).as_tuple().exponent


def test_every_value_and_equation_keeps_its_verdict(audited):
    assert len(audited.papers[0].values) == 190
    assert audited.moved == ()


def test_every_independently_recomputed_value_is_matched_to_its_digits(audited):
    assert mismatches(audited.papers[0]) == {}


def test_every_difference_has_a_reason_and_every_erratum_a_correction(audited):
    (paper,) = audited.papers
    assert all(value.reason for value in paper.values if value.status != "agrees")
    assert all(one.correction and one.note for one in paper.equations if not one.holds)


def test_lui_chen_portal_solves_its_closed_form_to_all_digits(audited):
    """A sway portal on pins has u tan u = 6 r/(2 - r), which is 3.75 for R = 10 EI/L."""
    (found,) = (value for value in audited.papers[0].values if value.row.id.endswith("text-01"))
    with mpmath.workdps(30):
        u = mpmath.findroot(lambda u: u * mpmath.tan(u) - 3.75, 1.2)
        assert found.computed_text == mpmath.nstr(u**2, 20, strip_zeros=False)


def test_exchanged_areas_give_the_printed_digits(audited):
    for value in blamed_on(audited, "columns gives the printed digits"):
        assert verdict(value.row.printed, "", retried(value.row, True)) == "agrees", value.row.id


@pytest.mark.parametrize(("words", "exchange"), [("cutting off in", True), ("be cut off", False)])
def test_cutting_off_gives_the_printed_digits(audited, words, exchange):
    for value in blamed_on(audited, words):
        row = value.row
        assert 0 <= retried(row, exchange) - float(row.printed) < last_digit(row), row.id


def test_rounding_of_the_fixity_covers_the_gap(audited):
    for value in blamed_on(audited, "three digits only"):
        row, fixity = value.row, float(value.row.inputs["r"])
        ends = [retried(row, row.attributed_to == "paper", fixity + d) for d in (-5e-4, 5e-4)]
        low, high = min(ends) - last_digit(row), max(ends) + last_digit(row) / 2
        assert low < float(row.printed) < high, row.id


def test_a_softer_joint_fits_the_quoted_values_better(audited):
    for value in blamed_on(audited, "r = 0.6757"):
        printed = float(value.row.printed)
        assert abs(retried(value.row, fixity=0.6757) - printed) < abs(value.computed - printed) / 2


def test_critical_q_is_rounded_up(audited):
    for value in blamed_on(audited, "rounded up"):
        assert math.ceil(value.computed) == int(value.row.printed)


def test_table_4_follows_from_a_fixed_end_moment_without_thrust():
    portal = Portal(with_areas_exchanged(SEKULOVIC_SALATIC), 1)
    rotation = portal.under_beam_load(250, amplified=False).rotation
    assert float(-1e3 * rotation) == pytest.approx(166.84, abs=0.005)


@pytest.mark.parametrize("fixity", [0.3, 1])
def test_the_papers_procedure_agrees_with_the_library_below_the_limit(fixity):
    frame = SEKULOVIC_SALATIC._replace(joint=ef.Joint(fixity=fixity))
    portal = Portal(frame, fixity)
    loaded = ef.analyze(frame.model(q=250), element="quintic")
    pushed = ef.analyze(frame.model(H=2), order=1)
    found = [*portal.under_beam_load(250), portal.first_order_sway(2)]
    expected = [-loaded.members["beam0"].start.N, loaded.nodes["top0"].rz, pushed.nodes["top0"].ux]
    assert [float(value) for value in found] == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("left_out", sorted(semirigid_printed.REPAIRS))
def test_each_repair_of_the_matrix_is_needed(left_out):
    member = [mpmath.mpf(value) for value in (2, 100, 3, 0.4, 0.7)]
    partly = semirigid_printed.printed_element(*member, semirigid_printed.REPAIRS - {left_out})
    assert mpmath.norm(partly - derived_element(*member)) > 0.01


@pytest.mark.parametrize(
    ("index", "equations"), [(0, {"22", "45"}), (1, {"23", "46"}), (2, {"24", "26", "47"})]
)
def test_a_changed_kernel_is_noticed(monkeypatch, index, equations):
    true = member_quintic.coefficients

    def changed(p):
        values = list(true(p))
        values[index] *= 1 + 1e-9
        return values

    monkeypatch.setattr(member_quintic, "coefficients", changed)
    moved = {
        one.id.removeprefix("semirigid-eq-")
        for one in semirigid.check_equations(20)
        if one.holds != one.recorded_holds
    }
    assert equations <= moved
