"""Buckling factors, proved: an interval for each mode, and no root missed below it."""

import math
from collections.abc import Sequence
from fractions import Fraction
from numbers import Real
from typing import Any

from exactframe import limits
from exactframe.errors import InputError
from exactframe.frame.assembly.problem import Problem
from exactframe.frame.buckling.results import Buckling
from exactframe.model.schema import Model, require_model
from exactframe.situations.buckling import buckle
from exactframe.situations.choices import single_problem
from exactframe.verify.precise.zeros import AGREEMENT
from exactframe.verify.proof.assumptions import assumptions_of
from exactframe.verify.proof.counting import Counter
from exactframe.verify.proof.doubts import UndecidedError
from exactframe.verify.proof.results import PROVED, REFUTED, UNDECIDED, Proof, Proofs

DEFAULT_DIGITS = 10
# Counts this far to both sides of a factor give an interval of the default width at once.
_NEAR = Fraction(4, 10 ** (DEFAULT_DIGITS + 1))


def prove_load_factors(
    model: Model,
    modes: int = 1,
    digits: int = DEFAULT_DIGITS,
    *,
    combination: str | None = None,
    claims: Sequence[float] | None = None,
) -> Proof:
    """Prove that `buckle` has the lowest factors, each to 1e-9, and enclose them to `digits`.

    `claims` are factors to test in place of those of `buckle`, from the lowest up; their number
    then stands for `modes`. Raises the errors of `buckle` for a frame that has no factor.
    """
    _check_size(model, digits)
    if claims is not None:
        claims = _checked_claims(claims)
    chosen = single_problem(model, combination, "exact", "prove_load_factors")
    result = buckle(model, modes if claims is None else 1, combination=chosen.situation.combination)
    return prove(result._problem, result.load_factors if claims is None else claims, digits)


def buckle_and_prove(
    model: Model, modes: int, digits: int | None, element: str, combination: str | None
) -> tuple[Any, Proofs]:
    """The result of `buckle`, and its proofs."""
    digits = DEFAULT_DIGITS if digits is None else digits
    if element != "exact":
        raise InputError("--prove is for the exact element only")
    _check_size(model, digits)
    result = buckle(model, modes, combination=combination)
    if isinstance(result, Buckling):
        return result, {combination: prove(result._problem, result.load_factors, digits)}
    proofs: dict[str | None, Proof] = {}
    for name in model.combinations:
        if name in result.failures:
            proofs[name] = Proof(UNDECIDED, reason="it has no buckling factor to prove")
        else:
            own = result.combinations[name]
            proofs[name] = prove(own._problem, own.load_factors, digits)
    return result, proofs


def _check_size(model: Model, digits: int) -> None:
    limits.check_count("digits", digits, limits.DIGITS)
    require_model(model)
    limits.check_count("members, for a proof", len(model.members), limits.MEMBERS_WITH_DIGITS, 0)


def _checked_claims(claims: Any) -> list[float]:
    found: list[Any] = list(claims) if hasattr(claims, "__len__") else [None]
    if not all(isinstance(one, Real) and 0 < float(one) < math.inf for one in found):
        raise InputError("claims: expected a list of positive numbers")
    limits.check_count("the number of claims", len(found), limits.MODES)
    return [float(claim) for claim in found]


def prove(problem: Problem, claims: Sequence[float], digits: int) -> Proof:
    """No claim at all is the claim that the frame has no buckling factor."""
    counter = Counter(problem, max(digits, DEFAULT_DIGITS))
    assumptions: tuple[str, ...] = ()
    try:
        assumptions = tuple(assumptions_of(problem, counter.frame().redundant))
        if not claims and not counter.has_no_root():
            raise UndecidedError("it cannot be proved that no member is compressed")
        for mode, claim in enumerate(claims, 1):
            if fault := _fault(counter, mode, claim):
                return Proof(REFUTED, (), assumptions, fault)
        intervals = [counter.interval(mode) for mode in range(1, len(claims) + 1)]
    except (UndecidedError, NotImplementedError) as error:
        return Proof(UNDECIDED, (), assumptions, str(error))
    return Proof(PROVED, tuple((str(low), str(high)) for low, high in intervals), assumptions)


def _fault(counter: Counter, mode: int, claim: float) -> str:
    """What is proved against the claim; nothing, if it is proved to be near that mode's factor."""
    for reach in _NEAR, Fraction(AGREEMENT):
        below, above = (counter.count(Fraction(claim) * (1 + side * reach)) for side in (-1, 1))
        if below.roots < mode <= above.roots:
            return ""
    wrong = below if below.roots >= mode else above
    return (
        f"mode {mode} is said to have the factor {claim:.12g}, but the number of factors below "
        f"{float(wrong.factor):.12g} is {wrong.roots}"
    )
