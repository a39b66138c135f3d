"""The paper's failure probabilities and rankings of the springs, without sampling.

A frame fails when its critical load is below that at the mean springs, over the safety factor.
"""

from functools import cache
from typing import Any

import numpy as np
from scipy.linalg import null_space
from scipy.optimize.elementwise import find_root
from scipy.special import ndtr

from exactframe.errors import AnalysisError
from exactframe.onebay import one_bay_load
from exactframe.verify.papers.portal_gable_determinant import OneBayFrame

SPRINGS = ("Kf", "Kc", "Kb")
# A negative draw counts as no spring. A trace is left, as three absent springs are a mechanism.
_WEAKEST = 1e-12
# Each line's point of failure lies within this many standard deviations of its foot.
_REACH = 60


def _margin(frame: OneBayFrame, safety: float, *shares: Any) -> Any:
    """The critical load over the allowed one, less 1, with each spring a share of its mean."""
    mean = frame.numbers()
    springs = {name: mean[name] * share for name, share in zip(SPRINGS, shares, strict=True)}
    allowed = one_bay_load(frame.shape, **mean) / safety
    return one_bay_load(frame.shape, **mean | springs) / allowed - 1


def _share(normal: Any, distribution: str, cov: float) -> Any:
    if distribution == "normal":
        return np.maximum(1 + cov * normal, _WEAKEST)
    variance = np.log1p(cov**2)
    return np.exp(np.sqrt(variance) * normal - variance / 2)


def _roots(function: Any, bracket: tuple[float, float], *arguments: Any) -> Any:
    found = find_root(function, bracket, args=arguments, tolerances={"xatol": 1e-11})
    if not found.success.all():
        raise AnalysisError("the springs at which the frame fails were not found")
    return found.x


@cache
def failure_probability(
    frame: OneBayFrame, safety: float, distribution: str, cov: float, order: int = 48
) -> float:
    """All three springs are random and independent.

    In standard normal space the load grows along the diagonal, so each line parallel to it fails up
    to one point. Gauss-Hermite quadrature across the lines sums their probabilities.
    """
    diagonal = np.ones((1, 3)) / np.sqrt(3)
    nodes, weights = np.polynomial.hermite_e.hermegauss(order)
    weights = np.outer(weights, weights).ravel() / (2 * np.pi)
    # Axes: (spring, line). A line's foot is its point on the plane across the diagonal.
    feet = null_space(diagonal) @ np.reshape(np.meshgrid(nodes, nodes), (2, -1))

    def margin(along: Any, *foot: Any) -> Any:
        normals = (start + along / np.sqrt(3) for start in foot)
        return _margin(frame, safety, *(_share(u, distribution, cov) for u in normals))

    return float(weights @ ndtr(_roots(margin, (-_REACH, _REACH), *feet)))


def thresholds(frame: OneBayFrame, safety: float) -> dict[str, float]:
    """The share of its mean at which each spring alone makes the frame fail.

    Under any one distribution, the spring with the largest share fails most often.
    """

    def margin(share: Any, which: Any) -> Any:
        return _margin(frame, safety, *(np.where(which == k, share, 1.0) for k in range(3)))

    return dict(zip(SPRINGS, _roots(margin, (0, 1), np.arange(3)).tolist(), strict=True))
