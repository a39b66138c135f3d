"""Stresses, first yield, sagging and hogging, drifts and alpha_cr."""

import numpy as np
import pytest
from scipy.integrate import quad
from support import frames
from support.frames import COLUMN, EULER, LENGTH, E

import exactframe as ef

A, W, FY = COLUMN["A"], 6.75e-4, 355e3


def strut(force, bow, **section):
    model = frames.column("pinned", {"x": "fixed"}, [{"node": "B", "Fy": -force}], **section)
    return ef.Model(**model, imperfections={"bows": {"c": bow}})


def cantilever(section, flip=False, **load):
    model = frames.column(loads=[{"node": "B", **load}]) | {"sections": {"s": {"E": E, **section}}}
    model["members"]["c"]["flip"] = flip
    return ef.analyze(ef.Model(**model), 1)


@pytest.mark.parametrize(("force", "bow"), [(1, 0.02), (5000, 0.002), (300, 1e-5)])
@pytest.mark.parametrize("fy", [FY, 5 * FY])
def test_first_yield_of_a_bowed_strut_is_perrys(force, bow, fy):
    euler, eta = EULER / A, bow * A / W
    half_sum = (fy + (1 + eta) * euler) / 2
    perry = half_sum - np.sqrt(half_sum**2 - fy * euler)

    result = ef.analyze(strut(force, bow, W=W, fy=fy), first_yield=True)

    assert result.first_yield_factor == pytest.approx(perry * A / force, rel=1e-9)
    assert result.members["c"].max_stress.x == pytest.approx(LENGTH / 2, rel=1e-5)


def test_a_perfect_slender_strut_buckles_before_it_yields():
    result = ef.analyze(strut(100, 0, W=W, fy=5 * FY), first_yield=True)

    assert result.first_yield_factor is None
    assert f"limit, which is at a load factor of {EULER / 100:.6g}" in result.warnings[-1]


def test_first_yield_names_what_it_lacks():
    with pytest.raises(ef.InputError, match=r"sections\.s: first yield needs its fy"):
        ef.analyze(strut(1, 0.01, W=W), first_yield=True)
    assert ef.analyze(strut(1, 0.01)).members["c"].max_stress is None


def test_first_yield_leaves_constant_loads_as_they_are():
    loads = [{"node": "B", "Fy": -500, "constant": True}, {"node": "B", "Fx": 1}]
    model = ef.Model(**frames.column(loads=loads, W=W, fy=FY))

    result = ef.analyze(model, 1, first_yield=True)

    assert result.first_yield_factor == pytest.approx((FY - 500 / A) * W / LENGTH)


def test_a_tapered_cantilever_is_stressed_most_where_its_depth_has_doubled():
    # A rectangle 0.1 wide, from 0.5 deep at the base to 0.1 at the tip.
    sizes = {"I": [0.5**3, 0.1**3], "A": [0.05, 0.01], "W": [0.1 * 0.5**2 / 6, 0.1**3 / 6]}

    peak = cantilever(sizes | {"taper": 3}, Fx=10).members["c"].max_stress

    assert peak.x == pytest.approx(3.75, rel=1e-6)
    assert peak.stress == pytest.approx(10 * 1.25 / (0.1 * 0.2**2 / 6), rel=1e-12)


@pytest.mark.parametrize("flip", [False, True])
def test_unequal_flanges_are_stressed_by_their_side(flip):
    plates = [(0.1, 0, 0.01), (0.006, 0.01, 0.38), (0.3, 0.38, 0.4)]
    area, static, second = (
        sum(width * (top**k - bottom**k) / k for width, bottom, top in plates) for k in (1, 2, 3)
    )
    below, inertia = static / area, second - static**2 / area
    section = {
        "depth": 0.4,
        "top_flange": {"width": 0.3, "thickness": 0.02},
        "bottom_flange": {"width": 0.1, "thickness": 0.01},
        "web_thickness": 0.006,
    }

    found = cantilever(section, flip, Fy=-900, M=20).members["c"].max_stress.stress

    # The moment stretches the right side, which is the bottom unless the member is flipped.
    compressed = below if flip else 0.4 - below
    assert found == pytest.approx(900 / area + 20 * compressed / inertia)


def rounded(depth, width, radius):
    """The area and I of a rounded rectangle, strip by strip."""

    def strip(y):
        beyond = max(y - (depth / 2 - radius), 0)
        return width - 2 * radius + 2 * np.sqrt(max(radius**2 - beyond**2, 0))

    corner = [depth / 2 - radius]
    return np.array(
        [2 * quad(lambda y, k=k: strip(y) * y**k, 0, depth / 2, points=corner)[0] for k in (0, 2)]
    )


