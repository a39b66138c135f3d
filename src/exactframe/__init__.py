"""Exact elastic stability of plane steel frames.

The names in `__all__` are the public interface; the modules behind them may be rearranged.
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

# Loaded on first use, so that a plain `buckle` pays for nothing else.
_HOME = {
    "AnalysisError": "errors",
    "InputError": "errors",
    "MechanismError": "errors",
    "Model": "model.schema",
    "Units": "model.schema",
    "RandomVariable": "model.schema",
    "Section": "model.section_schema",
    "Member": "model.schema",
    "Joint": "model.schema",
    "Support": "model.schema",
    "Load": "model.load_schema",
    "load": "model.loading",
    "check": "model.slips.review",
    "buckle": "situations.buckling",
    "analyze": "situations.analysis",
    "load_deflection": "situations.analysis",
    "path": "situations.paths",
    "equations": "symbolic.equations",
    "one_bay_load": "onebay",
    "effective_length_chart": "onebay",
    "two_bar": "twobar",
    "two_bar_sensitivity": "twobar",
    "Distribution": "probability",
    "reliability": "probability",
    "sweep": "sweeps.sweeping",
    "DesignCode": "calibration",
    "load_code": "calibration",
    "assess": "calibration",
    "calibrate": "calibration",
    "code_sensitivity": "calibration",
}
__all__ = list(_HOME)


def __getattr__(name: str) -> Any:
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f"{__name__}.{_HOME[name]}"), name)
    return value


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
