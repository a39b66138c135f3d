"""The audit of Shakibamehr (2014), and the explanations that it gives."""

import numpy as np
import openturns as ot
import pytest
from scipy.optimize import minimize
from support.recomputed import mismatches

from exactframe.calibration import assess
from exactframe.calibration.variation import with_quantity
from exactframe.verify import audit
from exactframe.verify.papers.lrfd_calibration import thesis_code


@pytest.fixture(scope="module")
def audited():
    return audit("lrfd-calibration")


def test_every_row_keeps_its_verdict_and_matches_the_independent_value(audited):
    (paper,) = audited.papers
    assert len(paper.values) == 525
    assert audited.moved == ()
    assert mismatches(paper) == {}
    assert all(value.reason for value in paper.values if value.status != "agrees")


@pytest.mark.parametrize(
    ("factors", "printed"), [("code", (1.610, 1.035)), ("calibrated", (1.699, 1.162))]
)
def test_group_16_follows_from_a_fitted_bias(factors, printed):
    """As its reason says. The first is printed as 1.810. Frechet cells are about 0.002 high."""
    code = with_quantity(thesis_code(factors), "resistances.yield.bias", 1.01)
    cells = assess(code, objective="thesis").groups["16"].combinations
    assert (cells["5"].mean, cells["7"].mean) == pytest.approx(printed, abs=2.5e-3)


def nearest_failure(marginals, coefficients):
    """Beta of a linear limit state: OpenTURNS' quantiles, and SLSQP from every axis."""

    def margin(u):
        tails = map(ot.DistFunc.pNormal, -u)
        x = [one.computeScalarQuantile(p, True) for one, p in zip(marginals, tails, strict=True)]
        return np.dot(coefficients, x)

    ends = [
        minimize(
            lambda u: u @ u,
            start,
            method="SLSQP",
            bounds=[(-7, 7)] * len(start),
            constraints={"type": "eq", "fun": margin},
            tol=1e-9,
        )
        for start in -4 * np.diag(np.sign(coefficients))
    ]
    return min(np.sqrt(end.fun) for end in ends if end.success)


def test_an_entry_where_the_thesis_iteration_failed_by_another_method(audited):
    """Table 5-29, wind bias 0.1, group 4, combination 4, is printed as -2.62."""
    loads = [
        ot.Normal(1.05, 0.105),
        ot.GumbelMuSigma(0.1, 0.037).getDistribution(),
        ot.GammaMuSigma(0.24, 0.24 * 0.8, 0).getDistribution(),
        ot.LogNormalMuSigmaOverMu(0.2, 0.73, 0).getDistribution(),
    ]
    betas = []
    for bias, cov in [(1.1, 0.1375), (1.089, 0.1269), (1.243, 0.1568), (1.276, 0.164)]:
        resistance = ot.LogNormalMuSigmaOverMu(bias, cov, 0).getDistribution()
        for i in range(6):
            ratios = np.array([1, 0.5 + 0.8 * i, 0.3 + 0.3 * i, 0.2 + 0.1 * i])
            z = ratios @ [1.2, 1.3, 0.4, 0.2] / 0.9
            betas.append(nearest_failure([resistance, *loads], [z, *-ratios]))
    (value,) = (one for one in audited.papers[0].values if one.row.printed == "-2.62")
    assert value.computed == pytest.approx(np.mean(betas), abs=1e-5)
    assert value.status == "differs"
