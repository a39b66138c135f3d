"""Holding the audit to independently recomputed values, kept in tests/data/recomputed/."""

import csv
from decimal import Decimal
from pathlib import Path

FOLDER = Path(__file__).parent.parent / "data" / "recomputed"


def mismatches(audited):
    """The ids whose computed value does not round to the independent one, with both values."""
    computed = {value.row.id: value.computed for value in audited.values}
    with (FOLDER / f"{audited.paper.name}.csv").open(newline="") as stream:
        expected = {row["id"]: row["recomputed"] for row in csv.DictReader(stream)}
    assert expected
    wrong = {}
    for name, text in expected.items():
        half_digit = 0.5 * 10.0 ** Decimal(text).as_tuple().exponent
        if computed[name] is None or not abs(computed[name] - float(text)) <= half_digit * 1.000001:
            wrong[name] = (computed[name], text)
    return wrong
