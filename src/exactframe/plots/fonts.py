"""Finding fonts for names in any script."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.text import Text

from exactframe.inputs.spelling import JOINERS

# This font of matplotlib's has a box for every character.
_BOXES = "Last Resort"
_REGULAR_WEIGHT = 400


def fit_font(text: Text) -> set[str]:
    """Give the text fonts that have its characters, and return those that no font has."""
    needed = {c for c in text.get_text() if not c.isascii() and c not in JOINERS}
    if not _lacking(needed, text.get_fontproperties()):
        return set()
    # Slanted and bold faces cover fewer scripts: DejaVu Sans has Persian only when upright.
    text.set(fontstyle="normal", fontweight="normal")
    missing = frozenset(_lacking(needed, text.get_fontproperties()))
    families, missing = _families_for(missing)
    text.set_fontfamily(list(dict.fromkeys([*text.get_fontfamily(), *families])))
    return set(missing)


def _lacking(characters: set[str], font: FontProperties) -> set[str]:
    for family in font.get_family():
        if characters:
            one = font.copy()
            one.set_family(family)
            face = font_manager.get_font(font_manager.findfont(one))
            characters = {c for c in characters if not face.get_char_index(ord(c))}
    return characters


@cache
def _families_for(characters: frozenset[str]) -> tuple[list[str], frozenset[str]]:
    """Installed families that have the characters, and the characters that are left."""
    families, missing = [], set(characters)
    for family in _installed_families() if missing else ():
        # A font in matplotlib's list may have been removed, or be damaged.
        with suppress(OSError, RuntimeError):
            if (left := _lacking(missing, FontProperties(family=[family]))) != missing:
                families.append(family)
                missing = left
        if not missing:
            break
    return families, frozenset(missing)


@cache
def _installed_families() -> list[str]:
    """Those most like the plots' own font come first."""
    # matplotlib lists the fonts once, and would never see one that was installed later.
    known = {font.fname for font in fontManager.ttflist}
    for path in sorted(set(font_manager.findSystemFonts()) - known):
        with suppress(OSError, RuntimeError, ValueError):
            fontManager.addfont(path)
    fonts = sorted(
        (font for font in fontManager.ttflist if not font.name.startswith(_BOXES)),
        key=lambda font: (font.weight != _REGULAR_WEIGHT, "Sans" not in font.name, font.name),
    )
    return list(dict.fromkeys(font.name for font in fonts))


def warn_of_missing(characters: set[str]) -> None:
    """One warning for a figure, in place of matplotlib's for each character."""
    shown = ", ".join(f"{c} (U+{ord(c):04X})" for c in sorted(characters)[:5])
    more = f" and {len(characters) - 5} more" if len(characters) > 5 else ""
    warnings.warn(
        f"no installed font has {shown}{more}, so the plot shows boxes there: "
        "install a font for that script, such as one of the Noto family",
        stacklevel=2,
    )


@contextmanager
def without_font_notices() -> Iterator[None]:
    """Hide matplotlib's notes on each missing character, and on a font's nearest weight."""

    def is_news(record: logging.LogRecord) -> bool:
        return "font weight" not in record.getMessage()

    log = logging.getLogger(font_manager.__name__)
    log.addFilter(is_news)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", message="Glyph .* missing")
            yield
    finally:
        log.removeFilter(is_news)
