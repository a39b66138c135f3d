"""Proofs hold closed forms and other solvers' roots, and refute what is false."""

import json
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
import tomli_w
from support import frames
from support.finite_elements import Mesh
from support.frames import COLUMN, EULER, LENGTH
from support.scratch import ScratchCopy

import exactframe as ef
from exactframe.situations import buckling
from exactframe.verify import prove_load_factors, verified_load_factors

EI = 16296  # E I of the column, exactly.


@pytest.fixture(autouse=True)
def _many_digits():
    with mpmath.workdps(130):
        yield


def pinned(**section):
    return frames.column("pinned", {"x": "fixed"}, **section)


def prove(model, *arguments, **options):
    return prove_load_factors(ef.Model(**model), *arguments, **options)


def assert_holds(proof, roots, digits):
    assert proof.status == "proved", proof.reason
    for (low, high), root in zip(proof.intervals, roots, strict=True):
        assert mpmath.mpf(low) < root < mpmath.mpf(high)
        assert Fraction(high) / Fraction(low) - 1 <= Fraction(1, 10**digits)


def euler(waves=1):
    return EI * (waves * mpmath.pi / 5) ** 2


def twin_columns(second_load=-1):
    model = pinned()
    model["nodes"] |= {"C": [3, 0], "D": [3, LENGTH]}
    model["members"]["d"] = frames.member("C", "D", "s")
    model["supports"] |= {"C": "pinned", "D": {"x": "fixed"}}
    model["loads"].append({"node": "D", "Fy": second_load})
    return model


@pytest.mark.parametrize("digits", [1, 10, 30, 100])
def test_eulers_column_with_its_decimals_exact(digits):
    assert_holds(prove(pinned(), 4, digits), map(euler, (1, 2, 3, 4)), digits)


def test_a_root_at_which_no_node_moves():
    model = frames.column("fixed", {"x": "fixed", "rotation": "fixed"})
    assert_holds(prove(model, 1, 30), [euler(2)], 30)


def test_a_root_that_is_a_round_number():
    assert_holds(prove(frames.column("pinned", {"x": 10}), 1, 30), [50], 30)


def test_a_double_root_and_a_pair_that_float64_cannot_part():
    assert_holds(prove(twin_columns(), 3, 30), [euler(), euler(), euler(2)], 30)
    proof = prove(twin_columns("-1.00000000000000000001"), 2, 30)
    assert_holds(proof, [euler() / (1 + mpmath.mpf("1e-20")), euler()], 30)
    assert Decimal(proof.intervals[0][1]) < Decimal(proof.intervals[1][0])


def test_greenhills_column_under_its_own_weight():
    zero = mpmath.findroot(lambda z: mpmath.besselj(mpmath.mpf(-1) / 3, z), 1.87)
    weight = mpmath.mpf("78.5") * mpmath.mpf("0.00768")
    model = frames.column(loads=[{"member": "c", "self_weight": True}])
    assert_holds(prove(model, 1, 40), [9 * zero**2 / 4 * EI / 125 / weight], 40)


def test_a_quartic_taper_has_the_geometric_mean_of_its_ends():
    model = pinned(I=[COLUMN["I"] / 4, COLUMN["I"] * 4], taper=4)
    assert_holds(prove(model, 1, 25), [euler()], 25)


@pytest.mark.parametrize("area", ["1e-3", "1e-6"])
def test_engessers_column(area):
    stiffness = 210_000_000 / mpmath.mpf("2.6") * mpmath.mpf(area)
    roots = [1 / (1 / euler(waves) + 1 / stiffness) for waves in (1, 2)]
    assert_holds(prove(pinned(shear_area=area), 2, 30), roots, 30)


def test_a_column_on_a_foundation():
    model = pinned()
    model["members"]["c"]["foundation"] = 200_000
    roots = sorted(euler(waves) + 200_000 * EI / euler(waves) for waves in range(1, 9))
    assert_holds(prove(model, 3, 30), roots[:3], 30)


def test_heat_and_a_constant_settlement():
    loads = [{"member": "c", "temperature": 10}, {"node": "B", "uy": -0.001, "constant": True}]
    strain = euler() / 210_000_000 / mpmath.mpf("0.00768") - mpmath.mpf("0.0002")
    proof = prove(frames.column("pinned", "pinned", loads), 1, 30)
    assert_holds(proof, [strain / mpmath.mpf("12e-5")], 30)


def test_a_rod_in_heavy_tension_against_mpmath():
    model = frames.storeys(base="pinned")
    model["sections"]["rod"] = {"E": frames.E, "I": 1e-10, "A": 3e-4}
    model["members"]["rod"] = frames.member("0_0", "1_1", "rod", ("pinned", "pinned"))
    model["loads"].append({"node": "1_0", "Fx": 0.5})
    zeros = verified_load_factors(ef.Model(**model), digits=40)
    assert_holds(prove(model, 1, 30), map(mpmath.mpf, zeros), 30)


