"""A model's numbers as floats, as arrays of samples and in mpmath."""

import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import exactframe as ef
from exactframe.inputs import units
from exactframe.inputs.expressions import Arithmetic
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import resolve
from exactframe.model.values import Values

EXACT = Arithmetic(Fraction, math, min, max)
MPMATH = Arithmetic(mpmath.mpmathify, mpmath, min, max)
MODEL = ef.Model(
    parameters={"L": "250 cm", "area": "4 m2", "share": "50 %", "bare": 0.1, "nine": 9, "pi": 3}
)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (0.1, "1/10"),
        (np.float64(7.76e-05), "776/10000000"),
        (np.float32(0.1), "1/10"),
        (1e-310, "1e-310"),
        (10**30 + 1, 10**30 + 1),
        (Decimal("0.1000000000000000000000001"), "0.1000000000000000000000001"),
        (Fraction(1, 3), "1/3"),
        ("1.1 in", "0.02794"),
        ("1 kip", "4.4482216152605"),
        ("$L/3 + 0.1*$bare", Fraction(5, 6) + Fraction(1, 100)),
        ("2*$pi", 6),
    ],
)
def test_decimals_are_taken_as_written(written, expected):
    assert Values(MODEL, arithmetic=EXACT)(written, None, "here") == Fraction(expected)


def test_a_files_digits_reach_mpmath(portal, save):
    long = "4.00000000000000000000000000000000000001"
    model = ef.load(save(portal("B = [0, 4]", f"B = [0.3, {long}]")))
    with mpmath.workdps(60):
        frame = resolve(model, Ranges(model, arithmetic=MPMATH))
        found = *frame.nodes["B"], frame.sections["column"].inertia.start
        for value, digits in zip(found, ("0.3", long, "0.0000776"), strict=True):
            assert abs(value / mpmath.mpf(digits) - 1) < 1e-59
        assert frame.members["beam"].joints[0].fixity * 5 - 4 == pytest.approx(0, abs=1e-59)


@pytest.mark.parametrize(
    "written",
    ["1/$nine**$nine**$nine**$nine", "sin(exp(exp($nine)))", "sqrt(-$nine)", "1/($nine - 9)"],
)
def test_mpmath_refuses_what_float64_cannot_hold(written):
    with pytest.raises(ef.InputError, match=r"^here: .*too large or undefined"):
        Values(MODEL, arithmetic=MPMATH)(written, None, "here")


@pytest.mark.parametrize(
    "written",
    ["$L", "-2*$L", "$L + 1", "sqrt($area)", "$area/$L", "$L*$share", "4*$share", "$bare*$area"],
)
def test_expressions_that_may_be_a_length(written):
    assert math.isfinite(Values(MODEL)(written, units.LENGTH, "here"))


@pytest.mark.parametrize(
    "written", ["$area", "2*$area", "$L^2", "$L^-1", "1/$L", "sqrt($L^4)", "$L + $area", "$share"]
)
def test_expressions_that_cannot_be_a_length(written):
    with pytest.raises(ef.InputError, match="here: wrong dimension"):
        Values(MODEL)(written, units.LENGTH, "here")


def test_a_parameter_in_brackets_is_a_plain_number():
    assert isinstance(Values(MODEL)("($L)", None, "here"), float)


def test_bad_samples_are_marked_and_the_others_evaluated(portal, save):
    model = ef.load(save(portal()))
    samples = {"span": np.array([5, 0, np.nan, 7, 7]), "base": np.array([1, 1, 1, -1, np.inf])}
    ranges, clipping = Ranges(model, samples), Ranges(model, samples, clip_springs=True)
    with np.errstate(all="ignore"):
        frame, clipped = resolve(model, ranges), resolve(model, clipping)

    assert ranges.invalid.tolist() == [False, True, True, True, False]
    np.testing.assert_equal(frame.members["beam"].length, samples["span"])
    assert clipping.invalid.tolist() == [False, True, True, False, False]
    assert clipping.clipped.tolist() == [False, False, False, True, False]
    assert clipped.supports[3, 2][3] == 0


def test_parts_dicts_and_files_give_one_model(portal, save):
    loaded = ef.load(save(portal()))
    parts = ef.Model(
        title="Portal",
        units=ef.Units(length="M", force="kn"),
        parameters={
            "span": "5 m",
            "base": ef.RandomVariable(distribution="Log-Normal", mean="4000 kN*m/rad", cov=0.1),
        },
        nodes={"A": np.zeros(2), "B": (0, 4), "C": ["$span", 4], "D": ["$span", 0]},
        sections=loaded.sections,
        members={
            **loaded.members,
            "beam": ef.Member(
                from_="B", to="C", section="beam", joints=(ef.Joint(fixity=0.8), "pinned")
            ),
        },
        supports={**loaded.supports, "C": ef.Support(x=250)},
        loads=[ef.Load(node="B", Fy=-100), {"member": "beam", "qy": "-10 kN/m", "constant": True}],
    )
    assert parts == loaded == ef.Model(**loaded.model_dump())
