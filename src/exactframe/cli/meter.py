"""Showing that a long run is alive. A thread does it, since the work may report rarely or never."""

import sys
import threading
from time import monotonic
from types import TracebackType

_QUIET_SECONDS = 2.5
_REDRAW_SECONDS = 0.2
# Lines in a log come ever more slowly, so that a night's run does not fill it.
_SLOWING = 1.5
_LONGEST_PAUSE_SECONDS = 30.0


class Meter:
    """Silent at first; then a bar on a terminal, or a line now and then in a log."""

    def __init__(self, description: str) -> None:
        self._description = description
        self._counts: tuple[int, int] | None = None
        self._started = monotonic()
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def __enter__(self) -> "Meter":
        self._thread.start()
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        self._finished.set()
        self._thread.join()

    def update(self, done: int, total: int) -> None:
        """Note how much is done."""
        self._counts = done, total

    def _show(self) -> None:
        if self._finished.wait(_QUIET_SECONDS):
            return
        if sys.stderr.isatty():
            self._draw_bar()
        # This also serves a terminal that cannot redraw a line.
        pause = _QUIET_SECONDS
        while not self._finished.is_set():
            sys.stderr.write(f"{self._words()}\n")
            sys.stderr.flush()
            self._finished.wait(pause)
            pause = min(_SLOWING * pause, _LONGEST_PAUSE_SECONDS)

    def _words(self) -> str:
        state = "{:,} of {:,}".format(*self._counts) if self._counts else "still working"
        return f"{self._description}: {state} after {monotonic() - self._started:.0f} s"

    def _draw_bar(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TextColumn, TimeRemainingColumn

        console = Console(stderr=True)
        if not console.is_interactive:
            return
        columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeRemainingColumn()
        bar = Progress(
            *columns, console=console, auto_refresh=False, transient=True, redirect_stdout=False
        )
        task = bar.add_task(self._words(), total=None)
        with bar:
            # A run that is killed would leave the terminal without its cursor.
            console.show_cursor()
            while not self._finished.wait(_REDRAW_SECONDS):
                done, total = self._counts or (0, None)
                bar.update(task, description=self._words(), completed=done, total=total)
                bar.refresh()
