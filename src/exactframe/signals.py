"""Letting a clean-up finish when the process is asked to stop.

Python handles signals in the main thread only, so in any other thread these blocks do nothing.
"""

import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from time import monotonic
from types import FrameType

# Windows has no SIGHUP.
_TERMINATIONS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_DOUBLE_PRESS_SECONDS = 1.0


@contextmanager
def _handled(
    numbers: Iterable[int], handler: Callable[[int, FrameType | None], None]
) -> Iterator[None]:
    before = {}
    try:
        if threading.current_thread() is threading.main_thread():
            for number in numbers:
                before[number] = signal.getsignal(number)
                signal.signal(number, handler)
        yield
    finally:
        for number, earlier in before.items():
            signal.signal(number, earlier)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Ctrl-C, SIGTERM and SIGHUP take effect only after this block, which must be short."""
    arrived: set[int] = set()
    # A handler that was set outside Python shows as None, and could not be put back.
    numbers = [
        number
        for number in (signal.SIGINT, *_TERMINATIONS)
        if signal.getsignal(number) not in (signal.SIG_IGN, None)
    ]
    try:
        with _handled(numbers, lambda number, _: arrived.add(number)):
            yield
    finally:
        # SIGTERM goes before Ctrl-C, whose exception would end this loop.
        for number in sorted(arrived, reverse=True):
            signal.raise_signal(number)


@contextmanager
def cleaning_up_on_termination() -> Iterator[None]:
    """SIGTERM and SIGHUP run this block's `finally` clauses before they end the process.

    A signal that the program ignores or handles itself is left to it.
    """
    arrived: list[int] = []

    def leave_the_block(number: int, _: FrameType | None) -> None:
        if not arrived:
            arrived.append(number)
            raise SystemExit(128 + number)

    fatal = [number for number in _TERMINATIONS if signal.getsignal(number) == signal.SIG_DFL]
    try:
        with _handled(fatal, leave_the_block):
            yield
    finally:
        if arrived:
            signal.raise_signal(arrived[0])


@contextmanager
def double_press_as_one() -> Iterator[None]:
    """A Ctrl-C within a second of another is dropped, or it would discard the result so far."""
    last = -float("inf")

    def interrupt(number: int, _: FrameType | None) -> None:
        nonlocal last
        if monotonic() - last > _DOUBLE_PRESS_SECONDS:
            last = monotonic()
            raise KeyboardInterrupt

    is_usual = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    with _handled([signal.SIGINT] if is_usual else [], interrupt):
        yield
