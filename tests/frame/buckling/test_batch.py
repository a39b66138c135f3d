"""A batch gives each sample what it would get alone."""

import numpy as np
import pytest
from support import frames

import exactframe as ef
from exactframe.frame.buckling.samples import Status
from exactframe.situations.batch import load_factors


def alone(model, samples, modes):
    rows = (dict(zip(samples, row, strict=True)) for row in zip(*samples.values(), strict=True))
    return np.array(
        [ef.buckle(ef.Model(**model | {"parameters": row}), modes).load_factors for row in rows]
    )


@pytest.mark.parametrize("modes", [1, 3])
@pytest.mark.parametrize("seed", range(6))
def test_random_frames(seed, modes):
    model, random = frames.random_frame(seed), np.random.default_rng(seed)
    model["nodes"]["C"][1], model["loads"][-4]["Fy"] = "$ridge", "-$P"
    model["sections"]["AB"] = {
        "E": frames.E,
        "I": [1e-4, "$I"],
        "A": [5e-3, "60 * $I"],
        "taper": "$n",
    }
    model["members"]["BC"]["joints"] = [{"fixity": "$r"}, "rigid"]
    ranges = {"ridge": (4, 7), "P": (1, 3000), "I": (1e-5, 4e-4), "n": (1, 4), "r": (0.1, 1)}
    samples = {name: random.uniform(*bounds, 6) for name, bounds in ranges.items()}
    samples["r"][0], samples["I"][1] = 1, 1e-4
    model["parameters"] = dict.fromkeys(ranges, 1)

    found = load_factors(ef.Model(**model), samples, modes)

    assert found.factors == pytest.approx(alone(model, samples, modes), rel=1e-10)


@pytest.mark.parametrize("area", [{}, {"A": "rigid"}])
def test_a_brace_from_nothing_to_rigid_crosses_modes(area):
    model = frames.storeys(**area) | {"parameters": {"k": 1}}
    model["supports"]["1_1"] = {"x": "$k"}
    samples = {"k": np.array([0, *np.geomspace(1, 1e12, 60), np.inf])}

    assert load_factors(ef.Model(**model), samples).factors == pytest.approx(
        alone(model, samples, 1), rel=1e-10
    )


def test_each_bad_sample_gets_its_own_status():
    loads = [{"node": "B", "Fy": "-$P"}, {"node": "B", "Fy": "-$G", "constant": True}]
    model = frames.column({"x": "fixed", "y": "fixed", "rotation": "$k"}, loads=loads)
    model = ef.Model(**model, parameters={"k": 1, "P": 1, "G": 0})
    rows = {
        (np.inf, 1, 0): Status.OK,
        (-1, 1, 0): Status.INVALID,
        (1e4, np.nan, 0): Status.INVALID,
        (0, 1, 0): Status.MECHANISM,
        (1e4, -1, 0): Status.NO_COMPRESSION,
        (1e4, 1, 3e3): Status.UNSTABLE,
        (1e4, 1, 1e13): Status.UNSTABLE,
    }
    samples = dict(zip("kPG", np.transpose(list(rows)), strict=True))

    found, clipped = load_factors(model, samples), load_factors(model, samples, clip_springs=True)

    assert found.status.tolist() == list(rows.values())
    assert found.factors[0, 0] == pytest.approx(frames.EULER / 4, rel=1e-11)
    assert np.isnan(found.factors[1:]).all()
    assert "supports.A.rotation" in found.messages[Status.INVALID]
    assert (clipped.status[1], np.flatnonzero(clipped.clipped).tolist()) == (Status.MECHANISM, [1])


def test_a_parameter_that_the_frame_does_not_use():
    found = load_factors(ef.Model(**frames.column(), parameters={"x": 1}), {"x": np.arange(3.0)})

    assert found.factors[:, 0] == pytest.approx([frames.EULER / 4] * 3, rel=1e-11)


@pytest.mark.parametrize("is_braced", [False, True])
def test_frames_of_middling_size_on_a_band_are_those_solved_alone(is_braced):
    """A negative joint is invalid, and pinned beams on pinned bases make a mechanism."""
    model = frames.storeys(4, 3, "pinned", joints=("$joint", "$joint"))
    model["sections"]["column"] |= {"I": [1e-4, 2e-4], "taper": 3}
    model["loads"].append({"member": "b1_1", "qy": -40, "constant": True})
    if is_braced:
        model["supports"] |= {f"{storey}_0": {"x": "fixed"} for storey in range(1, 5)}
    values = [2e3, -1, 0, 1e4, 1e6, 1e15]

    swept = ef.sweep(ef.Model(**model, parameters={"joint": 1}), {"joint": values}).load_factors

    for value, factor in zip(values, swept, strict=True):
        if value < 0 or (value == 0 and not is_braced):
            assert np.isnan(factor)
        else:
            (alone,) = ef.buckle(ef.Model(**model, parameters={"joint": value})).load_factors
            assert factor == pytest.approx(alone, rel=1e-10)


@pytest.mark.parametrize("order", ["rising", "shuffled", "in rows"])
@pytest.mark.parametrize("springs", [(100, 1000), (100, 9000)], ids=["smooth", "with a kink"])
def test_pilots_only_start_the_search(springs, order):
    """A pinned column, held at its top by a spring k, buckles at kL or at Euler's load."""
    model = frames.column("pinned", {"x": "$k"}) | {"parameters": {"k": 1}}
    k = np.linspace(*springs, 400)
    if order == "shuffled":
        k = np.random.default_rng(0).permutation(k)
    elif order == "in rows":
        k = k.reshape(20, 20).T.ravel()
    euler = np.pi**2 * frames.E * frames.COLUMN["I"] / frames.LENGTH**2

    found = load_factors(ef.Model(**model), {"k": k}, modes=2).factors

    roots = np.sort(np.column_stack([k * frames.LENGTH, *np.outer([1, 4], euler + 0 * k)]))
    assert found == pytest.approx(roots[:, :2], rel=1e-11)
    assert (k.max() * frames.LENGTH > euler) == (springs[1] == 9000)
