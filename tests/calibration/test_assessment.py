"""Assessment and sensitivity, against closed forms and independently computed figures."""

import math

import numpy as np
import pytest
from support.codes import SMALL, edited

from exactframe import AnalysisError, InputError
from exactframe.calibration import DesignCode, assess, code_sensitivity, load_code
from exactframe.verify.papers.lrfd_calibration import thesis_code


def normal(bias, cov, **more):
    return {"distribution": "normal", "bias": bias, "cov": cov, **more}


def normal_beta(z, *loads):
    """Exact for the resistance of `normal_code` against normal loads of (mean, cov)."""
    spread = math.hypot(z * 1.2 * 0.1, *(mean * cov for mean, cov in loads))
    return (z * 1.2 - sum(mean for mean, _ in loads)) / spread


def normal_code():
    """Live load matters in the first situation, and wind in the second."""
    return DesignCode(
        loads={
            "D": normal(1.0, 0.1),
            "L": normal(1.0, 0.3, companion=normal(0.25, 0.6)),
            "W": normal(0.8, 0.4, companion="absent"),
        },
        resistances={"R": normal(1.2, 0.1, phi=0.8)},
        situations={"ratios": {"D": 1, "L": [2, 1], "W": [0.5, 3]}, "weights": [1, 3]},
        combinations={"a": {"D": 1.4}, "b": {"D": 1.2, "or": [{"L": 1.6}, {"W": 1.3, "L": 0.5}]}},
        groups={"g": {"resistance": "R", "loads": ["D", "L", "W"], "target": 3, "weight": 2}},
    )


def test_the_largest_form_designs_and_turkstras_worst_case_loads():
    live = normal_beta((1.2 + 1.6 * 2) / 0.8, (1, 0.1), (2, 0.3))
    wind = normal_beta((1.2 + 1.3 * 3 + 0.5) / 0.8, (1, 0.1), (0.25, 0.6), (2.4, 0.4))
    result = assess(normal_code())
    group = result.groups["g"]
    assert group.beta.by_situation == pytest.approx((live, wind), abs=1e-8)
    assert group.beta.mean == pytest.approx(0.25 * live + 0.75 * wind, abs=1e-8)
    assert group.governing == "b"
    d = (np.array([live, wind]) - 3) / 0.23
    assert result.fitness == pytest.approx(100 - 2 * np.dot([0.25, 0.75], d - 1 + np.exp(-d)))


def test_a_combination_alone_still_bears_every_load_but_not_in_the_thesis():
    usual, thesis = (
        assess(normal_code(), objective=name).groups["g"].combinations["a"].by_situation[0]
        for name in ("usual", "Thesis")
    )
    assert usual == pytest.approx(normal_beta(1.4 / 0.8, (1, 0.1), (2, 0.3)), abs=1e-8)
    assert usual < 0
    assert thesis == pytest.approx(normal_beta(1.4 / 0.8, (1, 0.1)), abs=1e-8)


@pytest.mark.parametrize(
    ("factors", "objective", "fitness"),
    [
        ("code", "usual", 83.548),
        ("code", "thesis", 86.625),
        ("calibrated", "usual", 92.554),
        ("calibrated", "thesis", 99.170),
    ],
)
def test_the_bundled_code_has_its_independently_computed_fitness(factors, objective, fitness):
    result = assess(thesis_code(factors), objective=objective)
    assert result.fitness == pytest.approx(fitness, abs=5e-4)


def test_the_thesis_objective_hides_a_weak_member_and_says_so():
    weak = thesis_code("calibrated").with_factors({"live": 0.5})
    thesis, usual = assess(weak, objective="thesis"), assess(weak)
    assert thesis.fitness > 99
    assert thesis.groups["2"].beta.mean == pytest.approx(3.004, abs=5e-4)
    assert usual.groups["2"].beta.mean == pytest.approx(1.751, abs=5e-4)
    assert "unsafe" in thesis.warnings[0]
    assert not usual.warnings


def test_the_governing_combination_changes_with_the_load_ratio():
    """1.4D exceeds 1.2D + 1.6L below L/D = 1/8."""
    beams = assess(SMALL).groups["beams"]
    assert beams.governing_by_situation == ("dead_alone", "gravity", "gravity", "gravity")
    assert beams.governing == "gravity"


def test_what_has_no_weight_counts_nowhere():
    lone = edited({"situations": {"ratios": {"D": 1, "L": 1}}, "groups.columns": None})
    padded = edited(
        {
            "situations": {"ratios": {"D": 1, "L": [1, 50]}, "weights": [7, 0]},
            "groups.columns.weight": 0,
            "groups.columns.target": 1000,
        }
    )
    lone, padded = assess(lone), assess(padded)
    assert padded.fitness == pytest.approx(lone.fitness)
    assert padded.groups["beams"].beta.lowest == pytest.approx(lone.groups["beams"].beta.mean)


def test_a_group_may_have_its_own_situations_in_any_scale():
    own = {"ratios": {"D": 500, "L": 500}}
    result = assess(edited({"groups.beams.situations": own}))
    assert result.groups["beams"].beta.by_situation == pytest.approx(
        assess(SMALL).groups["beams"].beta.by_situation[2:3]
    )
    assert len(result.groups["columns"].beta.by_situation) == 4


def test_a_member_that_cannot_fail_is_an_error_and_not_a_number():
    places = ("loads.D", "loads.L", "resistances.compression")
    with pytest.raises(AnalysisError, match="group columns in situation"):
        assess(edited({f"{place}.distribution": "uniform" for place in places}))


@pytest.mark.parametrize(
    ("quantity", "value", "same"),
    [
        ("loads.L.cov", 0.0, {"loads.L.cov": 0}),
        ("loads.D.bias", 1.2, {"loads.D.bias": 1.2}),
        ("resistances.bending.material.cov", 0.2, {"resistances.bending.material.cov": 0.2}),
        ("ratios.L", 3, {"situations": {"ratios": {"D": 1, "L": 3}}}),
    ],
)
def test_sensitivity_is_the_assessment_of_the_edited_code(quantity, value, same):
    result, expected = code_sensitivity(SMALL, quantity, [value]), assess(edited(same))
    assert result.fitness == pytest.approx([expected.fitness])
    assert result.betas["beams"] == pytest.approx([expected.groups["beams"].beta.mean])


def test_a_resistance_varies_in_one_variant_or_in_all():
    def spread(quantity):
        result = code_sensitivity(None, quantity, [1.0, 1.3], objective="thesis")
        assert result.responding == ("1", "2", "3", "4", "5")
        low, high = (one.groups["2"].beta.by_variant for one in result.assessments)
        return [name for name in low if high[name][0] > low[name][0] + 0.1]

    assert spread("resistances.flexure.variants.uniform_rolled.bias") == ["uniform_rolled"]
    assert spread("resistances.flexure.bias") == list(load_code().resistances["flexure"].variants)


@pytest.mark.parametrize(
    ("quantity", "values", "message"),
    [
        ("loads.L.cv", [0.1], "did you mean 'loads.L.cov'"),
        ("loads.L.cov", [], "at least 1"),
        ("loads.L.cov", 0.1, "a list of values"),
        ("loads.L.cov", range(10**9), "past the limit"),
        ("loads.L.cov", [0.1, -0.1], "cov = -0.1: the value must not be negative"),
        ("loads.L.bias", [0], "greater than zero"),
    ],
)
def test_a_bad_sensitivity_is_refused(quantity, values, message):
    with pytest.raises(InputError, match=message):
        code_sensitivity(SMALL, quantity, values)
