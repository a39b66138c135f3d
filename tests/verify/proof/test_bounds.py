"""The bounds hold when they are large enough to be seen, and fail when they are left out."""

import cmath
import inspect
import random
from importlib import import_module

import mpmath
import pytest
from flint import arb, ctx, fmpq
from support import frames

import exactframe as ef
from exactframe.derive.codegen.balls import KERNELS
from exactframe.verify import prove_load_factors
from exactframe.verify.proof import cells, expansions, transfer
from exactframe.verify.proof.doubts import ImpreciseError, TooLongError
from exactframe.verify.proof.expansions import RADIUS, apply, variable
from exactframe.verify.proof.numbers import working_bits
from exactframe.verify.proof.reals import Real

# A quartic taper buckles as the prismatic column with the geometric mean of its ends' I.
TAPERED = ef.Model(**frames.column("pinned", {"x": "fixed"}, I=[1.94e-5, 3.104e-4], taper=4))


def no_tail(size, terms):
    return arb(0)


def test_a_series_that_is_cut_short_needs_its_tail(monkeypatch):
    assert prove_load_factors(TAPERED, claims=[frames.EULER]).status == "proved"
    monkeypatch.setattr(transfer, "terms_needed", lambda bounds: 5)
    assert prove_load_factors(TAPERED, claims=[frames.EULER]).status == "undecided"
    monkeypatch.setattr(transfer, "tail", no_tail)
    assert prove_load_factors(TAPERED, claims=[frames.EULER]).status == "refuted"


@pytest.mark.parametrize("terms", [3, 8, 20])
def test_a_short_series_holds_airys_functions_only_with_its_tail(monkeypatch, terms):
    def holds():
        _, end = transfer.end_states({(0, 1): arb(1), (1, 0): variable()}, 2)
        ai, ai_rate, _, _ = arb(0).airy()
        return (end[0][0] * ai + end[0][1] * ai_rate).contains(arb(1).airy_ai())

    monkeypatch.setattr(transfer, "terms_needed", lambda bounds: terms)
    with working_bits(200):
        assert holds()
        monkeypatch.setattr(transfer, "tail", no_tail)
        assert not holds()


def test_pieces_must_be_too_short_to_buckle_when_clamped(monkeypatch):
    """Without that test, a root at which no node moves is not counted."""
    model = ef.Model(**frames.column("fixed", {"x": "fixed", "rotation": "fixed"}))
    assert prove_load_factors(model).status == "proved"
    monkeypatch.setattr(cells.Cell, "_has_no_root", lambda self, form: True)
    assert prove_load_factors(model).status == "refuted"


FUNCTIONS = {
    "product": lambda t, f: (1 + t * t) * (t - 2) * (t * t * t - t),
    "inverse": lambda t, f: 1 / (30 - t - t * t),
    "power": lambda t, f: (6 + t) ** -3 + (30 + t * t) ** 2.5,
    "exp": lambda t, f: f("exp", 1 + t / 4 + t * t / 16),
    "log": lambda t, f: f("log", 30 - t - t * t),
    "sin": lambda t, f: f("sin", 1 + t * t / 8),
    "cos": lambda t, f: f("cos", 1 + t * t / 8),
    "tan": lambda t, f: f("tan", t / 8),
}


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_an_expansion_bounds_its_function_and_its_integral(function):
    def exact(t):
        return function(t, lambda name, value: getattr(mpmath, name)(value))

    with working_bits(100):
        ctx.cap = 4
        found = function(variable(), apply)
        values, integral = expansions.values_of(found), expansions.integral(found)
    tangent = float(found.series[0]), float(found.series[1])
    for step in range(48):
        t = RADIUS * cmath.exp(2j * cmath.pi * step / 48)
        assert abs(exact(t) - tangent[0] - tangent[1] * t) <= float(found.rest) * (1 + 1e-12)
        assert values.contains(arb(float(exact(step / 24 - 1))))
    assert integral.contains(arb(float(mpmath.quad(exact, [-1, 1]))))


def test_a_pole_or_a_corner_gives_no_bound():
    with working_bits(100):
        t = variable()
        for function in (lambda: 1 / (9 + t * t), lambda: (3 + t).log(), lambda: abs(t).at(1)):
            with pytest.raises(TooLongError):
                function()


def test_reals_are_exact_or_refuse_to_be_compared():
    with working_bits(100):
        assert (Real(fmpq(1, 10)) * 3 == Real(fmpq(3, 10))) is True
        assert (Real(fmpq(25, 4)) ** 0.5).value == fmpq(5, 2)
        assert (Real(1) * (1 / 3)).value.contains(arb(fmpq(1, 3)))
        two = Real(2).sqrt() ** 2
        assert (two > 1, two < 1) == (True, False)
        for unknown in two < 2, two >= 2, two == 2, two != 2:
            with pytest.raises(ImpreciseError):
                bool(unknown)


def test_the_precision_of_other_users_of_flint_is_kept():
    before = ctx.prec, ctx.cap
    prove_load_factors(ef.Model(**frames.column()))
    assert (ctx.prec, ctx.cap) == before


def flat(outputs):
    outputs = outputs.tolist() if isinstance(outputs, mpmath.matrix) else outputs
    is_nested = isinstance(outputs, tuple | list)
    return [entry for one in outputs for entry in flat(one)] if is_nested else [outputs]


@pytest.mark.parametrize("module", KERNELS)
def test_each_kernel_in_balls_is_its_twin_in_mpmath(module):
    balls, twins = (import_module(f"exactframe.generated.{to}.{module}") for to in ("ball", "mp"))
    draw = random.Random(module)
    for name in KERNELS[module]:
        point = [draw.uniform(0.3, 0.9) for _ in inspect.signature(getattr(twins, name)).parameters]
        with working_bits(200), mpmath.workdps(60):
            found = flat(getattr(balls, name)(*map(arb, point)))
            for one, twin in zip(found, flat(getattr(twins, name)(*point)), strict=True):
                assert abs(one - arb(str(twin))) < 1e-50, name
