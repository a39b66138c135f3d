import csv
from importlib.resources import files

import numpy as np
import pytest
from scipy.integrate import quad

import exactframe as ef
from exactframe.model.profiles import properties

DATA = files("exactframe.model") / "data"


def rows(region):
    return list(csv.reader((DATA / f"profiles-{region}.csv").read_text().splitlines()))[1:]


def figures(name):
    profile = properties(name, "profile")
    return tuple(float(text.split()[0]) for text in (profile.inertia, profile.area))


def integrated(depth, width, web, flange, radius):
    """I and A of two flanges, a web and four circular fillets."""
    inner = depth / 2 - flange

    def moment(power):
        def strip(breadth, low, high):
            return quad(lambda y: breadth(y) * y**power, low, high)[0]

        def fillets(y):
            return 2 * (radius - np.sqrt(radius**2 - (y - inner + radius) ** 2))

        return 2 * (
            strip(lambda y: web, 0, inner)
            + strip(fillets, inner - radius, inner)
            + strip(lambda y: width, inner, depth / 2)
        )

    return moment(2), moment(0)


def weak_inertia(depth, width, web, flange, radius):
    """The second moment of the same shape about the axis that lies in its web."""
    toe = web / 2 + radius

    def fillet_height(z):
        return radius - np.sqrt(radius**2 - (toe - z) ** 2)

    fillet = quad(lambda z: fillet_height(z) * z**2, web / 2, toe)[0]
    return (2 * flange * width**3 + (depth - 2 * flange) * web**3) / 12 + 4 * fillet


def test_european_weak_axis_follows_from_the_dimensions():
    for name, *sizes, tabled in rows("european"):
        depth, width, web, flange, radius = (float(size) / 10 for size in sizes[:5])
        # The source leaves out each fillet's inertia about its own centroid, and rounds to 0.1.
        left_out = 4 * 0.007545 * radius**4
        expected = weak_inertia(depth, width, web, flange, radius) - left_out
        assert float(tabled) == pytest.approx(expected, abs=0.05), name


def test_american_weak_axis_follows_from_the_dimensions():
    for name, *sizes, tabled in rows("american"):
        depth, width, web, flange, k = map(float, sizes[:5])
        expected = weak_inertia(depth, width, web, flange, k - flange)
        # Each figure has three digits: a width of 10.0 is itself uncertain by 1.5% in I.
        assert float(tabled) == pytest.approx(expected, rel=0.016), name


def test_european_properties_follow_from_the_dimensions():
    assert len(rows("european")) == 18 + 3 * 24
    for name, *sizes in rows("european"):
        expected = integrated(*(float(size) / 10 for size in sizes[:5]))
        # I is tabled to 0.1 cm^4, and the source leaves out each fillet's own inertia.
        assert figures(name) == pytest.approx(expected, rel=2e-4, abs=0.05), name


def test_american_properties_follow_from_the_dimensions():
    assert len(rows("american")) == 289
    for name, *sizes in rows("american"):
        depth, width, web, flange, k = map(float, sizes[:5])
        # Each figure has three digits: a depth of 10.0 is itself uncertain by 1% in I.
        expected = integrated(depth, width, web, flange, k - flange)
        assert figures(name) == pytest.approx(expected, rel=0.016), name
        # The name gives the weight in lb/ft, of steel at 490 lb/ft^3.
        assert figures(name)[1] * 490 / 144 == pytest.approx(float(name.split("x")[1]), rel=0.025)


@pytest.mark.parametrize(
    ("name", "inertia", "area"),
    [
        # Vogel's six-storey frame, in cm.
        ("IPE240", 3892, 39.1),
        ("IPE300", 8356, 53.8),
        ("IPE330", 11770, 62.6),
        ("IPE360", 16270, 72.7),
        ("IPE400", 23130, 84.5),
        ("HEB160", 2492, 54.3),
        ("HEB200", 5696, 78.1),
        ("HEB220", 8091, 91.0),
        ("HEB240", 11260, 106),
        ("HEB260", 14920, 118),
        # The portals of Sekulovic and Salatic, and of Raftoyiannis.
        ("IPE220", 2770, 33.4),
        ("HEB140", 1510, 43.0),
        ("HEA240", 7760, 76.8),
        # The benchmark columns of the AISC 360 Commentary, in inches.
        ("W14x48", 484, 14.1),
    ],
)
def test_properties_round_to_those_of_published_frames(name, inertia, area):
    found_inertia, found_area = figures(name)
    assert inertia in (float(f"{found_inertia:.3g}"), float(f"{found_inertia:.4g}"))
    assert area == float(f"{found_area:.3g}")


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("IPE300", ["IPE 300", "ipe300", " Ipe-300 ", "IPE\u06f3\u06f0\u06f0"]),
        ("HEA240", ["HE240A", "HE 240 A", "hea 240", "HE-A 240", "he240a"]),
        ("W14x48", ["W14X48", "w14x48", "W14\u00d748", "W 14 \u00d7 48", "W14*48"]),
        ("W6x8.5", ["W6X8.5"]),
    ],
)
def test_spellings(name, spellings):
    assert {figures(spelling) for spelling in spellings} == {figures(name)}


@pytest.mark.parametrize(
    ("wrong", "hint"),
    [
        ("IPE310", "'IPE300'"),
        ("HE 245 B", "'HEB240'"),
        ("W14x49", "'W14x48'"),
        ("IEP300", "'IPE300'"),
        ("HE240AA", "'HEA240'"),
        ("W360x72", "inches and pounds"),
        ("", "choose from"),
        ("IPE300" + " " * 99 + "x", "'IPE300'"),
    ],
)
def test_a_wrong_name_gets_the_nearest(wrong, hint):
    with pytest.raises(ef.InputError, match=f"^here: unknown profile .*{hint}"):
        properties(wrong, "here")


def test_a_profile_buckles_about_its_strong_axis_in_the_models_units():
    model = ef.Model(
        units={"length": "in", "force": "kip"},
        nodes={"base": [0, 0], "top": [0, "28 ft"]},
        sections={"w": {"E": "29000 ksi", "profile": "W14x48"}},
        members={"column": {"from": "base", "to": "top", "section": "w"}},
        supports={"base": "pinned", "top": {"x": "fixed"}},
        loads=[{"node": "top", "Fy": -1}],
    )
    euler = np.pi**2 * 29000 * 484 / 336**2
    assert ef.buckle(model).load_factors[0] == pytest.approx(euler, rel=1e-10)
