"""The audit's LaTeX as plain text, for the terminal: K(2,2) = rho^2 (1 - Kbar_fL)."""

import re
from collections import deque

_TOKEN = re.compile(r"\\text\{[^{}]*\}|\\[a-zA-Z]+|\\.|.")
_SYMBOLS = {
    **dict.fromkeys([r"\,", r"\;", r"\ ", r"\quad"], " "),
    **dict.fromkeys([r"\left", r"\right"], ""),
    r"\approx": "is about",
}
_SINGLE_TERM = re.compile(r"[\w.^']+")


def plain_math(latex: str) -> str:
    """A command that has no rule here, such as a Greek letter or a function, becomes its name."""
    text = " ".join(_group(deque(_TOKEN.findall(latex))).split())
    return re.sub(r"(?<=\() | (?=[),])|(?<== -) ", "", text)


def _group(tokens: deque[str]) -> str:
    """Everything up to the closing brace, or to the end."""
    text = ""
    while tokens and tokens[0] != "}":
        is_command = tokens[0].startswith("\\")
        item = _item(tokens)
        # LaTeX needs no space between two factors, but their names do.
        text += f" {item}" if is_command and text[-1:].isalnum() and item[:1].isalpha() else item
    if tokens:
        tokens.popleft()
    return text


def _item(tokens: deque[str]) -> str:
    token = tokens.popleft()
    match token:
        case "{":
            return _group(tokens)
        case "^":
            return f"^{_bracketed(_item(tokens))}"
        case "_":
            index = _item(tokens)
            return f"({index})" if "," in index else f"_{index}"
        case r"\bar":
            return f"{_argument(tokens)}bar"
        case r"\sqrt":
            return f"sqrt({_argument(tokens)})"
        case r"\frac" | r"\tfrac":
            return _fraction(tokens)
    if token.startswith(r"\text{"):
        return token.removeprefix(r"\text{").removesuffix("}")
    return _SYMBOLS.get(token, token.removeprefix("\\"))


def _argument(tokens: deque[str]) -> str:
    while tokens[0] == " ":
        tokens.popleft()
    return _item(tokens)


def _fraction(tokens: deque[str]) -> str:
    text = f"{_bracketed(_argument(tokens))}/{_bracketed(_argument(tokens))}"
    following = next((token for token in tokens if token != " "), "}")
    # A factor after the fraction could be read as a part of its denominator.
    return text if following in ("}", r"\right", *"+-=,)]") else f"({text})"


def _bracketed(text: str) -> str:
    return text if _SINGLE_TERM.fullmatch(text) else f"({text})"
