"""Rolled I-sections by name. The tables' sources and licence are in data/profiles-NOTICE.txt."""

import csv
import re
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

from exactframe.errors import InputError
from exactframe.inputs.spelling import plain, shown
from exactframe.inputs.tables import suggest

_LONGEST_NAME = 40
_OUTLINE = ("depth", "flange_width", "flange_thickness", "web_thickness")
# The names of DIN 1025.
_OLDER_NAMES = {"IPB": "HEB", "IPBL": "HEA", "IPBV": "HEM"}


class Profile(NamedTuple):
    """A profile's figures, each with its unit."""

    inertia: str
    weak_inertia: str
    area: str
    outline: tuple[str, ...]
    """The depth, the flanges' width and thickness, and the web's thickness."""


@cache
def _catalogue() -> dict[str, Profile]:
    found = {}
    for region, unit, small in ("european", "cm", "mm"), ("american", "in", "in"):
        text = (files(__package__) / "data" / f"profiles-{region}.csv").read_text("utf-8")
        for row in csv.DictReader(text.splitlines()):
            found[row["name"]] = Profile(
                inertia=f"{row[f'I_{unit}4']} {unit}^4",
                weak_inertia=f"{row[f'I_weak_{unit}4']} {unit}^4",
                area=f"{row[f'A_{unit}2']} {unit}^2",
                outline=tuple(f"{row[f'{size}_{small}']} {small}" for size in _OUTLINE),
            )
    return found


@lru_cache(maxsize=256)
def _spelling(name: str) -> str:
    """The tables' way of writing a name: "he 240 a" is HEA240, and "W 14 X 48" is W14x48."""
    compact = re.sub(r"[-_\s]", "", plain(name)).upper().replace("X", "x").replace("*", "x")
    if older := re.fullmatch(r"(IPB[LV]?)(\d+)", compact):
        return _OLDER_NAMES[older[1]] + older[2]
    return re.sub(r"^HE(\d+)([A-Z]+)$", r"HE\2\1", compact)


def _nearest(name: str) -> str:
    """The closest size of the same series, as spelling alone would offer IPE100 for IPE310."""

    def split(text: str) -> tuple[str, float] | None:
        parts = re.fullmatch(r"([A-Z]+|W\d+x)(\d+(?:\.\d+)?)", text)
        return (parts[1], float(parts[2])) if parts else None

    if wanted := split(name):
        distances = {
            known: abs(parts[1] - wanted[1])
            for known in _catalogue()
            if (parts := split(known)) and parts[0] == wanted[0]
        }
        if distances:
            return suggest(name, [min(distances, key=distances.__getitem__)], cutoff=0)
    if re.match(r"W\d{3}", name):
        return "W shapes are known by their names in inches and pounds, such as 'W14x48'"
    # A shape of another kind, or with more words after it, is no misspelling of a tabled one.
    if stem := next((name[:end] for end in range(len(name), 0, -1) if _is_stem(name, end)), None):
        return f'write profile = "{stem}" for its strong axis, and add axis = "weak" for the other'
    if not name or re.match(r"HE|IPE|IEP|PIE|W\d", name):
        return suggest(name, _catalogue())
    return "for another shape, give I and A"


def _is_stem(name: str, end: int) -> bool:
    """Whether the name is a tabled one up to `end`, and goes on with a word."""
    return name[:end] in _catalogue() and name[end:].strip("(),").isalpha()


def properties(name: str, place: str) -> Profile:
    """The figures of the profile of that name."""
    spelt = _spelling(name[:_LONGEST_NAME])
    if len(name) > _LONGEST_NAME or spelt not in _catalogue():
        raise InputError(
            f"{place}: unknown profile {shown(name)} (the known series are IPE, HEA, HEB, HEM and "
            "W); " + _nearest(spelt)
        )
    return _catalogue()[spelt]
