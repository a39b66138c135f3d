"""`[[checks]]` in a model file, and `exactframe verify FILE`."""

import json
import math
from pathlib import Path

import pytest
from support.frames import EULER, column

import exactframe as ef
from exactframe.verify import run_checks
from exactframe.verify.checks.commands import parse_command

# A cantilever whose factors are (pi/2)^2 = 2.4674 and 22.207. Its top sways 1/300 to first order.
MODEL = """
nodes = { base = [0, 0], "top.1" = [0, 1] }
sections.s = { E = 1, I = 1, A = "rigid" }
members.c = { from = "base", to = "top.1", section = "s" }
supports.base = "fixed"
loads = [{ node = "top.1", Fx = 0.01, Fy = -1 }]
"""


@pytest.fixture
def file_with(tmp_path):
    def write(*checks, model=MODEL, name="frame.toml"):
        for check in checks:
            entries = {"command": "buckle", "key": "load_factors.1", "printed": "2.47"} | check
            lines = (f"{key} = {json.dumps(value)}" for key, value in entries.items())
            model += "\n[[checks]]\n" + "\n".join(lines) + "\n"
        (tmp_path / name).write_text(model, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.mark.parametrize(
    ("check", "passes"),
    [
        ({}, True),
        ({"printed": "2.46"}, False),
        ({"printed": "2.470"}, False),
        ({"printed": "247e-2"}, True),
        ({"printed": 2}, True),
        ({"printed": "-2.47"}, False),
        ({"printed": "\u06f2\u066b\u06f4\u06f7"}, True),
        ({"printed": 2.46, "tolerance": 0.004}, True),
        ({"printed": "2.46", "tolerance": "0.2%"}, False),
        ({"printed": "2", "tolerance": 0.01}, False),
        ({"command": "Buckle --modes=2 --json", "key": "load_factors.2", "printed": "22.2"}, True),
        ({"command": "analyze --order 1", "key": "nodes.top.1.ux", "printed": "0.00333"}, True),
        ({"command": "analyze", "key": "nodes.top.1.ux", "printed": "0.00333"}, False),
        ({"command": "analyze", "key": "members.c.end.M", "printed": "0.000"}, True),
        ({"command": "analyze --curve", "key": "curve.limit_load_factor"}, True),
    ],
)
def test_the_exit_code_is_the_checks_outcome(cli, file_with, check, passes):
    run = cli("verify", file_with(check), "--json")

    assert run.code == (0 if passes else 1)
    assert json.loads(run.out)["passed"] is passes


@pytest.mark.parametrize(("last_digits", "code"), [("75", 0), ("76", 1)])
def test_digits_past_float64_are_judged(cli, file_with, last_digits, code):
    check = {
        "command": "buckle --digits 30",
        "key": "verified_load_factors.1",
        # (pi/2)^2 = 2.467401100272339654708622749969...
        "printed": f"2.467401100272339654708622{last_digits}",
    }

    assert cli("verify", file_with(check)).code == code


def test_a_failure_names_the_file_and_both_values_and_the_rest_still_run(cli, file_with):
    sound, wrong = file_with({}, name="a.toml"), file_with({"printed": "3.0"}, {}, name="b.toml")

    run = cli("verify", wrong, sound)

    assert run.code == 1
    assert f"{wrong}: checks[1]: load_factors.1 is 2.467401100, but should round to 3.0" in run.err
    assert "2 of 3 checks pass" in run.out


@pytest.mark.parametrize(
    ("model", "check", "cause"),
    [
        (MODEL.replace('"fixed"', '"pinned"'), {}, "mechanism"),
        (
            MODEL.replace("Fy = -1", "Fy = 1"),
            {"command": "analyze --curve", "key": "curve.limit_load_factor"},
            "no such value",
        ),
    ],
)
def test_no_answer_is_a_failed_check(cli, file_with, model, check, cause):
    run = cli("verify", file_with(check, model=model))

    assert run.code == 1
    assert cause in run.err


@pytest.mark.parametrize(
    ("check", "message"),
    [
        ({"command": "bukle"}, "checks[1].command: unknown command 'bukle'; did you mean 'buckle'"),
        ({"command": ""}, "unknown command"),
        ({"command": "buckle --modes two"}, "--modes"),
        ({"command": "buckle --modes 0"}, "checks[1].command: modes"),
        ({"command": "buckle 'x"}, "quote"),
        ({"command": "buckle --plot out.png"}, "cannot take '--plot'"),
        ({"command": "buckle --help"}, "cannot take '--help'"),
        ({"key": "load_factor.1"}, "checks[1].key: the result has no 'load_factor'; did you mean"),
        ({"key": "load_factors.0"}, "entries 1 to 1"),
        ({"key": "load_factors.2"}, "--modes"),
        ({"key": "load_factors"}, "is a list"),
        ({"key": "members.c"}, "is a table"),
        ({"key": "load_factors.1.x"}, "single value"),
        ({"key": "units.force"}, "not a number"),
        ({"printed": 2.5}, "in quotes"),
        ({"printed": "2,47"}, "plain decimal"),
        ({"printed": "2.47 kN"}, "the model's units"),
        ({"printed": "1e999999999"}, "plain decimal"),
        ({"printed": "0", "tolerance": 0.01}, "cannot apply to zero"),
        ({"tolerance": 0}, "between 0 and 1"),
        ({"tolerance": 5}, "between 0 and 1"),
        ({"tolerance": "1 mm"}, "is relative"),
        ({"tolerence": 0.1}, "did you mean 'tolerance'"),
    ],
)
def test_a_bad_check_is_refused_with_its_place(cli, file_with, check, message):
    run = cli("verify", file_with(check))

    assert (run.code, run.out) == (2, "")
    assert message in run.err


def test_a_file_without_checks_does_not_pass(cli, file_with):
    run = cli("verify", file_with())

    assert run.code == 2
    assert "no [[checks]]" in run.err


@pytest.mark.parametrize("more", [["--accept"], ["--digits", 30], ["benchmarks"]])
def test_what_belongs_to_the_audit_is_refused(cli, file_with, more):
    assert cli("verify", file_with({}), *more).code == 2


def test_the_page_escapes_the_users_text_and_cannot_replace_the_model(cli, file_with, tmp_path):
    path = file_with({"source": "<script>alert(1)</script>", "printed": "9"})

    assert cli("verify", path, "--html", path).code == 2
    assert cli("verify", path, "--html", tmp_path / "page.html").code == 1

    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page
    assert "<script" not in page
    assert "FAILS" in page


@pytest.mark.parametrize(
    "command",
    [
        "buckle",
        "buckle --modes 2 --digits 20",
        "buckle --element quintic",
        "analyze",
        "analyze --order 1 --stations 3 --curve",
    ],
)
def test_a_check_sees_the_json_of_the_real_command(cli, command):
    name, *options = command.split()
    path = Path("examples/portal.toml")

    seen = json.loads(json.dumps(parse_command(command)(ef.load(path))))

    assert seen == cli(name, path, *options, "--json").json


def test_a_model_built_in_python():
    check = {"command": "buckle", "key": "load_factors.1", "printed": EULER / 4, "tolerance": 1e-9}

    result = run_checks(ef.Model(**column(), checks=[check]))

    assert result.passed
    assert math.isclose(result.checks[0].computed, EULER / 4, rel_tol=1e-12)
    assert "Every check passes" in result._repr_html_()
