"""The reference frames. Their answers are from high-order finite elements, good to 1e-9."""

import json
from pathlib import Path

import pytest

CASES = Path(__file__).parent.parent / "data" / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())


def test_every_case_has_an_answer():
    assert {f"{path.parent.name}/{path.stem}" for path in CASES.glob("*/*.toml")} == set(EXPECTED)


@pytest.mark.parametrize("case", [case for case in EXPECTED if "load_factors" in EXPECTED[case]])
def test_buckling_factors_by_both_routes(cli, case):
    modes = len(EXPECTED[case]["load_factors"])

    found = cli("buckle", CASES / f"{case}.toml", "--modes", modes, "--digits", 16, "--json").json

    assert found["load_factors"] == pytest.approx(EXPECTED[case]["load_factors"], rel=1e-8)
    assert list(map(float, found["verified_load_factors"])) == pytest.approx(
        found["load_factors"], rel=1e-11
    )


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("case", [case for case in EXPECTED if "order 2" in EXPECTED[case]])
def test_displacements(cli, case, order):
    found = cli("analyze", CASES / f"{case}.toml", "--order", order, "--json").json

    for node, expected in EXPECTED[case][f"order {order}"].items():
        given = {key: found["nodes"][node][key] for key in expected}
        assert given == pytest.approx(expected, rel=1e-8, abs=0)
