"""Second-order results in batches, against `analyze` and against finite elements."""

import csv
import json
import tomllib

import numpy as np
import pytest
from support import finite_elements, frames
from support.reliability import EXAMPLES

import exactframe as ef
from exactframe.frame.second_order import batch
from exactframe.model.quantities import read_quantity
from exactframe.plots.figure import render
from exactframe.situations import quantities
from exactframe.sweeps.solving import solve

GABLE = EXAMPLES / "gable.toml"


def with_parameters(plain):
    """A frame of `support.frames`, with a parameter in every kind of number that it has."""
    written = json.loads(json.dumps(plain))
    for load in written["loads"]:
        for key in {"Fx", "Fy", "M", "qx", "qy", "uy", "temperature"} & load.keys():
            if not isinstance(load[key], list):
                load[key] = f"{load[key]}*$load"
    for section in written["sections"].values():
        section |= {"E": f"{section['E']}*$stiffness", "fy": "$fy"}
        if "depth" not in section:
            section["W"] = 1e-3
        elif isinstance(section["depth"], list):
            section["depth"][0] = f"{section['depth'][0]}*$size"
    written["nodes"]["C"][1] = f"{written['nodes']['C'][1]}*$size"
    written["members"]["AB"]["joints"] = ["$joint", "rigid"]
    written["imperfections"] = {"sway": "$sway", "bows": {"AB": "$bow", "CD": "-$bow/2"}}
    parameters = {"load": 1, "stiffness": 1, "size": 1, "fy": 355e3, "joint": 3e4}
    return written | {"parameters": parameters | {"sway": 0.004, "bow": 0.01}}


def random_samples(seed, count):
    random = np.random.default_rng(seed)
    return {
        "load": 30 ** random.uniform(-0.3, 1, count),
        "stiffness": random.uniform(0.7, 1.3, count),
        "size": random.uniform(0.95, 1.2, count),
        "fy": random.uniform(2e5, 9e5, count),
        "joint": 10 ** random.uniform(3, 5, count),
        "sway": random.normal(0, 0.005, count),
        "bow": random.normal(0, 0.02, count),
    }


def solved(model, samples, names):
    return solve(model, samples, [read_quantity(name, model, "") for name in names])


def from_analyze(result, name):
    kind, _, owner = name.removesuffix(")").partition("(")
    if kind == "first_yield_factor":
        return result.first_yield_factor
    if kind == "max_moment":
        return abs(result.members[owner].max_moment.M)
    if kind == "max_stress":
        return result.members[owner].max_stress.stress
    return getattr(result.nodes[owner], kind)


def assert_like_analyze(written, samples, names):
    """Returns how many samples were compared, and how many were past the limit."""
    found = solved(ef.Model(**written), samples, names)
    compared = 0
    for row in range(len(next(iter(samples.values())))):
        own = written["parameters"] | {name: float(v[row]) for name, v in samples.items()}
        model = ef.Model(**written | {"parameters": own})
        if found.has("past_limit")[row]:
            with pytest.raises(ef.AnalysisError, match=r"stability limit|constant loads alone"):
                ef.analyze(model)
            continue
        is_spent = "first_yield_factor" in names and found.values["first_yield_factor"][row] == 0
        if is_spent:
            with pytest.raises(ef.AnalysisError, match="yields under the constant loads"):
                ef.analyze(model, first_yield=True)
        result = ef.analyze(model, first_yield="first_yield_factor" in names and not is_spent)
        for name in names:
            if (expected := from_analyze(result, name)) is None:
                assert is_spent or found.has("no_yield")[row]
            else:
                assert found.values[name][row] == pytest.approx(expected, rel=1e-7, abs=1e-12)
        compared += 1
    return compared, int(found.has("past_limit").sum())


@pytest.mark.parametrize("kind", [frames.random_frame, frames.enriched_frame, frames.loaded_frame])
def test_a_batch_gives_what_analyze_gives_for_each_sample(kind):
    written = with_parameters(kind(1))
    names = ["ux(B)", "uy(C)", "rz(D)", "ux(G)", "max_moment(BC)", "max_moment(AB)"]
    with_area = [name for name, one in written["sections"].items() if one.get("A") != "rigid"]
    names += [f"max_stress({with_area[0]})", "first_yield_factor"]
    compared, _ = assert_like_analyze(written, random_samples(1, 6), names)
    assert compared >= 2


