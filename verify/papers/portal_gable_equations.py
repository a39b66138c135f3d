"""Each printed entry of the appendix against the derived one, and each fault's effect."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from types import ModuleType
from typing import Any

import mpmath
import numpy as np
import sympy as sp
from scipy.optimize import brentq

from exactframe.generated.float64 import frames_appendix as derived
from exactframe.generated.mp import frames_appendix as derived_precisely
from exactframe.precision import working_digits
from exactframe.verify.auditing.findings import EquationCheck
from exactframe.verify.papers import portal_gable_appendix as appendix
from exactframe.verify.papers.portal_gable_appendix import Fault, Matrix, Statement
from exactframe.verify.papers.portal_gable_determinant import OneBayFrame, fixities

Entries = dict[tuple[int, int], sp.Expr]
_SYMBOLS = (*appendix.SHAPE, *appendix.FIXITIES)
# Unrelated values, with left and right springs apart, so that nothing agrees by accident.
_POINTS = (
    "2.31 1.37 1.19 0.43 0.61 1.53 0.47 0.29 0.83 0.37 0.71 0.59",
    "4.73 0.67 2.11 0.79 0.23 0.89 0.19 0.73 0.13 0.91 0.41 0.17",
)
# A faulty matrix obeys no theorem, so its zeros can only be scanned for.
_SCAN = np.arange(0.0503, 10, 0.005)
# The pitch cancels from a correct determinant, but not from every faulty one.
_PITCH = np.radians(30)


def _terms(places: str) -> Iterator[tuple[int, int, int]]:
    """The multiplier, row and column of each entry in a statement."""
    for term in places.split():
        times, _, place = term.lstrip("-").rpartition("*")
        row, column = map(int, place.split(","))
        sign = -1 if term.startswith("-") else 1
        yield sign * int(times or 1), row, column


def _entries(statements: Iterable[Statement]) -> Entries:
    root = {appendix.m: sp.sqrt(appendix.M_SQUARED)}
    return {
        (row - 1, column - 1): sp.sympify(value, strict=True).xreplace(root) / times
        for places, value in statements
        for times, row, column in _terms(places)
    }


def _latex(statements: Iterable[Statement]) -> str:
    def one(places: str, value: sp.Expr) -> str:
        signs = {1: "", -1: "-"}
        names = (f"{signs.get(k, k)}K_{{{row},{column}}}" for k, row, column in _terms(places))
        return " = ".join([*names, sp.latex(value, ln_notation=True)])

    return r", \quad ".join(one(*statement) for statement in statements)


def _frequency(kernels: ModuleType, rho: Any, _mu: Any, _l: Any, a: Any, *_: Any) -> Any:
    """The derived m, from the arguments of a matrix. Prismatic columns, with a = 1, need none."""
    return 1 if a == 1 else kernels.m_squared(rho, a) ** 0.5


def _comparison(matrix: Matrix, digits: int) -> Callable[..., bool]:
    """A test of statements against the derived matrix; if `whole`, all other entries are zero."""
    with working_digits(digits + 10):
        points = [[mpmath.mpf(text) for text in point.split()] for point in _POINTS]
        kernel = getattr(derived_precisely, matrix.name)
        expected = [kernel(_frequency(derived_precisely, *point), *point) for point in points]
    zeros = dict.fromkeys(np.ndindex(expected[0].rows, expected[0].cols), sp.S.Zero)

    def holds(statements: Iterable[Statement], whole: bool = False) -> bool:
        entries = (zeros if whole else {}) | _entries(statements)
        evaluate = sp.lambdify(_SYMBOLS, list(entries.values()), "mpmath")
        with working_digits(digits + 10):
            return all(
                abs(value - truth[place]) * 10**digits < 1
                for point, truth in zip(points, expected, strict=True)
                for place, value in zip(entries, evaluate(*point), strict=True)
            )

    return holds


def _parameters(frame: OneBayFrame) -> list[float]:
    """All arguments of the matrix but rho. A prismatic member's matrix ignores a, b and g."""
    given = frame.numbers()
    a, length = 1 / (1 + given["eta_c"]), given["lb"] / given["lc"]
    rafter = length * (1 - a)
    b = rafter / given["eta_b"] if given["eta_b"] else rafter
    ratios = [given["Ib"] / given["Ic"], length, a, b, b + rafter, _PITCH]
    return [*ratios, *map(float, fixities(frame))]


