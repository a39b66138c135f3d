"""`exactframe verify` as a check that can fail, and its page."""

import json
import re
import shutil
from dataclasses import replace

import mpmath
import pytest

from exactframe.errors import AnalysisError
from exactframe.verify.auditing import published
from exactframe.verify.auditing.findings import NoValue, verdict
from exactframe.verify.papers import benchmarks, one_bay_model, tapered_gable


@pytest.mark.parametrize(
    ("printed", "meant", "computed", "expected"),
    [
        ("2.50", "", 2.504, "agrees"),
        ("2.50", "", 2.506, "close"),
        ("2.5e3", "", 2540, "agrees"),
        ("2.50", "", 2.53, "differs"),
        ("1596", "1159.6", 13640, "differs"),
        ("1.810", "1.610", 1.669, "differs"),
        ("0.25", "2.5", 2.53, "misprint"),
        ("0.25", "2.50", 2.52, "misprint"),
        ("0.25", "2.50", 2.53, "differs"),
        ("2.50", "2.52", 2.506, "close"),
        ("0.25", "2.5", 0.3, "differs"),
        ("2.5", "", NoValue.INPUTS_MISSING, "inputs-missing"),
        ("2.5", "", NoValue.DOES_NOT_EXIST, "differs"),
    ],
)
def test_the_verdict_rule(printed, meant, computed, expected):
    assert verdict(printed, meant, computed) == expected


@pytest.mark.parametrize("name", published.paper_names())
def test_the_data_has_sources_and_reasons(name):
    paper = published.read_paper(name)

    assert paper.citation
    assert paper.provenance
    assert {row.borrowed for row in paper.rows} <= {"", "printed", "fitted"}
    assert len({row.id for row in paper.rows}) == len(paper.rows)
    assert [row.id for row in paper.rows if row.verdict != "agrees" and not row.reason] == []


def test_a_verdict_is_judged_on_all_the_digits():
    with mpmath.workdps(40):
        value = 1 + mpmath.mpf("1e-25")

    assert verdict("1.0000000000000000000000001", "", value) == "agrees"
    assert verdict("1.0000000000000000000000000", "", value) == "close"


def test_rows_that_test_a_paper_against_itself_are_marked():
    rows = [row for name in published.paper_names() for row in published.read_paper(name).rows]
    results_as_inputs = {"P_cr", "P_f", "paper", "other_rows"}

    assert [r.id for r in rows if results_as_inputs & set(r.inputs) and not r.borrowed] == []
    assert {row.id for row in rows if row.borrowed == "fitted"} == {"pg-t4-2-Pall", "pg-pf-2"}


@pytest.fixture
def data(tmp_path, monkeypatch):
    """A scratch copy of the audit's data."""
    shutil.copytree(published.DATA, tmp_path / "data")
    monkeypatch.setattr(published, "DATA", tmp_path / "data")
    return tmp_path / "data"


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def spoil_loads(monkeypatch, error):
    """Scale the paper's critical loads, whose verdict is "differs" by a factor of ten."""
    honest = tapered_gable.recompute

    def spoilt(quantity, inputs, digits):
        value = honest(quantity, inputs, digits)
        is_load = quantity == "P_cr" and not isinstance(value, NoValue)
        return value * (1 + mpmath.mpf(error)) if is_load else value

    monkeypatch.setattr(tapered_gable, "recompute", spoilt)


def test_a_changed_printed_value_moves_its_verdict_and_not_the_computed_one(cli, data):
    edit(data / "tapered-gable.csv", ",33000,", ",999,")

    run = cli("verify", "tapered-gable", "--json")

    assert run.code == 1
    assert json.loads(run.out)["moved"] == ["tg-fixed-Im: differs, recorded as agrees"]


def test_a_value_that_moves_within_its_verdict_shows_the_old_and_the_new(cli, monkeypatch):
    spoil_loads(monkeypatch, 1)

    run = cli("verify", "tapered-gable")

    assert run.code == 1
    assert re.search(r"tg-t1-paper: moved from 13639\.684\d+ to 27279\.368\d+", run.err)
    assert "recorded as" not in run.err


