"""The example that redoes the study of Rezaiee-Pajand, Shahabian and Bambaeechee (2015)."""

import csv
import runpy
import sys
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import special
from support.reliability import EXAMPLES

SCRIPT = EXAMPLES / "spring_study.py"
study = SimpleNamespace(**runpy.run_path(str(SCRIPT)))

# From an independent solution of the frames: the probability with all springs random, by
# quadrature, and the share of its mean at which Kf, Kc or Kb alone brings failure.
QUADRATURE = {1: 0.2765718, 2: 0.3583563, 3: 0.1940448, 4: 0.2683890}
THRESHOLDS = {
    1: (0.864689, 0.829450, 0.808563),
    2: (0.839024, 0.888700, 0.726631),
    3: (0.753476, 0.646490, 0.648382),
    4: (0.750661, 0.727374, 0.613128),
}


@pytest.mark.parametrize("number", QUADRATURE)
def test_the_four_failure_probabilities(number):
    frame = study.FRAMES[number]
    # 1% is then at least four standard errors.
    result, _ = study.simulate(frame, *frame.quoted_case, "all", 700_000)
    p = result.failure_probability
    assert p == pytest.approx(QUADRATURE[number], rel=0.01)
    assert abs(frame.quoted_probability - p) < 2 * np.sqrt(p * (1 - p) / study.PAPER_SAMPLES)


@pytest.mark.parametrize("number", THRESHOLDS)
def test_single_springs_and_their_ranking(number):
    frame, results = study.FRAMES[number], {}
    for spring, threshold in zip(study.SPRINGS, THRESHOLDS[number], strict=True):
        result, _ = study.simulate(frame, "normal", 0.25, spring, 20_000)
        expected = special.ndtr((threshold - 1) / 0.25)
        assert abs(result.failure_probability - expected) < 4 * result.standard_error
        results[number, "normal", 0.25, spring] = result
    assert study.ranking(results, number, "normal")[0] == frame.quoted_first


def test_the_script_writes_its_table_and_plots(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["study", "--samples", "200", "--out", str(tmp_path)])
    study.main()
    assert "Ranking of the springs" in capsys.readouterr().out
    assert len(list(tmp_path.glob("*.png"))) == 3
    with (tmp_path / "probabilities.csv").open() as stream:
        assert len(list(csv.DictReader(stream))) == 4 * 2 * 5 * 4
