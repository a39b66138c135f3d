"""The printed values, as they are kept in verify/data/.

PAPER.toml holds the citation, the meaning of each quantity and symbol, and the provenance of each
input. The values are the rows of PAPER.csv, or else the `[[checks]]` of the model files in the
folder PAPER/.
"""

import csv
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase
from pathlib import Path

from exactframe.errors import InputError
from exactframe.model.loading import load

DATA = Path(__file__).parent.parent / "data"
CAVEAT = (
    "The printed values and equations are model-transcribed from OCR text and were not compared "
    "with page images: a misprint may be the OCR's and not the authors'."
)
_CLOSE = 0.01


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
    borrowed: str = ""
    """Is "printed" if an input is a result of the same source, "fitted" if it was fitted to one."""
    meaning: str = ""
    """The quantity in words."""
    case: str = ""
    """The inputs in words, where they are those of a model file."""


@dataclass(frozen=True)
class Paper:
    """A source of printed values."""

    name: str
    citation: str
    provenance: Mapping[str, str]
    rows: tuple[Row, ...]
    symbols: Mapping[str, str] = field(default_factory=dict)
    """What the names of the inputs stand for."""


def paper_names() -> list[str]:
    """The papers that the audit covers."""
    return sorted(path.stem for path in DATA.glob("*.toml"))


def model_files(part: str) -> list[Path]:
    """The model files whose checks belong to a part of the audit."""
    return sorted((DATA / part).glob("*.toml"))


def read_paper(name: str) -> Paper:
    """One paper's data. A row's reason is a key of the [reasons] table, which many rows share."""
    if name not in paper_names():
        raise InputError(f"there is no paper {name!r}; choose from {', '.join(paper_names())}")
    about = tomllib.loads((DATA / f"{name}.toml").read_text(encoding="utf-8"))
    reasons = {key: " ".join(text.split()) for key, text in about.get("reasons", {}).items()}
    read_rows = _rows_of_checks if model_files(name) else _rows_of_table
    rows = tuple(_explained(row, about.get("quantities", {})) for row in read_rows(name, reasons))
    return Paper(name, about["citation"], about["provenance"], rows, about.get("symbols", {}))


def _explained(row: Row, quantities: Mapping[str, str]) -> Row:
    """A key of [quantities] may hold *, which stands for any text."""
    meanings = (words for key, words in quantities.items() if fnmatchcase(row.quantity, key))
    return replace(row, meaning=next(meanings, ""))


def _rows_of_table(name: str, reasons: Mapping[str, str]) -> Iterator[Row]:
    with (DATA / f"{name}.csv").open(encoding="utf-8", newline="") as stream:
        for record in csv.DictReader(stream):
            key = record.pop("reason")
            if key and key not in reasons:
                raise InputError(f"{name}.csv, {record['id']}: no reason {key!r} in {name}.toml")
            inputs = dict(pair.split("=", 1) for pair in record.pop("inputs").split())
            yield Row(inputs=inputs, reason=reasons.get(key, ""), **record)


def _rows_of_checks(name: str, reasons: Mapping[str, str]) -> Iterator[Row]:
    """A check with a tolerance is close or differs, for the reason under its file's name."""
    for path in model_files(name):
        model = load(path)
        units = f"in {model.units.force} and {model.units.length}"
        for check in model.checks:
            author, _, table = check.source.partition("; ")
            is_off = check.tolerance is not None
            verdict = "differs" if (check.tolerance or 0) > _CLOSE else "close"
            yield Row(
                id=check.id,
                table=table,
                inputs={"file": path.name, "command": check.command},
                quantity=check.key,
                unit="" if "factor" in check.key else units,
                printed=check.printed_text,
                attributed_to=author,
                verdict=verdict if is_off else "agrees",
                meant="",
                reason=reasons[path.stem] if is_off else "",
                case=f"{model.title} ({check.command}, {check.key})",
            )