@pytest.mark.parametrize("name", random_samples(0, 1))
def test_any_one_number_may_be_the_only_one_that_varies(name):
    written = with_parameters(frames.loaded_frame(3))
    samples = {name: random_samples(1, 3)[name]}
    compared, _ = assert_like_analyze(written, samples, ["uy(C)", "first_yield_factor"])
    assert compared >= 1


def test_each_sample_keeps_its_own_bow_when_others_leave_the_batch():
    samples = random_samples(2, 5) | {"load": np.ones(5)}
    samples["stiffness"][0], samples["joint"][2] = -1, np.inf
    written = with_parameters(frames.random_frame(9))
    valid = {name: values[1:] for name, values in samples.items()}
    assert assert_like_analyze(written, valid, ["ux(B)"]) == (4, 0)
    among_all, among_valid = (solved(ef.Model(**written), s, ["ux(B)"]) for s in (samples, valid))
    assert among_all.values["ux(B)"][1:] == pytest.approx(among_valid.values["ux(B)"], rel=1e-9)


@pytest.fixture
def solved_alone(monkeypatch):
    """The samples that were not solved in a batch."""
    problems, alone = [], quantities._alone
    monkeypatch.setattr(quantities, "_alone", lambda q, p: problems.append(p) or alone(q, p))
    return problems


def test_a_sweep_agrees_with_finite_elements(solved_alone):
    plain = frames.loaded_frame(2)
    written = plain | {"parameters": {"push": 0}}
    written["loads"] = [*plain["loads"], {"node": "B", "Fx": 20, "Fy": "-$push"}]
    pushes, names = [0, 700], ["ux(B)", "uy(C)", "rz(D)", "max_moment(CD)"]
    found = ef.sweep(ef.Model(**written), {"push": pushes}, quantities=names).quantities
    assert not solved_alone
    for row, push in enumerate(pushes):
        loads = [*plain["loads"], {"node": "B", "Fx": 20, "Fy": -push}]
        mesh = finite_elements.Mesh(plain | {"loads": loads})
        moves, _ = mesh.analyse(2)
        for name, node, axis in zip(names, "BCD", range(3), strict=False):
            assert found[name][row] == pytest.approx(mesh.node(node)[axis] @ moves, rel=1e-6)
        # The elements' Gauss points stop short of the ends, where the moment may be largest.
        sampled = abs(mesh.fields["CD"]["M"] @ moves).max()
        assert sampled * (1 - 1e-5) <= found["max_moment(CD)"][row] <= 1.03 * sampled


def cantilever(**changes):
    """EI = 200 and L = 5, so it buckles under P = 2 pi^2."""
    return {
        "parameters": {"P": 1, "H": 0.1, "I": 1},
        "nodes": {"پایه": [0, 0], "top (1)": [0, 5]},
        "sections": {"bar": {"E": 200, "I": "$I", "A": 10, "W": 0.5, "fy": 30}},
        "members": {"ستون ۲": {"from": "پایه", "to": "top (1)", "section": "bar"}},
        "supports": {"پایه": "fixed"},
        "loads": [{"node": "top (1)", "Fx": "$H", "Fy": "-$P"}],
    } | changes


def test_a_cantilever_has_its_closed_form_up_to_the_stability_limit():
    names = ['UX( "top (1)" )', "max_moment(ستون ۲)", "max_stress('ستون ۲')", "first_yield_factor"]
    P = np.array([1, 10, 19.7, 19.8, 500, 1e7])
    result = ef.sweep(ef.Model(**cantilever()), {"P": P}, quantities=names)
    sway, moment, stress, factor = result.quantities.values()
    k = np.sqrt(P / 200)
    expected = np.where(2 * np.pi**2 > P, 0.1 * np.tan(5 * k) / k, np.nan)
    assert moment == pytest.approx(expected, rel=1e-9, nan_ok=True)
    assert sway == pytest.approx((expected - 0.5) / P, rel=1e-9, nan_ok=True)
    assert stress == pytest.approx(P / 10 + expected / 0.5, rel=1e-9, nan_ok=True)
    k *= np.sqrt(factor)
    at_yield = factor * (P / 10 + 0.1 * np.tan(5 * k) / k / 0.5)
    assert at_yield[:5] == pytest.approx(30, rel=1e-6)
    assert result.counts["past_limit"] == 3
    assert "3 of 6 points: the loads are at or past the stability limit" in str(result.warnings)


