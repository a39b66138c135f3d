"""`one_bay_load` against closed forms, the boundary-condition determinant and `buckle`."""

import math
import tracemalloc

import numpy as np
import pytest
from scipy.optimize import brentq
from support.one_bay import whole_frame_load

import exactframe as ef
from exactframe.verify.papers.portal_gable_determinant import OneBayFrame, critical_load

INF = math.inf
UNIT = {"E": 1, "Ic": 1, "lc": 1, "Ib": 1, "lb": 1}
PORTAL = {"E": 2.1e8, "Ic": 7.76e-5, "lc": 4, "Ib": 8.36e-5, "lb": 5}
GABLE = {"E": 2e8, "Ic": 3.671e-5, "lc": 10, "Ib": 3.671e-5, "lb": 10 / math.cos(math.pi / 6)}


def exactly(value):
    return pytest.approx(value, rel=1e-11, abs=0)


def random_frames(count, seed, tapered):
    """Springs from 1e-3 to 1e3 of the column's stiffness, and a fifth of them absent or rigid."""
    rng = np.random.default_rng(seed)
    frames = {name: value * 10 ** rng.uniform(-0.5, 0.5, count) for name, value in PORTAL.items()}
    for name, length in ("Kf", 1), ("Kc", 1), ("Kb", 3):
        share = rng.choice([0, 1, INF], count, p=[0.1, 0.8, 0.1]) * 10 ** rng.uniform(-3, 3, count)
        frames[name] = share * frames["E"] * frames["Ic"] / frames["lc"] ** length
    frames["Kc"][frames["Kf"] + frames["Kb"] == 0] = INF
    return frames | {name: np.expm1(rng.uniform(-1.5, 2.5, count)) for name in tapered}


def one_by_one(frames):
    return (
        dict(zip(frames, map(float, row), strict=True)) for row in np.transpose([*frames.values()])
    )


@pytest.mark.parametrize(
    ("springs", "load"),
    [
        ({"Kf": INF, "Kc": 0, "Kb": 0}, math.pi**2 / 4),
        ({"Kf": 0, "Kc": 0, "Kb": INF}, math.pi**2),
        (
            {"Kf": INF, "Kc": 0, "Kb": INF},
            brentq(lambda u: math.tan(u) - u, 4, 4.6, xtol=1e-15) ** 2,
        ),
        ({"Kf": 0, "Kc": 0, "Kb": 3}, 1.5),
        ({"Ib": 1e20, "Kb": 0}, math.pi**2),
        ({"Ib": 1e20, "Kb": INF}, 4 * math.pi**2),
        ({"Kf": -0.0, "Kc": -0.0, "Kb": 3}, 1.5),
    ],
)
@pytest.mark.parametrize("shape", ["portal", "gable"])
def test_the_textbook_columns(shape, springs, load):
    assert ef.one_bay_load(shape, **UNIT | springs) == exactly(load)


@pytest.mark.parametrize("eta", [-0.9999, -0.97, -0.5, -1e-9, 1e-300, 1e-7, 1e-3, 2, 30.6, 9999])
def test_a_pinned_tapered_column_has_eulers_closed_form(eta):
    """sin(m ln(1 + eta)) = 0. The zero at m = 0, where the load is eta^2/4, is false."""
    load = eta**2 / 4 + (math.pi * eta / math.log1p(eta)) ** 2
    assert ef.one_bay_load("portal", **UNIT, Kf=0, Kc=0, Kb=INF, eta_c=eta) == exactly(load)


@pytest.mark.parametrize("offset", [0, 1e-15, -1e-12, 1e-9, -1e-7, 1e-5, -1e-4, 1e-3, 1e-2])
def test_a_true_zero_at_and_beside_m_equal_zero(offset):
    """A leaning column falls over at Kb/2, here eta^2/4."""
    found = ef.one_bay_load("portal", **UNIT, Kf=0, Kc=0, Kb=2 * (1 + offset), eta_c=2)
    assert found == exactly(1 + offset)


def test_double_and_nearly_double_roots_keep_their_digits():
    offsets = np.array([0, *(sign * 10.0**-k for k in range(1, 15) for sign in (1, -1))])
    for springs, bending in ({"Kf": 0, "Kc": 0}, math.pi**2), ({"Ib": 1e30}, 4 * math.pi**2):
        found = ef.one_bay_load("gable", **UNIT | springs, Kb=2 * bending * (1 + offsets))
        # The sway mode is the lower one wherever the brace is too weak to hold it.
        assert found[offsets >= 0] == exactly(bending)
        assert (found[offsets < -1e-10] < bending).all()


