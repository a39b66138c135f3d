"""The code file: what it can say, what it refuses, and that it survives writing."""

import math
from pathlib import Path

import pytest
from support.codes import SMALL, THESIS_SEARCH, edited

from exactframe import InputError
from exactframe.calibration import assess, load_code

STORED = Path(__file__).parents[1] / "data" / "codes" / "written-by-0.1.toml"
TWO_CHOICES = {"D": 1.2, "OR": [[{"L": 1.6}, {"S": 1.6}], [{"W": 0.5}, {"E": "$earthquake"}]]}


@pytest.mark.parametrize("path", [None, SMALL, THESIS_SEARCH])
def test_a_written_code_reads_back_equal(path, tmp_path):
    code = load_code(path)
    code.save(tmp_path / "code.toml")
    assert load_code(tmp_path / "code.toml") == code


def test_odd_names_and_several_choices_survive_writing(tmp_path):
    name = 'بار "زنده".\n[x]'
    code = edited({"title": name, "combinations": {name: TWO_CHOICES}}, path=None)
    code.save(tmp_path / "code.toml")
    assert load_code(tmp_path / "code.toml") == code
    assert [list(form) for form in code.combinations[name].forms()] == [
        ["D", "L", "W"],
        ["D", "L", "E"],
        ["D", "S", "W"],
        ["D", "S", "E"],
    ]


def test_a_result_written_by_the_first_release_still_opens():
    """Never rewrite that file. An independent search found 95.912 too."""
    assert assess(STORED).fitness == pytest.approx(95.912, abs=5e-4)


def test_the_search_example_is_the_bundled_code_with_every_factor_free():
    bundled, search = load_code(), load_code(THESIS_SEARCH)
    for part in ("loads", "resistances", "situations", "groups"):
        assert getattr(search, part) == getattr(bundled, part)
    grids = [(factor.bounds, factor.step, factor.fixed) for factor in search.factors.values()]
    assert grids == [((0.75, 1.0), 0.05, False)] * 5 + [((0.2, 1.7), 0.1, False)] * 20
    for name, combination in bundled.combinations.items():
        for own, free in zip(combination.forms(), search.combinations[name].forms(), strict=True):
            assert {load: bundled.value_of(f) for load, f in own.items()} == {
                load: search.value_of(f) for load, f in free.items()
            }


def test_material_fabrication_and_professional_factors_combine():
    """Shakibamehr's Table 5-8, rolled beams under uniform moment."""
    assert load_code(SMALL).resistances["bending"].moments == pytest.approx(
        (1.089, 0.1269), abs=5e-5
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_as_people_type_and_save_it(encoding, tmp_path):
    text = SMALL.read_text(encoding="utf-8")
    for usual, typed in [
        ("bias = 1.05, cov = 0.10", 'Bias = "\u06f1\u066b\u06f0\u06f5", COV = "10 %"'),
        ('"gumbel"', '" Gumbel"'),
        ("[groups]", "[Groups]"),
        ("D = 1.4", 'D = "1.4"'),
        ("\n", "\r\n"),
    ]:
        assert usual in text
        text = text.replace(usual, typed)
    (tmp_path / "code.toml").write_bytes(text.encode(encoding))
    assert load_code(tmp_path / "code.toml") == load_code(SMALL)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"groups.beams.resistance": "bendng"}, "groups.beams.resistance: .* 'bending'"),
        ({"groups.beams.loads": ["D", "l"]}, "unknown load 'l'; did you mean 'L'"),
        ({"groups.beams.loads": ["D", "D"]}, "each only once"),
        ({"groups.beams.loads": []}, "at least one load"),
        ({"groups.beams.targit": 3}, "did you mean 'target'"),
        ({"groups.beams.weight": 0, "groups.columns.weight": 0}, "weight is not zero"),
        ({"groups": {}}, "at least one group"),
        ({"combinations.gravity.L": "$life"}, "gravity.L: unknown factor 'life'"),
        ({"combinations.gravity.L": "live"}, r'dollar sign: "\$live"'),
        ({"combinations.gravity.L": -1.6}, "gravity.L: the value must not be negative"),
        ({"combinations.gravity.W": 1}, "combinations.gravity: unknown load 'W'"),
        ({"combinations.gravity": {}}, "contains no load"),
        ({"combinations.gravity": "1.2D + 1.6L"}, "expected a table"),
        ({"combinations.dead_alone.or": [{"L": 1}]}, "two alternatives"),
        ({"combinations.dead_alone.or": [{"L": 1}, {"D": 1}]}, "'D' would act twice"),
        ({"combinations.gravity": None, "groups.beams.loads": ["L"]}, "beams: no combination"),
        ({"combinations": {}}, "no combination contains"),
        ({"situations.ratios": {"D": [1, 0], "L": 0}, "situations.weights": 1}, "situation 2"),
        ({"situations.ratios.L": None}, "no ratio for 'L'"),
        ({"situations.ratios.L": [1, 2]}, "ratios.L has 2 values, but another list has 4"),
        ({"situations.ratios.L": []}, "empty"),
        ({"situations.ratios.L": [1] * 1001}, "past the limit"),
        ({"situations.weights": [0, 0, 0, 0]}, "all zero"),
        ({"situations": None}, "give situations"),
        ({"factors.live.bounds": [2.2, 1.2]}, "live.bounds: the lower bound 2.2 is above"),
        ({"factors.live.bounds": [1, 2, 2, 2]}, "not a comma"),
        ({"factors.live.bounds": [1.6, 1.6]}, "fixed = true"),
        ({"factors.live.bounds": None}, "give bounds"),
        ({"factors.live.step": 0}, "greater than zero"),
        ({"factors.live.step": 5}, "wider than the bounds"),
        ({"factors.phi_bending.bounds": [0, 1]}, "must stay above 0"),
        ({"resistances.compression.phi": 0}, "greater than zero"),
        ({"resistances.compression.cov": 0}, "cov of a resistance"),
        ({"resistances.bending.bias": 1.1}, "either bias and cov, or"),
        ({"resistances.compression.variants": {"a": {"bias": 1, "cov": 0.1}}}, "not in both"),
        ({"loads.L.distribution": "gumble"}, "did you mean 'gumbel'"),
        ({"loads.L.companion": "none"}, "absent"),
        ({"loads.L.companion": {"bias": 1, "cov": 1}}, "distribution: a value is required"),
        ({"loads.L.cov": "0,25"}, "decimal comma"),
        ({"loads.L.bias": "1 kN"}, "pure number"),
        ({"loads.L.bias": True}, "expected a number"),
        ({"loads.L.bias": math.nan}, "NaN"),
        ({"loads.L.bias": math.inf}, "out of range"),
        ({"loads.L.bias": 10**400}, "out of range"),
        ({"format": 2, "novelty": 1}, "reads format 1"),
        ({"nodes": {}}, "a model file"),
    ],
)
def test_a_bad_code_is_refused_with_its_cause(changes, message):
    with pytest.raises(InputError, match=message):
        edited(changes)
