"""`buckle --digits`: determinant zeros in mpmath."""

from dataclasses import replace

import mpmath
import numpy as np
import pytest
from support import frames
from support.frames import column, storeys

import exactframe as ef
from exactframe.verify import verified_load_factors
from exactframe.verify.precise import zeros


@pytest.fixture(autouse=True)
def precision():
    with mpmath.workdps(130):
        yield


def digits_of(model, modes=1, digits=50):
    return verified_load_factors(ef.Model(**model), modes, digits)


def shown(values, digits=50):
    return tuple(mpmath.nstr(value, digits, strip_zeros=False) for value in values)


def euler(inertia="7.76e-5", length=5):
    return mpmath.pi**2 * 210_000_000 * mpmath.mpf(inertia) / length**2


@pytest.mark.parametrize("digits", [1, 5, 50, 120])
def test_eulers_column_with_its_decimals_as_written(digits):
    assert digits_of(column("pinned", {"x": "fixed"}), 2, digits) == shown(
        [euler(), 4 * euler()], digits
    )


def test_digits_beyond_float64_in_the_file_count(cli, tmp_path):
    inertia = "7.760000000000000000000000000001e-5"
    (tmp_path / "column.toml").write_text(
        f"""nodes = {{ A = [0, 0], B = [0, "5000 mm"] }}
        sections.s = {{ E = "210 GPa", I = {inertia}, A = "rigid" }}
        members.c = {{ from = "A", to = "B", section = "s" }}
        supports.A = "fixed"
        loads = [{{ node = "B", Fy = -0.1 }}]"""
    )

    found = cli("buckle", tmp_path / "column.toml", "--digits", 50, "--json").json

    assert tuple(found["verified_load_factors"]) == shown([euler(inertia) * 10 / 4])


def test_tapered_columns_match_their_closed_forms():
    pinned = {"base": "pinned", "top": {"x": "fixed"}}
    unit = euler("1e-5") / mpmath.pi**2

    assert digits_of(column(**pinned, I=[1e-5, 9e-5])) == shown(
        [unit * (1 + (2 * mpmath.pi / mpmath.log(3)) ** 2)]
    )
    assert digits_of(column(**pinned, I=[1e-5, 16e-5], taper=4)) == shown([unit * 4 * mpmath.pi**2])


def test_greenhills_column_is_a_zero_of_a_bessel_function():
    root = mpmath.findroot(lambda z: mpmath.besselj(-mpmath.mpf(1) / 3, z), 1.87)

    found = digits_of(column(loads=[{"member": "c", "qy": -1}]))

    assert found == shown([(3 * root / 2) ** 2 * euler() / mpmath.pi**2 / 5])


@pytest.mark.parametrize("second", ["7.76e-5", "7.7600000000000000000001e-5", "7.760000001e-5"])
@pytest.mark.parametrize("modes", [1, 3])
def test_repeated_and_nearly_repeated_roots(second, modes):
    model = storeys(1, 2, "pinned", ("pinned", "pinned"), A="rigid")
    model["supports"]["1_0"] = {"x": "fixed"}
    model["sections"]["other"] = model["sections"]["column"] | {"I": second}
    model["members"]["c1_1"]["section"] = "other"

    assert digits_of(model, modes) == shown(
        [euler(length=4), euler(length=4), euler(second, 4)][:modes]
    )


@pytest.mark.parametrize("seed", range(4))
def test_random_frames_agree_with_float64(seed):
    model = frames.random_frame(seed)

    found = [float(root) for root in digits_of(model, digits=15)]

    assert found == pytest.approx(ef.buckle(ef.Model(**model)).load_factors, rel=1e-12)


@pytest.mark.parametrize("fault", [lambda roots: roots[:-1] * (1 + 1e-8), lambda roots: roots[1:]])
def test_a_wrong_or_a_missed_float64_root_exits_1(cli, monkeypatch, fault):
    honest = zeros.lowest_roots

    def faulty(elastic, forces, modes):
        roots = honest(elastic, forces, modes + 1)
        return roots._replace(factors=fault(np.array(roots.factors)))

    monkeypatch.setattr(zeros, "lowest_roots", faulty)

    run = cli("buckle", "examples/portal.toml", "--digits", 30)

    assert (run.code, run.out) == (1, "")
    assert "the two routes disagree" in run.err


def test_the_printed_factors_are_the_ones_that_are_confirmed(cli, monkeypatch):
    """The determinant starts from a solve of its own, which may be right where `buckle` is not."""
    honest = zeros.buckle

    def faulty(model, modes, **options):
        result = honest(model, modes, **options)
        return replace(result, load_factors=(result.load_factors[0] * (1 + 1e-8),))

    monkeypatch.setattr(zeros, "buckle", faulty)

    run = cli("buckle", "examples/portal.toml", "--digits", 30)

    assert (run.code, run.out) == (1, "")
    assert "the two routes disagree on mode 1" in run.err


def test_the_callers_precision_is_left_alone():
    digits_of(column())

    assert mpmath.mp.dps == 130
