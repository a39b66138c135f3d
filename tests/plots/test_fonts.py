"""Names are drawn in a font that has them, or a warning says that none does."""

import re

import pytest
from support.reliability import column

import exactframe as ef
from exactframe.plots.figure import literal, render
from exactframe.plots.frames import plot_model

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
PERSIAN = "\u0633\u062a\u0648\u0646\u200c\u0647\u0627"


def glyphs(name):
    """The fonts' outlines that the SVG of a frame with a member of this name holds."""
    model = column()
    named = ef.Model(**{**dict(model), "members": {name: model.members["bar"]}})
    return set(
        re.findall(r'<path id="([^"]+-[0-9a-f]+)"', render(plot_model(named), "svg").decode())
    )


# The script g is in matplotlib's STIX fonts, but not in DejaVu Sans.
@pytest.mark.parametrize("name", [PERSIAN, "\u210a"])
def test_a_name_is_drawn_without_boxes(name):
    own = glyphs(name) - glyphs("a")
    assert own
    assert not [glyph for glyph in own if "LastResort" in glyph]


def test_arabic_letters_are_joined():
    # One letter three times has an initial, a medial and a final form.
    assert len(glyphs("\u0628" * 3) - glyphs("a")) == 3


def test_the_joiners_of_a_persian_word_are_kept():
    assert literal(f"{PERSIAN}\n") == f"{PERSIAN} "


def test_a_character_that_no_font_has_gets_one_warning(monkeypatch):
    monkeypatch.setattr("exactframe.plots.fonts._families_for", lambda missing: ([], missing))
    with pytest.warns(UserWarning, match=r"no installed font has \u67f1 \(U\+67F1\)") as caught:
        assert any("LastResort" in glyph for glyph in glyphs("\u67f1"))
    assert [warning.category for warning in caught].count(UserWarning) == 1
