"""Running numbered chunks of work, here or on an executor, with their results in order.

A chunk's result depends on its number alone, so it may be run anywhere, and run again.
"""

import pickle
import warnings
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, closing, suppress
from typing import Any, TypeVar

from exactframe.errors import AnalysisError, InputError
from exactframe.parallel.clusters import ClusterWatch, as_executor
from exactframe.parallel.pools import LocalWorkers

Result = TypeVar("Result")
Chunks = Callable[[int], Callable[[], Result]]
"""Gives the task of each chunk by its number."""

_ATTEMPTS = 4
# Chunks submitted ahead of the oldest unfinished one; this bounds what waits in memory.
_AHEAD = 128
_AHEAD_PER_WORKER = 3
_CHECK_SECONDS = 1.0


def _replacement(broken: Executor, cause: BrokenExecutor, cleanup: ExitStack) -> Executor | None:
    """A new pool for one that a dying worker has broken.

    For any other kind of executor it is None, and the work goes on in this process.
    """
    if not isinstance(broken, ProcessPoolExecutor):
        reason = str(cause) or "the executor is broken"
        warnings.warn(f"{reason}; the run goes on in this process", stacklevel=2)
        return None
    settings = getattr(broken, "_max_workers", None), getattr(broken, "_mp_context", None)
    return cleanup.enter_context(LocalWorkers(*settings))


def _check(executor: Executor, task: Callable[[], Any]) -> None:
    if not callable(getattr(executor, "submit", None)):
        raise InputError(f"executor: expected a concurrent.futures.Executor, got {executor!r:.60}")
    if isinstance(executor, ProcessPoolExecutor):
        try:
            pickle.dumps(task)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise InputError(
                "the limit state cannot be sent to other processes: give an expression, or a "
                f"function defined at the top level of a module ({error})"
            ) from None


def _submit(executor: Executor, task: Callable[[], Result]) -> Future[Result]:
    try:
        return executor.submit(task)
    except Exception as error:
        # The pool may be broken, or the client closed. That is dealt with in this chunk's turn.
        lost: Future[Result] = Future()
        lost.set_exception(error)
        return lost


def _result(future: Future[Result], watch: ClusterWatch) -> Result:
    """Wait for the result, for as long as it can still come."""
    while True:
        try:
            result = future.result(_CHECK_SECONDS)
        except Exception as error:
            # The task may have raised TimeoutError itself, or have ended just after the wait.
            if isinstance(error, TimeoutError) and not _raised(future, error):
                watch.check()
                continue
            if watch.disconnected:
                watch.check()
            raise
        watch.note_result()
        return result


def _raised(future: Future[Result], error: Exception) -> bool:
    return future.done() and not future.cancelled() and future.exception() is error


def _cancel(futures: deque[Future[Result]], executor: Executor | None) -> None:
    # In Python 3.11, a process pool that breaks while it holds a cancelled future never shuts down.
    if not isinstance(executor, ProcessPoolExecutor):
        for future in reversed(futures):
            if not future.done():
                future.cancel()


def _in_order(
    chunks: Chunks[Result], count: int, executor: Executor | None
) -> Generator[Result, None, None]:
    """Each chunk's result. A chunk that an executor loses is run again."""
    if executor is not None:
        _check(executor, chunks(0))
    workers = getattr(executor, "_max_workers", 0)
    ahead = _AHEAD_PER_WORKER * workers if workers else _AHEAD
    waiting: deque[Future[Result]] = deque()
    watch = ClusterWatch(executor)
    number = failures = 0
    with ExitStack() as cleanup:
        try:
            while executor is not None and number < count:
                while len(waiting) < min(ahead, count - number):
                    waiting.append(_submit(executor, chunks(number + len(waiting))))
                try:
                    result = _result(waiting[0], watch)
                except (InputError, AnalysisError):
                    raise
                except Exception as error:
                    # Executors differ in what they raise for a worker that died.
                    if (failures := failures + 1) == _ATTEMPTS:
                        raise AnalysisError(
                            f"chunk {number + 1} of {count} failed {failures} times on the "
                            f"workers: {type(error).__name__}: {error}"
                        ) from error
                    if isinstance(error, BrokenExecutor):
                        waiting.clear()
                        executor = _replacement(executor, error, cleanup)
                    else:
                        waiting[0] = _submit(executor, chunks(number))
                    continue
                waiting.popleft()
                number, failures = number + 1, 0
                yield result
        finally:
            _cancel(waiting, executor)
    for rest in range(number, count):
        yield chunks(rest)()


def fold(
    chunks: Chunks[Result],
    count: int,
    executor: Executor | None,
    take: Callable[[Result], None],
) -> None:
    """Hand each chunk's result to `take`, in order, until all are done or Ctrl-C is pressed."""
    executor = as_executor(executor)
    with suppress(KeyboardInterrupt), closing(_in_order(chunks, count, executor)) as results:
        for result in results:
            take(result)
