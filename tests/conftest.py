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
