"""The sweep on threads and on Dask. Every cluster is started here, on loopback."""

import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest
from distributed import Client, LocalCluster
from models import ECONOMICS, deposit

import pitcut

LOOPBACK = "127.0.0.1"
SETTINGS = {"radius": 20, "penalty": 0.05, "factors": [0.6, 1], "compare": True, **ECONOMICS}
VARY = {"grade": "sim{1..3}", "slope": [40, {0: 45, 180: 55}]}


@pytest.fixture(autouse=True)
def model(in_empty_folder):
    deposit().to_csv("model.csv", index=False)


def tables(folder):
    return [Path(folder, name).read_bytes() for name in ("scenarios.csv", "blocks.csv")]


def scheduler():
    http = {"dashboard_address": f"{LOOPBACK}:0", "scheduler_kwargs": {"dashboard": False}}
    return LocalCluster(n_workers=0, host=LOOPBACK, scheduler_port=0, **http)


def soon(condition):
    deadline = time.monotonic() + 30
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.1)
    return condition()


@contextmanager
def worker(scheduler, folder, *more):
    """A worker process, in a folder where the model's relative path leads nowhere."""
    folder.mkdir()
    options = f"--host {LOOPBACK} --no-dashboard --dashboard-address {LOOPBACK}:0 --no-nanny"
    program = [sys.executable, "-m", "distributed.cli.dask_worker", scheduler, *options.split()]
    program += ["--nthreads", "1", "--local-directory", str(folder), *more]
    with subprocess.Popen(program, cwd=folder) as process:
        try:
            yield process
        finally:
            process.kill()


def test_the_table_is_that_of_the_command(command):
    found = pitcut.sweep("model.csv", vary=VARY, out="python", **SETTINGS)
    flags = (
        "--radius 20 --penalty 0.05 --factors 0.6,1 --compare --price 2 --processing-cost 3 "
        "--mining-cost 1 --vary grade=sim1,sim2,sim3 --vary slope=40;0:45,180:55"
    )
    command("sweep", "model.csv", *flags.split(), "--out", "command")
    assert tables("python") == tables("command")
    pd.testing.assert_frame_equal(
        found.table(), pd.read_csv("command/scenarios.csv"), check_dtype=False
    )
    assert found.share.sum() == pytest.approx(np.mean([s.pits[-1].blocks for s in found.scenarios]))
    assert pitcut.sweep("model.csv", vary=VARY, out="command", **SETTINGS).resumed == 6


def test_a_cluster_that_loses_a_worker_gives_the_local_results(tmp_path):
    Path("study.toml").write_text('format = 1\nmodel = "model.csv"\n')
    Path("weak.txt").write_text("".join(f"{block} {block + 1} 40\n" for block in range(900)))
    arguments = {"study": "study.toml", "vary": {**VARY, "penalty": "0.01:0.1:0.01"}, **SETTINGS}
    arguments["weak_arcs"] = "weak.txt"
    local = pitcut.sweep(out="local", **arguments)

    with (
        scheduler() as cluster,
        worker(cluster.scheduler_address, tmp_path / "first") as victim,
        worker(cluster.scheduler_address, tmp_path / "second"),
        Client(cluster.scheduler_address) as client,
    ):
        client.wait_for_workers(2, timeout=60)
        killed_at = []

        def kill_a_worker(stage, done):
            if stage == "scenarios" and victim.poll() is None:
                victim.kill()
                victim.wait()
                killed_at.append(done)

        found = pitcut.dask_sweep(
            address=cluster.scheduler_address, out="dask", progress=kill_a_worker, **arguments
        )
        assert killed_at == [1 / 60]
        assert len(client.nthreads()) == 1
        assert soon(lambda: not list(tmp_path.glob("second/**/*model.csv"))), "a copy was left"

        with pytest.raises(pitcut.InputError, match="with grade=sim1 min-width=9000"):
            failing = {**arguments, "vary": {"grade": ["sim1"], "min_width": [9000]}}
            pitcut.dask_sweep(address=cluster.scheduler_address, **failing)

    assert found.scenarios == local.scenarios
    assert np.array_equal(found.share, local.share)
    assert tables("dask") == tables("local")


def test_a_shared_cluster_may_have_workers_without_pitcut(tmp_path, monkeypatch, caplog):
    with scheduler() as cluster, Client(cluster.scheduler_address) as client:
        address = cluster.scheduler_address
        plugins = set(cluster.scheduler.worker_plugins)
        with worker(address, tmp_path / "able"):
            client.wait_for_workers(1, timeout=60)
            with pytest.raises(pitcut.InputError):
                vary = {"grade": ["sim1"], "min_width": [9000]}
                pitcut.dask_sweep("model.csv", vary=vary, address=address, **SETTINGS)
            assert set(cluster.scheduler.worker_plugins) == plugins
            assert soon(lambda: not cluster.scheduler.tasks)

            Path("hidden").mkdir()
            Path("hidden/pitcut.py").write_text("raise ImportError")
            monkeypatch.setenv("PYTHONPATH", str(tmp_path / "hidden"))
            with worker(address, tmp_path / "bare"):
                client.wait_for_workers(2, timeout=60)
                found = pitcut.dask_sweep("model.csv", vary=VARY, address=address, **SETTINGS)
    assert found.scenarios == pitcut.sweep("model.csv", vary=VARY, **SETTINGS).scenarios
    assert "only 1 of 2 workers" in caplog.text


def test_a_worker_that_is_out_of_memory_stops_the_sweep(tmp_path, monkeypatch):
    monkeypatch.setattr("pitcut._cluster._SECONDS_PAUSED", 1)
    with (
        scheduler() as cluster,
        worker(cluster.scheduler_address, tmp_path / "small", "--memory-limit", "20MB"),
    ):
        workers = cluster.scheduler.workers
        assert soon(lambda: [one.status.name for one in workers.values()] == ["paused"])
        with pytest.raises(pitcut.TooLarge, match="memory limit of 20 MB"):
            pitcut.dask_sweep("model.csv", vary=VARY, address=cluster.scheduler_address, **SETTINGS)


def test_a_local_cluster_listens_on_loopback_and_can_be_resumed_without_it():
    hosts = set()

    def look_then_interrupt(stage, done):
        if stage == "scenarios":
            for process in [psutil.Process(), *psutil.Process().children(recursive=True)]:
                sockets = process.net_connections()
                hosts.update(s.laddr.ip for s in sockets if s.status == psutil.CONN_LISTEN)
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        pitcut.dask_sweep(
            "model.csv", vary=VARY, out="out", progress=look_then_interrupt, **SETTINGS
        )
    assert hosts == {LOOPBACK}

    resumed = pitcut.sweep("model.csv", vary=VARY, out="out", **SETTINGS)
    assert resumed.resumed == 1
    assert resumed.scenarios == pitcut.sweep("model.csv", vary=VARY, **SETTINGS).scenarios
