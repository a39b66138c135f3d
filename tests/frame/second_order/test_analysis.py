"""`analyze` and `load_deflection` against closed forms, statics and finite elements."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar
from support import finite_elements, frames
from support.frames import EULER, column, storeys

import exactframe as ef

EI = frames.E * frames.COLUMN["I"]


def well_loaded(seed):
    model = frames.random_frame(seed)
    return frames.scaled(model, 0.4 * ef.buckle(ef.Model(**model)).load_factors[0])


def assert_same(found, expected, tolerance):
    assert abs(np.subtract(found, expected)).max() <= tolerance * abs(np.array(expected)).max()


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("seed", range(10))
def test_random_frames_agree_with_finite_elements(seed, order):
    model = well_loaded(seed)
    mesh = finite_elements.Mesh(model)
    moves, tensions = mesh.analyse(order)

    result = ef.analyze(ef.Model(**model), order)

    assert_same([(n.ux, n.uy, n.rz) for n in result.nodes.values()], moves[:21].reshape(7, 3), 1e-7)
    for name, fields in mesh.fields.items():
        along, peak = result.members[name].at(fields["x"]), result.members[name].max_moment
        assert_same(along.deflection, fields["w"] @ moves, 1e-7)
        # A mesh's derivatives converge more slowly than its displacements.
        assert_same(along.M, fields["M"] @ moves, 1e-5)
        assert_same(along.N, tensions[name], 1e-5)
        assert abs(peak.M) >= abs(along.M).max() * (1 - 1e-12)


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("seed", range(10, 22))
def test_reactions_balance_the_loads(seed, order):
    model = well_loaded(seed)

    result = ef.analyze(ef.Model(**model), order)

    forces = [(*model["nodes"][n], r.Fx, r.Fy, r.M) for n, r in result.reactions.items()]
    for load in model["loads"]:
        if "node" in load:
            forces.append((*model["nodes"][load["node"]], load["Fx"], load["Fy"], load["M"]))
            continue
        ends = np.array(
            [model["nodes"][model["members"][load["member"]][k]] for k in ("from", "to")]
        )
        chord = abs(ends[1] - ends[0])
        carried = chord[::-1] if load["projected"] else np.hypot(*chord)
        forces.append((*ends.mean(axis=0), *(carried * np.array([load["qx"], load["qy"]])), 0))
    x, y, Fx, Fy, M = np.transpose(forces)
    moment = (x * Fy - y * Fx + M).sum()
    if order == 2:
        # Each axial force also turns on its member's sway: the integral of N w'.
        points, weights = np.polynomial.legendre.leggauss(20)
        for m in result.members.values():
            mean = m.at((points + 1) / 2 * m.length).deflection @ weights / 2
            moment -= m.end.N * (m.end.deflection - mean) - m.start.N * (m.start.deflection - mean)
    assert abs(np.array([Fx.sum(), Fy.sum(), moment / 10])).max() < 1e-10 * abs(Fy).max()


@pytest.mark.parametrize("share", [-1e6, -3, 1e-9, 0.5, 0.999])
def test_a_beam_column_matches_its_closed_form(share):
    q, P = 2.0, share * EULER
    model = column("pinned", {"x": "fixed"}, [{"node": "B", "Fy": -P}, {"member": "c", "qx": q}])
    half = np.pi / 2 * np.sqrt(abs(share))
    amplified = (
        2 * np.sin(half / 2) ** 2 / np.cos(half) if P > 0 else 1 / np.cosh(min(half, 700)) - 1
    )

    found = ef.analyze(ef.Model(**model)).members["c"]

    assert pytest.approx(q * EI / P * amplified, rel=1e-9) == found.at(2.5).M
    assert pytest.approx(q * EI / P * amplified, rel=1e-9) == found.max_moment.M


def test_the_largest_moment_is_found_between_stations():
    model = column("pinned", {"x": "fixed"}, [{"member": "c", "qx": 2}, {"node": "B", "M": 1.3}])

    peak = ef.analyze(ef.Model(**model), 1).members["c"].max_moment

    shear = 2 * 5 / 2 + 1.3 / 5
    assert (peak.x, peak.M) == pytest.approx((shear / 2, shear**2 / 4), rel=1e-9)


@pytest.mark.parametrize("area", [1e-2, "rigid"])
def test_a_beam_with_no_freedom_has_its_fixed_end_forces(area):
    result = ef.analyze(ef.Model(**column("fixed", "fixed", [{"member": "c", "qx": 12}], A=area)))

    assert vars(result.reactions["A"]) == pytest.approx({"Fx": -30, "Fy": 0, "M": 25})
    assert result.members["c"].at(2.5).deflection == pytest.approx(-12 * 5**4 / (384 * EI))


def test_no_load_gives_no_displacement():
    assert ef.analyze(ef.Model(**column(loads=[]))).nodes["B"].ux == 0


def test_a_pinned_end_has_no_moment_and_frees_only_its_own_member():
    model = storeys(1, 2)
    model["members"]["b1_1"]["joints"] = ["rigid", "pinned"]
    model["loads"] += [{"member": name, "qy": -20} for name in ("b1_1", "b1_2")]

    members = ef.analyze(ef.Model(**model)).members

    assert members["b1_1"].end.M == 0
    assert members["b1_1"].joint_rotations[1] < 0
    assert pytest.approx(members["c1_1"].end.M) == members["b1_2"].start.M
    assert members["b1_2"].start.M < -10


def test_dividing_a_member_changes_nothing():
    model = well_loaded(1)
    model["members"]["BC"]["joints"] = ["rigid", "rigid"]
    whole, cut = (
        ef.analyze(ef.Model(**m)).nodes["C"] for m in (model, frames.divided(model, "BC", 100))
    )

    assert vars(cut) == pytest.approx(vars(whole), rel=1e-9)


@pytest.mark.parametrize("top", [None, {"x": "fixed", "rotation": "fixed"}])
@pytest.mark.parametrize("times", [1, 1.01, 5, 9.5, 1e6])
def test_a_load_at_or_past_buckling_is_refused_with_the_limit(times, top):
    critical = 4 * EULER if top else EULER / 4
    model = column("fixed", top, [{"node": "B", "Fy": -times * critical}, {"member": "c", "qx": 1}])

    with pytest.raises(ef.AnalysisError, match=rf"stability limit.* {1 / times:.6g}:"):
        ef.analyze(ef.Model(**model))


def on_power_joint(P, H, **law):
    model = column(loads=[{"node": "B", "Fx": H, "Fy": -P}])
    joint = {"law": "power", "initial": 2e4, "moment": 90, "shape": 1.6} | law
    model["members"]["c"]["joints"] = [joint, "rigid"]
    return ef.Model(**model)


def joint_moment(rotation, plastic=0.0, shape=1.6):
    elastic = (2e4 - plastic) * rotation
    return elastic / (1 + abs(elastic / 90) ** shape) ** (1 / shape) + plastic * rotation


@pytest.mark.parametrize("H", [15, -15])
@pytest.mark.parametrize(
    "law", [{}, {"plastic": 300}, {"plastic": 2e4}, {"shape": 0.7}, {"shape": 40}]
)
def test_a_joint_follows_its_law(law, H):
    found = ef.analyze(on_power_joint(0, H, **law), 1).members["c"]

    assert joint_moment(found.joint_rotations[0], **law) == pytest.approx(5 * H, rel=1e-11)


def test_a_very_sharp_law_does_not_overflow():
    found = ef.analyze(on_power_joint(0, 30, plastic=300, shape=500), 1).members["c"]

    assert found.joint_rotations[0] == pytest.approx((150 - 90) / 300, rel=1e-10)


def test_the_limit_load_is_the_peak_of_the_cantilevers_own_equation():
    def factor_at(rotation):
        def unbalanced(factor):
            k = np.sqrt(factor * 300 / EI)
            return factor * (5 + 300 * rotation) * np.tan(5 * k) / k - joint_moment(rotation, 300)

        return brentq(unbalanced, 1e-6, 5, xtol=1e-14)

    peak = -minimize_scalar(
        lambda t: -factor_at(t), bounds=(1e-3, 0.05), options={"xatol": 1e-10}
    ).fun

    curve = ef.load_deflection(on_power_joint(300, 5, plastic=300))

    assert curve.limit_load_factor == pytest.approx(peak, rel=1e-6)
    assert (np.diff(curve.nodes["B"][:, 0]) > 0).all()
    assert ef.analyze(on_power_joint(299.9 * peak, 4.998 * peak, plastic=300)).nodes["B"].ux > 0
    with pytest.raises(ef.AnalysisError, match=rf"stability limit.* {peak / 2:.4f}"):
        ef.analyze(on_power_joint(600, 10, plastic=300))


def test_a_joint_that_cannot_carry_the_moment_has_a_limit_to_first_order():
    with pytest.raises(ef.AnalysisError, match=r"stability limit.* 0\.9:"):
        ef.analyze(on_power_joint(0, 20), 1)


def test_softened_joints_let_a_symmetric_frame_sway_although_newton_converges():
    law = {"law": "power", "initial": 2e4, "plastic": 50, "moment": 60, "shape": 2}
    model = storeys(base="pinned", joints=[law, law])
    model["loads"].append({"member": "b1_1", "qy": -200})
    assert ef.buckle(ef.Model(**model)).load_factors[0] > 2

    with pytest.raises(ef.AnalysisError, match="stability limit"):
        ef.analyze(ef.Model(**model))


def test_a_frame_in_tension_has_no_limit():
    curve = ef.load_deflection(
        ef.Model(**column(loads=[{"node": "B", "Fx": 1, "Fy": 10}])), points=5
    )

    assert curve.limit_load_factor is None
    assert curve.load_factors == (0, 0.25, 0.5, 0.75, 1)


def test_large_rotations_are_flagged():
    assert (
        "small rotations"
        in ef.analyze(ef.Model(**column(loads=[{"node": "B", "Fx": 500}]))).warnings[0]
    )


@pytest.mark.parametrize("x", [-0.1, 5.1, float("nan")])
def test_a_point_off_the_member_is_refused(x):
    with pytest.raises(ef.InputError, match="length"):
        ef.analyze(ef.Model(**column())).members["c"].at(x)
