"""`exactframe verify` as a gate, and its page."""

import csv
import re
import shutil

import pytest

from exactframe.errors import AnalysisError
from exactframe.verify.auditing import published
from exactframe.verify.auditing.findings import NoValue, verdict
from exactframe.verify.papers import benchmarks


@pytest.mark.parametrize(
    ("printed", "meant", "computed", "expected"),
    [
        ("2.50", "", 2.504, "agrees"),
        ("2.50", "", 2.506, "close"),
        ("2.5e3", "", 2540, "agrees"),
        ("2.50", "", 2.53, "differs"),
        ("2.50", "", float("nan"), "differs"),
        ("0.25", "2.5", 2.53, "misprint"),
        ("0.25", "2.5", 0.3, "differs"),
        ("2.5", "", NoValue.INPUTS_MISSING, "inputs-missing"),
        ("2.5", "", NoValue.DOES_NOT_EXIST, "differs"),
    ],
)
def test_the_verdict_rule(printed, meant, computed, expected):
    assert verdict(printed, meant, computed) == expected


@pytest.mark.parametrize("name", published.paper_names())
def test_the_data_has_sources_and_reasons_but_no_results_of_ours(name):
    paper = published.read_paper(name)
    with (published.DATA / f"{name}.csv").open(encoding="utf-8") as stream:
        columns = next(csv.reader(stream))

    assert paper.citation
    assert paper.provenance
    assert not any("computed" in column for column in columns)
    assert len({row.id for row in paper.rows}) == len(paper.rows)
    assert [row.id for row in paper.rows if row.verdict != "agrees" and not row.reason] == []


def test_a_changed_printed_value_moves_its_verdict_and_not_the_computed_one(
    cli, tmp_path, monkeypatch
):
    before = cli("verify", "benchmarks", "--json").json["values"][0]
    shutil.copytree(published.DATA, tmp_path / "data")
    table = tmp_path / "data/benchmarks.csv"
    table.write_text(table.read_text().replace(f",{before['printed_text']},", ",999,", 1))
    monkeypatch.setattr(published, "DATA", tmp_path / "data")

    run = cli("verify", "benchmarks")

    assert run.code == 1
    assert f"{before['id']}: differs, recorded as {before['status']}" in run.err
    assert before["computed_text"] in run.out


def test_a_solver_that_fails_is_a_moved_verdict(cli, monkeypatch):
    def fail(*_):
        raise AnalysisError("no convergence")

    monkeypatch.setattr(benchmarks, "recompute", fail)

    run = cli("verify", "benchmarks")

    assert run.code == 1
    assert "no convergence" in run.out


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
