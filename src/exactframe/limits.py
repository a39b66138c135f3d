"""Sizes past which input is refused at once, instead of exhausting time or memory."""

from exactframe.errors import InputError

FILE_BYTES = 10_000_000
MEMBERS = 50_000
COMBINATIONS = 1_000
MODES = 200
MODES_TIMES_MEMBERS = 1_000_000
DIGITS = 500
STATIONS = 2_000_000
CURVE_POINTS = 1_000
MEMBERS_WITH_DIGITS = 1_000
SWEEP_POINTS = 10_000_000
EXPRESSION_CHARACTERS = 10_000
EXPRESSION_DEPTH = 200
UNIT_CHARACTERS = 60
NUMBER_CHARACTERS = 1_000


def check_count(what: str, count: int, most: int, least: int = 1) -> None:
    """Refuse a count that is not a whole number from `least` to `most`."""
    if isinstance(count, bool) or not hasattr(count, "__index__"):
        raise InputError(f"{what}: expected a whole number, got {count!r}")
    if count < least:
        raise InputError(f"{what}: the value must be at least {least}, got {count}")
    if count > most:
        raise InputError(f"{what}: {count:,} is past the limit of {most:,}")
