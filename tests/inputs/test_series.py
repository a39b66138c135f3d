"""START:STOP:COUNT, as `sweep`, `assess` and `two-bar` all read it."""

import pytest

from exactframe.errors import InputError
from exactframe.inputs.series import parse_series


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("0:1:3", [0, 0.5, 1]),
        (" -.5 : 1_0 : 2.0 ", [-0.5, 10]),
        ("10%:30%:3e0", [0.1, 0.2, 0.3]),
        ("1:2x10^2:2", [1, 200]),
        ("\u22121:\u06f1:\u06f3", [-1, 0, 1]),
        ("-1:-100:3:LOG", [-1, -10, -100]),
        ("4:4:1", [4]),
    ],
)
def test_every_form_gives_its_values(text, values):
    assert parse_series(text, "x", most=10).values().tolist() == pytest.approx(values, rel=1e-15)


def test_one_value_is_the_start_where_that_is_allowed():
    assert parse_series("1:2:1", "x", most=10, may_omit_stop=True).values().tolist() == [1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0:1", "START:STOP:COUNT"),
        ("log", "START:STOP:COUNT"),
        ("0:1:3:lin", "START:STOP:COUNT"),
        ("0:1:0.1", "not a step"),
        ("0:1:1", "at least 2"),
        ("0:1:11", "past the limit"),
        ("0:nan:3", "NaN"),
        ("-1e308:1e308:3", "finite"),
        ("0:1 m:3", "pure number"),
        ("0:1:3:log", "one sign"),
    ],
)
def test_a_fault_names_its_place_and_cause(text, message):
    with pytest.raises(InputError, match=f"^x: .*{message}"):
        parse_series(text, "x", most=10)
