import math
import pickle

import numpy as np
import pytest

from exactframe import InputError, limits
from exactframe.inputs.expressions import parse_expression

# The Persian for "load 1", and a word that holds a zero-width non-joiner.
LOAD_1, JOINED = "\u0628\u0627\u0631\u06f1", "\u067e\u06cc\u200c\u0628\u0627\u0631"
VALUES = {"a": 2, "b": 3, "a1e3": 5, "e3": 7, "lambda": 11, "_0": 13, LOAD_1: 17, JOINED: 19}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a + b*2 - 1/4", 7.75),
        ("-a^2 + 2**b**2", 508),
        ("-$a\xb2 \xd7 b \u2212 10\u207b\xb9", -12.1),
        ("SQRT(Abs(-8*a)) + Max(a, b, 1)", 7),
        ("min(1,5)", 1),
        ("log(exp(a)) + sin(pi/2) + cos(0) + tan(0)", 4),
        ("a1e3 + 1e3 + e3 + lambda + _0", 1036),
        (f"${LOAD_1}*\u06f2\u066b\u06f5 + {JOINED}", 61.5),
        ("007*a +\n b", 17),
    ],
)
def test_values(text, expected):
    assert parse_expression(text)(VALUES) == pytest.approx(expected, rel=1e-15)


def test_arrays_broadcast_and_an_invalid_step_is_nan():
    expression = pickle.loads(pickle.dumps(parse_expression("sqrt(x)/y")))
    np.testing.assert_equal(expression({"x": [4, -1, 4], "y": [2, 2, 0]}), [1, math.nan, math.inf])


def test_a_tower_of_whole_numbers_overflows_at_once():
    assert parse_expression("a**a**a**a")({"a": 9}) == math.inf


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        (["9**9**9**9", "$a**9**9**9", "a + 1/0", "a*sqrt(-1)"], "too large or undefined"),
        (["1e999999999*a", "9" * 5000], "out of range"),
        (["1,5*a", "sqrt(0,5)", "max(a, 0,5)", "min(a,b)*1,5"], "decimal comma"),
        (["\u06f1/\u06f5*a"], "decimal mark"),
        (
            ["2a", "a + 5 m", "1 000*a", "1.2.3", "a if a else b", "0x10", "1j"],
            "operator is missing",
        ),
        (["2(a + b)"], "product needs"),
        (["sqr(a)"], "did you mean 'sqrt'"),
        (["eval(a)", "__import__(a)"], "unknown function"),
        (["a.real", "a[0]", "'a'", "a < b", "a % b", "lambda: 1", "a; b"], "not allowed"),
        (["a // b", "(a, b)", "()", "max(*a, b)", "sin(**a)"], "may hold only"),
        (["sin(a, b)", "max(a)"], "takes"),
        (["", "a +", "(a"], "cannot read"),
        (["(" * 999 + "a" + ")" * 999, "-" * 9999 + "a", "a+" * 4000 + "a"], "200 levels"),
        (["a" * (limits.EXPRESSION_CHARACTERS + 1)], "10,000 characters"),
    ],
)
def test_refusals(texts, cause):
    for text in texts:
        with pytest.raises(InputError, match=cause):
            parse_expression(text)
