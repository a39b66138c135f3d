"""A slow block shows progress whether or not it reports any, and a quick one shows none."""

import io
import threading
from contextlib import redirect_stderr

import pytest
from support.processes import PATIENCE

from exactframe.cli import meter
from exactframe.cli.output import progress


class Screen(io.StringIO):
    """Standard error, which tells when the awaited words have appeared."""

    def __init__(self, awaited, terminal):
        super().__init__()
        self.awaited, self.terminal, self.seen = awaited, terminal, threading.Event()

    def isatty(self):
        return self.terminal

    def write(self, text):
        if self.awaited in text:
            self.seen.set()
        return super().write(text)


@pytest.mark.parametrize("terminal", [None, "xterm", "dumb"])
@pytest.mark.parametrize("counts", [None, (1200, 5000)])
def test_a_slow_block_is_shown(monkeypatch, terminal, counts):
    monkeypatch.setattr(meter, "_QUIET_SECONDS", 0.01)
    monkeypatch.setenv("TERM", terminal or "")
    screen = Screen("solving: 1,200 of 5,000" if counts else "solving: still working", terminal)
    threads = set(threading.enumerate())
    with redirect_stderr(screen), progress("solving") as report:
        if counts:
            report(*counts)
        assert screen.seen.wait(PATIENCE)
    assert ("\x1b" in screen.getvalue()) == (terminal == "xterm")
    assert set(threading.enumerate()) <= threads


@pytest.mark.parametrize("terminal", [False, True])
def test_a_quick_block_shows_nothing(monkeypatch, terminal):
    monkeypatch.setattr(meter, "_QUIET_SECONDS", PATIENCE)
    with redirect_stderr(Screen("", terminal)) as screen, progress("solving") as report:
        report(1, 2)
    assert screen.getvalue() == ""
