"""A taxonomy as axioms, one on a line, in the order of the classes' IRIs."""

import re
from typing import BinaryIO

import cython

from more.errors import OutputError
from more.owl.containers import Vector
from more.owl.terms import Terms
from more.reasoners.taxonomy import Order
from more.writers.sink import Sink

if not cython.compiled:
    from more.navigation import followers
    from more.writers.sink import is_plain_iri

# No IRI may hold these (RFC 3987), but XML lets them in. They would end the name or the line, or steer a terminal.
_FORBIDDEN = "[\x00-\x1f<>\x7f-\x9f\u2028-\u202e]"


def write_functional(stream: BinaryIO, terms: Terms, order: Order, is_complete: bool) -> None:
    names, equivalents = _names(terms, order.classes), followers(order)
    sink = Sink(stream, terms.strings)
    if not is_complete:
        sink.text(b"# This taxonomy is sound, but may be incomplete.\n")
    sink.text(b"Ontology(\n")
    for position in range(names.size):
        if equivalents.count(position):
            sink.text(b"EquivalentClasses(<")
            sink.string(names.at(position))
            for entry in range(equivalents.start(position), equivalents.end(position)):
                sink.text(b"> <")
                sink.string(names.at(equivalents.at(entry)))
            sink.text(b">)\n")
    for position in range(names.size):
        for entry in range(order.parents.start(position), order.parents.end(position)):
            sink.text(b"SubClassOf(<")
            sink.string(names.at(position))
            sink.text(b"> <")
            sink.string(names.at(order.parents.at(entry)))
            sink.text(b">)\n")
    sink.text(b")\n")
    sink.flush()


def write_tsv(stream: BinaryIO, terms: Terms, order: Order) -> None:
    names = _names(terms, order.classes)
    sink = Sink(stream, terms.strings)
    for position in range(names.size):
        leader = order.leaders.at(position)
        if leader != position:
            _row(sink, names.at(position), b"\tsame\t", names.at(leader))
        for entry in range(order.parents.start(position), order.parents.end(position)):
            _row(sink, names.at(position), b"\tsub\t", names.at(order.parents.at(entry)))
    sink.flush()


def _row(sink: Sink, subject: int, relation: bytes, other: int) -> None:
    sink.string(subject)
    sink.text(relation)
    sink.string(other)
    sink.text(b"\n")


def escape_iri(iri: str) -> str:
    """The functional syntax has no escapes of its own, so what it cannot hold is percent-encoded."""
    return re.sub(_FORBIDDEN, _percent_encoded, iri)


def _percent_encoded(match: re.Match[str]) -> str:
    return "%" + match[0].encode().hex("%").upper()


def _names(terms: Terms, classes: Vector) -> Vector:
    """The string to write for each class."""
    names = Vector(size=classes.size)
    escapes = set()
    for position in range(classes.size):
        name = terms.argument(classes.at(position), 0)
        if not is_plain_iri(terms.strings, name):
            iri = terms.strings.get(name)
            escaped = escape_iri(iri)
            if escaped != iri:
                if escaped in escapes or terms.find(terms.kind(classes.at(position)), escaped) >= 0:
                    raise OutputError(f"two classes would be written as <{escaped}>\n  Rename {iri!r}: it is no IRI.")
                escapes.add(escaped)
                name = terms.strings.intern(escaped)
        names.put(position, name)
    return names
