"""A run goes on in the calling process when its Dask cluster, here on loopback, is gone."""

import signal
import sys
from contextlib import contextmanager

import numpy as np
import pytest
from support.processes import posix_only, started
from support.reliability import BEAM, R_AND_S, column

import exactframe as ef
from exactframe.parallel import clusters

distributed = pytest.importorskip("distributed")
pytestmark = posix_only

# The scheduler and its worker share one process, so that one signal reaches both.
CLUSTER = """
import asyncio, signal
from distributed import Scheduler, Worker

async def serve():
    local = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    async with (
        Scheduler(port=0, **local) as scheduler,
        Worker(scheduler.address, nthreads=1, **local) as worker,
    ):
        loop = asyncio.get_running_loop()
        loop.add_signal_handler(signal.SIGTERM, lambda: loop.create_task(scheduler.close()))
        loop.add_signal_handler(signal.SIGUSR1, lambda: loop.create_task(worker.close()))
        print(scheduler.address, flush=True)
        await asyncio.sleep(300)

asyncio.run(serve())
"""


@pytest.fixture
def cluster(tmp_path):
    with (
        (tmp_path / "cluster.log").open("w") as log,
        started(sys.executable, "-c", CLUSTER, stderr=log) as process,
    ):
        process.address = process.stdout.readline().strip()
        assert process.address.startswith("tcp://127.0.0.1:")
        yield process


@contextmanager
def client_of(cluster):
    client = distributed.Client(cluster.address, set_as_default=False)
    try:
        yield client
    finally:
        cluster.kill()
        client.close()


def stopping(cluster, name="SIGKILL"):
    """A progress callback that signals the cluster once its first result has come."""
    signals = [getattr(signal, name)]
    return lambda done, total: signals and cluster.send_signal(signals.pop())


@pytest.fixture(autouse=True)
def _few_chunks_ahead(monkeypatch):
    """The cluster cannot then finish the whole run before the signal reaches it."""
    monkeypatch.setattr("exactframe.parallel.chunks._AHEAD", 2)


def test_a_sweep_outlives_its_scheduler(cluster):
    vary = {"k": "1:30:60000"}
    with client_of(cluster) as client, pytest.warns(UserWarning, match="goes on in this process"):
        executor = client.get_executor(pure=False)
        result = ef.sweep(column(), vary, executor=executor, progress=stopping(cluster))
    assert np.array_equal(result.modes, ef.sweep(column(), vary).modes)


@pytest.mark.parametrize(
    "name", ["SIGTERM", "SIGSTOP", "SIGUSR1"], ids=["shut down", "frozen", "without workers"]
)
def test_a_simulation_on_a_client_outlives_its_cluster(cluster, monkeypatch, name):
    options = {"method": "mc", "samples": 5_000_000}
    stop = stopping(cluster, name)

    def progress(done, total):
        monkeypatch.setattr(clusters, "_PATIENCE_SECONDS", 1.0)
        stop(done, total)

    with client_of(cluster) as client, pytest.warns(UserWarning, match="goes on in this process"):
        result = ef.reliability("R - S", R_AND_S, executor=client, progress=progress, **options)
    assert result == ef.reliability("R - S", R_AND_S, **options)


def test_a_command_outlives_its_scheduler(cli, cluster, monkeypatch):
    command = ["reliability", BEAM, "--method", "mc", "--samples", "1e6", "--json"]
    expected = cli(*command).json
    monkeypatch.setattr("exactframe.cli.meter.Meter.update", staticmethod(stopping(cluster)))
    run = cli(*command, "--scheduler", cluster.address)
    assert run.json == expected
    assert "the run goes on in this process" in run.err
