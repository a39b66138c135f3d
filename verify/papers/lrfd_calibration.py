"""Shakibamehr (2014): the thesis's tables, from the bundled code under the thesis's objective."""

import math
from collections.abc import Iterator, Mapping
from functools import cache

from scipy import special

from exactframe.calibration.assessment import Assessment, assess_reusing
from exactframe.calibration.code import DesignCode, load_code
from exactframe.calibration.indices import KnownBetas
from exactframe.calibration.parts import Moments, product_moments
from exactframe.calibration.variation import with_quantity
from exactframe.errors import InputError
from exactframe.verify.auditing.findings import EquationCheck, NoValue, Recomputed

# Where the final factors (Tables 5-19 to 5-36) depart from the code's.
_CALIBRATED = {
    "phi_shear": 0.95,
    "phi_compression": 0.87,
    "phi_yield": 0.85,
    "dead_alone": 1.37,
    "snow": 1.5,
    "wind": 1.3,
    "L3": 0.5,
    "W3": 0.8,
    "L4": 0.4,
    "S4": 0.2,
}
_LOADS = {
    "D": "loads.D",
    "Lmax": "loads.L",
    "Lapt": "loads.L.companion",
    "Sann": "loads.S.companion",
    "Wmax": "loads.W",
    "Emax": "loads.E",
}
_KNOWN_BETAS: KnownBetas = {}
FLOAT_DIGITS = 8


def recompute(quantity: str, inputs: Mapping[str, str], digits: int) -> Recomputed:
    """One printed value. FORM runs in float64, whatever `digits` is."""
    if "pf" in inputs:
        return -special.ndtri(float(inputs["pf"]))
    if "slenderness" in inputs:
        return _column(inputs)[quantity]
    if "factors" not in inputs:
        bias, cov = product_moments(_sources(inputs))
        return {"bias_R": bias, "cov_R": cov}[quantity]
    if inputs["factors"] == "ga":
        return NoValue.INPUTS_MISSING
    changes = tuple(
        (f"{_LOADS[inputs['load']]}.{key}", inputs[key]) for key in ("bias", "cov") if key in inputs
    )
    assessment = _assessed(inputs["factors"], changes)
    return assessment.fitness if quantity == "fitness" else _beta(assessment, inputs)


def thesis_code(factors: str) -> DesignCode:
    """The bundled code with its own factors ("code") or the thesis's final ones ("calibrated")."""
    return load_code().with_factors({"code": {}, "calibrated": _CALIBRATED}[factors])


@cache
def _assessed(factors: str, changes: tuple[tuple[str, str], ...]) -> Assessment:
    code = thesis_code(factors)
    for quantity, value in changes:
        code = with_quantity(code, quantity, value)
    return assess_reusing(_KNOWN_BETAS, code, "thesis")


def _beta(assessment: Assessment, inputs: Mapping[str, str]) -> float:
    group = assessment.groups[inputs["group"]]
    if "combination" not in inputs:
        return group.beta.mean
    cell = group.combinations[inputs["combination"]]
    if "situation" not in inputs:
        return cell.mean
    situation = int(inputs["situation"]) - 1
    ratios = assessment.code.situations_of(inputs["group"])
    for key, ratio in inputs.items():
        if not key.startswith("ratio_"):
            continue
        if ratios.of(key.removeprefix("ratio_"))[situation] != float(ratio):
            raise InputError(f"{key} = {ratio} is not that of situation {inputs['situation']}")
    return list(cell.by_variant.values())[int(inputs["variant"]) - 1][situation]


def _sources(inputs: Mapping[str, str]) -> list[Moments]:
    """The material, fabrication and professional factors."""
    return [
        Moments(bias=float(inputs[f"bias_{key}"]), cov=float(inputs[f"cov_{key}"])) for key in "MFP"
    ]


def _column(inputs: Mapping[str, str]) -> dict[str, float]:
    """A row of Table 5-7: measured strength against the code's column curve."""
    slenderness, yield_stress = float(inputs["slenderness"]), float(inputs["Fy"])
    elastic = yield_stress / slenderness**2
    nominal = 0.658 ** (slenderness**2) * yield_stress if slenderness <= 1.5 else 0.877 * elastic
    measured = float(inputs["mean_Fcr_over_Fy"]) * yield_stress
    tests = Moments(bias=measured / nominal, cov=float(inputs["cov_Fcr"]))
    bias, cov = product_moments([tests, *_sources(inputs)])
    return {
        "mean_Fcr": measured,
        "KL_r_over_sqrt_E_Fy": math.pi * slenderness,
        "Fe": elastic,
        "Fcr": nominal,
        "Rn_over_A": nominal,
        "mean_R_over_A": bias * nominal,
        "bias_R": bias,
        "cov_R": cov,
    }


def check_equations(digits: int) -> Iterator[EquationCheck]:
    """Equation 2-24, held against the definition Pf = Phi(-beta)."""
    probability = 1e-3
    printed_beta = special.ndtri(probability)
    yield EquationCheck(
        "lrfd-calibration-eq2-24",
        "2-24",
        holds=math.isclose(special.ndtr(-printed_beta), probability),
        recorded_holds=False,
        printed=r"\beta = \Phi^{-1}(P_f)",
        correction=r"\beta = -\Phi^{-1}(P_f)",
        note="The minus sign is missing. Table 2-1 has it, so no result is affected.",
    )
