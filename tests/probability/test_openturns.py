"""FORM and SORM against OpenTURNS, which is given nothing that this package computed."""

import numpy as np
import pytest
from scipy import optimize, special
from support.reliability import FAULTS, variable

import exactframe as ef

ot = pytest.importorskip("openturns")

N, LN, GU, FR, GA, WE, UN = [
    "normal",
    "lognormal",
    "gumbel",
    "frechet",
    "gamma",
    "weibull",
    "uniform",
]
PROBLEMS = [
    ("R - S", {"R": (N, 10, 0.1), "S": (N, 5, 0.3)}, []),
    ("R - S", {"R": (LN, 10, 0.15), "S": (GU, 4, 0.3)}, []),
    ("R - S", {"R": (WE, 10, 0.12), "S": (GA, 3, 0.5)}, []),
    ("R - S", {"R": (LN, 4, 0.15), "S": (GU, 6, 0.2)}, []),
    ("R - D - Q", {"R": (LN, 7, 0.14), "D": (N, 1.05, 0.1), "Q": (FR, 1.5, 1.38)}, []),
    (
        "R - D - W - L",
        {"R": (LN, 6, 0.13), "D": (N, 1, 0.1), "W": (GU, 2, 0.37), "L": (GA, 0.3, 0.8)},
        [],
    ),
    ("f * Z - M", {"f": (LN, 40, 0.125), "Z": (N, 50, 0.05), "M": (GU, 1000, 0.2)}, []),
    (
        "f - 4 * P / (3.14 * d^2)",
        {"f": (WE, 300, 0.1), "P": (GU, 5e4, 0.2), "d": (UN, 20, 0.04)},
        [],
    ),
    ("a^3 + b^3 - 18", {"a": (N, 10, 0.5), "b": (N, 9.9, 0.505)}, []),
    ("R - sqrt(a^2 + 3 * b^2)", {"R": (LN, 25, 0.08), "a": (N, 10, 0.2), "b": (GA, 5, 0.3)}, []),
    ("R - S", {"R": (N, 10, 0.1), "S": (N, 5, 0.3)}, [("R", "S", -0.4)]),
    ("R - S", {"R": (WE, 10, 0.12), "S": (GU, 4, 0.3)}, [("R", "S", 0.5)]),
    ("R - D - L", {"R": (LN, 6, 0.12), "D": (N, 1, 0.1), "L": (FR, 1.5, 0.26)}, [("D", "L", 0.3)]),
    (
        "f * Z - M",
        {"f": (LN, 40, 0.125), "Z": (UN, 50, 0.05), "M": (GA, 1000, 0.2)},
        [("f", "Z", 0.4), ("Z", "M", -0.2)],
    ),
]


def marginal(family, mean, cov):
    std = mean * cov
    if family == FR:

        def miss(shape):
            frechet = ot.Frechet(1.0, shape)
            return frechet.getStandardDeviation()[0] / frechet.getMean()[0] - cov

        shape = optimize.brentq(miss, 2.01, 50, xtol=1e-14)
        return ot.Frechet(mean / ot.Frechet(1.0, shape).getMean()[0], shape)
    if family == N:
        return ot.Normal(mean, std)
    by_moments = {
        LN: ot.LogNormalMuSigma,
        GU: ot.GumbelMuSigma,
        GA: ot.GammaMuSigma,
        WE: ot.WeibullMinMuSigma,
        UN: ot.UniformMuSigma,
    }
    return by_moments[family](mean, std).getDistribution()


def copula_coefficient(first, second, pearson):
    """By the double integral that defines it."""
    z, weights = special.roots_hermitenorm(40)
    weights = weights / weights.sum()

    def standardised(distribution, at):
        x = [
            distribution.computeScalarQuantile(special.ndtr(-abs(v)), bool(v > 0)) for v in at.flat
        ]
        centred = np.reshape(x, at.shape) - distribution.getMean()[0]
        return centred / distribution.getStandardDeviation()[0]

    def miss(r):
        other = np.clip(r * z[:, None] + np.sqrt(1 - r * r) * z, -8, 8)
        own = standardised(first, np.clip(z, -8, 8))
        return (weights * own) @ standardised(second, other) @ weights - pearson

    return optimize.brentq(miss, -0.9, 0.9, xtol=1e-12)


def by_openturns(limit_state, variables, correlation):
    names = list(variables)
    marginals = {name: marginal(*given) for name, given in variables.items()}
    matrix = ot.CorrelationMatrix(len(names))
    for a, b, pearson in correlation:
        matrix[names.index(a), names.index(b)] = copula_coefficient(
            marginals[a], marginals[b], pearson
        )
    joint = ot.JointDistribution(list(marginals.values()), ot.NormalCopula(matrix))
    margin = ot.CompositeRandomVector(
        ot.SymbolicFunction(names, [limit_state]), ot.RandomVector(joint)
    )
    solver = ot.AbdoRackwitz()
    solver.setMaximumIterationNumber(2000)
    solver.setMaximumCallsNumber(100_000)
    for kind in ("Absolute", "Relative", "Residual", "Constraint"):
        getattr(solver, f"setMaximum{kind}Error")(1e-9)
    solver.setStartingPoint(joint.getMean())
    analysis = ot.SORM(solver, ot.ThresholdEvent(margin, ot.Less(), 0.0))
    analysis.run()
    return analysis.getResult()


@pytest.mark.parametrize(("limit_state", "variables", "correlation"), PROBLEMS)
def test_agrees_with_openturns(limit_state, variables, correlation):
    theirs = by_openturns(limit_state, variables, correlation)
    given = {name: variable(*moments) for name, moments in variables.items()}
    ours = ef.reliability(limit_state, given, correlation=correlation, method="sorm")
    sign = -1 if theirs.getIsStandardPointOriginInFailureSpace() else 1
    assert ours.form_beta == pytest.approx(sign * theirs.getHasoferReliabilityIndex(), abs=1e-6)
    point = list(theirs.getPhysicalSpaceDesignPoint())
    assert list(ours.design_point.values()) == pytest.approx(point, rel=1e-4)
    # Both take second derivatives by differences.
    assert ours.failure_probability == pytest.approx(theirs.getEventProbabilityBreitung(), rel=1e-4)


def test_each_mode_of_a_system_agrees_with_openturns():
    loads = {"dead": (N, 10, 0.1), "live": (N, 9, 0.2)}
    factors = {"tr": (LN, 1, 0.06), "te": (LN, 1, 0.08)}
    strength = by_openturns(
        "tr*fy*Z - te*(dead + live)*6^2/8",
        {"fy": (LN, 280e3, 20 / 280), "Z": (N, 5.2e-4, 0.04), **factors, **loads},
        [],
    )
    deflection = by_openturns(
        "6/250 - 5*(dead + live)*6^4/(384*E*I)",
        {"E": (LN, 210e6, 6 / 210), "I": (N, 9.5e-5, 0.03), **loads},
        [],
    )
    model = ef.load(FAULTS / "two-failure-modes.toml")
    first, second = (ef.reliability(model, method=method).modes for method in ("form", "sorm"))
    for theirs, by_form, by_sorm in zip((strength, deflection), first, second, strict=True):
        assert by_form.beta == pytest.approx(theirs.getHasoferReliabilityIndex(), abs=1e-6)
        breitung = theirs.getEventProbabilityBreitung()
        assert by_sorm.failure_probability == pytest.approx(breitung, rel=1e-4)
