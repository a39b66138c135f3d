"""The equations printed by Bambaeechee and Paseban (2020), held against the derived ones.

Each printed form is typed here as it stands, faults included, and compared with its generated
counterpart at states picked at random. Where an equation has dimensions, E and the
member's length are 1.
"""

import inspect
import random
from collections.abc import Callable, Iterator
from types import SimpleNamespace
from typing import Any

import mpmath
from mpmath import cos, log, mpf, sin, sqrt

from exactframe.generated.mp import two_bar_column, two_bar_energy
from exactframe.precision import working_digits
from exactframe.verify.auditing.findings import EquationCheck
from exactframe.verify.papers.two_bar_errata import ERRATA

Form = Callable[[Any], Any]
"""One side of an equation, as a function of a state."""
# The names of the kernels' outputs, in their order.
_OUTPUTS = {
    "field": "energy axial bending stretch",
    "energies": "base_spring lateral_spring joint_spring load",
    "geometric": "W_A W_C U_A U_B2 U_B1",
    "natural": "roller_moment base_moment spring_moment roller_force horizontal_force "
    "joint_moment vertical_force",
}
_STATES = 2
# A faulty equation misses by its own size, so more digits would only slow the Bessel functions.
_WORKING_DIGITS, _TOLERANCE = 16, 1e-11


def check_equations(digits: int) -> Iterator[EquationCheck]:
    """Every numbered equation that states a formula of the model. `digits` has no bearing."""
    with working_digits(_WORKING_DIGITS):
        states = [_state(seed) for seed in range(_STATES)]
        found = {
            number: all(_equal(printed(s), derived(s)) for s in states)
            for number, (printed, derived) in _forms().items()
        }
    for number in sorted(found, key=lambda text: (float(text.split(",")[0]), text)):
        name = number.replace(", n = ", "-n").replace(".", "-")
        texts = ERRATA[number]._asdict() if number in ERRATA else {}
        yield EquationCheck(
            f"two-bar-eq{name}", number, found[number], recorded_holds=number not in ERRATA, **texts
        )


def _equal(printed: Any, derived: Any) -> bool:
    return abs(printed - derived) <= _TOLERANCE * (1 + abs(derived))


def _arguments(kernel: Callable[..., Any]) -> list[str]:
    return list(inspect.signature(kernel).parameters)


def _call(name: str, state: Any, **changed: Any) -> dict[str, Any]:
    """The outputs of a kernel of the energy, by name."""
    kernel, values = getattr(two_bar_energy, name), vars(state) | changed
    outputs = kernel(*(values[argument] for argument in _arguments(kernel)))
    return dict(zip(_OUTPUTS[name].split(), outputs, strict=True))


def _state(seed: int) -> Any:
    """Unrelated values for all that the kernels take. W_other is the other member's W'''."""
    draw = random.Random(seed)
    names = [*_arguments(two_bar_energy.field), *_arguments(two_bar_energy.natural)]
    return SimpleNamespace(
        **{name: mpf(draw.uniform(0.3, 0.9)) for name in [*names, "a", "x", "W_other"]}
    )


def _field(state: Any, **changed: Any) -> Any:
    return SimpleNamespace(**_call("field", state, **changed))


_PRISMATIC = {"f0": 1, "f1": 0, "f2": 0, "g0": 1, "g1": 0}


def _under_force(state: Any, **changed: Any) -> Any:
    """The bending equation once U' has been given its value under the constant force q."""
    s = SimpleNamespace(**(vars(state) | changed))

    def stretch(dx: Any) -> Any:
        return _field(s, g0=s.g0 + s.g1 * dx, W1=s.W1 + s.W2 * dx).stretch

    return _field(s, U1=stretch(0), U2=mpmath.diff(stretch, 0)).bending


def _section(n: int, state: Any, x: Any) -> Any:
    rigidity, area, flexibility = getattr(two_bar_column, f"section_{n}")(x, 1 / state.a)
    return SimpleNamespace(rigidity=rigidity, area=area, flexibility=flexibility)


