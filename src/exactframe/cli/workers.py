"""The options of long runs: where they run, and how they end."""

import logging
import os
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager, suppress
from typing import Annotated

import typer

from exactframe.cli.output import INTERRUPTED, complain, print_warnings
from exactframe.errors import AnalysisError, InputError
from exactframe.limits import check_count
from exactframe.parallel.clusters import as_executor
from exactframe.signals import cleaning_up_on_termination

Workers = Annotated[int | None, typer.Option(metavar="N", help="Run in N local processes.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")
]

# Windows allows a process pool no more.
_MOST_WORKERS = 61 if os.name == "nt" else 256
_CONNECT_SECONDS = 10
_CLOSE_SECONDS = 2


@contextmanager
def executor_for(workers: int | None, scheduler: str | None) -> Iterator[Executor | None]:
    """The executor that the options ask for; None is this process."""
    if workers is not None and scheduler is not None:
        raise InputError("give either --workers or --scheduler")
    if workers is not None:
        check_count("--workers", workers, _MOST_WORKERS)
    try:
        with _local(workers or 1) if scheduler is None else _dask(scheduler) as executor:
            yield executor
    except KeyboardInterrupt:
        complain("the run was interrupted before there was a result")
        raise typer.Exit(INTERRUPTED) from None


@contextmanager
def _local(workers: int) -> Iterator[Executor | None]:
    if workers > 1:
        from exactframe.parallel.pools import LocalWorkers

        # Each worker would otherwise start a thread for every core.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        with cleaning_up_on_termination(), LocalWorkers(workers) as pool:
            yield pool
    else:
        yield None


@contextmanager
def _dask(address: str) -> Iterator[Executor | None]:
    if not address.strip():
        raise InputError("--scheduler: expected an address such as tcp://HOST:8786")
    try:
        from distributed import Client
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'exactframe[dask]'") from None
    # Dask logs, with a traceback, each error that is reported here in one line.
    for name in ("distributed", "distributed.client"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    seconds = os.environ.get("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", _CONNECT_SECONDS)
    try:
        # A client that fails on its address hangs as it closes, so that is read first.
        get_address_host_port(address)
        client = Client(address, timeout=seconds, set_as_default=False)
    except ValueError as error:
        raise InputError(f"--scheduler: cannot use the address {address!r}: {error}") from None
    except (OSError, RuntimeError) as error:
        raise AnalysisError(f"cannot reach the Dask scheduler at {address}: {error}") from None
    try:
        # A scheduler that has gone already is noticed, and reported, by the run itself.
        with suppress(OSError):
            if not client.nthreads(callback_timeout=_CONNECT_SECONDS):
                complain(f"the scheduler at {address} has no workers yet; waiting for one")
        yield as_executor(client)
    finally:
        # A client without its scheduler may fail to close, which must not cost the result.
        with suppress(Exception):
            client.close(timeout=_CLOSE_SECONDS)


def finish(warnings: Iterable[str], interrupted: bool) -> None:
    """Print the warnings, and exit as a command that was interrupted should."""
    print_warnings(warnings)
    if interrupted:
        raise typer.Exit(INTERRUPTED)
