"""Lets threads take turns at a reasoner, and stops their calls."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from more.live.interrupts import deferring_interrupt
from more.owl.control import Control

Progress = Callable[[str, int, int], object]

PATIENCE = 0.02  # in seconds: how long a waiting call may take to notice that it is cancelled


class Turns:
    def __init__(self, progress: Progress | None) -> None:
        if progress is not None and not callable(progress):
            raise TypeError(f"progress must be a function, not {progress!r}")
        self.lock = threading.RLock()  # a transaction holds it from call to call
        self._progress = progress
        self._reporting = threading.Lock()
        self._reporter: int | None = None  # the thread that is in the callback
        self._calls: dict[Control, int] = {}  # those that run or wait, with their threads

    def control(self, timeout: float | None) -> Control:
        return Control(timeout, self._report if self._progress else None)

    @contextmanager
    def turn(self, timeout: float | None) -> Iterator[Control]:
        """The wait for the turn counts towards the time limit."""
        if self._is_within_call():
            raise RuntimeError("a progress callback or a signal handler may only cancel or close the reasoner")
        control = self.control(timeout)
        with deferring_interrupt(control):
            self._calls[control] = threading.get_ident()
            try:
                while not self.lock.acquire(timeout=PATIENCE):
                    control.poll()
                try:
                    yield control
                finally:
                    self.lock.release()
            finally:
                del self._calls[control]

    def cancel(self) -> None:
        """It takes no lock, so a signal handler may call it."""
        for control in self._calls.copy():
            control.cancel()

    def stop(self) -> None:
        """Cancel, and wait for the calls to end, unless that would be to wait for itself."""
        self.cancel()
        while self._calls and not self._is_within_call():
            threading.Event().wait(PATIENCE)
            self.cancel()

    def _is_within_call(self) -> bool:
        return threading.get_ident() in (self._reporter, *self._calls.copy().values())

    def _report(self, phase: str, done: int, total: int) -> None:
        """Workers report too, and the callback hears one at a time."""
        assert self._progress is not None
        with self._reporting:
            self._reporter = threading.get_ident()
            try:
                self._progress(phase, done, total)
            finally:
                self._reporter = None
