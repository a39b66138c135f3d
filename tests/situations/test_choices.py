"""Tension-only members, and the presets of EN 1993-1-1 and AISC 360."""

import copy

import numpy as np
import pytest
from support import frames
from support.frames import COLUMN, LENGTH, E

import exactframe as ef
from exactframe.verify import verified_load_factors

ROD = {"E": E, "I": 1e-8, "A": 3e-4}
PINS = ("pinned", "pinned")


def braced(storeys=1, wind=10, weight=100, joints=PINS):
    model = frames.storeys(storeys, base="pinned", joints=joints)
    model["sections"]["rod"] = dict(ROD)
    for s in range(1, storeys + 1):
        for name, start, end in ("rising", 0, 1), ("falling", 1, 0):
            rod = frames.member(f"{s - 1}_{start}", f"{s}_{end}", "rod", PINS)
            model["members"][f"{name}{s}"] = rod | {"tension_only": True}
    loads = frames.scaled(model, weight)["loads"]
    return model | {"loads": [*loads, {"node": f"{storeys}_0", "Fx": wind}]}


def without(model, names):
    members = {
        name: one | {"tension_only": False}
        for name, one in model["members"].items()
        if name not in names
    }
    return ef.Model(**model | {"members": members})


@pytest.mark.parametrize("weight", [1, 400])
@pytest.mark.parametrize(("wind", "slack"), [(10, "falling"), (-10, "rising")])
def test_a_braced_frame_is_the_frame_without_its_slack_rods(wind, slack, weight):
    model = braced(3, wind, weight)

    result, buckling = ef.analyze(ef.Model(**model)), ef.buckle(ef.Model(**model))

    for one in result, buckling:
        assert set(one.members) == model["members"].keys() - set(one.slack_members)
    assert result.slack_members == tuple(f"{slack}{s}" for s in (1, 2, 3))
    plain = ef.analyze(without(model, result.slack_members))
    assert vars(result.nodes["3_0"]) == pytest.approx(vars(plain.nodes["3_0"]))
    rods = [one.start.N for name, one in result.members.items() if "ing" in name]
    assert min(rods) > -1e-7
    expected = ef.buckle(without(model, buckling.slack_members)).load_factors
    assert buckling.load_factors == pytest.approx(expected)


def test_gravity_alone_slackens_both_rods_of_a_moment_frame(cli):
    model = ef.Model(**braced(wind=0, joints=("rigid", "rigid")))

    result = ef.buckle(model)

    assert result.to_dict()["slack_members"] == ["rising1", "falling1"]
    assert float(verified_load_factors(model, digits=15)[0]) == pytest.approx(
        result.load_factors[0]
    )


def test_a_frame_that_falls_once_its_rods_are_slack_names_them():
    with pytest.raises(ef.AnalysisError, match=r"stability limit.*'rising1', 'falling1'.* slack"):
        ef.analyze(ef.Model(**braced(3, wind=0.01, weight=400)))


def test_a_rod_that_the_constant_loads_alone_would_buckle():
    growing = braced(2, wind=60, weight=900, joints=("rigid", "rigid"))
    growing["sections"]["rod"]["I"] = 1e-9
    held = growing | {"loads": [one | {"constant": "Fy" in one} for one in growing["loads"]]}

    found, expected = (ef.analyze(ef.Model(**model)).nodes["2_0"] for model in (held, growing))

    assert vars(found) == pytest.approx(vars(expected))
    with pytest.raises(ef.AnalysisError, match="tension-only member that is slack under"):
        ef.buckle(ef.Model(**held))


def test_cooling_keeps_both_rods_taut():
    model = braced()
    model["loads"].append({"member": ["rising1", "falling1"], "temperature": -40})

    assert ef.analyze(ef.Model(**model)).slack_members == ()


def test_a_slack_rod_still_weighs_on_its_nodes():
    model = braced()
    model["loads"].append({"member": "falling1", "self_weight": True, "at": 1, "Fy": -2})

    result = ef.analyze(ef.Model(**model), 1)

    weight, arm = 78.5 * ROD["A"] * np.hypot(5, 4), 5 - 5 / np.hypot(5, 4)
    assert result.slack_members == ("falling1",)
    assert result.reactions["0_1"].Fy == pytest.approx(100 + 8 + weight / 2 + 2 * arm / 5)


def test_a_frame_that_needs_its_rod_in_compression_is_a_mechanism():
    model = braced(wind=-10)
    del model["members"]["falling1"]

    with pytest.raises(ef.MechanismError, match="slack members are left out: 'rising1'"):
        ef.analyze(ef.Model(**model))


def test_two_rods_that_both_lean_the_wrong_way_are_a_mechanism():
    model = braced(wind=-10)
    model["members"]["falling1"] = model["members"]["rising1"]

    with pytest.raises(ef.MechanismError, match="left out: 'rising1', 'falling1'"):
        ef.analyze(ef.Model(**model))


def test_a_sweep_chooses_the_slack_rods_at_each_point():
    def frame(wind):
        model = braced(wind=wind)
        model["sections"]["thick"] = ROD | {"A": 9e-4}
        model["members"]["rising1"]["section"] = "thick"
        return model

    swept = ef.sweep(ef.Model(**frame("$wind"), parameters={"wind": 1}), {"wind": [-20, 20]})

    expected = [ef.buckle(without(frame(w), [n])) for w, n in ((-20, "rising1"), (20, "falling1"))]
    assert swept.load_factors == pytest.approx([one.load_factors[0] for one in expected])


