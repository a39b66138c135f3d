"""Running the command line, or a script, as a process of its own."""

import os
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest

EXACTFRAME = [sys.executable, "-m", "exactframe"]
PATIENCE = 180
"""Seconds after which a process counts as hung."""
posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals and special files")


def _usual_signals():
    """A test runner in the background, or under nohup, passes on signals that are ignored."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


@contextmanager
def started(*command, **streams):
    """A process in a group of its own, all of which is ended with the block."""
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    with subprocess.Popen(
        list(map(str, command)),
        text=True,
        start_new_session=True,
        preexec_fn=_usual_signals,
        **streams,
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def finished(*command, **streams):
    """The exit code, standard output and standard error."""
    with started(*command, **streams) as process:
        out, err = process.communicate(timeout=PATIENCE)
    return process.returncode, out, err


def wait_for_line(stream, pattern):
    """Read a log up to the first line that matches."""
    for line in stream:
        if pattern.search(line):
            return
    pytest.fail(f"the process ended without printing {pattern.pattern!r}")
