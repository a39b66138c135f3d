"""The printed values, as they are kept in verify/data/.

PAPER.toml holds the citation and the provenance of each input; PAPER.csv one printed value a row.
"""

import csv
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from exactframe.errors import InputError

DATA = Path(__file__).parent.parent / "data"
CAVEAT = (
    "The printed values and equations are model-transcribed from OCR text and were not compared "
    "with page images: a misprint may be the OCR's and not the authors'."
)


@dataclass(frozen=True)
class Row:
    """One printed value, and the verdict recorded for it."""

    id: str
    table: str
    inputs: Mapping[str, str]
    quantity: str
    unit: str
    printed: str
    attributed_to: str
    verdict: str
    meant: str
    """For a misprint, the value that the authors evidently meant."""
    reason: str


@dataclass(frozen=True)
class Paper:
    """A source of printed values."""

    name: str
    citation: str
    provenance: Mapping[str, str]
    rows: tuple[Row, ...]


def paper_names() -> list[str]:
    """The papers that the audit covers."""
    return sorted(path.stem for path in DATA.glob("*.csv"))


def read_paper(name: str) -> Paper:
    """One paper's data. A row's reason is a key of the [reasons] table, which many rows share."""
    if name not in paper_names():
        raise InputError(f"no paper {name!r}; choose from {', '.join(paper_names())}")
    about = tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))
    reasons = {"": "", **about.get("reasons", {})}
    rows = []
    with (DATA / f"{name}.csv").open(encoding="utf-8", newline="") as stream:
        for record in csv.DictReader(stream):
            key = record.pop("reason")
            if key not in reasons:
                raise InputError(f"{name}.csv, {record['id']}: no reason {key!r} in {name}.toml")
            inputs = dict(pair.split("=", 1) for pair in record.pop("inputs").split())
            rows.append(Row(inputs=inputs, reason=" ".join(reasons[key].split()), **record))
    return Paper(name, about["citation"], about["provenance"], tuple(rows))