def test_a_straight_column_that_buckles_before_it_yields_has_no_first_yield_factor():
    result = ef.sweep(ef.Model(**cantilever()), {"H": [0, 1]}, quantities="first_yield_factor")
    assert np.isnan(result.quantities["first_yield_factor"]).tolist() == [True, False]
    assert result.counts == {"no_yield": 1}


def test_a_point_with_a_fault_in_both_analyses_is_counted_once():
    names = ["max_moment(ستون ۲)", "load_factor"]
    result = ef.sweep(ef.Model(**cantilever()), {"I": [-1, 1]}, quantities=names)
    assert result.counts == {"invalid": 1}
    assert result.header == ["I", "load_factor", "max_moment(ستون ۲)"]
    assert result.load_factors[1] == pytest.approx(2 * np.pi**2)


def portal(**changes):
    written = frames.storeys(base="pinned")
    for section in written["sections"].values():
        section |= {"A": 6e-3, "W": 1e-3, "fy": 355e3}
    top = list(written["nodes"])[-1]
    written["loads"] = [
        {"node": list(written["nodes"])[-2:], "Fy": "-$P"},
        {"node": top, "Fx": "$H"},
    ]
    return written | {"parameters": {"P": 100, "H": 5}} | changes, top


LOADS = {"P": np.array([50, 300, 200, 9e4]), "H": np.array([8, -5, 0, 1])}


@pytest.mark.parametrize(
    "changes",
    [
        {"imperfections": {"sway": "EN 1993-1-1"}},
        {"imperfections": {"mode": {"number": 1, "amplitude": 0.02}}},
        {"direct_analysis": "AISC 360"},
    ],
)
def test_presets_and_modes_are_solved_one_at_a_time(changes):
    written, top = portal(**changes)
    names = [f"ux({top})", f"max_stress({next(iter(written['members']))})", "first_yield_factor"]
    loads = {name: values[:3] for name, values in LOADS.items()}
    assert assert_like_analyze(written, loads, names) == (3, 0)


def test_a_slack_rod_carries_nothing():
    written, top = portal()
    written["sections"]["rod"] = {"E": frames.E, "I": 1e-7, "A": 3e-4, "W": 1e-5}
    rod = frames.member(next(iter(written["nodes"])), top, "rod", ("pinned", "pinned"))
    written["members"]["rod"] = rod | {"tension_only": True}
    assert assert_like_analyze(written, LOADS, [f"ux({top})"]) == (3, 1)
    stresses = solved(ef.Model(**written), LOADS, ["max_stress(rod)"]).values["max_stress(rod)"]
    assert stresses[0] > 0 == stresses[1]


def test_nonlinear_joints_in_a_batch(solved_alone):
    written = tomllib.loads((EXAMPLES / "nonlinear-joints.toml").read_text())
    written["parameters"] = written.get("parameters", {}) | {"extra": 0}
    top = written["loads"][0]["node"]
    written["loads"].append({"node": top, "Fx": "$extra"})
    samples = {"extra": np.array([0, -20, 5, 30, 1e3])}
    compared, past = assert_like_analyze(written, samples, [f"ux({top})"])
    assert compared >= 2 and past >= 1 and not solved_alone


def test_a_few_frames_with_rigid_members_need_more_steps_than_the_rest(solved_alone):
    written = tomllib.loads((EXAMPLES / "nonlinear-joints.toml").read_text())
    written["parameters"] = written.get("parameters", {}) | {"extra": 0, "size": 1}
    for section in written["sections"].values():
        section |= {"A": "rigid", "E": "2e8*$size"}
    top = written["loads"][0]["node"]
    written["loads"].append({"node": top, "Fx": "$extra"})
    extra = np.zeros(50)
    extra[:3] = 25, -40, 1e3
    samples = {"extra": extra, "size": np.linspace(1, 1.2, 50)}
    found = solved(ef.Model(**written), samples, [f"ux({top})"]).values[f"ux({top})"]
    first = {name: values[:4] for name, values in samples.items()}
    assert assert_like_analyze(written, first, [f"ux({top})"])[0] >= 2
    expected = solved(ef.Model(**written), first, [f"ux({top})"]).values[f"ux({top})"]
    assert found[:4] == pytest.approx(expected, rel=1e-10, nan_ok=True)
    assert not solved_alone


def test_a_badly_conditioned_sample_is_solved_alone(solved_alone):
    written, top = portal()
    written["parameters"]["area"] = 1
    for section in written["sections"].values():
        section["A"] = "$area"
    samples = {"area": np.array([6e-3, 1e4, 1e-2])}
    assert assert_like_analyze(written, samples, [f"ux({top})"]) == (3, 0)
    assert [problem.overrides for problem in solved_alone] == [{"area": 1e4}]


