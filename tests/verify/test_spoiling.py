"""The gate can fail: scripts/spoil.py on a few modules. The whole script is run by hand."""

import importlib.util
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "scripts" / "spoil.py"


def spoil(*arguments):
    command = [sys.executable, SCRIPT, "--jobs", "1", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("module", "part"),
    [("generated.float64.member_joints", "kernels"), ("member.closed_forms", "families")],
)
def test_a_spoilt_module_is_noticed(module, part):
    run = spoil(module, "--part", part)

    assert run.returncode == 0, run.stdout + run.stderr
    assert f"noticed  {module}" in run.stdout


def test_a_module_that_the_chosen_part_never_calls_is_listed_as_missed():
    run = spoil("frame.assembly.springs", "--part", "kernels")

    assert run.returncode == 1
    assert "MISSED   frame.assembly.springs" in run.stdout


def test_the_scripts_lists_name_modules_that_exist():
    spec = importlib.util.spec_from_file_location("spoil", SCRIPT)
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)

    for name in " ".join(script.NOT_SOLVERS).split():
        assert importlib.util.find_spec(f"exactframe.{name}"), name
    for name, (function, _) in script.DECIDERS.items():
        assert function in script._function_names(script.source_files()[name])
