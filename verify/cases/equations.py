"""What `equations` writes, against closed forms: its module, and the equations that it prints."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from types import ModuleType
from typing import Any

import mpmath
from scipy.optimize import brentq

from exactframe.frame.assembly.problem import Problem
from exactframe.model.schema import Model
from exactframe.precision import working_digits
from exactframe.symbolic.equations import equations
from exactframe.verify.auditing.findings import Comparison
from exactframe.verify.cases.frames import case_model

_SOUND_DIGITS = 12


@cache
def _knee() -> ModuleType:
    """A pin-based column with n = 2, and a beam that is pinned at its far end. EI = L = 1."""
    beam = {"from": "B", "to": "C", "section": "beam", "joints": [{"fixity": "$fixity"}, "rigid"]}
    tables = {
        "parameters": {"top": 1, "fixity": 1},
        "nodes": {"A": [0, 0], "B": [0, 1], "C": [1, 1]},
        "sections": {
            "column": {"E": 1, "I": [1, "$top"], "A": "rigid"},
            "beam": {"E": 1, "I": 1, "A": "rigid"},
        },
        "members": {"column": {"from": "A", "to": "B", "section": "column"}, "beam": beam},
        "supports": {"A": "pinned", "C": "pinned"},
        "loads": [{"node": "B", "Fy": -1}],
    }
    return equations(Model.model_validate(tables)).module()


def _propped(spring: Any) -> Any:
    """u^2 of a pin-based column whose top is held by this rotational spring."""
    u = mpmath.findroot(lambda u: mpmath.tan(u) - spring * u / (spring + u**2), 3.6)
    return u**2


def _pinned_taper(ratio: int) -> Any:
    """For I = (1 + eta x)^2, which rises by this ratio (Timoshenko and Gere, 1961)."""
    eta = mpmath.sqrt(ratio) - 1
    return eta**2 * (mpmath.mpf(1) / 4 + (mpmath.pi / mpmath.log1p(eta)) ** 2)


def _in_floats(bracket: tuple[float, float], parameters: dict[str, float]) -> float:
    return brentq(partial(_knee().determinant, **parameters), *bracket, xtol=1e-14)


def _in_mpmath(bracket: tuple[float, float], parameters: dict[str, float], digits: int) -> Any:
    with working_digits(digits + 10):
        determinant = partial(_knee().determinant_mp, **parameters)
        return mpmath.findroot(determinant, _in_floats(bracket, parameters), verify=False)


def comparisons(digits: int) -> Iterator[Comparison]:
    """The module's zeros, and the printed equations of Roorda's frame."""
    yield from _module_zeros(digits)
    roorda = cache(lambda: equations(case_model("roorda")))
    computed = {
        "load-factor": ("the load factor", lambda: roorda().load_factor),
        "characteristic": (
            "u^2 from the characteristic equation",
            lambda: _root_of(roorda().characteristic[0]) ** 2,
        ),
        "slope-deflection": ("u^2 from the slope-deflection equations", _from_end_moments),
    }
    for name, (key, compute) in computed.items():
        yield Comparison(
            id=f"equations/printed/{name}",
            command="equations",
            key=f"{key} of Roorda's frame",
            source="u^2, where tan u = 3u/(3 + u^2)",
            computed=compute,
            expected=lambda: _propped(3),
            tolerance=1e-8,
            digits=8,
        )


def _root_of(equation: str) -> Any:
    """The text is the library's own, of a frame with no parameters."""
    import sympy as sp

    left, right = map(sp.sympify, equation.split("="))
    return mpmath.mpf(sp.nsolve(left - right, 3.6))


def _from_end_moments() -> Any:
    """The column is pinned at its base, and its stiffness at the knee cancels that of the beam."""
    import sympy as sp

    from exactframe.symbolic import building, document, end_forces, theory

    problem = Problem(case_model("roorda"))
    written = document.document_of(problem, building.build(problem))
    column = written.states[0]
    _, at_base, at_knee, *_ = end_forces.end_forces(written.frame, column)
    turns = sp.symbols("rz_1 rz_2")
    rows = [[moment.unit * moment.terms[turn] for turn in turns] for moment in (at_base, at_knee)]
    units = {column.member.symbols.L: 1, column.member.symbols.EI: 1}
    coefficients = theory.prismatic_coefficients(column.solution)
    named = dict(zip(map(column.own, theory.COEFFICIENTS), coefficients, strict=True))
    stiffness = sp.Matrix(rows).xreplace(units | named)
    of_column, of_beam = stiffness.det() / stiffness[0, 0], 3
    return mpmath.mpf(sp.nsolve(of_column + of_beam, 3.6)) ** 2


def _module_zeros(digits: int) -> Iterator[Comparison]:
    """One module, written once, with parameters that make three known frames of it."""
    cases: dict[str, tuple[dict[str, float], tuple[float, float], Callable[[], Any]]] = {
        "roorda": ({}, (0, 20), lambda: _propped(3)),
        # The fixity is the share that is left of the propped beam's stiffness of 3.
        "semi-rigid": ({"fixity": 0.5}, (0, 20), lambda: _propped(mpmath.mpf(3) / 2)),
        "tapered": ({"fixity": 0, "top": 9}, (0, 60), lambda: _pinned_taper(9)),
    }
    for name, (parameters, bracket, expected) in cases.items():
        routes = {
            "determinant": (partial(_in_floats, bracket, parameters), _SOUND_DIGITS),
            "determinant_mp": (partial(_in_mpmath, bracket, parameters, digits), digits),
        }
        for function, (computed, sound_digits) in routes.items():
            yield Comparison(
                id=f"equations/{name}/{function}",
                command="equations",
                key=f"the first zero of {function}, for the {name} knee frame",
                source="A closed form",
                computed=computed,
                expected=expected,
                tolerance=10.0 ** (1 - sound_digits),
                digits=sound_digits,
            )
