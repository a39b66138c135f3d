"""Worker processes on this machine."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from exactframe.signals import uninterrupted

Result = TypeVar("Result")


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def _interrupts_blocked() -> Iterator[None]:
    """Processes started in this block inherit a blocked Ctrl-C, even while they import."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class LocalWorkers(ProcessPoolExecutor):
    """Local processes that leave Ctrl-C to their parent, and do not outlive it.

    Leaving the `with` block ends them at once, since nobody will read what they still compute.
    """

    def __init__(self, workers: int | None, context: Any = None) -> None:
        super().__init__(workers, context or multiprocessing.get_context("spawn"), _start_worker)

    def submit(self, fn: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        # A process that is interrupted as it starts would be unknown to the pool.
        with uninterrupted(), _interrupts_blocked():
            return super().submit(fn, *args, **kwargs)

    def __exit__(self, *_: object) -> None:
        # Before Python 3.14 a pool has no public way to end its workers.
        pool: Any = self
        with uninterrupted():
            if pool._processes:
                # A worker may die in mid-message. The pool must then wait neither to send the
                # rest of a task, nor to read the rest of a result.
                pool._call_queue.cancel_join_thread()
                pool._result_queue._writer.close()
                for process in list(pool._processes.values()):
                    process.kill()
            self.shutdown()
