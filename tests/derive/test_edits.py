"""Edit an equation in a scratch copy, regenerate, and get the right answers with no other edit."""

from itertools import product

import numpy as np
import pytest
from scipy.optimize import brentq
from support import frames
from support.finite_elements import Mesh, usual_energy
from support.frames import COLUMN, EULER, LENGTH
from support.scratch import ScratchCopy
from support.sections import along

PASTERNAK = "g * w.diff(x) ** 2 / 2", 'g = Coefficient("pasternak", dimension="force", default=0)'


@pytest.fixture
def copy(tmp_path):
    return ScratchCopy(tmp_path)


def pinned(**member):
    model = frames.column("pinned", {"x": "fixed"})
    model["members"]["c"] |= member
    return model


def assert_follows(copy, model, energy):
    """`buckle`, `--digits`, `--prove` and `analyze` against finite elements of the same energy."""
    factors = Mesh(model, energy).load_factors(3)
    found = copy.solve("buckle", model, "--modes", 3)
    assert found["load_factors"] == pytest.approx(factors, rel=1e-7)
    (precise,) = copy.solve("buckle", model, "--digits", 15)["verified_load_factors"]
    assert float(precise) == pytest.approx(found["load_factors"][0], rel=1e-11)
    assert copy.solve("buckle", model, "--prove")["proof"]["status"] == "proved"

    model = frames.scaled(model, factors[0] / 2)
    moves, _ = (mesh := Mesh(model, energy)).analyse(2)
    nodes = copy.solve("analyze", model)["nodes"]
    for name, first in mesh.first.items():
        expected = pytest.approx(moves[first : first + 3], abs=1e-7 * abs(moves[:21]).max())
        assert [nodes[name][key] for key in ("ux", "uy", "rz")] == expected


def test_a_pasternak_layer(copy):
    copy.add_term(*PASTERNAK)
    copy.derive()

    model = pinned(foundation=20000, pasternak="$g") | {"parameters": {"g": "0.9 MN"}}
    waves = np.arange(1, 9)
    bare = np.sort(EULER * waves**2 + 20000 * (LENGTH / np.pi / waves) ** 2)[:3]
    found = copy.solve("buckle", model, "--modes", 3, "--digits", 20)
    assert found["load_factors"] == pytest.approx(bare + 900, rel=1e-11)
    assert list(map(float, found["verified_load_factors"])) == pytest.approx(bare + 900, rel=1e-13)
    swept = copy.evaluate(
        'ef.sweep(ef.Model(**model), {"g": [0, 50, 4000]}).load_factors.ravel().tolist()',
        model=model,
    )
    assert swept == pytest.approx(bare[0] + np.array([0, 50, 4000]), rel=1e-10)
    assert copy.solve("buckle", pinned())["load_factors"] == pytest.approx([EULER], rel=1e-12)
    model["sections"]["s"]["A"] = "rigid"
    first = copy.solve("path", model)["critical_points"][0]
    assert first["load_factor"] == pytest.approx(bare[0] + 900, rel=1e-10)

    def energy(f, member):
        unloaded, per_load = usual_energy(f, member)
        layer = along(member.get("pasternak", 0))(f["s"]), f["slope"], f["slope"]
        return [*unloaded, layer], per_load

    model = frames.enriched_frame(3)
    model["members"]["AB"]["pasternak"] = [100, 900]
    model["members"]["DF"]["pasternak"] = {"along": "500*exp(s)"}
    assert_follows(copy, model, energy)


def test_a_quartered_rigidity(copy):
    copy.edit("energy.py", "EI * theta.diff(x) ** 2 / 2", "EI * theta.diff(x) ** 2 / 8")
    copy.derive()

    def energy(f, member):
        return usual_energy(f | {"EI": f["EI"] / 4}, member)

    tops = None, {"x": "fixed"}, {"rotation": "fixed"}, {"x": "fixed", "rotation": "fixed"}
    columns = [
        frames.column("fixed", top, I=[COLUMN["I"], COLUMN["I"] * ratio], taper=n)
        for top, ratio, n in product(tops, (0.2, 1, 3, 9), (1, 2, 4))
    ]
    found = copy.evaluate("[ef.buckle(ef.Model(**m), 2).load_factors for m in all]", all=columns)
    assert len(found) == 48
    for factors, model in zip(found, columns, strict=True):
        assert factors == pytest.approx(Mesh(model, energy).load_factors(2), rel=1e-7)
    model = frames.random_frame(5)
    for member in model["members"].values():
        # A fixity follows the quartered rigidity, and that of the finite elements does not.
        member["joints"] = [5e3 if isinstance(one, dict) else one for one in member["joints"]]
    assert_follows(copy, model, energy)

    portal = frames.storeys(A="rigid")
    load = copy.evaluate(
        'float(ef.one_bay_load("portal", E=E, Ic=Ic, lc=4, Ib=Ib, lb=5, Kf=1e300, Kc=1e300, Kb=0))',
        E=frames.E,
        Ic=COLUMN["I"],
        Ib=frames.BEAM["I"],
    )
    assert load == pytest.approx(Mesh(portal, energy).load_factors(1)[0], rel=1e-8)


