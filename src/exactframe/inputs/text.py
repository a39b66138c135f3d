"""Reading a TOML file, with the usual cause of a fault in its syntax."""

import math
import os
import re
import tomllib
import warnings
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from exactframe import limits
from exactframe.errors import InputError
from exactframe.inputs.decoding import decode
from exactframe.inputs.spelling import shown

_KEY_PARTS = 10
_TABLES_AND_LISTS = 10 * limits.MEMBERS
_VALUES = 40 * limits.MEMBERS
# No branch can fail once it has begun, so one pass takes time in proportion to the text.
_STRING_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]++|\\[\s\S]|""?[^"\\]|""?\\[\s\S])*+"{0,5}'
    r"|'''(?:[^']++|''?[^'])*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#.*"
)
# As in [0,1, 0,5]: valid TOML for four numbers, but spaced as two.
_SPLIT_DECIMALS = re.compile(r"\[ *+-?\d++,\d++(?:, ++-?\d++,\d++)++ *+\]")
# What a line that is not TOML shows outside its strings, and the cause of that.
_CAUSES = (
    (r"^(```|~~~)", "this is a Markdown code fence: delete the first line and the last"),
    (r"[\u2018\u2019\u201c-\u201e\xab\xbb]", 'these are curly quotes: use straight ones (")'),
    (r"=.*[\u0660-\u0669\u06f0-\u06f9]", "put Persian or Arabic digits inside quotes"),
    (r"\u2212|\u2013", "this minus sign is typographic: use a hyphen (-)"),
    (r"=\s*[-+]?\d+,\d|\d,0\d|\[.*\d,\d.*;", "this looks like a decimal comma: write a point"),
    (r"(?<![\w.])\.\d|\d\.(?!\w)", "a decimal point needs a digit on each side, as in 0.5"),
    (
        r"[=\[,]\s*[-+]?\d[\d.]*+(?:[eE][-+]?\d+)?+\s*[a-zA-Z%]",
        'quote a number with its unit, as in "5 m"',
    ),
    (r"=\s*(?!true|false)(?i:true|false)\b", "true and false are written in lower case"),
    (r"=(?:.*[\[,])?\s*(?!(true|false|inf|nan)\b)(\$|[^\W\d]\w*+(?!\s*=))", "text needs quotes"),
    (r"[^\0-\x7f]", "a name with letters outside ASCII needs quotes"),
    (r"\{[^}]*$|,\s*\}", "a table in braces stays on one line, with no comma at its end"),
)


def read_toml(path: str | Path) -> dict[str, Any]:
    """The file's tables. A number that float64 cannot give back digit for digit is a Decimal."""
    return read_source(path)[0]


def read_source(path: str | Path) -> tuple[dict[str, Any], str]:
    """The file's tables, and the text that they came from."""
    raw = _read_bytes(path)
    guess = None
    try:
        text, guess = decode(raw)
        tables = _parse(text)
    except InputError as error:
        note = f"\n  {_guessed(guess)}" if guess else ""
        raise InputError(f"{path}: {error}{note}") from error
    if guess:
        # The angle brackets keep the warning from opening the file again to quote it.
        warnings.warn_explicit(_guessed(guess), UnicodeWarning, f"<{path}>", 1)
    return tables, text


def _guessed(code_page: str) -> str:
    return f"the file is not UTF-8, and was read as {code_page}; if names look wrong, save as UTF-8"


def _read_bytes(path: str | Path) -> bytes:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file, got {shown(path)}")
    try:
        with open(path, "rb") as stream:
            raw = stream.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from error
    if len(raw) > limits.FILE_BYTES:
        raise InputError(f"{path}: the file is past the limit of {limits.FILE_BYTES:,} bytes")
    return raw


def _number(text: str) -> float | Decimal:
    value = float(text)
    if math.isnan(value):
        return value
    try:
        return value if Decimal(repr(value)) == Decimal(text) else Decimal(text)
    except InvalidOperation as error:
        raise InputError(f"the number {text:.40} is out of range") from error


def _parse(text: str) -> dict[str, Any]:
    if not text.strip():
        raise InputError("the file is empty")
    # The skeleton is the text with a letter in place of each string and comment.
    skeleton = _STRING_OR_COMMENT.sub("s", text)
    _check_size(skeleton)
    if split := _SPLIT_DECIMALS.search(skeleton):
        raise InputError(f"the list {split[0]:.60} seems to have decimal commas: write points")
    try:
        return tomllib.loads(text, parse_float=_number)
    except RecursionError as error:
        raise InputError("lists or tables are nested too deeply") from error
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"not valid TOML: {error!s:.200}{_advice(text, str(error))}") from error


def _check_size(skeleton: str) -> None:
    """Refuse the forms on which tomllib would spend minutes or gigabytes."""
    if re.search(rf"(?<![\w.])[\w.]{{{limits.NUMBER_CHARACTERS + 1}}}", skeleton):
        most = f"{limits.NUMBER_CHARACTERS:,} characters"
        raise InputError(f"a number or a key is past the limit of {most}")
    limits.check_count("values", skeleton.count("=") + skeleton.count(","), _VALUES, least=0)
    # A dot outside a decimal number opens a table, and each costs tomllib about a kilobyte.
    _, decimal_points = re.subn(r"[=,\[]\s*+[-+]?[\d_]++\.\d", "", skeleton)
    dots = skeleton.count(".") - decimal_points
    opened = skeleton.count("[") - skeleton.count("[[") + skeleton.count("{") + dots
    limits.check_count("tables and lists", opened, _TABLES_AND_LISTS, least=0)
    if re.search(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{_KEY_PARTS}}}", skeleton):
        raise InputError(f"a dotted key is past the limit of {_KEY_PARTS} parts")


def _advice(text: str, message: str) -> str:
    """The offending line, and the usual cause if it shows one."""
    place = re.search(r"at line (\d+), column \d+\)$", message)
    lines = text.rstrip("\n").split("\n")
    number = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[number - 1].strip()[:200]
    if re.match("Cannot (overwrite|declare)|Duplicate", message):
        return f"\n  {line}\n  this key or table is given twice"
    unquoted = _STRING_OR_COMMENT.sub("", line)
    cause = next((f"\n  {why}" for pattern, why in _CAUSES if re.search(pattern, unquoted)), "")
    return f"\n  {line}{cause}"
