"""A check's `key`: a path into a command's JSON, such as "nodes.B.ux" or "load_factors.1"."""

from typing import Any

from exactframe.errors import InputError
from exactframe.inputs.spelling import plain, shown
from exactframe.inputs.tables import suggest


def look_up(result: dict[str, Any], key: str) -> Any:
    """The single value at the key. Lists are counted from 1."""
    value: Any = result
    steps = key.split(".")
    done = 0
    while done < len(steps):
        place = ".".join(steps[:done]) or "the result"
        if isinstance(value, dict):
            name = _longest_name(value, steps[done:], place)
            value, done = value[name], done + name.count(".") + 1
        elif isinstance(value, list):
            value, done = value[_index(value, steps[done], place)], done + 1
        else:
            raise InputError(f"{place} is a single value, and has no part {shown(steps[done])}")
    if isinstance(value, list):
        raise InputError(f"{shown(key)} is a list: add the number of an entry, as in {key}.1")
    if isinstance(value, dict):
        raise InputError(f"{shown(key)} is a table: add one of {', '.join(list(value)[:12])}")
    return value


def _longest_name(table: dict[str, Any], steps: list[str], place: str) -> str:
    """The name of a node or a member may itself hold dots."""
    for count in range(len(steps), 0, -1):
        if (name := ".".join(steps[:count])) in table:
            return name
    raise InputError(f"{place} has no {shown(steps[0])}; {suggest(steps[0], table)}")


def _index(entries: list[Any], step: str, place: str) -> int:
    digits = plain(step)
    if digits.isdecimal() and len(digits) < 10 and 1 <= int(digits) <= len(entries):
        return int(digits) - 1
    advice = "; ask for more with --modes" if place.endswith(("load_factors", "modes")) else ""
    raise InputError(
        f"{place} has the entries 1 to {len(entries)}, and no entry {shown(step)}{advice}"
    )