def test_an_exponential_joint_law(copy):
    copy.edit(
        "joints.py",
        "elastic / (1 + (elastic / moment) ** shape) ** (1 / shape)",
        "moment * (1 - sp.exp(-elastic / moment))",
    )
    copy.derive()
    law = {"law": "power", "initial": 9000, "plastic": 300, "moment": 40, "shape": 1}

    def cantilever(**load):
        model = frames.column(loads=[{"node": "B", **load}])
        model["members"]["c"]["joints"] = [law, "rigid"]
        return model

    def turn(**load):
        return copy.solve("analyze", cantilever(**load))["members"]["c"]["joint_rotations"][0]

    expected = brentq(lambda t: 40 * -np.expm1(-8700 * t / 40) + 300 * t - 35, 0, 1, xtol=1e-16)
    assert abs(turn(Fx=35 / LENGTH)) == pytest.approx(expected, rel=1e-9)
    assert turn(Fy=-100) == 0
    EI = frames.E * COLUMN["I"]
    u = brentq(lambda u: u * np.tan(u) - 9000 * LENGTH / EI, 0, 1.5, xtol=1e-15)
    found = copy.solve("buckle", cantilever(Fy=-1), "--digits", 15)
    assert found["load_factors"] == pytest.approx([EI * (u / LENGTH) ** 2], rel=1e-11)
    assert float(found["verified_load_factors"][0]) == pytest.approx(found["load_factors"][0])


def test_many_terms_at_once_and_one_that_ends_the_closed_forms(copy):
    copy.add_term(
        "c * theta**2 / 2 + b * w * theta.diff(x) - r**2 * P * theta.diff(x) ** 2 / 2"
        " - s * P * theta * w.diff(x) / 20",
        'c = Coefficient("twist", dimension="force")',
        'b = Coefficient("coupling", dimension="force", signed=True)',
        'r = Coefficient("radius", dimension="length", default="5 cm")',
    )
    kappa = 'kappa = Coefficient("kappa", dimension="1", default=1)'
    copy.edit("energy.py", "ENERGY = (", f"{kappa}\nENERGY = (")
    copy.edit("energy.py", "+ GAs * (", "+ 5 / 6 * kappa * GAs * (")
    notes = copy.derive()
    assert "41666" not in (copy.folder / "exactframe/generated/mp/member_series.py").read_text()
    assert "Every member will take the general method" in " ".join(notes.stderr.split())

    def energy(f, member):
        unloaded, per_load = usual_energy(f | {"GAs": f["GAs"] * 5 / 6}, member)
        unloaded += [
            (member.get("twist", 0), f["theta"], f["theta"]),
            (2 * member.get("coupling", 0), f["w"], f["curvature"]),
        ]
        per_load += [
            (-(member.get("radius", 0.05) ** 2), f["curvature"], f["curvature"]),
            (-f["s"] / 10, f["theta"], f["slope"]),
        ]
        return unloaded, per_load

    model = frames.enriched_frame(8)
    model["members"]["AB"] |= {"twist": 700, "coupling": -40}
    model["members"]["ED"] |= {"coupling": 60, "radius": 0.2}
    assert_follows(copy, model, energy)
    refused = copy.run("path", "model.toml")
    assert (refused.returncode, "does not take the term" in refused.stderr) == (2, True)
    refused = copy.run("two-bar")
    assert (refused.returncode, "rests on closed forms" in refused.stderr) == (1, True)


@pytest.mark.parametrize(
    ("term", "declaration", "words"),
    [
        ("EI * w**4 / L**6", "", "is not quadratic"),
        ("P**2 * theta**2 * L**2 / EI", "", "is not linear in P"),
        ("EI * w.diff(x, 2) ** 2", "", "may hold only w, w', theta and theta'"),
        ("c * w**2", 'c = Coefficient("soil", dimension="force")', "dimension"),
        ("c * w**2", 'import sympy; c = sympy.Symbol("c")', "Declare it as a Coefficient"),
        ("0", 'c = Coefficient("soil", dimension="force")', "is in no term"),
        ("c * theta**2", 'c = Coefficient("section", dimension="force")', "another name"),
        ("GAs * theta**2", "", "GAs must enter as a multiple"),
    ],
)
def test_an_unsupported_edit_is_refused_and_nothing_is_written(copy, term, declaration, words):
    copy.add_term(term, declaration)

    run = copy.run("derive")

    assert run.returncode == 1
    assert "derive/member/energy.py" in run.stderr
    assert words in " ".join(run.stderr.split())
    assert copy.solve("buckle", pinned())["load_factors"] == pytest.approx([EULER], rel=1e-12)


@pytest.mark.parametrize("module", ["member_series", "member_quadratic"])
def test_a_change_to_the_energy_cannot_be_generated_in_part(copy, module):
    copy.add_term(*PASTERNAK)

    run = copy.run("derive", "--only", module)

    assert (run.returncode, "without --only" in " ".join(run.stderr.split())) == (1, True)
