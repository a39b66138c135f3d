"""The reference frames. Their answers are from high-order finite elements, good to 1e-9."""

import json
from pathlib import Path

import pytest

CASES = Path(__file__).parent.parent / "data" / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())


def arguments(case):
    """A case is a file, or a file and one of its combinations."""
    file, _, combination = case.partition(", ")
    return [
        CASES / f"{file}.toml",
        "--json",
        *(["--combination", combination] if combination else []),
    ]


def test_every_case_has_an_answer():
    assert set(CASES.glob("*/*.toml")) == {arguments(case)[0] for case in EXPECTED}


@pytest.mark.parametrize("case", [case for case in EXPECTED if "load_factors" in EXPECTED[case]])
def test_buckling_factors_by_both_routes(cli, case):
    modes = len(EXPECTED[case]["load_factors"]) or 1

    found = cli("buckle", *arguments(case), "--modes", modes, "--digits", 16).json

    assert found["load_factors"] == pytest.approx(EXPECTED[case]["load_factors"], rel=1e-8)
    assert list(map(float, found["verified_load_factors"])) == pytest.approx(
        found["load_factors"], rel=1e-11
    )


@pytest.mark.parametrize("order", [1, 2])
@pytest.mark.parametrize("case", [case for case in EXPECTED if "order 2" in EXPECTED[case]])
def test_displacements(cli, case, order):
    found = cli("analyze", *arguments(case), "--order", order).json

    for node, expected in EXPECTED[case][f"order {order}"].items():
        given = {key: found["nodes"][node][key] for key in expected}
        assert given == pytest.approx(expected, rel=1e-8, abs=0)