@pytest.mark.parametrize(
    ("section", "outer", "inner"),
    [
        ({"diameter": 0.2}, (0.2, 0.2, 0.1), (0.18, 0.18, 0.09)),
        ({"depth": 0.3, "width": 0.1}, (0.3, 0.1, 0), (0.28, 0.08, 0)),
        (
            {"depth": 0.3, "width": 0.1, "corner_radius": 0.025},
            (0.3, 0.1, 0.025),
            (0.28, 0.08, 0.015),
        ),
    ],
)
def test_hollow_sections(section, outer, inner):
    area, inertia = rounded(*outer) - rounded(*inner)

    result = cantilever(section | {"thickness": "10 mm"}, Fy=-50, M=2)

    assert result.nodes["B"].uy == pytest.approx(-50 * LENGTH / (E * area))
    assert result.nodes["B"].rz == pytest.approx(2 * LENGTH / (E * inertia))
    assert result.members["c"].max_stress.stress == pytest.approx(50 / area + outer[0] / inertia)


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (
            {"diameter": 0.1, "thickness": 0.06},
            r"sections\.s\.thickness: the value must not exceed half",
        ),
        ({"diameter": 0.1}, "a tube takes diameter and thickness"),
        ({"profile": "IPE 300", "W": 1e-3}, "W follows from the section's shape"),
    ],
)
def test_bad_sections_are_refused(section, words):
    with pytest.raises(ef.InputError, match=words):
        cantilever(section, Fx=1)


def test_a_profiles_modulus_is_that_of_the_makers_tables():
    strong, weak = (
        cantilever({"profile": "IPBl 240", "axis": axis}, M=1).members["c"].max_stress.stress
        for axis in ("strong", "weak")
    )

    assert (1 / strong, 1 / weak) == pytest.approx((675e-6, 231e-6), rel=2e-3)


def test_the_starter_gable_shows_its_sagging_moment_in_both_rafters(cli, tmp_path):
    cli("new", "gable", tmp_path / "gable.toml")

    members = ef.analyze(ef.load(tmp_path / "gable.toml")).members

    assert pytest.approx(96.57, abs=0.005) == members["left_rafter"].max_sagging.M
    # This one is drawn from right to left, so its sagging moment is negative.
    assert members["right_rafter"].max_sagging.M < 0 < members["right_rafter"].max_hogging.M
    assert "96.57" in cli("analyze", tmp_path / "gable.toml").out


def test_a_cantilevers_drift_ratio_is_the_closed_form():
    loads = [{"node": "B", "Fx": 1, "Fy": -EULER / 8}]
    model = frames.divided(frames.column(loads=loads), "c", 3)
    u = np.pi / 8**0.5

    (storey,) = ef.analyze(ef.Model(**model)).drifts

    assert (storey.bottom, storey.top) == (0, LENGTH)
    assert storey.ratio == pytest.approx(3 * (np.tan(u) - u) / u**3)


def test_each_storey_has_its_drift_and_a_frame_that_does_not_sway_has_no_ratio():
    model = frames.storeys(3, 2)
    assert [one.ratio for one in ef.analyze(ef.Model(**model)).drifts] == [None] * 3
    model["loads"].append({"node": "3_0", "Fx": 5})

    result = ef.analyze(ef.Model(**model))

    levels = [np.mean([result.nodes[f"{s}_{b}"].ux for b in range(3)]) for s in range(4)]
    assert [one.drift for one in result.drifts] == pytest.approx(np.diff(levels))


def test_alpha_cr_is_on_the_constant_loads_too(cli):
    found = cli("buckle", "examples/gable.toml", "--json").json
    shown = cli("buckle", "examples/gable.toml").out

    assert found["load_factors"] == pytest.approx([35.54], abs=0.005)
    assert found["alpha_cr"] == pytest.approx(25.11, abs=0.005)
    assert "held constant" in shown
    assert "alpha_cr = 25.1" in shown


@pytest.mark.parametrize(
    ("alpha", "allowed"), [(10.1, "first order"), (9.9, "amplified sway"), (2.9, "second order")]
)
def test_the_thresholds_of_alpha_cr(alpha, allowed):
    result = ef.analyze(strut(EULER / alpha, 0))

    assert (result.alpha_cr, result.alpha_cr_allows) == (pytest.approx(alpha), allowed)
