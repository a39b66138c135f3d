"""The benchmarks of the AISC 360-22 Commentary, and Greenhill's column: each is one member."""

from collections.abc import Mapping

import mpmath

from exactframe.frame.analysis import analyze
from exactframe.frame.buckling import buckle
from exactframe.model.schema import Model
from exactframe.precision import working_digits
from exactframe.verify.auditing.findings import Recomputed
from exactframe.verify.precise.zeros import verified_load_factors

# The top is always free to move along the column, so that its load gets in.
_TOPS = {"fixed": {"x": "fixed", "rotation": "fixed"}, "pinned": {"x": "fixed"}, "free": {}}
# Each response's field of a station, and the station's height as a fraction of the length.
_RESPONSES = {
    "midspan_moment": ("M", 0.5),
    "midspan_deflection": ("deflection", 0.5),
    "base_moment": ("M", 0),
    "tip_deflection": ("deflection", 1),
}


def column(inputs: Mapping[str, str]) -> Model:
    """An upright member in kips and inches. Sizes that a row leaves out are 1, and loads 0."""
    base, top = inputs["ends"].split("-")
    P, H, weight = (float(inputs.get(name, 0)) for name in ("P", "H", "weight"))
    tables = {
        "units": {"length": "in", "force": "kip"},
        "nodes": {"base": (0, 0), "top": (0, inputs.get("L", 1))},
        "sections": {"column": {name: inputs.get(name, 1) for name in ("E", "I", "A")}},
        "members": {"column": {"from": "base", "to": "top", "section": "column"}},
        "supports": {"base": base, "top": _TOPS[top]},
        "loads": [
            {"node": "top", "Fx": H, "Fy": -P},
            {"member": "column", "qx": f"{inputs.get('kip_per_ft', 0)} kip/ft", "qy": -weight},
        ],
    }
    return Model.model_validate(tables)


def recompute(quantity: str, inputs: Mapping[str, str], digits: int) -> Recomputed:
    """One published quantity, from the inputs of its row."""
    model = column(inputs)
    if quantity == "K":
        return buckle(model).members["column"].effective_length_factor
    if quantity == "critical_weight":
        with working_digits(digits + 5):
            return mpmath.mpf(verified_load_factors(model, digits=digits)[0])
    field, fraction = _RESPONSES[quantity]
    member = analyze(model).members["column"]
    return abs(getattr(member.at(fraction * member.length), field))
