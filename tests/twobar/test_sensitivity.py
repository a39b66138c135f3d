"""The limit load against eccentricity, and where the limit point vanishes."""

import math
from dataclasses import asdict

import pytest
from support.two_bar_ritz import Ritz

import exactframe as ef
from exactframe.twobar import TwoBarFrame, two_bar_sensitivity


def test_roordas_limit_point_vanishes_where_the_offset_cancels_the_shortening():
    """There column and beam meet level: the beam's end rotation p e/3 equals its chord's."""
    study = two_bar_sensitivity([0.001, -0.005, 0, 0])
    assert study.eccentricities == (-0.005, 0, 0.001)
    assert study.outcomes == ("limit point", "limit point", "none")
    assert study.limit_loads == (ef.two_bar(e=-0.005).limit_load, ef.two_bar().limit_load, None)
    # To first order in the shortening, which is 0.2% of the length.
    assert study.vanishing_eccentricity == pytest.approx(3 / 80**2, rel=2e-3)
    # From an independent Legendre solution.
    assert study.vanishing_eccentricity == pytest.approx(0.00046914, abs=5e-9)
    assert study.vanishing[0].limit_load == pytest.approx(13.892, abs=5e-4)
    assert "no limit point" in [text.get_text() for text in study.plot().axes[0].legend_.texts]


def test_a_limit_point_that_fades_as_the_load_moves_outward():
    frame = {"n": 3, "cr": 10, "ct": 10, "joint": 10}
    vanishing = two_bar_sensitivity([-0.01, -0.005], **frame).vanishing_eccentricity
    inside, outside = (
        Ritz(**asdict(TwoBarFrame(e=vanishing + shift, **frame))).last_stable_load()
        for shift in (2e-4, -2e-4)
    )
    assert inside is not None
    assert outside is None


def test_the_drop_follows_koiters_square_root_law():
    study = two_bar_sensitivity([-4e-8, -1e-8], lambda1=math.inf, lambda2=math.inf)
    larger, smaller = (study.linear_load - load for load in study.limit_loads)
    assert larger / smaller == pytest.approx(2, rel=1e-3)
    assert (study.vanishing, study.vanishing_eccentricity) == ((), None)
    assert "<table>" in study._repr_html_()


@pytest.mark.parametrize("bad", [[], 0.1, "0", [math.nan], [2], [[0, 1]], iter(float, 1)])
def test_bad_eccentricities_are_refused(bad):
    with pytest.raises(ef.InputError):
        two_bar_sensitivity(bad)


def test_a_single_e_is_refused_and_not_ignored():
    with pytest.raises(ef.InputError, match="first argument"):
        two_bar_sensitivity(e=0.1)
