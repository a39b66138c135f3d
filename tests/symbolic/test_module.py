"""The written module, against finite elements and closed forms."""

import json
import subprocess
import sys
from functools import partial

import mpmath
import numpy as np
import pytest
from scipy.optimize import brentq
from support import frames
from support.finite_elements import Mesh
from support.frames import COLUMN, EULER, LENGTH, member

import exactframe as ef
from exactframe.frame.assembly.problem import Problem
from exactframe.symbolic.building import build
from exactframe.symbolic.checking import first_zero
from exactframe.symbolic.results import loaded

# Finds every change of sign, with neither exactframe nor SymPy to be had.
SCAN = """
import importlib, json, sys
sys.modules["exactframe"] = sys.modules["sympy"] = sys.modules["mpmath"] = None
import numpy as np
from scipy.optimize import brentq
found = []
for name, parameters, points in json.load(sys.stdin):
    determinant = importlib.import_module(name).determinant
    signs = np.sign(determinant(points, **parameters))
    found.append([
        brentq(lambda x: determinant(x, **parameters), points[i], points[i + 1], xtol=1e-300)
        for i in np.flatnonzero(np.diff(signs))
    ])
print(json.dumps(found))
"""


def built(tables, **parameters):
    return build(Problem(ef.Model(**tables, parameters=parameters)))


def module_of(tables, **parameters):
    return loaded(built(tables, **parameters).python)


def filled(value, parameters):
    """The tables with numbers in place of "$name"."""
    if isinstance(value, dict):
        return {key: filled(item, parameters) for key, item in value.items()}
    if isinstance(value, list):
        return [filled(item, parameters) for item in value]
    return parameters[value[1:]] if isinstance(value, str) and value[0] == "$" else value


def assert_first_zero(module, expected, rel=1e-9, **parameters):
    determinant = partial(module.determinant, **parameters)
    assert (determinant(np.linspace(0, 0.999 * expected, 12)) > 0).all()
    zero = brentq(determinant, 0, 1.001 * expected, xtol=1e-300)
    assert zero == pytest.approx(expected, rel=rel)


def covered_frame(seed):
    """A random frame with loads across its members only, and with three parameters."""
    tables, random = frames.random_frame(seed), np.random.default_rng(seed)
    for section in tables["sections"].values():
        if "depth" in section:
            section["depth"] = section["depth"][0]
    kinds = [
        {"qn": -4},
        {"qn": [3, -7], "constant": True},
        {"qn": [-2, -9], "over": [0.5, 2]},
        {"at": 1.3, "M": 25},
        {"temperature": 20},
    ]
    elastic = [name for name, one in tables["sections"].items() if one.get("A") != "rigid"]
    tables["loads"] = [load for load in tables["loads"] if "node" in load]
    tables["loads"] += [{"member": name, **kinds[random.integers(5)]} for name in elastic]
    tables["loads"].append({"node": "C", "Fy": "$lift"})
    tables["nodes"]["C"][1] = "$ridge"
    tables["sections"]["AB"] = COLUMN | {"I": [1e-4, "$top"], "taper": 1 + seed % 4 * 0.5}
    return tables


def test_random_frames_without_exactframe(tmp_path):
    # The second values lift the ridge, so that members go into tension, and remove a taper.
    values = {"lift": 0, "ridge": 5.5, "top": 4e-4}, {"lift": 110, "ridge": 6.5, "top": 1e-4}
    jobs, expected = [], []
    for seed in range(6):
        tables = covered_frame(seed)
        (tmp_path / f"frame{seed}.py").write_text(built(tables, **values[0]).python)
        for parameters, given in zip(values, ({}, values[1]), strict=True):
            *factors, third = Mesh(filled(tables, parameters)).load_factors(3)
            points = [*np.linspace(0, (factors[1] + third) / 2, 15), np.mean(factors)]
            jobs.append([f"frame{seed}", given, sorted(points)])
            expected.append(pytest.approx(factors, rel=1e-7))

    run = subprocess.run(
        [sys.executable, "-c", SCAN],
        input=json.dumps(jobs),
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )

    assert run.returncode == 0, run.stderr
    assert json.loads(run.stdout) == expected


