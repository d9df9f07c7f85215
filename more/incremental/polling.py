"""Loops in plain Python that can be cancelled."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from more.owl.control import Control

Item = TypeVar("Item")

# A poll gives up the GIL, and a busy thread then keeps it for milliseconds.
ITEMS_PER_POLL = 256


def polled(items: Iterable[Item], control: Control) -> Iterator[Item]:
    for count, item in enumerate(items, 1):
        if count % ITEMS_PER_POLL == 0:
            control.poll()
        yield item
