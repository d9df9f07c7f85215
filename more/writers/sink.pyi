"""Buffered output of interned strings. Compiled callers only."""

from typing import BinaryIO

from more.owl.strings import Strings

def is_plain_iri(strings: Strings, string: int) -> bool:
    """Whether it is printable ASCII without angle brackets, and so surely needs no escape."""

class Sink:
    def __init__(self, stream: BinaryIO, strings: Strings) -> None:
        """`stream` must be buffered, so that it takes all that it is given."""
    def text(self, text: bytes) -> None: ...
    def string(self, string: int) -> None: ...
    def flush(self) -> None: ...
