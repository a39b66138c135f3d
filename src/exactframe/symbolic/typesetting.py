"""A document's blocks as LaTeX and as HTML. A user's words occur only as `Words`."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from latex2mathml.converter import convert

from exactframe.reports.html import Markup, table, tag

_LONGEST_WORDS = 300
_SPECIAL = {
    **{sign: f"\\{sign}" for sign in "#%&_{}"},
    "$": r"\char36",
    "\\": r"\textbackslash",
    "^": r"\textasciicircum",
    "~": r"\textasciitilde",
    "<": r"\textless",
    ">": r"\textgreater",
    "|": r"\textbar",
    '"': r"\texttt{\char34}",
    "`": r"\texttt{\char18}",
}
_LETTERS = {"ß": "ss", "æ": "ae", "Æ": "AE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L"}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0306\u0307\u0308\u030c\u0327", "`'^~u.\"vc", strict=True)
)
_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage{amsmath, array, graphicx, longtable}
\usepackage[margin=22mm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1.2ex}
\renewcommand{\arraystretch}{1.25}
% A formula that breaks over lines, and one that is made smaller if it is too wide.
\newcommand{\formula}[1]{{\raggedright\leftskip=4em\parindent=-2em\lineskip=1ex
  \lineskiplimit=1ex$\displaystyle #1$\par}}
\newcommand{\fitted}[1]{\sbox0{$\displaystyle #1$}\begin{center}%
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\end{center}}
\begin{document}"""
BREAK = r"\allowbreak "
"""In a formula, a place where a new line may start."""
_FORMULA_STYLE = "overflow-x: auto; overflow-y: hidden; padding: 0.35em 0 0.35em 2em"


class Words(str):
    """Text from the model file. Any other string is our own, with formulas between dollar signs."""


class Heading(NamedTuple):
    """Of a section, or with level 2 of a part of one."""

    text: str
    level: int = 1


class Formula(NamedTuple):
    """A line of mathematics in LaTeX, with a remark before it."""

    latex: str
    label: str = ""
    is_whole: bool = False
    """It cannot be broken over lines, as a matrix cannot."""


def side_by_side(formulas: Iterable[str]) -> Formula:
    """Several on one line, or on more where they do not fit."""
    return Formula(rf",\quad{BREAK}".join(formulas))


class Table(NamedTuple):
    """Columns of `Words` may wrap."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]


Block = str | Heading | Formula | Table


def _letter(character: str) -> str | None:
    """For the fonts that every LaTeX has; None if they lack it."""
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        # Braces keep signs from forming ligatures, and from being read as options of a command.
        return character if character.isalnum() else f"{{{_SPECIAL.get(character, character)}}}"
    if character in _LETTERS:
        return f"{{\\{_LETTERS[character]}}}"
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    return None


def escaped(words: str) -> str:
    """As LaTeX in ASCII. Letters that pdflatex cannot set are given by their Unicode numbers."""
    if len(words) > _LONGEST_WORDS:
        words = f"{words[:_LONGEST_WORDS]}..."
    parts = []
    for is_lacking, run in groupby(words, lambda character: _letter(character) is None):
        if is_lacking:
            numbers = " ".join(f"{ord(character):04X}" for character in run)
            parts.append(rf"{{\footnotesize[U+{numbers}]}}")
        else:
            parts += [_letter(character) or "" for character in run]
    return "".join(parts)


def _latex_text(text: str) -> str:
    return escaped(text) if isinstance(text, Words) else text


def _latex_block(block: Block) -> str:
    if isinstance(block, str):
        return _latex_text(block)
    if isinstance(block, Heading):
        return f"\\{'sub' * (block.level - 1)}section*{{{block.text}}}"
    if isinstance(block, Formula):
        label = rf"\text{{{block.label}:}}\quad " if block.label else ""
        return f"\\{'fitted' if block.is_whole else 'formula'}{{{label}{block.latex}}}"
    columns = "".join(
        r">{\raggedright\arraybackslash}p{0.2\linewidth}" if isinstance(cell, Words) else "l"
        for cell in block.rows[0]
    )
    head, *rows = (
        " & ".join(map(_latex_text, row)) + r" \\" for row in (block.header, *block.rows)
    )
    start = rf"\begin{{longtable}}[l]{{{columns}}}"
    return "\n".join([start, rf"{head} \hline \endhead", *rows, r"\end{longtable}"])


def latex_document(title: str, blocks: Sequence[Block]) -> str:
    """A whole document, for pdflatex."""
    heading = rf"{{\raggedright\LARGE {_latex_text(title)}\par}}"
    return "\n\n".join([_PREAMBLE, heading, *map(_latex_block, blocks), "\\end{document}\n"])


def _mathml(latex: str) -> Markup:
    """Browsers have no typewriter type for mathematics, so the parameters become text."""
    as_text = re.sub(r"\\mathtt\{(.*?)\}", lambda name: rf"\text{{{name[1]}}}", latex)
    found = convert(as_text).replace("<mtext>", '<mtext style="font-family: monospace">')
    return Markup(found.replace(r"\_", "_"))


def _html_text(text: str) -> Markup:
    if isinstance(text, Words):
        return tag("bdi", text)
    parts = enumerate(text.split("$"))
    return tag("span", *(_mathml(part) if index % 2 else part for index, part in parts))


def _html_block(block: Block) -> Markup:
    if isinstance(block, str):
        return tag("p", _html_text(block))
    if isinstance(block, Heading):
        return tag(f"h{block.level + 1}", _html_text(block.text))
    if isinstance(block, Formula):
        label = tag("span", f"{block.label}:\u2003", css="small") if block.label else ""
        formula = " ".join(map(_mathml, block.latex.split(BREAK)))
        formula = formula.replace('display="inline"', 'displaystyle="true"')
        return Markup(f'<div style="{_FORMULA_STYLE}">{label}{formula}</div>')
    rows = [[_html_text(cell) for cell in row] for row in block.rows]
    return table([_html_text(cell) for cell in block.header], rows)


def html_fragment(blocks: Sequence[Block]) -> Markup:
    """With its formulas in MathML, which browsers and Jupyter typeset without a script."""
    return tag("div", *map(_html_block, blocks))
