"""From a file's bytes to its text, however it was saved."""

import codecs
import re
import unicodedata

from exactframe.errors import InputError
from exactframe.inputs import code_pages
from exactframe.inputs.spelling import INVISIBLE

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Copying from a web page or a word processor brings these spaces along.
_TIDY = str.maketrans(
    {**dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u202f\u3000", " "), **dict.fromkeys(INVISIBLE)}
)


def decode(raw: bytes) -> tuple[str, str | None]:
    """The text with plain line ends and spaces, and the code page if one had to be guessed."""
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    if encoding is None and b"\0" in raw[:200]:
        # Unmarked UTF-16: the zero halves of ASCII characters show the byte order.
        encoding = "utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be"
    guess = None
    try:
        text = raw.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(
                f"this is not a text file, or it is damaged {encoding}: save it as UTF-8"
            ) from error
        text, guess = _decode_code_page(raw)
    if "\0" in text or (encoding and "=" not in text and not text.isascii()):
        raise InputError("this is not a text file: save it as plain text, in UTF-8")
    return _tidy(text), guess


def _decode_code_page(raw: bytes) -> tuple[str, str | None]:
    """Lines in UTF-8, as after edits on two systems, stay so. The others share one code page."""
    lines = raw.splitlines(keepends=True)
    distinct = dict.fromkeys(lines)
    legacy = [line for line in distinct if not code_pages.can_read(line, "utf-8")]
    # The Western and Arabic pages agree on these symbols of units, so they need no guess.
    only_symbols = not re.search(rb"[^\0-\x7f\xa0\xb0\xb2\xb3\xb5\xb7\xd7]", b"".join(legacy))
    page = code_pages.WESTERN if only_symbols else code_pages.guess(legacy)
    decoded = {line: code_pages.read(line, _page_of_line(line, page)) for line in distinct}
    return "".join(map(decoded.__getitem__, lines)), None if only_symbols else page


def _page_of_line(line: bytes, page: str) -> str:
    if line.isascii():
        return "utf-8"
    if not code_pages.can_read(line, "utf-8"):
        return page
    # A short East Asian name may be valid UTF-8 by chance. It then reads as letters below U+0800.
    by_chance = page in code_pages.EAST_ASIAN and max(line.decode()) < "\u0800"
    return page if by_chance and code_pages.can_read(line, page) else "utf-8"


def _tidy(text: str) -> str:
    if not text.isascii():
        # Accents are composed a run at a time, as the cost grows with the square of a run's length.
        text = re.sub(
            r"[\0-\x7f]?[^\0-\x7f]{1,64}",
            lambda run: unicodedata.normalize("NFC", run[0]),
            text.translate(_TIDY),
        )
    for line_end in ("\r\r\n", "\r\n", "\r"):
        text = text.replace(line_end, "\n")
    # DOS tools close a file with Ctrl-Z.
    return text.rstrip("\x1a")
