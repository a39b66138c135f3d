"""Whatever the input, the outcome is a value or an InputError."""

import contextlib
import math
import tomllib
import warnings
from fractions import Fraction

import mpmath
from hypothesis import given, settings
from hypothesis import strategies as st

import exactframe as ef
from exactframe.inputs import units
from exactframe.inputs.expressions import Arithmetic, parse_expression
from exactframe.model.ranges import Ranges
from exactframe.model.resolve import resolve

EXAMPLES = settings(max_examples=250)
MPMATH = Arithmetic(mpmath.mpmathify, mpmath, min, max)


def glued(pieces):
    piece = st.sampled_from(pieces)
    return st.lists(st.one_of(piece, piece, piece, st.characters()), max_size=8).map("".join)


NUMERALS = ["0", "1", "9", "2.5", ".5", "1e308", "1e-307", "9e999", "-1", "\u06f5", "1,5"]
SIGNS = [*"+-*/^()., _e$", "**", "\xb2", "\u207b", "\xd7"]
NAMES = [*units.SYMBOLS, "kg", "degree", "dB", "degC", "nan", "inf", "pi", "planck_length"]
QUANTITIES = st.builds("{} {}".format, st.sampled_from(NUMERALS), glued([*NAMES, *SIGNS, "2", "9"]))
FORMULAS = st.recursive(
    st.sampled_from([*NUMERALS, "$span", "$base", "pi"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/^"), inner)
        | st.builds("{}({})".format, st.sampled_from(["sqrt", "exp", "log", "tan", "-"]), inner)
        | st.builds("min({}, {})".format, inner, inner)
    ),
    max_leaves=8,
)
SPELT = "A B beam rigid fixed free power law fixity initial from_ I depth profile IPE300 taper std"
WORDS = st.sampled_from([*SPELT.split(), "limit_state", "correlation", "self"])
SCALARS = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(),
    st.builds(pow, st.just(10), st.sampled_from([200, 400, 5000])).map(Fraction),
    st.floats(),
    st.decimals(),
    st.dates(),
    st.text(max_size=4),
    WORDS,
    QUANTITIES,
    FORMULAS,
)
ANYTHING = SCALARS | st.recursive(
    SCALARS,
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(WORDS | st.integers(0, 2), inner, max_size=3)
    ),
    max_leaves=4,
)


@EXAMPLES
@given(QUANTITIES | glued([*NUMERALS, *SIGNS, *NAMES]) | st.text())
def test_quantities(text):
    with contextlib.suppress(ef.InputError):
        value, unit = units.parse_quantity(text)
        assert math.isfinite(value) and (unit is None or unit.size > 0)


@EXAMPLES
@given(FORMULAS | glued([*NUMERALS, *SIGNS, "a", "max", "sin"]) | st.text())
def test_expressions(text):
    with contextlib.suppress(ef.InputError):
        expression = parse_expression(text)
        assert isinstance(expression(dict.fromkeys(expression.names, 9)), float)
        assert not expression(dict.fromkeys(expression.names, mpmath.mpf(9)), MPMATH).imag


def slots(value):
    """Every (container, key) inside nested tables and lists."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


@EXAMPLES
@given(st.integers(0, 999), st.none() | WORDS, ANYTHING)
def test_models(portal, index, new_key, value):
    tables = tomllib.loads(portal())
    container, key = (everywhere := list(slots(tables)))[index % len(everywhere)]
    container[new_key if new_key and isinstance(container, dict) else key] = value
    with contextlib.suppress(ef.InputError):
        model = ef.Model(**tables)
        for ranges in (Ranges(model), Ranges(model, arithmetic=MPMATH)):
            frame = resolve(model, ranges)
            assert all(0 < member.length < math.inf for member in frame.members.values())
            assert all(0 < section.E < math.inf for section in frame.sections.values())
            assert all(spring is None or spring >= 0 for spring in frame.supports.values())


@EXAMPLES
@given(
    st.integers(0, 999),
    st.integers(0, 9),
    st.binary(max_size=4)
    | glued([*"\"'[]{}=#\\\n", *SIGNS]).map(lambda s: s.encode(errors="ignore")),
)
def test_damaged_files(portal, save, start, length, patch):
    raw = portal().encode()
    start %= len(raw)
    with contextlib.suppress(ef.InputError), warnings.catch_warnings():
        warnings.simplefilter("ignore", UnicodeWarning)
        assert ef.load(save(raw[:start] + patch + raw[start + length :])).members