def test_a_sample_that_spoils_its_chunk_is_split_off(monkeypatch, solved_alone):
    measure = batch.measure

    def spoilt(path, quantities):
        if (path.equilibrium.mesh.frame.rigidity == 200 * 3).any():
            raise np.linalg.LinAlgError
        return measure(path, quantities)

    monkeypatch.setattr(batch, "measure", spoilt)
    samples = {"I": np.arange(1.0, 12)}
    assert assert_like_analyze(cantilever(), samples, ["max_moment(ستون ۲)"]) == (11, 0)
    assert [problem.overrides for problem in solved_alone] == [{"I": 3}]


@pytest.mark.parametrize(
    ("quantity", "message"),
    [
        ("uy(c)", r"unknown node 'c' in uy\(...\); did you mean 'C'"),
        ("max_moment(B)", "unknown member 'B'"),
        ("uz(C)", r"unknown quantity 'uz\(C\)'; choose from load_factor"),
        ("2*uy(C)", "unknown quantity"),
        (3, "unknown quantity"),
        ("first_yield_factor", "sections.column: .*fy"),
    ],
)
def test_a_quantity_that_the_model_cannot_give_is_refused(quantity, message):
    with pytest.raises(ef.InputError, match=message):
        ef.sweep(ef.load(GABLE), {"snow": [1, 2]}, quantities=[quantity])


def test_a_stress_needs_its_modulus_and_a_rotation_needs_a_member_that_holds_the_node():
    plain = cantilever(sections={"bar": {"E": 200, "I": 1, "A": 10}})
    with pytest.raises(ef.InputError, match=r"sections.bar: max_stress.* needs .* A and W"):
        ef.sweep(ef.Model(**plain), {"P": [1]}, quantities="max_stress(ستون ۲)")
    plain["members"]["ستون ۲"]["joints"] = ["rigid", "pinned"]
    with pytest.raises(ef.InputError, match="every member is pinned to node 'top"):
        ef.sweep(ef.Model(**plain), {"P": [1]}, quantities="rz('top (1)')")


def test_second_order_results_need_one_combination():
    loads = [{"node": "top (1)", "Fx": "$H", "case": "wind"}]
    model = ef.Model(**cantilever(loads=loads, combinations={"a": {"wind": 1}, "b": {"wind": 3}}))
    with pytest.raises(ef.InputError, match=r"needs one.*; choose from a, b"):
        ef.sweep(model, {"H": [1]}, quantities="max_moment(ستون ۲)")
    result = ef.sweep(model, {"H": [1, 2]}, quantities="max_moment(ستون ۲)", combination="b")
    assert result.quantities["max_moment(ستون ۲)"] == pytest.approx([15, 30])
    with pytest.raises(ef.InputError, match="no buckling factors"):
        _ = result.load_factors


@pytest.mark.parametrize("modes", [1, 2])
def test_the_command_writes_quantities_in_every_form(cli, tmp_path, modes):
    names = ["uy(C)", "max_stress(up)"]
    command = ["sweep", GABLE, "--vary", "snow=2:400:3", "--modes", modes]
    command += [word for name in names for word in ("--quantity", name)]
    files = ["--csv", tmp_path / "table.csv", "--plot", tmp_path / "plot.svg"]
    result = ef.sweep(ef.load(GABLE), {"snow": "2:400:3"}, modes=modes, quantities=names)
    assert cli(*command, *files, "--json").json == result.to_dict()
    assert result.to_dict()["quantities"]["uy(C)"][-1] is None
    assert "max_stress(up) [kN/m^2]" in cli(*command).out
    header, first, *_ = csv.reader((tmp_path / "table.csv").read_text().splitlines())
    assert header[-2:] == names and float(first[-2]) == result.quantities["uy(C)"][0]
    assert [axes.get_ylabel() for axes in result.plot().axes][-2] == "uy(C) [m]"


def test_each_quantity_gets_a_map_over_two_parameters():
    vary = {"snow": "2:9:12", "rise": "1:3:11"}
    figure = ef.sweep(ef.load(GABLE), vary, quantities=["uy(C)", "load_factor"]).plot()
    render(figure, "png", dpi=30)
    assert [axes.get_ylabel() for axes in figure.axes[2:]] == ["lowest load factor", "uy(C) [m]"]
