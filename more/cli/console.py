"""Standard error: messages, and progress where it is a terminal."""

import sys
from _thread import allocate_lock
from contextlib import suppress
from time import monotonic
from typing import TYPE_CHECKING, NoReturn

from more.text import printable

if TYPE_CHECKING:
    from tqdm import tqdm

# A shorter run shows no progress, and so never pays for importing tqdm.
SECONDS_BEFORE_PROGRESS = 0.3


class Console:
    def __init__(self) -> None:
        self.verbosity = 0  # -1 with -q, 1 with -v
        self._start = monotonic()
        self._lock = allocate_lock()
        self._bar: tqdm[NoReturn] | None = None
        self._task = ("", 0)

    @property
    def shows_progress(self) -> bool:
        return self.verbosity >= 0 and sys.stderr is not None and sys.stderr.isatty()

    def error(self, message: str) -> None:
        self._write(f"error: {message}")

    def warn(self, message: str) -> None:
        """Even -q shows it: an incomplete answer must never pass for a complete one."""
        self._write(f"warning: {message}")

    def say(self, message: str) -> None:
        if self.verbosity >= 0:
            self._write(message)

    def detail(self, message: str) -> None:
        if self.verbosity > 0:
            self._write(message)

    def progress(self, phase: str, done: int, total: int) -> None:
        """A listener for `Control`. Any thread may call it."""
        if monotonic() - self._start < SECONDS_BEFORE_PROGRESS:
            return
        with self._lock:
            if self._bar is None or (phase, total) != self._task:
                self._close_bar()
                self._bar, self._task = _bar(phase, done, total), (phase, total)
            self._bar.update((min(done, total) if total else done) - self._bar.n)

    def clear_progress(self) -> None:
        with self._lock:
            self._close_bar()

    def _close_bar(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def _write(self, message: str) -> None:
        self.clear_progress()
        if sys.stderr is not None:
            with suppress(OSError):  # a lost message must not change the verdict
                print(*map(printable, message.split("\n")), sep="\n", file=sys.stderr, flush=True)


def _bar(phase: str, done: int, total: int) -> "tqdm[NoReturn]":
    from threading import RLock

    from tqdm import tqdm

    tqdm.set_lock(RLock())  # its own lock would import multiprocessing
    layout = "{desc:<11} {percentage:3.0f}% |{bar}| {elapsed}" if total else "{desc} ..."
    return tqdm(desc=phase, initial=done, total=total or None, bar_format=layout, leave=False, miniters=0)
