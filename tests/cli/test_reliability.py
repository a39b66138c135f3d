"""`exactframe reliability`, and how results are shown."""

import numpy as np
import pytest
from support.reliability import BEAM, STANDARD

import exactframe as ef
from exactframe.plots.figure import render


@pytest.fixture
def problem(tmp_path):
    def write(limit_state):
        path = tmp_path / "problem.toml"
        path.write_text(
            f'limit_state = "{limit_state}"\ncorrelation = [["R", "S", 0.5]]\n[parameters]\n'
            'R = { distribution = "normal", mean = "10 kN", cov = 0.1 }\n'
            'S = { distribution = "normal", mean = 5, std = 2 }\n'
        )
        return path

    return write


@pytest.mark.parametrize(
    ("method", "tolerance"), [("form", 1e-8), ("sorm", 1e-7), ("mc", 0.07), ("importance", 0.01)]
)
def test_every_method_from_a_file(cli, problem, tmp_path, method, tolerance):
    command = ["reliability", problem("R - S"), "--method", method]
    result = cli(*command, "--json", "--plot", tmp_path / "plot.svg").json
    assert result["beta"] == pytest.approx(5 / np.sqrt(3), abs=tolerance)
    assert f"{result['failure_probability']:.6g}" in cli(*command).out
    assert (tmp_path / "plot.svg").stat().st_size


def test_a_target_beta_means_inverse_form(cli, problem):
    options = ["--target-beta", 4, "--solve-for", "S", "--nominal", "R=8000 N", "--json"]
    result = cli("reliability", problem("R - S"), *options).json
    assert result["solved"]["S"] == pytest.approx(10 - 4 * np.sqrt(3), abs=1e-8)
    assert result["partial_factors"]["R"] == pytest.approx(result["design_point"]["R"] / 8)


def test_a_bound_is_shown_as_one(cli, problem):
    run = cli("reliability", problem("R + 100"), "--method", "mc", "--samples", 100)
    assert "failure probability at most" in run.out
    assert "warning: none of the 100 samples failed" in run.err


def test_no_convergence_exits_with_1_and_no_number(cli, problem):
    run = cli("reliability", problem("1 + R^2"), "--json")
    assert (run.code, run.out) == (1, "")
    assert "did not converge" in run.err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--method", "monte"], "unknown method"),
        (["--samples", "-5"], "at least 1"),
        (["--samples", "nan"], "whole number"),
        (["--samples", "1e30"], "past the limit"),
        (["--workers", "0"], "--workers"),
        (["--workers", "100000"], "past the limit"),
        (["--workers", "2", "--scheduler", ""], "either"),
        (["--scheduler", ""], "expected an address"),
        (["--scheduler", "tcp://127.0.0.1:port"], "--scheduler"),
        (["--nominal", "span=6"], "not random"),
        (["--nominal", "fy=6 m"], "wrong dimension"),
    ],
)
def test_bad_options_exit_with_2(cli, options, message):
    run = cli("reliability", BEAM, *options)
    assert (run.code, run.out) == (2, "")
    assert message in run.err


def test_names_stay_text_in_html_and_plots():
    name = r"<b>$\frac$"
    result = ef.reliability(lambda **given: 3 - given[name], {name: STANDARD})
    assert "&lt;b&gt;" in result._repr_html_()
    assert render(result.plot(), "png")