@pytest.fixture(scope="module")
def two_spans():
    """A column in two spans. The upper one is tapered, and has any force of its own."""
    tables = {
        "nodes": {"A": [0, 0], "B": [0, 1], "C": [0, 2]},
        "sections": {
            "lower": {"E": 1, "I": 1, "A": "rigid"},
            "upper": {"E": 1, "I": ["$start", "$end"], "taper": "$n", "A": "rigid"},
        },
        "members": {"lower": member("A", "B", "lower"), "upper": member("B", "C", "upper")},
        "supports": {"A": "pinned", "B": {"x": "fixed"}, "C": {"x": "fixed", "rotation": 2}},
        "loads": [
            {"node": "B", "Fy": -1},
            {"node": "C", "Fy": "$pull", "constant": True},
            {"node": "B", "Fy": "$push", "constant": True},
        ],
    }
    return tables, module_of(tables, start=1, end=4, n=2, pull=0, push=0)


@pytest.mark.parametrize("n", [0.5, 1, 2, 2 + 1e-9, 3, 7])
@pytest.mark.parametrize("end", [0.1, 1, 1 + 1e-9, 4])
def test_any_taper_under_any_force(two_spans, n, end):
    tables, module = two_spans
    # With n = 2 and an end of 4, the threshold is a compression of 1/4.
    for pull in -1.1, -0.25, -1e-9, 0, 1e-9, 0.9, 25:
        parameters = {"start": 1, "end": end, "n": n, "pull": pull, "push": -pull}
        (expected,) = Mesh(filled(tables, parameters)).load_factors(1)
        assert_first_zero(module, expected, 1e-8, **parameters)


@pytest.mark.parametrize("n", [2, 2.7])
def test_the_threshold_is_met_exactly_and_heavy_tension_does_not_overflow(two_spans, n):
    tables, module = two_spans
    for end, pull in (9, -1), (9, 1e4), (0.2, 1e7):
        parameters = {"start": 1, "end": end, "n": n, "pull": pull, "push": -pull}
        (expected,) = ef.buckle(ef.Model(**tables, parameters=parameters)).load_factors
        assert_first_zero(module, expected, **parameters)
    # So taut a span clamps the lower one, for which tan u = u.
    assert_first_zero(module, 20.1907286, 1e-6, n=n, pull=1e14, push=-1e14)


@pytest.mark.parametrize("n", [2, 3.3])
def test_both_arithmetics_are_continuous_where_the_method_changes(two_spans, n):
    module = two_spans[1]
    for pull in -30, -2.0814, -2.0813, -1e-30, 0, 1e-30, 2.0813, 2.0814, 10, 3000:
        with mpmath.workdps(30):
            precise = module.determinant_mp(3, n=n, pull=pull, push=-pull)
        assert module.determinant(3, n=n, pull=pull, push=-pull) == pytest.approx(precise, 1e-11)
    pulls = np.linspace(-3, 12, 151)
    values = module.determinant(3, n=n, pull=pulls, push=-pulls)
    assert abs(np.diff(values)).max() < 0.03 * abs(values).max()


def test_the_determinant_has_only_the_zeros_of_a_pinned_column():
    module = module_of(frames.column("pinned", {"x": "fixed"}))
    u = np.linspace(0, 60, 200)

    values = module.determinant(EULER * (u / np.pi) ** 2)

    assert values == pytest.approx(np.sinc(u / np.pi), abs=1e-12)
    assert np.linalg.det(module.matrix(EULER / 4)) == pytest.approx(2 / np.pi)
    assert module.axial_forces([1, 7]) == pytest.approx(np.array([[1], [7]]))


def test_mpmath_has_the_digits_of_the_file_and_of_its_caller():
    tables = frames.column("pinned", {"x": "fixed"}, E="210 GPa", I=["$I", "$I*3/7"], taper=4)
    tables["nodes"]["B"] = [0, "2^(1/3)*$L"]
    module = module_of(tables, I="7760 cm^4", L="10 ft")
    with mpmath.workdps(60):
        for length, given in ("3.048", {}), ("0.1", {"L": 0.1}), ("2.3", {"L": "2.3"}):
            # With n = 4, Euler's formula holds for the geometric mean of the two inertias.
            rigidity = mpmath.mpf("16296") * mpmath.sqrt(mpmath.mpf(3) / 7)
            exact = rigidity * (mpmath.pi / mpmath.cbrt(2) / mpmath.mpf(length)) ** 2
            assert abs(module.determinant_mp(exact, **given)) < 1e-58
        half = mpmath.det(module.matrix_mp(1000))
        assert abs(half - module.determinant_mp(1000)) < 1e-57
        assert mpmath.mp.dps == 60


