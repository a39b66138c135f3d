"""Files as people save and type them give the result of a clean one."""

import codecs
import re
import unicodedata

import pytest

import exactframe as ef

PERSIAN, GERMAN = "\u0642\u0627\u0628 \u067e\u0631\u062a\u0627\u0644", "St\xfctze"
PROBLEM = """\
limit_state = "R - max(D, 0)"
correlation = [["R", "D", 0.3]]

[parameters]
R = { distribution = "frechet", mean = "300 N/mm^2", cov = 0.1 }
D = { distribution = "normal", mean = "150 MPa", std = "30 MPa" }
"""
SAVED = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-16 big-endian unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: text.encode("cp1252"),
    "cp1256": lambda text: text.encode("cp1256"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "crlf converted twice": lambda text: text.replace("\n", "\r\r\n") + "\x1a",
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "direction marks": lambda text: text.replace("= ", "= \u200e"),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("way", SAVED)
def test_ways_to_save(portal, save, way):
    for text in (portal("mm^2", "mm\xb2"), PROBLEM.replace("mm^2", "mm\xb2")):
        assert ef.load(save(SAVED[way](text))) == ef.load(save(text))


@pytest.mark.parametrize(("name", "code_page"), [(PERSIAN, "cp1256"), (GERMAN, "cp1252")])
def test_a_guessed_code_page_keeps_names_and_is_announced(portal, save, name, code_page):
    text = portal("left =", f'"{name}" =', "mm^2", "mm\xb2")
    with pytest.warns(UnicodeWarning, match=code_page):
        model = ef.load(save(text.encode(code_page)))
    assert model == ef.load(save(text))


@pytest.mark.parametrize(
    ("title", "code_page"),
    [
        ("Портальная рама", "cp1251"),
        ("Портальная рама".upper(), "cp1251"),
        ("Стойка", "cp1251"),
        ("Портальная рама", "koi8-r"),
        ("Портальная рама", "cp866"),
        ("Πλαίσιο με δύο στύλους", "cp1253"),
        ("門型ラーメン", "cp932"),
        # The second byte of the last character is a backslash.
        ("ラーメンの図表", "cp932"),
        ("門型ラーメン", "euc-jp"),
        ("门式刚架", "gbk"),
        ("門式剛架", "big5"),
        ("문형 라멘", "cp949"),
        # Statistics alone misread short Western and Persian texts such as these.
        ("Größe äöüß", "cp1252"),
        ("Eþíópískt", "cp1252"),
        ("«É» ±½° ©®™", "cp1252"),
        ("قاب", "cp1256"),
        ("قاب دراز", "cp1256"),
    ],
)
def test_a_title_in_a_code_page_is_read(portal, save, title, code_page):
    with pytest.warns(UnicodeWarning, match="not UTF-8"):
        assert ef.load(save(portal("Portal", title).encode(code_page))).title == title


def test_a_chinese_name_that_is_also_valid_utf8_follows_its_file(portal, save):
    text = portal("Portal", "门式刚架", "left =", '"支" =')
    with pytest.warns(UnicodeWarning):
        assert ef.load(save(text.encode("gbk"))) == ef.load(save(text))


def test_one_line_in_a_code_page_leaves_the_others_in_utf8(portal, save):
    text = portal("Portal", GERMAN, '"5 m"', '"\u06f5 m"')
    with pytest.warns(UnicodeWarning):
        model = ef.load(save(text.encode().replace(b"\xc3\xbc", b"\xfc")))
    assert model == ef.load(save(text))


def test_a_code_page_that_breaks_the_syntax_is_named(portal, save):
    # The second byte of this character is a backslash.
    with pytest.raises(ef.InputError, match="not UTF-8"):
        ef.load(save(portal("Portal", "\u8868").encode("cp932")))


def test_accents_match_however_they_are_stored(portal, save):
    text = portal("[sections.column]", f'[sections."{GERMAN}"]', '"column"', '"NAME"')
    model = ef.load(save(text.replace("NAME", unicodedata.normalize("NFD", GERMAN))))
    assert model.members["left"].section == GERMAN


KEYWORDS = (
    "title units length force parameters distribution lognormal mean cov nodes sections E I "
    "members from to section joints fixity pinned rigid supports fixed free x y rotation loads "
    "node member Fy qy constant m kN GPa cm N rad limit_state correlation frechet normal std "
    "max MPa"
)


@pytest.mark.parametrize("case", [str.upper, str.lower, str.title])
def test_keywords_in_any_case(cli, portal, save, case):
    for command, text in (("analyze", portal()), ("buckle", portal()), ("reliability", PROBLEM)):
        typed = re.sub(rf"\b({KEYWORDS.replace(' ', '|')})\b", lambda word: case(word[0]), text)
        typed = typed.replace('A = "76', f'{case("A")} = "76')
        assert cli(command, save(typed), "--json").json == cli(command, save(text), "--json").json


def test_persian_and_arabic_digits_in_quoted_values(portal, save):
    clean = ef.buckle(ef.load(save(portal()))).load_factors
    for zero in (0x06F0, 0x0660):
        digits = {ord("0") + n: zero + n for n in range(10)} | {ord("."): 0x066B}
        quoted = re.split('("[^"]*")', portal("= -100", '= "-100"', '"$span"', '"1.0*$span"'))
        quoted[1::2] = [part.translate(digits) for part in quoted[1::2]]
        assert ef.buckle(ef.load(save("".join(quoted)))).load_factors[0] == clean[0]


@pytest.mark.parametrize(
    "title",
    [
        '"' + "Wide. " * 300 + '" # ' + "a." * 900,
        "'" + "w" * 2000 + "\\'",
        '"""\n' + 'a.b."" \\""" ' * 300 + "a." * 20 + '""""',
        "'''\n" + "a." * 20 + "''''",
    ],
    ids=["basic", "literal", "multi-line", "multi-line literal"],
)
def test_text_and_comments_do_not_count_as_long_keys(portal, save, title):
    assert len(ef.load(save(portal('"Portal"', title))).title) > 20
    with pytest.raises(ef.InputError, match="dotted key"):
        ef.load(save(f"x = {{ title = {title.partition(' # ')[0]}, {'a.' * 20}a = 1 }}"))
