"""The published benchmarks, and Vogel's frame."""

from pathlib import Path

import mpmath
import pytest

import exactframe as ef
from exactframe.verify import audit

VOGEL = Path(__file__).parents[3] / "examples" / "vogel.toml"
# The Commentary prints three digits, and the last is not always the nearest.
AISC_TOLERANCE, SHEAR_TOLERANCE = 0.003, 0.004


@pytest.fixture(scope="module")
def values():
    audited = audit("benchmarks")
    assert audited.moved == ()
    return {value.row.id: value for value in audited.papers[0].values}


def test_every_benchmark_is_within_its_tolerance(values):
    assert len(values) == 47
    for name, value in values.items():
        tolerance = SHEAR_TOLERANCE if "shear" in name else AISC_TOLERANCE
        if not name.startswith(("aisc-c1a", "scaffolding")):
            assert value.computed == pytest.approx(float(value.row.printed), rel=tolerance), name


def test_the_design_examples_agree_but_for_two_values(values):
    others = {
        name: value.status
        for name, value in values.items()
        if name.startswith(("aisc-c1a", "scaffolding")) and value.status != "agrees"
    }
    assert others == {"aisc-c1a-second-order-drift": "differs", "scaffolding-moment": "close"}


def test_greenhills_weight_is_a_bessel_zero_to_all_digits(values):
    with mpmath.workdps(30):
        zero = mpmath.findroot(lambda z: mpmath.besselj(-mpmath.mpf(1) / 3, z), 1.9)
        assert values["greenhill"].computed_text == mpmath.nstr(
            (1.5 * zero) ** 2, 20, strip_zeros=False
        )
    assert values["greenhill"].status == "agrees"


def test_the_propped_column_has_the_root_of_tan_u_equals_u(values):
    u = mpmath.findroot(lambda u: mpmath.tan(u) - u, 4.5)
    assert values["aisc-k-fixed-pinned"].computed == pytest.approx(float(mpmath.pi / u), rel=1e-12)


def test_vogels_frame_sways_as_its_file_says(cli):
    sway = cli("analyze", VOGEL, "--order", 1, "--json").json["nodes"]["A6"]["ux"]
    assert 1000 * sway == pytest.approx(71.88, abs=0.005)


@pytest.mark.parametrize(
    ("fixity", "first", "second"), [(1, 71.8814, 80.7067), (0.5, 144.674, 185.08)]
)
def test_vogels_frame_matches_an_independent_solution(fixity, first, second):
    """The sways, in mm, are from a separate program with the quintic element."""
    model = ef.load(VOGEL)
    model = ef.Model(**{**dict(model), "parameters": {**model.parameters, "fixity": fixity}})
    sways = [1000 * ef.analyze(model, order, element="quintic").nodes["A6"].ux for order in (1, 2)]
    assert sways == pytest.approx([first, second], abs=5e-4)
