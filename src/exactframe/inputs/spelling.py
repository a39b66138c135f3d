"""One spelling for the digits and signs that people type in many ways."""

import unicodedata

_SIGNS = str.maketrans(
    {
        "\u066b": ".",  # Arabic decimal separator
        "\u066c": ",",  # Arabic thousands separator: refused like any comma in a number
        "\u060c": ",",
        "\u2212": "-",
        "\u2013": "-",
        "\u207b": "-",
        "\u00d7": "*",
        "\u00b7": "*",
        "\u22c5": "*",
        **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u061c\u202a\u202b\u202c"),
    }
)
_SUPERSCRIPTS = "\u207b\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"


def plain(text: str) -> str:
    """ASCII for the digits of any script, typographic signs, superscripts and odd spaces."""
    if text.isascii():
        return text.strip()
    characters = []
    for previous, character in zip(" " + text, text, strict=False):
        if character in _SUPERSCRIPTS and previous not in _SUPERSCRIPTS:
            characters.append("^")
        if character.isdigit():
            character = str(unicodedata.digit(character))
        characters.append(" " if character.isspace() else character)
    return "".join(characters).translate(_SIGNS).strip()
