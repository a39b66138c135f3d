"""Sweeps, on a column whose factors are k L and the squares times Euler's load."""

import csv
import json

import numpy as np
import pytest
from support.reliability import BEAM, PORTAL, column

import exactframe as ef
from exactframe.plots.figure import render

EULER = np.pi**2 * 200 / 25


def test_a_grid_with_units_and_modes():
    result = ef.sweep(column(), {"k": "2000 N/m:0.03 MN/m:3", "I": [1, 2]}, modes=2)
    k, I = result.parameters.values()
    assert k.tolist() == [2, 2, 16, 16, 30, 30]
    assert I.tolist() == [1, 2, 1, 2, 1, 2]
    expected = np.sort([5 * k, EULER * I, 4 * EULER * I], axis=0)[:2].T
    assert result.modes == pytest.approx(expected, rel=1e-10)
    assert not result.load_factors.flags.writeable


@pytest.mark.parametrize(
    ("given", "values"),
    [
        ("1:100:3:log", [1, 10, 100]),
        ("3:1:3", [3, 2, 1]),
        ("3:9:1", [3]),
        (["500 N/m", np.inf], [0.5, np.inf]),
        (4, [4]),
    ],
)
def test_ways_to_give_values(given, values):
    result = ef.sweep(column(), {"k": given})
    assert result.parameters["k"] == pytest.approx(values)
    assert result.load_factors == pytest.approx(np.minimum(5 * np.array(values), EULER), rel=1e-10)


def test_points_without_a_factor_are_counted_by_cause(tmp_path):
    result = ef.sweep(column(), {"k": [-1, 0, 1], "P": [1, -1]})
    assert result.counts == {"invalid": 2, "mechanism": 2, "no_compression": 1}
    assert result.to_dict()["load_factors"] == [None] * 4 + [pytest.approx(5), None]
    result.to_csv(tmp_path / "out.csv")
    lines = (tmp_path / "out.csv").read_text().splitlines()
    assert lines[:2] == ["k,P,load_factor", "-1.0,1.0,"]


def test_no_factor_anywhere_is_an_error():
    with pytest.raises(ef.MechanismError, match="no point"):
        ef.sweep(column(k=0.0), {"I": [1, 2]})


def test_ctrl_c_returns_the_first_points():
    def interrupt(done, total):
        raise KeyboardInterrupt

    result = ef.sweep(column(), {"k": "1:2:1000", "I": "1:2:1000"}, progress=interrupt)
    assert result.interrupted
    assert 0 < len(result.load_factors) < 10**6
    np.testing.assert_allclose(result.load_factors, 5 * result.parameters["k"], rtol=1e-10)
    assert render(result.plot(), "png")


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({}, "at least one"),
        ({"K": [1]}, "did you mean 'k'"),
        ({"k": "1:2"}, "START:STOP:COUNT"),
        ({"k": "1:2:0"}, "at least 1"),
        ({"k": "1:2:2.5"}, "whole number"),
        ({"k": "1:inf:3"}, "finite"),
        ({"k": "1 m:2 m:3"}, "wrong dimension"),
        ({"k": "0:2:3:log"}, "log range"),
        ({"k": []}, "at least 1"),
        ({"k": [1, np.nan]}, "NaN"),
        ({"k": "1:2:1e15"}, "past the limit"),
        ({"k": "1:2:1e7", "I": "1:2:1e7", "P": "1:2:1e7"}, "past the limit"),
    ],
)
def test_bad_grids_are_refused(vary, message):
    with pytest.raises(ef.InputError, match=message):
        ef.sweep(column(), vary)


@pytest.mark.parametrize(
    ("vary", "lines", "label"),
    [
        ({"k": "1:20:5"}, 1, "k [kN/m]"),
        ({"k": [1, np.inf], "I": "1:2:6"}, 2, "I"),
        ({"k": "1:20:12:log", "I": "1:2:11"}, 0, "k [kN/m]"),
        ({"k": "1:20:4", "I": "1:2:4", "P": "1:2:5"}, 0, "P"),
    ],
)
def test_each_kind_of_plot(vary, lines, label):
    figure = ef.sweep(column(), vary).plot()
    assert (len(figure.axes[0].lines), figure.axes[0].get_xlabel()) == (lines, label)
    assert render(figure, "png")


def test_the_command_streams_what_python_returns(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("exactframe.sweeps.results._ROWS_AT_ONCE", 4)
    ranges = {"base": "-1000:8000:3", "joint": "0:2 MN*m/rad:3"}
    options = [f"--vary={name}={text}" for name, text in ranges.items()]
    files = ["--csv", tmp_path / "out.csv", "--plot", tmp_path / "out.png"]
    run = cli("sweep", PORTAL, *options, "--modes", 2, "--json", *files)
    assert run.json == json.loads(json.dumps(ef.sweep(ef.load(PORTAL), ranges, modes=2).to_dict()))
    assert "no factor at 3 of 9 points" in run.err
    with (tmp_path / "out.csv").open() as stream:
        cells = [row["load_factor"] for row in csv.DictReader(stream)]
    assert [float(cell) if cell else None for cell in cells] == run.json["load_factors"]
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


def test_the_table_at_the_mean_springs_shows_the_safety_factor(cli):
    assert cli("sweep", PORTAL, "--vary", "base=4074:4074:1").out.split()[-2:] == ["4074", "1.05"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([PORTAL, "--vary", "base"], "NAME=START:STOP:COUNT"),
        ([PORTAL, "--vary", "P=1:2:2", "--vary", "P=1:3:2"], "twice"),
        ([PORTAL, "--vary", "P=1:2:3", "--csv", "missing/out.csv"], "no folder"),
        ([PORTAL, "--vary", "P=1:2:3", "--plot", "out.docx"], "a plot ends in"),
        ([BEAM, "--vary", "span=1:2:2"], "needs a frame"),
    ],
)
def test_bad_commands_exit_with_2(cli, arguments, message):
    run = cli("sweep", *arguments)
    assert (run.code, run.out) == (2, "")
    assert message in run.err


def test_modes_times_members_is_refused_before_any_work(cli, monkeypatch):
    monkeypatch.setattr("exactframe.limits.MODES_TIMES_MEMBERS", 5)
    monkeypatch.delattr("exactframe.sweeps.sweeping.fold")
    with pytest.raises(ef.InputError, match="modes times members: 6 is past the limit"):
        ef.sweep(column(), {"k": [1, 2]}, modes=6)
    run = cli("sweep", PORTAL, "--vary", "base=0:8000:5", "--modes", 2)
    assert run.code == 2
    assert "modes times members" in run.err