def test_mpmath_keeps_the_digits_of_an_inclined_member():
    tables = frames.column("fixed", loads=[{"node": "B", "Fx": -2, "Fy": -5}], E=1, I=1)
    tables["nodes"]["B"] = [2, 5]
    tables["loads"].append({"member": "c", "qn": 1, "over": [1, 2]})
    with mpmath.workdps(50):
        exact = mpmath.pi**2 / (4 * 29 * mpmath.sqrt(29))
        assert abs(module_of(tables).determinant_mp(exact)) < 1e-48


def test_springs_from_zero_to_infinity():
    tables = frames.storeys(base={"x": "fixed", "y": "fixed", "rotation": "$base"})
    tables["members"]["b1_1"]["joints"] = ["$joint", {"fixity": "$fixity"}]
    module = module_of(tables, base=np.inf, joint=9000, fixity=1)
    for base, joint, fixity in (np.inf, 0, 0), (0, np.inf, 1), (700, 1e14, 0.3), (0, 0, 0.5):
        plain = frames.storeys(base={"x": "fixed", "y": "fixed", "rotation": base})
        joints = [{np.inf: "rigid", 1e14: "rigid"}.get(joint, joint), {"fixity": fixity}]
        plain["members"]["b1_1"]["joints"] = [
            joints[0],
            {0: "pinned", 1: "rigid"}.get(fixity, joints[1]),
        ]
        if base == np.inf:
            plain["supports"] = dict.fromkeys(plain["supports"], "fixed")
        expected = Mesh(plain).load_factors(1)[0]
        assert_first_zero(module, expected, 1e-8, base=base, joint=joint, fixity=fixity)
    with pytest.raises(ValueError, match="mechanism"):
        module.determinant(1, base=0, joint=0, fixity=0)


def test_a_node_that_becomes_pinned_all_round():
    tables = {
        "nodes": {"A": [0, 0], "B": [3, 4], "C": [7, 0]},
        "sections": {"s": COLUMN},
        "members": {name: member(*name, "s", ["pinned", "$k"]) for name in ("AB", "CB")},
        "supports": {"A": "pinned", "C": "pinned"},
        "loads": [{"node": "B", "Fy": -1, "M": "$M"}],
    }
    for default, other in (0, 5000), (5000, 0):
        module = module_of(tables, k=default, M=0)
        for k in default, other:
            assert_first_zero(
                module, Mesh(filled(tables, {"k": k, "M": 0})).load_factors(1)[0], k=k
            )
    with pytest.raises(ValueError, match="every joint is pinned"):
        module.determinant(1, k=0, M=3)


def test_rigid_members_that_become_redundant():
    tables = {
        "nodes": {"A": [0, 0], "B": [0, 4], "L": [-3, "$level"], "R": [5, 4]},
        "sections": {"s": COLUMN, "rigid": COLUMN | {"A": "rigid"}},
        "members": {"AB": member(*"AB", "s")}
        | {n: member(*n, "rigid", ["pinned"] * 2) for n in ("LB", "BR")},
        "supports": dict.fromkeys("ALR", "pinned"),
        "loads": [{"node": "B", "Fy": -1, "Fx": "$wind"}],
    }
    for default, other in (4, 3), (3, 4):
        module = module_of(tables, level=default, wind=0)
        for level in default, other:
            expected = Mesh(filled(tables, {"level": level, "wind": 0})).load_factors(1)[0]
            assert_first_zero(module, expected, level=level)
    with pytest.raises(ValueError, match="statically indeterminate"):
        module.determinant(1, level=4, wind=0.1)


def test_supports_at_an_angle_settlements_and_loads_at_places():
    tables = frames.storeys()
    tables["supports"]["0_1"] = {"x": 3e4, "y": "fixed", "angle": "$angle"}
    tables["loads"] += [
        {"node": "0_1", "uy": -0.01, "constant": True},
        {"member": "b1_1", "at": "$at", "Fy": -3},
        {"member": "c1_0", "at": 4, "Fy": -2, "Fx": 0.3},
        {"member": "b1_1", "self_weight": True},
        {"member": "c1_1", "qx": 0.2, "projected": True},
    ]
    module = module_of(tables, angle=0.4, at=5)
    for parameters in {"angle": 0.4, "at": 5}, {"angle": -0.2, "at": 1.5}:
        assert_first_zero(module, Mesh(filled(tables, parameters)).load_factors(1)[0], **parameters)


