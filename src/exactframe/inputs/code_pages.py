"""Guessing the code page of text that is not Unicode.

A title is a small sample, on which statistics alone would misread some Western and Persian files.
So those two pages are kept wherever they give words, and chardet is asked about the rest.
"""

import re
from collections.abc import Sequence

WESTERN, ARABIC = "cp1252", "cp1256"
EAST_ASIAN = ("cp932", "euc_jis_2004", "gb18030", "big5hkscs", "cp949")
_CYRILLIC = "cp1251"
_OTHER_SCRIPTS = (_CYRILLIC, "koi8-r", "cp866", "cp1253", "cp1255", "cp874")
# The bytes that cp1252 leaves out stay distinct, or two names could become one.
_WESTERN_EXTRAS = {
    byte: bytes([byte]).decode(WESTERN, errors="ignore") or chr(byte) for byte in range(128, 160)
}
_MOST_PHRASES = 500
# Quotes, dashes and the symbols of units stand beside letters in any language.
_PUNCTUATION = r"\xa0\xab\xbb\xb0\xb7\u2013\u2014\u2018\u2019\u201c-\u201e\u2022\u2026"
_FOREIGN = rf"[^\0-\x7f{_PUNCTUATION}]"
_ARABIC_LETTER = r"[\u0621-\u06d3]"
_NOT_ARABIC = rf"[^\0-\x7f\u0600-\u06ff\u200c-\u200f{_PUNCTUATION}]"
# What text in another script looks like when it is read in one of the two pages.
_GARBLED = {
    WESTERN: re.compile(
        rf"{_FOREIGN}{{3,}}|[\x80-\x9f\u0192\u201a\xa4\xa6\xa8\xac\xaf\xb8].|[\u2018-\u2026]\\"
    ),
    ARABIC: re.compile(
        rf"{_ARABIC_LETTER}+{_NOT_ARABIC}+{_ARABIC_LETTER}*|{_NOT_ARABIC}+{_ARABIC_LETTER}+"
        # No word begins with a vowel mark.
        rf"|(?<!\S)[\u064b-\u0652]{_ARABIC_LETTER}+"
    ),
}
# Runs that Western text does have: accents inside a word, German umlauts, and technical symbols.
_SOUND_RUNS = re.compile(
    r"(?<=[a-zA-Z])[\xdf-\xff\u0161\u017e]{3,4}(?![^\0-\x7f])"
    r"|(?<![^\0-\x7f])[\xc0-\xff]{3}(?=[a-z]{2})"
    r"|(?<![^\0-\x7f])(?:[\xc4\xd6\xdc\xdf\xe4\xf6\xfc]+|[\xa9\xae\xb0-\xb3\xb5\xbc-\xbe\u2122]+)"
    r"(?![^\0-\x7f])"
)
_GARBLED_SHARE = 0.2
# Cyrillic capitals read as sound Arabic letters. To overrule that reading, chardet needs this many
# bytes, and this many times its confidence in Arabic.
_LEAST_SAMPLE = 6
_CLEAR_LEAD = 8.0


def read(raw: bytes, page: str) -> str:
    """The bytes as text in this page."""
    return raw.decode("latin-1").translate(_WESTERN_EXTRAS) if page == WESTERN else raw.decode(page)


def can_read(raw: bytes, page: str) -> bool:
    """Whether the page has a character for all of the bytes."""
    try:
        read(raw, page)
    except UnicodeDecodeError:
        return False
    return True


def guess(lines: Sequence[bytes]) -> str:
    """The likeliest page that can read all of these lines."""
    whole = b"\n".join(lines)
    usual = ARABIC if re.search(f"{_ARABIC_LETTER}{{3}}", whole.decode(ARABIC)) else WESTERN
    sample = _phrases(whole)
    foreign = len(re.findall(rb"[^\0-\x7f]", sample))
    reading = _SOUND_RUNS.sub("", read(sample, usual))
    is_garbled = sum(map(len, _GARBLED[usual].findall(reading))) > _GARBLED_SHARE * foreign
    if not is_garbled and (usual == WESTERN or foreign < _LEAST_SAMPLE):
        return usual
    scores = _scores(sample)
    if (cyrillic := sample.decode(_CYRILLIC, errors="replace")).isupper():
        # chardet's statistics are those of small letters, and titles are often in capitals.
        small = cyrillic.lower().encode(_CYRILLIC, errors="replace")
        scores[_CYRILLIC] = _scores(small).get(_CYRILLIC, 0)
    to_beat = 0 if is_garbled else _CLEAR_LEAD * scores.get(usual, 0)
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    return next((p for p in ranked if scores[p] > to_beat and can_read(whole, p)), usual)


def _phrases(raw: bytes) -> bytes:
    """The strings and comments that are not ASCII. The English keys would mislead the guess."""
    pieces = dict.fromkeys(re.split(rb"[\"'#\r\n]", raw))
    phrases = [piece for piece in pieces if not piece.isascii()][:_MOST_PHRASES]
    # A line ruled with one symbol says nothing about the language.
    return re.sub(rb"(.)\1{2,}+", rb"\1", b" ".join(phrases))


def _scores(sample: bytes) -> dict[str, float]:
    # Imported here, because few files need it.
    import chardet

    pages = (WESTERN, ARABIC, *_OTHER_SCRIPTS, *EAST_ASIAN)
    found = chardet.detect_all(
        sample, ignore_threshold=True, compat_names=False, include_encodings=pages
    )
    return {page: one["confidence"] for one in found if (page := one["encoding"]) in pages}
