"""Whether two runs of a notebook show the same, apart from rounding and the pixels of pictures."""

import importlib.util
import re
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path

_spec = importlib.util.spec_from_file_location(
    "run_notebooks", Path(__file__).parents[2] / "scripts" / "run_notebooks.py"
)
script = importlib.util.module_from_spec(_spec)
_spec.loader.exec_module(script)

NUMBER = re.compile(r"([-+]?\d+(?:\.\d+)?(?:e[-+]?\d{1,3}(?!\d))?%?)")
# A search may stop a little earlier on another machine. The audit's record holds the later digits.
RELATIVE, NOISE = Decimal("1e-4"), Decimal("1e-9")
# A difference in percent is found by subtraction, and keeps few sound digits.
PERCENT_NOISE = Decimal("1e-3")


def shown(cell):
    """A cell's outputs as one text, in which a picture is only a word."""
    parts = []
    for output in cell.get("outputs", []):
        for kind, content in sorted(output.get("data", {"text/plain": output.get("text")}).items()):
            is_text = kind.startswith("text/")
            parts.append(script.EMBEDDED_PICTURE.sub("", content) if is_text else f"[{kind}]")
    return " ".join(" ".join(parts).split())


def same_number(old, new):
    a, b = Decimal(old.rstrip("%")), Decimal(new.rstrip("%"))
    gap, size = abs(a - b), max(abs(a), abs(b))
    last_place = Decimal(10) ** min(a.as_tuple().exponent, b.as_tuple().exponent)
    # A value near a tie may be rounded either way, but a count may not change.
    is_tie = "." in old + new and gap <= min(last_place, size / 100)
    noise = PERCENT_NOISE if old.endswith("%") else NOISE
    return old.endswith("%") == new.endswith("%") and (is_tie or gap <= max(RELATIVE * size, noise))


def first_difference(old, new):
    """The two texts around the place where they first differ, or None."""
    # The pieces are words and numbers in turn.
    pieces = NUMBER.split(old), NUMBER.split(new)
    for index, (a, b) in enumerate(zip_longest(*pieces, fillvalue="")):
        if a != b and not (index % 2 and a and b and same_number(a, b)):
            start = next((k for k, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), 0)
            return tuple(
                ("".join(own[:index]) + a[:start])[-60:] + "".join(own[index:])[start : start + 60]
                for own in pieces
            )
    return None


def stale_cells(stored, fresh):
    """A line for each cell whose stored output is not the fresh one."""
    for number, cells in enumerate(zip(stored.cells, fresh.cells, strict=True), start=1):
        if difference := first_difference(*map(shown, cells)):
            yield "cell {}: stored {!r}, but now {!r}".format(number, *difference)
