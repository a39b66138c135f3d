"""The audit's own cases: they pass, and their expected values are not the product's."""

import tomllib

import pytest
from support.finite_elements import Mesh

from exactframe.verify import audit
from exactframe.verify.auditing import published
from exactframe.verify.gate import OWN_PARTS

# The finite elements take bare numbers and linear joints. The other cases have closed forms.
OTHERS = (
    "nonlinear-joint propped-beam weak-axis perry combinations eurocode-sway direct-analysis "
    "rectangular-tube"
)
LINEAR = [path for path in published.model_files("frames") if path.stem not in OTHERS.split()]


@pytest.mark.parametrize("part", OWN_PARTS)
def test_every_case_passes_and_keeps_its_recorded_value(part):
    result = audit(part)

    assert result.checks
    assert len({check.id for check in result.checks}) == len(result.checks)
    assert result.moved == ()


@pytest.mark.parametrize("path", LINEAR, ids=lambda path: path.stem)
def test_the_expected_factors_and_displacements_are_those_of_finite_elements(path):
    tables = tomllib.loads(path.read_text(encoding="utf-8"))
    mesh, compared = Mesh(tables), 0
    for check in tables["checks"]:
        match check["key"].split("."):
            case ["load_factors" | "verified_load_factors", mode]:
                found = mesh.load_factors(int(mode))[-1]
            case ["nodes", node, component]:
                moves, _ = mesh.analyse(1 if "--order 1" in check["command"] else 2)
                found = moves[mesh.first[node] + ["ux", "uy", "rz"].index(component)]
            case ["members", member, "stations", "deflection", "6"]:
                field = mesh.fields[member]
                found = field["w"][len(field["x"]) // 2] @ mesh.analyse(2)[0]
            case _:
                continue
        assert found == pytest.approx(float(check["printed"]), rel=1e-8), check["key"]
        compared += 1
    assert compared