@pytest.mark.parametrize("kind", [frames.random_frame, frames.enriched_frame, frames.loaded_frame])
def test_every_kind_of_member_and_load_against_finite_elements(kind):
    proof = prove(model := kind(2))
    assert proof.status == "proved", proof.reason
    assert float(proof.intervals[0][0]) == pytest.approx(Mesh(model).load_factors(1)[0], rel=1e-7)


@pytest.mark.parametrize(
    "section",
    [
        {"A": [0.01, 0.004]},
        {"A": [0.01, 0.004], "I": [9e-5, 6e-5]},
        {"I": {"along": "1e-4*(1 + 0*s + (s - 0.5)^2)*min(1 + abs(s), 2)"}},
        {"I": {"along": "1e-4*(2 + sin(s) + tan(s/2))*sqrt(1 + s)*2^s/log(3 + s)"}},
    ],
)
def test_laws_against_mpmath(section):
    model = frames.column("fixed", {"y": 1e5}, [{"member": "c", "self_weight": True}], **section)
    zeros = verified_load_factors(ef.Model(**model), digits=20)
    assert_holds(prove(model, 1, 15), map(mpmath.mpf, zeros), 15)


def test_a_slack_member_hands_its_loads_to_its_nodes():
    model = frames.storeys()
    model["members"]["rod"] = frames.member("1_0", "0_1", "beam") | {"tension_only": True}
    model["loads"] += [
        {"node": "1_0", "Fx": 30},
        {"member": "rod", "qy": [-1, -3], "over": [1, 4]},
        {"member": "rod", "at": 2, "Fx": 2, "Fy": -1, "M": 3},
    ]
    proof = prove(model, 1, 20)
    assert_holds(proof, map(mpmath.mpf, verified_load_factors(ef.Model(**model), digits=28)), 20)
    assert any("slack" in one and "'rod'" in one for one in proof.assumptions)


def test_a_load_at_the_end_of_a_member_of_irrational_length():
    model = frames.column(loads=[{"member": "c", "at": 5, "Fy": -1}])
    model["nodes"]["B"] = ["$L*cos(1)", "$L*sin(1)"]
    proof = prove(model | {"parameters": {"L": 5}}, 1, 30)
    assert_holds(proof, [euler(0.5) / mpmath.sin(1)], 30)


@pytest.mark.parametrize("second", [[5, 0], ["sqrt($two)", 1]])
def test_a_redundant_rigid_member_is_an_assumption(second):
    model = frames.column(A="rigid") | {"parameters": {"two": 2}}
    model["nodes"]["C"], model["supports"]["C"] = second, "fixed"
    model["members"]["تیر"] = frames.member("A", "C", "s")
    proof = prove(model, 1, 30)
    assert_holds(proof, [euler(0.5)], 30)
    assert "'تیر'" in proof.assumptions[-1]


def test_rigid_members_in_an_irrational_line_are_undecided():
    model = frames.column(A="rigid") | {"parameters": {"two": 2}}
    model["nodes"] |= {"C": ["sqrt($two)", 1], "D": ["sqrt(4*$two)", 2]}
    model["supports"]["D"] = "pinned"
    model["members"] |= {"d": frames.member("A", "C", "s"), "e": frames.member("C", "D", "s")}
    proof = prove(model)
    assert (proof.status, proof.intervals) == ("undecided", ())
    assert "'e'" in proof.reason


def test_a_branch_that_balls_cannot_decide_is_not_taken():
    """This fixity is exactly 1, but no ball can show that."""
    model = pinned() | {"parameters": {"two": 2}}
    model["members"]["c"]["joints"] = [{"fixity": "sqrt($two)/sqrt($two)"}, "rigid"]
    proof = prove(model)
    assert proof.status == "undecided"
    assert "cannot be told apart" in proof.reason


@pytest.mark.parametrize(
    ("model", "claims", "mode", "count"),
    [
        pytest.param(pinned(), [EULER * (1 + 3e-9)], 1, 1, id="shifted up"),
        pytest.param(pinned(), [EULER * (1 - 3e-9)], 1, 0, id="shifted down"),
        pytest.param(pinned(), [EULER, 9 * EULER], 2, 2, id="a skipped mode"),
        pytest.param(twin_columns(), [4 * EULER], 1, 2, id="a skipped pair"),
        pytest.param(twin_columns(), [EULER, 4 * EULER], 2, 2, id="half of a pair"),
        pytest.param(pinned(), [EULER, EULER], 2, 1, id="a false pair"),
    ],
)
def test_false_claims_are_refuted(model, claims, mode, count):
    proof = prove(model, claims=claims)
    assert (proof.status, proof.intervals) == ("refuted", ())
    assert proof.reason.startswith(f"mode {mode} ")
    assert proof.reason.endswith(f" is {count}")


