"""Keeps a Python process from reaching any host but its own. The tests put this folder on their children's path."""

import os
import sys

LOG_VARIABLE = "MORE_TESTS_SOCKET_LOG"

_LOOPBACK = {None, "", "localhost", "127.0.0.1", "::1"}


def _watch(event, arguments):
    if event in ("socket.connect", "socket.sendto", "socket.sendmsg"):
        host = arguments[1][0] if isinstance(arguments[1], tuple) else None  # else a Unix socket
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in _LOOPBACK:
        # The log fails the test even if the code under test swallows the exception.
        with open(os.environ[LOG_VARIABLE], "a") as log:  # noqa: PTH123
            print(event, host, file=log)
        raise PermissionError(f"tests may not reach {host}")


sys.addaudithook(_watch)
