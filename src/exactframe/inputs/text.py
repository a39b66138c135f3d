"""Reading a TOML file however it was saved."""

import codecs
import re
import tomllib
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from exactframe import limits
from exactframe.errors import InputError

# UTF-32 comes first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# tomllib takes time and memory that grow with the square of a dotted key's length.
_LONG_KEY = re.compile(r"""^[ \t\[]*(?:[\w"' \t-]++\.){50}""", re.MULTILINE)


def read_toml(path: str | Path) -> dict[str, Any]:
    """The file's tables. A number that float64 cannot give back digit for digit is a Decimal."""
    try:
        with open(path, "rb") as stream:
            raw = stream.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if len(raw) > limits.FILE_BYTES:
        raise InputError(f"{path}: the file is past the limit of {limits.FILE_BYTES:,} bytes")
    try:
        return _parse(_decode(raw))
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _decode(raw: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    if encoding is None and b"\0" in raw[:200]:
        # Unmarked UTF-16: the zero halves of ASCII characters show the byte order.
        encoding = "utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be"
    try:
        text = raw.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"not a text file, or damaged {encoding}: save it as UTF-8") from error
        text = _decode_code_page(raw)
    # Copying from a web page or a word processor brings no-break spaces along.
    text = text.replace("\ufeff", "").replace("\xa0", " ").rstrip("\x1a")
    return re.sub(r"\r+\n?", "\n", text)


def _decode_code_page(raw: bytes) -> str:
    """Windows' Western page, unless whole words are non-ASCII and read as Arabic script.

    The choice touches only titles and names: both pages put the symbols of units in one place.
    """
    arabic = raw.decode("cp1256")
    if re.search(r"[\u0621-\u06d3]{3}", arabic):
        return arabic
    return raw.decode("cp1252", errors="replace")


def _number(text: str) -> float | Decimal:
    if len(text) > limits.NUMBER_CHARACTERS:
        raise InputError(f"a number is past the limit of {limits.NUMBER_CHARACTERS} characters")
    value = float(text)
    try:
        return value if value != value or Decimal(repr(value)) == Decimal(text) else Decimal(text)
    except InvalidOperation as error:
        raise InputError(f"the number {text} is out of range") from error


def _parse(text: str) -> dict[str, Any]:
    if _LONG_KEY.search(text):
        raise InputError("a dotted key is nested too deeply")
    try:
        return tomllib.loads(text, parse_float=_number)
    except RecursionError as error:
        raise InputError("lists or tables are nested too deeply") from error
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"not valid TOML: {error}{_advice(text, str(error))}") from error
    except ValueError as error:
        raise InputError(str(error).partition(";")[0]) from error


def _advice(text: str, message: str) -> str:
    """The offending line, and the usual cause if it shows one."""
    place = re.search(r"line (\d+)", message)
    lines = text.rstrip("\n").split("\n")
    line = lines[min(int(place[1]), len(lines)) - 1 if place else -1].strip()[:200]
    unquoted = re.sub(r'"[^"]*"|#.*', "", line)
    causes = (
        (r"[\u2018\u2019\u201c\u201d]", 'these are curly quotes: use straight ones (")'),
        (r"[\u0660-\u0669\u06f0-\u06f9]", "put Persian or Arabic digits inside quotes"),
        (r"\u2212|\u2013", "this minus sign is typographic: use a hyphen (-)"),
        (r"=\s*[-+]?\d+,\d", "this looks like a decimal comma: write a point, as in 2.5"),
        (r"(?<![\w.])\.\d|\d\.(?!\d)", "a decimal point needs a digit on each side, as in 0.5"),
        (r"=\s*[-+]?[\d.]+(e[-+]?\d+)?\s+[a-zA-Z]", 'quote a number with its unit, as in "5 m"'),
        (r"=\s*(?i:true|false)\b", "true and false are written in lower case"),
        (r"=\s*[$a-zA-Z]", "text needs quotes"),
    )
    cause = next((f"\n  {why}" for pattern, why in causes if re.search(pattern, unquoted)), "")
    return f"\n  {line}{cause}"
