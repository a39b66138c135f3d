"""`exactframe assess` and `exactframe calibrate`."""

import csv

import pytest
from support.codes import SMALL, edited

from exactframe.calibration import assess, calibrate, code_sensitivity
from exactframe.plots import calibration as plots
from exactframe.plots.figure import render


def test_calibrate_writes_a_code_that_assess_confirms(cli, tmp_path):
    written, plot, scatter = (tmp_path / name for name in ("new.toml", "a.png", "b.svg"))
    options = ["--write", written, "--plot", plot, "--scatter", scatter]
    result = cli("calibrate", SMALL, "--seed", 3, *options, "--json").json
    again = cli("assess", written, "--before", SMALL, "--json").json
    assert result["fitness"] > result["fitness_before"] == again["before"]["fitness"]
    assert (again["fitness"], again["factors"]) == (result["fitness"], result["factors"])
    assert plot.read_bytes().startswith(b"\x89PNG")
    assert "<svg" in scatter.read_text(encoding="utf-8")


def test_the_table_shows_the_marks(cli, tmp_path):
    changes = {"factors.live.bounds": [1.2, 1.5], "factors.spare": {"value": 1, "bounds": [0, 2]}}
    edited(changes).save(tmp_path / "code.toml")
    lines = cli("calibrate", tmp_path / "code.toml").out.splitlines()
    assert any(line.startswith("live") and line.endswith("on its upper bound") for line in lines)
    assert any(line.startswith("spare") and line.endswith("undetermined") for line in lines)


@pytest.mark.parametrize("command", [["assess"], ["calibrate"], ["calibrate", "--grid"]])
def test_the_thesis_objective_warns_beside_clean_json(cli, command):
    run = cli(*command, SMALL, "--objective", "thesis", "--json")
    assert "can hide an unsafe member" in run.err
    assert run.json["warnings"][0] in run.err


def test_assess_takes_the_bundled_code_and_tries_other_factors(cli, tmp_path):
    run = cli("assess", "--set", "live=1.8", "--csv", tmp_path / "betas.csv")
    assert "usual objective: 83.548 -> " in run.out
    with (tmp_path / "betas.csv").open(newline="") as stream:
        rows = list(csv.DictReader(stream))
    # Nine groups have four variants, nine have one, and each has six situations.
    assert len(rows) == (9 * 4 + 9) * 6


def test_vary_gives_a_table_a_file_and_a_plot(cli, tmp_path):
    """Table 5-18 of the thesis has this member at 2.789, with a cov of 0.25."""
    files = ["--csv", tmp_path / "out.csv", "--plot", tmp_path / "out.png"]
    result = cli("assess", "--vary", "loads.L.cov=0.15:0.35:3", *files, "--json").json
    assert result["values"] == [0.15, 0.25, 0.35]
    assert result["betas"]["2"][1] == pytest.approx(2.789, abs=5e-4)
    with (tmp_path / "out.csv").open(newline="") as stream:
        assert [float(row["fitness"]) for row in csv.DictReader(stream)] == result["fitness"]
    assert (tmp_path / "out.png").stat().st_size
    assert "ratios.L  fitness  beams" in cli("assess", SMALL, "--vary", "ratios.L=0:2:3").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["calibrate", "absent.toml"], "cannot read"),
        (["assess", "--set", "live"], "FACTOR=VALUE"),
        (["assess", "--set", "life=1"], "did you mean 'live'"),
        (["assess", "--set", "live=1,6"], "decimal comma"),
        (["assess", "--before", SMALL], "same groups"),
        (["assess", "--vary", "loads.L.cov=0:1"], "START:STOP:COUNT"),
        (["assess", "--vary", "loads.L.cov=0:1:0.1"], "not a step"),
        (["assess", "--vary", "loads.L.cov=0:1:1"], "at least 2"),
        (["assess", "--vary", "loads.L.cov=0:nan:3"], "NaN"),
        (["assess", "--vary", "loads.L.cov=0:1:99999"], "past the limit"),
        (["assess", "--vary", "ratios.L=0:1:2", "--vary", "ratios.S=0:1:2"], "one quantity"),
    ],
)
def test_bad_input_exits_with_2(cli, arguments, message):
    run = cli(*arguments)
    assert (run.code, run.out) == (2, "")
    assert message in run.err


def test_a_users_text_stays_text_in_notebooks_and_plots():
    text = r"<b>$\undefined$"
    code = edited({"title": text, "groups.beams.title": text})
    result, curves = calibrate(code), code_sensitivity(code, "loads.L.cov", [0.2, 0.3])
    for shown in (result, result.after):
        assert "&lt;b&gt;" in shown._repr_html_()
        assert "<b>" not in shown._repr_html_()
    assert "loads.L.cov" in curves._repr_html_()
    for figure in (plots.scatter(result.after), plots.sensitivity_curves(curves)):
        assert text.replace("<b>", "&lt;b&gt;") in render(figure, "svg").decode()


def test_the_plot_puts_each_beta_where_it_is():
    before, after = assess(SMALL), assess(edited({"factors.live": 2.0}))
    lines = plots.against_targets(after, before).axes[0].lines
    for line, result in zip(lines, (before, after), strict=True):
        assert list(line.get_xdata()) == [group.beta.mean for group in result.groups.values()]
