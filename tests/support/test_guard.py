import subprocess
import sys

import pytest

# These raise the interpreter's events by hand, so no socket is opened even if the guard is broken.
EVENTS = [("socket.connect", None, ("elsewhere.invalid", 80)), ("socket.getaddrinfo", "elsewhere.invalid", 80)]


@pytest.mark.parametrize("event", EVENTS)
def test_other_hosts_are_refused_and_logged_here_and_in_children(socket_log, event):
    with pytest.raises(PermissionError):
        sys.audit(*event)
    child = subprocess.run([sys.executable, "-c", f"import sys; sys.audit{event}"], capture_output=True, text=True)
    assert "tests may not reach" in child.stderr
    assert socket_log.read_text() == f"{event[0]} elsewhere.invalid\n" * 2
    socket_log.write_text("")
