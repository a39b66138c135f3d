"""A series of values, written START:STOP:COUNT, with :log at the end for equal ratios."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from exactframe import limits
from exactframe.errors import InputError
from exactframe.inputs.numbers import typed_number, whole_number
from exactframe.inputs.spelling import plain


class Series(NamedTuple):
    """`size` values from `start` to `stop`, both included."""

    start: float
    stop: float
    size: int
    logarithmic: bool

    def values(self) -> np.ndarray:
        """The values, in equal steps or in equal ratios."""
        spaced = np.geomspace if self.logarithmic else np.linspace
        return spaced(self.start, self.stop, self.size)


def parse_series(
    text: str,
    place: str,
    most: int,
    *,
    read_end: Callable[[str, str], float] = typed_number,
    may_omit_stop: bool = False,
) -> Series:
    """Read a series of at most `most` values. Errors begin with `place`.

    `read_end(text, place)` reads START and STOP, which are pure numbers by default.
    A COUNT of 1 gives START alone. Unless `may_omit_stop`, STOP must then be the same.
    """
    parts = [part.strip() for part in plain(text).split(":")]
    logarithmic = parts[-1].lower() == "log"
    if logarithmic:
        parts.pop()
    if len(parts) != 3:
        raise InputError(f"{place}: expected START:STOP:COUNT, got {text!r:.60}")
    start_text, stop_text, count_text = parts
    try:
        count = whole_number(count_text, f"{place}: COUNT")
    except InputError as error:
        raise InputError(f"{error}; it is a number of values, not a step") from None
    start, stop = read_end(start_text, place), read_end(stop_text, place)
    least = 1 if may_omit_stop or start == stop else 2
    limits.check_count(f"{place}: COUNT", count, most, least)
    if not math.isfinite(stop - start):
        raise InputError(f"{place}: START and STOP must be finite")
    if logarithmic and np.sign(start) * np.sign(stop) <= 0:
        raise InputError(
            f"{place}: a log range needs START and STOP of one sign, and neither may be 0"
        )
    return Series(start, stop, count, logarithmic)
