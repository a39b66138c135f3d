"""Each method of `reliability`, on problems whose answers are known in closed form."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import mpmath

from exactframe.probability import Distribution, reliability
from exactframe.verify.auditing.findings import Comparison
from exactframe.verify.cases.frames import case_model, changed

_STANDARD = Distribution("normal", 0, std=1)
_STRENGTH, _LOAD, _CORRELATION = (10, 0.15), (5, 0.3), 0.4
_LOGNORMALS = {
    name: Distribution("lognormal", mean, cov=cov)
    for name, (mean, cov) in (("R", _STRENGTH), ("S", _LOAD))
}
_SYSTEM = ["max(2 - u, 1e6*(2.5 - v))", "1e-6*(3.5 - w)"]
_MEAN, _COV, _LEVEL = 2.0, 0.25, 2.8


def _solved(*problem: Any, **options: Any) -> Any:
    """The result of `reliability`, whose type depends on the method."""
    return reliability(*problem, **options)


def _case(
    name: str,
    key: str,
    computed: Callable[[], Any],
    expected: Callable[[], Any],
    tolerance: float = 1e-7,
    digits: int = 7,
) -> Comparison:
    return Comparison(
        id=name,
        command="reliability",
        key=key,
        source="A closed form",
        computed=computed,
        expected=expected,
        tolerance=tolerance,
        digits=digits,
    )


def comparisons(digits: int) -> Iterator[Comparison]:
    """The distributions, the approximate methods, and the simulations."""
    for family in "gumbel", "gamma", "uniform", "frechet", "weibull":
        yield _case(
            f"form/{family}",
            f"the upper tail of a {family} variable",
            partial(_tail_by_form, family),
            partial(_tail, family),
        )
    yield from _approximations()
    yield from _second_order()
    yield from _simulations()


def _tail_by_form(family: str) -> float:
    variables = {"X": Distribution(family, _MEAN, cov=_COV)}
    return _solved(f"{_LEVEL} - X", variables).failure_probability


def _tail(family: str) -> Any:
    deviation = _MEAN * _COV
    if family == "uniform":
        return 0.5 - (_LEVEL - _MEAN) / (deviation * mpmath.sqrt(12))
    if family == "gamma":
        return mpmath.gammainc(_COV**-2, _LEVEL / (_MEAN * _COV**2), regularized=True)
    if family == "gumbel":
        reduced = (_LEVEL - _MEAN) * mpmath.pi / (deviation * mpmath.sqrt(6)) + mpmath.euler
        return 1 - mpmath.exp(-mpmath.exp(-reduced))

    # Either is a power of an exponential variable: a positive power for Weibull's.
    def squared_cov(power: Any) -> Any:
        return mpmath.gamma(1 + 2 * power) / mpmath.gamma(1 + power) ** 2 - 1

    bracket = (0.1, 0.4) if family == "weibull" else (-0.1, -0.3)
    power = mpmath.findroot(lambda power: squared_cov(power) - _COV**2, bracket, solver="anderson")
    beyond = mpmath.exp(-((_LEVEL * mpmath.gamma(1 + power) / _MEAN) ** (1 / power)))
    return beyond if family == "weibull" else 1 - beyond


def lognormal_beta(
    strength: tuple[Any, Any], load: tuple[Any, Any], correlation: float = 0.0
) -> Any:
    """Of strength less load, each lognormal and given by its mean and cov."""
    (mean_r, cov_r), (mean_s, cov_s) = strength, load
    variance_r, variance_s = mpmath.log1p(cov_r**2), mpmath.log1p(cov_s**2)
    covariance = mpmath.log1p(correlation * cov_r * cov_s)
    margin = mpmath.log(mean_r / mean_s) - (variance_r - variance_s) / 2
    return margin / mpmath.sqrt(variance_r + variance_s - 2 * covariance)


def _approximations() -> Iterator[Comparison]:
    yield _case(
        "form/correlated",
        "beta of two correlated lognormal variables",
        lambda: _solved("R - S", _LOGNORMALS, correlation=[("R", "S", _CORRELATION)]).beta,
        lambda: lognormal_beta(_STRENGTH, _LOAD, _CORRELATION),
    )
    standard = {"u": _STANDARD, "v": _STANDARD}
    yield _case(
        "form/design-point",
        "the design point on the plane 3 u + 4 v = 15",
        lambda: _solved("15 - 3*u - 4*v", standard).design_point["v"],
        lambda: 15 * 4 / 25,
    )
    yield _case(
        "form/farther-start",
        "beta where the search from the medians finds the farther of two design points",
        lambda: _solved("(4 - u)*(1 - exp(-8*(u + 2.5)))", standard).beta,
        lambda: 2.5,
    )
    yield _case(
        "form/frame",
        "beta of Euler's column with a random modulus and load",
        _column_beta,
        lambda: lognormal_beta((_STRENGTH[0] * mpmath.pi**2 / 10, _STRENGTH[1]), _LOAD),
    )
    yield _case(
        "form/system",
        "the probability of a corner in series with a third mode, in unlike units",
        lambda: _solved(_SYSTEM, dict.fromkeys("uvw", _STANDARD)).failure_probability,
        lambda: 1 - (1 - mpmath.ncdf(-2) * mpmath.ncdf(-2.5)) * mpmath.ncdf(3.5),
        tolerance=1e-3,
        digits=4,
    )
    yield _case(
        "form/likely-system",
        "the probability of two likely modes, inside a sum",
        lambda: _solved("1 + 2*max(0.5 - u, 0.2 - v) - 2", standard).failure_probability,
        lambda: mpmath.ncdf(0) * mpmath.ncdf(0.3),
        tolerance=1e-4,
        digits=4,
    )
    yield _case(
        "inverse/system",
        "the mean that gives the nearer of two modes a beta of 3",
        _mean_of_a_system,
        lambda: 10 + 3,
        tolerance=1e-6,
        digits=6,
    )
    yield _case(
        "inverse/margin",
        "the least margin of 15 - 3 u - 4 v at a distance of 2",
        lambda: _solved("15 - 3*u - 4*v", standard, method="inverse", target_beta=2).margin,
        lambda: 15 - 5 * 2,
    )
    yield _case(
        "sorm/parabola",
        "Breitung's probability for a curvature of 0.2 at beta = 3",
        lambda: _solved("3 - u - 0.1*v^2", standard, method="sorm").failure_probability,
        lambda: mpmath.ncdf(-3) / mpmath.sqrt(1 - 3 * 0.2),
        tolerance=1e-5,
        digits=5,
    )
    yield _case(
        "inverse/mean",
        "beta at the mean strength that was found for a target of 3.8",
        lambda: lognormal_beta((_mean_strength_for(3.8), _STRENGTH[1]), _LOAD),
        lambda: 3.8,
    )


def _column_beta() -> float:
    column = changed(
        case_model("euler"),
        parameters={"R": 1, "S": 1},
        sections={"column": {"E": "$R", "I": 0.1, "A": "rigid"}},
        loads=[{"node": "top", "Fy": "-$S"}],
        limit_state="load_factor - 1",
    )
    return _solved(column, _LOGNORMALS).beta


def _mean_strength_for(target: float) -> float:
    result = _solved("R - S", _LOGNORMALS, method="inverse", target_beta=target, solve_for="R")
    return result.solved["R"]


def _mean_of_a_system() -> float:
    variables = {"R": Distribution("normal", 12, std=1), "u": _STANDARD}
    modes = "min(R - 10, 1e3*(9 - u))"
    return _solved(modes, variables, method="inverse", target_beta=3, solve_for="R").solved["R"]


def _second_order() -> Iterator[Comparison]:
    """A cantilever with EI = 1 and L = 1, under a normal load P and a side load of 0.01."""

    def base_moment(load: Any) -> Any:
        return 0.01 * mpmath.tan(mpmath.sqrt(load)) / mpmath.sqrt(load)

    def beta_where(margin: Callable[[Any], Any]) -> Any:
        return (mpmath.findroot(margin, (1, 2.4), solver="anderson") - 1) / 0.25

    yield _case(
        "form/drift",
        "beta of a cantilever against its second-order drift",
        partial(_cantilever_beta, "0.015 - ux(top)"),
        lambda: beta_where(lambda load: 0.015 - (base_moment(load) - 0.01) / load),
    )
    yield _case(
        "form/first-yield",
        "beta of a cantilever against first yield",
        partial(_cantilever_beta, "first_yield_factor - 1"),
        lambda: beta_where(lambda load: 6 - load - base_moment(load) / 0.01),
    )
    yield _case(
        "form/instability",
        "beta of a straight cantilever, which buckles before it drifts",
        partial(_cantilever_beta, "0.015 - ux(top)", side_load=0),
        lambda: (mpmath.pi**2 / 4 - 1) / 0.25,
        # The search of this mode stops within 1e-3 of beta, and the error is about its square.
        tolerance=1e-6,
        digits=6,
    )


def _cantilever_beta(limit_state: str, side_load: float = 0.01) -> float:
    column = changed(
        case_model("euler"),
        limit_state=limit_state,
        parameters={"P": {"distribution": "normal", "mean": 1, "std": 0.25}},
        nodes={"base": [0, 0], "top": [0, 1]},
        sections={"bar": {"E": 1e3, "I": 1e-3, "A": 1, "W": 0.01, "fy": 6}},
        members={"bar": {"from": "base", "to": "top", "section": "bar"}},
        supports={"base": "fixed"},
        loads=[{"node": "top", "Fx": side_load, "Fy": "-$P"}],
    )
    return _solved(column).beta


def _simulations() -> Iterator[Comparison]:
    """A seed makes each estimate repeatable, so the record sees far less than its scatter."""
    # Four standard errors of each estimate.
    for method, tolerance in ("mc", 0.1), ("importance", 0.03), ("subset", 0.12):
        yield _case(
            f"{method}/lognormals",
            f"the probability by --method {method}",
            partial(_simulated_probability, method),
            lambda: mpmath.ncdf(-lognormal_beta(_STRENGTH, _LOAD)),
            tolerance=tolerance,
            digits=6,
        )


def _simulated_probability(method: str) -> float:
    return _solved("R - S", _LOGNORMALS, method=method, seed=1).failure_probability
