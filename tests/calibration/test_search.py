"""Calibration: the optimum, the marks on the factors, and the table behind the search."""

from itertools import product

import numpy as np
import pytest
from scipy.optimize import minimize
from support.codes import SMALL, THESIS_SEARCH, edited

import exactframe as ef
from exactframe.calibration import assess, calibrate, continuous, load_code, stepped
from exactframe.calibration.landscape import Landscape
from exactframe.calibration.objectives import objective_of


@pytest.fixture(scope="module")
def bundled():
    return ef.calibrate()


def test_the_bundled_code_reaches_the_independently_found_optimum(bundled):
    assert bundled.fitness_before == pytest.approx(83.548, abs=5e-4)
    assert bundled.fitness == pytest.approx(95.912, abs=5e-4)
    known = {"phi_flexure": 0.927, "dead": 1.237, "live": 1.842, "snow": 1.676, "wind": 1.467}
    # The optimum is flat: the independent search stopped within 0.005 of this one.
    assert {name: bundled.factors[name] for name in known} == pytest.approx(known, abs=5e-3)
    assert not bundled.warnings


def test_its_factors_are_marked(bundled):
    lower = dict.fromkeys(["phi_rupture", "S2", "L4", "S4", "L5", "S5"], "lower")
    assert bundled.on_bound == lower | {"phi_shear": "upper"}
    assert bundled.undetermined == ("W3",)
    assert (bundled.factors["W3"], bundled.factors["dead_alone"]) == (0.7, 1.4)


def test_the_written_result_has_the_reported_fitness_by_true_form(bundled, tmp_path):
    bundled.code.save(tmp_path / "result.toml")
    assert assess(tmp_path / "result.toml").fitness == pytest.approx(bundled.fitness, abs=1e-9)


def test_the_thesis_search_beats_the_thesis():
    """Its genetic algorithm reached 96.06, and later adjustment 99.149."""
    result = calibrate(THESIS_SEARCH, objective="thesis", grid=True, seed=1)
    assert result.fitness >= 99.15
    for name, value in result.factors.items():
        levels = range(75, 101, 5) if name.startswith("phi") else range(20, 171, 10)
        assert value in [level / 100 for level in levels]
    assert "hide an unsafe member" in result.warnings[0]
    assert "Under all its loads" in result.warnings[1]


@pytest.mark.parametrize("objective", ["usual", "thesis"])
def test_the_table_agrees_with_form_across_the_bounds(objective):
    code = load_code()
    landscape = Landscape(objective_of(code, objective))
    for point in np.random.default_rng(0).uniform(landscape.lower, landscape.upper, (3, 17)):
        trial = code.with_factors(dict(zip(landscape.names, point, strict=True)))
        true = 100 - assess(trial, objective=objective).fitness
        # The spline rounds the kinks where design points compete.
        assert landscape.penalty(point)[0] == pytest.approx(true, rel=1e-3)


def test_the_optimum_is_that_of_a_search_on_true_form():
    code = edited({"factors.phi_bending": 0.85, "combinations.dead_alone": None})
    direct = minimize(
        lambda x: -assess(code.with_factors({"dead": x[0], "live": x[1]})).fitness,
        [1.2, 1.6],
        method="Nelder-Mead",
    )
    factors = calibrate(code).factors
    assert [factors["dead"], factors["live"]] == pytest.approx(direct.x, abs=2e-4)


def test_the_grid_search_finds_the_best_point_of_a_small_grid():
    code = edited({"factors.dead": 1.2, "factors.live.step": 0.3})
    grid = product([0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1.0], [1.2], [1.2, 1.5, 1.8, 2.1])
    sets = [dict(zip(code.factors, values, strict=True)) for values in grid]
    best = max(sets, key=lambda factors: assess(code.with_factors(factors)).fitness)
    assert calibrate(code, grid=True).factors == best