@pytest.mark.parametrize("offset", [0, 1e-9, -1e-7, 1e-5, -1e-4, 3e-4, -1e-3, 3e-3, -1e-2])
def test_roots_that_cross_with_equal_springs_at_both_ends(offset):
    """Kf = R = 3 uncouples the braced mode, tan(u/2) = -u/3, from sway, which the brace tunes."""
    u = brentq(lambda u: math.tan(u / 2) + u / 3, 3.2, 6.2, xtol=1e-15)
    sway_stiffness = 2 / (1 / 3 + (1 - u / 2 / math.tan(u / 2)) * 2 / u**2)
    frame = UNIT | {"Kf": 3, "Kb": 2 * (u**2 - sway_stiffness) * (1 + offset)}
    expected = critical_load(OneBayFrame("gable", **frame), 15)
    assert float(expected) == pytest.approx(u**2, rel=abs(offset) + 1e-13)
    assert ef.one_bay_load("gable", **frame) == exactly(float(expected))


@pytest.mark.parametrize("small", [1e-8, 1e-15, 1e-100, 1e-200, 1e-300])
@pytest.mark.parametrize("eta", [0, 3])
def test_a_frame_that_is_nearly_a_mechanism_turns_as_rigid_bars(small, eta):
    springs = {"Kf": small, "Kc": 2 * small, "Kb": 4 * small}
    found = ef.one_bay_load("portal", **UNIT, **springs, eta_c=eta)
    assert found == pytest.approx(5 * small, rel=1e-11 + 2 * small, abs=0)


@pytest.mark.parametrize(
    ("shape", "tapered"),
    [("portal", ()), ("portal", ("eta_c",)), ("gable", ()), ("gable", ("eta_c", "eta_b"))],
)
def test_random_frames_match_the_determinant_in_mpmath(shape, tapered):
    frames = random_frames(6, 1, tapered)
    expected = [float(critical_load(OneBayFrame(shape, **one), 13)) for one in one_by_one(frames)]
    assert ef.one_bay_load(shape, **frames) == exactly(expected)


@pytest.mark.parametrize("eta", [-0.99, -0.865, -1e-3, 1e-9, 1e-4, 0.3, 6.38, 6.4, 30.6, 1000])
def test_rafters_of_any_taper_match_the_determinant(eta):
    frame = UNIT | {"Ib": 1 / (1 + eta), "Kf": 0, "eta_c": 1, "eta_b": eta}
    expected = float(critical_load(OneBayFrame("gable", **frame), 20))
    assert ef.one_bay_load("gable", **frame) == exactly(expected)
    assert ef.one_bay_load("gable", **frame | {"eta_b": [eta, 0]})[0] == exactly(expected)


@pytest.mark.parametrize("tapered", [(), ("eta_c",)])
def test_random_portals_match_buckle(tapered):
    frames = random_frames(100, 2, tapered)
    expected = [whole_frame_load("portal", **one) for one in one_by_one(frames)]
    assert ef.one_bay_load("portal", **frames) == pytest.approx(expected, rel=1e-9)


def test_the_symmetric_mode_governs_a_braced_portal():
    """The antisymmetric mode is at 13290.11 (independently recomputed, as is this one)."""
    found = ef.one_bay_load("portal", **PORTAL, Kf=4074, Kc=3511.2, Kb=INF)
    assert found == pytest.approx(12988.51, abs=0.005)


@pytest.mark.parametrize(
    ("springs", "one_brace", "roof_load"),
    [
        ({"Kf": INF, "Kc": INF, "Kb": INF}, 1317.6, 641.4),
        ({"Kf": 0, "Kc": INF, "Kb": INF, "eta_c": 1, "eta_b": 1}, 1252.6, 875.3),
        ({"Kf": 734.2, "Kc": 635.836, "Kb": 7.342}, 140.14, 138.6),
        ({"Kf": 734.2, "Kc": 635.836, "Kb": 7.342, "eta_c": 1, "eta_b": 1}, 154.99, 154.4),
    ],
)
def test_the_gable_model_is_exact_with_two_braces_and_unsafe_with_one(
    springs, one_brace, roof_load
):
    """The table of docs/one-bay-frames.md; expected values from 24 finite elements a member."""
    frame = GABLE | springs
    assert whole_frame_load("gable", **frame) == pytest.approx(ef.one_bay_load("gable", **frame))
    assert whole_frame_load("gable", **frame, braced="D") == pytest.approx(one_brace, rel=5e-5)
    loaded = whole_frame_load("gable", **frame, braced="D", loads="roof")
    assert loaded == pytest.approx(roof_load, rel=4e-4)


