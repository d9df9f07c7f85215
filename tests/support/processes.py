"""Waiting for what other processes do."""

import time

import psutil

PATIENCE_SECONDS = 60


def eventually(condition):
    """The first true value of the function."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return value


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
