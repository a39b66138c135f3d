"""`exactframe two-bar`, with its confirmation in mpmath."""

import csv
import math
from dataclasses import asdict

import mpmath
import pytest

import exactframe as ef
from exactframe.twobar import TwoBarFrame, members
from exactframe.verify.two_bar import confirm

FRAME = {"n": 4, "alpha": 0.8, "r": 1.3, "rho": 0.6, "lambda1": 70, "lambda2": 90, "e": -0.003}
FRAME |= {"cr": 2, "ct": "inf", "joint": 5}


def options(frame):
    return [word for name, value in frame.items() for word in (f"--{name}", value)]


def test_json_is_the_python_result(cli):
    found = cli("two-bar", *options(FRAME), "--json").json
    assert found == ef.two_bar(**FRAME).to_dict()
    assert found["frame"] == FRAME
    assert found["path"][found["critical_index"]]["load"] == found["limit_load"]


def test_the_defaults_are_those_of_python(cli):
    assert ef.two_bar(**cli("two-bar", "--json").json["frame"]).frame == TwoBarFrame()


@pytest.mark.parametrize(
    ("frame", "outcome"),
    [({}, "limit point"), ({"joint": 0}, "bifurcation"), ({"e": 0.01}, "none")],
)
def test_each_outcome_is_said_drawn_and_tabulated(cli, tmp_path, frame, outcome):
    plot, table = tmp_path / "path.png", tmp_path / "path.csv"
    run = cli("two-bar", *options(frame), "--plot", plot, "--csv", table, "--digits", 12)
    assert run.code == 0
    assert f"Outcome: {outcome}." in run.out
    assert ("there is none" in run.out) == (outcome != "limit point")
    assert plot.read_bytes().startswith(b"\x89PNG")
    with table.open() as stream:
        loads = [float(row["load"]) for row in csv.DictReader(stream)]
    assert loads == ef.two_bar(**frame).path.load.tolist()


def test_sensitivity(cli, tmp_path):
    arguments = ("two-bar", "--sensitivity", "-0.001:0.001:3")
    study = cli(*arguments, "--json").json["sensitivity"]
    assert study["eccentricities"] == [-0.001, 0, 0.001]
    assert study["limit_loads"][2] is None
    shown = cli(*arguments, "--plot", tmp_path / "study.svg").out
    assert f"vanishes at e = {study['vanishing_eccentricity']:.6g}" in shown


def test_the_linear_loads_digits_are_those_of_roordas_equation(cli):
    found = cli("two-bar", "--digits", 50, "--json").json["verified_linear_load"]
    with mpmath.workdps(70):
        u = mpmath.findroot(lambda u: mpmath.tan(u) - 3 * u / (3 + u**2), 3.7)
        assert found == mpmath.nstr(u**2, 50, strip_zeros=False)


def test_the_limit_loads_digits_survive_a_rise_in_precision():
    short, long = (confirm(FRAME, digits)["verified_limit_load"] for digits in (30, 90))
    with mpmath.workdps(100):
        assert short == mpmath.nstr(mpmath.mpf(long), 30, strip_zeros=False)


def test_decimals_are_taken_as_written(cli):
    """A rigid bar on a lateral spring buckles at ct/(rho r^3)."""
    stiffness = "0.1234567890123456789012345"
    found = cli("two-bar", "--joint", 0, "--ct", stiffness, "--digits", 30, "--json").json
    assert found["verified_linear_load"] == stiffness + "00000"


@pytest.mark.parametrize(
    "frame",
    [
        {"n": 3, "cr": 20, "ct": 10},
        {"n": 3, "alpha": 1e7},
        {"n": 3, "alpha": 1e300},
        {"n": 4, "alpha": 1e-3},
        {"n": 2, "alpha": 0.2, "ct": 0, "joint": 0.05},
        {"cr": math.inf, "joint": 0, "lambda2": math.inf},
        {"e": 0.000469},
    ],
)
def test_mpmath_confirms_float64_at_the_edges(frame):
    result = ef.two_bar(**frame)
    found = confirm(asdict(result.frame), 15)
    expected = [result.linear_load, result.limit_load]
    assert [float(text) for text in found.values()] == pytest.approx(expected, rel=1e-10, abs=0)


@pytest.mark.parametrize(("entry", "load"), [(3, "linear load"), (12, "limit load")])
def test_digits_exits_1_when_the_two_routes_disagree(cli, monkeypatch, entry, load):
    """One entry of the float64 table is put off; only the shortening uses those past the ninth."""
    table = members.Column.table

    def faulty(self, force):
        values = table(self, force)
        values[entry] *= 1.0001
        return values

    monkeypatch.setattr(members.Column, "table", faulty)
    run = cli("two-bar", "--cr", 1, "--digits", 5, "--json")
    assert (run.code, run.out) == (1, "")
    assert f"disagree on the {load}" in run.err


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("--cr 0 --ct 0 --joint 0", 1, "mechanism"),
        ("--n 1", 2, "n: must be 0, 2, 3 or 4"),
        ("--alpha nan", 2, "alpha: expected a number"),
        ("--cr -1", 2, "cr: must be at least 0"),
        ("--digits 0", 2, "digits"),
        ("--digits 100000", 2, "digits"),
        ("--sensitivity 0:1", 2, "START:STOP:COUNT"),
        ("--sensitivity 0:inf:3", 2, "--sensitivity: START and STOP must be finite"),
        ("--sensitivity 0:2:3", 2, "e: "),
        ("--sensitivity 0:1:99999999999", 2, "COUNT"),
        ("--csv no/such/folder.csv", 2, "cannot write"),
        ("--plot path.txt", 2, "cannot write"),
    ],
)
def test_errors_name_their_cause(cli, tmp_path, monkeypatch, arguments, code, words):
    monkeypatch.chdir(tmp_path)
    run = cli("two-bar", *arguments.split())
    assert (run.code, run.out) == (code, "")
    assert words in run.err