@pytest.mark.parametrize(("digits", "code"), [(20, 0), (30, 1)])
def test_a_value_is_held_to_the_digits_that_were_asked_for(cli, monkeypatch, digits, code):
    spoil_loads(monkeypatch, "1e-25")

    assert cli("verify", "tapered-gable", "--digits", digits).code == code


def test_accept_rewrites_the_record_of_that_part_alone(cli, data, monkeypatch):
    before = {path.name: path.read_bytes() for path in (data / "record").iterdir()}
    spoil_loads(monkeypatch, "1e-6")

    run = cli("verify", "tapered-gable", "--accept")

    assert run.code == 0
    assert "accepted: tg-t1-paper: moved from" in run.out
    assert cli("verify", "tapered-gable").code == 0
    changed = [p.name for p in (data / "record").iterdir() if p.read_bytes() != before[p.name]]
    assert changed == ["tapered-gable.csv"]


def test_accept_excuses_no_failed_check(cli, data):
    edit(data / "benchmarks/mcguire.toml", "Fy = -120", "Fy = -130")

    run = cli("verify", "benchmarks", "--accept")

    assert run.code == 1
    assert "should round to 2.20" in run.err


def test_a_value_without_a_record_and_a_record_without_a_value_both_fail(cli, data):
    edit(data / "record/tapered-gable.csv", "tg-t1-paper,", "gone,")

    run = cli("verify", "tapered-gable")

    assert run.code == 1
    assert "not in the record" in run.err
    assert "gone: was 13639." in run.err


def test_a_damaged_record_is_named(cli, data):
    edit(data / "record/tapered-gable.csv", "tg-t1-paper,", "<<<<<<< ours\ntg-t1-paper,")

    run = cli("verify", "tapered-gable")

    assert run.code == 2
    assert "tapered-gable.csv, line 5" in run.err


@pytest.mark.parametrize(("holds", "words"), [(True, "no longer holds"), (False, "now holds")])
def test_an_equation_that_leaves_its_record_fails_the_gate(cli, monkeypatch, holds, words):
    equations = tapered_gable.check_equations(20)
    chosen = next(equation for equation in equations if equation.holds is holds)
    monkeypatch.setattr(
        tapered_gable, "check_equations", lambda _: [replace(chosen, holds=not holds)]
    )

    run = cli("verify", "tapered-gable")

    assert run.code == 1
    assert f"{chosen.id}: {words}" in run.err


def test_a_library_that_leaves_the_determinant_fails_the_gate(cli, monkeypatch):
    honest = one_bay_model.one_bay_load
    monkeypatch.setattr(one_bay_model, "one_bay_load", lambda *a, **k: honest(*a, **k) * (1 + 3e-9))

    run = cli("verify", "tapered-gable")

    assert run.code == 1
    assert "should be within 1e-09" in run.err


def test_a_solver_that_fails_is_a_moved_verdict(cli, monkeypatch):
    def fail(*_):
        raise AnalysisError("no convergence")

    monkeypatch.setattr(benchmarks, "recompute", fail)

    run = cli("verify", "benchmarks")

    assert run.code == 1
    assert "no convergence" in run.out


def test_accept_keeps_the_record_of_a_part_that_could_not_be_computed(cli, data, monkeypatch):
    before = (data / "record/benchmarks.csv").read_bytes()
    monkeypatch.setattr(benchmarks, "recompute", lambda *_: float("nan"))

    assert cli("verify", "benchmarks", "--accept").code == 1
    assert (data / "record/benchmarks.csv").read_bytes() == before


@pytest.mark.parametrize("arguments", [["../data/two-bar"], ["--digits", 0], ["--digits", 10**6]])
def test_bad_arguments(cli, arguments):
    assert cli("verify", *arguments).code == 2


def test_the_page_stands_alone_with_counts_first(cli, tmp_path):
    assert cli("verify", "tapered-gable", "--html", tmp_path / "audit.html").code == 0

    page = (tmp_path / "audit.html").read_text(encoding="utf-8")

    landmarks = [
        "<th>agrees</th>",
        "model-transcribed from OCR text",
        "tg-t1-paper",
        "Corrected equations",
        "<math",
    ]
    assert sorted(landmarks, key=page.index) == landmarks
    assert not re.search(r"<script|<link|src=|href=", page)
