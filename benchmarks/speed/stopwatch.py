"""Runs one command under caps, and measures it.

A child's peak memory starts from that of its parent. So the command is started by this file, run as a small
process of its own, and not by the benchmark, which holds whole taxonomies.
"""

import json
import os
import resource
import signal
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from time import perf_counter
from typing import NamedTuple


class Usage(NamedTuple):
    status: int | None  # None if the time ran out
    seconds: float
    megabytes: float


def measure(command: Sequence[object], log: os.PathLike[str], seconds: float, address_space: int | None) -> Usage:
    """`address_space` is in bytes. All that the command prints goes to `log`."""
    request = json.dumps([[str(word) for word in command], os.fspath(log), seconds, address_space])
    reply = subprocess.run([sys.executable, "-I", "-S", __file__, request], stdout=subprocess.PIPE, check=True)
    return Usage(*json.loads(reply.stdout))


def _run(command: list[str], log: str, seconds: float, address_space: int | None) -> Usage:
    if address_space is not None:
        with suppress(ValueError):  # a lower cap is in force already
            resource.setrlimit(resource.RLIMIT_AS, (address_space, address_space))
    output = os.open(log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644)
    start = perf_counter()
    child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True)

    def stop(*_: object) -> None:
        with suppress(ProcessLookupError):
            os.killpg(child.pid, signal.SIGKILL)

    for cause in (signal.SIGALRM, signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(cause, stop)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    status = child.wait()
    elapsed = perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Usage(None if elapsed >= seconds else status, elapsed, peak)


if __name__ == "__main__":
    print(json.dumps(_run(*json.loads(sys.argv[1]))))
