"""Assessment and calibration of a design code's load and resistance factors."""

from exactframe.calibration.assessment import Assessment, assess
from exactframe.calibration.calibrating import Calibration, calibrate
from exactframe.calibration.code import DesignCode, load_code
from exactframe.calibration.variation import Sensitivity, code_sensitivity

__all__ = [
    "Assessment",
    "Calibration",
    "DesignCode",
    "Sensitivity",
    "assess",
    "calibrate",
    "code_sensitivity",
    "load_code",
]
