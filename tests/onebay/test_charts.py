"""Effective-length charts, and `exactframe charts`."""

import csv
import math

import numpy as np
import pytest
from scipy.optimize import brentq
from support.one_bay import whole_frame

import exactframe as ef
from exactframe.onebay import effective_length_chart
from exactframe.plots.charts import chart_figure

# Frame 1 of the tapered-gable paper; its loads below are independently recomputed ones.
FRAME = {"tapers": 10**0.5 - 1, "rafter_taper": 7.5**0.5 - 1, "pitch": 10, "span_over_height": 5}
UNIT_LOAD = 2.1e8 * 6e-5 / 4**2


@pytest.mark.parametrize(
    ("case", "fixed", "pinned"),
    [
        ({}, 13639.68, 5310.949),
        ({"braced": True}, 69560.17, 36308.59),
        ({"rafter_force": 1}, 6491.533, 3844.250),
    ],
)
def test_the_papers_frame(case, fixed, pinned):
    for base, load in ("fixed", fixed), ("pinned", pinned):
        chart = effective_length_chart(2.5, **FRAME, **case, base=base)
        assert chart.loads.item() * UNIT_LOAD == pytest.approx(load, rel=4e-7)


@pytest.mark.parametrize("fixity", [0, 0.3, 0.8, 1])
@pytest.mark.parametrize("loads", ["eaves", "ridge"])
def test_a_chart_matches_the_whole_frame_with_its_own_rafter_force(fixity, loads):
    spring = math.inf if fixity == 1 else 3 * 2.1e8 * 6e-5 / 4 * fixity / (1 - fixity)
    rafter = 10 / math.cos(math.radians(10))
    tapers = FRAME["tapers"], FRAME["rafter_taper"]
    model = whole_frame(
        "gable", 2.1e8, 6e-5, 4, 1.2e-4, rafter, spring, math.inf, 0, *tapers, 10, loads=loads
    )
    whole = ef.buckle(model)
    force = abs(whole.members["B"].compression) / whole.members["left"].compression
    chart = effective_length_chart(2.5, **FRAME, base=fixity, rafter_force=force)
    assert chart.loads.item() * UNIT_LOAD == pytest.approx(whole.load_factors[0], rel=1e-9)
    expected = whole.members["left"].effective_length_factor
    assert chart.effective_length_factors.item() == pytest.approx(expected, rel=1e-9)


def test_a_flat_prismatic_frame_follows_the_alignment_chart():
    """For a pinned base the sway chart's equation is u tan u = 6/G, with K = pi/u."""
    ratios = [0.1, 1, 10]
    roots = [brentq(lambda u, G: u * math.tan(u) - 6 / G, 0, 1.57, args=G) for G in ratios]
    chart = effective_length_chart(ratios, 0, pitch=0)
    assert chart.effective_length_factors[0] == pytest.approx(math.pi / np.array(roots))


@pytest.mark.parametrize(
    ("base", "braced", "K"),
    [("pinned", False, 2), ("fixed", False, 1), ("pinned", True, 0.6992), ("fixed", True, 0.5)],
)
def test_a_rigid_roof_gives_the_ideal_end_conditions(base, braced, K):
    chart = effective_length_chart(0, 0, base=base, braced=braced)
    assert chart.effective_length_factors.item() == pytest.approx(K, abs=5e-5)


@pytest.mark.parametrize("braced", [False, True])
@pytest.mark.parametrize("base", [0, 0.5, 1])
def test_a_force_in_the_rafters_lowers_the_load_from_that_without(base, braced):
    settings = {"G_T": [0, 0.01, 1, 50], "base": base, "braced": braced, "span_over_height": 5}
    none, faint, some, much = (
        effective_length_chart(**settings, rafter_force=force).loads for force in (0, 1e-13, 1, 1e4)
    )
    assert faint == pytest.approx(none, rel=1e-10)
    assert (much[:, 1:] < some[:, 1:]).all()
    assert (some[:, 1:] < none[:, 1:]).all()


def test_a_chart_is_immutable_and_does_not_share_its_input():
    ratios = np.array([1.0, 2.0])
    chart = effective_length_chart(ratios)
    ratios[0] = 5
    assert chart.G_T[0] == 1
    with pytest.raises(ValueError, match="read-only"):
        chart.loads[0, 0] = 0
    assert chart._repr_html_().startswith("<img")


def test_each_curve_of_the_plot_is_a_row_of_the_chart():
    chart = effective_length_chart([3, 1, 2], [0, 2])
    lines = chart_figure(chart).axes[0].lines
    assert [list(line.get_ydata()) for line in lines] == chart.effective_length_factors[
        :, [1, 2, 0]
    ].tolist()


def test_the_command_gives_the_same_numbers_in_every_form(cli, tmp_path):
    options = ["charts", "--base", "0.8", "--taper", 0, "--taper", 2, "--gt-max", 4, "--points", 3]
    files = ["--csv", tmp_path / "k.csv", "--plot", tmp_path / "k.png"]
    result = cli(*options, *files, "--json").json
    expected = effective_length_chart([0, 2, 4], [0, 2], base=0.8)
    assert result == expected.to_dict()
    with (tmp_path / "k.csv").open() as stream:
        written = [float(row["effective_length_factor"]) for row in csv.DictReader(stream)]
    assert written == expected.effective_length_factors.ravel().tolist()
    assert (tmp_path / "k.png").read_bytes().startswith(b"\x89PNG")
    assert f"{written[-1]:.5g}" in cli(*options).out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--base", "glued"], "base: expected"),
        (["--base", "1.5"], "base: the value must be from 0"),
        (["--pitch", "90"], "pitch"),
        (["--taper", "-1"], "tapers[0]"),
        (["--gt", "nan"], "G_T[0]"),
        (["--gt-max", "inf"], "--gt-max"),
        (["--points", "1"], "--points"),
        (["--points", "50000"], "past the limit"),
        (["--rafter-force", "1"], "span_over_height"),
        (["--rafter-force", "1", "--span-over-height", "5", "--taper", "7"], "`buckle`"),
    ],
)
def test_bad_options_exit_with_2(cli, options, message):
    run = cli("charts", *options)
    assert (run.code, run.out) == (2, "")
    assert message in run.err
