"""The audit as people read it: in words and percent, and within 100 columns of plain text."""

import re
from dataclasses import replace

import pytest
from rich.cells import cell_len

from exactframe.cli.audit_text import print_audit, print_checks
from exactframe.verify import audit, listings
from exactframe.verify.auditing import published
from exactframe.verify.auditing.plain_math import plain_math
from exactframe.verify.auditing.results import Audit, AuditedValue, PaperAudit
from exactframe.verify.checks.results import CheckedModels, CheckResult
from exactframe.verify.papers import semirigid

LATEX = re.compile(r"[\\{}]")


def widest(text):
    return max(map(cell_len, text.splitlines()))


@pytest.fixture(scope="module")
def gable():
    return audit("tapered-gable")


@pytest.mark.parametrize("all_digits", [False, True])
@pytest.mark.parametrize("name", published.paper_names())
def test_every_row_is_explained_and_fits(capsys, name, all_digits):
    """The layout needs no true results, so a long number stands for each."""
    paper = published.read_paper(name)
    long = "-1." + "23456789" * 20
    values = [AuditedValue(name, row, -1.2, long, row.verdict, row.reason) for row in paper.rows]

    print_audit(Audit((PaperAudit(paper, tuple(values), ()),)), all_digits)

    out = capsys.readouterr().out
    words = " ".join(out.split())
    assert widest(out) <= 100
    assert not LATEX.search(out)
    assert [row.id for row in paper.rows if not row.meaning or row.meaning not in words] == []
    assert [row.id for row in paper.rows if f"\n{row.id} " not in out] == []
    assert [row.id for row in paper.rows if row.reason not in words] == []
    assert (long in "".join(out.split())) is all_digits


@pytest.mark.parametrize("name", published.paper_names())
def test_every_input_has_its_meaning(name):
    paper = published.read_paper(name)
    explained = {symbol for key in paper.symbols for symbol in key.split(", ")}
    used = {key for row in paper.rows if not row.case for key in row.inputs}

    assert {re.sub(r".*(_from|_to)$", r"*\1", key) for key in used} <= explained


def test_the_terminal_and_the_page_show_the_difference_in_percent(gable, capsys):
    """The paper prints 1159.6 for a load of 13639.68, and 1159.6/13639.68 is 0.0850."""
    print_audit(gable, all_digits=False)

    out, page = capsys.readouterr().out, gable._repr_html_()
    assert re.search(r"tg-t1-paper +1159\.6 +13639\.684 +-91\.5% +differs", out)
    assert "<td>1159.6</td><td>13639.684</td><td>-91.5%</td>" in page
    for text in out, page:
        assert "Table 1: the critical load on each column, in kN" in text
    assert "correct: P_cr = (pi^2 E I_m)/((k_gamma L)^2)" in out
    assert widest(out) <= 100
    assert not LATEX.search(out)


@pytest.mark.parametrize(
    ("printed", "computed", "difference"),
    [
        ("101", "100.0000", "+1.00%"),
        ("-101", "-100.0000", "-1.00%"),
        ("2.5", "2.500000", "0%"),
        ("0", "0.000000", "0%"),
        ("1", "0.000000", "-"),
        ("1", "", "-"),
        ("1e400", "1.000000", "+1.0e+402%"),
    ],
)
def test_the_difference(gable, printed, computed, difference):
    value = gable.papers[0].values[0]
    value = replace(value, row=replace(value.row, printed=printed), computed_text=computed)

    assert listings.difference_cell(value) == difference


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"K_{2,2} = \rho^{2} \left(1 - \bar{K}_{fL}\right)", "K(2,2) = rho^2 (1 - Kbar_fL)"),
        (r"\frac{a + b}{2 c} - \frac{1}{\bar a}", "(a + b)/(2 c) - 1/abar"),
        (r"\tfrac12 R\,w'^2", "(1/2) R w'^2"),
        (r"\Phi^{-1}(P\Delta)", "Phi^(-1)(P Delta)"),
        (r"\sqrt{1/4 + \mu^2} \sin{\left(\rho \right)}", "sqrt(1/4 + mu^2) sin(rho)"),
        (r"\text{fixed base, with sway}", "fixed base, with sway"),
    ],
)
def test_a_formula_as_plain_text(latex, text):
    assert plain_math(latex) == text


def test_no_formula_has_lost_a_backslash_to_an_escape():
    formulas = [one.printed + one.correction for one in semirigid.check_equations(15)]

    assert formulas
    assert [formula for formula in formulas if not formula.isprintable()] == []


def test_checks_with_long_and_wide_names_fit_and_lose_nothing(capsys):
    key, source = f"nodes.{'柱' * 70}.ux", "ستون " * 40 + "[bold]end"
    check = CheckResult(
        file="folder/" * 30, id="a", key=key, source=source, printed="2", computed_text="2.10000"
    )

    print_checks(CheckedModels((check,)))

    out = capsys.readouterr().out
    assert widest(out) <= 100
    assert "+5.00%" in out
    for text in key, source, check.file:
        assert "".join(text.split()) in "".join(out.split())