def load_with(matrix: Matrix, frame: OneBayFrame, entries: Entries) -> float | None:
    """The lowest load at which the derived matrix, with these entries put in, is singular."""
    parameters, given = _parameters(frame), frame.numbers()
    evaluate = sp.lambdify(_SYMBOLS, list(entries.values()), "numpy")

    def determinant(rho: Any) -> Any:
        arguments = (np.asarray(rho, dtype=complex), *parameters)
        m = _frequency(derived, *arguments)
        K = getattr(derived, matrix.name)(m, *arguments)
        for (row, column), value in zip(entries, evaluate(*arguments), strict=True):
            K[..., row, column] = value
        # Two columns vanish with m, which would be a false zero.
        return np.linalg.det(K) / m**2

    scanned = determinant(_SCAN)
    # Where m is imaginary, a faulty matrix may have no real determinant.
    values = np.where(abs(scanned.imag) <= 1e-6 * abs(scanned.real), scanned.real, np.nan)
    changes = np.flatnonzero(values[:-1] * values[1:] < 0)
    if not changes.size:
        return None
    first = changes[0]
    rho = brentq(lambda at: determinant(at).real, _SCAN[first], _SCAN[first + 1])
    return rho**2 * given["E"] * given["Ic"] / given["lc"] ** 2


def faulty_entries(matrix: Matrix, fault: Fault) -> Entries:
    """What the print has wherever it should have had the corrections."""
    corrected = _entries(one for statements in fault.corrections.values() for one in statements)
    printed = _entries(matrix.equations[number] for number in fault.corrections)
    return dict.fromkeys(corrected, sp.S.Zero) | printed


def _effect(matrix: Matrix, frame: OneBayFrame, safety: float, entries: Entries) -> str:
    wrong, right = (load_with(matrix, frame, changed) for changed in (entries, {}))
    number = appendix.MATRICES.index(matrix) + 1
    if wrong is None or right is None:
        return f"With that fault alone, frame {number} of Table 4 has no root below rho = 10."
    return (
        f"With that fault alone, frame {number} of Table 4 has P_all = {wrong / safety:.6g} "
        f"in place of {right / safety:.6g} ({wrong / right - 1:+.1%})."
    )


def _check_matrix(
    matrix: Matrix, frame: OneBayFrame, safety: float, digits: int
) -> list[EquationCheck]:
    holds = _comparison(matrix, digits)
    corrections: dict[str, list[Statement]] = {}
    notes: dict[str, str] = {}
    for fault in matrix.faults:
        shared = ""
        if len(fault.corrections) > 1:
            shared = f" The fault is in {', '.join(fault.corrections)}."
        effect = _effect(matrix, frame, safety, faulty_entries(matrix, fault))
        corrections |= fault.corrections
        notes |= dict.fromkeys(fault.corrections, f"{fault.note}{shared} {effect}")
    checks = [
        EquationCheck(
            f"pg-eq-{number}",
            f"eq {number.replace('-', ', ')}",
            holds=holds([statement]),
            recorded_holds=number not in corrections,
            printed=_latex([statement]),
            correction=_latex(corrections.get(number, [])),
            note=notes.get(number, ""),
        )
        for number, statement in matrix.equations.items()
    ]
    # This is the proof of the corrections, and that no other entry is missing.
    mended = [
        one
        for number, statement in matrix.equations.items()
        for one in corrections.get(number, [statement])
    ]
    title = f"the whole matrix of the {matrix.name.replace('_', ' ')}, once corrected"
    name = f"pg-{matrix.name.replace('_', '-')}-corrected"
    whole = EquationCheck(name, title, holds=holds(mended, whole=True), recorded_holds=True)
    return [*checks, whole]


def _check_left_eave(frame: OneBayFrame, safety: float, digits: int) -> EquationCheck:
    """Table 1 adds the two moments at the left eave, where the beam starts and the column ends."""
    portal = appendix.MATRICES[0]
    # With M = -EI w'', the beam's cubic gives M2(0) = -2 B, beside the column's entries in row 8.
    as_printed = [("8,6", sp.Integer(-2))]
    return EquationCheck(
        "pg-table-1-condition-4",
        "Table 1, condition 4",
        holds=_comparison(portal, digits)(as_printed),
        recorded_holds=False,
        printed="M_1(l_c) + M_2(0) = 0",
        correction="M_1(l_c) - M_2(0) = 0",
        note="The sign conflicts with the table's other conditions; the appendix has it right. "
        + _effect(portal, frame, safety, _entries(as_printed)),
    )


def check_appendix(
    frames: Sequence[tuple[OneBayFrame, float]], digits: int
) -> Iterator[EquationCheck]:
    """The checks, with each fault's effect on the frames of Table 4 and their safety factors."""
    yield _check_left_eave(*frames[0], digits)
    for matrix, (frame, safety) in zip(appendix.MATRICES, frames, strict=True):
        yield from _check_matrix(matrix, frame, safety, digits)