def test_tubes_profiles_and_a_sway():
    tables = frames.storeys() | {"imperfections": {"sway": "1/200"}}
    tables["sections"] = {
        "column": {"E": "210 GPa", "depth": "$d", "width": 0.1, "thickness": 0.006},
        "round": {"E": "210 GPa", "diameter": "$d", "thickness": 0.005, "A": "rigid"},
        "beam": {"E": "210 GPa", "profile": "IPE 300", "axis": "weak"},
    }
    tables["sections"]["column"]["corner_radius"] = "$d/20"
    tables["members"]["c1_1"]["section"] = "round"
    tables["loads"].append({"member": "c1_0", "at": 4, "M": 3})
    module = module_of(tables, d=0.2)
    for d in 0.2, 0.11:
        expected = ef.buckle(ef.Model(**tables, parameters={"d": d})).load_factors[0]
        assert_first_zero(module, expected, d=d)


def test_parameters_follow_each_other_under_any_name():
    tables = frames.column("pinned", {"x": "fixed"}, E="$lambda*$load_factor", I="$λ")
    tables["nodes"]["B"] = [0, "max($طول, sqrt($m))*exp(log(abs($given)))*tan(pi/2 - $L_1)"]
    tables["nodes"]["A"] = [0, "abs(exp($m^$given)) - exp(1/$m)"]
    parameters = {"lambda": "210 GPa", "load_factor": 1, "λ": "$lambda_/2", "lambda_": "1 m^4"}
    parameters |= {
        "طول": LENGTH,
        "m": 4,
        "given": -1,
        "L_1": "45 degree",
        "'\"\n": 0,
        "é": 0,
        "e": 0,
    }
    module = module_of(tables, **parameters)
    euler = EULER * 0.5 / COLUMN["I"]

    assert_first_zero(module, euler)
    assert_first_zero(module, euler * 3, lambda_=3)
    assert_first_zero(module, euler * 4, **{"lambda_": 3, "λ": 2})
    assert_first_zero(module, euler / 4, **{"طول": 10})
    assert_first_zero(module, euler / 2, **{"lambda": 210e6, "load_factor_": 0.5})
    assert_first_zero(module, euler / 4, m=100)
    assert len(module.PARAMETERS) == len(parameters)
    assert all(name.isidentifier() and name.isascii() for name in module.PARAMETERS)


@pytest.mark.parametrize(
    ("parameters", "error", "message"),
    [
        ({"height": 1}, TypeError, "unknown parameter 'height'; the model has I, top, rise"),
        ({"I": -1}, ValueError, "sections.column.I: must be positive"),
        ({"I": np.nan}, ValueError, "'I' is NaN"),
        ({"top": 0}, ValueError, "zero length"),
        ({"rise": 1}, ValueError, "member 'b1_1': the equations do not cover a load along"),
    ],
)
def test_parameters_for_which_the_equations_do_not_hold(parameters, error, message):
    tables = frames.storeys()
    tables["sections"]["column"] = COLUMN | {"I": "$I"}
    tables["nodes"] |= {"1_0": [0, "$top"], "1_1": [5, "$top + $rise"]}
    tables["loads"].append({"member": "b1_1", "qy": -1})
    module = module_of(tables, I=1e-4, top=4, rise=0)
    for determinant in module.determinant, module.determinant_mp:
        with pytest.raises(error, match=message):
            determinant(1, **parameters)


def test_a_double_root_passes_the_check_with_a_warning():
    tables = frames.column("pinned", {"x": EULER / LENGTH})

    result = built(tables)

    assert result.load_factor == pytest.approx(EULER, rel=1e-10)
    assert "can miss both" in result.warnings[0]


@pytest.mark.parametrize(
    ("claimed", "message"),
    [(1 + 1e-7, "has its zero at"), (0.9, "has its zero at"), (9, "has a zero below")],
)
def test_the_check_refuses_another_factor(claimed, message):
    statement = built(frames.column("pinned", {"x": "fixed"})).statement
    with pytest.raises(ef.AnalysisError, match=message):
        first_zero(statement, [claimed * EULER])
