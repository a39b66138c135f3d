"""Names from a model file, as identifiers that are safe in Python and in LaTeX."""

import keyword
import re
import unicodedata
from collections.abc import Collection

_LONGEST = 60
_SAFE = re.compile(rf"[A-Za-z][A-Za-z0-9_]{{0,{_LONGEST - 1}}}")
_GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (\w+)")


def identifiers(names: Collection[str], kind: str = "parameter") -> dict[str, str]:
    """A different identifier for each name. A name that is one already stays as it is."""
    found = {name: name for name in names if _is_safe(name)}
    taken = set(found)
    for number, name in enumerate(names, start=1):
        if name not in found:
            stem = candidate = _cleaned(name, kind) or f"{kind}_{number}"
            count = 1
            while candidate in taken:
                count += 1
                candidate = f"{stem}_{count}"
            found[name] = candidate
            taken.add(candidate)
    return {name: found[name] for name in names}


def _is_reserved(word: str) -> bool:
    return keyword.iskeyword(word) or word == "load_factor"


def _is_safe(name: str) -> bool:
    return bool(_SAFE.fullmatch(name)) and not _is_reserved(name)


def _cleaned(name: str, kind: str) -> str:
    """Accents are dropped and Greek letters are spelt out. Empty if no letter is left."""
    spelt = "".join(map(_spelt, unicodedata.normalize("NFKD", name[: 10 * _LONGEST])))
    word = re.sub(r"[^A-Za-z0-9]+", "_", spelt).strip("_")[:_LONGEST]
    if not re.search("[A-Za-z]", word):
        return ""
    word = f"{kind}_{word}" if word[0].isdigit() else word
    return f"{word}_" if _is_reserved(word) else word


def _spelt(character: str) -> str:
    if greek := _GREEK.fullmatch(unicodedata.name(character, "")):
        # Unicode spells it without the b.
        word = greek[2].lower().replace("lamda", "lambda")
        return word if greek[1] == "SMALL" else word.capitalize()
    return "" if unicodedata.combining(character) else character
