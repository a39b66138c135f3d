"""Standard output and standard error, when their disk is full or their reader has gone."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from exactframe.cli.output import complain

# The shell's code for a command that a closed pipe ended.
_PIPE_CLOSED = 141


class _Guarded:
    """A text stream that notes its first failure, and drops all that comes after it."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream
        self.failure: OSError | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def write(self, text: str) -> int:
        if self._stream is None:
            self.failure = OSError(errno.EBADF, "it is closed")
        elif not self.failure:
            with self._noting_failure():
                self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        if self._stream is not None and not self.failure:
            with self._noting_failure():
                self._stream.flush()

    @contextmanager
    def _noting_failure(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.failure = error
            # Python writes the buffer once more as it exits, and would report the failure again.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self.fileno())


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Let a command that cannot print still write its files, then exit with the cause."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name in another script must not crash a console with a narrow code page.
        sys.stdout.reconfigure(errors="backslashreplace")
    output: Any = _Guarded(sys.stdout)
    messages: Any = _Guarded(sys.stderr)
    with redirect_stdout(output), redirect_stderr(messages):
        try:
            yield
        except SystemExit as stop:
            output.flush()
            if output.failure is None:
                raise
            if isinstance(output.failure, BrokenPipeError):
                # A reader such as `head` leaves on purpose, so this needs no message.
                sys.exit(stop.code or _PIPE_CLOSED)
            complain(f"error: cannot write to standard output: {output.failure.strerror}")
            sys.exit(stop.code or 2)
