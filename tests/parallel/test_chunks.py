"""One seed gives one result on any executor, also when workers die."""

import json
import os
import re
import signal
import socket
import sys
import time
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import suppress
from multiprocessing import active_children, get_context

import numpy as np
import pytest
from support.processes import EXACTFRAME, PATIENCE, posix_only, started, wait_for_line
from support.reliability import BEAM, PORTAL, R_AND_S, DiesOnce, always_dies, column

import exactframe as ef
from exactframe.parallel.pools import LocalWorkers

START_METHOD = "fork" if sys.platform == "linux" else "spawn"


def simulate(limit_state="R - S", executor=None, method="importance"):
    options = {"method": method, "samples": 700_000, "seed": 5}
    return ef.reliability(limit_state, R_AND_S, executor=executor, **options)


def test_threads_give_the_same_simulation_and_sweep():
    vary = {"k": "1:30:25000"}
    with ThreadPoolExecutor(3) as pool:
        assert simulate(executor=pool) == simulate()
        threaded = ef.sweep(column(), vary, executor=pool)
    assert np.array_equal(threaded.modes, ef.sweep(column(), vary).modes)


def test_a_dead_process_loses_nothing(tmp_path):
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        result = simulate(DiesOnce(tmp_path / "died", os.getpid()), pool)
    assert (tmp_path / "died").exists()
    assert result == simulate()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_chunk_that_kills_every_worker_is_an_error():
    with (
        ProcessPoolExecutor(1, get_context(START_METHOD)) as pool,
        pytest.raises(ef.AnalysisError, match="chunk 1 of 6 failed 4 times"),
    ):
        simulate(always_dies, pool, "mc")


def test_chunks_that_an_executor_drops_are_run_again():
    class Dropping(ThreadPoolExecutor):
        calls = 0

        def submit(self, task):
            self.calls += 1
            return super().submit(task if self.calls % 3 else lambda: 1 / 0)

    with Dropping(2) as pool:
        assert simulate(executor=pool) == simulate()
    assert pool.calls > 6


def test_work_goes_on_here_when_another_kind_of_executor_breaks():
    class Broken(Executor):
        def submit(self, task):
            raise BrokenExecutor

    with pytest.warns(UserWarning, match="goes on in this process"):
        assert simulate(executor=Broken()) == simulate()


def test_a_timeout_in_the_limit_state_is_not_waited_on():
    def timing_out(R, S):
        raise TimeoutError

    with ThreadPoolExecutor(1) as pool, pytest.raises(ef.AnalysisError, match="TimeoutError"):
        simulate(timing_out, pool, "mc")


def test_local_workers_end_in_the_middle_of_their_work():
    before = set(active_children())
    with LocalWorkers(2) as pool:
        assert pool.submit(abs, -1).result(PATIENCE) == 1
        unfinished = [pool.submit(time.sleep, PATIENCE) for _ in range(6)]
    assert all(isinstance(future.exception(), BrokenExecutor) for future in unfinished)
    assert set(active_children()) <= before


def test_a_function_that_cannot_be_sent_is_explained():
    with ProcessPoolExecutor(1) as pool, pytest.raises(ef.InputError, match="top level"):
        simulate(lambda R, S: R - S, pool)


def test_the_workers_option_changes_nothing(cli):
    command = ["reliability", BEAM, "--method", "mc", "--samples", "3e5", "--json"]
    assert cli(*command, "--workers", 2).json == cli(*command).json


def test_a_dask_cluster_changes_nothing_even_if_a_worker_dies(cli, tmp_path):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        # Its health pages are served even without a dashboard.
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        for command in (
            ["reliability", BEAM, "--method", "importance", "--samples", "3e5", "--json"],
            ["sweep", PORTAL, "--vary", "base=0:8000:50", "--json"],
        ):
            assert (
                cli(*command, "--scheduler", cluster.scheduler_address).json == cli(*command).json
            )
        with distributed.Client(cluster, set_as_default=False) as client:
            dying = DiesOnce(tmp_path / "died", os.getpid())
            assert simulate(dying, client.get_executor(pure=False)) == simulate()
    assert (tmp_path / "died").exists()


def test_an_unreachable_scheduler_is_an_error(cli, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setenv("DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT", "0.3s")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        run = cli("reliability", BEAM, "--method", "mc", "--scheduler", address)
    assert run.code == 1
    assert f"cannot reach the Dask scheduler at {address}" in run.err


ENDLESS = [*EXACTFRAME, "reliability", BEAM, "--method", "mc", "--samples", "1e12", "--json"]
SOME_DONE = re.compile(r"\d of \d")


@posix_only
@pytest.mark.parametrize("presses", [1, 20])
def test_ctrl_c_at_the_terminal_prints_the_result_so_far(presses):
    with started(*ENDLESS, "--workers", 2) as process:
        wait_for_line(process.stderr, SOME_DONE)
        for _ in range(presses):
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGINT)
            time.sleep(0.005)
        # The workers share these pipes, so this returns only when none of them is left.
        out, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == 130
    assert "Traceback" not in err
    # On a loaded machine two presses may come far enough apart for the later one to count.
    if out or presses == 1:
        result = json.loads(out)
        assert result["interrupted"]
        assert 0 < result["samples"] < 10**12


@posix_only
def test_sigterm_leaves_no_worker_and_no_complaint():
    with started(*ENDLESS, "--workers", 2) as process:
        wait_for_line(process.stderr, SOME_DONE)
        process.terminate()
        _, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == -signal.SIGTERM
    assert [line for line in err.splitlines() if not SOME_DONE.search(line)] == []