def test_a_claim_within_the_tolerance_gets_the_true_interval():
    assert_holds(prove(pinned(), claims=[EULER * (1 + 8e-10)]), [euler()], 10)


@pytest.mark.parametrize(
    "options",
    [
        {"claims": []},
        {"claims": [-1]},
        {"claims": "12"},
        {"claims": 3},
        {"digits": 0},
        {"modes": 0},
    ],
)
def test_bad_arguments_are_refused(options):
    with pytest.raises(ef.InputError):
        prove(pinned(), **options)


@pytest.fixture
def file_of(tmp_path):
    def write(model):
        (tmp_path / "model.toml").write_text(tomli_w.dumps(model), encoding="utf-8")
        return tmp_path / "model.toml"

    return write


def test_the_command(cli, file_of):
    arguments = "buckle", file_of(pinned()), "--prove", "--modes", 2, "--digits", 30
    proof = cli(*arguments, "--json").json["proof"]
    assert proof == prove(pinned(), 2, 30).to_dict()
    printed = cli(*arguments).out
    assert all(end in printed for interval in proof["intervals"] for end in interval)
    assert cli(*arguments, "--element", "quintic").code == 2


def test_a_decimal_that_is_longer_than_a_float_keeps_its_digits(cli, file_of):
    path = file_of(pinned())
    path.write_text(path.read_text().replace("Fy = -1", "Fy = -1.00000000000000000001"))
    ((low, high),) = cli("buckle", path, "--prove", "--digits", 30, "--json").json["proof"][
        "intervals"
    ]
    assert mpmath.mpf(low) < euler() / (1 + mpmath.mpf("1e-20")) < mpmath.mpf(high)


def test_the_command_fails_if_buckle_is_wrong(cli, file_of, monkeypatch):
    solve = buckling.solve_buckling

    def skipping(problem, modes):
        found = solve(problem, modes + 1)
        object.__setattr__(found, "load_factors", found.load_factors[1:])
        return found

    monkeypatch.setattr(buckling, "solve_buckling", skipping)
    run = cli("buckle", file_of(pinned()), "--prove")
    assert run.code == 1
    assert "refuted: mode 1" in run.err


def test_each_combination_has_its_proof(cli, file_of):
    model = pinned(loads=[{"node": "B", "Fy": -1, "case": "dead"}])
    model["combinations"] = {"light": {"dead": 1}, "heavy": {"dead": 2}, "uplift": {"dead": -1}}
    found = cli("buckle", file_of(model), "--prove", "--json").json
    proofs = {name: own["proof"] for name, own in found["combinations"].items()}
    assert found["proof"] == proofs["heavy"] == prove(model, combination="heavy").to_dict()
    assert float(proofs["light"]["intervals"][0][0]) == pytest.approx(EULER, rel=1e-10)
    assert (proofs["uplift"]["status"], proofs["uplift"]["intervals"]) == ("proved", [])

    model["loads"].append({"node": "B", "Fy": -1e5, "case": "crush", "constant": True})
    model["combinations"]["crushed"] = {"dead": 1, "crush": 1}
    run = cli("buckle", file_of(model), "--prove", "--json")
    assert (run.code, json.loads(run.out)["proof"]["status"]) == (1, "undecided")


_DERIVE_BALLS = """
from pathlib import Path
from exactframe.derive.codegen.build import generate
for path, text in generate(["member_series", "member_clamped"]).items():
    if path.startswith("ball/"):
        Path("exactframe/generated", path).write_text(text)
"""
_PROVE_CLAIMS = """
import exactframe as ef
from exactframe.verify import prove_load_factors
for claim in {claims}:
    print(prove_load_factors(ef.Model(**{model}), claims=[claim]).status)
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("factor", "statuses"),
    [("1", ["refuted", "proved"]), ("cosh(s)", ["undecided"] * 2)],
)
def test_an_edit_of_the_energy_is_obeyed_or_undecided(tmp_path, factor, statuses):
    copy = ScratchCopy(tmp_path)
    copy.add_term(f"{factor} * EI / L**2 * w.diff(x) ** 2 / 2", "from sympy import cosh")
    assert copy.python("-c", _DERIVE_BALLS).returncode == 0
    script = _PROVE_CLAIMS.format(model=pinned(), claims=[EULER, EULER + EI / LENGTH**2])
    assert copy.python("-c", script).stdout.split() == statuses
