"""Buckling factors as zeros of the boundary-condition determinant, to any number of digits."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import mpmath
import numpy as np

from exactframe import limits
from exactframe.errors import AnalysisError, InputError
from exactframe.frame.assembly.prepare import prepare
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.lowest_factors import lowest_roots
from exactframe.frame.buckling.results import Buckling
from exactframe.model.schema import Model, require_model
from exactframe.precision import working_digits
from exactframe.situations.buckling import buckle
from exactframe.situations.choices import single_problem
from exactframe.verify.precise.conditions import Conditions

AGREEMENT = 1e-9
"""How closely float64 and mpmath must agree."""
# Roots this close are refined together, as the determinant may not change sign between them.
_CLUSTER = 1e-7
_GUARD_DIGITS = (20, 35, 70, 150)


def verified_load_factors(
    model: Model, modes: int = 1, digits: int = 50, *, combination: str | None = None
) -> tuple[str, ...]:
    """The lowest buckling factors, with only those digits that survive a rise in precision.

    Decimal inputs are taken exactly as written. Raises `AnalysisError` if the determinant's zeros
    are not the factors that `buckle` finds.
    """
    check_digits(model, digits)
    chosen = single_problem(model, combination, "exact", "verified_load_factors")
    return confirm(buckle(model, modes, combination=chosen.situation.combination), digits)


def check_digits(model: Model, digits: int) -> None:
    """Refuse too many digits, or too large a frame for them."""
    limits.check_count("digits", digits, limits.DIGITS)
    require_model(model)
    limits.check_count("members, for digits", len(model.members), limits.MEMBERS_WITH_DIGITS, 0)


def buckle_and_confirm(
    model: Model, modes: int, digits: int | None, element: str, combination: str | None
) -> tuple[Any, dict[str | None, tuple[str, ...]]]:
    """The result of `buckle`; and with `digits`, the determinant's zeros by combination."""
    if digits is not None:
        if element != "exact":
            raise InputError("--digits confirms the exact element only")
        check_digits(model, digits)
    result = buckle(model, modes, element=element, combination=combination)
    if digits is None:
        return result, {}
    each = [result] if isinstance(result, Buckling) else result.combinations.values()
    return result, {one.combination: confirm(one, digits) for one in each}


def with_zeros(found: dict[str, Any], zeros: dict[str | None, tuple[str, ...]]) -> dict[str, Any]:
    """The object of `buckle --json`, with the determinant's zeros beside the factors."""
    for name, texts in zeros.items():
        own = found["combinations"][name] if "combinations" in found else found
        own["verified_load_factors"] = list(texts)
    return found


def confirm(result: Buckling, digits: int) -> tuple[str, ...]:
    """The determinant's zeros, which are held to the result's factors."""
    if not result.load_factors:
        return ()
    with working_digits(digits + _GUARD_DIGITS[0]):
        zeros, settled_digits = _zeros(result._problem, len(result.load_factors), digits)
        for mode, (factor, zero) in enumerate(zip(result.load_factors, zeros, strict=True), 1):
            if not abs(zero / factor - 1) <= AGREEMENT:
                raise AnalysisError(
                    f"the two routes disagree on mode {mode}: float64 gives the factor "
                    f"{factor:.12g}, but the determinant's zero is {mpmath.nstr(zero, 12)}"
                )
        return tuple(mpmath.nstr(zero, settled_digits, strip_zeros=False) for zero in zeros)


def _zeros(problem: Problem, modes: int, digits: int) -> tuple[list[Any], int]:
    """The lowest zeros, and how many of the digits that were asked for have settled."""
    elastic, forces = prepare(problem)
    # A repeated root may reach past the last mode that was asked for.
    extra = 1
    while True:
        estimates = lowest_roots(elastic, forces, modes + extra).factors.tolist()
        clusters = _clusters(estimates)
        if len(clusters[-1]) <= extra:
            break
        extra *= 2
    clusters = [c for c in clusters if c[0] <= estimates[modes - 1]]
    loose = np.flatnonzero(elastic.mesh.frame.loose[0]).tolist()

    working = max(digits, 15)
    roots: Sequence[Sequence[Any]] = clusters
    for guard in _GUARD_DIGITS:
        with working_digits(working + guard):
            conditions = Conditions(problem, elastic.rigid.redundant, loose)
            before = roots
            if before is clusters:
                roots = [_refine(conditions, cluster, working + 4) for cluster in clusters]
                continue
            roots, consistent = _confirm(conditions, clusters, before, working + 2)
            change = max(abs(a / b - 1) for a, b in zip(_flat(roots), _flat(before), strict=True))
            if consistent and change < mpmath.mpf(10) ** -(working + 2):
                break
    if not consistent:
        raise AnalysisError(
            "the two routes disagree: the determinant's signs do not match the roots of float64"
        )
    if change:
        digits = min(digits, int(-mpmath.log10(change)) - 1)
    return _flat(roots)[:modes], digits


