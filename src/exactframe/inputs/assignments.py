"""Options of the form NAME=VALUE."""

from collections.abc import Iterable

from exactframe.errors import InputError


def assignments(option: str, entries: Iterable[str], form: str) -> dict[str, str]:
    """Repeated NAME=... options, by name."""
    found: dict[str, str] = {}
    for entry in entries:
        name, equals, value = entry.partition("=")
        name = name.strip().removeprefix("$")
        if not (equals and name):
            raise InputError(f"{option}: expected NAME={form}, got {entry!r:.60}")
        if name in found:
            raise InputError(f"{option}: {name!r} is given twice")
        found[name] = value.strip()
    return found
