"""A real scheduler and two workers on loopback. They run in another folder, where no source of a suite can be found."""

import json
import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
import pytest

from more.suites import cluster as product
from tests.support.processes import eventually, has_ended

ROOT = Path(__file__).parents[3]
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
OF_THE_RUN = {"seconds": 0, "phases": {}}


class Cluster(NamedTuple):
    address: str
    scheduler: psutil.Process
    workers: list[psutil.Process]  # the first has a nanny, whose workers are daemons


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    from distributed import Client

    folder, started = tmp_path_factory.mktemp("elsewhere"), []
    path = os.pathsep.join([str(ROOT), os.environ["PYTHONPATH"]])
    options = {"cwd": folder, "env": os.environ | {"PYTHONPATH": path}, "stderr": subprocess.DEVNULL}

    def start(role, *arguments):
        started.append(psutil.Popen([sys.executable, "-m", "dask", role, *LOOPBACK, *arguments], **options))

    def address():
        with suppress(OSError, ValueError):
            return json.loads((folder / "scheduler.json").read_text())["address"]

    try:
        start("scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        for nanny in ("--nanny", "--no-nanny"):
            start("worker", "--scheduler-file", "scheduler.json", "--nthreads", "1", "--local-directory", ".", nanny)
        with Client(eventually(address), set_as_default=False) as client:
            client.wait_for_workers(2, timeout=60)
        yield Cluster(address(), started[0], started[1:])
    finally:
        for process in started:
            with suppress(psutil.NoSuchProcess):
                for each in [process, *process.children(recursive=True)]:
                    each.kill()
            process.wait()


def members_under(process):
    """The processes that it has spawned."""
    with suppress(psutil.NoSuchProcess):
        return [child for child in process.children() if "--multiprocessing-fork" in child.cmdline()]
    return []


def members_of(cluster):
    return [
        member
        for worker in [*members_under(cluster.workers[0]), cluster.workers[1]]
        for member in members_under(worker)
    ]


def test_the_results_are_those_of_local_processes(cluster, check, suite, ontology_file):
    ontology_file("DisjointClasses(:A :B)", "import.ofn")
    path = suite(
        '[[groups]]\nmembers = ["a", "b"]',
        a="Import(<import.ofn>)",
        b="SubClassOf(:A :B)",
        broken="SubClassOf(",
        big=("", 'memory = "1MB"'),
    )
    local, remote = check(path, "--no-cache"), check(path, "--scheduler", cluster.address, "-v")
    assert (remote.status, list(remote.statuses.values())) == (
        1,
        ["passed", "passed", "unreadable", "memory", "failed"],
    )
    assert [each | OF_THE_RUN for each in remote.members.values()] == [
        each | OF_THE_RUN for each in local.members.values()
    ]
    assert "[a + b] read import.ofn (functional)\n" in remote.err
    assert check(path, "--scheduler", cluster.address).members["a + b"]["cached"]


def test_a_worker_with_another_version_gives_no_verdict(cluster, check, suite, monkeypatch):
    monkeypatch.setattr(product, "tool_version", lambda: "0.0")
    found = check(suite(a=""), "--scheduler", cluster.address)
    assert (found.status, "not 0.0" in found.out) == (4, True)


def test_an_interrupt_frees_the_workers(cluster, spawn, ontology_file, pigeonholes):
    run = spawn("check", ontology_file(pigeonholes), "--scheduler", cluster.address)
    (member,) = eventually(lambda: members_of(cluster))
    run.terminate()
    assert run.wait() == 143
    eventually(lambda: has_ended(member))


def test_a_worker_is_killed_in_mid_run(cluster, check, suite, pigeonholes):
    def kill():
        (member,) = eventually(lambda: members_under(cluster.workers[1]))
        cluster.workers[1].kill()
        return member

    slow = (f"{pigeonholes} SubClassOf(:Z owl:Nothing)", "timeout = 2")
    with ThreadPoolExecutor() as pool:
        killing = pool.submit(kill)
        found = check(suite(a=slow, b=slow), "--scheduler", cluster.address)
    assert found.problems("a") == found.problems("b") == [("classes", "Z")]
    eventually(lambda: has_ended(killing.result()))


def test_the_scheduler_is_lost_in_mid_run(cluster, spawn, ontology_file, pigeonholes):
    """It comes last, since it ends the cluster."""
    impatient = {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "2s"}
    run = spawn("check", ontology_file(pigeonholes), "--scheduler", cluster.address, env=impatient)
    eventually(lambda: members_of(cluster))
    cluster.scheduler.kill()
    err = run.communicate(timeout=60)[1].decode()
    assert (run.returncode, "was lost" in err, "Traceback" in err) == (3, True, False)


def test_no_scheduler_or_no_dask(check, suite, monkeypatch):
    import dask

    with socket.socket() as deaf, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        found = check(suite(a=""), "--scheduler", address)
    assert (found.status, f"{address}: cannot reach the scheduler" in found.err) == (2, True)
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "more-owl[dask]" in check("suite.toml", "--scheduler", address).err


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("Error in the task graph. This frequently\noccurs if versions differ.", "Error in the task graph."),
        ("Timed out on\n  tcp://127.0.0.1:1 after 0.5 s", "Timed out on tcp://127.0.0.1:1 after 0.5 s"),
        ("No route\n\nTraceback", "No route"),
        ("", "RuntimeError"),
    ],
)
def test_a_message_from_dask_is_cut_between_sentences(message, shown, monkeypatch):
    def refuse(*_, **__):
        raise RuntimeError(message)

    monkeypatch.setattr("distributed.Client", refuse)
    with pytest.raises(product.ClusterError) as caught:
        product.Cluster("unused", print)
    assert str(caught.value) == f"unused: cannot reach the scheduler\n  {shown}"
