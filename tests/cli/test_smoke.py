"""Every command once. CI also runs this with the oldest libraries that are allowed."""

import math

import pytest
from support.codes import SMALL
from support.reliability import BEAM, PORTAL

import exactframe as ef
from exactframe.cli.app import _COMMANDS


@pytest.mark.parametrize("command", _COMMANDS)
def test_help_and_an_unknown_option(cli, command):
    assert "--json" in cli(command, "--help").out
    run = cli(command, "--no-such-option")
    assert run.code == 2
    assert "--no-such-option" in run.err


@pytest.mark.parametrize("arguments", [["new"], ["buckle"], ["sweep", PORTAL]])
def test_a_missing_argument_is_named(cli, arguments):
    run = cli(*arguments)
    assert run.code == 2
    assert "Missing" in run.err


@pytest.mark.parametrize(
    ("arguments", "key"),
    [
        (["new", "gable", "new.toml"], "file"),
        (["check", PORTAL, "--plot", "frame.png"], "units"),
        (["buckle", PORTAL, "--digits", 20, "--html", "sheet.html"], "verified_load_factors"),
        (["analyze", PORTAL, "--order", 1, "--plot", "forces.pdf"], "reactions"),
        (["sweep", PORTAL, "--vary", "base=0:8000:3", "--plot", "sweep.svg"], "load_factors"),
        (["two-bar", "--e", "0.01", "--csv", "path.csv"], "path"),
        (["charts", "--points", 3, "--plot", "chart.jpg"], "G_T"),
        (["reliability", BEAM, "--method", "sorm"], "beta"),
        (["reliability", BEAM, "--method", "importance", "--samples", 1000], "beta"),
        (["assess", SMALL], "groups"),
        (["calibrate", SMALL, "--write", "code.toml"], "factors"),
        (["derive", "--check", "--only", "member_joints"], "fresh"),
        (["verify", "portal-gable", "--html", "audit.html"], "papers"),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else None,
)
def test_a_command_gives_its_result(cli, tmp_path, monkeypatch, arguments, key):
    monkeypatch.chdir(tmp_path)
    assert cli(*arguments, "--json").json[key]


def test_a_cantilever_buckles_at_eulers_load():
    cantilever = ef.Model(
        nodes={"base": [0, 0], "top": [0, "500 cm"]},
        sections={"bar": {"E": 200, "I": 1, "A": "rigid"}},
        members={"bar": {"from": "base", "to": "top", "section": "bar"}},
        supports={"base": "fixed"},
        loads=[{"node": "top", "Fy": -1}],
    )
    assert ef.buckle(cantilever).load_factors[0] == pytest.approx(math.pi**2 * 200 / 10**2)