def test_a_descent_does_not_chase_rounding_errors():
    class Plateau:
        calls = 0

        def cost(self, levels):
            self.calls += 1
            return 1 - 1e-15 * np.arange(len(levels))

    plateau, top = Plateau(), np.array([5, 5])
    assert list(stepped._descend(plateau, np.array([2, 2]), stepped._moves(top), top)) == [2, 2]
    assert plateau.calls == 1


def test_the_same_seed_gives_the_same_result_and_progress_is_reported():
    steps = []
    first = calibrate(SMALL, seed=5, progress=lambda done, total: steps.append((done, total)))
    assert calibrate(SMALL, seed=5).to_dict() == first.to_dict()
    assert [done for done, _ in steps] == list(range(1, len(steps) + 1))
    assert 1 < len(steps) <= steps[0][1]


def test_a_common_scale_is_undetermined_and_stays_nearest_to_the_code():
    """Only gamma/phi counts, so the result is the code's projection on a ray from the origin."""
    code = edited({"resistances.compression.phi": "$phi_bending", "combinations.dead_alone": None})
    result = calibrate(code)
    found, own = (np.array(list(one.values())) for one in (result.factors, code.values))
    assert result.undetermined == ("phi_bending", "dead", "live")
    assert (own - found) @ found == pytest.approx(0, abs=1e-5)


def test_one_situation_determines_only_the_sum_of_the_load_factors():
    result = calibrate(edited({"situations": {"ratios": {"D": 1, "L": 1}}}))
    assert result.fitness == pytest.approx(100, abs=1e-6)
    assert result.undetermined == ("dead", "live")
    assert result.factors["dead"] - 1.2 == pytest.approx(result.factors["live"] - 1.6, abs=1e-5)


def test_an_undetermined_factor_goes_towards_the_code_until_it_would_govern():
    code = edited(
        {
            "situations": {"ratios": {"D": 1, "L": 1}},
            "factors": {"phi_bending": 0.9, "dead": 1.2, "live": 2.0},
            "factors.spare": {"value": 5, "bounds": [1, 6]},
            "combinations.dead_alone.D": "$spare",
        }
    )
    result = calibrate(code)
    assert result.factors["spare"] == pytest.approx(1.2 + 2.0, abs=1e-5)
    assert result.undetermined == ("spare",)


def test_an_unused_factor_keeps_the_nearest_level_of_its_grid():
    code = edited({"factors.spare": {"value": 1.5, "bounds": [1, 2], "step": 0.3}})
    result = calibrate(code, grid=True)
    assert (result.factors["spare"], result.undetermined) == (1.6, ("spare",))


def test_very_wide_bounds_find_the_same_optimum():
    wide = edited({"factors.dead.bounds": [0, 1000], "factors.live.bounds": [0, 1e6]})
    assert calibrate(wide).factors == pytest.approx(calibrate(SMALL).factors, abs=1e-4)


def test_bounds_that_exclude_the_code_are_kept_and_a_worse_result_is_flagged():
    result = calibrate(edited({"factors.live.bounds": [1.0, 1.1]}))
    assert (result.factors["live"], result.on_bound["live"]) == (1.1, "upper")
    assert "own factors score better" in result.warnings[0]


def test_a_search_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(continuous, "_GENERATIONS", 3)
    assert "ran out of generations" in calibrate(SMALL).warnings[0]


def test_unreachable_targets_are_an_error():
    with pytest.raises(ef.AnalysisError, match="overflows"):
        calibrate(edited({"groups.beams.target": 500}))


@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({"factors": {"phi_bending": 0.9, "dead": 1.2, "live": 1.6}}, {}, "no factor is free"),
        ({"factors.live.step": None}, {"grid": True}, "factors.live: .* needs a step"),
        ({}, {"objective": "thesys"}, "did you mean 'thesis'"),
        ({}, {"seed": -1}, "seed"),
        ({}, {"seed": 1.5}, "seed"),
    ],
)
def test_a_search_that_cannot_run_is_refused(changes, options, message):
    with pytest.raises(ef.InputError, match=message):
        calibrate(edited(changes), **options)