@pytest.mark.parametrize(("storeys", "alpha_h"), [(1, 1), (2, 2 / 8**0.5), (3, 2 / 3)])
@pytest.mark.parametrize("wind", [30, -30])
def test_the_eurocodes_sway_leans_with_the_wind(storeys, alpha_h, wind):
    model = frames.scaled(frames.storeys(storeys, 3), 100)
    # The last line of columns carries too little to count.
    model["loads"] = [load for load in model["loads"] if not load["node"].endswith("3")]
    model["loads"].append({"node": "1_0", "Fx": wind})
    phi = alpha_h * (2 / 3) ** 0.5 / 200

    result = ef.analyze(ef.Model(**model, imperfections={"sway": "EN 1993-1-1"}))

    chosen = result.presets["sway"]
    assert (chosen["m"], chosen["phi"]) == (3, pytest.approx(phi))
    assert chosen["direction"] == ("+x" if wind > 0 else "-x")
    by_value = ef.analyze(ef.Model(**model, imperfections={"sway": np.sign(wind) * phi}))
    assert vars(result.nodes["1_0"]) == pytest.approx(vars(by_value.nodes["1_0"]))


def test_the_height_is_taken_in_metres():
    model = frames.column() | {"nodes": {"A": [0, 0], "B": [0, 6250]}, "units": {"length": "mm"}}

    result = ef.buckle(ef.Model(**model, imperfections={"sway": "en1993-1-1"}))

    assert result.presets["sway"]["phi"] == pytest.approx(0.8 / 200)


@pytest.mark.parametrize(("r", "tau"), [(0.4, 1), (0.75, 0.75)])
def test_direct_analysis_is_the_reduced_and_leaning_frame(r, tau):
    loads = [{"node": "B", "Fx": -1, "Fy": -300}]
    model = frames.column(
        {"x": "fixed", "y": "fixed", "rotation": 9e4}, loads=loads, shear_area=1e-3
    )
    model["members"]["c"] |= {"joints": [{"fixity": 0.9}, "rigid"], "foundation": {"along": "5*s"}}
    length = LENGTH * np.hypot(1, 0.002)
    compression = (300 - 0.002) * LENGTH / length
    by_hand = copy.deepcopy(model) | {"imperfections": {"sway": -0.002}}
    by_hand["sections"]["s"] |= {"E": 0.8 * E, "I": tau * COLUMN["I"]}
    by_hand["supports"]["A"]["rotation"] *= 0.8
    joint = 0.8 * 27 * E * COLUMN["I"] / length
    by_hand["members"]["c"] |= {"joints": [joint, "rigid"], "foundation": {"along": "4*s"}}
    model["sections"]["s"]["fy"] = compression / COLUMN["A"] / r

    result = ef.analyze(ef.Model(**model, direct_analysis="AISC 360"))

    assert result.presets["direct_analysis"]["tau_b"] == {"c": pytest.approx(tau)}
    assert result.presets["sway"] == {"rule": "AISC 360", "phi": 0.002, "direction": "-x"}
    assert vars(result.nodes["B"]) == pytest.approx(
        vars(ef.analyze(ef.Model(**by_hand)).nodes["B"])
    )


def test_tau_b_belongs_to_the_second_order_forces_and_is_printed(cli, tmp_path):
    model = frames.scaled(frames.storeys(fy=200e3), 1000) | {"direct_analysis": "AISC 360"}
    model["loads"].append({"node": "1_0", "Fx": 90})

    result = ef.analyze(ef.Model(**model))

    for name in "c1_0", "c1_1":
        r = -result.members[name].start.N / (200e3 * COLUMN["A"])
        assert result.presets["direct_analysis"]["tau_b"][name] == pytest.approx(4 * r * (1 - r))
    assert "tau_b" in result._repr_html_()
    precise = verified_load_factors(ef.Model(**model), digits=15)
    assert float(precise[0]) == pytest.approx(ef.buckle(ef.Model(**model)).load_factors[0])


def test_direct_analysis_needs_fy_and_a_member_below_its_squash_load():
    with pytest.raises(ef.InputError, match=r"sections\.s: direct_analysis needs its fy"):
        ef.analyze(ef.Model(**frames.column(), direct_analysis="AISC 360"))
    with pytest.raises(ef.AnalysisError, match=r"member 'c' carries 1\.3 times its squash load"):
        ef.analyze(ef.Model(**frames.column(fy=100), direct_analysis="AISC 360"))


def test_crossed_rods_that_carry_only_tension_no_longer_govern():
    typed = ef.load("tests/data/faults/crossed-rods.toml")
    members = {
        name: {**dict(one), "tension_only": one.section == "rod"}
        for name, one in typed.members.items()
    }

    result = ef.buckle(ef.Model(**{**dict(typed), "members": members}))

    assert result.load_factors == pytest.approx([9.8166], abs=5e-5)
    assert (len(result.slack_members), result.warnings) == (1, ())