def _forms() -> dict[str, tuple[Form, Form]]:
    """Each equation's printed side and its derived side, by number."""
    return _energy_forms() | _field_forms() | _end_forms() | _solution_forms()


def _strain(s: Any) -> Any:
    return s.U1 + s.W1**2 / 2


def _energy_forms() -> dict[str, tuple[Form, Form]]:
    def point(s: Any, name: str) -> Any:
        return _call("energies", s, r=1, rho=1, f_A=1)[name]

    def depth(s: Any) -> Any:
        return 2 * (s.a + s.x) / (2 * s.a + 1)

    return {
        "1": (lambda s: depth(s) ** (4 - 2), lambda s: _section(4, s, s.x).area),
        "2": (lambda s: depth(s) ** 4, lambda s: _section(4, s, s.x).rigidity),
        "4": (
            lambda s: (
                (s.f0 * s.W2**2 + s.lambda_i**2 * s.g0 * _strain(s) ** 2) / 2
                + s.C_r * s.theta_A**2 / 2
            ),
            lambda s: _field(s).energy + point(s, "base_spring"),
        ),
        "5": (
            lambda s: (s.W2**2 + s.lambda_i**2 * _strain(s) ** 2) / 2 + s.C_t * s.U_C**2 / 2,
            lambda s: _field(s, **_PRISMATIC).energy + point(s, "lateral_spring"),
        ),
        "6": (
            lambda s: s.R * (s.theta_B1**2 - s.theta_B2**2) / 2,
            lambda s: point(s, "joint_spring"),
        ),
        "7": (lambda s: -s.p * s.W_B2 - s.p * s.e * s.theta_B2, lambda s: point(s, "load")),
    }


def _field_forms() -> dict[str, tuple[Form, Form]]:
    def force_rate(s: Any, g0: Any, g1: Any) -> Any:
        """[EA (u' + w'^2/2)]'."""
        return s.lambda_i**2 * (g1 * _strain(s) + g0 * (s.U2 + s.W1 * s.W2))

    def across_rate(s: Any, g0: Any, g1: Any) -> Any:
        """[EA (u' + w'^2/2) w']'."""
        return force_rate(s, g0, g1) * s.W1 + s.lambda_i**2 * g0 * _strain(s) * s.W2

    def force(s: Any, g0: Any) -> Any:
        return -(s.lambda_i**2) * g0 * (_field(s, g0=g0).stretch + s.W1**2 / 2)

    return {
        "9": (lambda s: force_rate(s, s.g0, s.g1), lambda s: -_field(s).axial),
        "10": (lambda s: force_rate(s, 1, 0), lambda s: -_field(s, **_PRISMATIC).axial),
        "11": (
            lambda s: s.f2 * s.W2 + 2 * s.f1 * s.W3 + s.f0 * s.W4 - across_rate(s, s.g0, s.g1),
            lambda s: _field(s).bending,
        ),
        "12": (
            lambda s: s.W_other - across_rate(s, 1, 0),
            lambda s: _field(s, **_PRISMATIC).bending,
        ),
        # Eqs. 18 and 19 are these two, divided by EA.
        "16": (lambda s: force(s, s.g0), lambda s: s.q),
        "17": (lambda s: force(s, 1), lambda s: s.q),
        "22": (lambda s: s.f1 * s.W2 + s.f0 * s.W3, _under_force),
        "23": (lambda s: s.W_other, lambda s: _under_force(s, **_PRISMATIC)),
    }


