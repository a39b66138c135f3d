"""Public benchmark problems of structural reliability, with answers by quadrature.

The four-branch system is from Waarts (2000). The others keep their numbers from RPRepo, the
repository of TNO's black-box reliability challenge (2019). The statements were
model-transcribed from the package otbenchmark 0.2.1, and `printed` is the probability given there.
No answer uses exactframe: each integrates one variable in closed form, and the other numerically.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import integrate, special, stats

STANDARD = {"distribution": "normal", "mean": 0, "std": 1}
PLANE = {"x1": STANDARD, "x2": STANDARD}
below = special.ndtr


class Problem(NamedTuple):
    limit_state: str
    variables: dict
    answer: Callable[[], float]
    printed: float | None


def normal(mean, std):
    return {"distribution": "normal", "mean": mean, "std": std}


def mean_of(probability):
    """Over a standard normal variable. The fine steps resolve every corner and jump."""
    u = np.linspace(-10, 10, 400_000)
    return float(integrate.trapezoid(stats.norm.pdf(u) * probability(u), u))


def four_branch(across):
    """The axes are turned by 45 degrees."""
    return np.where(abs(across) > 3.5, 1, 2 * below(-3 - 0.2 * across**2))


def rp28(u):
    x1 = 78064 + 11710 * u
    return below(np.sign(x1) * (146.14 / x1 - 0.0104) / 0.00156)


def rp53(u):
    x1 = 1.5 + u
    return below(2.5 - 1 - 20 * (np.sin(2.5 * x1) + 2) / (x1**2 + 4))


def rp57(x1):
    """A strip of x2 in which the first two modes fail, and a disc that does not touch it."""
    strip = np.maximum(below(np.cbrt(x1**2 - 3)) - below((2 - x1) / 8), 0)
    half_chord = np.sqrt(np.maximum(4 - (x1 + 3) ** 2, 0))
    return strip + below(-3 + half_chord) - below(-3 - half_chord)


def rp63():
    squares = np.linspace(0, 400, 40_001)
    return integrate.trapezoid(stats.chi2.pdf(squares, 99) * below(4.5 - 0.1 * squares), squares)


PROBLEMS = {
    "four-branch": Problem(
        "min(3 + 0.1*(x1 - x2)^2 - (x1 + x2)/sqrt(2), 3 + 0.1*(x1 - x2)^2 + (x1 + x2)/sqrt(2), "
        "x1 - x2 + 7/sqrt(2), x2 - x1 + 7/sqrt(2))",
        PLANE,
        lambda: mean_of(four_branch),
        2.222795e-3,
    ),
    "RP28": Problem(
        "x1*x2 - 146.14",
        {"x1": normal(78064, 11710), "x2": normal(0.0104, 0.00156)},
        lambda: mean_of(rp28),
        None,
    ),
    "RP31": Problem(
        "2 - x2 + 256*x1^4", PLANE, lambda: mean_of(lambda x1: below(-2 - 256 * x1**4)), 3.226681e-3
    ),
    "RP53": Problem(
        "sin(5*x1/2) + 2 - (x1^2 + 4)*(x2 - 1)/20",
        {"x1": normal(1.5, 1), "x2": normal(2.5, 1)},
        lambda: mean_of(rp53),
        0.0313,
    ),
    # A gamma variable with a cov of 1 is exponential, and a sum of 20 such is a gamma variable.
    "RP54": Problem(
        " + ".join(f"x{n}" for n in range(1, 21)) + " - 8.951",
        {f"x{n}": {"distribution": "gamma", "mean": 1, "cov": 1} for n in range(1, 21)},
        lambda: float(special.gammainc(20, 8.951)),
        9.98e-4,
    ),
    "RP57": Problem(
        "min(max(-x1^2 + x2^3 + 3, 2 - x1 - 8*x2), (x1 + 3)^2 + (x2 + 3)^2 - 4)",
        PLANE,
        lambda: mean_of(rp57),
        0.0284,
    ),
    "RP63": Problem(
        "0.1*(" + " + ".join(f"x{n}^2" for n in range(2, 101)) + ") - 4.5 - x1",
        {f"x{n}": STANDARD for n in range(1, 101)},
        rp63,
        3.79e-4,
    ),
    "RP75": Problem(
        "3 - x1*x2", PLANE, lambda: mean_of(lambda x1: below(-3 / abs(x1))), 9.819299e-3
    ),
    "RP89": Problem(
        "min(-x1^2 - x2 + 8, -x1/5 - x2 + 6)",
        PLANE,
        lambda: mean_of(lambda x1: below(-np.minimum(8 - x1**2, 6 - x1 / 5))),
        5.43e-3,
    ),
    "RP111": Problem(
        "12.5 - abs(x1*x2)", PLANE, lambda: mean_of(lambda x1: 2 * below(-12.5 / abs(x1))), 7.65e-7
    ),
}


def is_honest(result, answer):
    """Whether the result is within a factor of 3, has an interval that covers, or has a warning.

    A warning that only compares a system with its nearest design point raises no doubt.
    """
    low, high = getattr(result, "confidence_interval", (0, 0))
    doubts = [text for text in result.warnings if "nearest design point alone" not in text]
    return (
        1 / 3 <= result.failure_probability / answer <= 3 or low <= answer <= high or bool(doubts)
    )
