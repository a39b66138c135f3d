"""Noticing that a Dask cluster is gone. Its futures do not say so: they wait for ever."""

from concurrent.futures import BrokenExecutor, Executor
from time import monotonic
from typing import Any

# A busy scheduler may be slow to answer, and a worker that died takes a while to restart.
_PATIENCE_SECONDS = 30.0


def as_executor(given: Any) -> Executor | None:
    """The executor of a Dask client. Anything else is returned as it is."""
    # A pure task that failed once would be answered from Dask's memory, not run again.
    return given.get_executor(pure=False) if hasattr(given, "get_executor") else given


class ClusterWatch:
    """The health of the Dask cluster behind an executor. Other executors always pass."""

    def __init__(self, executor: Executor | None) -> None:
        # Dask's executor has no public way to its client.
        client: Any = getattr(executor, "_client", None)
        self._client = client if hasattr(client, "nthreads") else None
        self._last_had_workers: float | None = None

    def note_result(self) -> None:
        """A result has come, so there was a worker just now."""
        self._last_had_workers = monotonic()

    @property
    def disconnected(self) -> bool:
        """Whether the client is known to have lost its scheduler, without asking the network."""
        if self._client is None:
            return False
        connection = self._client.scheduler_comm
        return self._client.status != "running" or connection is None or connection.closed()

    def check(self) -> None:
        """Raise `BrokenExecutor` if waiting longer is of no use.

        A cluster that never had a worker is waited for, as its jobs may be in a queue.
        """
        if self._client is None:
            return
        if self.disconnected:
            raise BrokenExecutor("the connection to the Dask scheduler is lost")
        try:
            workers = self._client.nthreads(callback_timeout=_PATIENCE_SECONDS)
        except Exception as error:
            # What Dask raises depends on how far the client has got with closing itself.
            raise BrokenExecutor("the Dask scheduler does not answer") from error
        if workers:
            self._last_had_workers = monotonic()
        elif self._last_had_workers and monotonic() - self._last_had_workers > _PATIENCE_SECONDS:
            raise BrokenExecutor("the Dask cluster has lost all its workers")
