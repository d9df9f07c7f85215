"""No test may reach another host, or touch the user's cache."""

import os
from pathlib import Path

import pytest

from tests.support.guard import sitecustomize as guard


@pytest.fixture(scope="session", autouse=True)
def socket_log(tmp_path_factory):
    folder = tmp_path_factory.mktemp("guard")
    log = folder / "sockets.log"
    log.touch()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(guard.LOG_VARIABLE, str(log))
        patch.setenv("PYTHONPATH", str(Path(guard.__file__).parent), prepend=os.pathsep)
        patch.setenv("MORE_OWL_CACHE", str(folder / "cache"))
        patch.setenv("no_proxy", "*")
        yield log


@pytest.fixture(autouse=True)
def only_loopback(socket_log):
    yield
    if attempts := socket_log.read_text():
        socket_log.write_text("")
        pytest.fail(f"the test tried to use the network:\n{attempts}")
