"""Each generated kernel against `sympy.lambdify` of its expressions, and against its twins."""

from importlib import import_module

import mpmath
import numpy as np
import pytest
import sympy as sp

from exactframe.derive.codegen import build
from exactframe.derive.codegen.kernel import DerivationError, Kernel, prove_zero
from exactframe.derive.member import equation, solutions
from exactframe.generated.float64 import member_slope_deflection, member_springs


def flat(result):
    outputs = result if isinstance(result, tuple | list) else [result]
    arrays = (np.array(o.tolist() if hasattr(o, "rows") else o, dtype=float) for o in outputs)
    return np.concatenate([array.ravel() for array in arrays])


def real_point(kernel, function):
    """Arguments at which the formulas are real: some ranges need a negative or a large load."""
    random = np.random.default_rng(0)
    for attempt in range(200):
        point = random.uniform(0.3, 0.9, len(kernel.arguments))
        point *= random.choice([1, 1, -1, 4], len(point)) if attempt else 1
        with np.errstate(all="ignore"):
            if np.isfinite(flat(function(*point))).all():
                return point
    pytest.fail(f"{kernel.name} is real nowhere")


@pytest.mark.parametrize("name", build.sources())
def test_kernels_equal_their_expressions(name):
    arrays, exact = (
        import_module(f"exactframe.generated.{kind}.{name}") for kind in ("float64", "mp")
    )
    for kernel in build.derive(name):
        reference = sp.lambdify(
            kernel.arguments, list(kernel.outputs.values()), ["scipy", "numpy"], docstring_limit=0
        )
        point = real_point(kernel, reference)
        expected = flat(reference(*point))
        close = pytest.approx(expected, rel=1e-8, abs=1e-12 * abs(expected).max())

        assert flat(getattr(arrays, kernel.name)(*point)) == close, kernel.name
        with mpmath.workdps(30):
            assert flat(getattr(exact, kernel.name)(*point.tolist())) == close, kernel.name
        if kernel.scalar:
            scalars = import_module(f"exactframe.generated.scalar.{name}")
            assert flat(getattr(scalars, kernel.name)(*point.tolist())) == close, kernel.name

        batch = getattr(arrays, kernel.name)(*(np.full((2, 17), value) for value in point))
        outputs = batch if isinstance(batch, tuple) else [batch]
        assert flat([o[1, 0] if np.shape(o)[:2] == (2, 17) else o for o in outputs]) == close, (
            kernel.name
        )


def test_arguments_of_different_shapes_broadcast():
    loads, tapers = np.array([[4.0], [5.0]]), np.array([1.0, 2.0, 3.0])

    far = member_slope_deflection.quadratic_oscillating(loads, tapers)[1]

    assert far.shape == (2, 3)
    # Twice the a2 that direct integration gives for eta = 2 and rho = 2.
    assert far[0, 1] == pytest.approx(2 * 3.188629523, abs=1e-9)


@pytest.mark.parametrize("law", ["linear", "quadratic", "cubic", "quartic", "power"])
def test_unloaded_coefficients_invert_the_flexibility_by_virtual_work(law):
    n = {"linear": 1, "quadratic": 2, "cubic": 3, "quartic": 4, "power": 2.7}[law]
    x, weights = np.polynomial.legendre.leggauss(40)
    moments = np.array([x - 1, x + 1]) / 2
    stiffness = np.linalg.inv(moments * weights / 2 / (2 + x) ** n @ moments.T)

    found = getattr(member_slope_deflection, f"{law}_unloaded")(2.0, *[n] * (law == "power"))

    assert found == pytest.approx(stiffness[[0, 0, 1], [0, 1, 1]], rel=1e-12)


def test_end_springs_add_their_flexibility():
    bare, springs = np.array([[7.0, 6], [6, 22]]), [3 * 0.4 / 0.6, 3 * 9 * 0.8 / 0.2]
    expected = np.linalg.inv(np.linalg.inv(bare) + np.diag(np.reciprocal(springs)))

    assert member_springs.with_springs(7, 6, 22, 0.4, 0.8, 9) == pytest.approx(
        expected[[0, 0, 1], [0, 1, 1]]
    )
    assert member_springs.with_springs(4, 2, 4, 1, 0, 1) == pytest.approx((3, 0, 0))


def test_a_wrong_solution_fails_its_proof():
    wrong = sp.besselj(2, 2 / sp.sqrt(solutions._s)) * sp.sqrt(solutions._s)

    with pytest.raises(DerivationError, match="solves the governing equation"):
        solutions._prove((wrong, wrong), solutions._s**3, 1)


def test_the_energy_is_stationary_at_the_governing_equation():
    w, EI, P = (sp.Function(name)(equation.x) for name in ("w", "EI", "P"))

    (euler,) = sp.euler_equations(equation.energy_density(w, EI, P, 3), w, equation.x)

    assert sp.expand(euler.lhs - equation.residual(w, EI, P, 3)) == 0
    with pytest.raises(DerivationError):
        prove_zero(euler.lhs - equation.residual(w, EI, -P, 3), "a wrong sign holds")


@pytest.mark.parametrize("output", [sp.Symbol("stray"), sp.Float(0.5)])
def test_a_kernel_must_be_exact_in_its_own_arguments(output):
    with pytest.raises(DerivationError, match="k: out"):
        Kernel("k", "", (), {"out": output})
