"""Assessment and calibration, on a code whose variables are lognormal: beta has a closed form."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import mpmath

from exactframe.calibration import DesignCode, assess, calibrate, code_sensitivity
from exactframe.verify.auditing.findings import Comparison
from exactframe.verify.cases.probability import lognormal_beta

_PHI, _FACTOR, _TARGET, _PENALTY_SCALE, _STEP = 0.9, 1.4, 3.0, 0.23, 0.1
_RESISTANCE, _LOAD = (1.1, 0.12), (1.05, 0.2)
_IDLE_FACTOR = 0.55


def _code() -> DesignCode:
    """One load and one group. The second combination never governs."""
    tables = {
        "penalty_scale": _PENALTY_SCALE,
        "loads": {"D": {"distribution": "lognormal", "bias": _LOAD[0], "cov": _LOAD[1]}},
        "resistances": {"bar": {"phi": _PHI, "bias": _RESISTANCE[0], "cov": _RESISTANCE[1]}},
        "situations": {"ratios": {"D": 1}},
        "factors": {
            "dead": {"value": _FACTOR, "bounds": [1.0, 2.2], "step": _STEP},
            "idle": {"value": _IDLE_FACTOR, "bounds": [0.5, 0.6], "step": 0.05},
        },
        "combinations": {"main": {"D": "$dead"}, "minor": {"D": "$idle"}},
        "groups": {"bars": {"resistance": "bar", "loads": ["D"], "target": _TARGET}},
    }
    return DesignCode.model_validate(tables)


def _beta(factor: Any, load_cov: float = _LOAD[1]) -> Any:
    return lognormal_beta((_RESISTANCE[0] * factor / _PHI, _RESISTANCE[1]), (_LOAD[0], load_cov))


def _fitness(factor: Any) -> Any:
    shortfall = (_beta(factor) - _TARGET) / _PENALTY_SCALE
    return 100 - (shortfall - 1 + mpmath.exp(-shortfall))


def comparisons(digits: int) -> Iterator[Comparison]:
    """`assess`, `code_sensitivity`, and both searches of `calibrate`."""
    calibrated = cache(lambda: calibrate(_code()).factors)
    grid = [1 + _STEP * steps for steps in range(13)]
    # The name, what is computed, the library's route, the closed form, and the sound digits.
    cases = (
        ("assess", "the fitness", lambda: assess(_code()).fitness, lambda: _fitness(_FACTOR), 7),
        (
            "assess --vary",
            "beta at another cov of the load",
            lambda: code_sensitivity(_code(), "loads.D.cov", [0.3]).betas["bars"][0],
            lambda: _beta(_FACTOR, 0.3),
            7,
        ),
        (
            "calibrate",
            "the load factor that meets the target",
            lambda: calibrated()["dead"],
            lambda: mpmath.findroot(lambda factor: _beta(factor) - _TARGET, _FACTOR),
            5,
        ),
        (
            "calibrate",
            "a factor that has no effect",
            lambda: calibrated()["idle"],
            lambda: _IDLE_FACTOR,
            5,
        ),
        (
            "calibrate --grid",
            "the best load factor of the grid",
            lambda: calibrate(_code(), grid=True).factors["dead"],
            lambda: max(grid, key=_fitness),
            7,
        ),
    )
    for command, key, computed, expected, sound_digits in cases:
        yield Comparison(
            id=f"{command.split()[0]}/{key.replace(' ', '-')}",
            command=command,
            key=key,
            source="A closed form",
            computed=computed,
            expected=expected,
            tolerance=10.0 ** (1 - sound_digits),
            digits=sound_digits,
        )