def _end_forms() -> dict[str, tuple[Form, Form]]:
    """M is f W'' and V is (f W'')' + q W'. A derived condition is scaled to match the printed."""

    def geometric(name: str, scale: Form = lambda s: 1) -> Form:
        return lambda s: scale(s) * _call("geometric", s)[name]

    def natural(name: str, scale: Form = lambda s: 1) -> Form:
        return lambda s: scale(s) * _call("natural", s)[name]

    return {
        "13.1": (lambda s: s.W_A, geometric("W_A")),
        "13.2": (lambda s: s.W_C, geometric("W_C")),
        "13.3": (lambda s: s.U_A, geometric("U_A")),
        "13.4": (lambda s: s.W_B1 - s.r * s.U_B2, geometric("U_B2", lambda s: -s.r)),
        "13.5": (lambda s: s.U_B1 + s.r * s.W_B2, geometric("U_B1")),
        "14.1": (lambda s: s.M_C, natural("roller_moment", lambda s: -s.rho * s.r)),
        "14.2": (
            lambda s: s.M_A / s.f_A - s.C_r * s.theta_A,
            natural("base_moment", lambda s: -1 / s.f_A),
        ),
        "14.3": (
            lambda s: s.r * s.M_B1 + (s.r * s.theta_B1 - s.theta_B2) * s.R,
            natural("spring_moment"),
        ),
        "14.4": (lambda s: s.q2 + s.C_t * s.U_C, natural("roller_force", lambda s: s.rho * s.r)),
        # The fourth line turns the printed -Ct U2(0) into q2.
        "14.5": (
            lambda s: s.q1 * s.theta_B1 + s.M_B1 + s.q2 / (s.rho * s.r**2),
            natural("horizontal_force", lambda s: -1),
        ),
        "14.6": (
            lambda s: s.M_B1 + s.M_B2 / (s.rho * s.r) + s.r * s.p * s.e,
            natural("joint_moment"),
        ),
        "14.7": (
            lambda s: s.p - s.q1 + (s.W_other + s.q2**1.5 * s.theta_B1) / (s.rho * s.r**2),
            natural("vertical_force", lambda s: -1 / s.r),
        ),
    }


def _solution_forms() -> dict[str, tuple[Form, Form]]:
    def axial(n: int) -> Form:
        return lambda s: _section(n, s, s.x).flexibility

    def solves(n: int, shape: Callable[[Any, Any, Any], Any]) -> tuple[Form, Form]:
        """A printed deflection, as a function of (X, mu, alpha), put into the derived equation."""

        def left_over(s: Any) -> Any:
            mu = sqrt(s.q * (s.a + 0.5) ** n)
            slopes = list(mpmath.diffs(lambda x: shape(s.a + x, mu, s.a), s.x, 4))
            rigidity = mpmath.diffs(lambda x: _section(n, s, x).rigidity, s.x, 2)
            jets = {f"W{order}": slopes[order] for order in range(1, 5)}
            return _under_force(s, **jets, **{f"f{k}": one for k, one in enumerate(rigidity)})

        return left_over, lambda s: 0

    def waves(phase: Any) -> Any:
        # Any mixture of the two solutions serves, here and below.
        return sin(phase) + 2 * cos(phase)

    def bessel(z: Any) -> Any:
        return mpmath.besselj(1, z) + 2 * mpmath.bessely(1, z)

    # The rest of Eqs. 20 and 21 is the integral of W'^2/2, which Eqs. 16 and 17 cover.
    return {
        "20, n = 2": (lambda s: s.x, axial(2)),
        "20, n = 3": (lambda s: (0.5 + s.a) * log((s.a + s.x) / s.a), axial(3)),
        "20, n = 4": (lambda s: (0.5 + s.a) ** 2 * (1 / s.a - 1 / (s.a + s.x)), axial(4)),
        "21": (lambda s: s.x, axial(0)),
        "24, n = 2": solves(2, lambda X, mu, a: sqrt(X) * waves(sqrt(mu**2 - 0.25) * log(X / a))),
        "24, n = 3": solves(3, lambda X, mu, a: sqrt(X) * bessel(2 * mu / sqrt(X))),
        "24, n = 4": solves(4, lambda X, mu, a: X * waves(mu * a / X)),
        "25": solves(0, lambda X, mu, a: waves(mu * X) + X),
    }
