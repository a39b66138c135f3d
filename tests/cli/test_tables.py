"""A table keeps one line a row and straight columns, whatever the names."""

import io
from contextlib import redirect_stdout

import pytest

from exactframe.cli.output import print_table


def printed(name, encoding="utf-8"):
    with redirect_stdout(io.TextIOWrapper(io.BytesIO(), encoding)) as stream:
        print_table(name, [name, "N"], [[name, 1], ["abcdefgh", 2]])
    stream.seek(0)
    return stream.read().splitlines()


@pytest.mark.parametrize(
    ("name", "shown", "columns"),
    [
        *((f"a{gap}b", "a b", 3) for gap in "\n\r\t\v\f\x1c\x85\u2028\u2029"),
        ("a\x1b[2Jb", "a[2Jb", 5),
        ("a\x00\x08\u202eb", "ab", 2),
        ("\u67f1\u67f1", "\u67f1\u67f1", 4),
        ("x\u0304", "x\u0304", 1),
        ("\u0646\u200c\u0647", "\u0646\u200c\u0647", 2),
    ],
)
def test_a_name_stays_in_its_cell(name, shown, columns):
    cell = shown + " " * (8 - columns)
    assert printed(name) == [shown, f"{cell}  N", "--------  -", f"{cell}  1", "abcdefgh  2", ""]


def test_a_name_that_the_console_cannot_show_is_measured_as_printed():
    assert printed("\u67f1", "ascii")[3:5] == ["\\u67f1    1", "abcdefgh  2"]
