"""One spelling for the digits and signs that people type in many ways."""

import re
import reprlib
import unicodedata
from collections.abc import Sequence

INVISIBLE = "\ufeff\u200b\u200e\u200f\u061c\u202a\u202b\u202c\u2060\u2066\u2067\u2068\u2069"
"""Marks of byte order and of writing direction, which editors add unasked."""
JOINERS = "\u200c\u200d"
"""Invisible too, but part of the spelling of a Persian word."""

_SIGNS = str.maketrans(
    {
        "\u066a": "%",
        "\u066b": ".",  # Arabic decimal separator
        "\u066c": ",",  # Arabic thousands separator: refused like any comma in a number
        "\u060c": ",",
        **dict.fromkeys("\u2212\u2010\u2011\u2013", "-"),
        **dict.fromkeys("\u00d7\u00b7\u22c5\u2219", "*"),
        "\u00f7": "/",
        **dict.fromkeys(INVISIBLE),
        # Full-width ASCII, and East Asian units set as one character.
        **{
            chr(code): unicodedata.normalize("NFKC", chr(code))
            for code in (*range(0xFF01, 0xFF5F), *range(0x339B, 0x33AD))
        },
    }
)
_RAISED = "\u207a\u207b\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"
_LOWERED = str.maketrans(_RAISED, "+-0123456789")
_LONGEST_SHOWN = 60


def plain_signs(text: str) -> str:
    """ASCII for typographic signs, superscripts and odd spaces. Names keep their spelling."""
    if not text.isascii():
        text = re.sub(f"[{_RAISED}]+", lambda run: f"^{run[0].translate(_LOWERED)} ", text)
        text = text.translate(_SIGNS)
    return " ".join(text.split())


def plain(text: str) -> str:
    """As `plain_signs`, and ASCII for the digits of any script."""
    if not text.isascii():
        text = re.sub(r"\d", lambda digit: str(int(digit[0])), re.sub(f"[{JOINERS}]", "", text))
    return plain_signs(text)


def shown(value: object) -> str:
    """A user's value, of any size or depth, as a message quotes it."""
    try:
        text = repr(value[:_LONGEST_SHOWN]) if isinstance(value, str) else reprlib.repr(value)
    except ValueError:
        return "a huge number"
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}..."


def listed(names: Sequence[str], most: int = 8) -> str:
    """The first few names, for a message."""
    return ", ".join([*map(repr, names[:most]), *(["..."] if len(names) > most else [])])
