"""The record: every value that the audit computed when it was last accepted.

These are our own regression values. They show that a result has moved, not that it is right, and
no computation reads them.
"""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from exactframe.errors import InputError
from exactframe.files import write_text
from exactframe.verify.auditing import published
from exactframe.verify.checks.decimals import last_place

RECORD_DIGITS = 40
"""Of a value that is found in mpmath."""
_HEAD = (
    "# Our own regression values, written by `exactframe verify --accept`. Not reference values.\n"
    "id,value\n"
)


@dataclass(frozen=True)
class Change:
    """A value that is not the recorded one. None stands for no value."""

    part: str
    id: str
    old: str | None
    new: str | None

    def __str__(self) -> str:
        if self.old is None:
            return f"{self.id}: {self.new} is new, and not in the record"
        if self.new is None:
            return f"{self.id}: was {self.old}, and is no longer computed"
        return f"{self.id}: moved from {self.old} to {self.new}"


def _path(part: str) -> Path:
    return published.DATA / "record" / f"{part}.csv"


def read_record(part: str) -> dict[str, str]:
    """A part's recorded values by id; none if it has no record yet."""
    path = _path(part)
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    record = {}
    for number, line in enumerate(lines, start=1):
        if line and line not in _HEAD.splitlines():
            try:
                name, text = next(csv.reader([line]))
                Fraction(text)
            except ValueError:
                raise InputError(
                    f"{path}, line {number}: expected an id and a number. Restore the file, or "
                    "delete it and run `exactframe verify --accept`"
                ) from None
            record[name] = text
    return record


def changes(part: str, values: Mapping[str, str]) -> tuple[Change, ...]:
    """How the values, each written to the digits that it supports, depart from the record."""
    record = read_record(part)
    return tuple(
        Change(part, name, record.get(name), values.get(name))
        for name in {**record, **values}
        if not _is_same(record.get(name), values.get(name))
    )


def _is_same(old: str | None, new: str | None) -> bool:
    if old is None or new is None:
        return False
    # A value near a tie may round either way on another machine.
    return abs(Fraction(old) - Fraction(new)) <= max(last_place(old), last_place(new))


def write_record(part: str, values: Mapping[str, str]) -> None:
    """Replace a part's record."""
    write_text(_path(part), _HEAD + "".join(f"{name},{text}\n" for name, text in values.items()))
