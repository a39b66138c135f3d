"""A program or a script written against the last release keeps working.

The expected values are that release's own output, so these are regression checks.
"""

import json
from functools import partial

import pytest
from release import commands, program
from release.snapshot import shortfalls, signature

import exactframe as ef

RELEASED = json.loads((program.STORED / "output.json").read_text(encoding="utf-8"))
# The audit's data was corrected after the release. One value of tapered-gable now counts as
# differing and not as a misprint, and its rows no longer list Im, which follows from other inputs.
CORRECTED = (
    ".counts.differs was 16 and is 17",
    ".counts.misprint was 2 and is 1",
    ".inputs.Im is gone",
)


def uncorrected(released, found):
    return [line for line in shortfalls(released, found) if not line.endswith(CORRECTED)]


@pytest.mark.parametrize("name", RELEASED["names"])
def test_a_public_name_keeps_its_signature(name):
    assert list(shortfalls(RELEASED["names"][name], program.interface(name))) == []


@pytest.mark.parametrize("label", RELEASED["calls"])
def test_a_call_keeps_its_attributes_keys_and_values(label):
    assert uncorrected(RELEASED["calls"][label], program.outcome(label)) == []


@pytest.mark.parametrize("name", [name for name in RELEASED["names"] if name not in program.ERRORS])
def test_the_program_uses_each_name_with_all_its_keywords(name):
    calls = [partial(call) for call in program.calls().values()]
    uses = [call for call in calls if call.func is program.public(name)]
    assert uses
    assert set(RELEASED["names"][name]["arguments"]) <= {k for use in uses for k in use.keywords}


def test_the_errors_are_raised_for_the_same_faults():
    model = program.calls()["load"]()
    with pytest.raises(ef.InputError):
        ef.buckle(model, modes=0)
    with pytest.raises(ef.MechanismError):
        ef.buckle(ef.Model(**{**dict(model), "supports": {"A": "pinned"}}))
    with pytest.raises(ef.AnalysisError):
        ef.analyze(ef.Model(**{**dict(model), "loads": [{"node": "B", "Fy": -1e6}]}))


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_a_command_keeps_its_flags_and_the_script_uses_them(command):
    released = set(RELEASED["flags"][command])
    assert released <= set(commands.flags(command))
    lines = [line.split() for line in commands.SCRIPT.values()]
    used = {word for first, *words in lines if first == command for word in words}
    assert released <= used | commands.ONLY_IN_HELP | {"--help"}


@pytest.mark.parametrize("label", RELEASED["commands"])
def test_a_command_keeps_its_exit_code_json_and_files(label):
    assert uncorrected(RELEASED["commands"][label], commands.outcome(label)) == []


def test_the_comparison_allows_additions_and_nothing_else():
    released = {"a": [1.0, 2.0], "b": "text"}
    assert list(shortfalls(released, released | {"c": 3})) == []
    for changed in {"a": [1.0, 2.000001]}, {"a": [1.0]}, {"a": None}, {"b": "other"}:
        assert len(list(shortfalls(released, released | changed))) == 1
    assert list(shortfalls(released, {"b": "text"})) == [".a is gone"]

    before = signature(lambda a, b=1: None)
    assert list(shortfalls(before, signature(lambda a, b=1, c=2: None))) == []
    for broken in lambda a, b=2: 0, lambda a, c=2, b=1: 0, lambda a, b=1, *, c: 0:
        assert list(shortfalls(before, signature(broken)))