def test_the_gable_model_never_underestimates():
    frames = random_frames(40, 3, ("eta_c", "eta_b"))
    whole = [whole_frame_load("gable", **one) for one in one_by_one(frames)]
    assert (whole <= ef.one_bay_load("gable", **frames) * (1 + 1e-9)).all()


def test_arrays_broadcast_in_any_layout_and_across_chunks():
    bases = np.arange(1, 9001, dtype=np.int32)[::-1, None]
    braces = np.asfortranarray([[0, 300, INF]] * 9000, dtype=np.float32)
    found = ef.one_bay_load("portal", **PORTAL, Kf=bases, Kb=braces, eta_c=[[[1]]])
    assert found.shape == (1, 9000, 3)
    for row, column in (0, 0), (2730, 2), (2731, 0), (8999, 1):
        alone = ef.one_bay_load(
            "portal", **PORTAL, Kf=bases[row, 0], Kb=braces[row, column], eta_c=1
        )
        assert found[0, row, column] == exactly(alone)


def test_the_result_takes_the_shape_of_arguments_that_only_scale_it():
    alone = ef.one_bay_load("portal", **UNIT, Kb=INF)
    assert type(alone) is float
    assert ef.one_bay_load("portal", **UNIT | {"E": [1, 2]}, Kb=INF) == exactly([alone, 2 * alone])
    assert ef.one_bay_load("portal", **UNIT, Kb=INF, eta_b=[0, 0]) == exactly([alone, alone])
    assert ef.one_bay_load("portal", **UNIT, Kb=[INF]).shape == (1,)
    assert ef.one_bay_load("gable", **UNIT, Kb=np.empty((0, 3))).shape == (0, 3)


def test_memory_beyond_the_result_does_not_grow():
    def overhead(count):
        grid = np.linspace(1, 2, count)
        tracemalloc.start()
        found = ef.one_bay_load("gable", **UNIT, Kf=grid[:, None], Kc=grid, eta_c=1)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return peak - found.nbytes

    assert overhead(800) < 1.1 * overhead(200)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"Kf": [1, 2, math.nan]}, r"Kf\[2\]: .* got nan"),
        ({"Kc": [[1, 2], [-3, 4]]}, r"Kc\[1, 0\]: .* got -3"),
        ({"Kb": -INF}, "Kb: the value must be zero, positive or inf"),
        ({"E": 0}, "E: the value must be positive"),
        ({"lc": INF}, "lc: the value must be positive and finite"),
        ({"eta_c": -1}, "eta_c: the value must be from"),
        ({"eta_c": INF}, "eta_c: the value must be from"),
        ({"eta_b": [0, 1]}, r"eta_b\[1\]: the value must be 0 for a portal"),
        ({"Ic": "7760 cm^4"}, "Ic: expected a number"),
        ({"Ib": None}, "Ib: expected a number"),
        ({"lb": 1j}, "lb: expected a number"),
        ({"lb": [1, [2, 3]]}, "lb: expected a number"),
        ({"Kf": np.ma.array([1, 2], mask=[0, 1])}, "Kf: the array has masked entries"),
        ({"Kf": [1, 2], "Kb": [1, 2, 3]}, r"broadcast together: Kf \(2,\), Kb \(3,\)"),
        ({"E": [1, 1e300], "Ic": 1e300}, r"frame\[1\]: .* too large or too small"),
        ({"Kf": 1e-320, "Kc": 0}, "too large or too small"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(ef.InputError, match=message):
        ef.one_bay_load("portal", **UNIT | change)


def test_an_unknown_shape_is_refused():
    with pytest.raises(ef.InputError, match='"portal" or "gable"'):
        ef.one_bay_load("arch", **UNIT)


def test_a_mechanism_is_named_by_its_index():
    bases = np.ones((3, 7000))
    bases[2, 5] = 0
    with pytest.raises(ef.MechanismError, match=r"frame\[2, 5\]"):
        ef.one_bay_load("gable", **UNIT, Kf=bases, Kc=0, Kb=0)


def test_spreading_eaves_can_come_first_with_a_flexible_brace_at_each():
    frame = UNIT | {"Kf": 0, "Kc": INF, "Kb": 60}
    assert whole_frame_load("gable", **frame, pitch=10) < 0.9 * ef.one_bay_load("gable", **frame)
