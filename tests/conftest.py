"""Shared by all tests: seeded, quick Hypothesis runs, and a way to call the command line."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Parallel test workers would otherwise each start a thread a core.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


# The quick tests leave out what derives, audits, starts processes or runs long searches.
SLOW = (
    "calibration/ cli/test_codes cli/test_frames cli/test_smoke model/test_fuzz "
    "cli/test_two_bar cli/test_writing derive/test_edits derive/test_frames derive/test_freshness "
    "derive/test_kernels frame/test_unequal_stiffness model/test_limits onebay/test_load parallel/ "
    "probability/test_faults probability/test_study probability/test_systems release/test_programs "
    "test_manual test_notebooks twobar/test_path verify/papers/ verify/test_cases "
    "verify/test_digits verify/test_gate verify/test_spoiling plots/test_drawings "
    "symbolic/test_module symbolic/test_documents sweeps/test_quantities probability/test_subset "
    "probability/test_frame_results frame/path/test_path"
)
SLOW_NAMES = ("test_random_frames", "test_buckling_factors_by_both_routes", "test_stiffness_holds")


def pytest_collection_modifyitems(items):
    for item in items:
        path = item.path.relative_to(Path(__file__).parent).as_posix()
        if path.startswith(tuple(SLOW.split())) or item.name.startswith(SLOW_NAMES):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(autouse=True)
def _from_the_checkout(monkeypatch):
    """Tests name examples as the docs do, from wherever pytest was started."""
    monkeypatch.chdir(Path(__file__).parent.parent)


@dataclass
class Run:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Run `exactframe ARGUMENTS` in this process; an uncaught exception fails the test."""
    from exactframe.cli.app import main

    def run(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run