def _flat(clusters: Sequence[Sequence[Any]]) -> list[Any]:
    return [root for cluster in clusters for root in cluster]


def _clusters(estimates: list[float]) -> list[list[float]]:
    clusters = [estimates[:1]]
    for lower, higher in pairwise(estimates):
        if higher > lower * (1 + _CLUSTER):
            clusters.append([])
        clusters[-1].append(higher)
    return clusters


def _reduced(
    conditions: Conditions, factor: Any, cluster: list[float]
) -> tuple[int, mpmath.matrix]:
    """The determinant's sign, and a matrix of the cluster's size that is singular at its roots.

    Its eigenvalues pass through zero singly even at a repeated root, where the determinant only
    touches zero.
    """
    sign, projected = conditions.solve(factor, cluster[0], len(cluster))
    with mpmath.extraprec(mpmath.mp.prec):
        return sign, mpmath.inverse(projected)


def _step(value: mpmath.matrix, slope: mpmath.matrix, index: int) -> Any:
    """The step to the root of that index, if the reduced matrix were linear."""
    try:
        steps = -mpmath.inverse(slope) * value
    except ZeroDivisionError:
        raise AnalysisError("the two routes disagree on how often a root is repeated") from None
    found = [steps[0, 0]] if steps.rows == 1 else mpmath.eig(steps, right=False)
    return sorted(mpmath.re(step) for step in found)[index]


def _refine(conditions: Conditions, cluster: list[float], digits: int) -> list[Any]:
    """Secant iteration from each float64 root."""
    roots = []
    for index, estimate in enumerate(cluster):
        last, root = mpmath.mpf(estimate) * (1 + mpmath.mpf(2) ** -46), mpmath.mpf(estimate)
        at_last = _reduced(conditions, last, cluster)[1]
        for _ in range(60):
            value = _reduced(conditions, root, cluster)[1]
            # Between points that are too close, a new slope would be mostly rounding.
            if abs(root - last) > root * mpmath.sqrt(mpmath.eps):
                slope = (value - at_last) / (root - last)
            last, at_last = root, value
            root += _step(value, slope, index)
            if (
                abs(root - last) <= estimate * mpmath.mpf(10) ** -digits
                or not 0.5 < root / estimate < 2
            ):
                break
        if not abs(root / estimate - 1) <= AGREEMENT:
            raise AnalysisError(
                f"the two routes disagree: float64 gives the factor {estimate!r}, but the "
                f"determinant has no zero within {AGREEMENT:g} of it"
            )
        roots.append(root)
    return roots


def _confirm(
    conditions: Conditions, clusters: list[list[float]], roots: Sequence[Sequence[Any]], digits: int
) -> tuple[list[list[Any]], bool]:
    """The roots at a higher precision, and whether the determinant changes sign at them alone."""
    unloaded = conditions.solve(0, 0.0)[0]
    consistent = True
    improved: list[list[Any]] = []
    for cluster, old in zip(clusters, roots, strict=True):
        improved.append([])
        for index, root in enumerate(old):
            ends = [root * (1 + side * mpmath.mpf(10) ** -digits) for side in (-1, 1)]
            signs, (low, high) = zip(
                *(_reduced(conditions, end, cluster) for end in ends), strict=True
            )
            for end, sign in zip(ends, signs, strict=True):
                consistent &= sign == unloaded * (-1) ** sum(other < end for other in _flat(roots))
            improved[-1].append(ends[0] + _step(low, (high - low) / (ends[1] - ends[0]), index))
    return improved, consistent
